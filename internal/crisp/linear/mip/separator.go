package mip

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/sparse"
)

// separator makes Gomory's mixed-integer cuts. Any sum of rows is an equation among the columns
// and the rows' activities, so a cut is valid however inexact the multipliers are.
type separator struct {
	*relaxation
	byRow         *sparse.Matrix
	whole         []bool    // by variable
	point         []float64 // by variable
	reach         []float64 // by variable: how large a column, or the terms of a row, may be in a good plan
	equation, sum *sparse.Vector
	work          int // entries of equations
}

func newSeparator(r *relaxation, whole []bool) *separator {
	columns, rows := r.Size()
	g := &separator{relaxation: r, byRow: r.Matrix.Transpose(), whole: slices.Clone(whole), point: slices.Clone(r.x), equation: sparse.NewVector(columns + rows), sum: sparse.NewVector(columns)}
	const far = 1e3
	for j, x := range r.x {
		g.reach = append(g.reach, min(max(math.Abs(r.Lower[j]), math.Abs(r.Upper[j])), far*(math.Abs(x)+1)))
	}
	for i := range rows {
		indices, values := g.byRow.Column(i)
		terms := 0.0
		for k, j := range indices {
			terms += math.Abs(values[k]) * g.reach[j]
		}
		g.reach = append(g.reach, terms)
		isWhole := !slices.ContainsFunc(indices, func(j int32) bool { return !whole[j] }) && !slices.ContainsFunc(values, func(a float64) bool { return a != math.Round(a) })
		g.whole, g.point = append(g.whole, isWhole), append(g.point, g.byRow.Dot(i, r.x))
	}
	return g
}

// separate tries each fractional column's row of the tableau, and sums of the program's own first rows.
func (g *separator) separate(ctx context.Context, rows int) (cuts []cut) {
	const mostTried, mostKept, parallel = 300, 150, 0.98
	var found []cut
	multiplier, tried := sparse.NewVector(g.Matrix.Rows), 0
	for j := range int32(len(g.x)) {
		if !g.isFractional(j) || tried == mostTried || ctx.Err() != nil {
			continue
		}
		tried++
		if rho := g.simplex.RowOfInverse(int(j)); rho != nil {
			multiplier.Clear()
			for _, i := range rho.Index {
				multiplier.Add(i, rho.Value[i]*g.scale.Row[i])
			}
			g.combine(multiplier)
			if c, sound := g.derive(g.equation.Value[j]); sound {
				found = append(found, c)
			}
		}
	}
	found = append(found, g.aggregate(ctx, rows)...)
	slices.SortStableFunc(found, func(a, b cut) int { return cmp.Compare(b.efficacy, a.efficacy) })
	for _, c := range found {
		if len(cuts) < mostKept && !slices.ContainsFunc(cuts, func(other cut) bool { return cosine(c, other) > parallel }) {
			cuts = append(cuts, c)
		}
	}
	return cuts
}

func (g *separator) isFractional(j int32) bool {
	const away = 0.01
	return int(j) < len(g.x) && g.whole[j] && distanceToWhole(g.x[j]) >= away
}

func cosine(a, b cut) float64 {
	product, at := 0.0, 0
	for k, j := range a.columns {
		for at < len(b.columns) && b.columns[at] < j {
			at++
		}
		if at < len(b.columns) && b.columns[at] == j {
			product += a.values[k] * b.values[at]
		}
	}
	return product / (floats.Norm(a.values, 2) * floats.Norm(b.values, 2))
}

// nearerBound returns the bound that a variable is measured from, and in which direction.
func (g *separator) nearerBound(j int32) (bound, sign float64) {
	if g.Upper[j]-g.point[j] < g.point[j]-g.Lower[j] {
		return g.Upper[j], -1
	}
	return g.Lower[j], 1
}

// combine makes the equation a sum of rows.
func (g *separator) combine(multiplier *sparse.Vector) {
	g.equation.Clear()
	for _, i := range multiplier.Index {
		g.equation.AddColumn(g.byRow, int(i), multiplier.Value[i])
		g.equation.Add(int32(len(g.x))+i, -multiplier.Value[i])
	}
	g.work += len(g.equation.Index)
}

// derive returns the cut of the equation, divided by a unit. It is eased by the most that rounding
// can have changed it, and given up if that is much.
func (g *separator) derive(unit float64) (c cut, sound bool) {
	const away, largest, leastViolation = 0.02, 1e7, 1e-3
	const lastDigits, mostDoubt = 1e-15, 1e-4
	columns, e := int32(len(g.x)), g.equation
	g.work += len(e.Index)
	// A term is noise if it stays tiny over all its reach. A tiny multiplier of a huge row is not.
	isNoise := func(j int32) bool { return math.Abs(e.Value[j]/unit)*max(1, g.reach[j]) <= 1e-9 }
	right, size, doubt := 0.0, 0.0, 0.0
	for _, j := range e.Index {
		a := e.Value[j] / unit
		if isNoise(j) {
			doubt += math.Abs(a) * g.reach[j]
			continue
		}
		bound, _ := g.nearerBound(j)
		right -= a * bound
		size += math.Abs(a * bound)
		doubt += lastDigits * math.Abs(a) * g.reach[j]
	}
	fraction := right - math.Floor(right)
	if !(size < largest) || fraction < away || fraction > 1-away {
		return c, false
	}
	if doubt /= min(fraction, 1-fraction); doubt > mostDoubt {
		return c, false
	}
	// term returns a variable's coefficient in the cut, and the bound that it counts from.
	term := func(j int32) (weight, bound float64) {
		if isNoise(j) || g.Lower[j] == g.Upper[j] {
			return 0, 0
		}
		bound, sign := g.nearerBound(j)
		a := sign * e.Value[j] / unit
		if g.whole[j] && bound == math.Round(bound) {
			// The distance to the nearest whole number keeps all the digits of a tiny multiplier.
			a -= math.Round(a)
			if a > fraction {
				a--
			} else if a < fraction-1 {
				a++
			}
		}
		return sign * max(a/fraction, -a/(1-fraction)), bound
	}
	least, violation := 1-doubt, 1.0
	for _, j := range e.Index {
		weight, bound := term(j)
		least, violation = least+weight*bound, violation-weight*(g.point[j]-bound)
	}
	if violation < leastViolation {
		return c, false
	}
	g.sum.Clear()
	for _, j := range e.Index {
		if weight, _ := term(j); weight != 0 && j < columns {
			g.sum.Add(j, weight)
		} else if weight != 0 {
			g.sum.AddColumn(g.byRow, int(j-columns), weight)
		}
	}
	g.work += 10 * len(g.sum.Index)
	return g.clean(least)
}

// clean gives up the sum's tiny terms, at their worst, and eases it a little against rounding.
func (g *separator) clean(least float64) (c cut, sound bool) {
	const tiny, cancelled, ease, leastEfficacy, fewColumns = 1e-6, 1e-13, 1e-9, 1e-4, 100
	top, activity, size := 0.0, 0.0, math.Abs(least)
	for _, j := range g.sum.Index {
		top = max(top, math.Abs(g.sum.Value[j]))
	}
	for _, j := range slices.Sorted(slices.Values(g.sum.Index)) {
		switch a := g.sum.Value[j]; {
		case math.Abs(a) <= cancelled*top:
			least -= math.Abs(a) * g.reach[j]
		case math.Abs(a) < tiny*top:
			least -= max(a*g.Lower[j], a*g.Upper[j])
		default:
			c.columns, c.values, activity, size = append(c.columns, j), append(c.values, a/top), activity+a*g.x[j], size+math.Abs(a*g.x[j])
		}
	}
	c.least = (least - ease*size) / top
	c.efficacy = (c.least - activity/top) / floats.Norm(c.values, 2)
	return c, c.columns != nil && c.efficacy > leastEfficacy && len(c.columns) <= fewColumns+len(g.x)/10
}
