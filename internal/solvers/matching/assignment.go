// Package matching solves the models that pair the members of two sides.
package matching

import (
	"context"
	"math"
	"slices"
	"time"

	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/crisp/graph/mincost"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// Assign solves the assignment model, as a minimum-cost flow from the smaller side to the larger.
func Assign(ctx context.Context, q *model.Assignment, options answer.Options) (*answer.Answer, error) {
	m, err := newMarket(ctx, q)
	if err != nil {
		return nil, err
	}
	if refusal, err := m.findFirst(ctx); refusal != nil || err != nil {
		return refusal, err
	}
	front := level.NewFront(options)
	return front.Answer(m.sweep.Trace(ctx, m.newTracer(), front, true))
}

// market is an assignment as a network. Its nodes are the smaller side, then the larger, and if
// that has members to spare, a drain. The drain's arcs come before the pairs.
type market struct {
	*model.Assignment
	sweep        level.Sweep
	small, large int32
	turned       bool // the tasks are the smaller side
	outlets      int32
	from, to     []int32
	cost         []float64
	sign         float64 // of the total, against the cost
	first        int32   // the pairs of the first level that has an assignment
}

func newMarket(ctx context.Context, q *model.Assignment) (*market, error) {
	m := &market{Assignment: q, sweep: level.NewSweep(q.Preference, q.MinPreference), small: int32(q.Workers.Len()), large: int32(q.Tasks.Len()), sign: -1}
	left, right := q.Left, q.Right
	if m.turned = m.small > m.large; m.turned {
		m.small, m.large, left, right = m.large, m.small, right, left
	}
	if m.small < m.large {
		m.outlets = m.large
	}
	if q.Sense == parts.Minimise && q.Goals == nil {
		m.sign = 1
	}
	arcs := int(m.outlets) + len(m.sweep.Arcs)
	m.from, m.to, m.cost = make([]int32, arcs), make([]int32, arcs), make([]float64, arcs)
	for k := range m.outlets {
		m.from[k], m.to[k] = m.small+k, m.small+m.large
	}
	return m, interrupt.Each(ctx, 0, int32(len(m.sweep.Arcs)), func(rank int32) {
		arc, pair := m.outlets+rank, m.sweep.Arcs[rank]
		m.from[arc], m.to[arc], m.cost[arc] = left[pair], m.small+right[pair], m.sign*m.worth(pair)
	})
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

func (m *market) nodes() int {
	return int(m.small + m.large + min(m.outlets, 1))
}

// findFirst finds the first level that has an assignment, or else returns the answer that none has.
func (m *market) findFirst(ctx context.Context) (*answer.Answer, error) {
	kernel, err := maxflow.New(ctx, int(m.small+m.large), m.from[m.outlets:], m.to[m.outlets:])
	if err != nil {
		return nil, err
	}
	for v := range m.small + m.large {
		if kernel.Supply(v, 1); v >= m.small {
			kernel.Supply(v, -2)
		}
	}
	left := float64(m.small)
	err = m.sweep.Run(ctx, func(step level.Step) error {
		if err := interrupt.Each(ctx, step.Start, step.End, func(rank int32) { kernel.SetBounds(rank, 0, math.Inf(1)) }); err != nil {
			return err
		}
		moved, err := kernel.Route(ctx)
		if left, m.first = left-moved, step.End; err == nil && left == 0 {
			return level.ErrDone
		}
		return err
	})
	if err != nil || left == 0 {
		return nil, err
	}
	kernel.AddExcess(0, 0) // for the smallest side of the cut
	if _, err := kernel.Route(ctx); err != nil {
		return nil, err
	}
	return m.tooFewPartners(kernel.Reached), nil
}

// tooFewPartners names a group that breaks Hall's condition.
func (m *market) tooFewPartners(reached func(v int32) bool) *answer.Answer {
	ids, words := [2][]schema.ID{m.Workers.IDs, m.Tasks.IDs}, [2]string{"worker", "task"}
	if m.turned {
		ids, words = [2][]schema.ID{ids[1], ids[0]}, [2]string{words[1], words[0]}
	}
	var group, partners []schema.ID
	for v := range m.small + m.large {
		if reached(v) && v < m.small {
			group = append(group, ids[0][v])
		} else if reached(v) {
			partners = append(partners, ids[1][v-m.small])
		}
	}
	if partners == nil {
		return answer.NoSolution("every %s must be assigned, but no pair that is allowed has %s", words[0], named(words[0], group))
	}
	return answer.NoSolution("every %s must be assigned, but %s can go only with %s", words[0], named(words[0], group), named(words[1], partners))
}

func named(word string, ids []schema.ID) string {
	list := schema.Enumerate(len(ids), ", ", func(k int) string { return ids[k].String() })
	if len(ids) == 1 {
		return "the " + word + " " + list
	}
	return "the " + schema.Figure(float64(len(ids))) + " " + word + "s " + list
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
	if t.solver.Open(t.outlets + step.End); step.End < t.first {
		return nil
	}
	if _, err := t.solver.Solve(ctx); err != nil { // every level from the first on is feasible
		return err
	}
	cost, size := t.solver.Cost()
	if fuzzy.AtMost(t.best, cost+100*fuzzy.Noise*size) {
		return nil
	}
	if t.best = cost; math.Abs(cost) <= fuzzy.Noise*size {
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
