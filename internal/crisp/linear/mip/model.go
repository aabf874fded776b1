package mip

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/symmetry"
)

// model is what is left of a problem. If the problem has a plan that is better than the best so far, the model
// has one that is as good. Only the whole columns need a way back, since the judge solves for the others.
type model struct {
	*lp.Program
	whole     []bool // also of the columns that are so in some optimum
	residues  []residue
	rows      int        // those that are not cuts, which come first
	constant  float64    // of the objective
	isReduced bool       // it may lack plans that are no better than others
	basis     []lp.State // to start from; may be nil

	columns []int32   // the problem's column for each
	fixed   []float64 // by the problem's column
	ties    []tie
}

// tie says that a column of the problem is an offset plus a factor times another.
type tie struct {
	column, other  int32
	factor, offset float64
}

func newModel(p *lp.Program, whole []bool) *model {
	m := &model{Program: p, whole: whole, rows: p.Matrix.Rows, columns: make([]int32, len(whole)), fixed: make([]float64, len(whole))}
	for j := range m.columns {
		m.columns[j] = int32(j)
	}
	return m
}

// with returns the model with another program on the same columns.
func (m *model) with(p *lp.Program) *model {
	other := *m
	other.Program = p
	return &other
}

// withoutSymmetry returns the model with a cut for each pair of columns that can change places.
func (m *model) withoutSymmetry(ctx context.Context, work *int64) *model {
	const leastWork, workPerEntry = 1 << 23, 1000
	pairs, done := symmetry.Break(ctx, m.Program, m.whole, leastWork+workPerEntry*int64(len(m.Matrix.Index)))
	*work += done
	if pairs == nil {
		return m
	}
	broken, byRow := m.with(m.Clone()), m.Matrix.Transpose()
	for _, pair := range pairs {
		byRow.Add(pair.Leader, 1)
		byRow.Add(pair.Follower, -1)
		byRow.EndColumn()
		broken.Lower, broken.Upper = append(broken.Lower, 0), append(broken.Upper, math.Inf(1))
	}
	broken.Matrix = byRow.Transpose()
	if m.basis != nil {
		broken.basis = slices.Concat(m.basis, slices.Repeat([]lp.State{lp.Basic}, len(pairs)))
	}
	return broken
}

// expand returns a point of the problem.
func (m *model) expand(x []float64) []float64 {
	point := slices.Clone(m.fixed)
	for k, j := range m.columns {
		point[j] = x[k]
		if m.whole[k] {
			point[j] = math.Round(x[k])
		}
	}
	for _, t := range slices.Backward(m.ties) {
		point[t.column] = t.offset + t.factor*point[t.other]
	}
	return point
}

// pick returns the model's part of a point of the problem.
func (m *model) pick(point []float64) []float64 {
	x := make([]float64, len(m.columns))
	for k, j := range m.columns {
		x[k] = point[j]
	}
	return x
}

// step returns by how much any plan's objective differs from another's, or 0.
func (m *model) step() float64 {
	for j, cost := range m.Cost {
		if cost != 0 && !m.whole[j] {
			return 0
		}
	}
	return approx.CommonUnit(slices.Values(m.Cost), mostDigits)
}

// isTame reports whether the numbers are of sizes at which moving terms about loses nothing that a judge could see.
func (m *model) isTame() bool {
	const least, most, farthest, widestCosts = 1e-6, 1e7, 1e10, 1e9
	cheapest, dearest := math.Inf(1), 0.0
	for _, cost := range m.Cost {
		if cost != 0 {
			cheapest, dearest = min(cheapest, math.Abs(cost)), max(dearest, math.Abs(cost))
		}
	}
	isFar := func(x float64) bool { return math.Abs(x) > farthest && !math.IsInf(x, 0) }
	for j := range m.Cost {
		rows, values := m.Matrix.Column(j)
		for k, a := range values {
			if int(rows[k]) < m.rows && (math.Abs(a) < least || math.Abs(a) > most) {
				return false
			}
		}
	}
	return dearest <= widestCosts*cheapest && !slices.ContainsFunc(m.Lower, isFar) && !slices.ContainsFunc(m.Upper, isFar)
}
