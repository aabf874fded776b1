package mip

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// average is a pseudo-cost: what the objective has lost for each unit of a branching.
type average struct {
	sum   float64
	count int
}

func (a average) or(fallback float64) float64 {
	if a.count == 0 {
		return fallback
	}
	return a.sum / float64(a.count)
}

// learn notes what a branching has lost. One that ends its node has lost all that there was to lose.
func (s *search) learn(b branching, value float64) {
	if value = min(value, s.cutoff); !math.IsInf(value, 0) && b.distance > integrality {
		loss, own := max(0, value-b.from)/b.distance, &s.pseudo[b.direction][b.column]
		*own, s.overall = average{own.sum + loss, own.count + 1}, average{s.overall.sum + loss, s.overall.count + 1}
	}
}

func sidesOf(j int32, x, value float64) [2]branching {
	below := math.Floor(x)
	return [2]branching{{change{j, math.Inf(-1), below}, 0, x - below, value}, {change{j, below + 1, math.Inf(1)}, 1, below + 1 - x, value}}
}

func (s *search) expectedLosses(j int32, x float64) (losses [2]float64) {
	for direction, side := range sidesOf(j, x, 0) {
		losses[direction] = side.distance * s.pseudo[direction][j].or(s.overall.or(1))
	}
	return losses
}

func (s *search) score(losses [2]float64) float64 {
	least := 1e-6 * max(s.overall.or(1), 1e-100)
	return max(losses[0], least) * max(losses[1], least)
}

// choose picks the branching that loses most on both sides, by pseudo-costs. Those that have
// seldom been seen are tried out first (reliability branching). If a trial shows one side to be
// hopeless, the other is forced.
func (s *search) choose(ctx context.Context, candidates []int32, x []float64, value float64) (sides [2]branching, forced bool, err error) {
	const reliable, patience, freeWork = 4, 8, 1 << 24
	type scored struct {
		column int32
		score  float64
	}
	ranked := make([]scored, len(candidates))
	for k, j := range candidates {
		ranked[k] = scored{j, s.score(s.expectedLosses(j, x[j]))}
	}
	slices.SortStableFunc(ranked, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	best, since := scored{ranked[0].column, -1}, 0
	for _, c := range ranked {
		if j := c.column; min(s.pseudo[0][j].count, s.pseudo[1][j].count) < reliable && s.trialWork < freeWork+s.relaxed.work()/2 {
			losses := s.expectedLosses(j, x[j])
			for direction, side := range sidesOf(j, x[j], value) {
				bound, known, err := s.trial(ctx, side)
				if err != nil || known && bound >= s.cutoff {
					return [2]branching{sidesOf(j, x[j], value)[1-direction], side}, true, err
				} else if known {
					losses[direction] = bound - value
				}
			}
			c.score = s.score(losses)
		}
		if since++; c.score > best.score {
			best, since = c, 0
		} else if since == patience {
			break
		}
	}
	sides = sidesOf(best.column, x[best.column], value)
	if losses := s.expectedLosses(best.column, x[best.column]); losses[1] <= losses[0] || s.best.X == nil && sides[1].distance < 0.7 {
		sides[0], sides[1] = sides[1], sides[0]
	}
	return sides, false, nil
}

// trial solves one side of a branching, unless that takes long.
func (s *search) trial(ctx context.Context, side branching) (bound float64, known bool, err error) {
	const mostPivots = 200
	r, mark := s.relaxed, len(s.domain.trail)
	work, limit := r.work(), r.simplex.Iterations+mostPivots
	defer s.domain.undo(mark)
	if !s.domain.apply(side.change) {
		return math.Inf(1), true, ctx.Err()
	}
	r.simplex.Continue = func() bool { return r.simplex.Iterations < limit }
	known, err = r.try(ctx, s.domain)
	if r.simplex.Continue, s.trialWork = nil, s.trialWork+r.work()-work; known {
		s.learn(side, r.bound)
	}
	return r.bound, known, err
}
