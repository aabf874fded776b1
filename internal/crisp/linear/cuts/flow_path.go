package cuts

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/sparse"
)

// flowPaths finds the cuts of lot sizes and of networks with fixed charges.
//
// Each sum of rows along a path says that some inflows are at most a demand plus some outflows. Take some
// inflows that binary columns switch on, each with the demand of the sum in which it first appears. If the
// last one to be on appears in some sum, that sum holds them all. So together they are at most each one's demand
// times its switch, plus each outflow at its greatest weight.
func (g *Separator) flowPaths(ctx context.Context) {
	if !slices.ContainsFunc(g.switches[above], func(list []switched) bool { return list != nil }) {
		return
	}
	p := flowPath{Separator: g, outflows: sparse.NewVector(len(g.point)), inflows: sparse.NewVector(len(g.point))}
	limit := g.Work + mostWork
	for row := int32(0); int(row) < g.rows && g.Work < limit && ctx.Err() == nil; row++ {
		for _, sign := range [2]float64{1, -1} {
			if g.isTight(row) && !g.isSwitch(row) {
				p.follow(row, sign)
			}
		}
	}
}

type flowPath struct {
	*Separator
	inflows, outflows *sparse.Vector // their weights, by variable
	demands           []float64      // of the inflows in turn
}

func (p *flowPath) follow(row int32, sign float64) {
	const longest = 30
	p.equation.Clear()
	p.inflows.Clear()
	p.outflows.Clear()
	p.demands = p.demands[:0]
	p.addRow(row, sign)
	best := leastViolation
	for range longest {
		if !p.takeSum() {
			return
		}
		if violation := p.violation(); violation > best*1.001 {
			best = violation
			p.offerPath()
		}
		isOpen := p.cancel(func(j int32) float64 {
			if p.inflows.Value[j] != 0 {
				return 0
			}
			return p.equation.Value[j] * (p.point[j] - p.Lower[j])
		})
		if !isOpen {
			return
		}
	}
}

// bound returns where a variable counts from, and in which direction. A column counts from below.
func (p *flowPath) bound(v int32) (bound, sign float64) {
	if math.IsInf(p.Lower[v], -1) || v >= p.columns() && p.Upper[v]-p.point[v] < p.point[v]-p.Lower[v] {
		return p.Upper[v], -1
	}
	return p.Lower[v], 1
}

// switchOf returns the binary column that keeps a variable at its lower bound while it is 0, or −1. A binary column is its own.
func (p *flowPath) switchOf(v int32) int32 {
	if v >= p.columns() {
		return -1
	}
	if p.isBinary(v) {
		return v
	}
	best := int32(-1)
	for _, s := range p.switches[above][v] {
		if s.offset <= p.Lower[v] && p.isBinary(s.by) && (best < 0 || p.point[s.by] < p.point[best]) {
			best = s.by
		}
	}
	return best
}

// takeSum notes the present sum's outflows, and the inflows that the point uses more than their switches allow.
// It reports false if the sum is of no use.
func (p *flowPath) takeSum() bool {
	const noise = 1e-12
	demand, size := 0.0, 0.0
	for _, v := range p.equation.Index {
		a := p.equation.Value[v]
		if a < p.inflows.Value[v]*(1-noise) && p.inflows.Value[v] > 0 {
			return false
		}
		size += math.Abs(a) * p.reach[v]
		if math.Abs(a) < noise {
			demand += math.Abs(a) * p.reach[v]
			continue
		}
		bound, sign := p.bound(v)
		demand -= a * bound
		if out := -sign * a; out > p.outflows.Value[v] && p.Lower[v] < p.Upper[v] {
			p.outflows.Add(v, out-p.outflows.Value[v])
		}
	}
	demand = max(0, demand+noise*size)
	p.Work += int64(10 * len(p.equation.Index))
	for _, v := range p.equation.Index {
		a := p.equation.Value[v]
		if a < noise || p.inflows.Value[v] != 0 {
			continue
		}
		if by := p.switchOf(v); by >= 0 && a*(p.point[v]-p.Lower[v]) > demand*p.point[by]+atBound {
			p.inflows.Add(v, a)
			p.demands = append(p.demands, demand)
		}
	}
	return demand < math.Inf(1)
}

func (p *flowPath) violation() (violation float64) {
	for k, v := range p.inflows.Index {
		violation += p.inflows.Value[v]*(p.point[v]-p.Lower[v]) - p.demands[k]*p.point[p.switchOf(v)]
	}
	for _, v := range p.outflows.Index {
		bound, sign := p.bound(v)
		violation -= p.outflows.Value[v] * sign * (p.point[v] - bound)
	}
	return violation
}

func (p *flowPath) offerPath() {
	p.sum.Clear()
	limit := 0.0
	for k, v := range p.inflows.Index {
		p.sum.Add(v, p.inflows.Value[v])
		p.sum.Add(p.switchOf(v), -p.demands[k])
		limit += p.inflows.Value[v] * p.Lower[v]
	}
	for _, v := range p.outflows.Index {
		bound, sign := p.bound(v)
		p.sum.Add(v, -sign*p.outflows.Value[v])
		limit -= sign * p.outflows.Value[v] * bound
	}
	p.offer(limit)
}
