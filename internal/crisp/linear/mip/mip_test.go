package mip_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/lptest"
	"alphacut/internal/crisp/linear/mip"
	"alphacut/internal/crisp/linear/sparse"
)

// binaries returns rows of knapsacks, covers and equations, and their dense columns.
func binaries(r *rand.Rand, n, m int) (*lp.Program, [][]float64) {
	p, columns, sums := &lp.Program{Matrix: &sparse.Matrix{Rows: m, Start: []int32{0}}}, make([][]float64, n), make([]float64, m)
	for j := range columns {
		columns[j] = make([]float64, m)
		inside := float64(r.IntN(2))
		for i := range m {
			if r.IntN(4) > 0 {
				columns[j][i] = float64(1+r.IntN(40)) * []float64{1, 1, 1, -1, 25}[r.IntN(5)]
				p.Matrix.Index, p.Matrix.Value, sums[i] = append(p.Matrix.Index, int32(i)), append(p.Matrix.Value, columns[j][i]), sums[i]+inside*columns[j][i]
			}
		}
		p.Matrix.Start = append(p.Matrix.Start, int32(len(p.Matrix.Index)))
		p.Cost, p.Lower, p.Upper = append(p.Cost, float64(r.IntN(200)-150)/4), append(p.Lower, 0), append(p.Upper, 1)
	}
	for _, sum := range sums {
		room := [][2]float64{{math.Inf(-1), 7.5}, {math.Inf(-1), 0}, {-3, math.Inf(1)}, {0, 0}}[r.IntN(4)]
		p.Lower, p.Upper = append(p.Lower, sum+room[0]), append(p.Upper, sum+room[1])
	}
	return p, columns
}

func TestSolveMatchesEveryChoiceOfBinaries(t *testing.T) {
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 3))
		n, m := 8+r.IntN(8), 1+r.IntN(5)
		p, columns := binaries(r, n, m)
		best := math.Inf(1)
		for set := range 1 << n {
			cost, feasible := 0.0, true
			for i := 0; i < m && feasible; i++ {
				activity := 0.0
				for j := range n {
					activity += float64(set>>j&1) * columns[j][i]
				}
				feasible = p.Lower[n+i] <= activity && activity <= p.Upper[n+i]
			}
			for j := 0; j < n && feasible; j++ {
				cost += float64(set>>j&1) * p.Cost[j]
			}
			if feasible {
				best = min(best, cost)
			}
		}
		got, err := mip.Solve(t.Context(), mip.Problem{Program: p, Whole: slices.Repeat([]bool{true}, n)}, lptest.Unmetered)
		if err != nil || got.Value != best || got.Bound != best {
			t.Fatalf("seed %d: got %v with the bound %v, want %v (%v)", seed, got.Value, got.Bound, best, err)
		}
	}
}
