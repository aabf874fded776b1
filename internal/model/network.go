package model

import (
	"math"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// BoundRule says at which levels an arc's lower bound holds.
type BoundRule string

// The rules for lower bounds.
const (
	Always    BoundRule = "always"     // at every level, so the arc must be there
	IfPresent BoundRule = "if_present" // at the levels that have the arc
)

// Network is what the flow models with uncertain arcs have in common.
type Network struct {
	Graph        `validate:"-"`
	Arcs         []Pipe
	Existence    []float64
	LowerBounds  BoundRule `field:"lower_bounds" validate:"oneof=always if_present"`
	MinExistence float64   `field:"min_existence" validate:"gte=0,lte=1"`
}

// Pipe is an arc that carries flow. Capacity may be infinite.
type Pipe struct {
	Lower, Capacity, Cost float64
}

// readField reads one of the network's own fields. The schema of the arcs says
// which of a Pipe's fields the model has.
func (n *Network) readField(r *input.Reader, field string, arcs *input.Schema) {
	switch field {
	case "arcs":
		for l := r.List(atLeastOne(MaxArcs, flowArcBytes)); l.Next(); {
			n.readArc(r, arcs)
		}
	case "lower_bounds":
		n.LowerBounds = BoundRule(r.Word())
	case "min_existence":
		n.MinExistence = r.Number()
	}
}

func (n *Network) readArc(r *input.Reader, schema *input.Schema) {
	pipe, existence := Pipe{Capacity: math.Inf(1)}, 1.0
	f := r.Object(schema)
	for f.Next() {
		switch f.Name {
		case "from", "to":
			n.readEnd(r, f.Name)
		case "capacity":
			pipe.Capacity = r.Capacity()
		case "lower":
			pipe.Lower = r.NonNegative()
		case "cost":
			pipe.Cost = r.Number()
		case "existence":
			existence = r.Between(0, 1)
		}
	}
	if !fuzzy.AtMost(pipe.Lower, pipe.Capacity) && f.Sound() {
		r.FailIn("/lower", "must not be above the capacity, %s, got %s", input.Figure(pipe.Capacity), input.Figure(pipe.Lower))
	}
	pipe.Lower = min(pipe.Lower, pipe.Capacity)
	n.Arcs, n.Existence = input.Append(n.Arcs, pipe), input.Append(n.Existence, existence)
}

// ArcFlow is a positive flow on one arc.
type ArcFlow struct {
	Arc  int32   `json:"arc"`
	Flow float64 `json:"flow"`
}

// Flow is a solution of a flow model.
type Flow struct {
	Point
	Received []float64 `json:"received,omitzero"` // sharing only
	Flows    []ArcFlow `json:"flows"`
	Cut      []int32   `json:"cut,omitzero"` // max-flow only
	Graph    *Graph    `json:"-"`
}

// Entries implements Solution.
func (f Flow) Entries() int { return len(f.Received) + len(f.Flows) + len(f.Cut) }

func (f Flow) describe() (heading, text string) {
	return "flows", enumerate(len(f.Flows), inReport, ", ", func(k int) string {
		return f.Graph.joining(f.Flows[k].Arc, " → ") + " " + brief(f.Flows[k].Flow)
	})
}
