package answer

import "alphacut/internal/model/schema"

// Verdict says whether a caller's own plan keeps the hard rules.
type Verdict struct {
	Feasible   bool        `json:"feasible" doc:"Of the request's own plan: it breaks no hard rule."`
	Violations []Violation `json:"violations" doc:"Of the request's own plan: up to 100 rules that it breaks, the largest excess first."`
}

// Violation is a hard rule that a plan breaks.
type Violation struct {
	Kind string `json:"kind"`
	schema.Fault
	Excess float64 `json:"excess,omitzero" doc:"By how much, where that has a meaning."`
}

// ViolationTable lists the rules that a plan breaks.
func (v *Verdict) ViolationTable() Table {
	return Table{Title: "violations", Columns: []string{"kind", "pointer", "excess", "detail"}, Len: len(v.Violations), Row: func(k int) []Cell {
		broken, excess := v.Violations[k], Cell{}
		if broken.Excess != 0 {
			excess = Number(broken.Excess)
		}
		return []Cell{Text(broken.Kind), Text(broken.Pointer), excess, Text(broken.Detail)}
	}}
}

// Simulation sums up the outcomes of random draws.
type Simulation struct {
	Mean   float64  `json:"mean"`
	P10    float64  `json:"p10"`
	P50    float64  `json:"p50"`
	P80    float64  `json:"p80" doc:"80% of the draws are at or below it."`
	P90    float64  `json:"p90"`
	Chance *float64 `json:"chance,omitzero" doc:"The share of draws in which every goal, due date and row is fully met."`
}

// SimulationColumns heads the cells of a simulation in a table.
var SimulationColumns = []string{"simulated_mean", "p10", "p50", "p80", "p90", "chance"}

// Cells returns the figures, which are empty for a nil simulation.
func (s *Simulation) Cells() []Cell {
	if s == nil {
		return make([]Cell, len(SimulationColumns))
	}
	cells := []Cell{Number(s.Mean), Number(s.P10), Number(s.P50), Number(s.P80), Number(s.P90), {}}
	if s.Chance != nil {
		cells[len(cells)-1] = Number(*s.Chance)
	}
	return cells
}

// Score is the reply to a request that only wants its own plan scored.
type Score struct {
	Model    string          `json:"model"`
	Summary  string          `json:"summary"`
	Warnings schema.Warnings `json:"warnings,omitempty"`
	Plan     Solution        `json:"plan"`
	Stats    Stats           `json:"stats"`

	// Interruption is the error that cut the simulation short, if one did.
	Interruption error `json:"-"`
}

// Scored is the outcome of a Score, which has no status of its own.
const Scored Status = "scored"

// Outcome implements Reply.
func (*Score) Outcome() (Status, int) { return Scored, 1 }

// Stamp implements Reply.
func (s *Score) Stamp(model string, stats Stats) { s.Model, s.Stats = model, stats }

// Warn implements Reply.
func (s *Score) Warn(warnings schema.Warnings) { s.Warnings = JoinWarnings(warnings, s.Warnings) }

// Report implements Reply.
func (s *Score) Report() Report {
	return Report{Summary: s.Summary, Warnings: s.Warnings, Plan: s.Plan}
}
