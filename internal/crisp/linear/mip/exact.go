package mip

import (
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// mostDigits is the greatest whole number of units that counts as typed by a person. A float64 keeps
// every decimal of 15 digits apart from its neighbours.
const mostDigits = 1e15

// figure is a number as it was typed: 0.1 is a tenth to 32 digits, and not the nearest float64.
type figure struct {
	sparse.Sum
	doubt float64 // its possible error; 0 unless it has too many digits to have been typed
}

func asTyped(x float64) figure {
	const lastDigits = 2e-15
	if x == math.Trunc(x) {
		return figure{Sum: sparse.Sum{High: x}}
	}
	scale := approx.DecimalScale(slices.Values([]float64{x}), mostDigits)
	if scale == 0 {
		return figure{sparse.Sum{High: x}, lastDigits * math.Abs(x)}
	}
	return figure{Sum: sparse.Sum{High: x, Low: math.FMA(-x, scale, math.Round(x*scale)) / scale}}
}

// tally is an exact sum of figures times whole numbers. It lets a large M cancel without a trace.
type tally struct {
	figure
	size float64 // the sum of the terms' sizes
}

func (t tally) plus(f figure, times float64) tally {
	t.Sum = t.PlusProduct(times, f.Sum)
	t.doubt += f.doubt * math.Abs(times)
	t.size += math.Abs(f.High * times)
	return t
}

// value returns the sum, and exactly 0 where only the last of its 32 digits are left.
func (t tally) value() float64 {
	const lastDigits = 1e-28
	if math.Abs(t.Float()) <= lastDigits*t.size {
		return 0
	}
	return t.Float()
}

// roomTo returns a limit less the sum. It is 0 where the two differ by rounding alone. The
// tolerance does not grow with the terms, so a cent too much counts beside billions.
func (t tally) roomTo(limit float64) float64 {
	if math.IsInf(limit, 0) {
		return limit
	}
	over := t.plus(asTyped(limit), -1)
	if math.Abs(over.Float()) <= over.doubt+approx.Tolerance*min(1, over.size) {
		return 0
	}
	return -over.Float()
}

// wholeTerms are the entries of a program's whole columns, as they were typed.
type wholeTerms struct {
	*lp.Program
	columns []int32
	entries []figure // by place in the matrix
	costs   []figure
}

func newWholeTerms(p *lp.Program, columns []int32) *wholeTerms {
	w := &wholeTerms{Program: p, columns: columns, entries: make([]figure, len(p.Matrix.Index)), costs: make([]figure, len(p.Cost))}
	for _, j := range columns {
		w.costs[j] = asTyped(p.Cost[j])
		for at := p.Matrix.Start[j]; at < p.Matrix.Start[j+1]; at++ {
			w.entries[at] = asTyped(p.Matrix.Value[at])
		}
	}
	return w
}

// at returns what the whole columns add to each row, and to the objective.
func (w *wholeTerms) at(x []float64) (rows []tally, cost float64) {
	rows = make([]tally, w.Matrix.Rows)
	var objective tally
	for _, j := range w.columns {
		if x[j] == 0 {
			continue
		}
		objective = objective.plus(w.costs[j], x[j])
		for at := w.Matrix.Start[j]; at < w.Matrix.Start[j+1]; at++ {
			i := w.Matrix.Index[at]
			rows[i] = rows[i].plus(w.entries[at], x[j])
		}
	}
	return rows, objective.Float()
}

// recentred returns the program in which each large whole column counts from its value in the
// relaxation's optimum, and those origins. The simplex method's tolerances are relative, so it
// could not tell 27096774193.3 from a whole number, but it can tell 0.3.
func recentred(p Problem, integers []int32) (_ *lp.Program, origin []float64) {
	const large, exact = 1e4, 1 << 52
	origin = make([]float64, len(p.Cost))
	moved := false
	for _, j := range integers {
		if p.Relaxed.X != nil && math.Abs(p.Relaxed.X[j]) > large && math.Abs(p.Relaxed.X[j]) < exact {
			origin[j] = math.Round(p.Relaxed.X[j])
			moved = true
		}
	}
	if !moved {
		return p.Program, origin
	}
	q := p.Clone()
	for _, j := range integers {
		q.Lower[j] = roundUp(q.Lower[j]) - origin[j]
		q.Upper[j] = roundDown(q.Upper[j]) - origin[j]
	}
	rows, _ := newWholeTerms(p.Program, integers).at(origin)
	for i, row := range rows {
		at := len(q.Cost) + i
		q.Lower[at], q.Upper[at] = row.roomTo(q.Lower[at]), row.roomTo(q.Upper[at])
	}
	return q, origin
}
