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
	// owed is the excess that changes of bounds have left at the source and the target
	// while those were infinite.
	owed      [2]float64
	shifted   bool // a change of bounds has moved flow
	balancing bool // the back arc is open, and the terminals are ordinary nodes
}

// NewPair returns a pair whose arcs are closed. It appends to from and to.
func NewPair(ctx context.Context, nodes int, from, to []int32, source, target int32) (*Pair, error) {
	n, err := New(ctx, nodes, append(from, target), append(to, source))
	if err != nil {
		return nil, err
	}
	p := &Pair{Network: n, source: source, target: target, back: int32(len(from))}
	p.openTerminals()
	return p, nil
}

// SetBounds is the Network's, and keeps track of what it does to the terminals.
func (p *Pair) SetBounds(arc int32, lower, upper float64) {
	moved := p.setBounds(arc, lower, upper)
	if moved == 0 {
		return
	}
	p.shifted = true
	for k, v := range [2]int32{p.source, p.target} {
		switch v {
		case p.head[2*arc]:
			p.owed[k] = p.gauge.Add(p.owed[k], moved)
		case p.head[2*arc+1]:
			p.owed[k] = p.gauge.Add(p.owed[k], -moved)
		}
	}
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
	p.setBounds(p.back, 0, 0)
	p.SetExcess(p.source, math.Inf(1))
	p.SetExcess(p.target, math.Inf(-1))
	p.balancing, p.shifted, p.owed = false, false, [2]float64{}
}

// closeTerminals turns the flow into a circulation, by way of the back arc.
func (p *Pair) closeTerminals() {
	p.setBounds(p.back, p.Value, p.Value)
	p.setBounds(p.back, 0, math.Inf(1))
	p.SetExcess(p.source, p.owed[0])
	p.SetExcess(p.target, p.owed[1])
	p.balancing = true
}
