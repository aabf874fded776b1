// Package presolve makes a linear program smaller and scales it, and maps its
// solutions back.
//
// The bounds of some rows may change afterwards, so it leaves those rows alone. It
// also never declares a program infeasible: a row in conflict simply stays, for
// the solver to find with a certificate.
package presolve

import (
	"context"
	"math"

	"alphacut/internal/crisp/linear/sparse"
)

// noise is the share of a row's terms by which its activity may miss a bound and
// still meet it.
const noise = 1e-12

// Program is: minimise Costᵀx with Lower ≤ (x, A·x) ≤ Upper, and with the last
// Ball columns inside a ball.
type Program struct {
	Rows         *sparse.Matrix // Aᵀ, with no explicit zeros
	Cost         []float64
	Lower, Upper []float64 // of the columns, and then of the rows
	Ball         int
	Varies       []bool // for each row: its finite bounds may change
}

// reducer applies the reductions until none is left.
type reducer struct {
	*Program
	columns      *sparse.Matrix
	lower, upper []float64 // of the columns; a column is gone once they are equal
	rowGone      []bool
	pending      []int32 // rows to look at
	queued       []bool
}

func reduce(ctx context.Context, p *Program) (*reducer, error) {
	const passes = 20 // the first few find nearly everything
	n, m := len(p.Cost), p.Rows.Columns()
	r := &reducer{
		Program: p, columns: p.Rows.Transpose(), rowGone: make([]bool, m), queued: make([]bool, m),
		lower: append([]float64{}, p.Lower[:n]...), upper: append([]float64{}, p.Upper[:n]...),
	}
	for i := range int32(m) {
		r.enqueue(i)
	}
	for pass := 0; pass < passes && (pass == 0 || len(r.pending) > 0); pass++ {
		rows := r.pending
		r.pending = nil
		for _, i := range rows {
			r.queued[i] = false
			r.reduceRow(int(i))
		}
		for j := range n - p.Ball {
			r.fixIfDominated(j)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (r *reducer) enqueue(i int32) {
	if !r.queued[i] && !r.rowGone[i] && !r.Varies[i] {
		r.queued[i], r.pending = true, append(r.pending, i)
	}
}

func (r *reducer) rowBounds(i int) (lower, upper float64) {
	return r.Lower[len(r.Cost)+i], r.Upper[len(r.Cost)+i]
}

func (r *reducer) narrow(j int, lower, upper float64) {
	r.lower[j], r.upper[j] = lower, upper
	for _, i := range r.columns.Pattern(j) {
		r.enqueue(i)
	}
}

// activity is the range of a row over the columns' bounds.
type activity struct {
	least, most         float64
	leastSize, mostSize float64 // the sums of their terms' sizes
	fixed               float64 // the part of the fixed columns
	open, last          int     // how many columns are not fixed, and the entry of the last
}

func (r *reducer) activityOf(i int) (a activity) {
	columns, values := r.Rows.Column(i)
	for k, j := range columns {
		low, high := values[k]*r.lower[j], values[k]*r.upper[j]
		if low > high {
			low, high = high, low
		}
		a.least, a.most, a.leastSize, a.mostSize = a.least+low, a.most+high, a.leastSize+math.Abs(low), a.mostSize+math.Abs(high)
		if r.lower[j] == r.upper[j] {
			a.fixed += low
		} else {
			a.open, a.last = a.open+1, k
		}
	}
	return a
}

// meets reports whether a finite activity equals a bound but for noise.
func meets(activity, size, bound float64) bool {
	return math.Abs(activity-bound) <= noise*size && !math.IsInf(size, 0)
}

// reduceRow drops a row that cannot bind, that forces its columns to their bounds,
// or that is itself just a bound.
func (r *reducer) reduceRow(i int) {
	a := r.activityOf(i)
	lower, upper := r.rowBounds(i)
	columns, values := r.Rows.Column(i)
	force := func(sign float64) {
		r.rowGone[i] = true
		for k, j := range columns {
			if at := r.lower[j]; at != r.upper[j] {
				if sign*values[k] > 0 {
					at = r.upper[j]
				}
				r.narrow(int(j), at, at)
			}
		}
	}
	switch {
	case a.least >= lower && a.most <= upper:
		r.rowGone[i] = true
	case meets(a.least, a.leastSize, upper):
		force(-1)
	case meets(a.most, a.mostSize, lower):
		force(1)
	case a.open == 1 && a.least < upper && a.most > lower:
		j, value := int(columns[a.last]), values[a.last]
		low, high := (lower-a.fixed)/value, (upper-a.fixed)/value
		low, high = max(min(low, high), r.lower[j]), min(max(low, high), r.upper[j])
		if r.rowGone[i] = low <= high && low < math.MaxFloat64 && high > -math.MaxFloat64; r.rowGone[i] {
			r.narrow(j, low, high)
		}
	}
}

// fixIfDominated fixes a column at a bound if neither its cost nor any row holds
// it back from there.
func (r *reducer) fixIfDominated(j int) {
	down, up := r.Cost[j] >= 0, r.Cost[j] <= 0
	rows, values := r.columns.Column(j)
	for k := 0; k < len(rows) && (down || up); k++ {
		if !r.rowGone[rows[k]] {
			lower, upper := r.rowBounds(int(rows[k]))
			if values[k] < 0 {
				lower, upper = upper, lower
			}
			down, up = down && math.IsInf(lower, 0), up && math.IsInf(upper, 0)
		}
	}
	switch lower, upper := r.lower[j], r.upper[j]; {
	case lower == upper:
	case down && up:
		r.narrow(j, min(max(0, lower), upper), min(max(0, lower), upper))
	case down && !math.IsInf(lower, 0):
		r.narrow(j, lower, lower)
	case up && !math.IsInf(upper, 0):
		r.narrow(j, upper, upper)
	}
}
