package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Rationing asks for the front of the least satisfied sink against existence.
type Rationing struct {
	parts.Supply
	Demands []fuzzy.Ramp // by sink
}

// About implements Request.
func (*Rationing) About() About {
	return About{
		Name: "rationing", Family: Flows, Summary: "A scarce supply, spread so that the least satisfied sink is as satisfied as it can be.",
		Measures: []Measure{
			satisfaction("the demand that fares worst"),
			always("total", higher, "What all receive together."),
			existence,
		},
		Comparison: Comparison{JudgedBy: []string{"satisfaction"}, Safety: []string{"existence"}, Floor: "min_existence", Plan: flowPlan},
		Solution:   Rations{},
	}
}

// Describe implements Request.
func (q *Rationing) Describe() []schema.Field {
	return q.Fields("RationedSink", func(*float64) schema.Field {
		return schema.Required("demand", schema.AtLeast.Checked(schema.NoPoints), schema.Column(&q.Demands), "What would satisfy it. It takes no `points`.")
	})
}

// Check implements Request.
func (*Rationing) Check(*schema.Reader) {}

// Rations is a solution of the rationing model.
type Rations struct {
	parts.Delivery
	Satisfactions []float64        `json:"satisfactions" doc:"Of each sink, in the order of the request."`
	Sinks         []parts.Terminal `json:"-"`
}

// Tables implements answer.Solution.
func (s Rations) Tables() []answer.Table {
	return append(s.Flow.Tables(), answer.Table{
		Title: "sinks", Columns: []string{"node", "received", "satisfaction"}, Len: len(s.Sinks), Notable: func(k int) bool { return s.Satisfactions[k] < 1 },
		Row: func(k int) []answer.Cell {
			return []answer.Cell{answer.Name(s.Sinks[k].ID), answer.Number(s.Received[k]), answer.Number(s.Satisfactions[k])}
		},
	})
}
