package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// ExistenceRule says how a path's existence follows from its arcs'.
type ExistenceRule string

// The existence rules.
const (
	Weakest ExistenceRule = "min"
	Product ExistenceRule = "product"
)

// ShortestPath asks for the front of meeting a length goal against existence.
type ShortestPath struct {
	Graph        `validate:"-"`
	Terminals    `validate:"-"`
	Lengths      []fuzzy.Number
	Existence    []float64
	Goal         fuzzy.Ramp    `validate:"-"`
	Shapes       fuzzy.Shapes  `validate:"-"`
	Measure      fuzzy.Measure `field:"measure" validate:"oneof=possibility necessity"`
	Rule         ExistenceRule `field:"existence_rule" validate:"oneof=min product"`
	MinExistence float64       `field:"min_existence" validate:"gte=0,lte=1"`
	Directed     bool
}

var (
	shortestPathSchema = input.NewSchema("arcs source target goal", "measure directed existence_rule min_existence shape")
	roadSchema         = input.NewSchema("from to length", "existence")
)

func (q *ShortestPath) decode(r *input.Reader) {
	q.Measure, q.Rule, q.Directed = fuzzy.Possibility, Weakest, true
	for f := r.Object(shortestPathSchema); f.Next(); {
		switch f.Name {
		case "arcs":
			for l := r.List(atLeastOne(MaxArcs, pathArcBytes)); l.Next(); {
				q.readArc(r)
			}
		case "source", "target":
			q.read(r, &q.Graph, f.Name)
		case "goal":
			q.Goal = readRamp(r, fuzzy.NoMore)
		case "measure":
			q.Measure = fuzzy.Measure(r.Word())
		case "directed":
			q.Directed = r.Bool()
		case "existence_rule":
			q.Rule = ExistenceRule(r.Word())
		case "min_existence":
			q.MinExistence = r.Number()
		case "shape":
			q.Shapes = readShapes(r)
		}
	}
}

func (q *ShortestPath) readArc(r *input.Reader) {
	existence := 1.0
	for f := r.Object(roadSchema); f.Next(); {
		switch f.Name {
		case "from", "to":
			q.readEnd(r, f.Name)
		case "length":
			q.Lengths = input.Append(q.Lengths, readAmount(r))
		case "existence":
			existence = r.Between(0, 1)
		}
	}
	q.Existence = input.Append(q.Existence, existence)
}

func (q *ShortestPath) check(r *input.Reader) {
	q.resolve(r, &q.Graph)
	if q.Measure == fuzzy.Possibility {
		checkSupports(r, q.Lengths, q.Shapes.Left, "/arcs", "length")
	}
}

// Path is a solution of the shortest-path model.
type Path struct {
	Point
	Arcs   []int32 `json:"arcs"`
	Nodes  []ID    `json:"nodes"`
	Length Fuzzy   `json:"length"`
}

// Entries implements Solution.
func (p Path) Entries() int { return len(p.Arcs) + len(p.Nodes) }

func (p Path) describe() (heading, text string) {
	return "route", describeIDs(p.Nodes, " → ")
}
