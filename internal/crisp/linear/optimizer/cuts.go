package optimizer

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/certificate"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// outer is a linear program that holds a cone program: the ball gives way to the box
// around it, less what some tangent planes cut off.
type outer struct {
	*Solver
	relaxed *lp.Program
	byRow   *sparse.Matrix
	first   int       // of the ball's columns
	last    []float64 // the ball's columns in the last solution
}

func (s *Solver) newOuter() *outer {
	o := &outer{Solver: s, relaxed: s.Clone(), byRow: s.Matrix.Transpose(), first: len(s.Cost) - s.Ball}
	o.relaxed.Ball, o.relaxed.Radius = 0, 0
	for j := o.first; j < len(s.Cost); j++ {
		o.relaxed.Lower[j], o.relaxed.Upper[j] = max(s.Lower[j], -s.Radius), min(s.Upper[j], s.Radius)
	}
	return o
}

// cut adds the tangent plane that faces a direction.
func (o *outer) cut(direction []float64) {
	const faint = 1e-9 // a smaller entry would only spoil the scaling
	length := floats.Norm(direction, 2)
	if !(length > 0) {
		return
	}
	for k, x := range direction {
		if math.Abs(x) > faint*length {
			o.byRow.Add(int32(o.first+k), x/length)
		}
	}
	o.byRow.EndColumn()
	p := o.relaxed
	p.Matrix, p.Lower, p.Upper = o.byRow.Transpose(), append(p.Lower, math.Inf(-1)), append(p.Upper, o.Radius)
}

// cutAgainst adds the plane that some duals push against. They stay feasible, so the
// relaxed program's optimum is no lower than their bound.
func (o *outer) cutAgainst(y []float64) {
	direction := make([]float64, o.Ball)
	for k := 0; k < o.Ball && y != nil; k++ {
		direction[k] = max(o.Matrix.Dot(o.first+k, y), o.Lower[o.first+k])
	}
	o.cut(direction)
}

// prove solves the relaxed program, and reports whether that settles the cone program:
// by a ray, by a solution inside the ball, or by a bound that meets a guess.
func (o *outer) prove(ctx context.Context, guess lp.Solution) (_ lp.Solution, proved bool, err error) {
	const inside = 1e-9
	solver, err := New(ctx, o.relaxed, o.peak.Next())
	if err != nil {
		return guess, false, err
	}
	if o.outerBasis != nil {
		basis := make([]lp.State, len(o.relaxed.Lower))
		copy(basis, o.outerBasis)
		solver.Start(basis, o.outerWork)
	}
	solution, err := solver.Solve(ctx)
	o.spent, o.outerBasis, o.outerWork = o.spent+solver.Work(), slices.Clone(solver.simplex.Basis()), solver.coldWork
	if err != nil || solution.Status == lp.Unbounded {
		return solution, true, err
	}
	if solution.Y, solution.Basis = solution.Y[:o.Matrix.Rows], nil; solution.Status == lp.Infeasible {
		solution.Value = certificate.Infeasibility(o.Program, solution.Y, certificate.Strict).Margin
		return solution, solution.Value > 0, nil
	}
	if o.last = solution.X[o.first:]; floats.Norm(o.last, 2) <= o.Radius*(1+inside) {
		return solution, true, nil
	}
	if guess.Status != lp.Optimal {
		return solution, false, nil
	}
	solution.X = guess.X
	proved = o.accepts(&solution)
	return solution, proved, nil
}

// accepts checks an optimum whose values have an interior point's noise, and sets its Value.
func (o *outer) accepts(solution *lp.Solution) bool {
	units := make([]float64, len(o.Lower)+1)
	for j := range o.Lower {
		if j < len(solution.X) {
			solution.X[j], units[j] = min(max(solution.X[j], o.Lower[j]), o.Upper[j]), o.scale.Objective/o.scale.Column[j]
		} else {
			units[j] = min(1, o.scale.Unit(j))
		}
	}
	units[len(o.Lower)] = min(1, o.scale.Objective)
	at := certificate.Evaluate(o.Program, sparse.Sums(solution.X), sparse.Sums(solution.Y))
	solution.Value, _ = at.Objective()
	return at.Optimality(certificate.Interior(units)).Worst() <= 1
}

// closeIn cuts off one solution after another (Kelley's method). That is slow for a ball
// of many columns, but it has the simplex method's accuracy.
func (o *outer) closeIn(ctx context.Context) (lp.Solution, error) {
	const rounds, leastWork = 400, 1 << 28
	limit := 4*o.Work() + leastWork
	for round := 0; round < rounds && o.Work() < limit; round++ {
		o.cut(o.last)
		if solution, proved, err := o.prove(ctx, lp.Solution{Status: lp.Infeasible}); proved || err != nil {
			return solution, err
		}
	}
	return lp.Solution{}, lp.ErrInaccurate
}
