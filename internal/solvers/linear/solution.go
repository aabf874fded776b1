package linear

import (
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// accuracy is the contract's: objectives this close, relative to the larger or to 1, are equal.
const accuracy = 1e-6

// settle gives an outcome its solution, with the values fit to be read: one that is
// a bound or a short decimal but for rounding becomes exactly that.
func (p *program) settle(o *outcome, result lp.Solution) {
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
		plan := model.PricedPlan{Values: parts.Values{Point: point, Values: answer.NamedValues{Names: p.Names.IDs, Values: o.x}}}
		if p.Sensitivity {
			plan.Constraints, plan.ReducedCosts = p.prices(o)
		}
		return plan, nil
	}
}

// prices returns each row's activity and dual, and each variable's reduced cost.
func (p *program) prices(o *outcome) ([]model.PricedRow, *answer.NamedValues) {
	const noise = 1e-12
	tidy := func(sum, size float64) float64 {
		if math.Abs(sum) <= noise*size {
			return 0
		}
		return approx.Tidy(approx.Shorten(sum, 14))
	}
	rows, reduced, sizes := make([]model.PricedRow, len(p.Constraints)), make([]float64, len(o.x)), make([]float64, len(o.x))
	for i, c := range p.Constraints {
		dual, activity, size := p.Sense.Sign()*o.multipliers[i], 0.0, 0.0
		for _, t := range p.terms(int32(i)) {
			activity, size = activity+t.Coefficient*o.x[t.Variable], size+math.Abs(t.Coefficient*o.x[t.Variable])
			reduced[t.Variable], sizes[t.Variable] = reduced[t.Variable]-dual*t.Coefficient, sizes[t.Variable]+math.Abs(dual*t.Coefficient)
		}
		if rows[i] = (model.PricedRow{Name: schema.Position(i), Activity: tidy(activity, size/100), Dual: tidy(dual, 0)}); c.Name != nil {
			rows[i].Name = *c.Name
		}
	}
	for j, v := range p.Variables {
		reduced[j] = tidy(v.Cost+reduced[j], math.Abs(v.Cost)+sizes[j])
	}
	return rows, &answer.NamedValues{Names: p.Names.IDs, Values: reduced}
}
