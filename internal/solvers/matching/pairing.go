package matching

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/memo"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// side is the workers or the tasks, with the places that the required pairs leave.
type side struct {
	word    string
	ids     []schema.ID
	members []int32 // by pair
	places  []float64
	total   float64
}

func newSide(word string, s *model.Side, members, required []int32) side {
	free := side{word: word, ids: s.IDs, members: members, places: make([]float64, s.Len())}
	for member := range free.places {
		free.places[member] = s.Capacity(int32(member))
	}
	for _, pair := range required {
		free.places[members[pair]]--
	}
	free.total = floats.Sum(free.places)
	return free
}

// pairing is an assignment's network, without the required pairs. Its nodes are the side with fewer
// places, then the other, and if that has places to spare, a super-sink. The super-sink's arcs come
// before the pairs.
type pairing struct {
	sweep        level.Sweep
	small, large side
	sinkArcs     int32
	from, to     []int32
	bounded      bool           // a pair could be used twice, so its arc needs a capacity
	ceiling      float64        // the least preference of a required pair
	first        int32          // the pairs of the first level that has an assignment
	refusal      *answer.Answer // if none has
}

func pairingOf(ctx context.Context, q *model.Assignment, store *memo.Store) (*pairing, error) {
	const arcBytes = 24
	type key struct{ least float64 }
	return memo.Get(ctx, store, key{q.MinPreference}, func() (*pairing, int64, error) {
		p, err := newPairing(ctx, q, store)
		if err == nil {
			p.refusal = p.checkRequired(q)
		}
		if err == nil && p.refusal == nil {
			p.refusal, err = p.findFirst(ctx)
		}
		return p, arcBytes * int64(len(p.from)), err
	})
}

func newPairing(ctx context.Context, q *model.Assignment, store *memo.Store) (p *pairing, err error) {
	p = &pairing{small: newSide("worker", &q.Workers, q.Left, q.Required), large: newSide("task", &q.Tasks, q.Right, q.Required)}
	if p.small.total > p.large.total {
		p.small, p.large = p.large, p.small
	}
	var preferences []float64
	preferences, p.ceiling = besideRequired(q.Preference, q.Required)
	if p.sweep, err = level.SweepOf(ctx, store, preferences, q.MinPreference); err != nil {
		return p, err
	}
	p.bounded = slices.Max(p.small.places) > 1 && slices.Max(p.large.places) > 1
	firstLarge := int32(len(p.small.ids))
	if p.small.total < p.large.total {
		p.sinkArcs = int32(len(p.large.ids))
	}
	arcs := int(p.sinkArcs) + len(p.sweep.Arcs)
	p.from, p.to = make([]int32, arcs), make([]int32, arcs)
	for k := range p.sinkArcs {
		p.from[k], p.to[k] = firstLarge+k, p.superSink()
	}
	return p, interrupt.Each(ctx, 0, int32(len(p.sweep.Arcs)), func(rank int32) {
		arc, pair := p.sinkArcs+rank, p.sweep.Arcs[rank]
		p.from[arc], p.to[arc] = p.small.members[pair], firstLarge+p.large.members[pair]
	})
}

// besideRequired returns the levels at which the other pairs arrive, and the least level of a required
// pair. No solution is above that, so the levels above it become one.
func besideRequired(levels []float64, required []int32) (others []float64, ceiling float64) {
	if required == nil {
		return levels, 1
	}
	ceiling = 1
	for _, pair := range required {
		ceiling = min(ceiling, levels[pair])
	}
	others = slices.Clone(levels)
	for pair, h := range others {
		if h >= ceiling {
			others[pair] = 1
		}
	}
	for _, pair := range required {
		others[pair] = 0
	}
	return others, ceiling
}

func (p *pairing) superSink() int32 {
	return int32(len(p.small.ids) + len(p.large.ids))
}

// checkRequired returns the answer that the required pairs cannot all be used, or nil.
func (p *pairing) checkRequired(q *model.Assignment) *answer.Answer {
	for _, pair := range q.Required {
		worker, task := q.Workers.IDs[q.Left[pair]], q.Tasks.IDs[q.Right[pair]]
		if h := q.Preference[pair]; h == 0 || !approx.AtMost(q.MinPreference, h) {
			return answer.NoSolution("the pair of %s and %s is required, but its preference of %s rules it out", worker, task, schema.Figure(h))
		}
		for _, s := range []*side{&p.small, &p.large} {
			if member := s.members[pair]; s.places[member] < 0 {
				return answer.NoSolution("the %s %s is in %s more required pairs than its capacity allows", s.word, s.ids[member], schema.Figure(-s.places[member]))
			}
		}
	}
	return nil
}

// findFirst finds the first level that has an assignment, or else returns the answer that none has.
func (p *pairing) findFirst(ctx context.Context) (*answer.Answer, error) {
	kernel, err := maxflow.New(ctx, int(p.superSink()), p.from[p.sinkArcs:], p.to[p.sinkArcs:])
	if err != nil {
		return nil, err
	}
	for v, places := range p.small.places {
		kernel.Supply(int32(v), places)
	}
	for v, places := range p.large.places {
		kernel.Supply(int32(len(p.small.ids)+v), -places)
	}
	missing, capacity := p.small.total, math.Inf(1)
	if p.bounded {
		capacity = 1
	}
	err = p.sweep.Run(ctx, func(step level.Step) error {
		if err := interrupt.Each(ctx, step.Start, step.End, func(rank int32) { kernel.SetBounds(rank, 0, capacity) }); err != nil {
			return err
		}
		moved, err := kernel.Route(ctx)
		missing -= moved
		p.first = step.End
		if err == nil && missing == 0 {
			return level.ErrDone
		}
		return err
	})
	if err != nil || missing == 0 {
		return nil, err
	}
	kernel.AddExcess(0, 0) // for the smallest side of the cut
	if _, err := kernel.Route(ctx); err != nil {
		return nil, err
	}
	return p.tooFewPartners(kernel.Reached, missing), nil
}

// tooFewPartners names a group that breaks Hall's condition.
func (p *pairing) tooFewPartners(reached func(v int32) bool, missing float64) *answer.Answer {
	var group, partners []schema.ID
	need := 0.0
	for v, id := range p.small.ids {
		if reached(int32(v)) {
			group = append(group, id)
			need += p.small.places[v]
		}
	}
	isPartner := make([]bool, len(p.large.ids))
	for arc := p.sinkArcs; int(arc) < len(p.from); arc++ {
		if reached(p.from[arc]) {
			isPartner[int(p.to[arc])-len(p.small.ids)] = true
		}
	}
	for v, id := range p.large.ids {
		if isPartner[v] {
			partners = append(partners, id)
		}
	}
	word := p.small.word
	if partners == nil {
		return answer.NoSolution("every %s must be assigned, but no pair that is allowed has %s", word, named(word, group))
	}
	return answer.NoSolution("every %s must be assigned, but %s can go only with %s: that fills %s of %s places",
		word, named(word, group), named(p.large.word, partners), schema.Figure(need-missing), schema.Figure(need))
}

func named(word string, ids []schema.ID) string {
	list := schema.Enumerate(len(ids), ", ", func(k int) string { return ids[k].String() })
	if len(ids) == 1 {
		return "the " + word + " " + list
	}
	return "the " + schema.Figure(float64(len(ids))) + " " + word + "s " + list
}
