package linear

import (
	"context"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/crisp/linear/sparse"
	"alphacut/internal/memo"
	"alphacut/internal/model/parts"
)

// matrix is some of the constraints, without their limits. It may be shared with other solves.
type matrix struct {
	rows    []int32
	columns *sparse.Matrix // the variables', and then the ball's
	ball    []deviation
}

// deviation is a column of the ellipsoid: how many spreads one right-hand side
// moves. A row with equal spreads, or only one that matters, has one such column.
type deviation struct {
	row       int
	spread    float64 // its coefficient
	eitherWay bool
}

// matrixOf returns the matrix of all the constraints.
func (f *family) matrixOf(ctx context.Context, store *memo.Store) (*matrix, error) {
	const termBytes, rowBytes = 12, 80
	type key struct{ ellipsoid bool }
	return memo.Get(ctx, store, key{f.Interaction == parts.Ellipsoid}, func() (*matrix, int64, error) {
		m, err := f.newMatrix(ctx, f.allRows())
		return m, int64(termBytes*len(f.Terms) + rowBytes*len(f.Constraints)), err
	})
}

func (f *family) newMatrix(ctx context.Context, rows []int32) (*matrix, error) {
	m, byRow := &matrix{rows: rows}, sparse.New(0, len(f.Terms))
	err := interrupt.Each(ctx, 0, len(rows), func(k int) {
		for _, t := range f.terms(rows[k]) {
			if t.Coefficient != 0 {
				byRow.Add(t.Variable, t.Coefficient)
			}
		}
		if f.Interaction == parts.Ellipsoid {
			for _, d := range deviations(k, &f.Constraints[rows[k]]) {
				if d.spread != 0 {
					byRow.Add(int32(len(f.Variables)+len(m.ball)), d.spread)
					m.ball = append(m.ball, d)
				}
			}
		}
		byRow.EndColumn()
	})
	if err != nil {
		return nil, err
	}
	byRow.Rows = len(f.Variables) + len(m.ball)
	m.columns = byRow.Transpose()
	return m, nil
}

// deviations returns the ellipsoid's columns for a row. Those with no spread are not needed.
func deviations(row int, c *parts.Constraint) [2]deviation {
	left, right := spreads(c)
	if c.Relation != parts.Exactly || approx.Within(left, right, 100*approx.Noise) {
		return [2]deviation{{row, max(left, right), true}}
	}
	return [2]deviation{{row, left, false}, {row, -right, false}}
}
