package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Evaluate asks for the cuts and measures of a fuzzy expression.
type Evaluate struct {
	Expression, CompareTo *schema.Expression
	Goal                  *fuzzy.Ramp
	Shapes                fuzzy.Shapes
	Levels                []float64
}

// About implements Request.
func (*Evaluate) About() About {
	return About{
		Name: "evaluate", Family: Calculator, Summary: "Fuzzy arithmetic and measures.",
	}
}

// Describe implements Request.
func (q *Evaluate) Describe() []schema.Field {
	expression := parts.Nullable(schema.NewExpression())
	return []schema.Field{
		schema.Required("expression", expression, schema.To(&q.Expression), "A fuzzy number, or an operation on expressions. A divisor must not be able to be 0."),
		schema.Default("levels", parts.Levels, schema.To(&q.Levels), []float64{0, 0.5, 1}, "Where to give the cuts. The default is 0, 0.5 and 1."),
		schema.Optional("goal", parts.Nullable(schema.EitherRamp), schema.To(&q.Goal), "The answer then has `possibility` and `necessity`. A bare number means at most."),
		schema.Optional("compare_to", expression, schema.To(&q.CompareTo), "The answer then has the `order` of the two."), parts.Shape(&q.Shapes),
	}
}

// Link implements Request.
func (*Evaluate) Link(*schema.Reader) {}

// Check implements Request.
func (q *Evaluate) Check(r *schema.Reader) {
	if !q.Shapes.Bounded() {
		r.FailAt("/shape", `must be "linear" or "power" here, since arithmetic needs cuts that end`)
	}
}

// Cut is the range of an expression at one level.
type Cut struct {
	Level float64 `json:"level"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
}

// Order is how two fuzzy numbers compare in the fuzzy-max order.
type Order string

// Evaluation is the reply to an Evaluate.
type Evaluation struct {
	Cuts        []Cut           `json:"cuts"`
	Possibility *float64        `json:"possibility,omitzero"`
	Necessity   *float64        `json:"necessity,omitzero"`
	Order       Order           `json:"order,omitzero" doc:"Of the expression against compare_to."`
	Warnings    schema.Warnings `json:"warnings,omitempty"`
}

// Outcome implements answer.Reply.
func (*Evaluation) Outcome() (answer.Status, int) { return answer.Optimal, 1 }

// Stamp implements answer.Reply. An evaluation has no envelope to hold the stamp.
func (*Evaluation) Stamp(string, answer.Stats) {}

// Warn implements answer.Reply.
func (e *Evaluation) Warn(warnings schema.Warnings) {
	e.Warnings = answer.JoinWarnings(warnings, e.Warnings)
}

// Report implements answer.Reply.
func (e *Evaluation) Report() answer.Report {
	report := answer.Report{Warnings: e.Warnings, Table: &answer.Table{Columns: []string{"level", "low", "high"}, Len: len(e.Cuts), Row: func(k int) []answer.Cell {
		return []answer.Cell{answer.Number(e.Cuts[k].Level), answer.Number(e.Cuts[k].Low), answer.Number(e.Cuts[k].High)}
	}}}
	if e.Possibility != nil {
		report.Lines = []string{"possibility: " + answer.Brief(*e.Possibility), "necessity: " + answer.Brief(*e.Necessity)}
	}
	if e.Order != "" {
		report.Lines = append(report.Lines, "order: "+string(e.Order))
	}
	return report
}
