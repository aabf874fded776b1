package knapsack_test

import (
	"math/rand/v2"
	"testing"

	"alphacut/internal/crisp/knapsack"
)

func TestSolveMatchesTheTableOfEveryCapacity(t *testing.T) {
	s := knapsack.Solver{Charge: func(int64) error { return nil }}
	for seed := range uint64(1200) {
		s.Eager = seed%8 >= 4
		r := rand.New(rand.NewPCG(seed, 1))
		weights, profits, total := make([]float64, 1+r.IntN(80)), []float64{}, 0
		for k := range weights {
			w := r.IntN(60)
			if seed%3 == 0 && w > 0 { // few sums can be had
				w = 200 + w%7
			}
			weights[k], total = float64(w), total+w
			// uncorrelated, strongly correlated, inversely so, and subset sums
			profits = append(profits, float64([]int{r.IntN(60), w + 6, w - 6, w}[seed%4]))
		}
		most := make([]float64, 1+r.IntN(total+1))
		for k, w := range weights {
			for c := len(most) - 1; c >= int(w); c-- {
				most[c] = max(most[c], most[c-int(w)]+profits[k])
			}
		}
		capacity := float64(len(most)-1) + 0.5*float64(r.IntN(2))
		items, err := s.Solve(t.Context(), weights, profits, capacity)
		weight, profit := 0.0, 0.0
		for _, k := range items {
			weight, profit = weight+weights[k], profit+profits[k]
		}
		if err != nil || weight > capacity || profit != most[len(most)-1] {
			t.Fatalf("seed %d: a weight of %v for %v and a profit of %v, want %v (%v)", seed, weight, capacity, profit, most[len(most)-1], err)
		}
	}
}
