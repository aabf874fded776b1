package model

import (
	"math"

	"alphacut/internal/model/input"
)

// Criterion says what makes a sharing fair.
type Criterion string

// The criteria.
const (
	MinMax Criterion = "min-max" // the largest share is small
	MaxMin Criterion = "max-min" // the smallest amount is large
)

// Sharing asks for the front of fairness against existence.
type Sharing struct {
	Network
	Sources   []Terminal // Amount is the supply, which may be infinite
	Sinks     []Terminal // Amount is the weight
	Criterion Criterion  `field:"criterion" validate:"oneof=min-max max-min"`
}

// Terminal is a node with a figure of its own.
type Terminal struct {
	Node   int32
	Amount float64

	id ID
}

var (
	sharingSchema    = input.NewSchema("arcs sources sinks", "criterion min_existence")
	sharingArcSchema = input.NewSchema("from to", "capacity existence")
	giverSchema      = input.NewSchema("node", "supply")
	takerSchema      = input.NewSchema("node", "weight")
)

func (q *Sharing) decode(r *input.Reader) {
	q.LowerBounds, q.Criterion = Always, MinMax
	for f := r.Object(sharingSchema); f.Next(); {
		switch f.Name {
		case "sources":
			q.Sources = q.readTerminals(r, giverSchema, math.Inf(1))
		case "sinks":
			q.Sinks = q.readTerminals(r, takerSchema, 1)
		case "criterion":
			q.Criterion = Criterion(r.Word())
		default:
			q.readField(r, f.Name, sharingArcSchema)
		}
	}
}

func (q *Sharing) readTerminals(r *input.Reader, schema *input.Schema, amount float64) []Terminal {
	return input.Slice(r, atLeastOne(MaxArcs, terminalBytes), func(int) Terminal {
		t := Terminal{Amount: amount}
		for f := r.Object(schema); f.Next(); {
			switch f.Name {
			case "node":
				t.id = q.mention(readID(r))
			case "supply":
				t.Amount = r.Capacity()
			case "weight":
				t.Amount = r.Positive()
			}
		}
		return t
	})
}

func (q *Sharing) check(r *input.Reader) {
	listed := make([]string, q.Nodes.Len())
	resolve := func(terminals []Terminal, list string) {
		for k := range terminals {
			t, at, faults := &terminals[k], place{"/" + list, k, "node"}, r.Faults()
			if t.Node = q.node(r, t.id, at); r.Faults() > faults {
				continue
			}
			if listed[t.Node] != "" {
				r.FailAt(at.pointer(), "%s is already among the %s; list each node once", t.id, listed[t.Node])
			}
			listed[t.Node] = list
		}
	}
	resolve(q.Sources, "sources")
	resolve(q.Sinks, "sinks")
}
