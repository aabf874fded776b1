package mip

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
)

// tighten returns a program with the same whole plans and a tighter relaxation, or reports that
// there is no plan. It keeps the rows and the columns, so a basis carries over.
func tighten(ctx context.Context, m *model) (_ *lp.Program, _ []residue, feasible bool) {
	p, whole := m.Program, m.whole
	leeway := 0.0
	if m.isReduced {
		leeway = reducedLeeway
	}
	d := newDomain(p, whole)
	d.continuous = true
	for j, is := range whole {
		if is {
			d.lower[j], d.upper[j] = roundUp(d.lower[j]), roundDown(d.upper[j])
		}
	}
	for row := range int32(p.Matrix.Rows) {
		d.roundRow(row, leeway)
		d.enqueue(row)
	}
	for j := range d.lower {
		if d.lower[j] > d.upper[j] {
			return nil, nil, false
		}
	}
	if !d.findResidues(ctx) || ctx.Err() != nil || !d.propagate() {
		return nil, nil, false
	}
	for row := range int32(p.Matrix.Rows) {
		d.shrinkCoefficients(row)
	}
	return &lp.Program{Matrix: d.byRow.Transpose(), Cost: p.Cost, Lower: d.lower, Upper: d.upper}, d.residues, ctx.Err() == nil
}

// rowUnit returns what a row's activity is a multiple of in every plan, or 0.
func (d *domain) rowUnit(row int32) float64 {
	const finest = 1e-8 // a finer unit is within the tolerance, as that of 0.3333333333 is
	columns, values := d.byRow.Column(int(row))
	if slices.ContainsFunc(columns, func(j int32) bool { return !d.whole[j] }) {
		return 0
	}
	unit := approx.CommonUnit(slices.Values(values), mostDigits)
	if unit == 0 || unit < finest*min(1, floats.Norm(values, math.Inf(1))) {
		return 0
	}
	return unit
}

// roundRow moves a row's limits inward to multiples of its unit.
func (d *domain) roundRow(row int32, leeway float64) {
	if unit := d.rowUnit(row); unit > 0 {
		at := len(d.whole) + int(row)
		d.lower[at], d.upper[at] = roundInward(d.lower[at], d.upper[at], unit, leeway)
	}
}

// reducedLeeway is the share of a unit by which a reduced model's limit may fall short of a multiple, and still allow it.
// Reductions round, so such a limit is not exact. A plan that only the leeway lets in is refused by the judge.
const reducedLeeway = 1e-4

// roundInward moves two limits inward to multiples of a unit, after it has widened them by a share of that unit.
func roundInward(lower, upper, unit, leeway float64) (float64, float64) {
	return -multipleBelow(-lower, unit, leeway), multipleBelow(upper, unit, leeway)
}

// multipleBelow returns the greatest multiple of a unit that a judge accepts under a limit.
func multipleBelow(limit, unit, leeway float64) float64 {
	count := math.Round(limit / unit)
	if !(math.Abs(count) < mostDigits) {
		return limit
	}
	nearest := tally{}.plus(asTyped(unit), count)
	if nearest.roomTo(limit) < -leeway*unit {
		nearest = nearest.plus(asTyped(unit), -1)
	}
	return nearest.value()
}

// shrinkCoefficients lowers a big M to what it needs to be. If one step of a whole column from
// its worst bound makes a one-sided row hold whatever the others do, a smaller coefficient does too.
func (d *domain) shrinkCoefficients(row int32) {
	const visible, faint, margin, shortDigits = 1e-6, 1e-4, 1e-12, 9
	at := len(d.whole) + int(row)
	sign, limit := 1.0, &d.upper[at]
	if math.IsInf(*limit, 1) {
		sign, limit = -1, &d.lower[at]
	} else if !math.IsInf(d.lower[at], -1) {
		return
	}
	columns, values := d.byRow.Column(int(row))
	worst := func(k int) float64 {
		if sign*values[k] < 0 {
			return d.lower[columns[k]]
		}
		return d.upper[columns[k]]
	}
	over := tally{}.plus(asTyped(*limit), -sign) // by how much the row can be broken
	for k := range columns {
		over = over.plus(asTyped(values[k]), sign*worst(k))
	}
	excess := over.Float()
	if over.doubt > 0 || approx.Shorten(excess, shortDigits) != excess { // A short decimal is exact, and keeps a whole row whole.
		excess += margin*excess + over.doubt
	}
	if !(excess > visible*min(1, over.size)) || math.IsInf(over.size, 0) {
		return
	}
	for k, j := range columns { // A coefficient that is faint beside the other terms would only blur the row.
		if !d.whole[j] {
			excess = max(excess, faint*math.Abs(values[k]*worst(k)))
		}
	}
	moved := tally{}.plus(asTyped(*limit), 1)
	for k, j := range columns {
		if d.whole[j] && math.Abs(values[k]) > excess*(1+integrality) {
			smaller := math.Copysign(excess, values[k])
			moved = moved.plus(asTyped(values[k]), -worst(k)).plus(asTyped(smaller), worst(k))
			values[k] = smaller
			*limit = moved.value() + sign*moved.doubt
		}
	}
}
