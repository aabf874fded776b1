package sparse

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func TestProductsMatchDenseOnes(t *testing.T) {
	const rows, columns = 7, 11
	r := rand.New(rand.NewPCG(1, 1))
	m, dense := New(rows, 0), mat.NewDense(rows, columns, nil)
	for j := range columns {
		for _, i := range r.Perm(rows)[:r.IntN(4)] {
			dense.Set(i, j, float64(1+r.IntN(9)))
			m.Add(int32(i), dense.At(i, j))
		}
		m.EndColumn()
	}
	x := []float64{3, -1, 4, 1, -5, 9, 2, 6, -5, 3, 5}
	for matrix, oracle := range map[*Matrix]mat.Matrix{m: dense.T(), m.Transpose(): dense} {
		var want mat.VecDense
		want.MulVec(oracle, mat.NewVecDense(matrix.Rows, x[:matrix.Rows]))
		got := make([]float64, matrix.Columns())
		if matrix.TransposeTimes(got, x); !slices.Equal(got, want.RawVector().Data) || matrix.Dot(2, x) != got[2] {
			t.Fatalf("got %v, want %v", got, want.RawVector().Data)
		}
	}
	for i := range rows {
		if !slices.IsSorted(m.Transpose().Pattern(i)) {
			t.Fatal("a transpose's rows do not rise")
		}
	}
}
