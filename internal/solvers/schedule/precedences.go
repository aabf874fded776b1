package schedule

import (
	"context"
	"sort"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/memo"
	"alphacut/internal/model"
	"alphacut/internal/solvers/level"
)

// precedences are ranked by falling "reversed", the hard ones last. At a level,
// those below some rank have lapsed. They may be shared with other solves.
type precedences struct {
	sweep         level.Sweep
	before, after []int32
	out, in       graph.Star
	first         int32   // how many have lapsed at the first level with a schedule
	cycle         []int32 // of hard ones, if no level has

	topological, place []int32   // an order that keeps all that ever hold, and each job's place in it
	dates              []float64 // the distinct due dates, rising
	own                []int32   // each job's, as an index of those
}

func precedencesOf(ctx context.Context, q *model.Lateness, store *memo.Store) (*precedences, error) {
	const jobBytes, precedenceBytes = 36, 36
	type key struct{}
	return memo.Get(ctx, store, key{}, func() (*precedences, int64, error) {
		p, err := newPrecedences(ctx, q)
		if err == nil {
			err = p.findFirst(ctx)
		}
		if err == nil && p.cycle == nil {
			err = p.listDates(ctx, q.Jobs.Due)
		}
		return p, int64(jobBytes*q.Jobs.Len() + precedenceBytes*len(q.Reversed)), err
	})
}

func newPrecedences(ctx context.Context, q *model.Lateness) (*precedences, error) {
	p := &precedences{sweep: level.NewSweep(q.Reversed, 0)}
	hard := len(q.Reversed) - len(p.sweep.Arcs)
	p.before, p.after = level.Ranked(p.sweep, q.Before, hard), level.Ranked(p.sweep, q.After, hard)
	for k, reversed := range q.Reversed {
		if reversed == 0 {
			p.before, p.after = append(p.before, q.Before[k]), append(p.after, q.After[k])
		}
	}
	return p, interrupt.Steps(ctx, func() { p.out = graph.NewStar(q.Jobs.Len(), p.before) }, func() { p.in = graph.NewStar(q.Jobs.Len(), p.after) })
}

// findFirst finds the first level whose precedences form no cycle.
func (p *precedences) findFirst(ctx context.Context) (err error) {
	var cycle []int32
	steps := p.sweep.Steps
	acyclic := func(k int) bool {
		var sequence []int32
		if sequence, cycle, err = graph.Topological(ctx, p.out, p.before, p.after, steps[k].End); sequence != nil {
			p.topological = sequence
		}
		return cycle == nil
	}
	k := 0
	if !acyclic(0) {
		k = sort.Search(len(steps), acyclic)
	}
	if k == len(steps) {
		p.cycle = cycle
	} else {
		p.first = steps[k].End
	}
	return err
}

func (p *precedences) listDates(ctx context.Context, due []float64) error {
	p.own, p.place = make([]int32, len(due)), make([]int32, len(due))
	byDue := byDueDate(due)
	return interrupt.Each(ctx, 0, len(due), func(k int) {
		if date := due[byDue[k]]; len(p.dates) == 0 || date > p.dates[len(p.dates)-1] {
			p.dates = append(p.dates, date)
		}
		p.own[byDue[k]], p.place[p.topological[k]] = int32(len(p.dates)-1), int32(k)
	})
}
