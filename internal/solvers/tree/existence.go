package tree

import (
	"context"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/solvers/level"
)

// traceExistence finds the front of the measure, or of the mean, against existence. It also
// returns the last level's planner.
//
// An edge that is in no tree of least mean at one level is in none further down, so with no
// goal each level looks only at the last tree and at the edges that arrive.
func traceExistence(ctx context.Context, q *model.SpanningTree, options answer.Options) (_ *answer.Answer, p *planner, err error) {
	sweep, err := level.SweepOf(ctx, options.Memo, q.Existence, q.MinExistence)
	if err != nil {
		return nil, nil, err
	}
	joined, front := newJoiner(&q.Graph), level.NewFront(options)
	present, best := make([]bool, len(q.Costs)), math.Inf(-1)
	err = sweep.Run(ctx, func(step level.Step) error {
		for _, edge := range sweep.Arcs[step.Start:step.End] {
			joined.add(edge)
			present[edge] = true
		}
		if joined.parts > 1 {
			return nil
		}
		c := newChoice(&q.Edges, func(edge int) bool { return present[edge] })
		p = newPlanner(q, c, sides(q, c))
		found, err := p.search(ctx)
		if err != nil {
			return err
		}
		point := p.rate(found.Solution).At("existence", step.Level)
		merit, margin := found.Reached, level.Resolution/2
		if q.Goal == nil {
			merit, margin = -point.Measures.Get("mean"), 0
			p.keepOnly(found.Solution, present)
		}
		if merit <= best+margin || approx.Equal(merit, best) {
			return nil
		}
		best = merit
		if err := front.Add(point, p.builder(func() []int32 { return found.Solution })); err != nil || q.Goal == nil || merit < 1 {
			return err
		}
		return level.ErrDone
	})
	if err == nil && front.Len() == 0 {
		return joined.refusal(), nil, nil
	}
	result, err := front.Answer(err)
	return result, p, err
}

func (p *planner) keepOnly(tree []int32, present []bool) {
	for _, edge := range p.ids {
		present[edge] = false
	}
	for _, edge := range tree {
		present[p.ids[edge]] = true
	}
}
