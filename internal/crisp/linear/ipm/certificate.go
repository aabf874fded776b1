package ipm

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
)

// proof weighs y as a certificate of infeasibility. Each variable is pulled to one
// of its bounds by Mᵀ·y, and the margin is what those pulls add up to. The miss is
// the strongest pull toward a bound that is absent, or so far off that a pull of
// that size is only noise.
func (j *judge) proof() (margin, size, miss float64) {
	const far, faint = 1e3, 1e-9
	pulls, squares, strongest := j.moreX, 0.0, floats.Norm(j.y, math.Inf(1))
	j.reducedCosts(pulls, j.zeros, j.y)
	for v, lower := range j.Lower {
		pull, bound := pulls[v], j.Upper[v]
		if pull > 0 {
			bound = lower
		}
		switch term := pull * bound; {
		case math.IsInf(bound, 0) && j.inBall(int32(v)):
			squares += pull * pull
		case math.IsInf(bound, 0), term < 0 && math.Abs(bound) > far*j.primalUnit && math.Abs(pull) < faint*strongest:
			miss = max(miss, math.Abs(pull))
		default:
			margin, size = margin+term, size+math.Abs(term)
		}
	}
	ball := j.Radius * math.Sqrt(squares)
	return margin - ball, size + ball, miss
}

// infeasibilityError is small if y proves that no point of a sane size is feasible.
func (j *judge) infeasibilityError() float64 {
	const noise, rounding, safety = 1e-9, 1e-12, 1e3
	margin, size, miss := j.proof()
	strongest := floats.Norm(j.y, math.Inf(1))
	if !(margin > noise*size && margin > rounding*strongest) {
		return math.Inf(1)
	}
	err := miss * j.primalUnit / margin
	if miss <= rounding*strongest && margin > safety*miss*j.primalUnit {
		return min(err, enough/2)
	}
	return err
}

// sharpen mends a certificate that has stalled short of a proof. It projects y so
// that the pulls that are faint, or toward no bound, vanish.
func (j *judge) sharpen(ctx context.Context) error {
	const rounds, leastFaint, beyondMiss = 4, 1e-7, 10
	floats.ScaleTo(j.y[:j.Solver.rows], 1/floats.Norm(j.certificates[lp.Infeasible].Y, math.Inf(1)), j.certificates[lp.Infeasible].Y)
	clear(j.theta)
	clear(j.ballRow)
	j.kkt.regularisation = projectionRegularisation
	for range rounds {
		_, _, miss := j.proof()
		faint := max(leastFaint, beyondMiss*miss)
		j.reducedCosts(j.f, j.zeros, j.y)
		for v, lower := range j.Lower {
			pull := j.f[v]
			if open := pull > -faint && math.IsInf(lower, 0) || pull < faint && math.IsInf(j.Upper[v], 0); open && !j.inBall(int32(v)) {
				j.theta[v] = 1
			}
		}
		j.holdFixed(j.theta)
		if err := j.kkt.compute(ctx, j.theta); err != nil {
			return err
		}
		for range rounds {
			j.kkt.solve(ctx, j.moreX, j.moreY, j.f, j.zeros)
			if err := ctx.Err(); err != nil {
				return err
			}
			floats.Add(j.y, j.moreY)
			j.reducedCosts(j.f, j.zeros, j.y)
		}
		if err := j.infeasibilityError(); err <= enough {
			j.least[lp.Infeasible] = err
			j.keep(lp.Infeasible)
			break
		}
	}
	return nil
}

// unboundednessError is small if x is a direction of falling cost that no row and
// no bound resists.
func (j *judge) unboundednessError() float64 {
	fall := -floats.Dot(j.cost, j.x)
	const sameOrder = 100 // along a ray, κ grows with the fall; at an optimum it is 0
	if !(fall > 0) || j.kappa < fall/sameOrder {
		return math.Inf(1)
	}
	worst := floats.Norm(j.residual.rows, math.Inf(1))
	for _, v := range j.fixed {
		worst = max(worst, math.Abs(j.x[v]))
	}
	for k, v := range j.bounds.variable {
		if along := j.bounds.sign[k] * j.x[v]; along > worst || k >= j.cones[0].end && -along > worst {
			worst = math.Abs(along)
		}
	}
	return worst * max(j.dualUnit/fall, 1/floats.Norm(j.x, math.Inf(1)))
}
