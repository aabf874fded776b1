package maxflow

import (
	"context"
	"math"
)

// Pair is a network with one source and one target, whose arcs may have lower
// bounds. The flow's value is the source's net outflow, and is never negative.
type Pair struct {
	*Network
	// Value is the greatest value, after a Maximise that found the bounds feasible.
	Value float64

	source, target int32
	back           int32 // an extra arc, the last, from the target to the source
	balancing      bool  // the back arc is open, and the terminals are ordinary nodes
}

// NewPair returns a pair whose arcs are closed. It appends to from and to.
func NewPair(nodes int, from, to []int32, source, target int32) *Pair {
	p := &Pair{Network: New(nodes, append(from, target), append(to, source)), source: source, target: target, back: int32(len(from))}
	p.openTerminals()
	return p
}

// Maximise finds a flow of the greatest value, and reports whether the bounds
// allow any. If they do not, Reached shows a cut that they overload.
func (p *Pair) Maximise(ctx context.Context) (feasible bool, err error) {
	if p.shifted && !p.balancing {
		p.closeTerminals()
	}
	if p.balancing {
		if _, err := p.Route(ctx); err != nil || !p.Balanced() {
			return false, err
		}
		p.Value = p.Flow(p.back)
		p.openTerminals()
	}
	moved, err := p.Route(ctx)
	p.Value += moved
	return true, err
}

func (p *Pair) openTerminals() {
	p.SetBounds(p.back, 0, 0)
	p.SetExcess(p.source, math.Inf(1))
	p.SetExcess(p.target, math.Inf(-1))
	p.balancing, p.shifted = false, false
}

// closeTerminals turns the flow into a circulation, by way of the back arc.
func (p *Pair) closeTerminals() {
	for _, v := range []int32{p.source, p.target} {
		in, out := p.throughput(v)
		p.SetExcess(v, p.gauge.Add(in, -out))
	}
	value := max(0, -p.excess[p.source])
	p.SetBounds(p.back, value, value)
	p.SetBounds(p.back, 0, math.Inf(1))
	p.balancing = true
}
