package ipm

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/ldl"
	"alphacut/internal/crisp/linear/mindegree"
	"alphacut/internal/crisp/linear/sparse"
)

// MaxFactorEntries is the most numbers that a factor may have.
const MaxFactorEntries = 100_000_000

// kkt solves the linear systems of the method, for the matrix M = [A −I]:
//
//	Mᵀ·dy − Θ⁻¹·dx = f,   M·dx = g,
//
// with Θ diagonal. Sparse columns are eliminated, which gives the normal equations
// M·Θ·Mᵀ. A dense column would fill those in, so it stays as an unknown of its own,
// and the system is quasi-definite.
type kkt struct {
	columns, rows *sparse.Matrix // A, and its transpose
	dense         []int32        // the dense columns
	factor        *ldl.Factor
	node          []int32 // at each position of the factor: a row, or rows + an index of dense

	// placed is A with its rows named by position, rising, and across lists for
	// each position its entries in sparse columns.
	placed *sparse.Matrix
	across [][]entry
	spill  [][]entry // the same for dense columns, whose end is their own position

	theta          []float64
	sparseTheta    []float64 // 0 for a dense column
	regularisation float64   // is added to each row's diagonal entry
	inflation      float64   // and so is this share of it, which outweighs the noise of a dependent row
	work, scaled   []float64
}

// entry is an entry of placed, with its column and the end of that.
type entry struct {
	at, end, column int32
}

func newKKT(ctx context.Context, a *sparse.Matrix, charge func(bytes int64) error) (*kkt, error) {
	k := &kkt{columns: a, rows: a.Transpose(), dense: denseColumns(a)}
	rows, size := a.Rows, a.Rows+len(k.dense)
	pattern, err := k.normalPattern(ctx, charge)
	if err != nil {
		return nil, err
	}
	order, err := mindegree.Order(ctx, pattern)
	if err != nil {
		return nil, err
	}
	for v := rows; v < size; v++ {
		order = append(order, int32(v))
	}
	structure, err := ldl.Analyse(ctx, k.border(pattern), order, MaxFactorEntries)
	if err == nil {
		err = charge(9 * int64(structure.Entries))
	}
	if err != nil {
		return nil, err
	}
	k.factor, k.node, k.work = ldl.NewFactor(structure), make([]int32, size), make([]float64, size)
	k.sparseTheta, k.scaled = make([]float64, a.Columns()), make([]float64, a.Columns())
	for v, position := range structure.Position {
		k.node[position] = int32(v)
	}
	k.place()
	return k, ctx.Err()
}

// denseColumns picks the longest columns, as many as pay. A column of length l
// fills l²/2 places of the normal equations; kept apart, it adds a row to the factor.
func denseColumns(a *sparse.Matrix) []int32 {
	const leastLength = 40
	var long []int32
	length := func(j int32) int { return len(a.Pattern(int(j))) }
	threshold := max(leastLength, int(3*math.Sqrt(float64(a.Rows))))
	for j := range int32(a.Columns()) {
		if length(j) > threshold {
			long = append(long, j)
		}
	}
	slices.SortStableFunc(long, func(i, j int32) int { return length(j) - length(i) })
	for len(long) > 0 && 2*len(long) > length(long[len(long)-1]) {
		// So many columns of this length fill their rows whatever is done.
		shortest := length(long[len(long)-1])
		long = slices.DeleteFunc(long, func(j int32) bool { return length(j) < 2*shortest })
	}
	return long
}

// normalPattern returns which rows share a sparse column.
func (k *kkt) normalPattern(ctx context.Context, charge func(bytes int64) error) (*sparse.Matrix, error) {
	const entryBytes = 16 // with the slack of a growing list, and the ordering's copy
	rows, isDense := k.columns.Rows, make([]bool, k.columns.Columns())
	for _, j := range k.dense {
		isDense[j] = true
	}
	pattern, seen, charged := sparse.New(rows, 0), slices.Repeat([]int32{-1}, rows), 0
	for i := range int32(rows) {
		seen[i] = i
		for _, j := range k.rows.Pattern(int(i)) {
			if isDense[j] {
				continue
			}
			for _, other := range k.columns.Pattern(int(j)) {
				if seen[other] != i {
					seen[other], pattern.Index = i, append(pattern.Index, other)
				}
			}
		}
		if pattern.EndColumn(); len(pattern.Index) > MaxFactorEntries {
			return nil, ldl.ErrTooDense
		}
		if room := cap(pattern.Index); room > charged {
			if err := charge(entryBytes * int64(room-charged)); err != nil {
				return nil, err
			}
			charged = room
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return pattern, nil
}

// border adds a row and a column to the pattern for each dense column.
func (k *kkt) border(pattern *sparse.Matrix) *sparse.Matrix {
	if len(k.dense) == 0 {
		return pattern
	}
	rows, extra := pattern.Rows, sparse.New(pattern.Rows, 0)
	for _, j := range k.dense {
		for _, i := range k.columns.Pattern(int(j)) {
			extra.Add(i, 1)
		}
		extra.EndColumn()
	}
	byRow, whole := extra.Transpose(), sparse.New(rows+len(k.dense), 0)
	for i := range rows {
		whole.Index = append(whole.Index, pattern.Pattern(i)...)
		for _, d := range byRow.Pattern(i) {
			whole.Index = append(whole.Index, int32(rows)+d)
		}
		whole.EndColumn()
	}
	for d := range k.dense {
		whole.Index = append(whole.Index, extra.Pattern(d)...)
		whole.EndColumn()
	}
	return whole
}

// place prepares the lists from which fill works.
func (k *kkt) place() {
	rows, size := k.columns.Rows, len(k.node)
	byPosition := sparse.New(k.columns.Columns(), len(k.columns.Index))
	for _, v := range k.node {
		if int(v) < rows {
			columns, values := k.rows.Column(int(v))
			byPosition.Index, byPosition.Value = append(byPosition.Index, columns...), append(byPosition.Value, values...)
		}
		byPosition.EndColumn()
	}
	k.placed, k.across, k.spill = byPosition.Transpose(), make([][]entry, size), make([][]entry, size)
	room, own := make([]entry, len(byPosition.Index)), map[int32]int32{}
	for position := range k.across {
		k.across[position] = room[byPosition.Start[position]:byPosition.Start[position]]
	}
	for d, j := range k.dense {
		own[j] = k.factor.Position[rows+d]
	}
	for j := range int32(k.placed.Columns()) {
		lists, end := k.across, k.placed.Start[j+1]
		if position, isDense := own[j]; isDense {
			lists, end = k.spill, position
		}
		for at := k.placed.Start[j]; at < k.placed.Start[j+1]; at++ {
			lists[k.placed.Index[at]] = append(lists[k.placed.Index[at]], entry{at, end, j})
		}
	}
}
