package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// FlexibleFlow asks for the flow that best satisfies soft bounds and a goal.
type FlexibleFlow struct {
	Graph     `validate:"-"`
	Terminals `validate:"-"`
	Arcs      []SoftPipe
	Goal      fuzzy.Ramp `validate:"-"`
	Integer   bool
}

// SoftPipe is an arc whose bounds can be stretched.
type SoftPipe struct {
	Lower, Capacity fuzzy.Ramp
}

var (
	flexibleFlowSchema = input.NewSchema("arcs source target goal", "integer")
	softPipeSchema     = input.NewSchema("from to capacity", "lower")
)

func (q *FlexibleFlow) decode(r *input.Reader) {
	for f := r.Object(flexibleFlowSchema); f.Next(); {
		switch f.Name {
		case "arcs":
			q.Arcs = input.Slice(r, atLeastOne(MaxArcs, flowArcBytes), func(int) SoftPipe { return q.readArc(r) })
		case "source", "target":
			q.read(r, &q.Graph, f.Name)
		case "goal":
			q.Goal = readAmountRamp(r, fuzzy.NoLess)
		case "integer":
			q.Integer = r.Bool()
		}
	}
}

func (q *FlexibleFlow) readArc(r *input.Reader) SoftPipe {
	pipe := SoftPipe{Lower: fuzzy.Hard(fuzzy.NoLess, 0)}
	for f := r.Object(softPipeSchema); f.Next(); {
		switch f.Name {
		case "from", "to":
			q.readEnd(r, f.Name)
		case "capacity":
			if pipe.Capacity = readCeiling(r); pipe.Capacity.Full < 0 {
				r.Fail("must not reach below 0, got %s", input.Figure(pipe.Capacity.Full))
			}
		case "lower":
			pipe.Lower = readAmountRamp(r, fuzzy.NoLess)
		}
	}
	return pipe
}

func (q *FlexibleFlow) check(r *input.Reader) {
	q.resolveDistinct(r, &q.Graph)
}
