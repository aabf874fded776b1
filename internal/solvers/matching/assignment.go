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
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/shared"
	"alphacut/internal/solvers/level"
)

// Assign solves the assignment model, as a minimum-cost flow from the smaller side to the larger.
func Assign(ctx context.Context, q *model.Assignment, options answer.Options) (*answer.Answer, error) {
	m, refusal, err := marketOf(ctx, q, options.Shared)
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
func marketOf(ctx context.Context, q *model.Assignment, store *shared.Store) (*market, *answer.Answer, error) {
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
	m.cost, err = shared.Get(ctx, store, key{q.MinPreference, q.Sense, q.Measure, q.Shapes}, func() ([]float64, int64, error) {
		cost := make([]float64, len(m.from))
		return cost, costBytes * int64(len(cost)), interrupt.Each(ctx, 0, int32(len(m.sweep.Arcs)), func(rank int32) {
			cost[m.outlets+rank] = m.sign * m.worth(m.sweep.Arcs[rank])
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
	chosen []int32         // the arc of each of the smaller side, at the last point
	best   float64
}

func (m *market) newTracer() *assigner {
	return &assigner{market: m, chosen: make([]int32, m.small), best: math.Inf(1)}
}

func (t *assigner) Fork() level.Tracer {
	return t.newTracer()
}

func (t *assigner) Effort() time.Duration {
	const perArc = 2 * time.Nanosecond
	return time.Duration(t.solver.Work) * perArc
}

func (t *assigner) start(ctx context.Context) (err error) {
	if t.solver, err = mincost.New(ctx, t.nodes(), t.from, t.to, t.cost); err != nil {
		return err
	}
	for v := range t.small {
		if t.solver.SetSupply(v, 1); t.outlets == 0 {
			t.solver.SetSupply(t.small+v, -1)
		}
	}
	for k := range t.outlets {
		t.solver.SetBounds(k, 0, 1)
		t.solver.SetSupply(t.small+t.large, -float64(t.small))
	}
	return nil
}

func (t *assigner) Visit(ctx context.Context, step level.Step, front *level.Front) error {
	if t.solver == nil {
		if err := t.start(ctx); err != nil {
			return err
		}
	}
	t.solver.Open(t.outlets + step.End)
	if _, err := t.solver.Solve(ctx); err != nil { // every level from the first on is feasible
		return err
	}
	cost, size := t.solver.Cost()
	if approx.AtMost(t.best, cost+100*approx.Noise*size) {
		return nil
	}
	if t.best = cost; math.Abs(cost) <= approx.Noise*size {
		cost = 0
	}
	for _, arc := range t.solver.Changes() {
		if arc >= t.outlets && t.solver.Flow(arc) > 0 {
			t.chosen[t.from[arc]] = arc
		}
	}
	return front.Add(answer.NewPoint("total", t.sign*cost).At("preference", step.Level), t.solution)
}

func (t *assigner) solution(point answer.Point) (answer.Solution, error) {
	pairs := make([]int32, len(t.chosen))
	for k, arc := range t.chosen {
		pairs[k] = t.sweep.Arcs[arc-t.outlets]
	}
	slices.Sort(pairs)
	matches, value := make([]model.Match, len(pairs)), fuzzy.Number{}
	for k, pair := range pairs {
		matches[k] = model.Match{Pair: pair, ID: t.OwnIDs.Own(pair), Worker: t.Workers.IDs[t.Left[pair]], Task: t.Tasks.IDs[t.Right[pair]]}
		value = value.Add(t.Values[pair])
	}
	return model.Matching{Point: point, Assignments: matches, Value: answer.FuzzyOf(value), Request: t.Assignment}, nil
}
