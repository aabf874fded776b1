// Package lptest holds what the tests of linear programs share: an oracle in exact
// fractions, and generators of the programs that break solvers.
package lptest

import (
	"math"
	"math/big"
	"strconv"

	"alphacut/internal/crisp/linear/lp"
)

// fraction reads a number as the decimal that a user would have typed for it.
func fraction(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return r
}

// tableau is the textbook's, for min cᵀx with G·x ≤ b and x ≥ 0. Each row is a basic
// variable as its last entry less the nonbasic ones; the objectives follow the rows.
type tableau struct {
	cells           [][]*big.Rat
	basic, nonbasic []int
}

// Exact solves a small program with no ball, by the two-phase simplex method with Bland's
// rule. A program with neither a point nor a bound is Infeasible.
func Exact(p *lp.Program) (lp.Status, float64) {
	t, rows := newTableau(p)
	artificial, last := len(t.nonbasic)-1, len(t.nonbasic)
	worst := -1
	for i := range rows {
		if t.cells[i][last].Sign() < 0 && (worst < 0 || t.cells[i][last].Cmp(t.cells[worst][last]) < 0) {
			worst = i
		}
	}
	if worst >= 0 {
		t.pivot(worst, artificial)
		if t.minimise(rows+1, false); t.cells[rows+1][last].Sign() != 0 {
			return lp.Infeasible, 0
		}
		for i := range rows {
			for j := 0; t.basic[i] == -1 && j < last; j++ {
				if t.cells[i][j].Sign() != 0 {
					t.pivot(i, j)
				}
			}
		}
	}
	if !t.minimise(rows, true) {
		return lp.Unbounded, 0
	}
	value, _ := t.cells[rows][last].Float64()
	return lp.Optimal, value
}

// newTableau splits each column into a positive and a negative part, unless its lower
// bound is 0, and makes a row of each other bound. The artificial variable is −1.
func newTableau(p *lp.Program) (t *tableau, rows int) {
	n, m := p.Size()
	dense := make([][]float64, n+m)
	for v := range dense {
		dense[v] = make([]float64, n)
	}
	t = &tableau{}
	var columns, signs []int
	for j := range n {
		indices, values := p.Matrix.Column(j)
		for k, i := range indices {
			dense[n+int(i)][j] = values[k]
		}
		if dense[j][j], columns, signs = 1, append(columns, j), append(signs, 1); p.Lower[j] < 0 {
			columns, signs = append(columns, j), append(signs, -1)
		}
	}
	add := func(terms []float64, sign, artificial, constant float64) {
		row := make([]*big.Rat, len(columns), len(columns)+2)
		for k, j := range columns {
			row[k] = fraction(sign * float64(signs[k]) * terms[j])
		}
		t.cells = append(t.cells, append(row, fraction(artificial), fraction(sign*constant)))
	}
	for v, terms := range dense {
		if !math.IsInf(p.Upper[v], 0) {
			add(terms, 1, -1, p.Upper[v])
		}
		if !math.IsInf(p.Lower[v], 0) && (v >= n || p.Lower[v] != 0) {
			add(terms, -1, -1, p.Lower[v])
		}
	}
	rows = len(t.cells)
	add(p.Cost, -1, 0, 0)
	add(p.Cost, 0, -1, 0)
	for k := range columns {
		t.nonbasic = append(t.nonbasic, k)
	}
	t.nonbasic = append(t.nonbasic, -1)
	for i := range rows {
		t.basic = append(t.basic, len(columns)+i)
	}
	return t, rows
}

// minimise reports whether the objective in a row has a least value.
func (t *tableau) minimise(objective int, withoutArtificial bool) bool {
	for last := len(t.nonbasic); ; {
		column, row := -1, -1
		for j, v := range t.nonbasic {
			if t.cells[objective][j].Sign() > 0 && (v >= 0 || !withoutArtificial) && (column < 0 || v < t.nonbasic[column]) {
				column = j
			}
		}
		if column < 0 {
			return true
		}
		var least *big.Rat
		for i, v := range t.basic {
			if t.cells[i][column].Sign() <= 0 {
				continue
			}
			ratio := new(big.Rat).Quo(t.cells[i][last], t.cells[i][column])
			if row < 0 || ratio.Cmp(least) < 0 || ratio.Cmp(least) == 0 && v < t.basic[row] {
				row, least = i, ratio
			}
		}
		if row < 0 {
			return false
		}
		t.pivot(row, column)
	}
}

func (t *tableau) pivot(row, column int) {
	pivots, inverse := t.cells[row], new(big.Rat).Inv(t.cells[row][column])
	pivots[column].SetInt64(1)
	for _, cell := range pivots {
		cell.Mul(cell, inverse)
	}
	for i, cells := range t.cells {
		if i == row || cells[column].Sign() == 0 {
			continue
		}
		factor := cells[column]
		cells[column] = new(big.Rat)
		for j, cell := range cells {
			if pivots[j].Sign() != 0 {
				cell.Sub(cell, new(big.Rat).Mul(factor, pivots[j]))
			}
		}
	}
	t.basic[row], t.nonbasic[column] = t.nonbasic[column], t.basic[row]
}
