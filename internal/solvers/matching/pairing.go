package matching

import (
	"context"
	"math"

	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/shared"
	"alphacut/internal/solvers/level"
)

// pairing is an assignment's network. Its nodes are the smaller side, then the larger, and if
// that has members to spare, a drain. The drain's arcs come before the pairs.
type pairing struct {
	sweep        level.Sweep
	small, large int32
	turned       bool // the tasks are the smaller side
	outlets      int32
	from, to     []int32
	first        int32          // the pairs of the first level that has an assignment
	refusal      *answer.Answer // if none has
}

func pairingOf(ctx context.Context, q *model.Assignment, store *shared.Store) (*pairing, error) {
	const arcBytes = 24
	type key struct{ least float64 }
	return shared.Get(ctx, store, key{q.MinPreference}, func() (*pairing, int64, error) {
		p, err := newPairing(ctx, q, store)
		if err == nil {
			p.refusal, err = p.findFirst(ctx, q)
		}
		return p, arcBytes * int64(len(p.from)), err
	})
}

func newPairing(ctx context.Context, q *model.Assignment, store *shared.Store) (p *pairing, err error) {
	p = &pairing{small: int32(q.Workers.Len()), large: int32(q.Tasks.Len())}
	if p.sweep, err = level.SweepOf(ctx, store, q.Preference, q.MinPreference); err != nil {
		return p, err
	}
	left, right := q.Left, q.Right
	if p.turned = p.small > p.large; p.turned {
		p.small, p.large, left, right = p.large, p.small, right, left
	}
	if p.small < p.large {
		p.outlets = p.large
	}
	arcs := int(p.outlets) + len(p.sweep.Arcs)
	p.from, p.to = make([]int32, arcs), make([]int32, arcs)
	for k := range p.outlets {
		p.from[k], p.to[k] = p.small+k, p.small+p.large
	}
	return p, interrupt.Each(ctx, 0, int32(len(p.sweep.Arcs)), func(rank int32) {
		arc, pair := p.outlets+rank, p.sweep.Arcs[rank]
		p.from[arc], p.to[arc] = left[pair], p.small+right[pair]
	})
}

func (p *pairing) nodes() int {
	return int(p.small + p.large + min(p.outlets, 1))
}

// findFirst finds the first level that has an assignment, or else returns the answer that none has.
func (p *pairing) findFirst(ctx context.Context, q *model.Assignment) (*answer.Answer, error) {
	kernel, err := maxflow.New(ctx, int(p.small+p.large), p.from[p.outlets:], p.to[p.outlets:])
	if err != nil {
		return nil, err
	}
	for v := range p.small + p.large {
		if kernel.Supply(v, 1); v >= p.small {
			kernel.Supply(v, -2)
		}
	}
	left := float64(p.small)
	err = p.sweep.Run(ctx, func(step level.Step) error {
		if err := interrupt.Each(ctx, step.Start, step.End, func(rank int32) { kernel.SetBounds(rank, 0, math.Inf(1)) }); err != nil {
			return err
		}
		moved, err := kernel.Route(ctx)
		if left, p.first = left-moved, step.End; err == nil && left == 0 {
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
	return p.tooFewPartners(q, kernel.Reached), nil
}

// tooFewPartners names a group that breaks Hall's condition.
func (p *pairing) tooFewPartners(q *model.Assignment, reached func(v int32) bool) *answer.Answer {
	ids, words := [2][]schema.ID{q.Workers.IDs, q.Tasks.IDs}, [2]string{"worker", "task"}
	if p.turned {
		ids, words = [2][]schema.ID{ids[1], ids[0]}, [2]string{words[1], words[0]}
	}
	var group, partners []schema.ID
	for v := range p.small + p.large {
		if reached(v) && v < p.small {
			group = append(group, ids[0][v])
		} else if reached(v) {
			partners = append(partners, ids[1][v-p.small])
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
