package optimizer

import (
	"context"
	"errors"
	"math"

	"alphacut/internal/crisp/linear/ipm"
	"alphacut/internal/crisp/linear/lp"
)

// solveCone solves a program with a ball. The interior-point method finds the solution,
// but its duals are too noisy to prove anything on an ill-conditioned program. So they
// only give the ball's tangent plane, and the simplex method proves the bound with that
// in the ball's place. If the two do not meet, more planes follow.
func (s *Solver) solveCone(ctx context.Context) (lp.Solution, error) {
	o := s.newOuter()
	for k, aside := range []setAside{{bounds: true, costs: true}, {bounds: true}, {}} {
		guess, err := s.guessCone(ctx, aside, k == 0)
		if errors.Is(err, lp.ErrInaccurate) {
			continue
		}
		if err != nil {
			return guess, err
		}
		o.cutAgainst(guess.Y)
		if solution, proved, err := o.prove(ctx, guess); proved || err != nil {
			return solution, err
		}
	}
	return o.closeIn(ctx)
}

// setAside says whether far bounds are dropped, and whether the columns with far costs
// are held at their cheap bound. The certificate shows if that was wrong.
type setAside struct {
	bounds, costs bool
}

func (s *Solver) guessCone(ctx context.Context, aside setAside, reduce bool) (solution lp.Solution, err error) {
	p := s.setAside(aside)
	c, err := s.analysis.preparedCone(ctx, p, reduce, s.peak.Next())
	if err != nil {
		return solution, err
	}
	restore, offset := func(small lp.Solution) lp.Solution { return small }, 0.0
	if reduce {
		p, restore, offset = c.reduced.Clone(), c.reduced.Restore, c.reduced.Offset
	}
	p.Radius = s.Radius
	scaled, scale := c.matrix.Scale(p)
	interior := c.interior.Fork(s.peak.Next())
	s.spent += int64(interior.Work())
	problem := &ipm.Problem{Program: scaled, Offset: offset / scale.Objective, Unit: make([]float64, len(scale.Row)+1), Effort: ipm.Polished}
	for i, factor := range scale.Row {
		problem.Unit[i] = min(1, factor) // an error must be small both beside the row's typical term and beside 1
	}
	problem.Unit[len(scale.Row)] = min(smallObjective, 1/scale.Objective)
	if solution, err = interior.Solve(ctx, problem); err != nil || solution.Status == lp.Unbounded {
		return lp.Solution{Status: lp.Unbounded}, err
	}
	scale.Restore(&solution)
	return restore(solution), nil
}

// smallObjective is the share of a typical term below which an objective counts as 0.
const smallObjective = 1e-2

func (s *Solver) setAside(aside setAside) *lp.Program {
	p := s.Clone()
	for j := range p.Lower {
		far := s.scale.FarBound * s.scale.Unit(j)
		if aside.bounds {
			dropFarBounds(p, j, far)
		}
		if !aside.costs || j >= len(p.Cost) {
			continue
		}
		switch cost := p.Cost[j] * s.scale.Column[j] / s.scale.Objective; {
		case cost > s.scale.FarCost && math.Abs(p.Lower[j]) < far:
			p.Upper[j], p.Cost[j] = p.Lower[j], 0
		case cost < -s.scale.FarCost && math.Abs(p.Upper[j]) < far:
			p.Lower[j], p.Cost[j] = p.Upper[j], 0
		}
	}
	return p
}
