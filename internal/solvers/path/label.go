package path

import (
	"container/heap"
	"math"
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// span is the side of a path's length that the measure looks at.
type span struct {
	core, spread float64
}

// end returns the cut end at a slope.
func (s span) end(slope float64) float64 {
	return fuzzy.Shift(s.core, s.spread, slope)
}

// covers reports whether s ends no later than t at every slope in a range. It
// allows for noise, or a path could gain by going round a cycle of length 0.
func (s span) covers(t span, low, high float64) bool {
	ahead, wider := t.core-s.core+fuzzy.Noise*t.core, s.spread-t.spread
	if wider > 0 {
		return high*wider <= ahead
	}
	return wider == 0 && ahead >= 0 || !math.IsInf(low, -1) && low*wider <= ahead
}

// label is a path from the source.
type label struct {
	span
	doubt             float64 // the least with which it can reach the target
	node, arc, parent int32
}

// labelQueue holds every label, and yields those that wait: the least doubt
// first, and then the lowest promise.
type labelQueue struct {
	labels  []label
	waiting tickets
}

type ticket struct {
	doubt, promise float64
	id             int32
}

func (q *labelQueue) len() int {
	return len(q.waiting)
}

func (q *labelQueue) push(l label, promise float64) {
	q.waiting = input.Append(q.waiting, ticket{l.doubt, promise, int32(len(q.labels))})
	q.labels = input.Append(q.labels, l)
	heap.Fix(&q.waiting, len(q.waiting)-1)
}

func (q *labelQueue) pop() int32 {
	id := q.waiting[0].id
	heap.Pop(&q.waiting)
	return id
}

// path returns a label's arcs in travel order.
func (q *labelQueue) path(id int32) []int32 {
	var arcs []int32
	for l := q.labels[id]; l.parent >= 0; l = q.labels[l.parent] {
		arcs = append(arcs, l.arc)
	}
	slices.Reverse(arcs)
	return arcs
}

// tickets is a heap.Interface. No ticket passes through Push or Pop, which would
// box it.
type tickets []ticket

func (t *tickets) Len() int      { return len(*t) }
func (t *tickets) Swap(i, j int) { (*t)[i], (*t)[j] = (*t)[j], (*t)[i] }
func (*tickets) Push(any)        {}

func (t *tickets) Pop() any {
	*t = (*t)[:len(*t)-1]
	return nil
}

func (t *tickets) Less(i, j int) bool {
	a, b := &(*t)[i], &(*t)[j]
	return a.doubt < b.doubt || a.doubt == b.doubt && a.promise < b.promise
}
