package linear

import (
	"math"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// accuracy is the contract's: objectives this close, relative to the larger or to 1, are equal.
const accuracy = 1e-6

// settle gives an outcome its solution, with the values fit to be read: one that is
// a bound or a short decimal but for rounding becomes exactly that.
func (p *program) settle(o *outcome, result lp.Solution) {
	const digits, noise, mostNoise = 9, 1e-13, 1e-9 // the last, since huge values may cancel
	o.x, o.objective = result.X[:len(p.Variables)], result.Value
	size := 0.0
	for j, v := range p.Variables {
		value := o.x[j]
		switch near := min(noise*math.Abs(value), mostNoise); {
		case value == v.Lower || value == v.Upper:
		case value-v.Lower <= near:
			value = v.Lower
		case v.Upper-value <= near:
			value = v.Upper
		case math.Abs(value-fuzzy.Shorten(value, digits)) <= near:
			value = min(max(fuzzy.Shorten(value, digits), v.Lower), v.Upper)
		}
		o.x[j], size = value+0, size+math.Abs(p.cost[j]*value) // no −0
	}
	if math.Abs(o.objective) <= min(fuzzy.Noise/10*size, fuzzy.Tolerance) {
		o.objective = 0
	}
}

// tolerance returns a share of an objective's size, as the contract measures that.
func tolerance(share float64, objectives ...float64) float64 {
	size := 1.0
	for _, objective := range objectives {
		size = max(size, math.Abs(objective))
	}
	return share * size
}

func (p *program) rate(o *outcome) answer.Point {
	return answer.NewPoint("objective", p.Sense.Sign()*o.objective).At("possibility", o.level)
}

func (p *program) builder(o *outcome) level.Build {
	return func(point answer.Point) (answer.Solution, error) {
		return model.PricedPlan{Values: parts.Values{Point: point, Values: answer.NamedValues{Names: p.Names.IDs, Values: o.x}}}, nil
	}
}
