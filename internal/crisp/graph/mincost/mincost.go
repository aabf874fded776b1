package mincost

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/graph/netsimplex"
	"alphacut/internal/crisp/graph/roundoff"
	"alphacut/internal/crisp/interrupt"
)

// Work is counted in arcs priced. A search's look at a link, and adopting an arc, each count as this many.
const (
	searchWork = 2
	adoptWork  = 20
)

// blockSize is how many arcs' costs are summed together, so that a total needs only the blocks that changed.
const blockSize = 32

// Solver is a problem with its optimal flow.
type Solver struct {
	graph.Journal // of the arcs whose flow has changed

	// Work counts the arcs that have been looked at.
	Work int

	from, to           []int32
	cost               []float64
	whole              []float64 // the costs in a unit that makes them whole; nil if there is none
	lower, upper, flow []float64
	nodes              int
	gauge              roundoff.Gauge

	simplex   *netsimplex.Solver
	canceller *canceller // nil until it is first needed
	adopted   bool       // the canceller has the present flow, and the simplex method an older one
	open      int32
	solved    int32 // the flow is optimal for the arcs below this index; 0 if it is for none
	coldWork  int
	setbacks  int // how often the canceller has given up

	sums  []costSum
	total costSum
	dirty graph.Journal // of the blocks
}

type costSum struct {
	cost, size float64
}

// New returns a problem with no supplies and no arc present. It keeps from, to and cost.
func New(ctx context.Context, nodes int, from, to []int32, cost []float64) (s *Solver, err error) {
	arcs, blocks := len(from), len(from)/blockSize+1
	s = &Solver{
		Journal: graph.NewJournal(arcs), from: from, to: to, cost: cost, nodes: nodes, gauge: roundoff.NewGauge(),
		sums: make([]costSum, blocks), dirty: graph.NewJournal(blocks),
	}
	err = interrupt.Steps(ctx, func() { s.whole = inWholeUnits(cost, nodes) }, func() {
		s.lower, s.flow, s.upper = make([]float64, arcs), make([]float64, arcs), slices.Repeat([]float64{math.Inf(1)}, arcs)
	})
	if err != nil {
		return nil, err
	}
	if s.whole != nil {
		cost = s.whole
	}
	s.simplex, err = netsimplex.New(ctx, nodes, from, to, cost)
	return s, err
}

// inWholeUnits returns the costs times the least power of ten that makes them whole, or else
// onFineGrid. Every path's cost must stay far within a float's digits.
func inWholeUnits(cost []float64, nodes int) []float64 {
	const longestPath = 1 << 46
	scale := approx.DecimalScale(slices.Values(cost), longestPath/float64(nodes))
	if scale == 0 {
		return onFineGrid(cost, nodes)
	}
	if !slices.ContainsFunc(cost, func(c float64) bool { return c != math.Round(c) }) {
		return cost
	}
	whole := make([]float64, len(cost))
	for arc, c := range cost {
		whole[arc] = math.Round(c * scale)
	}
	return whole
}

// onFineGrid returns the costs rounded to the finest unit in which every path's cost is still exact. It returns nil
// unless that changes each flow's cost by too small a share to show, which needs costs of one sign and of like size.
func onFineGrid(cost []float64, nodes int) []float64 {
	const longestPath, mostShare = 1 << 52, 5e-9
	least, most := slices.Min(cost), slices.Max(cost)
	unit := max(most, -least) * float64(nodes) / longestPath
	isBlurred := func(c float64) bool { return c != 0 && unit > mostShare*math.Abs(c) }
	if least < 0 && most > 0 || !(unit > 0) || slices.ContainsFunc(cost, isBlurred) {
		return nil
	}
	whole := make([]float64, len(cost))
	for arc, c := range cost {
		whole[arc] = math.Round(c / unit)
	}
	return whole
}

// SetBounds sets an arc's bounds, 0 ≤ lower ≤ upper ≤ ∞, before the first Solve.
func (s *Solver) SetBounds(arc int32, lower, upper float64) {
	s.gauge.Datum(lower)
	s.gauge.Datum(upper)
	s.lower[arc], s.upper[arc] = lower, upper
	s.simplex.SetBounds(arc, lower, upper)
}

// SetSupply sets what a node gives, or minus what it takes, before the first Solve.
func (s *Solver) SetSupply(v int32, supply float64) {
	s.gauge.Datum(supply)
	s.simplex.SetSupply(v, supply)
}

// Open makes the arcs below an index present.
func (s *Solver) Open(end int32) {
	s.open = end
}

// Flow returns an arc's flow.
func (s *Solver) Flow(arc int32) float64 {
	return s.flow[arc]
}

// Cycle returns the arcs of an unlimited cycle of negative cost, once there is one.
func (s *Solver) Cycle() []int32 {
	return s.simplex.Cycle
}

func (s *Solver) setFlow(arc int32, flow float64) {
	if flow != s.flow[arc] {
		s.flow[arc] = flow
		s.gauge.Flow(flow)
		s.Note(arc)
		s.dirty.Note(arc / blockSize)
	}
}

// Cost returns the flow's cost, and the sum of the sizes of its terms.
func (s *Solver) Cost() (cost, size float64) {
	changed := s.dirty.Changes()
	for _, block := range changed {
		var sum costSum
		for arc := int(block) * blockSize; arc < min(int(block+1)*blockSize, len(s.flow)); arc++ {
			term := s.cost[arc] * s.flow[arc]
			sum = costSum{sum.cost + term, sum.size + math.Abs(term)}
		}
		s.sums[block] = sum
	}
	if len(changed) > 0 {
		s.total = costSum{}
		for _, sum := range s.sums {
			s.total = costSum{s.total.cost + sum.cost, s.total.size + sum.size}
		}
	}
	return s.total.cost, s.total.size
}

// Solve makes the flow optimal for the arcs that are present.
func (s *Solver) Solve(ctx context.Context) (netsimplex.Status, error) {
	if s.suitsCanceller() {
		if s.cancelCycles(ctx) == done {
			return netsimplex.Optimal, nil
		}
		s.setbacks++
	}
	work := s.simplex.Work
	if s.simplex.Open(s.open); !s.adopted && s.solved > 0 && s.simplex.IsCurrent() {
		s.solved = s.open
		return netsimplex.Optimal, nil
	}
	status, err := s.simplex.Solve(ctx)
	s.Work, s.coldWork = s.Work+s.simplex.Work-work, max(s.coldWork, s.simplex.Work-work)
	if err != nil || status != netsimplex.Optimal {
		s.solved = 0
		return status, err
	}
	for _, arc := range s.simplex.Changes() {
		s.setFlow(arc, s.simplex.Flow(arc))
	}
	start := s.solved
	if s.adopted {
		start = 0
	}
	for arc := start; arc < s.open; arc++ {
		s.setFlow(arc, s.simplex.Flow(arc))
	}
	s.solved, s.adopted = s.open, false
	return status, nil
}

// suitsCanceller reports whether few arcs have arrived, none of which must carry anything.
func (s *Solver) suitsCanceller() bool {
	const fewShare, fewAnyway, mostSetbacks = 32, 4, 4
	arrived := s.open - s.solved
	return s.whole != nil && s.solved > 0 && s.setbacks < mostSetbacks && s.canceller.isLocal() && arrived <= max(s.open/fewShare, fewAnyway) &&
		!slices.ContainsFunc(s.lower[s.solved:s.open], func(lower float64) bool { return lower > 0 })
}

// cancelCycles gives up once it has worked as hard as the hardest simplex solve.
func (s *Solver) cancelCycles(ctx context.Context) outcome {
	const leastBudget = 1 << 12
	if s.canceller == nil {
		s.canceller = newCanceller(s)
	}
	if !s.adopted {
		s.canceller.adopt()
		s.adopted = true
	}
	s.canceller.budget = s.Work + max(2*s.coldWork, leastBudget)
	for ; s.solved < s.open; s.solved++ {
		if s.canceller.admit(ctx, s.solved) == gaveUp {
			return gaveUp
		}
	}
	return done
}
