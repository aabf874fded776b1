package model

import (
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// ExistenceRule says how a path's existence follows from its arcs'.
type ExistenceRule string

// The existence rules.
const (
	Weakest ExistenceRule = "min"
	Product ExistenceRule = "product"
)

var existenceRule = schema.Choice("ExistenceRule", "Whether a route exists as surely as its weakest arc, or as the product of its arcs.", Weakest, Product)

// ShortestPath asks for the front of meeting a length goal against existence.
type ShortestPath struct {
	parts.Roads
	Goal    *fuzzy.Ramp
	Measure fuzzy.Measure
	Rule    ExistenceRule

	// aboveZero is a list of lengths of which none reaches below 0. Scenarios that leave the
	// lengths alone still have this very list, and need not look through it again.
	aboveZero []fuzzy.Number
}

// About implements Request.
func (*ShortestPath) About() About {
	return About{
		Name: "shortest-path", Family: Paths, Summary: "Routes that trade meeting a goal on length against being surely open.",
		Measures: []Measure{
			possibility,
			necessity,
			sometimes("mean", lower, "The mean length, if there is no goal."),
			existence,
		},
		Comparison: Comparison{JudgedBy: []string{"possibility", "necessity", "mean"}, Safety: []string{"existence"}, Plan: routePlan},
		Solution:   parts.Path{},
	}
}

// Describe implements Request.
func (q *ShortestPath) Describe() []schema.Field {
	return q.Fields(
		parts.OptionalGoal(&q.Goal, "On the length. With none, routes are judged by their mean length."),
		parts.Measure(&q.Measure, fuzzy.Possibility),
		schema.Default("existence_rule", existenceRule, schema.To(&q.Rule), Weakest, existenceRule.Doc))
}

// Link implements Request.
func (q *ShortestPath) Link(r *schema.Reader) {
	q.Graph.Link(r, "/arcs")
	if !slices.ContainsFunc(q.Lengths, func(n fuzzy.Number) bool { return n.Left > n.Lo }) {
		q.aboveZero = q.Lengths
	}
}

// Check implements Request.
func (q *ShortestPath) Check(r *schema.Reader) {
	q.Resolve(r, &q.Graph)
	if len(q.aboveZero) > 0 && &q.aboveZero[0] == &q.Lengths[0] && q.Shapes.Bounded() {
		return
	}
	if q.Goal != nil {
		if q.Measure == fuzzy.Possibility {
			schema.CheckSupports(r, q.Lengths, q.Shapes.Left, "/arcs", "length")
		}
		return
	}
	parts.CheckMeans(r, q.Lengths, q.Shapes, `give a "goal"`)
	for k := 0; k < len(q.Lengths) && r.Clean(); k++ {
		if mean := q.Lengths[k].Mean(q.Shapes); mean < 0 {
			r.FailAt(schema.At("/arcs", k, "length").Pointer(), "has a mean of %s, but cannot be negative; narrow its left spread", schema.Figure(mean))
		}
	}
}
