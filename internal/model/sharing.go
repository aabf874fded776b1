package model

import (
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Criterion says what makes a sharing fair.
type Criterion string

// The criteria.
const (
	MinMax Criterion = "min-max" // the largest share is small
	MaxMin Criterion = "max-min" // the smallest amount is large
)

var criterion = schema.Choice("Criterion", "The front has the lowest `max_share`, or the highest `min_amount`.", MinMax, MaxMin)

// Sharing asks for the front of fairness against existence. A sink's Amount is its weight.
type Sharing struct {
	parts.Supply
	Criterion Criterion
}

// About implements Request.
func (*Sharing) About() About {
	return About{
		Name: "sharing", Family: Flows, Summary: "As much as the network can deliver, shared as fairly as it can be among the sinks.",
		Measures: []Measure{
			always("max_share", lower, "The greatest amount for its weight, divided by the total."),
			always("min_amount", higher, "The least that anyone receives, for its weight."),
			always("total", higher, "What all receive together."),
			existence,
		},
		Comparison: Comparison{JudgedBy: []string{"max_share", "min_amount"}, Safety: []string{"existence"}, Floor: "min_existence", Plan: flowPlan},
		Solution:   Shares{},
	}
}

// Describe implements Request.
func (q *Sharing) Describe() []schema.Field {
	return append(q.Fields("SharingSink", func(weight *float64) schema.Field {
		return schema.Default("weight", schema.Positive, schema.To(weight), 1, "Its claim, relative to the others.")
	}), schema.Default("criterion", criterion, schema.To(&q.Criterion), MinMax, criterion.Doc))
}

// Check implements Request.
func (*Sharing) Check(*schema.Reader) {}

// Shares is a solution of the sharing model.
type Shares struct {
	parts.Delivery
	Sinks []parts.Terminal `json:"-"`
}

// Tables implements answer.Solution.
func (s Shares) Tables() []answer.Table {
	return append(s.Flow.Tables(), answer.Table{Title: "sinks", Columns: []string{"node", "weight", "received"}, Len: len(s.Sinks), Row: func(k int) []answer.Cell {
		return []answer.Cell{answer.Name(s.Sinks[k].ID), answer.Number(s.Sinks[k].Amount), answer.Number(s.Received[k])}
	}})
}
