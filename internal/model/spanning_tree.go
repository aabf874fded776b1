package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// Interaction says how the spreads of several fuzzy numbers combine.
type Interaction string

// The interactions.
const (
	Independent Interaction = "none"      // all may be at their worst at once
	Ellipsoid   Interaction = "ellipsoid" // they share one allowance, in quadrature
)

// SpanningTree asks for the tree that best meets a goal on its cost.
type SpanningTree struct {
	Graph       `validate:"-"`
	Costs       []fuzzy.Number
	Goal        fuzzy.Ramp    `validate:"-"`
	Shapes      fuzzy.Shapes  `validate:"-"`
	Measure     fuzzy.Measure `field:"measure" validate:"oneof=necessity possibility"`
	Interaction Interaction   `field:"interaction" validate:"oneof=none ellipsoid"`
	Front       bool
}

var (
	spanningTreeSchema = input.NewSchema("edges goal", "measure interaction front shape")
	edgeSchema         = input.NewSchema("from to cost", "")
)

func (q *SpanningTree) decode(r *input.Reader) {
	q.Measure, q.Interaction = fuzzy.Necessity, Independent
	for f := r.Object(spanningTreeSchema); f.Next(); {
		switch f.Name {
		case "edges":
			q.Costs = input.Slice(r, atLeastOne(MaxArcs, treeEdgeBytes), func(int) fuzzy.Number { return q.readEdge(r) })
		case "goal":
			q.Goal = readRamp(r, fuzzy.NoMore)
		case "measure":
			q.Measure = fuzzy.Measure(r.Word())
		case "interaction":
			q.Interaction = Interaction(r.Word())
		case "front":
			q.Front = r.Bool()
		case "shape":
			q.Shapes = readShapes(r)
		}
	}
}

func (q *SpanningTree) readEdge(r *input.Reader) (cost fuzzy.Number) {
	for f := r.Object(edgeSchema); f.Next(); {
		if f.Name == "cost" {
			cost = readNumber(r)
		} else {
			q.readEnd(r, f.Name)
		}
	}
	return cost
}

func (q *SpanningTree) check(r *input.Reader) {
	if q.Interaction == Ellipsoid && q.Measure == fuzzy.Possibility {
		r.FailAt("/interaction", `"ellipsoid" works with the measure "necessity" only; change the measure, or use "none"`)
	}
}

// Tree is a solution of a spanning-tree model.
type Tree[Cost Fuzzy | RandomCost] struct {
	Point
	Edges []int32 `json:"edges"`
	Cost  Cost    `json:"cost"`
	Graph *Graph  `json:"-"`
}

// Entries implements Solution.
func (t Tree[Cost]) Entries() int { return len(t.Edges) }

func (t Tree[Cost]) describe() (heading, text string) {
	return "edges", enumerate(len(t.Edges), inReport, ", ", func(k int) string { return t.Graph.joining(t.Edges[k], " – ") })
}
