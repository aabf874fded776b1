package flow

import (
	"context"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/solvers/level"
)

// manySinks is the number of sinks from which a witness saves more than it costs.
const manySinks = 50

// witness is a flow that gives every sink just what the poorest have at the last point. While
// the super source has no way left to some sink, no level can be better. That flow only grows, so
// it costs next to nothing to keep. A nil witness knows nothing.
type witness struct {
	*delivery
	flow *maxflow.Network
	owed []float64
	more []bool // by sink: it needs more for the poorest to gain
	last int    // the sink that was last out of reach
}

func (s *delivery) newWitness(ctx context.Context) (*witness, error) {
	flow, err := s.newKernel(ctx)
	if err != nil {
		return nil, err
	}
	w := &witness{delivery: s, flow: flow, owed: make([]float64, len(s.sinks)), more: make([]bool, len(s.sinks))}
	flow.SetExcess(s.superSource, math.Inf(1))
	w.raise(nil)
	return w, nil
}

func (w *witness) raise(received []float64) {
	if w == nil {
		return
	}
	floor := w.claims.floor(received)
	for k := 0; k < len(w.sinks) && floor != nil; k++ {
		var amount float64
		if amount, w.more[k] = floor(k); amount > w.owed[k] {
			w.flow.Supply(w.sinks[k].Node, w.owed[k]-amount)
			w.owed[k] = amount
		}
	}
}

// stuck lets a level's arcs arrive, and reports whether some sink still cannot gain.
func (w *witness) stuck(ctx context.Context, step level.Step) (bool, error) {
	if w == nil {
		return false, nil
	}
	if err := w.open(ctx, step.Start, step.End, w.flow.SetBounds); err != nil {
		return false, err
	}
	if _, err := w.flow.Route(ctx); err != nil || w.cutOff() {
		return true, err
	}
	w.flow.SetExcess(w.superSource, math.Inf(1)) // for the smallest side of the cut
	_, err := w.flow.Route(ctx)
	return w.cutOff(), err
}

func (w *witness) cutOff() bool {
	for turn := range w.sinks {
		k := (w.last + turn) % len(w.sinks)
		if node := w.sinks[k].Node; !w.flow.Reached(node) && (w.more[k] || -w.flow.Excess(node) > approx.Tolerance*w.owed[k]) {
			w.last = k
			return true
		}
	}
	return false
}
