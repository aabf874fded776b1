package flow

import (
	"context"
	"slices"
	"time"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/solvers/level"
)

// Maximum solves the max-flow model.
func Maximum(ctx context.Context, q *model.MaxFlow, options answer.Options) (*answer.Answer, error) {
	r, err := rankedOf(ctx, &q.Network, nil, unitsOf(&q.Network, nil), options)
	if err != nil {
		return nil, err
	}
	if result := r.absentBound(nil); result != nil {
		return result, nil
	}
	t, front := newGreatest(r, q), level.NewFront(options)
	err = r.sweep.Trace(ctx, t, front, r.monotone)
	switch {
	case err != nil || front.Len() > 0:
	case t.idle != nil:
		err = t.add(front, *t.idle)
	default:
		return r.shortage(t.pair.Network, nil), nil
	}
	return front.Answer(err)
}

// greatest traces the front with one residual network for all its levels.
type greatest struct {
	record
	request *model.MaxFlow
	pair    *maxflow.Pair // made by the first visit
	best    float64
	idle    *level.Step // the first level with a flow, while its value is 0
}

func newGreatest(r *ranked, q *model.MaxFlow) *greatest {
	return &greatest{record: r.newRecord(), request: q}
}

func (t *greatest) Fork() level.Tracer {
	return newGreatest(t.ranked, t.request)
}

func (t *greatest) Visit(ctx context.Context, step level.Step, front *level.Front) (err error) {
	if t.pair == nil {
		if t.pair, err = maxflow.NewPair(ctx, t.Nodes.Len(), t.from, t.to, t.request.Source, t.request.Target); err != nil {
			return err
		}
	}
	if err := t.open(ctx, step.Start, step.End, t.pair.SetBounds); err != nil || step.End < t.required {
		return err
	}
	switch feasible, err := t.pair.Maximise(ctx); {
	case err != nil || !feasible:
		return unlimitedPath(&t.Graph, fromExistence(step.Level), err)
	case improves(t.best, t.pair.Value):
		t.best = t.pair.Value
		t.keep(t.pair)
		return t.add(front, step)
	case t.idle == nil && t.best == 0:
		t.idle = new(step)
		t.keep(t.pair)
	}
	return nil
}

func (t *greatest) Effort() time.Duration {
	const perSlot = 5 * time.Nanosecond
	return time.Duration(t.pair.Work) * perSlot
}

func (t *greatest) add(front *level.Front, step level.Step) error {
	return front.Add(answer.NewPoint("value", t.units.amount(t.best)).At("existence", step.Level), func(point answer.Point) (answer.Solution, error) {
		cut := append([]int32{}, t.bottleneck(t.request.Source, step.End)...) // An empty cut is listed too.
		return model.CutFlow{Flow: t.solution(point), Cut: cut, CutIDs: t.OwnIDs.PickOwn(cut), Request: t.request}, nil
	})
}

// bottleneck returns the arcs that leave what the source can still reach, with
// the kept flow, among the arcs below a rank.
func (r record) bottleneck(source, open int32) []int32 {
	tails, heads := make([]int32, 0, open), make([]int32, 0, open)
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
			position, _ := r.Requested(arc)
			cut = append(cut, position)
		}
	}
	slices.Sort(cut)
	return cut
}
