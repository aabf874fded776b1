// Package mip solves linear programs with whole variables, by branch and bound.
//
// The root is tightened by propagation, smaller coefficients and rounds of cuts. Each node
// resumes the dual simplex method. A node is dropped only on a bound that its multipliers prove,
// and a plan counts only once the optimizer has confirmed it for the program as it was given.
package mip

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/optimizer"
)

// Problem is a program whose relaxation has an optimum.
type Problem struct {
	*lp.Program
	Whole  []bool    // by column
	Offset float64   // of the objective, for its tolerance only
	Hint   []float64 // whole values that may be feasible; may be nil
	Basis  []lp.State
}

// Result is the best plan, and a bound that none beats. X is nil if none was found.
type Result struct {
	X            []float64
	Value, Bound float64
}

const (
	// integrality is how far from a whole number a value still counts as one.
	integrality = 1e-6
	// gap is the share of the objective by which a plan must be better to be looked for.
	gap = 1e-7
)

// search is one solve.
type search struct {
	Problem
	charge   lp.Charge
	peak     lp.Peak
	domain   *domain
	relaxed  *relaxation
	verifier *optimizer.Solver
	integers []int32
	step     float64 // by which every plan's objective differs from another's; 0 if there is none
	best     Result
	cutoff   float64 // a node whose bound is no lower can hold nothing better

	tree
	pseudo                            [2][]average // by direction and column
	overall                           average
	trialWork, divingWork, nearbyWork int64
	dives                             int
}

// Solve returns the optimum. With an error, it returns the best that it has found.
func Solve(ctx context.Context, p Problem, charge lp.Charge) (Result, error) {
	const entryBytes, variableBytes = 160, 400
	s := &search{Problem: p, charge: charge, peak: lp.Peak{Charge: charge}, best: Result{Value: math.Inf(1), Bound: math.Inf(-1)}, cutoff: math.Inf(1)}
	if err := charge(entryBytes*int64(len(p.Matrix.Index)) + variableBytes*int64(len(p.Lower))); err != nil {
		return s.best, err
	}
	for j, whole := range p.Whole {
		if whole {
			s.integers = append(s.integers, int32(j))
		}
	}
	s.step, s.pseudo = s.objectiveStep(), [2][]average{make([]average, len(p.Cost)), make([]average, len(p.Cost))}
	err := s.run(ctx)
	if s.best.Bound = min(s.best.Bound, s.best.Value); err == nil {
		s.best.Bound = s.best.Value
	}
	return s.best, err
}

func (s *search) run(ctx context.Context) (err error) {
	if s.verifier, err = optimizer.New(ctx, s.Clone(), s.charge); err != nil {
		return err
	}
	if s.Hint != nil {
		if err := s.offer(ctx, s.Hint); err != nil {
			return err
		}
	}
	tight, feasible := tighten(ctx, s.Program, s.Whole)
	if !feasible {
		return ctx.Err()
	}
	s.domain = newDomain(tight, s.Whole)
	if s.relaxed, err = newRelaxation(ctx, tight, s.Basis, s.peak.Next()); err != nil {
		return err
	}
	if err := s.cutRoot(ctx); err != nil {
		return err
	}
	return s.explore(ctx)
}

// objectiveStep returns the greatest common divisor of the costs, if only whole variables have any.
func (s *search) objectiveStep() float64 {
	for j, cost := range s.Cost {
		if cost != 0 && !s.Whole[j] {
			return 0
		}
	}
	return commonUnit(s.Cost)
}

// commonUnit returns the greatest number of a few decimals that divides all the figures, or 0.
func commonUnit(figures []float64) float64 {
	const exact, noise, finest = 1e12, 1e-14, 1e9
	for scale := 1.0; scale <= finest; scale *= 10 {
		if slices.ContainsFunc(figures, func(x float64) bool {
			return math.Abs(x*scale) > exact || math.Abs(x*scale-math.Round(x*scale)) > noise*math.Abs(x*scale)
		}) {
			continue
		}
		divisor := int64(0)
		for _, x := range figures {
			for n := int64(math.Round(math.Abs(x * scale))); n != 0; {
				divisor, n = n, divisor%n
			}
		}
		return float64(divisor) / scale
	}
	return 0
}

// offer rounds the whole variables of a point, and keeps the best plan with those if it beats the last.
func (s *search) offer(ctx context.Context, x []float64) error {
	for _, j := range s.integers {
		value := math.Round(x[j]) + 0
		if value < roundUp(s.Lower[j]) || value > roundDown(s.Upper[j]) {
			return nil
		}
		s.verifier.Lower[j], s.verifier.Upper[j] = value, value
	}
	plan, err := s.verifier.Solve(ctx)
	if err != nil || plan.Status != lp.Optimal || plan.Value >= s.best.Value {
		return ignoreInaccurate(err)
	}
	s.best.X, s.best.Value = plan.X, plan.Value
	for _, j := range s.integers {
		s.best.X[j] = s.verifier.Lower[j]
	}
	slack := s.slack(plan.Value)
	s.cutoff = plan.Value - max(slack, s.step-10*slack)
	return nil
}

// slack is the difference in the objective that does not count.
func (s *search) slack(value float64) float64 {
	const rounding = 1e-12
	return max(gap*math.Abs(value+s.Offset), rounding*math.Abs(value), gap*s.leastCost())
}

func (s *search) leastCost() float64 {
	least := 1.0
	for _, cost := range s.Cost {
		if cost != 0 {
			least = min(least, math.Abs(cost))
		}
	}
	return least
}

func roundUp(x float64) float64   { return math.Ceil(x - 1e-9) }
func roundDown(x float64) float64 { return math.Floor(x + 1e-9) }

func distanceToWhole(x float64) float64 {
	return math.Abs(x - math.Round(x))
}
