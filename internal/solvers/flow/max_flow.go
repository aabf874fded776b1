package flow

import (
	"context"
	"slices"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/maxflow"
	"alphacut/internal/model"
	"alphacut/internal/solvers/level"
)

// Maximum solves the max-flow model. One residual network serves all the levels.
func Maximum(ctx context.Context, q *model.MaxFlow, options model.Options) (*model.Answer, error) {
	r := newRanked(&q.Network, options.Detail, 1)
	if answer := r.absentBound(); answer != nil {
		return answer, nil
	}
	pair, front := maxflow.NewPair(q.Nodes.Len(), r.from, r.to, q.Source, q.Target), level.NewFront(options)
	add := func(step level.Step, value float64) error {
		return front.Add(model.Rate("value", value).At("existence", step.Level), func(point model.Point) model.Solution {
			solution := r.solution(point)
			solution.Cut = r.bottleneck(q.Source, step.End)
			return solution
		})
	}
	var idle *level.Step // the first level with a flow, while its value is 0
	best := 0.0
	err := r.sweep.Run(ctx, func(step level.Step) error {
		for rank := step.Start; rank < step.End; rank++ {
			pair.SetBounds(rank, r.pipes[rank].Lower, r.pipes[rank].Capacity)
		}
		if step.End < r.required {
			return nil
		}
		switch feasible, err := pair.Maximise(ctx); {
		case err != nil || !feasible:
			return unlimitedPath(&q.Graph, step.Level, err)
		case improves(best, pair.Value):
			best = pair.Value
			r.keep(pair)
			return add(step, best)
		case idle == nil && best == 0:
			idle = new(step)
			r.keep(pair)
		}
		return nil
	})
	switch {
	case err != nil || front.Len() > 0:
	case idle != nil:
		err = add(*idle, 0)
	default:
		return r.shortage(pair.Network, nil), nil
	}
	return front.Answer(err)
}

// bottleneck returns the arcs that leave what the source can still reach, with
// the kept flow, among the arcs below a rank.
func (r *ranked) bottleneck(source, open int32) []int32 {
	var tails, heads []int32
	for rank, pipe := range r.pipes[:open] {
		u, v, flow := r.from[rank], r.to[rank], r.kept[rank]
		if flow < pipe.Capacity {
			tails, heads = append(tails, u), append(heads, v)
		}
		if flow > pipe.Lower {
			tails, heads = append(tails, v), append(heads, u)
		}
	}
	reach := graph.NewReach(graph.NewStar(r.Nodes.Len(), tails), tails, heads, source)
	reach.Open(int32(len(tails)))
	cut := []int32{}
	for rank, arc := range r.sweep.Arcs[:open] {
		if reach.Has(r.from[rank]) && !reach.Has(r.to[rank]) {
			cut = append(cut, arc)
		}
	}
	slices.Sort(cut)
	return cut
}
