package mip

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/sparse"
)

// aggregator makes Marchand and Wolsey's mixed-integer rounding cuts. From each tight row it adds
// others that cancel the continuous columns far from their bounds, as along a stock's periods.
// A column that a whole one switches on gives way to that one. Flow covers and the cuts of
// lot-sizing come out so.
type aggregator struct {
	*separator
	rows             int       // that may be used
	switchRow        []int32   // by column: its tightest row with only a whole column beside it, or -1
	switchSlack      []float64 // how far the column is from that row's limit
	path, multiplier *sparse.Vector
}

func (g *separator) aggregate(ctx context.Context, rows int) (cuts []cut) {
	const longest, mostWork = 6, 1 << 22
	a := &aggregator{separator: g, rows: rows, path: sparse.NewVector(g.Matrix.Rows), multiplier: sparse.NewVector(g.Matrix.Rows)}
	a.findSwitches()
	g.work = 0
	for i := int32(0); int(i) < rows && g.work < mostWork && ctx.Err() == nil; i++ {
		if !a.isTight(i) {
			continue
		}
		a.path.Clear()
		a.path.Add(i, 1)
		for range longest {
			if c, found := a.round(); found {
				cuts = append(cuts, c)
			}
			if !a.extend() {
				break
			}
		}
	}
	return cuts
}

func (a *aggregator) distance(j int32) float64 {
	return min(a.Upper[j]-a.point[j], a.point[j]-a.Lower[j])
}

func (a *aggregator) isTight(row int32) bool {
	const tight = 1e-6
	j := int32(len(a.x)) + row
	return a.distance(j) <= tight*max(1, math.Abs(a.point[j]))
}

func (a *aggregator) entry(row, column int32) float64 {
	rows, values := a.Matrix.Column(int(column))
	k, _ := slices.BinarySearch(rows, row)
	return values[k]
}

func (a *aggregator) findSwitches() {
	a.switchRow, a.switchSlack = slices.Repeat([]int32{-1}, len(a.x)), slices.Repeat([]float64{math.Inf(1)}, len(a.x))
	for i := range int32(a.rows) {
		columns, values := a.byRow.Column(int(i))
		for k := 0; len(columns) == 2 && k < 2; k++ {
			j, slack := columns[k], a.distance(int32(len(a.x))+i)/math.Abs(values[k])
			if !a.whole[j] && a.whole[columns[1-k]] && slack < a.switchSlack[j] {
				a.switchRow[j], a.switchSlack[j] = i, slack
			}
		}
	}
}

// extend adds the tight row that cancels the continuous column farthest from its bounds.
func (a *aggregator) extend() bool {
	const noise = 1e-9
	a.combine(a.path)
	column, row, farthest := int32(-1), int32(-1), 1e-6
	for _, j := range a.equation.Index {
		if int(j) >= len(a.x) || a.whole[j] || math.Abs(a.equation.Value[j]) < noise || min(a.distance(j), a.switchSlack[j]) <= farthest {
			continue
		}
		shortest := math.MaxInt
		for _, i := range a.Matrix.Pattern(int(j)) {
			if int(i) < a.rows && a.path.Value[i] == 0 && a.isTight(i) && len(a.byRow.Pattern(int(i))) < shortest {
				column, row, shortest, farthest = j, i, len(a.byRow.Pattern(int(i))), min(a.distance(j), a.switchSlack[j])
			}
		}
	}
	if row >= 0 {
		a.path.Add(row, -a.equation.Value[column]/a.entry(row, column))
	}
	return row >= 0
}

// round returns the path's best cut, over the units that its fractional columns suggest. A
// column that is as near its switch's limit as its own bound gives way by its sign: each is tried.
func (a *aggregator) round() (best cut, found bool) {
	const mostUnits, tie = 6, 1e-7
	for _, sign := range []float64{1, -1} {
		a.combine(a.path)
		a.multiplier.Set(a.path)
		ties := false
		for _, j := range a.equation.Index {
			if int(j) >= len(a.x) || a.switchRow[j] < 0 || a.path.Value[a.switchRow[j]] != 0 {
				continue
			}
			lead := a.distance(j) - a.switchSlack[j]
			if ties = ties || math.Abs(lead) <= tie; lead > tie || lead >= -tie && sign*a.equation.Value[j] > 0 {
				a.multiplier.Add(a.switchRow[j], -a.equation.Value[j]/a.entry(a.switchRow[j], j))
			}
		}
		a.combine(a.multiplier)
		var units []float64
		for _, j := range a.equation.Index {
			if unit := math.Abs(a.equation.Value[j]); a.isFractional(j) && len(units) < mostUnits && !slices.Contains(units, unit) {
				units = append(units, unit)
			}
		}
		for _, unit := range units {
			for _, share := range []float64{1, 2, 4, 8} {
				if c, sound := a.derive(unit / share); sound && c.efficacy > best.efficacy {
					best, found = c, true
				}
			}
		}
		if !ties {
			break
		}
	}
	return best, found
}
