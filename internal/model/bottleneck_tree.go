package model

import (
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

var probability = schema.NumberIn(schema.Range{High: 1, OpenLow: true, OpenHigh: true})

// BottleneckTree asks for the tree in which every single edge best keeps to a goal.
type BottleneckTree struct {
	parts.RandomEdges
}

// About implements Request.
func (*BottleneckTree) About() About {
	return About{
		Name: "bottleneck-tree", Family: Trees, Summary: "The spanning tree in which no single link goes over a limit, when costs are vague and random.",
		Measures:   []Measure{possibility, necessity},
		Comparison: Comparison{JudgedBy: []string{"possibility", "necessity"}, Plan: treePlan},
		Solution:   EvenTree{},
	}
}

// Describe implements Request.
func (q *BottleneckTree) Describe() []schema.Field {
	return q.Fields(probability, "On the cost of each edge, not on the sum.")
}

// Link implements Request.
func (q *BottleneckTree) Link(r *schema.Reader) {
	q.Graph.Link(r, "/edges")
}

// Check implements Request.
func (*BottleneckTree) Check(*schema.Reader) {}

// EvenTree is a solution of the bottleneck-tree model.
type EvenTree struct {
	parts.Tree
	Request *parts.RandomEdges `json:"-"`
}

// Tables implements answer.Solution.
func (t EvenTree) Tables() []answer.Table { return t.Request.CostTable(t.Tree) }
