package path

import (
	"context"
	"errors"
	"fmt"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/dijkstra"
	"alphacut/internal/crisp/graph/pareto"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// doubtUnit is the unit in which doubt, −ln(existence), is counted. Whole units
// add exactly, so paths over equally sure arcs tie exactly, in any order.
const doubtUnit = 1.0 / (1 << 42)

// products is a label search whose first criterion is doubt, so that whole paths arrive by
// falling existence.
type products struct {
	*network
	search   *pareto.Search
	maxDoubt float64

	// pending is the best whole path at the present existence. A path that ties
	// with it in existence may still replace it.
	pending      []int32
	pendingDoubt float64
}

func (n *network) newProducts(ctx context.Context, memory schema.Meter, criteria ...[]float64) (p *products, err error) {
	p = &products{network: n, maxDoubt: math.MaxFloat64}
	if n.MinExistence > 0 {
		p.maxDoubt = (approx.Tolerance - math.Log(n.MinExistence)) / doubtUnit
	}
	doubts := n.column(ctx, func(arc int32) float64 { return math.Round(-math.Log(n.Existence[arc]) / doubtUnit) })
	p.search, err = pareto.NewSearch(ctx, n.backward, append([][]float64{doubts}, criteria...), n.Source, n.Target, memory.Charge)
	return p, err
}

// run hands each whole path that is of use to arrive, and calls publish once the pending one
// can no longer be replaced.
func (p *products) run(ctx context.Context, ofUse func(*pareto.Label) bool, arrive func(*pareto.Label) bool, publish func(existence float64) error) error {
	var l pareto.Label
	for {
		more := p.search.Next(&l) && l.Bound[0] <= p.maxDoubt
		if p.pending != nil && (!more || (l.Bound[0]-p.pendingDoubt)*doubtUnit > approx.Tolerance) {
			existence := 1.0
			for _, arc := range p.pending {
				existence *= p.Existence[p.requested[arc]]
			}
			if err := publish(approx.Tidy(existence)); err != nil {
				return err
			}
			p.pending = nil
		}
		switch {
		case !more:
			return nil
		case !ofUse(&l):
		case l.Node != p.Target:
			if err := p.search.Extend(ctx, &l, ofUse); err != nil {
				return curtailed(err, `raise min_existence, tighten the goal, or use the existence_rule "min"`)
			}
		case arrive(&l):
			if p.pending == nil {
				p.pendingDoubt = l.Bound[0]
			}
			p.pending = p.search.Path(&l)
		}
	}
}

func curtailed(err error, remedy string) error {
	if errors.Is(err, pareto.ErrTooMany) {
		return &level.Curtailed{Reason: fmt.Sprintf("the search reached its limit of %d partial paths; %s", pareto.MaxLabels, remedy)}
	}
	return err
}

// traceMeanProducts finds the front of mean length against the product of existences.
func (n *network) traceMeanProducts(ctx context.Context, front *level.Front, memory schema.Meter) error {
	p, err := n.newProducts(ctx, memory, n.forward.A)
	if err != nil {
		return err
	}
	best := math.Inf(1)
	return p.run(ctx,
		func(l *pareto.Label) bool { return !approx.AtMost(best, l.Bound[1]) },
		func(l *pareto.Label) bool { best = l.Bound[1]; return true },
		func(existence float64) error {
			return front.Add(answer.NewPoint("mean", best).At("existence", existence), n.builder(&n.Roads, p.pending))
		})
}

// traceProducts finds the front of the measure against the product of existences. Each whole
// path must beat the last one's measure. A label is dropped if it cannot, or if an earlier
// one at its node has as low a cut end at every level that still matters.
func (n *network) traceProducts(ctx context.Context, front *level.Front, memory schema.Meter) error {
	whole := newAStar(n)
	whole.open = n.arcs()
	top, err := whole.best(ctx, level.Infeasible[[]int32](1))
	if err != nil || !top.Found() {
		return err
	}
	if n.Goal.IsHard() {
		top.Reached = 1 // a crisp path that just meets the goal shows at no other level
	}
	s := &ends{low: n.judge.Slope(0), high: n.judge.Slope(above(top.Reached)), limit: math.Inf(1), published: level.None, heuristic: dijkstra.NewSearch(n.backward)}
	if s.products, err = n.newProducts(ctx, memory, s.criteria(n)...); err != nil {
		return err
	}
	s.aim(0)
	s.limit = math.Inf(1)
	err = s.run(ctx, func(l *pareto.Label) bool { return s.ofUse(ctx, l) }, s.arrive, func(existence float64) error {
		s.published = s.reached
		s.aim(above(s.reached))
		if err := n.add(front, level.Feasible(s.pending, s.reached), existence); err != nil || s.reached <= top.Reached-level.Resolution {
			return err
		}
		return level.ErrDone
	})
	if errors.Is(err, level.ErrDone) {
		return nil
	}
	return err
}

// ends is the state of traceProducts. The second criterion is the cut end at the highest slope
// that any path reaches, or the spread if that slope is infinite. The third is the cut end at
// the lowest slope. The cut end at any slope between is a blend of the two.
type ends struct {
	*products
	low, high          float64
	reached, published float64 // the measures of the pending path and of the last point

	// A label must be able to end with a cut end of at most limit, at slope.
	slope, limit  float64
	second, third float64 // the weights of the criteria in that cut end

	heuristic  *dijkstra.Search // to the target, at a slope that is no higher
	guideSlope float64
	looks      int // since the heuristic was made
}

func (s *ends) criteria(n *network) [][]float64 {
	if math.IsInf(s.low, 0) { // then no arc has a spread on that side
		s.low, s.high = 0, 0
	}
	high, low := make([]float64, n.arcs()), make([]float64, n.arcs())
	for arc := range high {
		l := dijkstra.Link{A: n.forward.A[arc], B: n.forward.B[arc]}
		if high[arc], low[arc] = l.Weight(s.high), l.Weight(s.low); math.IsInf(s.high, 1) {
			high[arc] = l.B
		}
	}
	s.guideSlope, s.looks = math.Inf(-1), math.MaxInt/2
	return [][]float64{high, low}
}

// aim makes a level the one that labels must be able to reach.
func (s *ends) aim(h float64) {
	s.slope, s.limit = min(max(s.judge.Slope(h), s.low), s.high), s.allowance(h)
	switch {
	case math.IsInf(s.high, 1):
		s.second, s.third = s.slope-s.low, 1
	case s.high > s.low:
		s.second = (s.slope - s.low) / (s.high - s.low)
		s.third = 1 - s.second
	default:
		s.second, s.third = 0, 1
	}
}

// end returns the cut end of a label's own path, at the present slope.
func (s *ends) end(l *pareto.Label) float64 {
	remaining := &s.search.Remaining[l.Node]
	return fuzzy.Shift(s.third*(l.Bound[2]-remaining[2]), max(0, l.Bound[1]-remaining[1]*(1+approx.Noise)), s.second)
}

func (s *ends) ofUse(ctx context.Context, l *pareto.Label) bool {
	const looksPerNode = 8 // between renewals of the heuristic
	if s.looks++; s.slope > s.guideSlope && s.looks > looksPerNode*s.Nodes.Len() {
		s.guideSlope, s.looks = s.slope, 0
		s.heuristic.Start(dijkstra.Query{Sources: s.target, Target: dijkstra.Nowhere, Slope: s.slope, Open: s.arcs(), Limit: math.Inf(1)})
		if _, err := s.heuristic.Run(ctx); err != nil {
			clear(s.heuristic.Distance) // which is a bound too, until the search sees that time is up
		}
	}
	return s.end(l)+s.heuristic.Distance[l.Node] <= s.limit && (math.IsInf(s.high, 1) || !s.search.Front(l.Node).CoversBlend(&l.Bound, s.second))
}

// arrive takes a whole path. It has passed the limit, so if it only equals the
// pending path's measure, it does so with a lower cut end.
func (s *ends) arrive(l *pareto.Label) bool {
	h := s.finding(s.search.Path(l)).Reached
	if s.pending != nil && h < s.reached || s.published != level.None && h < s.published+level.Resolution/2 {
		return false
	}
	s.reached = h
	if s.aim(h); h == 0 || h == 1 {
		s.limit = s.end(l)
	}
	return true
}
