package tree

import (
	"cmp"
	"context"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/spanning"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/solvers/level"
)

// traceExistence finds the front of the measure, or of the mean, against existence. It also
// returns the last level's planner.
//
// It halves the range of levels again and again, and skips a range over which nothing improves. Within a
// range, the measure and so each edge's weight lie between those of its two ends. The edges that are in
// every best tree there are contracted, and those in none are dropped (Eppstein's offline method). So
// a level is solved on a graph that has little more than the edges that arrive near it.
func traceExistence(ctx context.Context, q *model.SpanningTree, options answer.Options) (*answer.Answer, *planner, error) {
	const edgeBytes = 200
	sweep, err := level.SweepOf(ctx, options.Memo, q.Existence, q.MinExistence)
	if err == nil {
		err = options.Memory.Charge(edgeBytes * int64(len(sweep.Arcs)))
	}
	if err != nil {
		return nil, nil, err
	}
	joined := newJoiner(&q.Graph)
	first := slices.IndexFunc(sweep.Steps, func(step level.Step) bool {
		for _, edge := range sweep.Arcs[step.Start:step.End] {
			joined.add(edge)
		}
		return joined.parts == 1
	})
	if first < 0 {
		return joined.refusal(), nil, nil
	}
	t := &tracer{SpanningTree: q, sweep: sweep, front: level.NewFront(options), best: math.Inf(-1)}
	t.hasGains = slices.ContainsFunc(q.Costs, func(cost fuzzy.Number) bool {
		return cost.Lo < cost.Left || cost.Left > 0 && !q.Shapes.Left.Bounded()
	})
	last, err := t.trace(ctx, first)
	result, err := t.front.Answer(err)
	return result, last, err
}

// tracer finds the points of the front in their order.
type tracer struct {
	*model.SpanningTree
	sweep   level.Sweep
	front   *level.Front
	best    float64 // the merit of the last point
	kruskal spanning.Kruskal
	// hasGains says that some cost may be negative.
	hasGains bool
}

// outcome is the best tree of one level.
type outcome struct {
	step    int
	reached float64 // its measure
	merit   float64 // that, or with no goal minus its mean
	point   answer.Point
	build   level.Build
}

func (t *tracer) trace(ctx context.Context, first int) (p *planner, err error) {
	whole := t.wholeGraph()
	for start := first; start < len(t.sweep.Steps) && err == nil; {
		last := t.endOfRun(start)
		p, err = t.traceRun(ctx, whole, start, last)
		start = last + 1
	}
	return p, err
}

// endOfRun returns the last of the levels from start on, of which none is worse than the one above. A level can
// be worse only if a built edge arrives, and takes the place of an edge whose cost is negative.
func (t *tracer) endOfRun(start int) int {
	last := len(t.sweep.Steps) - 1
	if !t.hasGains {
		return last
	}
	for step := start + 1; step <= last; step++ {
		arriving := t.sweep.Arcs[t.sweep.Steps[step].Start:t.sweep.Steps[step].End]
		if slices.ContainsFunc(arriving, func(edge int32) bool { return t.Built[edge] }) {
			return step - 1
		}
	}
	return last
}

func (t *tracer) traceRun(ctx context.Context, whole *minor, first, last int) (*planner, error) {
	top, p, err := t.solve(ctx, whole, first)
	if err == nil && t.improves(top) {
		err = t.add(top)
	}
	if err == nil && last > first {
		var bottom outcome
		if bottom, p, err = t.solve(ctx, whole, last); err == nil {
			err = t.between(ctx, whole, top, bottom)
		}
	}
	return p, err
}

// improves reports whether an outcome is better than the last point, by more than rounding.
func (t *tracer) improves(o outcome) bool {
	margin := 0.0
	if t.Goal != nil {
		margin = level.Resolution / 2
	}
	return math.IsInf(t.best, -1) || o.merit > t.best+margin && !approx.Equal(o.merit, t.best)
}

// between adds the points after one level, up to and with another.
func (t *tracer) between(ctx context.Context, g *minor, top, bottom outcome) error {
	switch {
	case !t.improves(bottom):
		return nil
	case bottom.step == top.step+1:
		return t.add(bottom)
	}
	g, err := t.reduce(ctx, g, top, bottom)
	if err != nil {
		return err
	}
	middle, _, err := t.solve(ctx, g, (top.step+bottom.step)/2)
	if err == nil {
		err = t.between(ctx, g, top, middle)
	}
	if err != nil {
		return err
	}
	return t.between(ctx, g, middle, bottom)
}

func (t *tracer) add(o outcome) error {
	t.best = o.merit
	return t.front.Add(o.point, o.build)
}

func (t *tracer) solve(ctx context.Context, g *minor, step int) (outcome, *planner, error) {
	p := t.plannerAt(g, t.sweep.Steps[step].End)
	found, err := p.search(ctx)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return outcome{}, nil, err
	}
	o := outcome{step: step, reached: found.Reached, merit: found.Reached}
	o.point = p.rate(found.Solution).At("existence", t.sweep.Steps[step].Level)
	if t.Goal == nil {
		o.merit = -o.point.Measures.Get("mean")
	}
	chosen := g.fixed.with(t.SpanningTree, p.places(found.Solution))
	o.build = func(point answer.Point) (answer.Solution, error) {
		return costedTree(t.SpanningTree, point, chosen.positions(len(t.Costs))), nil
	}
	return o, p, nil
}
