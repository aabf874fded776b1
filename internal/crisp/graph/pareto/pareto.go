package pareto

import (
	"context"
	"errors"
	"math"
	"slices"

	"alphacut/internal/crisp/graph/dijkstra"
	"alphacut/internal/crisp/interrupt"
)

// MaxLabels is the most partial paths that a search settles.
const MaxLabels = 20_000_000

// ErrTooMany means that the search has reached MaxLabels.
var ErrTooMany = errors.New("too many labels")

// Vector holds the criteria. Those that are not used are 0.
type Vector [4]float64

// Label is a path from the source.
type Label struct {
	// Bound is its cost, plus the least that the way on to the target adds in each criterion.
	Bound             Vector
	Node, arc, parent int32
}

type link struct {
	reduced   Vector // its cost, less the fall of the bounds along it
	head, arc int32
}

// Search holds the labels that wait, and a trail of those that have been extended.
type Search struct {
	// Remaining is the least cost from each node to the target, in each criterion.
	Remaining []Vector

	first  []int32
	links  []link
	fronts []Front
	queue  queue
	trail  [][]step // in blocks, which never move
	count  int32
	charge func(bytes int64) error
	paid   int64
	kept   int64 // entries of the fronts
}

type step struct {
	arc, parent int32
}

const block = 1 << 12

// NewSearch starts a search. The graph is reversed, and its own weights do not matter. Each
// column holds one criterion's costs, by arc; none is negative.
func NewSearch(ctx context.Context, reversed *dijkstra.Graph, columns [][]float64, source, target int32, charge func(bytes int64) error) (*Search, error) {
	const nodeBytes, arcBytes = 96, 72
	nodes, arcs := len(reversed.Star.First)-1, int32(len(reversed.From))
	if err := charge(nodeBytes*int64(nodes) + arcBytes*int64(arcs)); err != nil {
		return nil, err
	}
	s := &Search{Remaining: make([]Vector, nodes), fronts: slices.Repeat([]Front{{Criteria: len(columns)}}, nodes), charge: charge}
	for c, costs := range columns {
		distances, err := reversed.DistancesBy(ctx, costs, target)
		if err != nil {
			return nil, err
		}
		for v, distance := range distances {
			s.Remaining[v][c] = distance
		}
	}
	s.first, s.links = make([]int32, nodes+2), make([]link, arcs)
	useful := func(arc int32) bool { return !math.IsInf(s.Remaining[reversed.From[arc]][0], 1) }
	err := interrupt.Each(ctx, 0, arcs, func(arc int32) {
		if useful(arc) {
			s.first[reversed.To[arc]+2]++
		}
	})
	if err != nil {
		return nil, err
	}
	for v := range nodes {
		s.first[v+2] += s.first[v+1]
	}
	err = interrupt.Each(ctx, 0, arcs, func(arc int32) {
		if tail, head := reversed.To[arc], reversed.From[arc]; useful(arc) {
			l := link{head: head, arc: arc}
			for c, costs := range columns {
				l.reduced[c] = max(0, costs[arc]+s.Remaining[head][c]-s.Remaining[tail][c])
			}
			s.links[s.first[tail+1]] = l
			s.first[tail+1]++
		}
	})
	if !math.IsInf(s.Remaining[source][0], 1) {
		s.queue.push(&Label{s.Remaining[source], source, -1, -1})
	}
	return s, err
}

// Next takes out the next label that no earlier one dominates, and reports whether there is one.
func (s *Search) Next(l *Label) bool {
	for s.queue.pop(l) {
		if !s.fronts[l.Node].Covers(&l.Bound) {
			return true
		}
	}
	return false
}

// Front returns the labels that have been extended from a node.
func (s *Search) Front(v int32) *Front {
	return &s.fronts[v]
}

// Extend settles a label, and queues those of its successors that are of use.
func (s *Search) Extend(ctx context.Context, l *Label, ofUse func(*Label) bool) error {
	parent, err := s.settle(ctx, l, &l.Bound)
	if err != nil {
		return err
	}
	next := &s.queue.scratch
	next.parent = parent
	for k := s.first[l.Node]; k < s.first[l.Node+1]; k++ {
		link := &s.links[k]
		next.Node, next.arc = link.head, link.arc
		next.Bound = Vector{l.Bound[0] + link.reduced[0], l.Bound[1] + link.reduced[1], l.Bound[2] + link.reduced[2], l.Bound[3] + link.reduced[3]}
		if !s.fronts[link.head].Covers(&next.Bound) && ofUse(next) {
			s.queue.push(next)
		}
	}
	return nil
}

// settle puts a label on the trail, and a bound on its node's front. It returns the place on the trail.
func (s *Search) settle(ctx context.Context, l *Label, bound *Vector) (int32, error) {
	if s.count%block == 0 {
		if err := s.grow(ctx); err != nil {
			return 0, err
		}
	}
	s.kept += int64(s.fronts[l.Node].Add(bound))
	last := &s.trail[len(s.trail)-1]
	*last = append(*last, step{l.arc, l.parent})
	s.count++
	return s.count - 1, nil
}

// Settled returns how many labels have been extended.
func (s *Search) Settled() int {
	return int(s.count)
}

func (s *Search) grow(ctx context.Context) error {
	const stepBytes, keptBytes, waitingBytes = 8, 48, 96 // the last two with the slack of growing lists
	if s.count >= MaxLabels {
		return ErrTooMany
	}
	s.trail = append(s.trail, make([]step, 0, min(block, len(s.links)+1)))
	if used := stepBytes*int64(s.count) + keptBytes*s.kept + waitingBytes*int64(s.queue.room()); used > s.paid {
		if err := s.charge(used - s.paid); err != nil {
			return err
		}
		s.paid = used
	}
	return ctx.Err()
}

// Path returns a label's arcs in travel order.
func (s *Search) Path(l *Label) []int32 {
	arcs := []int32{}
	for at := (step{l.arc, l.parent}); at.parent >= 0; at = s.trail[at.parent/block][at.parent%block] {
		arcs = append(arcs, at.arc)
	}
	slices.Reverse(arcs)
	return arcs
}
