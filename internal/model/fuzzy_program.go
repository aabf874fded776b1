package model

import (
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// FuzzyProgram asks for the plan that holds up when any number of a program may be vague.
type FuzzyProgram struct {
	parts.Program
	Measure    fuzzy.Measure
	Confidence float64 // 0 if none is given
	Goal       *fuzzy.Ramp
	AutoGoal   bool
}

// About implements Request.
func (*FuzzyProgram) About() About {
	return About{
		Name: "fuzzy-program", Family: Programs, Summary: "A linear program with vague costs, coefficients and limits: the plan that holds up.",
		Measures: []Measure{
			always("objective", bySense, "The total cost or gain, with the figures that the level allows for."),
			always("satisfaction", higher, "The level of caution. With necessity, a plan at 1 holds whatever happens, and one at 0 only on paper."),
			integerBound,
		},
		Comparison: Comparison{JudgedBy: []string{"objective"}, Safety: []string{"satisfaction"}, Plan: valuesPlan},
		Solution:   RobustPlan{},
	}
}

// Describe implements Request.
func (q *FuzzyProgram) Describe() []schema.Field {
	return append(q.Fields(true), parts.Measure(&q.Measure, fuzzy.Necessity), parts.OptionalConfidence(&q.Confidence),
		q.LevelsField(parts.Levels, "The levels to solve at. The default is 0, 0.1, … 1."),
		schema.Default("goal", schema.OrWord("ProgramGoal", parts.Nullable(schema.EitherRamp), "auto", func(auto bool) { q.AutoGoal = auto }), schema.To(&q.Goal), nil,
			"In place of `levels`: a goal on the objective, or `auto` to take it from the curve's two ends.").WhenAbsent(func() { q.AutoGoal = false }))
}

// Link implements Request.
func (q *FuzzyProgram) Link(r *schema.Reader) {
	q.Program.Link(r)
	vague := make([]bool, len(q.Variables))
	for k := 0; k < len(q.Terms) && r.Clean(); k++ {
		vague[q.Terms[k].Variable] = vague[q.Terms[k].Variable] || !q.VagueTerms[k].IsCrisp()
	}
	for j, v := range q.Variables {
		if v.Lower < 0 && (vague[j] || !q.VagueCosts[j].IsCrisp()) && r.Faults() < schema.MaxFaults {
			r.FailAt(schema.At("/variables", j, "lower").Pointer(), "must be 0 or more, since the variable %s has a vague cost or coefficient; write it as the difference of two", q.Names.IDs[j])
		}
		if v.StdDev > 0 && q.Integers && r.Faults() < schema.MaxFaults {
			r.FailAt(schema.At("/variables", j, "stddev").Pointer(), `does not go with "integer" variables; leave out one or the other`)
		}
	}
}

// Check implements Request.
func (q *FuzzyProgram) Check(r *schema.Reader) {
	rival := ""
	if q.Goal != nil || q.AutoGoal {
		rival = "goal"
	}
	if q.CheckLevels(r, rival); !q.Shapes.Bounded() {
		r.FailAt("/shape", `must be "linear" or "power" here`)
	}
	if q.Goal != nil {
		q.Goal = new(*q.Goal)
		q.Sense.CheckFacing(r, q.Goal, schema.Location{List: "/goal"})
	}
	parts.CheckConfidence(r, q.Confidence, slices.ContainsFunc(q.Variables, func(v parts.Variable) bool { return v.StdDev > 0 }) ||
		slices.ContainsFunc(q.Constraints, func(c parts.Constraint) bool { return c.StdDev > 0 }))
}

// FoundGoal is the goal that "auto" has led to.
type FoundGoal struct {
	Full float64 `json:"full"`
	Zero float64 `json:"zero"`
}

// RobustPlan is a solution of the fuzzy-program model.
type RobustPlan struct {
	parts.Values
	Total answer.Fuzzy `json:"total" doc:"The fuzzy value of the objective, by which plans of different levels can be compared."`
	Goal  *FoundGoal   `json:"goal,omitzero" doc:"If the goal was auto."`
}

// NewRobustPlan gives some values their total.
func (q *FuzzyProgram) NewRobustPlan(values parts.Values) RobustPlan {
	return RobustPlan{Values: values, Total: answer.FuzzyOf(q.TotalOf(values.Values.Values))}
}

// Digest implements answer.Solution.
func (p RobustPlan) Digest() []answer.Note {
	return append(parts.TotalNote(&p.Total), p.Values.Digest()...)
}

// Tables implements answer.Solution. The column of reduced costs is there only with them.
func (p RobustPlan) Tables() []answer.Table {
	tables := p.Values.Tables()
	if variables := &tables[0]; p.ReducedCosts == nil {
		row := variables.Row
		variables.Columns = variables.Columns[:2]
		variables.Row = func(k int) []answer.Cell { return row(k)[:2] }
	}
	return tables
}
