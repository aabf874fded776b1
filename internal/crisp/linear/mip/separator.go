package mip

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// separator makes Gomory's mixed-integer cuts. Any sum of rows is an equation among the columns
// and the rows' activities, so a cut is valid however inexact the multipliers are.
type separator struct {
	*relaxation
	byRow         *sparse.Matrix
	whole         []bool    // by variable
	point         []float64 // by variable
	equation, sum *sparse.Vector
}

func newSeparator(r *relaxation, whole []bool) *separator {
	columns, rows := r.Size()
	g := &separator{relaxation: r, byRow: r.Matrix.Transpose(), whole: slices.Clone(whole), point: slices.Clone(r.x), equation: sparse.NewVector(columns + rows), sum: sparse.NewVector(columns)}
	for i := range rows {
		indices, values := g.byRow.Column(i)
		isWhole := !slices.ContainsFunc(indices, func(j int32) bool { return !whole[j] }) && !slices.ContainsFunc(values, func(a float64) bool { return a != math.Round(a) })
		g.whole, g.point = append(g.whole, isWhole), append(g.point, g.byRow.Dot(i, r.x))
	}
	return g
}

// separate tries each fractional column's row of the tableau, and each tight row that it is in.
func (g *separator) separate(ctx context.Context) (cuts []cut) {
	const away, mostTried, mostRows, mostKept, parallel = 0.01, 300, 8, 60, 0.98
	var found []cut
	multiplier, tried := sparse.NewVector(g.Matrix.Rows), 0
	for j, x := range g.x {
		if !g.whole[j] || distanceToWhole(x) < away || tried == mostTried || ctx.Err() != nil {
			continue
		}
		if tried++; g.simplex.Basis()[j] == lp.Basic {
			if rho := g.simplex.RowOfInverse(j); rho != nil {
				multiplier.Clear()
				for _, i := range rho.Index {
					multiplier.Add(i, rho.Value[i]*g.scale.Row[i])
				}
				found = g.derive(found, multiplier, j)
			}
		}
		rows := g.Matrix.Pattern(j)
		for _, i := range rows[:min(len(rows), mostRows)] {
			if g.simplex.Basis()[len(g.x)+int(i)] != lp.Basic {
				multiplier.Clear()
				multiplier.Add(i, 1)
				found = g.derive(found, multiplier, j)
			}
		}
	}
	slices.SortStableFunc(found, func(a, b cut) int { return cmp.Compare(b.efficacy, a.efficacy) })
	for _, c := range found {
		if len(cuts) < mostKept && !slices.ContainsFunc(cuts, func(other cut) bool { return cosine(c, other) > parallel }) {
			cuts = append(cuts, c)
		}
	}
	return cuts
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

// derive appends the cut of a sum of rows, scaled so that one column has the coefficient 1.
func (g *separator) derive(cuts []cut, multiplier *sparse.Vector, pivot int) []cut {
	const noise, away, largest = 1e-12, 0.02, 1e7
	columns, e := int32(len(g.x)), g.equation
	e.Clear()
	for _, i := range multiplier.Index {
		e.AddColumn(g.byRow, int(i), multiplier.Value[i])
		e.Add(columns+i, -multiplier.Value[i])
	}
	unit, right, size := e.Value[pivot], 0.0, 0.0
	for _, j := range e.Index {
		if e.Value[j] /= unit; math.Abs(e.Value[j]) > noise {
			bound, _ := g.nearerBound(j)
			right, size = right-e.Value[j]*bound, size+math.Abs(e.Value[j]*bound)
		}
	}
	fraction := right - math.Floor(right)
	if !(size < largest) || fraction < away || fraction > 1-away {
		return cuts
	}
	g.sum.Clear()
	least := 1.0
	for _, j := range e.Index {
		bound, sign := g.nearerBound(j)
		a := sign * e.Value[j]
		if math.Abs(a) <= noise || g.Lower[j] == g.Upper[j] {
			continue
		}
		weight := max(a/fraction, -a/(1-fraction))
		if part := a - math.Floor(a); g.whole[j] && bound == math.Round(bound) {
			weight = min(part/fraction, (1-part)/(1-fraction))
		}
		if least += sign * weight * bound; j < columns {
			g.sum.Add(j, sign*weight)
		} else {
			g.sum.AddColumn(g.byRow, int(j-columns), sign*weight)
		}
	}
	if c, sound := g.clean(least); sound {
		return append(cuts, c)
	}
	return cuts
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
