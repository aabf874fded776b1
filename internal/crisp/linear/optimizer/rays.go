package optimizer

import (
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/certificate"
	"alphacut/internal/crisp/linear/lp"
)

// noises are the shares of a ray's largest entry below which entries are dropped, in
// the tries to make it a proof.
var noises = []float64{1e-11, 1e-15}

func withoutNoise(ray []float64, share float64) []float64 {
	largest, clean := 0.0, slices.Clone(ray)
	for _, x := range ray {
		largest = max(largest, math.Abs(x))
	}
	for k, x := range ray {
		if math.Abs(x) <= share*largest {
			clean[k] = 0
		}
	}
	return clean
}

// judgeConflict accepts a ray that proves the program infeasible by more than rounding.
// One that proves less shows which bounds to ease.
func (r *refinement) judgeConflict() (lp.Solution, bool) {
	for _, share := range noises {
		solution := lp.Solution{Status: lp.Infeasible, Y: withoutNoise(r.simplex.Ray(), share)}
		r.scale.Restore(&solution)
		conflict := certificate.Infeasibility(r.eased, solution.Y, certificate.Strict)
		if conflict.Pulls != nil && conflict.Size == 0 {
			if r.dependencies++; r.dependencies > 1 { // the first may be the arithmetic's own rounding
				r.easeDependent(conflict)
			}
			break
		}
		if conflict.Margin > -lastDigits*conflict.Size {
			if r.ease(conflict) || conflict.Margin <= 0 {
				break
			}
			solution.Value = certificate.Infeasibility(r.given, solution.Y, certificate.Strict).Margin
			return solution, solution.Value > 0
		}
	}
	return lp.Solution{}, false
}

// ease widens the bounds of a conflict just enough to end it, and reports whether
// rounding explains that much. A bound that is dust beside the others becomes 0.
func (r *refinement) ease(c certificate.Conflict) bool {
	const negligible = 1e-12
	if r.eased == r.given {
		r.eased = r.given.Clone()
	}
	share, eased := 2*math.Abs(c.Margin)/c.Size+lastDigits, false
	for j, pull := range c.Pulls {
		bound, given := &r.eased.Upper[j], r.given.Upper[j]
		if pull > 0 {
			bound, given = &r.eased.Lower[j], r.given.Lower[j]
		}
		switch wider := *bound - math.Copysign(share**bound, pull); {
		case pull == 0 || *bound == 0:
		case pull**bound > 0 && math.Abs(given) <= negligible*min(1, r.scale.Unit(j)):
			*bound, eased = 0, true
		case math.Abs(wider-given) <= approx.Tolerance*math.Abs(given):
			*bound, eased = wider, true
		}
	}
	return eased
}

// easeDependent widens rows that cancel each other, by the rounding of their terms.
func (r *refinement) easeDependent(c certificate.Conflict) {
	if r.eased == r.given {
		r.eased = r.given.Clone()
	}
	at := certificate.Evaluate(r.eased, r.x, r.y)
	for j := len(r.x); j < len(c.Pulls); j++ {
		if c.Pulls[j] > 0 {
			r.eased.Lower[j] -= lastDigits * at.Size(j)
		} else if c.Pulls[j] < 0 {
			r.eased.Upper[j] += lastDigits * at.Size(j)
		}
	}
}

func (r *refinement) judgeRay() (lp.Solution, bool) {
	for _, share := range noises {
		solution := lp.Solution{Status: lp.Unbounded, X: withoutNoise(r.simplex.Ray(), share)}
		if r.scale.Restore(&solution); certificate.Unboundedness(r.given, solution.X, certificate.Strict) {
			return solution, true
		}
	}
	return r.judgeOptimum()
}
