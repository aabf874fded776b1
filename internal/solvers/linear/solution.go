package linear

import (
	"math"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/solvers/level"
)

const (
	// accuracy is the contract's: objectives this close, relative to the larger or
	// to 1, are equal.
	accuracy = 1e-6
	// promised is the most that a row of an answer may miss by, relative to its terms.
	promised = accuracy / 2
	// exact is the same for a solution that no solver has vouched for.
	exact = 1e-9
)

// settle gives an outcome its solution, with the values fit to be read: one that is
// a bound or a short decimal but for rounding becomes exactly that.
func (p *program) settle(o *outcome, x []float64) {
	const digits, noise = 9, 1e-13
	o.x, o.objective = x, 0
	size := 0.0
	for j, v := range p.Variables {
		switch value := x[j]; {
		case value <= v.Lower || fuzzy.Within(value, v.Lower, noise):
			x[j] = v.Lower
		case value >= v.Upper || fuzzy.Within(value, v.Upper, noise):
			x[j] = v.Upper
		case fuzzy.Within(value, fuzzy.Shorten(value, digits), noise):
			x[j] = min(max(fuzzy.Shorten(value, digits), v.Lower), v.Upper)
		}
		x[j] += 0 // no −0
		o.objective, size = o.objective+p.cost[j]*x[j], size+math.Abs(p.cost[j]*x[j])
	}
	if math.Abs(o.objective) <= fuzzy.Noise/10*size {
		o.objective = 0
	}
}

// satisfies checks a solution against the request's own rows, at a level.
func (p *program) satisfies(x []float64, h, share float64) bool {
	left, right, squares := p.Shapes.Left.Reach(h), p.Shapes.Right.Reach(h), 0.0
	for _, row := range p.rows {
		c, activity, size := &p.Constraints[row], 0.0, 0.0
		for _, t := range p.terms(row) {
			activity, size = activity+t.Coefficient*x[t.Variable], size+math.Abs(t.Coefficient*x[t.Variable])
		}
		if share == promised {
			size++ // as the contract has it; the solver has judged small rows by their own scale
		}
		allowed := c.Tolerance.Limit(h) + share*(size+math.Abs(c.RHS.Hi))
		var spreads, most float64
		switch under, over := c.RHS.Lo-activity-allowed, activity-c.RHS.Hi-allowed; {
		case math.IsNaN(under) || math.IsInf(size, 0):
			return false
		case under > 0 && c.Relation != model.AtMost:
			spreads, most = under/c.RHS.Left, left
		case over > 0 && c.Relation != model.AtLeast:
			spreads, most = over/c.RHS.Right, right
		}
		if squares += spreads * spreads; spreads > most {
			return false
		}
	}
	return p.Interaction != model.Ellipsoid || math.Sqrt(squares) <= left+share
}

// tolerance returns a share of an objective's size, as the contract measures that.
func tolerance(share float64, objectives ...float64) float64 {
	size := 1.0
	for _, objective := range objectives {
		size = max(size, math.Abs(objective))
	}
	return share * size
}

func (p *program) rate(o *outcome) model.Point {
	return model.Rate("objective", p.sign()*o.objective).At("possibility", o.level)
}

func (p *program) builder(o *outcome) level.Build {
	return func(point model.Point) (model.Solution, error) {
		return model.Assignment{Point: point, Values: model.NamedValues{Names: p.Names.IDs, Values: o.x}}, nil
	}
}
