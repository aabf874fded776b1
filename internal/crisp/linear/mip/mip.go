// Package mip solves linear programs with whole variables, by branch and bound.
//
// The root is tightened by propagation, smaller coefficients and rounds of cuts. Each node
// resumes the dual simplex method. A node is dropped only on a bound that its multipliers prove,
// and a plan counts only once it has been judged exactly, on the rows as they were given.
package mip

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/memory"
)

// Problem is a program whose relaxation has an optimum.
type Problem struct {
	*lp.Program
	Whole  []bool    // by column
	Offset float64   // of the objective, for its tolerance only
	Hint   []float64 // whole values that may be feasible; may be nil
	// Relaxed is the relaxation's optimum. It may be empty.
	Relaxed lp.Solution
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
	charge    lp.Charge
	peak      memory.Peak
	domain    *domain
	relaxed   *relaxation
	judge     *judge
	integers  []int32
	step      float64 // by which every plan's objective differs from another's; 0 if there is none
	leastCost float64 // the smallest that is not 0
	unproved  bool    // rounding has kept some plan from being judged
	best      Result
	cutoff    float64 // a node whose bound is no lower can hold nothing better

	tree
	pseudo                            [2][]average // by direction and column
	overall                           average
	trialWork, divingWork, nearbyWork int64
	dives                             int
}

// Solve returns the optimum. With an error, it returns the best that it has found.
func Solve(ctx context.Context, p Problem, charge lp.Charge) (Result, error) {
	const entryBytes, variableBytes = 160, 400
	s := &search{Problem: p, charge: charge, peak: memory.Peak{Charge: charge}, best: Result{Value: math.Inf(1), Bound: math.Inf(-1)}, cutoff: math.Inf(1)}
	if err := charge(entryBytes*int64(len(p.Matrix.Index)) + variableBytes*int64(len(p.Lower))); err != nil {
		return s.best, err
	}
	for j, whole := range p.Whole {
		if whole {
			s.integers = append(s.integers, int32(j))
		}
	}
	var origin []float64
	s.Program, origin = recentred(p, s.integers)
	_, originCost := newWholeTerms(p.Program, s.integers).at(origin)
	s.Offset += originCost
	if p.Hint != nil {
		s.Hint = floats.SubTo(make([]float64, len(origin)), p.Hint, origin)
	}
	s.measureCosts()
	s.pseudo = [2][]average{make([]average, len(p.Cost)), make([]average, len(p.Cost))}
	err := s.run(ctx)
	s.best.Bound = min(s.best.Bound, s.best.Value)
	if err == nil {
		s.best.Bound = s.best.Value
	}
	if s.best.X != nil {
		floats.Add(s.best.X, origin)
	}
	return Result{s.best.X, s.best.Value + originCost, s.best.Bound + originCost}, err
}

func (s *search) run(ctx context.Context) (err error) {
	if s.judge, err = newJudge(ctx, s.Program, s.Whole, s.integers, s.charge); err != nil {
		return err
	}
	if s.Hint != nil {
		if err := s.offer(ctx, s.Hint); err != nil {
			return err
		}
	}
	tight, residues, feasible := tighten(ctx, s.Program, s.Whole)
	if !feasible {
		return ctx.Err()
	}
	s.domain = newDomain(tight, s.Whole)
	s.domain.residues = residues
	if s.relaxed, err = newRelaxation(ctx, tight, s.resolution(), s.Relaxed.Basis, s.peak.Next()); err != nil {
		return err
	}
	if err := s.cutRoot(ctx); err != nil {
		return err
	}
	if err := s.explore(ctx); err != nil || !s.unproved {
		return err
	}
	return lp.ErrInaccurate
}

func roundUp(x float64) float64   { return math.Ceil(x - 1e-9) }
func roundDown(x float64) float64 { return math.Floor(x + 1e-9) }

func distanceToWhole(x float64) float64 {
	return math.Abs(x - math.Round(x))
}
