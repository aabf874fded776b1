package level

import (
	"context"
	"errors"
	"slices"
	"sort"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/order"
	"alphacut/internal/memo"
)

// Sweep lists arcs by falling existence, and the levels at which they arrive.
// An arc's rank is its position in Arcs, so each level's network is a prefix.
type Sweep struct {
	Arcs  []int32 // positions in the request
	Steps []Step  // the first is at level 1
}

// Step is one level of a sweep. The arcs of rank Start up to End arrive there.
type Step struct {
	Level      float64
	Start, End int32
}

// ErrDone is how a visit ends a sweep early, with success.
var ErrDone = errors.New("no lower level can improve")

// NewSweep leaves out the arcs whose existence is 0 or below the least wanted.
// Levels that differ by rounding alone become one, at the lowest of them.
func NewSweep(existence []float64, least float64) Sweep {
	items := make([]order.Item, 0, len(existence))
	for arc, e := range existence {
		if e > 0 && approx.AtMost(least, e) {
			items = append(items, order.Item{Key: -e, ID: int32(arc)})
		}
	}
	new(order.Sorter).Sort(items)
	s := Sweep{Arcs: make([]int32, len(items)), Steps: append(make([]Step, 0, min(len(items), 63)+1), Step{Level: 1})}
	top := 1.0 // the highest existence in the last step
	for rank, item := range items {
		if e := -item.Key; e != top && !approx.Equal(e, top) {
			top, s.Steps = e, append(s.Steps, Step{Start: int32(rank)})
		}
		step := &s.Steps[len(s.Steps)-1]
		s.Arcs[rank], step.Level, step.End = item.ID, -item.Key, int32(rank+1)
	}
	return s
}

// SweepOf is NewSweep with one sort for all the solves of a problem, whatever each leaves out.
// The steps are the caller's own.
func SweepOf(ctx context.Context, store *memo.Store, existence []float64, least float64) (Sweep, error) {
	const arcBytes, stepBytes = 4, 16
	type key struct{ arcs int }
	if store == nil {
		return NewSweep(existence, least), nil
	}
	all, err := memo.Get(ctx, store, key{len(existence)}, func() (Sweep, int64, error) {
		s := NewSweep(existence, 0)
		return s, int64(arcBytes*len(s.Arcs) + stepBytes*cap(s.Steps)), nil
	})
	if err != nil {
		return all, err
	}
	arcs := sort.Search(len(all.Arcs), func(rank int) bool { return !approx.AtMost(least, existence[all.Arcs[rank]]) })
	if arcs == 0 {
		return NewSweep(nil, 0), nil
	}
	last := sort.Search(len(all.Steps), func(k int) bool { return int(all.Steps[k].End) >= arcs })
	s := Sweep{Arcs: all.Arcs[:arcs:arcs], Steps: slices.Clone(all.Steps[:last+1])}
	s.Steps[last].Level, s.Steps[last].End = existence[s.Arcs[arcs-1]], int32(arcs)
	return s, nil
}

// Run visits the levels from the top, until the context ends or a visit fails.
func (s Sweep) Run(ctx context.Context, visit func(Step) error) error {
	for _, step := range s.Steps {
		err := ctx.Err()
		if err == nil {
			err = visit(step)
		}
		if errors.Is(err, ErrDone) {
			return nil
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// Ranked returns the values of the sweep's arcs, by rank, with room for more.
func Ranked[T any](s Sweep, values []T, room int) []T {
	ranked := make([]T, len(s.Arcs), len(s.Arcs)+room)
	for rank, arc := range s.Arcs {
		ranked[rank] = values[arc]
	}
	return ranked
}
