package model

import (
	"alphacut/internal/approx"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// ParetoPath asks for every route that no other beats in the fuzzy-max order.
type ParetoPath struct {
	parts.Roads
	Level           float64
	Optimism, Slack *float64
}

// About implements Request.
func (*ParetoPath) About() About {
	return About{
		Name: "pareto-path", Family: Paths, Summary: "Every route that no other beats at its best, its usual and its worst. It needs no goal.",
		Measures: []Measure{
			always("low", lower, "The length at best, at `level`."),
			always("core_low", lower, "The likely length, or the start of its range."),
			always("core_high", lower, "The likely length, or the end of its range."),
			always("high", lower, "The length at worst, at `level`."),
			sometimes("score", lower, "With `optimism`: optimism·low + (1 − optimism)·high."),
		},
		Comparison: Comparison{JudgedBy: []string{"score", "core_low"}, Safety: []string{"high"}, Plan: routePlan},
		Solution:   parts.Path{},
	}
}

// Describe implements Request.
func (q *ParetoPath) Describe() []schema.Field {
	return q.Fields(
		schema.Default("level", schema.Share, schema.To(&q.Level), 0, "Lengths that are less possible than this do not count."),
		schema.Default("optimism", parts.Nullable(schema.Share), schema.To(&q.Optimism), nil, "Picks one route: 1 by its best case, and 0 by its worst."),
		schema.Default("slack", parts.Nullable(schema.Share), schema.To(&q.Slack), nil, "Thins a long answer: each route is matched by a listed one within this share."))
}

// Link implements Request.
func (q *ParetoPath) Link(r *schema.Reader) {
	q.Graph.Link(r, "/arcs")
}

// Check implements Request.
func (q *ParetoPath) Check(r *schema.Reader) {
	if q.Resolve(r, &q.Graph); q.Optimism != nil && q.Slack != nil {
		r.FailAt("/slack", `cannot stand beside "optimism", which picks one route; keep one of them`)
	}
	if q.Level == 0 && !q.Shapes.Bounded() {
		r.FailAt("/level", parts.NoLevelZero)
		return
	}
	reach := q.Shapes.Left.Reach(q.Level)
	for k, n := range q.Lengths {
		if !approx.AtMost(n.Left*reach, n.Lo) && r.Faults() < schema.MaxFaults {
			r.FailAt(schema.At("/arcs", k, "length").Pointer(), "reaches down to %s, but cannot be negative; narrow its left spread, or raise the level", schema.Figure(n.Lo-n.Left*reach))
		}
	}
}
