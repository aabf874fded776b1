package mincost

import (
	"math"
	"math/rand/v2"
	"testing"

	"alphacut/internal/crisp/graph/netsimplex"
)

// As arcs arrive a few at a time, the kept flow costs what a fresh solve by the simplex method does.
func TestAKeptFlowCostsWhatAFreshOneDoes(t *testing.T) {
	cancelled := 0
	for seed := range uint64(120) {
		r := rand.New(rand.NewPCG(seed, 1))
		nodes, unit := 4+r.Int32N(20), []float64{1, 0.01, 1.0 / 3}[seed%3]
		costOf := func() float64 { return unit * float64(r.IntN(30)-4) }
		if seed%2 == 1 { // Costs such as distances lie on no decimal grid.
			costOf = func() float64 { return unit * math.Sqrt(1+900*r.Float64()) }
		}
		var from, to []int32
		var cost, upper []float64
		for v := range nodes { // a dear ring makes every level feasible
			from, to, cost, upper = append(from, v), append(to, (v+1)%nodes), append(cost, 50*unit), append(upper, math.Inf(1))
		}
		for range 6 * nodes {
			from, to = append(from, r.Int32N(nodes)), append(to, r.Int32N(nodes))
			cost, upper = append(cost, costOf()), append(upper, float64(r.IntN(9))/2)
		}
		kept, _ := New(t.Context(), int(nodes), from, to, cost)
		kept.SetSupply(0, 7.5)
		kept.SetSupply(nodes/2, -7.5)
		for arc, most := range upper {
			kept.SetBounds(int32(arc), 0, most)
		}
		for open := nodes; int(open) <= len(from); open += 1 + r.Int32N(3) {
			fresh, _ := netsimplex.New(t.Context(), int(nodes), from, to, cost)
			fresh.SetSupply(0, 7.5)
			fresh.SetSupply(nodes/2, -7.5)
			for arc, most := range upper {
				fresh.SetBounds(int32(arc), 0, most)
			}
			fresh.Open(open)
			kept.Open(open)
			wanted, _ := fresh.Solve(t.Context())
			status, err := kept.Solve(t.Context())
			want, _ := fresh.Cost()
			if got, _ := kept.Cost(); err != nil || status != wanted || math.Abs(got-want) > 1e-9 {
				t.Fatalf("seed %d, %d arcs: got %v at the cost %v (%v), want %v at %v", seed, open, status, got, err, wanted, want)
			}
			if kept.adopted {
				cancelled++
			}
		}
	}
	if cancelled < 100 {
		t.Errorf("cycles were cancelled at only %d levels", cancelled)
	}
}
