package mip

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/lp"
)

// tighten returns a program with the same whole plans and a tighter relaxation, or reports that
// there is no plan. It keeps the rows and the columns, so a basis carries over.
func tighten(ctx context.Context, p *lp.Program, whole []bool) (_ *lp.Program, feasible bool) {
	d := newDomain(p, whole)
	d.continuous = true
	for j, is := range whole {
		if is {
			d.lower[j], d.upper[j] = roundUp(d.lower[j]), roundDown(d.upper[j])
		}
	}
	for row := range int32(p.Matrix.Rows) {
		d.roundRow(row)
		d.enqueue(row)
	}
	for j := range d.lower {
		if d.lower[j] > d.upper[j] {
			return nil, false
		}
	}
	if ctx.Err() != nil || !d.propagate() {
		return nil, false
	}
	for row := range int32(p.Matrix.Rows) {
		d.shrinkCoefficients(row)
	}
	return &lp.Program{Matrix: d.byRow.Transpose(), Cost: p.Cost, Lower: d.lower, Upper: d.upper}, ctx.Err() == nil
}

// rowUnit returns what a row's activity is a multiple of in every plan, or 0.
func (d *domain) rowUnit(row int32) float64 {
	columns, values := d.byRow.Column(int(row))
	if slices.ContainsFunc(columns, func(j int32) bool { return !d.whole[j] }) {
		return 0
	}
	return commonUnit(values)
}

func (d *domain) roundRow(row int32) {
	const rounding = 1e-9
	if unit, at := d.rowUnit(row), len(d.whole)+int(row); unit > 0 {
		lower, upper := d.lower[at]/unit, d.upper[at]/unit
		d.lower[at] = unit * math.Ceil(lower-min(0.5, rounding*max(1, math.Abs(lower))))
		d.upper[at] = unit * math.Floor(upper+min(0.5, rounding*max(1, math.Abs(upper))))
	}
}

// shrinkCoefficients lowers a big M to what it needs to be. If one step of a whole column from
// its worst bound makes a one-sided row hold whatever the others do, a smaller coefficient does too.
func (d *domain) shrinkCoefficients(row int32) {
	const rounding = 1e-12
	at, sign := len(d.whole)+int(row), 1.0
	limit := &d.upper[at]
	if math.IsInf(*limit, 1) {
		sign, limit = -1, &d.lower[at]
	} else if !math.IsInf(d.lower[at], -1) {
		return
	}
	sum, size, unbounded := d.least(row, -sign)
	excess := -sum - sign**limit + rounding*size // of the greatest activity
	if unbounded > 0 || !(excess > 1e6*rounding*size) {
		return
	}
	columns, values := d.byRow.Column(int(row))
	for k, j := range columns {
		a, worst := sign*values[k], d.upper[j]
		if a < 0 {
			worst = d.lower[j]
		}
		if smaller := math.Copysign(excess, a); d.whole[j] && math.Abs(a) > excess*(1+integrality) {
			values[k], *limit = sign*smaller, *limit+sign*(smaller-a)*worst
		}
	}
}
