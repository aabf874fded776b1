package path

import (
	"cmp"
	"context"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/pareto"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/solvers/level"
)

// Pareto solves the pareto-path model. One length is below another at every level just if
// its four corners are, so this is a shortest-path problem with four criteria.
func Pareto(ctx context.Context, q *model.ParetoPath, options answer.Options) (*answer.Answer, error) {
	m, err := mapOf(ctx, &q.Roads, view{measure: fuzzy.Possibility}, options.Memo)
	if err != nil {
		return nil, err
	}
	c := &corners{ParetoPath: q, roadMap: m, left: q.Shapes.Left.Reach(q.Level), right: q.Shapes.Right.Reach(q.Level)}
	routes, err := c.search(ctx, options)
	if err == nil && len(routes) == 0 {
		return noPath(&q.Roads), nil
	}
	if err != nil && !level.Interrupted(err) {
		return nil, err
	}
	front := level.NewFront(options)
	for _, r := range c.ranked(routes) {
		point := answer.NewPoint("low", r.corners[low]).And("core_low", r.corners[coreLow]).And("core_high", r.corners[coreHigh]).And("high", r.corners[high])
		if q.Optimism != nil {
			point = point.And("score", c.score(r.corners))
		}
		if err := front.Add(point, m.builder(&q.Roads, r.arcs)); err != nil {
			return nil, err
		}
	}
	return front.Answer(err)
}

// The corners, in the order by which an answer is sorted.
const (
	coreLow = iota
	coreHigh
	high
	low
)

type corners struct {
	*model.ParetoPath
	*roadMap
	left, right float64 // the reaches at the level
}

type route struct {
	arcs    []int32
	corners pareto.Vector
}

func (c *corners) of(position int32) pareto.Vector {
	n := c.Lengths[position]
	cut := n.Widen(c.left, c.right)
	return pareto.Vector{coreLow: n.Lo, coreHigh: n.Hi, high: cut.High, low: max(cut.Low, 0)}
}

func (c *corners) score(v pareto.Vector) float64 {
	return *c.Optimism*v[low] + (1-*c.Optimism)*v[high]
}

// criteria returns the corners that do not follow from the others: a triangle has three, and
// a symmetric one two.
func (c *corners) criteria(ctx context.Context) (columns [][]float64) {
	var all [4][]float64
	for k := range all {
		all[k] = c.column(ctx, func(position int32) float64 { return c.of(position)[k] })
	}
	midway := func(column []float64) bool {
		for arc, x := range column {
			if !approx.Within(2*x, all[low][arc]+all[high][arc], approx.Noise) {
				return false
			}
		}
		return true
	}
	for k, column := range all {
		repeats := slices.ContainsFunc(columns, func(other []float64) bool { return slices.Equal(other, column) })
		if !repeats && (k >= high || !midway(column)) {
			columns = append(columns, column)
		}
	}
	return columns
}

// labelsBeforeMerging is how long a search with a slack stays exact, so that its routes are among
// those of the exact answer.
const labelsBeforeMerging = 100_000

// search returns routes among which are all that belong to the answer.
func (c *corners) search(ctx context.Context, options answer.Options) (routes []route, err error) {
	const routeBytes = 64
	if c.Optimism != nil {
		return c.bestByScore(ctx)
	}
	columns, slack := c.criteria(ctx), 0.0
	if c.Slack != nil {
		slack = *c.Slack
	}
	search, err := pareto.NewSearch(ctx, c.backward, columns, c.Source, c.Target, options.Memory.Charge)
	if err != nil {
		return nil, err
	}
	arrived := search.Front(c.Target)
	ofUse := func(l *pareto.Label) bool {
		eased := pareto.Vector{0, l.Bound[1] * (1 + slack), l.Bound[2] * (1 + slack), l.Bound[3] * (1 + slack)}
		return !arrived.Covers(&eased)
	}
	keep := func(arcs []int32) error {
		routes = append(routes, c.routeOf(arcs))
		return cmp.Or(options.Memory.Charge(routeBytes+8*int64(len(arcs))), ctx.Err())
	}
	for l := new(pareto.Label); err == nil && search.Next(l); {
		switch {
		case slack > 0 && search.Settled() >= labelsBeforeMerging:
			routes = nil
			err = search.Thin(ctx, c.Source, c.Target, slack, func(arcs []int32) error { return keep(c.withoutCycles(arcs)) })
		case !ofUse(l):
		case l.Node != c.Target:
			err = search.Extend(ctx, l, ofUse)
		default:
			arrived.Add(&l.Bound)
			err = keep(search.Path(l))
		}
	}
	return routes, curtailed(err, `give a wider "slack", a higher "level" or an "optimism"`)
}

// bestByScore returns the route with the least score, if there is one. The corners break ties, in their order.
func (c *corners) bestByScore(ctx context.Context) ([]route, error) {
	columns := [][]float64{c.column(ctx, func(position int32) float64 { return c.score(c.of(position)) })}
	for _, k := range []int{coreLow, coreHigh, high} {
		if k == high && *c.Optimism == 0 { // The score is that corner, and otherwise it fixes the fourth.
			k = low
		}
		columns = append(columns, c.column(ctx, func(position int32) float64 { return c.of(position)[k] }))
	}
	arcs, found, err := c.forward.Lexicographic(ctx, columns, c.Source, c.Target)
	if !found {
		return nil, err
	}
	return []route{c.routeOf(arcs)}, nil
}

func (c *corners) withoutCycles(arcs []int32) (simple []int32) {
	leaving := map[int32]int{} // by node: the last arc that does
	for k, arc := range arcs {
		leaving[c.forward.From[arc]] = k
	}
	for k := 0; k < len(arcs); k++ {
		k = leaving[c.forward.From[arcs[k]]]
		simple = append(simple, arcs[k])
	}
	return simple
}

func (c *corners) routeOf(arcs []int32) route {
	r := route{arcs: arcs}
	for _, arc := range arcs {
		for k, x := range c.of(c.requested[arc]) {
			r.corners[k] += x
		}
	}
	return r
}

// ranked sorts the routes, and leaves out those that only rounding, or the order among ties,
// has let through.
func (c *corners) ranked(routes []route) []route {
	slices.SortStableFunc(routes, func(a, b route) int {
		for k, x := range a.corners {
			if !approx.Equal(x, b.corners[k]) {
				return cmp.Compare(x, b.corners[k])
			}
		}
		return 0
	})
	seen := pareto.Front{Criteria: len(pareto.Vector{})}
	routes = slices.DeleteFunc(routes, func(r route) bool {
		eased := r.corners
		for k := range eased {
			eased[k] *= 1 + approx.Tolerance
		}
		covered := seen.Covers(&eased)
		if !covered {
			seen.Add(&r.corners)
		}
		return covered
	})
	return routes
}
