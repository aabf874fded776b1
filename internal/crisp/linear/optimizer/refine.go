package optimizer

import (
	"context"
	"errors"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/certificate"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/simplex"
	"alphacut/internal/crisp/linear/sparse"
)

// lastDigits is the share of a number that is lost when it is typed, and a few times added.
const lastDigits = 1e-15

// refinement is the method of Gleixner, Steffy and Wolter. It holds a solution to about
// 32 digits, and has the simplex solve for its error, magnified, from the same basis.
type refinement struct {
	*Solver
	given, eased *lp.Program // the second has bounds that are wider by rounding, if that was needed
	x, y         []sparse.Sum
	primal, dual float64 // the magnifications
	dependencies int     // the rays that showed only that rows cancel each other

	best      lp.Solution // under the lenient standard
	bestError float64
}

func (s *Solver) refine(ctx context.Context, p *lp.Program) (lp.Solution, error) {
	const rounds = 12
	n, m := p.Size()
	r := &refinement{Solver: s, given: p, eased: p, x: make([]sparse.Sum, n), y: make([]sparse.Sum, m), primal: 1, dual: 1, bestError: 1}
	for round := range rounds {
		r.pose()
		status, err := s.simplex.Solve(ctx)
		if err == nil && status == lp.Optimal && round == 0 {
			err = s.simplex.ToVertex(ctx)
		}
		if err != nil && !errors.Is(err, simplex.ErrStalled) {
			return lp.Solution{}, err
		}
		r.absorb()
		judge := r.judgeOptimum
		if err == nil && status == lp.Infeasible {
			judge = r.judgeConflict
		} else if err == nil && status == lp.Unbounded {
			judge = r.judgeRay
		}
		if solution, proved := judge(); proved || ctx.Err() != nil {
			return solution, ctx.Err()
		}
		if status != lp.Optimal && r.best.X != nil && r.eased == r.given && r.dependencies != 1 {
			break
		}
	}
	if r.best.X == nil {
		return r.best, lp.ErrInaccurate
	}
	return r.best, nil
}

// pose gives the simplex the program as it looks from the present solution.
func (r *refinement) pose() {
	at := certificate.Evaluate(r.eased, r.x, r.y)
	for j, value := range at.Values {
		unit := r.scale.Unit(j)
		r.simplex.Lower[j] = -value.Minus(r.eased.Lower[j]) * r.primal / unit
		r.simplex.Upper[j] = -value.Minus(r.eased.Upper[j]) * r.primal / unit
		r.simplex.Cost[j] = at.Duals[j].Float() * r.dual * unit / r.scale.Objective
	}
}

// absorb adds the simplex's correction to the solution.
func (r *refinement) absorb() {
	basis := r.simplex.Basis()
	for j, change := range r.simplex.Values() {
		switch basis[j] {
		case lp.AtLower:
			r.x[j] = sparse.Sum{High: r.eased.Lower[j]}
		case lp.AtUpper:
			r.x[j] = sparse.Sum{High: r.eased.Upper[j]}
		default:
			r.x[j] = r.x[j].Plus(change * r.scale.Column[j] / r.primal).Normal()
		}
	}
	for i, change := range r.simplex.Duals() {
		if r.y[i] = r.y[i].Plus(change * r.scale.Row[i] * r.scale.Objective / r.dual).Normal(); basis[len(r.x)+i] == lp.Basic {
			r.y[i] = sparse.Sum{}
		}
	}
}

// judgeOptimum checks the solution with its noise wiped off. What is noise is a guess,
// so it tries a coarse guess and a fine one. If both fail, it magnifies the side at fault.
func (r *refinement) judgeOptimum() (lp.Solution, bool) {
	const noise, growth = 1e-11, 1 << 10
	var e certificate.Errors
	var dustless *certificate.Point
	for _, fine := range []bool{false, true} {
		primalNoise, dualNoise := noise, noise
		if fine {
			primalNoise, dualNoise = noise/r.primal, noise/r.dual
		}
		at := certificate.Evaluate(r.eased, r.cleanValues(primalNoise), r.cleanDuals(dualNoise))
		if e = at.Optimality(certificate.Strict); !fine && e.Primal <= 1 {
			dustless = at
		}
		if e.Worst() <= 1 {
			// 0.1 + 0.2 − 0.3 of a variable that costs 1e12 is no part of the answer.
			if dustless != nil && slices.EqualFunc(dustless.Values[:len(r.x)], at.Values[:len(r.x)], alike) {
				return r.solution(dustless, at), true
			}
			return r.solution(at, at), true
		}
		if worst := at.Optimality(certificate.Lenient).Worst(); worst <= r.bestError {
			r.best, r.bestError = r.solution(at, at), worst
		}
		if r.primal == 1 && r.dual == 1 {
			break
		}
	}
	gap := !(e.RowGap+e.ColumnGap <= 1)
	if gap || !(e.Primal <= 1) {
		r.primal *= growth
	}
	if gap || !(e.Dual <= 1) {
		r.dual *= growth
	}
	return lp.Solution{}, false
}

func alike(a, b sparse.Sum) bool {
	return math.Abs(a.Minus(b.High)-b.Low) <= approx.Tolerance
}

// cleanValues returns x with each value that is beyond a bound, or within some scaled
// noise of one or of 0, put there.
func (r *refinement) cleanValues(noise float64) []sparse.Sum {
	x := slices.Clone(r.x)
	for j, value := range x {
		switch lower, upper, near := r.eased.Lower[j], r.eased.Upper[j], noise*r.scale.Column[j]; {
		case value.Minus(lower) <= near && value.Minus(lower) <= -value.Minus(upper):
			x[j] = sparse.Sum{High: lower}
		case value.Minus(upper) >= -near:
			x[j] = sparse.Sum{High: upper}
		case math.Abs(value.High) <= near:
			x[j] = sparse.Sum{}
		}
	}
	return x
}

// cleanDuals returns y without the entries that are noise, or that pull a row away from
// the bound that it rests on.
func (r *refinement) cleanDuals(noise float64) []sparse.Sum {
	y, basis := slices.Clone(r.y), r.simplex.Basis()
	for i, dual := range y {
		j := len(r.x) + i
		holds := r.eased.Lower[j] == r.eased.Upper[j] || basis[j] == lp.AtLower && dual.High > 0 || basis[j] == lp.AtUpper && dual.High < 0
		if !holds || math.Abs(dual.High) <= noise*r.scale.Row[i]*r.scale.Objective {
			y[i] = sparse.Sum{}
		}
	}
	return y
}

func (r *refinement) solution(primal, dual *certificate.Point) lp.Solution {
	n := len(r.x)
	solution := lp.Solution{X: sparse.Floats(primal.Values[:n]), Y: sparse.Floats(dual.Duals[n:]), Basis: slices.Clone(r.simplex.Basis())}
	solution.Value, _ = primal.Objective()
	for j, x := range solution.X {
		solution.X[j] = min(max(x, r.given.Lower[j]), r.given.Upper[j])
	}
	return solution
}
