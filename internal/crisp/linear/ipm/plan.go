package ipm

import (
	"context"
	"errors"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/ldl"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/mindegree"
	"alphacut/internal/crisp/linear/sparse"
)

// MaxFactorEntries is the most numbers that a factor may have.
const MaxFactorEntries = 100_000_000

// plan says which columns stay unknowns of their own, and in which order all are eliminated.
type plan struct {
	columns, rows   *sparse.Matrix // A, and its transpose
	dense           []int32
	structure       *ldl.Structure
	multiplications float64 // to fill and factor
}

// newPlan chooses between the normal equations and the augmented system.
//
// The normal equations join every two rows that share a column. In a tall program each
// column has many rows, though none has enough to count as dense, and the factor fills
// in over all the rows. There it is far cheaper to keep the columns as unknowns, so
// that the rows go first and the factor fills in only over the columns.
func newPlan(ctx context.Context, a *sparse.Matrix, charge lp.Charge) (*plan, error) {
	const short, pairsPerEntry, margin = 8, 10, 2 // the normal equations are the more stable, so they get a margin
	rows := a.Transpose()
	normal, augmented := &plan{columns: a, rows: rows, dense: denseColumns(a)}, &plan{columns: a, rows: rows}
	for j := range int32(a.Columns()) {
		if len(a.Pattern(int(j))) > short {
			augmented.dense = append(augmented.dense, j)
		}
	}
	if len(augmented.dense) >= a.Rows || normal.pairs() <= pairsPerEntry/2*float64(len(a.Index)) {
		return normal, normal.analyse(ctx, charge, MaxFactorEntries, false)
	}
	switch err := augmented.analyse(ctx, charge, MaxFactorEntries, true); {
	case errors.Is(err, ldl.ErrTooDense):
		return normal, normal.analyse(ctx, charge, MaxFactorEntries, false)
	case err != nil:
		return nil, err
	}
	err := normal.analyse(ctx, charge, min(margin*augmented.structure.Entries, MaxFactorEntries), false)
	if errors.Is(err, ldl.ErrTooDense) || err == nil && normal.multiplications > margin*augmented.multiplications {
		return augmented, nil
	}
	return normal, err
}

// pairs counts the products that the sparse columns add to the normal equations.
func (k *plan) pairs() (pairs float64) {
	count := func(j int) float64 { return math.Pow(float64(len(k.columns.Pattern(j))), 2) / 2 }
	for j := range k.columns.Columns() {
		pairs += count(j)
	}
	for _, j := range k.dense {
		pairs -= count(int(j))
	}
	return pairs
}

// analyse orders the unknowns. The dense columns come last, unless they are mixed in.
func (k *plan) analyse(ctx context.Context, charge lp.Charge, maxEntries int, mixed bool) error {
	const perPair = 4 // filling is scattered, and so slower than factoring
	pattern, err := k.normalPattern(ctx, charge, maxEntries)
	if err != nil {
		return err
	}
	whole := k.border(pattern)
	if mixed {
		pattern = whole
	}
	order, err := mindegree.Order(ctx, pattern)
	if err != nil {
		return err
	}
	for v := len(order); v < whole.Rows; v++ {
		order = append(order, int32(v))
	}
	if k.structure, err = ldl.Analyse(ctx, whole, order, maxEntries); err == nil {
		k.multiplications = k.structure.Multiplications + perPair*k.pairs()
	}
	return err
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
func (k *plan) normalPattern(ctx context.Context, charge lp.Charge, maxEntries int) (*sparse.Matrix, error) {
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
		if pattern.EndColumn(); len(pattern.Index) > min(2*maxEntries, MaxFactorEntries) {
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
func (k *plan) border(pattern *sparse.Matrix) *sparse.Matrix {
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
