package model

import "alphacut/internal/model/input"

// MaxFlow asks for the front of flow value against existence.
type MaxFlow struct {
	Network
	Terminals `validate:"-"`
}

var (
	maxFlowSchema    = input.NewSchema("arcs source target", "lower_bounds min_existence")
	maxFlowArcSchema = input.NewSchema("from to", "capacity lower existence")
)

func (q *MaxFlow) decode(r *input.Reader) {
	q.LowerBounds = Always
	for f := r.Object(maxFlowSchema); f.Next(); {
		if f.Name == "source" || f.Name == "target" {
			q.read(r, &q.Graph, f.Name)
		} else {
			q.readField(r, f.Name, maxFlowArcSchema)
		}
	}
}

func (q *MaxFlow) check(r *input.Reader) {
	q.resolveDistinct(r, &q.Graph)
}
