package mip

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/approx"
)

// measureCosts finds the least cost and, if only whole columns have any, the objective's step.
func (s *search) measureCosts() {
	s.leastCost = math.Inf(1)
	allWhole := true
	for j, cost := range s.Cost {
		if cost != 0 {
			s.leastCost = min(s.leastCost, math.Abs(cost))
			allWhole = allWhole && s.Whole[j]
		}
	}
	if allWhole {
		s.step = approx.CommonUnit(slices.Values(s.Cost), mostDigits)
	}
}

// offer rounds the whole columns of a point, and keeps the best plan with those if it beats the last.
func (s *search) offer(ctx context.Context, x []float64) error {
	return ignoreInaccurate(s.consider(ctx, x))
}

// consider is offer, but fails if the plan cannot be judged.
func (s *search) consider(ctx context.Context, x []float64) error {
	plan, value, err := s.judge.complete(ctx, x)
	if plan == nil || value >= s.best.Value {
		return err
	}
	s.best.X, s.best.Value = plan, value
	s.cutoff = value - s.leastGain(value)
	return nil
}

// objectiveRounding is the share of an objective that a bound's rounding may hide.
const objectiveRounding = 1e-12

// leastGain returns by how much a bound must be below a value for its node to hold a better plan.
// A known step counts however small it is beside the value, so that a second priority is kept.
func (s *search) leastGain(value float64) float64 {
	if s.step > objectiveRounding*math.Abs(value) {
		return s.step - min(10*s.slack(value), s.step/10)
	}
	return s.slack(value)
}

// slack is the difference in the objective that does not count. It stays well below the least cost.
func (s *search) slack(value float64) float64 {
	relative := min(gap*math.Abs(value+s.Offset), 1e-3*s.leastCost)
	return max(relative, objectiveRounding*math.Abs(value), gap*min(1, s.leastCost))
}

// resolution is how close to a relaxation's optimum its bound must be.
func (s *search) resolution() float64 {
	if s.step > 0 {
		return s.step / 20
	}
	return 1e-4 * s.leastCost
}
