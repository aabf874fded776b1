package path

import (
	"context"

	"alphacut/internal/solvers/level"
)

// sweepWeakest finds the front when a path exists as surely as its weakest arc.
//
// The last probe of a level search fails: no path beats the best. That search is
// kept, and resumed as arcs arrive, until it succeeds. So the levels that do not
// matter cost almost nothing.
func sweepWeakest(ctx context.Context, n *network, front *level.Front) error {
	reach, search, best := n.reach(), newGuided(n), level.Lack[[]int32](1)
	var perfect *guided // a crisp path that just meets a hard goal shows only at level 1
	if n.Goal.IsHard() {
		perfect = newGuided(n)
	}
	return n.sweep.Run(ctx, func(step level.Step) (err error) {
		open, found := step.End<<n.twin, level.Lack[[]int32](1)
		if !best.Found() {
			if reach.Open(open); !reach.Has(n.Target) {
				return nil
			}
		}
		if search.open = open; perfect != nil {
			found, err = perfect.admit(ctx, open, 1)
		}
		if err == nil && found.Reached < 1 && best.Found() {
			found, err = search.admit(ctx, open, above(best.Reached))
		}
		if err != nil || best.Found() && found.Reached < best.Reached+level.Resolution/2 {
			return err
		}
		if best, err = search.best(ctx, found); err != nil {
			return err
		}
		if err = n.add(front, best, step.Level); err == nil && best.Reached == 1 {
			return level.ErrDone
		}
		return err
	})
}
