package mip

import (
	"context"
	"math"
)

// dive looks for a plan below a node, by rounding one column after another. It gets a small
// share of the work, and a larger one until there is a plan.
func (s *search) dive(ctx context.Context, x []float64) error {
	r, share := s.relaxed, int64(20)
	if s.best.X == nil {
		share = 4
	}
	work, mark := r.work(), len(s.domain.trail)
	if s.divingWork*share > work {
		return nil
	}
	defer func() {
		s.domain.undo(mark)
		s.divingWork, s.dives = s.divingWork+r.work()-work+1, s.dives+1
	}()
	for range 2*len(s.integers) + 1 {
		sides, found := s.rounding(x)
		if !found {
			return s.offer(ctx, x)
		}
		depth, deeper := len(s.domain.trail), false
		for k := 0; k < len(sides) && !deeper; k++ {
			if s.domain.undo(depth); s.domain.apply(sides[k].change) {
				proved, err := r.try(ctx, s.domain)
				if deeper = proved && r.bound < s.cutoff; err != nil {
					return err
				}
			}
		}
		if x = r.x; !deeper {
			break
		}
	}
	return ctx.Err()
}

// rounding returns the column that is nearest to where a dive heads. Dives head in turn to the
// nearest whole value, upward, and to the best plan.
func (s *search) rounding(x []float64) (sides [2]branching, found bool) {
	nearest := math.Inf(1)
	for _, j := range s.integers {
		if distanceToWhole(x[j]) <= integrality {
			continue
		}
		both := sidesOf(j, x[j], 0)
		up := both[1].distance < both[0].distance
		if rule := s.dives % 3; rule == 2 && s.best.X != nil {
			up = s.best.X[j] > x[j]
		} else if rule == 1 {
			up = true
		}
		if up {
			both[0], both[1] = both[1], both[0]
		}
		if both[0].distance < nearest {
			sides, found, nearest = both, true, both[0].distance
		}
	}
	return sides, found
}

// searchNearby looks for a better plan where the best one and the last node's optimum agree, by a
// short search of its own (Danna's RINS). It gets a share of the work, which grows when it succeeds.
func (s *search) searchNearby(ctx context.Context) error {
	const share, mostSolves, leastFixed = 8, 300, 0.3
	r := s.relaxed
	if s.best.X == nil || r.x == nil || r.solves < mostSolves || s.nearbyWork*share > r.work() {
		return nil
	}
	fixed := &path{}
	for _, j := range s.integers {
		if value := s.best.X[j]; math.Abs(r.x[j]-value) <= integrality {
			fixed.changes = append(fixed.changes, change{j, value, value})
		}
	}
	if float64(len(fixed.changes)) < leastFixed*float64(len(s.integers)) || len(fixed.changes) == len(s.integers) {
		return nil
	}
	whole, bound, work, before, limit := s.tree, s.best.Bound, r.work(), s.best.Value, r.solves+mostSolves
	s.tree = tree{bytes: whole.bytes, paid: whole.paid}
	var err error
	for n := newRoot(fixed, bound); n != nil && err == nil && r.solves < limit; n = s.pop() {
		err = s.plunge(ctx, n)
	}
	whole.paid = s.paid
	if s.tree, s.best.Bound = whole, bound; s.best.Value == before {
		s.nearbyWork += r.work() - work + 1
	}
	return err
}
