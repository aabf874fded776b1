package netsimplex

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/graph/roundoff"
	"alphacut/internal/crisp/interrupt"
)

// Status is how a solve ended.
type Status int

// The outcomes. A problem is only Unbounded if it is feasible.
const (
	Optimal Status = iota
	Infeasible
	Unbounded
)

// An arc's state is the sign of the change that its flow could make.
const (
	atLower int8 = 1
	atUpper int8 = -1
	inTree  int8 = 0 // or with no room between its bounds
)

// Solver is a problem with its basis.
type Solver struct {
	graph.Journal // of the arcs whose flow has changed

	// Cycle holds the arcs of an unlimited cycle of negative cost, once there is one.
	Cycle []int32
	// Work counts the arcs that have been priced.
	Work int

	from, to   []int32
	cost       []float64
	lower      []float64
	room, flow []float64 // both counted from the lower bound
	state      []int8
	open       int32 // the arcs below this index are present
	supply     []float64

	tree      tree
	cycle     cycle // of the present pivot
	prices    prices
	shortlist shortlist
	waiting   waiting
	leaves    leaves
	gauge     roundoff.Gauge
	hubs      bool  // most arcs end at a few nodes, so most nodes are leaves
	stale     bool  // the tree's flows do not fit the bounds and supplies
	priced    int32 // no arc below this index can improve the flow
}

// New returns a problem with no supplies and no arc present. Arcs start with no
// upper bound. It keeps from and to, which it does not change.
func New(ctx context.Context, nodes int, from, to []int32, cost []float64) (*Solver, error) {
	arcs := len(from)
	s := &Solver{Journal: graph.NewJournal(arcs), from: from, to: to, cost: cost, gauge: roundoff.NewGauge(), stale: true, supply: make([]float64, nodes)}
	return s, interrupt.Steps(ctx,
		func() { s.prices = newPrices(nodes, cost) },
		func() { s.lower, s.flow = make([]float64, arcs), make([]float64, arcs) },
		func() {
			s.room, s.state = slices.Repeat([]float64{math.Inf(1)}, arcs), slices.Repeat([]int8{atLower}, arcs)
		},
	)
}

// SetBounds sets an arc's bounds, 0 ≤ lower ≤ upper ≤ ∞.
func (s *Solver) SetBounds(arc int32, lower, upper float64) {
	s.gauge.Datum(lower)
	s.gauge.Datum(upper)
	if s.room[arc] == 0 && upper > lower || s.state[arc] == atUpper && math.IsInf(upper, 1) {
		s.state[arc] = atLower
	}
	s.lower[arc], s.room[arc] = lower, upper-lower
	s.stale = s.stale || arc < s.open
}

// SetSupply sets what a node gives, or minus what it takes. The supplies must
// sum to 0 at each Solve.
func (s *Solver) SetSupply(v int32, supply float64) {
	s.gauge.Datum(supply)
	s.supply[v], s.stale = supply, true
}

// Open makes the arcs below an index present.
func (s *Solver) Open(end int32) {
	for arc := s.open; arc < end; arc++ {
		if s.room[arc] == 0 {
			s.state[arc] = inTree
		}
		s.stale = s.stale || s.lower[arc] > 0
	}
	s.open = end
}

// Flow returns the flow of an arc that is present.
func (s *Solver) Flow(arc int32) float64 {
	return s.lower[arc] + s.flow[arc]
}

// Negligible returns the most that a node of a feasible flow may lack, by rounding.
func (s *Solver) Negligible() float64 {
	return s.gauge.Negligible()
}

// Cost returns the flow's cost, and the sum of the sizes of its terms.
func (s *Solver) Cost() (cost, size float64) {
	for arc, c := range s.cost[:s.open] {
		term := c * (s.lower[arc] + s.flow[arc])
		cost, size = cost+term, size+math.Abs(term)
	}
	return cost, size
}

// IsCurrent reports whether the last Solve's result stands: nothing has changed
// but that arcs have arrived, and none of them can improve the flow.
func (s *Solver) IsCurrent() bool {
	for ; !s.stale && s.priced < s.open; s.priced++ {
		if s.Work++; s.state[s.priced] != inTree && s.prices.rateOf(s.moveOf(s.priced)) < 0 {
			break
		}
	}
	return !s.stale && s.priced == s.open
}

// Solve makes the flow optimal, starting from the last basis.
func (s *Solver) Solve(ctx context.Context) (Status, error) {
	if s.tree.nodes == nil {
		s.hubs = s.hasHubs()
		if err := s.crash(ctx); err != nil {
			return Infeasible, err
		}
	}
	for refreshed := false; ; {
		if s.stale {
			s.refit()
		}
		if err := s.improve(ctx); err != nil {
			return Infeasible, err
		}
		switch short, swept := s.shortage(); {
		case !refreshed && s.blurred():
			s.stale, refreshed = true, true
		case short:
			return Infeasible, nil
		case swept:
		case s.Cycle != nil:
			return Unbounded, nil
		default:
			return Optimal, nil
		}
	}
}

// improve pivots until no arc can improve the flow.
func (s *Solver) improve(ctx context.Context) error {
	s.priced = 0
	var err error
	if s.hubs || int(s.open) >= denseDegree*len(s.supply) {
		s.waiting.open = 0
		err = s.improveDense(ctx)
	} else {
		err = s.improveSparse(ctx)
	}
	if err == nil {
		s.priced = s.open
	}
	return err
}

func (s *Solver) improveDense(ctx context.Context) error {
	for entering := s.findShortlisted(); entering >= 0; entering = s.findShortlisted() {
		if err := ctx.Err(); err != nil {
			s.unparkAll()
			return err
		}
		u, v := s.from[entering], s.to[entering]
		s.unpark(u)
		s.unpark(v)
		s.pivot(entering)
		s.park(u)
		s.park(v)
	}
	return nil
}

func (s *Solver) improveSparse(ctx context.Context) error {
	s.listArrivals()
	for entering := s.findWaiting(); entering >= 0; entering = s.findWaiting() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if leaving := s.pivot(entering); s.waiting.open == 0 {
			s.listArrivals()
		} else {
			s.replace(leaving)
		}
	}
	return nil
}

// blurred reports whether flows far larger than the present ones have passed
// through, and so have cost these their last digits.
func (s *Solver) blurred() bool {
	const harmless = 1e3
	for _, flow := range s.flow[:s.open] {
		if harmless*flow >= s.gauge.Largest() {
			return false
		}
	}
	return s.gauge.Largest() > 0
}
