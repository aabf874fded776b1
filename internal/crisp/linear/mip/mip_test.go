package mip_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/lptest"
	"alphacut/internal/crisp/linear/mip"
	"alphacut/internal/crisp/linear/optimizer"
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
		got, err := mip.Solve(t.Context(), mip.Problem{Program: p, Whole: slices.Repeat([]bool{true}, n), Eager: seed%2 == 0}, lptest.Unmetered)
		if err != nil || got.Value != best || got.Bound != best {
			t.Fatalf("seed %d: got %v with the bound %v, want %v (%v)", seed, got.Value, got.Bound, best, err)
		}
	}
}

// network returns flows on arcs that cost something to open, along a chain of stocks and at random.
// Its first columns are the switches.
func network(r *rand.Rand, nodes, arcs int) *lp.Program {
	p := &lp.Program{Matrix: &sparse.Matrix{Rows: nodes + arcs, Start: []int32{0}}}
	column := func(cost, upper float64, entries map[int]float64) {
		for _, i := range slices.Sorted(maps.Keys(entries)) {
			p.Matrix.Add(int32(i), entries[i])
		}
		p.Matrix.EndColumn()
		p.Cost, p.Lower, p.Upper = append(p.Cost, cost), append(p.Lower, 0), append(p.Upper, upper)
	}
	for k := range arcs {
		column(float64(20+r.IntN(100)), float64(1+k%5/4), map[int]float64{nodes + k: -float64(15 + r.IntN(90))})
	}
	for k := range arcs {
		entries := map[int]float64{k % nodes: 1, nodes + k: 1}
		if from := r.IntN(2 * nodes); k > 0 && from < nodes && from != k%nodes {
			entries[from] = -1
		}
		column(float64(r.IntN(8))/2, math.Inf(1), entries)
	}
	for v := 1; v < nodes; v++ {
		column(float64(1+r.IntN(3)), []float64{math.Inf(1), 25}[r.IntN(2)], map[int]float64{v - 1: -1, v: 1})
	}
	for range nodes {
		demand := float64(r.IntN(60)) / 4
		p.Lower, p.Upper = append(p.Lower, demand), append(p.Upper, demand)
	}
	p.Lower, p.Upper = append(p.Lower, slices.Repeat([]float64{math.Inf(-1)}, arcs)...), append(p.Upper, make([]float64, arcs)...)
	return p
}

func TestCutsLoseNoPlanOfANetworkWithFixedCharges(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 4))
		arcs := 5 + r.IntN(4)
		p := network(r, 3+r.IntN(4), arcs)
		fixed, _ := optimizer.New(t.Context(), p.Clone(), lptest.Unmetered)
		best, whole := math.Inf(1), make([]bool, len(p.Cost))
		var choose func(j int)
		choose = func(j int) {
			for value := 0.0; j < arcs && value <= p.Upper[j]; value++ {
				fixed.Lower[j], fixed.Upper[j], whole[j] = value, value, true
				choose(j + 1)
			}
			if j < arcs {
				return
			}
			if plan, err := fixed.Solve(t.Context()); err == nil && plan.Status == lp.Optimal {
				best = min(best, plan.Value)
			}
		}
		choose(0)
		got, err := mip.Solve(t.Context(), mip.Problem{Program: p, Whole: whole, Eager: seed%2 == 0}, lptest.Unmetered)
		if err != nil || got.Value != best && !(math.Abs(got.Value-best) < 1e-6) {
			t.Fatalf("seed %d: got %v, want %v (%v)", seed, got.Value, best, err)
		}
	}
}
