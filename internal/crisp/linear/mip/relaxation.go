package mip

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/optimizer"
	"alphacut/internal/crisp/linear/scaling"
	"alphacut/internal/crisp/linear/simplex"
	"alphacut/internal/crisp/linear/sparse"
)

// relaxation solves a program with its cuts, under the bounds of one node after another.
type relaxation struct {
	*lp.Program
	charge     lp.Charge
	scale      *scaling.Factors
	simplex    *simplex.Solver
	limits     simplex.Limits
	careful    *optimizer.Solver // for the nodes at which the simplex method alone proves nothing
	work       *int64            // of the whole solve
	rho        *sparse.Vector
	resolution float64 // a bound that is further from the optimum is not good enough

	// Of the last solve. The bound is infinite if it is infeasible.
	bound   float64
	x       []float64
	reduced []float64
}

func newRelaxation(ctx context.Context, p *lp.Program, resolution float64, basis []lp.State, charge lp.Charge, work *int64) (*relaxation, error) {
	scaled, scale, err := scaling.Scale(ctx, p)
	if err != nil {
		return nil, err
	}
	*work += int64(40 * len(p.Matrix.Index))
	r := &relaxation{work: work, rho: sparse.NewVector(p.Matrix.Rows), Program: p.Clone(), resolution: resolution, charge: charge, scale: scale, simplex: simplex.New(scaled, charge), reduced: make([]float64, len(p.Cost))}
	if basis != nil {
		r.simplex.SetBasis(basis)
	}
	return r, nil
}

// tableau returns the multipliers of the rows that leave a basic column alone among the basic variables, or nil.
func (r *relaxation) tableau(j int32) *sparse.Vector {
	scaled := r.simplex.RowOfInverse(int(j))
	if scaled == nil {
		return nil
	}
	r.rho.Clear()
	for _, i := range scaled.Index {
		r.rho.Add(i, scaled.Value[i]*r.scale.Row[i]*r.scale.Column[j])
	}
	return r.rho
}

func (r *relaxation) load(d *domain) {
	for j, unit := range r.scale.Column {
		r.Lower[j], r.Upper[j] = d.lower[j], d.upper[j]
		r.simplex.Lower[j], r.simplex.Upper[j] = d.lower[j]/unit, d.upper[j]/unit
	}
}

// solve finds the optimum with a bound that is proved, or else proves that it is no lower than a cutoff.
func (r *relaxation) solve(ctx context.Context, d *domain, cutoff float64) error {
	if proved, err := r.try(ctx, d, cutoff); proved || err != nil {
		return err
	}
	return r.solveCarefully(ctx)
}

// pivot runs the simplex method, until it is a little above a cutoff or has made so many pivots.
func (r *relaxation) pivot(ctx context.Context, d *domain, cutoff float64, pivots int) (lp.Status, error) {
	const margin = 1e-6
	work := r.simplex.Work()
	r.load(d)
	r.limits = simplex.Limits{Objective: (cutoff + margin*math.Abs(cutoff)) / r.scale.Objective, Iterations: r.simplex.Iterations + pivots}
	r.simplex.Limits = &r.limits
	status, err := r.simplex.Solve(ctx)
	*r.work += r.simplex.Work() - work + int64(6*len(r.Lower))
	return status, err
}

// estimate returns about what the objective is after some pivots. It proves nothing.
func (r *relaxation) estimate(ctx context.Context, d *domain, cutoff float64, pivots int) (float64, error) {
	switch status, err := r.pivot(ctx, d, cutoff, pivots); {
	case errors.Is(err, simplex.ErrAbandoned):
		return r.simplex.Objective * r.scale.Objective, nil
	case errors.Is(err, simplex.ErrStalled), err == nil && status != lp.Optimal:
		return math.Inf(1), nil
	default:
		return r.simplex.TrueObjective() * r.scale.Objective, err
	}
}

// values returns those of the columns at the present basis.
func (r *relaxation) values() []float64 {
	x := r.simplex.Values()
	floats.Mul(x, r.scale.Column)
	return x
}

// try runs the simplex method, and reports whether its multipliers bear it out.
func (r *relaxation) try(ctx context.Context, d *domain, cutoff float64) (proved bool, err error) {
	status, err := r.pivot(ctx, d, cutoff, math.MaxInt32)
	*r.work += int64(3 * len(r.Matrix.Index))
	wasCutOff := errors.Is(err, simplex.ErrAbandoned)
	switch {
	case wasCutOff:
	case errors.Is(err, simplex.ErrStalled), err == nil && status == lp.Unbounded:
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
	if bound >= cutoff {
		return true, nil
	}
	if wasCutOff {
		return r.try(ctx, d, math.Inf(1))
	}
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
	*r.work += int64(100 * len(r.Matrix.Index))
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
