package presolve

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"alphacut/internal/crisp/linear/ipm"
	"alphacut/internal/crisp/linear/sparse"
)

func randomProgram(r *rand.Rand) *Program {
	inf, columns, rows := math.Inf(1), 2+r.IntN(8), 1+r.IntN(6)
	p := &Program{Rows: sparse.New(columns, 0), Varies: make([]bool, rows)}
	for range columns {
		p.Cost, p.Lower, p.Upper = append(p.Cost, float64(r.IntN(7)-3)), append(p.Lower, 0), append(p.Upper, float64(r.IntN(4)))
	}
	for range rows {
		for _, j := range r.Perm(columns)[:r.IntN(3)] {
			p.Rows.Add(int32(j), []float64{1, -1, 2, 500}[r.IntN(4)])
		}
		p.Rows.EndColumn()
		p.Lower, p.Upper = append(p.Lower, []float64{-inf, -inf, 0, 1}[r.IntN(4)]), append(p.Upper, []float64{inf, 1, 4}[r.IntN(3)])
	}
	return p
}

func solve(t *testing.T, a *sparse.Matrix, problem *ipm.Problem) ipm.Result {
	t.Helper()
	s, err := ipm.New(t.Context(), a, 0, func(int64) error { return nil })
	if err != nil {
		t.Fatal(err)
	}
	result, err := s.Solve(t.Context(), problem)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestPresolveKeepsTheOptimum(t *testing.T) {
	removed := 0
	for seed := range uint64(300) {
		p := randomProgram(rand.New(rand.NewPCG(seed, 1)))
		n, rows := len(p.Cost), len(p.Varies)
		want := solve(t, p.Rows.Transpose(), &ipm.Problem{Cost: p.Cost, Lower: p.Lower, Upper: p.Upper, Unit: slices.Repeat([]float64{1}, rows+1)})
		reduced, err := New(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		got := reduced.Restore(solve(t, reduced.Matrix, reduced.Problem(p.Lower[n:], p.Upper[n:], 0)))
		if got.Status != want.Status || got.Status == ipm.Optimal && math.Abs(got.Value-want.Value) > 1e-6 {
			t.Fatalf("seed %d: got %+v, want %+v", seed, got, want)
		}
		for i := 0; i < rows && got.Status == ipm.Optimal; i++ {
			if activity := p.Rows.Dot(i, got.X); activity < p.Lower[n+i]-1e-6 || activity > p.Upper[n+i]+1e-6 {
				t.Fatalf("seed %d: row %d is at %v", seed, i, activity)
			}
		}
		removed += rows - reduced.Matrix.Rows
	}
	if removed < 300 {
		t.Fatalf("only %d rows were removed", removed)
	}
}

func TestRowsThatVaryStay(t *testing.T) {
	p := randomProgram(rand.New(rand.NewPCG(5, 1)))
	p.Varies = slices.Repeat([]bool{true}, len(p.Varies))
	if reduced, err := New(t.Context(), p); err != nil || reduced.Matrix.Rows != len(p.Varies) {
		t.Fatalf("%d of %d rows stay (%v)", reduced.Matrix.Rows, len(p.Varies), err)
	}
}
