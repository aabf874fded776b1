package certificate

import (
	"math"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// Standard says by how much a row may miss its bound, or a reduced cost its sign: by a
// share of the terms' sizes, but by no more than a share of 1 + the bound or the cost
// itself, plus the terms' rounding.
type Standard struct {
	Terms, Own, Rounding float64
	// Gap is the share of the objective by which the dual bound may differ.
	Gap float64
	// Units, if set, are added to the sizes: one for each variable, and one for the
	// objective. An interior point needs them, since it has noise where a vertex has 0.
	Units []float64
}

var (
	// Strict is what refinement aims for.
	Strict = Standard{Terms: 1e-12, Own: 1e-9, Rounding: 1e-26, Gap: 1e-10}
	// Lenient is accepted where the data's own rounding rules Strict out.
	Lenient = Standard{Terms: 1e-9, Own: 1e-7, Rounding: 5e-16, Gap: 1e-7}
)

// Interior returns the standard for a cone program: half of the accuracy of 1e-6 that
// the service promises.
func Interior(units []float64) Standard {
	const share = 5e-7
	return Standard{Terms: share, Rounding: share, Gap: share, Units: units}
}

func (s *Standard) unit(j int) float64 {
	if s.Units == nil {
		return 0
	}
	return s.Units[j]
}

// excess returns a miss as a multiple of what is allowed.
func (s *Standard) excess(miss, size, own float64) float64 {
	if miss <= 0 {
		return 0
	}
	return miss / min(s.Terms*size, s.Own*(1+math.Abs(own))+s.Rounding*size)
}

// Errors are the worst misses, each as a multiple of what the standard allows.
type Errors struct {
	Primal, Dual float64
	// The gap has a part from the rows that are off their bounds, and one from the
	// reduced costs of the columns that are.
	RowGap, ColumnGap float64
}

// Worst returns at most 1 if the standard is met, and never NaN.
func (e Errors) Worst() float64 {
	if worst := max(e.Primal, e.Dual, e.RowGap+e.ColumnGap); !math.IsNaN(worst) {
		return worst
	}
	return math.Inf(1)
}

// Point is a primal and a dual solution, with what follows from them.
type Point struct {
	program *lp.Program
	// Values and Duals are by variable: the columns' values and then the activities;
	// the reduced costs and then the rows' duals.
	Values, Duals []sparse.Sum
	// sizes holds the sum of the terms' sizes in each reduced cost, and then in each activity.
	sizes []float64
}

// Evaluate computes the activities of x and the reduced costs of y.
func Evaluate(p *lp.Program, x, y []sparse.Sum) *Point {
	n, m := p.Size()
	at := &Point{p, make([]sparse.Sum, n+m), make([]sparse.Sum, n+m), make([]float64, n+m)}
	copy(at.Values, x)
	copy(at.Duals[n:], y)
	activities, rowSizes := at.Values[n:], at.sizes[n:]
	for j, value := range x {
		rows, entries := p.Matrix.Column(j)
		d, size := sparse.Sum{High: p.Cost[j]}, math.Abs(p.Cost[j])
		for k, i := range rows {
			if value.High != 0 {
				activities[i], rowSizes[i] = activities[i].PlusProduct(entries[k], value), rowSizes[i]+math.Abs(entries[k]*value.High)
			}
			if y[i].High != 0 {
				d, size = d.PlusProduct(-entries[k], y[i]), size+math.Abs(entries[k]*y[i].High)
			}
		}
		at.Duals[j], at.sizes[j] = d, size
	}
	return at
}

// Objective returns the cost of the point, and the sum of its terms' sizes.
func (at *Point) Objective() (value, size float64) {
	var sum sparse.Sum
	for j, cost := range at.program.Cost {
		sum, size = sum.PlusProduct(cost, at.Values[j]), size+math.Abs(cost*at.Values[j].High)
	}
	return sum.Float(), size
}

// Size returns the sum of the terms' sizes in a column's reduced cost, or in a row's activity.
func (at *Point) Size(j int) float64 {
	return at.sizes[j]
}

// pulledTo returns the bound that a variable's dual holds it to.
func (at *Point) pulledTo(j int) float64 {
	if at.Duals[j].Float() > 0 {
		return at.program.Lower[j]
	}
	return at.program.Upper[j]
}

// Optimality measures primal feasibility, dual feasibility and the gap.
func (at *Point) Optimality(s Standard) (e Errors) {
	p, n := at.program, len(at.program.Cost)
	objective, size := at.Objective()
	var ball ballSums
	for j, value := range at.Values {
		below, above, d := -value.Minus(p.Lower[j]), value.Minus(p.Upper[j]), at.Duals[j].Float()
		bound := at.pulledTo(j)
		gap := math.Abs(d * value.Minus(bound))
		switch {
		case j >= n:
			terms := at.sizes[j] + s.unit(j)
			e.Primal = max(e.Primal, s.excess(below, terms+math.Abs(p.Lower[j]), p.Lower[j]), s.excess(above, terms+math.Abs(p.Upper[j]), p.Upper[j]))
			if d != 0 {
				e.RowGap, size = e.RowGap+gap, size+math.Abs(d*value.High)
			}
			continue
		case below > 0 || above > 0:
			e.Primal = math.Inf(1)
		}
		switch noise := s.excess(math.Abs(d), at.sizes[j]+s.unit(j), p.Cost[j]); {
		case p.InBall(j):
			ball.add(value.Float(), d, bound)
		case d == 0:
		case math.IsInf(bound, 0):
			e.Dual, e.ColumnGap = max(e.Dual, noise), e.ColumnGap+math.Abs(d*value.High)
		case noise <= 1: // the reduced cost may as well be 0, however far its bound is
			e.ColumnGap += min(gap, math.Abs(d*value.High))
		default:
			e.ColumnGap += gap
		}
	}
	if p.Ball > 0 {
		e.Primal = max(e.Primal, s.excess(ball.length-p.Radius, p.Radius, p.Radius))
		e.ColumnGap += math.Abs(ball.product + p.Radius*ball.pull)
	}
	// Terms that cancel make the objective's size no larger than 1, as the contract has it.
	allowed := s.Gap*max(math.Abs(objective), min(1, size), s.unit(len(at.Values))) + math.SmallestNonzeroFloat64
	e.RowGap, e.ColumnGap = e.RowGap/allowed, e.ColumnGap/allowed
	return e
}

// ballSums gathers the ball's columns. Their bounds are 0 or absent, so the least of
// dᵀx over the ball is −radius·pull.
type ballSums struct {
	length, pull, product float64
}

func (b *ballSums) add(x, d, bound float64) {
	if b.length, b.product = math.Hypot(b.length, x), b.product+d*x; math.IsInf(bound, 0) {
		b.pull = math.Hypot(b.pull, d)
	}
}
