package cuts

import (
	"context"
	"math"
	"slices"
)

// parity is a sum of tight rows of whole columns, modulo 2.
type parity struct {
	odd  []int32 // the columns off their bounds whose coefficient is odd, in rising order, after −1 if the limit is odd
	rows []int32
}

// zeroHalves looks for sums of tight rows in which only the limit is odd, by Gaussian elimination (Caprara and Fischetti,
// 1996; Koster, Zymolka and Kutschka, 2009). Half of such a sum, rounded down, cuts the point off by a half.
func (g *Separator) zeroHalves(ctx context.Context) {
	const longest, mostTried = 150, 300
	var sums []parity
	for row := range int32(g.Matrix.Rows) {
		if g.whole[g.columns()+row] && g.isTight(row) {
			sums = append(sums, g.parityOf(row))
		}
	}
	slices.SortStableFunc(sums, func(a, b parity) int { return len(a.odd) - len(b.odd) })
	pivots := map[int32]parity{} // by their last odd column
	tried, limit := 0, g.Work+mostWork
	for _, sum := range sums {
		for len(sum.odd) > 0 && sum.odd[len(sum.odd)-1] >= 0 && len(sum.rows) <= longest {
			last := sum.odd[len(sum.odd)-1]
			pivot, has := pivots[last]
			if !has {
				pivots[last] = sum
				break
			}
			sum = parity{eitherOf(sum.odd, pivot.odd), eitherOf(sum.rows, pivot.rows)}
			g.Work += int64(30 + 2*(len(sum.odd)+len(sum.rows)))
		}
		if tried == mostTried || g.Work > limit || ctx.Err() != nil {
			return
		}
		if len(sum.odd) != 1 || sum.odd[0] >= 0 {
			continue
		}
		tried++
		g.equation.Clear()
		for _, row := range sum.rows {
			half, v := 0.5, g.columns()+row
			if g.point[v]-g.Lower[v] < g.Upper[v]-g.point[v] {
				half = -0.5
			}
			g.addRow(row, half)
		}
		g.separate()
	}
}

func (g *Separator) parityOf(row int32) parity {
	p := parity{rows: []int32{row}}
	limit := math.Round(g.point[g.columns()+row])
	columns, values := g.byRow.Column(int(row))
	for k, j := range columns {
		switch {
		case math.Mod(values[k], 2) == 0:
		case g.slackOf(j) <= atBound:
			limit -= math.Round(g.point[j])
		default:
			p.odd = append(p.odd, j)
		}
	}
	if math.Mod(limit, 2) != 0 {
		p.odd = slices.Insert(p.odd, 0, -1)
	}
	g.Work += int64(4 * len(columns))
	return p
}

// eitherOf returns what is in just one of two rising lists.
func eitherOf(a, b []int32) []int32 {
	either := make([]int32, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			either, a = append(either, a[0]), a[1:]
		case b[0] < a[0]:
			either, b = append(either, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return append(append(either, a...), b...)
}
