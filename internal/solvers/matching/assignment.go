// Package matching solves the models that pair the members of two sides.
package matching

import (
	"context"
	"math"
	"slices"
	"time"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/mincost"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/fuzzy"
	"alphacut/internal/memo"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// Assign solves the assignment model, as a minimum-cost flow from the smaller side to the larger.
func Assign(ctx context.Context, q *model.Assignment, options answer.Options) (*answer.Answer, error) {
	m, refusal, err := marketOf(ctx, q, options.Memo)
	if refusal != nil || err != nil {
		return refusal, err
	}
	front := level.NewFront(options)
	return front.Answer(m.sweep.TraceFrom(ctx, m.first, m.newTracer(), front, true))
}

// market is a request with its network and the costs of that.
type market struct {
	*model.Assignment
	*pairing
	cost []float64
	sign float64 // of the total, against the cost
}

// marketOf returns a market whose lists may be shared with other solves, or else the answer
// that no level has an assignment.
func marketOf(ctx context.Context, q *model.Assignment, store *memo.Store) (*market, *answer.Answer, error) {
	const costBytes = 8
	type key struct {
		least   float64
		sense   parts.Sense
		measure fuzzy.Measure
		shapes  fuzzy.Shapes
	}
	p, err := pairingOf(ctx, q, store)
	if err != nil {
		return nil, nil, err
	} else if p.refusal != nil {
		return nil, new(*p.refusal), nil
	}
	m := &market{Assignment: q, pairing: p, sign: -1}
	if q.Sense == parts.Minimise && q.Goals == nil {
		m.sign = 1
	}
	m.cost, err = memo.Get(ctx, store, key{q.MinPreference, q.Sense, q.Measure, q.Shapes}, func() ([]float64, int64, error) {
		cost := make([]float64, len(m.from))
		return cost, costBytes * int64(len(cost)), interrupt.Each(ctx, 0, int32(len(m.sweep.Arcs)), func(rank int32) {
			cost[m.sinkArcs+rank] = m.sign * m.worth(m.sweep.Arcs[rank])
		})
	})
	return m, nil, err
}

func (m *market) worth(pair int32) float64 {
	value := m.Values[pair]
	switch {
	case m.Goals == nil:
		return value.Mean(m.Shapes)
	case m.Sense == parts.Minimise:
		return fuzzy.Judge{Measure: m.Measure, Shapes: m.Shapes}.Of(value, m.Goals[m.Right[pair]])
	}
	return fuzzy.Judge{Measure: m.Measure, Shapes: m.Shapes.Mirrored()}.Of(value.Negated(), m.Goals[m.Right[pair]].Mirrored())
}

// assigner traces the front.
type assigner struct {
	*market
	solver *mincost.Solver // made by the first visit
	chosen map[int32]bool  // the arcs of the last point
	best   float64
}

func (m *market) newTracer() *assigner {
	return &assigner{market: m, chosen: map[int32]bool{}, best: math.Inf(1)}
}

func (t *assigner) Fork() level.Tracer {
	return t.newTracer()
}

func (t *assigner) Effort() time.Duration {
	const perArc = 2 * time.Nanosecond
	return time.Duration(t.solver.Work) * perArc
}

func (t *assigner) start(ctx context.Context) (err error) {
	if t.solver, err = mincost.New(ctx, int(t.superSink()+min(t.sinkArcs, 1)), t.from, t.to, t.cost); err != nil {
		return err
	}
	for v, places := range t.small.places {
		t.solver.SetSupply(int32(v), places)
	}
	for v, places := range t.large.places {
		if t.sinkArcs == 0 {
			t.solver.SetSupply(int32(len(t.small.ids)+v), -places)
		} else {
			t.solver.SetBounds(int32(v), 0, places)
		}
	}
	if t.sinkArcs > 0 {
		t.solver.SetSupply(t.superSink(), -t.small.total)
	}
	if !t.bounded {
		return nil
	}
	return interrupt.Each(ctx, t.sinkArcs, int32(len(t.from)), func(arc int32) { t.solver.SetBounds(arc, 0, 1) })
}

func (t *assigner) Visit(ctx context.Context, step level.Step, front *level.Front) error {
	if t.solver == nil {
		if err := t.start(ctx); err != nil {
			return err
		}
	}
	t.solver.Open(t.sinkArcs + step.End)
	if _, err := t.solver.Solve(ctx); err != nil { // every level from the first on is feasible
		return err
	}
	cost, size := t.solver.Cost()
	if approx.AtMost(t.best, cost+100*approx.Noise*size) {
		return nil
	}
	t.best = cost
	total := t.sign * cost
	for _, pair := range t.Required {
		total += t.worth(pair)
	}
	if math.Abs(total) <= approx.Noise*size {
		total = 0
	}
	for _, arc := range t.solver.Changes() {
		if arc >= t.sinkArcs && t.solver.Flow(arc) > 0 {
			t.chosen[arc] = true
		} else {
			delete(t.chosen, arc)
		}
	}
	return front.Add(answer.NewPoint("total", total).At("preference", min(step.Level, t.ceiling)), t.solution)
}

func (t *assigner) solution(point answer.Point) (answer.Solution, error) {
	pairs := slices.Clone(t.Required)
	for arc := range t.chosen {
		pairs = append(pairs, t.sweep.Arcs[arc-t.sinkArcs])
	}
	slices.Sort(pairs)
	return t.NewMatching(point, pairs), nil
}
