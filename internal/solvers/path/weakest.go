package path

import (
	"context"
	"time"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/solvers/level"
)

// weakest traces the front when a path exists as surely as its weakest arc.
//
// The last probe of a level search fails: no path beats the best. That search is
// kept, and resumed as arcs arrive, until it succeeds. So the levels that do not
// matter cost almost nothing.
type weakest struct {
	*network
	reach   *graph.Reach
	search  *aStar
	perfect *aStar // a crisp path that just meets a hard goal shows only at level 1
	best    level.Finding[[]int32]
}

func (n *network) newWeakest() *weakest {
	w := &weakest{network: n, reach: n.reach(), search: newAStar(n), best: level.Infeasible[[]int32](1)}
	if n.Goal.IsHard() {
		w.perfect = newAStar(n)
	}
	return w
}

func (w *weakest) Visit(ctx context.Context, step level.Step, front *level.Front) (err error) {
	open, found := step.End, level.Infeasible[[]int32](1)
	if !w.best.Found() {
		if w.reach.Open(open); !w.reach.Has(w.Target) {
			return nil
		}
	}
	if w.search.open = open; w.perfect != nil {
		found, err = w.perfect.admit(ctx, open, 1)
	}
	if err == nil && found.Reached < 1 && w.best.Found() {
		found, err = w.search.admit(ctx, open, above(w.best.Reached))
	}
	if err != nil || w.best.Found() && found.Reached < w.best.Reached+level.Resolution/2 {
		return err
	}
	if w.best, err = w.search.best(ctx, found); err != nil {
		return err
	}
	if err = w.add(front, w.best, step.Level); err == nil && w.best.Reached == 1 {
		return level.ErrDone
	}
	return err
}

// Fork passes on the best path, which lower levels have too, so that no search starts from level 0.
func (w *weakest) Fork() level.Tracer {
	fork := w.newWeakest()
	fork.best = w.best
	return fork
}

func (w *weakest) Effort() time.Duration {
	const perNode = 80 * time.Nanosecond
	return time.Duration(w.search.ahead.Work+w.search.behind.Work) * perNode
}
