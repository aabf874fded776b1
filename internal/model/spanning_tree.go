package model

import (
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// SpanningTree asks for the tree that best meets a goal on its cost.
type SpanningTree struct {
	parts.Edges
	Costs        []fuzzy.Number
	Existence    []float64 // nil unless an edge has one
	Goal         *fuzzy.Ramp
	Shapes       fuzzy.Shapes
	Measure      fuzzy.Measure
	Interaction  parts.Interaction
	Front        bool
	MinExistence float64

	doubts []doubt
}

type doubt struct {
	edge      int
	existence float64
}

// About implements Request.
func (*SpanningTree) About() About {
	return About{
		Name: "spanning-tree", Family: Trees, Summary: "The network that joins every node and most surely keeps to a budget.",
		Measures: []Measure{
			possibility,
			necessity,
			sometimes("mean", lower, "The mean cost, if there is no goal."),
			always("center", lower, "The likely cost."),
			always("spread", neither, "How far the cost may be from that: above it under necessity, and below it under possibility."),
			sometimes("existence", higher, existence.Doc),
		},
		Comparison: Comparison{JudgedBy: []string{"possibility", "necessity", "mean"}, Safety: []string{"existence"}, Plan: treePlan},
		Solution:   CostedTree{},
	}
}

// Describe implements Request.
func (q *SpanningTree) Describe() []schema.Field {
	existence := schema.Optional("existence", schema.Share, func(e float64) { q.doubts = append(q.doubts, doubt{len(q.Costs), e}) },
		"How surely it can be built. If any edge has one, the answer is a front against existence.")
	existence.Default = "1"
	existence = schema.Editable(existence, &q.Existence, func(edge int) bool {
		q.Existence[edge] = q.doubts[len(q.doubts)-1].existence
		return true
	})
	var cost fuzzy.Number
	costField := schema.Editable(schema.Default("cost", schema.Fuzzy, schema.To(&cost), fuzzy.Number{}, "It may be negative. A `built` edge needs none."), &q.Costs, func(edge int) bool {
		q.Costs[edge] = cost
		return true
	})
	return []schema.Field{
		q.Field("Edge", "An edge with a vague cost.", "cost", func() { q.Costs = schema.Append(q.Costs, cost) }, costField, existence),
		parts.OptionalGoal(&q.Goal, "On the total cost. With none, trees are judged by their mean cost."),
		parts.Measure(&q.Measure, fuzzy.Necessity), q.Interaction.Field(),
		schema.Default("front", schema.Bool, schema.To(&q.Front), false, "List every extreme trade-off between centre and spread."),
		parts.Least("min_existence", &q.MinExistence), parts.Shape(&q.Shapes),
	}
}

// Link implements Request.
func (q *SpanningTree) Link(r *schema.Reader) {
	if q.Graph.Link(r, "/edges"); q.doubts != nil {
		q.Existence = slices.Repeat([]float64{1}, len(q.Costs))
	}
	for _, d := range q.doubts {
		q.Existence[d.edge] = d.existence
	}
	q.doubts = nil
}

// Check implements Request.
func (q *SpanningTree) Check(r *schema.Reader) {
	switch ellipsoid := q.Interaction == parts.Ellipsoid; {
	case ellipsoid && q.Measure == fuzzy.Possibility:
		r.FailAt("/interaction", `"ellipsoid" works with the measure "necessity" only; change the measure, or use "none"`)
	case ellipsoid && q.Goal == nil:
		r.FailAt("/goal", `is required with the interaction "ellipsoid"`)
	case q.Front && q.Existence != nil:
		r.FailAt("/front", `cannot stand beside edges that have an "existence", which make a front of their own; keep one of them`)
	case q.Goal == nil:
		parts.CheckMeans(r, q.Costs, q.Shapes, `give a "goal"`)
	}
}

// CostedTree is a solution of the spanning-tree model.
type CostedTree struct {
	parts.Tree
	Cost  answer.Fuzzy   `json:"cost"`
	Costs []fuzzy.Number `json:"-"` // of every edge
}

// Digest implements answer.Solution.
func (t CostedTree) Digest() []answer.Note {
	return []answer.Note{{Heading: "cost", Text: t.Cost.String()}}
}

// Tables implements answer.Solution.
func (t CostedTree) Tables() []answer.Table {
	table := t.Table(func(edge int32) []answer.Cell { return []answer.Cell{answer.Vague(answer.FuzzyOf(t.Costs[edge]))} }, "cost")
	table.Vague = []string{"cost"}
	return []answer.Table{table}
}
