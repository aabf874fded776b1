package model

import (
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// RandomSpanningTree asks for the best tree when costs are fuzzy and random.
type RandomSpanningTree struct {
	parts.RandomEdges
}

// About implements Request.
func (*RandomSpanningTree) About() About {
	return About{
		Name: "random-spanning-tree", Family: Trees, Summary: "The spanning tree that best keeps to a budget when costs are both vague and random.",
		Measures:   []Measure{possibility, necessity},
		Comparison: Comparison{JudgedBy: []string{"possibility", "necessity"}, Plan: treePlan},
		Solution:   RandomTree{},
	}
}

// Describe implements Request.
func (q *RandomSpanningTree) Describe() []schema.Field {
	return q.Fields(parts.Confidence, "On the total cost.")
}

// Link implements Request.
func (q *RandomSpanningTree) Link(r *schema.Reader) {
	q.Graph.Link(r, "/edges")
}

// Check implements Request.
func (*RandomSpanningTree) Check(*schema.Reader) {}

// RandomTree is a solution of the random-spanning-tree model.
type RandomTree struct {
	parts.Tree
	Cost    parts.RandomCost   `json:"cost"`
	Request *parts.RandomEdges `json:"-"`
}

// Digest implements answer.Solution.
func (t RandomTree) Digest() []answer.Note {
	return []answer.Note{
		{Heading: "mean", Text: answer.Brief(t.Cost.Mean)}, {Heading: "stddev", Text: answer.Brief(t.Cost.StdDev)}, {Heading: "spread", Text: answer.Brief(t.Cost.Spread)},
	}
}

// Tables implements answer.Solution.
func (t RandomTree) Tables() []answer.Table { return t.Request.CostTable(t.Tree) }
