package mip

import (
	"context"
	"errors"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/optimizer"
	"alphacut/internal/crisp/linear/scaling"
	"alphacut/internal/crisp/linear/simplex"
)

// relaxation solves a program with its cuts, under the bounds of one node after another.
type relaxation struct {
	*lp.Program
	charge  lp.Charge
	scale   *scaling.Factors
	simplex *simplex.Solver
	careful *optimizer.Solver // for the nodes at which the simplex method alone proves nothing
	solves  int64

	// Of the last solve. The bound is infinite if it is infeasible.
	bound   float64
	x       []float64
	reduced []float64
}

func newRelaxation(ctx context.Context, p *lp.Program, basis []lp.State, charge lp.Charge) (*relaxation, error) {
	scaled, scale, err := scaling.Scale(ctx, p)
	if err != nil {
		return nil, err
	}
	r := &relaxation{Program: p.Clone(), charge: charge, scale: scale, simplex: simplex.New(scaled, charge), reduced: make([]float64, len(p.Cost))}
	if basis != nil {
		r.simplex.SetBasis(basis)
	}
	return r, nil
}

// work returns about how many entries the solves have visited.
func (r *relaxation) work() int64 {
	return r.simplex.Work() + r.solves*int64(len(r.Matrix.Index)+len(r.Lower))
}

func (r *relaxation) load(d *domain) {
	for j, unit := range r.scale.Column {
		r.Lower[j], r.Upper[j] = d.lower[j], d.upper[j]
		r.simplex.Lower[j], r.simplex.Upper[j] = d.lower[j]/unit, d.upper[j]/unit
	}
}

// solve finds the optimum, with a bound that is proved.
func (r *relaxation) solve(ctx context.Context, d *domain) error {
	if proved, err := r.try(ctx, d); proved || err != nil {
		return err
	}
	return r.solveCarefully(ctx)
}

// try runs the simplex method, and reports whether its multipliers bear it out.
func (r *relaxation) try(ctx context.Context, d *domain) (proved bool, err error) {
	r.load(d)
	r.solves++
	status, err := r.simplex.Solve(ctx)
	switch {
	case errors.Is(err, simplex.ErrStalled), errors.Is(err, simplex.ErrAbandoned), err == nil && status == lp.Unbounded:
		return false, nil
	case err != nil:
		return false, err
	case status == lp.Infeasible:
		ray := slices.Clone(r.simplex.Ray())
		for i := range ray {
			ray[i] *= r.scale.Row[i]
		}
		margin, size := r.dualBound(ray, 0)
		r.bound = math.Inf(1)
		return margin > 1e-9*size, nil
	}
	solution := lp.Solution{X: r.simplex.Values(), Y: slices.Clone(r.simplex.Duals())}
	r.scale.Restore(&solution)
	value := 0.0
	for j, x := range solution.X {
		value += r.Cost[j] * x
	}
	bound, size := r.dualBound(solution.Y, 1)
	r.x, r.bound = solution.X, bound
	return value-bound <= gap/10*max(math.Abs(value), 1e-3*size), nil
}

// dualBound returns the least that the costs, times a weight, can be by some multipliers, and the
// size of that sum's terms. It holds for any multipliers, but for rounding in a reduced cost.
func (r *relaxation) dualBound(y []float64, weight float64) (bound, size float64) {
	const rounding = 1e-10
	add := func(pull float64, j int) {
		at := r.Lower[j]
		if pull < 0 {
			at = r.Upper[j]
		}
		bound, size = bound+pull*at, size+math.Abs(pull*at)
	}
	columns := len(r.Cost)
	for i, pull := range y {
		if pull > 0 && math.IsInf(r.Lower[columns+i], -1) || pull < 0 && math.IsInf(r.Upper[columns+i], 1) {
			y[i] = 0
		} else if pull != 0 {
			add(pull, columns+i)
		}
	}
	for j, cost := range r.Cost {
		rows, values := r.Matrix.Column(j)
		pull, terms := weight*cost, math.Abs(weight*cost)+1e-3*weight*r.scale.Objective/r.scale.Column[j]
		for k, i := range rows {
			term := values[k] * y[i]
			pull, terms = pull-term, terms+math.Abs(term)
		}
		if r.reduced[j] = 0; math.Abs(pull) > rounding*terms {
			r.reduced[j] = pull
			add(pull, j)
		}
	}
	if math.IsInf(size, 1) {
		return math.Inf(-1), 0
	}
	return bound, size
}

func (r *relaxation) solveCarefully(ctx context.Context) (err error) {
	if r.careful == nil {
		if r.careful, err = optimizer.New(ctx, r.Program, r.charge); err != nil {
			return err
		}
	}
	r.careful.Start(r.simplex.Basis(), r.simplex.Work())
	solution, err := r.careful.Solve(ctx)
	switch clear(r.reduced); {
	case err != nil:
		return err
	case solution.Status == lp.Unbounded: // the root has an optimum, so this is rounding
		return lp.ErrInaccurate
	case solution.Status == lp.Infeasible:
		r.bound = math.Inf(1)
	default:
		r.x, r.bound = solution.X, solution.Value
		r.simplex.SetBasis(solution.Basis)
	}
	return nil
}

func ignoreInaccurate(err error) error {
	if errors.Is(err, lp.ErrInaccurate) {
		return nil
	}
	return err
}
