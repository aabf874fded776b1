package matching

import (
	"context"

	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/crisp/order"
	"alphacut/internal/memo"
	"alphacut/internal/model"
	"alphacut/internal/solvers/level"
)

// notch is a satisfaction that cannot be passed unless a post gets one more person, or a person one post fewer.
// Its key is that level, and its id the node.
type notch = order.Item

// workforce is a network whose nodes are the people, the posts and a super source. The super source's arcs to
// the people come before the pairs. It may be shared with other solves.
type workforce struct {
	sweep               level.Sweep
	people, superSource int32
	from, to            []int32
	cost                []float64

	notches []notch   // by rising level
	ceiling float64   // no roster is more satisfying
	start   []float64 // each person's load and each post's need, before any notch

	// The required pairs are no part of the network, and loads and needs count without them.
	required    []float64 // how many each node is in
	suitability float64   // the least of theirs
}

func workforceOf(ctx context.Context, q *model.Staffing, store *memo.Store) (*workforce, error) {
	const arcBytes, notchBytes = 40, 16
	type key struct{ least float64 }
	return memo.Get(ctx, store, key{q.MinSuitability}, func() (*workforce, int64, error) {
		w, err := newWorkforce(ctx, q, store)
		return w, int64(arcBytes*len(w.from) + notchBytes*cap(w.notches)), err
	})
}

func newWorkforce(ctx context.Context, q *model.Staffing, store *memo.Store) (w *workforce, err error) {
	w = &workforce{people: int32(q.People.Len()), superSource: int32(q.People.Len() + q.Posts.Len()), ceiling: 1}
	var suitabilities []float64
	suitabilities, w.suitability = besideRequired(q.Suitability, q.Required)
	w.required = make([]float64, w.superSource)
	for _, pair := range q.Required {
		w.required[q.Left[pair]]++
		w.required[w.people+q.Right[pair]]++
	}
	if w.sweep, err = level.SweepOf(ctx, store, suitabilities, q.MinSuitability); err != nil {
		return w, err
	}
	degrees, arcs := make([]float64, w.superSource), int(w.people)+len(w.sweep.Arcs)
	w.from, w.to, w.cost, w.start = make([]int32, 0, arcs), make([]int32, 0, arcs), make([]float64, w.people, arcs), make([]float64, w.superSource)
	for person := range w.people {
		w.from, w.to = append(w.from, w.superSource), append(w.to, person)
	}
	err = interrupt.Each(ctx, 0, len(w.sweep.Arcs), func(rank int) {
		pair := w.sweep.Arcs[rank]
		w.from, w.to, w.cost = append(w.from, q.Left[pair]), append(w.to, w.people+q.Right[pair]), append(w.cost, q.Costs[pair])
		degrees[q.Left[pair]]++
		degrees[w.people+q.Right[pair]]++
	})
	if err == nil {
		err = interrupt.Each(ctx, 0, w.superSource, func(v int32) { w.listNotches(q, v, degrees[v]) })
	}
	if err == nil {
		err = interrupt.Steps(ctx, func() { new(order.Sorter).Sort(w.notches) })
	}
	return w, err
}

// listNotches starts a person at the greatest load that the pairs allow, and a post at nobody.
func (w *workforce) listNotches(q *model.Staffing, v int32, degree float64) {
	count, end, step := 0.0, degree, 1.0
	ramp := q.Posts.Amounts[max(0, v-w.people)]
	if v < w.people {
		count, end, step = degree, 0, -1
		ramp = q.People.Amounts[v]
	}
	satisfaction := func(count float64) float64 { return ramp.Satisfaction(count + w.required[v]) }
	w.start[v] = count
	w.ceiling = min(w.ceiling, satisfaction(end))
	for ; count != end && satisfaction(count) < 1; count += step {
		w.notches = append(w.notches, notch{Key: satisfaction(count), ID: v})
	}
}
