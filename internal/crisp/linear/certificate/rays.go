package certificate

import (
	"math"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// Conflict is what some multipliers of the rows prove, by Farkas's lemma.
type Conflict struct {
	// Margin is positive if no point is feasible. Size is the sum of its terms' sizes.
	Margin, Size float64
	// Pulls is, for each variable, positive if the proof rests on its lower bound, and
	// negative for its upper one.
	Pulls []float64
}

// Infeasibility weighs y as a proof that a program has no feasible point.
func Infeasibility(p *lp.Program, y []float64, s Standard) Conflict {
	costless := *p
	costless.Cost = make([]float64, len(p.Cost))
	at := Evaluate(&costless, make([]sparse.Sum, len(p.Cost)), sparse.Sums(y))
	c := Conflict{Pulls: sparse.Floats(at.Duals)}
	var margin sparse.Sum
	var ball ballSums
	for j, pull := range c.Pulls {
		switch bound := at.pulledTo(j); {
		case p.InBall(j):
			ball.add(0, pull, bound)
		case pull == 0, j < len(p.Cost) && math.Abs(pull) <= s.Terms*(at.sizes[j]+s.unit(j)) && !(pull*bound > 0):
			c.Pulls[j] = 0
		case math.IsInf(bound, 0):
			return Conflict{}
		default:
			margin, c.Size = margin.PlusProduct(bound, at.Duals[j]), c.Size+math.Abs(pull*bound)
		}
	}
	c.Margin, c.Size = margin.Float()-p.Radius*ball.pull, c.Size+p.Radius*ball.pull
	return c
}

// Unboundedness reports whether the cost falls along a direction that no row and no
// bound resists. The fall must be more than the rounding of the costs.
func Unboundedness(p *lp.Program, direction []float64, s Standard) bool {
	const rounding = 1e-15
	at := Evaluate(p, sparse.Sums(direction), make([]sparse.Sum, p.Matrix.Rows))
	for j, sum := range at.Values {
		rate, noise := sum.Float(), 0.0
		if j >= len(p.Cost) {
			noise = s.Terms * at.sizes[j]
		}
		if math.IsNaN(rate) || rate != 0 && p.InBall(j) || rate > noise && !math.IsInf(p.Upper[j], 0) || rate < -noise && !math.IsInf(p.Lower[j], 0) {
			return false
		}
	}
	fall, size := at.Objective()
	return fall < -rounding*size
}
