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
	charge     lp.Charge
	scale      *scaling.Factors
	simplex    *simplex.Solver
	careful    *optimizer.Solver // for the nodes at which the simplex method alone proves nothing
	solves     int64
	resolution float64 // a bound that is further from the optimum is not good enough

	// Of the last solve. The bound is infinite if it is infeasible.
	bound   float64
	x       []float64
	reduced []float64
}

func newRelaxation(ctx context.Context, p *lp.Program, resolution float64, basis []lp.State, charge lp.Charge) (*relaxation, error) {
	scaled, scale, err := scaling.Scale(ctx, p)
	if err != nil {
		return nil, err
	}
	r := &relaxation{Program: p.Clone(), resolution: resolution, charge: charge, scale: scale, simplex: simplex.New(scaled, charge), reduced: make([]float64, len(p.Cost))}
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
		margin, size := r.dualBound(ray, nil)
		r.bound = math.Inf(1)
		return margin > 1e-9*size, nil
	}
	solution := lp.Solution{X: r.simplex.Values(), Y: slices.Clone(r.simplex.Duals())}
	r.scale.Restore(&solution)
	value := 0.0
	for j, x := range solution.X {
		value += r.Cost[j] * x
	}
	bound, size := r.dualBound(solution.Y, solution.X)
	r.x, r.bound = solution.X, bound
	allowed := min(gap/10*max(math.Abs(value), 1e-3*size), max(r.resolution, objectiveRounding*size))
	return value-bound <= allowed, nil
}

// dualBound returns the least that the objective can be by some multipliers, and the size of that
// sum's terms. It holds for any multipliers. With no optimum x, the costs are left out, and a
// positive bound shows that the relaxation is infeasible.
func (r *relaxation) dualBound(y, x []float64) (bound, size float64) {
	const noise, lastDigit = 1e-10, 2e-16
	columns := len(r.Cost)
	add := func(term float64) {
		bound += term
		size += math.Abs(term)
	}
	for i, pull := range y {
		if limit := r.restingBound(columns+i, pull); math.IsInf(limit, 0) {
			y[i] = 0
		} else {
			add(pull * limit)
		}
	}
	for j, cost := range r.Cost {
		pull, terms := 0.0, 0.0
		if x != nil {
			pull, terms = cost, math.Abs(cost)+1e-3*r.scale.Objective/r.scale.Column[j]
		}
		rows, values := r.Matrix.Column(j)
		for k, i := range rows {
			term := values[k] * y[i]
			pull -= term
			terms += math.Abs(term)
		}
		r.reduced[j] = 0
		limit := r.restingBound(j, pull)
		switch {
		case math.Abs(pull) > noise*terms:
			r.reduced[j] = pull
			add(pull * limit)
		case x != nil:
			// The pull is rounding, so it counts only as far as the column's own size reaches.
			reach := math.Abs(x[j]) + 1
			add(pull * min(max(limit, x[j]-reach), x[j]+reach))
		}
	}
	if math.IsInf(size, 1) {
		return math.Inf(-1), 0
	}
	return bound - lastDigit*size, size
}

// restingBound returns the bound at which a variable with some reduced cost is cheapest.
func (r *relaxation) restingBound(j int, pull float64) float64 {
	if pull < 0 {
		return r.Upper[j]
	}
	return r.Lower[j]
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
		r.x = solution.X
		r.bound, _ = r.dualBound(solution.Y, solution.X)
		if math.IsInf(r.bound, -1) { // a reduced cost is off by no more than the certificate allows
			clear(r.reduced)
			r.bound = solution.Value - objectiveRounding*math.Abs(solution.Value)
		}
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
