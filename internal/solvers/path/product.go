package path

import (
	"context"
	"fmt"
	"math"
	"slices"

	"alphacut/internal/crisp/graph/dijkstra"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
	"alphacut/internal/solvers/level"
)

// MaxLabels is the most partial paths that the product rule keeps.
const MaxLabels = 5_000_000

// doubtUnit is the unit in which doubt, −ln(existence), is counted. Whole units
// add exactly, so paths over equally sure arcs tie exactly, in any order.
const doubtUnit = 1.0 / (1 << 42)

// labelProducts finds the front when existences multiply along a path.
//
// It extends partial paths (labels) in the order of the greatest existence that
// they can end with, so whole paths arrive by falling existence, and each must
// beat the last one's measure. A label is dropped if it cannot, or if an earlier
// label at its node has as low a cut end at every level that still matters.
func labelProducts(ctx context.Context, n *network, front *level.Front, memory input.Meter) error {
	whole := newGuided(n)
	whole.open = n.arcs()
	top, err := whole.best(ctx, level.Infeasible[[]int32](1))
	if err != nil || !top.Found() {
		return err
	}
	if n.Goal.IsHard() {
		top.Reached = 1 // a crisp path that just meets the goal shows at no other level
	}
	s, err := newLabelling(ctx, n, top.Reached, memory)
	if err != nil {
		return err
	}
	for s.queue.len() > 0 {
		id := s.queue.pop()
		if s.pending.Found() && !s.tiesWithPending(id) {
			if err := s.publish(front); err != nil || s.published.Reached > top.Reached-level.Resolution {
				return err
			}
		}
		if err := s.visit(ctx, id); err != nil {
			return err
		}
	}
	if s.pending.Found() {
		return s.publish(front)
	}
	return nil
}

// labelling is the state of labelProducts.
type labelling struct {
	*network
	memory    input.Meter
	doubts    []float64 // of each arc
	doubtLeft []float64 // the least from each node to the target
	maxDoubt  float64
	queue     labelQueue
	settled   [][]span // at each node, of the labels that no other dominates
	visits    int

	// pending is the best whole path at the present existence. A path that ties
	// with it in existence may still replace it.
	pending, published level.Finding[[]int32]
	pendingDoubt       float64

	// A label must be able to end with a cut end of at most limit, at slope.
	// Slopes above topSlope are out of every path's reach.
	slope, limit, topSlope float64
	guide                  *dijkstra.Search
	guideSlope             float64
	guideVisits            int
}

func newLabelling(ctx context.Context, n *network, top float64, memory input.Meter) (*labelling, error) {
	s := &labelling{
		network: n, memory: memory, doubts: make([]float64, n.arcs()), maxDoubt: math.Inf(1),
		settled: make([][]span, n.Nodes.Len()), pending: level.Infeasible[[]int32](1), published: level.Infeasible[[]int32](1),
		slope: n.judge.Slope(0), limit: math.Inf(1), topSlope: n.judge.Slope(above(top)), guide: dijkstra.NewSearch(n.backward),
	}
	if n.MinExistence > 0 {
		s.maxDoubt = (fuzzy.Tolerance - math.Log(n.MinExistence)) / doubtUnit
	}
	err := interrupt.Each(ctx, 0, n.arcs(), func(arc int32) { s.doubts[arc] = math.Round(-math.Log(n.Existence[n.requested(arc)]) / doubtUnit) })
	if err != nil {
		return nil, err
	}
	doubtful, err := dijkstra.NewGraph(ctx, n.Nodes.Len(), n.forward.To, n.forward.From, s.doubts, s.doubts)
	if err != nil {
		return nil, err
	}
	surest := dijkstra.NewSearch(doubtful)
	surest.Start(dijkstra.Query{Sources: n.target, Target: dijkstra.Nowhere, Open: n.arcs(), Limit: s.maxDoubt})
	if _, err := surest.Run(ctx); err != nil {
		return nil, err
	}
	s.doubtLeft = surest.Distance
	if err := s.renewGuide(ctx); err != nil {
		return nil, err
	}
	return s, s.offer(label{node: n.Source, parent: -1}, 0)
}

func (s *labelling) renewGuide(ctx context.Context) error {
	s.guideSlope, s.guideVisits = s.slope, s.visits
	s.guide.Start(dijkstra.Query{Sources: s.target, Target: dijkstra.Nowhere, Slope: s.slope, Open: s.arcs(), Limit: math.Inf(1)})
	_, err := s.guide.Run(ctx)
	return err
}

func (s *labelling) tiesWithPending(id int32) bool {
	return (s.queue.labels[id].doubt-s.pendingDoubt)*doubtUnit <= fuzzy.Tolerance
}

func (s *labelling) publish(front *level.Front) error {
	existence := 1.0
	for _, arc := range s.pending.Solution {
		existence *= s.Existence[s.requested(arc)]
	}
	s.published, s.pending = s.pending, level.Infeasible[[]int32](1)
	h := above(s.published.Reached)
	s.slope, s.limit = s.judge.Slope(h), s.allowance(h)
	return s.add(front, s.published, fuzzy.Tidy(existence))
}

// promise returns the lowest cut end that a label can end with.
func (s *labelling) promise(l *label) float64 {
	return l.end(s.slope) + s.guide.Distance[l.node]
}

// worthwhile reports whether a label can still lead to a point of the front.
func (s *labelling) worthwhile(l *label) bool {
	if s.promise(l) > s.limit {
		return false
	}
	return !slices.ContainsFunc(s.settled[l.node], func(old span) bool { return old.covers(l.span, s.slope, s.topSlope) })
}

// offer queues a label, whose path so far has the given doubt.
func (s *labelling) offer(l label, doubt float64) error {
	const batch, labelBytes = 1 << 12, 160 // with the slack of growing lists
	if l.doubt = doubt + s.doubtLeft[l.node]; l.doubt > min(s.maxDoubt, math.MaxFloat64) || !s.worthwhile(&l) {
		return nil
	}
	s.queue.push(l, s.promise(&l))
	switch count := len(s.queue.labels); {
	case count > MaxLabels:
		return &level.Curtailed{Reason: fmt.Sprintf("the product rule reached its limit of %d partial paths; "+
			`raise min_existence, tighten the goal, or use the existence_rule "min"`, MaxLabels)}
	case count%batch == 0:
		return s.memory.Charge(batch * labelBytes)
	}
	return nil
}

// visit settles a label, and extends it along each arc.
func (s *labelling) visit(ctx context.Context, id int32) error {
	if s.visits++; s.slope > s.guideSlope && s.visits-s.guideVisits > s.Nodes.Len()/2 {
		if err := s.renewGuide(ctx); err != nil {
			return err
		}
	}
	l := s.queue.labels[id]
	if !s.worthwhile(&l) {
		return ctx.Err()
	}
	if l.node == s.Target {
		s.arrive(id)
		return nil
	}
	covered := func(old span) bool { return l.covers(old, s.slope, s.topSlope) }
	s.settled[l.node] = append(slices.DeleteFunc(s.settled[l.node], covered), l.span)
	for _, link := range s.forward.Links(l.node) {
		next := label{span: span{l.core + link.A, l.spread + link.B}, node: link.Head, arc: link.Arc, parent: id}
		if err := s.offer(next, l.doubt-s.doubtLeft[l.node]+s.doubts[link.Arc]); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// arrive takes a whole path. It has passed the limit, so if it only equals the
// pending path's measure, it does so with a lower cut end.
func (s *labelling) arrive(id int32) {
	l := &s.queue.labels[id]
	h := s.judge.OfSide(l.core, l.spread, s.Goal)
	if h < s.pending.Reached || s.published.Found() && h < s.published.Reached+level.Resolution/2 {
		return
	}
	if !s.pending.Found() {
		s.pendingDoubt = l.doubt
	}
	s.pending, s.slope = level.Feasible(s.queue.path(id), h), s.judge.Slope(h)
	if s.limit = s.allowance(h); h == 0 || h == 1 {
		s.limit = l.end(s.slope)
	}
}
