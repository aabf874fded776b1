package lu

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"alphacut/internal/crisp/linear/sparse"
)

// randomMatrix returns [A −I], in which some columns repeat the one before.
func randomMatrix(r *rand.Rand, rows, columns, perColumn int) *sparse.Matrix {
	a := sparse.New(rows, 0)
	for j := range columns {
		if j > 0 && r.IntN(10) == 0 {
			indices, values := a.Column(j - 1)
			a.Index, a.Value = append(a.Index, indices...), append(a.Value, values...)
		} else {
			for _, i := range r.Perm(rows)[:1+r.IntN(min(rows, perColumn))] {
				a.Add(int32(i), math.Copysign(1+r.Float64(), r.NormFloat64()))
			}
		}
		a.EndColumn()
	}
	for i := range int32(rows) {
		a.Add(i, -1)
		a.EndColumn()
	}
	return a
}

func TestSolvesInvertTheBasisThroughUpdates(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 1))
		rows := 1 + r.IntN(150)
		a := randomMatrix(r, rows, 2*rows, 2+r.IntN(12))
		f, offered := New(a, func(int64) error { return nil }), []int32{}
		for _, j := range r.Perm(3 * rows)[:r.IntN(2*rows)] {
			offered = append(offered, int32(j))
		}
		f.Singular = 1e-3
		basis, err := f.Compute(t.Context(), offered)
		if basis = slices.Clone(basis); err != nil || len(basis) != rows {
			t.Fatalf("seed %d: %d columns (%v)", seed, len(basis), err)
		}
		stream := Stream{Density: float64(seed % 2), ForUpdate: true}
		for range 40 {
			entering, column, row := r.IntN(3*rows), sparse.NewVector(rows), sparse.NewVector(rows)
			column.AddColumn(a, entering, 1)
			f.Ftran(column, &stream)
			position := slices.MaxFunc(column.Index, func(p, q int32) int {
				return int(math.Copysign(1, math.Abs(column.Value[p])-math.Abs(column.Value[q])))
			})
			row.Add(position, 1)
			f.Btran(row, &stream)
			miss, worst := sparse.NewVector(rows), 0.0
			miss.AddColumn(a, entering, -1)
			for p, j := range basis {
				miss.AddColumn(a, int(j), column.Value[p])
				if product := a.Dot(int(j), row.Value); p == int(position) {
					worst = max(worst, math.Abs(product-1))
				} else {
					worst = max(worst, math.Abs(product))
				}
			}
			if worst = max(worst, slices.Max(miss.Value), -slices.Min(miss.Value)); !(worst < 1e-6) {
				t.Fatalf("seed %d: a residual of %v after %d updates", seed, worst, f.Updates())
			}
			if basis[position] = int32(entering); f.Update(position, column.Value[position]) != nil {
				t.Fatal("the update failed")
			}
		}
	}
}

func TestFillIsCharged(t *testing.T) {
	const rows = 600
	refusal, offered := errors.New("no room"), make([]int32, rows)
	for j := range offered {
		offered[j] = int32(j)
	}
	f := New(randomMatrix(rand.New(rand.NewPCG(1, 2)), rows, rows, 14), func(int64) error { return refusal })
	if _, err := f.Compute(t.Context(), offered); !errors.Is(err, refusal) {
		t.Fatalf("got %v", err)
	}
}
