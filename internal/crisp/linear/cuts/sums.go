package cuts

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// mostWork is the limit of each kind of sum in one round.
const mostWork = 1 << 23

// addRow adds a multiple of a row, less its activity, to the equation.
func (g *Separator) addRow(row int32, multiplier float64) {
	g.equation.AddColumn(g.byRow, int(row), multiplier)
	g.equation.Add(g.columns()+row, -multiplier)
	g.Work += int64(len(g.byRow.Pattern(int(row))))
}

func (g *Separator) slackOf(v int32) float64 {
	return min(g.Upper[v]-g.point[v], g.point[v]-g.Lower[v])
}

func (g *Separator) isTight(row int32) bool {
	v := g.columns() + row
	return g.slackOf(v) <= atBound*max(1, math.Abs(g.point[v]))
}

// tableauRows tries the rows of the most fractional columns.
func (g *Separator) tableauRows(ctx context.Context) {
	const mostTried, patience, away, faint = 200, 15, 0.01, 1e-9
	var columns []int32
	fraction := func(j int32) float64 { return math.Abs(g.X[j] - math.Round(g.X[j])) }
	for j := range g.columns() {
		if g.whole[j] && fraction(j) >= away {
			columns = append(columns, j)
		}
	}
	slices.SortStableFunc(columns, func(i, j int32) int { return cmp.Compare(fraction(j), fraction(i)) })
	limit, failures := g.Work+mostWork, 0
	for _, j := range columns[:min(len(columns), mostTried)] {
		multipliers := g.Tableau(j)
		if g.Work > limit || failures == patience || ctx.Err() != nil {
			return
		}
		if multipliers == nil {
			continue
		}
		g.equation.Clear()
		for _, i := range multipliers.Index {
			if math.Abs(multipliers.Value[i])*max(1, g.reach[g.columns()+i]) > faint {
				g.addRow(i, multipliers.Value[i])
			}
		}
		failures++
		if g.separate() {
			failures = 0
		}
	}
}

// sumsOfRows starts from each tight row, and adds others that cancel the continuous columns which are far
// from their bounds, as a stock is from period to period.
func (g *Separator) sumsOfRows(ctx context.Context) {
	const longest = 6
	limit := g.Work + mostWork
	for turn := range int32(g.rows) {
		row := (turn + g.firstRow) % int32(g.rows)
		if g.Work > limit || ctx.Err() != nil {
			g.firstRow = row
			return
		}
		if !g.isTight(row) || g.isSwitch(row) {
			continue
		}
		for _, sign := range [2]float64{1, -1} {
			g.equation.Clear()
			g.addRow(row, 1)
			if sign > 0 && g.separate() {
				break
			}
			for length := 1; length < longest && g.cancel(func(j int32) float64 { return g.looseness(j, sign) }) && !g.separate(); length++ {
				g.Work += int64(len(g.equation.Index))
			}
		}
	}
}

// isSwitch reports whether a row is one of the switched bounds.
func (g *Separator) isSwitch(row int32) bool {
	columns := g.byRow.Pattern(int(row))
	return len(columns) == 2 && g.whole[columns[0]] != g.whole[columns[1]]
}

// looseness returns how far a column is from all its bounds, if its coefficient has some sign.
func (g *Separator) looseness(j int32, sign float64) float64 {
	if sign*g.equation.Value[j] <= 0 {
		return 0
	}
	return min(g.slackOf(j), g.slackTo(below, j, g.nearest[below][j]), g.slackTo(above, j, g.nearest[above][j]))
}

// cancel adds the shortest tight row that takes out the continuous column of the highest rank. It reports whether there is one.
func (g *Separator) cancel(rank func(j int32) float64) bool {
	const noise, widest = 1e-9, 1e4
	best, highest, multiplier := int32(-1), atBound, 0.0
	for _, j := range g.equation.Index {
		if j >= g.columns() || g.whole[j] || math.Abs(g.equation.Value[j]) < noise || rank(j) <= highest {
			continue
		}
		shortest := math.MaxInt
		rows, values := g.Matrix.Column(int(j))
		for k, i := range rows {
			length, factor := len(g.byRow.Pattern(int(i))), -g.equation.Value[j]/values[k]
			if g.Lower[g.columns()+i] != g.Upper[g.columns()+i] {
				length += len(g.Cost)
			}
			isUsed := g.equation.Value[g.columns()+i] != 0
			if int(i) < g.rows && length < shortest && !isUsed && g.isTight(i) && !g.isSwitch(i) && math.Abs(math.Log(math.Abs(factor))) < math.Log(widest) {
				best, highest, multiplier, shortest = i, rank(j), factor, length
			}
		}
		g.Work += int64(4 * len(rows))
	}
	if best >= 0 {
		g.addRow(best, multiplier)
	}
	return best >= 0
}
