package linear

import (
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// accuracy is the contract's: objectives this close, relative to the larger or to 1, are equal.
const accuracy = 1e-6

// attachSolution gives an outcome its solution, with the values fit to be read: one that is
// a bound or a short decimal but for rounding becomes exactly that.
func (p *program) attachSolution(o *outcome, result lp.Solution) {
	const digits, noise, mostNoise = 9, 1e-13, 1e-9 // the last, since huge values may cancel
	o.x, o.objective = result.X[:len(p.Variables)], result.Value+p.offset()
	size := math.Abs(p.offset())
	for j, v := range p.Variables {
		value := o.x[j]
		switch near := min(noise*math.Abs(value), mostNoise); {
		case value == v.Lower || value == v.Upper || v.Integer:
		case value-v.Lower <= near:
			value = v.Lower
		case v.Upper-value <= near:
			value = v.Upper
		case math.Abs(value-approx.Shorten(value, digits)) <= near:
			value = min(max(approx.Shorten(value, digits), v.Lower), v.Upper)
		}
		o.x[j], size = value+0, size+math.Abs(p.cost[j]*value) // no −0
	}
	if math.Abs(o.objective) <= min(approx.Noise/10*size, approx.Tolerance) {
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

func (f *family) rate(o *outcome) answer.Point {
	point := answer.NewPoint("objective", f.Sense.Sign()*o.objective).At(f.measure, o.level)
	if o.unbeaten != nil {
		return point.And("bound", f.Sense.Sign()**o.unbeaten)
	}
	return point
}

func (p *program) builder(o *outcome) level.Build {
	return func(point answer.Point) (answer.Solution, error) {
		return model.PricedPlan{Values: p.NewValues(point, o.x, p.prices(o))}, nil
	}
}

// prices returns each row's activity, slack and dual, and each variable's reduced cost, if the request asks for them.
// Whole values have no prices.
func (f *family) prices(o *outcome) parts.Prices {
	const noise = 1e-12
	if !f.Sensitivity {
		return parts.Prices{}
	}
	tidy := func(sum, size float64) float64 {
		if math.Abs(sum) <= noise*size {
			return 0
		}
		return approx.Tidy(approx.Shorten(sum, 14))
	}
	rows := make([]parts.PricedRow, len(f.Constraints))
	lower, upper := f.boundsOf(f.allRows(), o.level, f.Shapes.Left.Reach(o.level), f.Shapes.Right.Reach(o.level))
	for i := range rows {
		activity, size := 0.0, 0.0
		for _, t := range f.terms(int32(i)) {
			activity += t.Coefficient * o.x[t.Variable]
			size += math.Abs(t.Coefficient * o.x[t.Variable])
		}
		rows[i] = f.NewPricedRow(i, tidy(activity, size/100), max(0, min(upper[i]-activity, activity-lower[i])))
	}
	if f.Integers {
		return parts.Prices{Constraints: rows}
	}
	reduced, sizes := make([]float64, len(f.Variables)), make([]float64, len(f.Variables))
	for i := range rows {
		dual := f.Sense.Sign() * o.multipliers[i]
		rows[i].Dual = new(tidy(dual, 0))
		for _, t := range f.terms(int32(i)) {
			reduced[t.Variable] -= dual * t.Coefficient
			sizes[t.Variable] += math.Abs(dual * t.Coefficient)
		}
	}
	for j, v := range f.Variables {
		reduced[j] = tidy(v.Cost+reduced[j], math.Abs(v.Cost)+sizes[j])
	}
	return parts.Prices{Constraints: rows, ReducedCosts: &answer.NamedValues{Names: f.Names.IDs, Values: reduced}}
}
