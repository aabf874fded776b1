package pareto_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"alphacut/internal/crisp/graph/pareto"
)

func TestAFrontCoversWhatAnyOfItsVectorsDoes(t *testing.T) {
	for seed := range uint64(90) {
		r := rand.New(rand.NewPCG(seed, 1))
		front, size := pareto.Front{Criteria: 2 + int(seed%3)}, 0
		covers := func(a, b pareto.Vector) bool { return a[1] <= b[1] && a[2] <= b[2] && a[3] <= b[3] }
		var kept []pareto.Vector
		for range 200 {
			var v pareto.Vector
			for k := range front.Criteria {
				v[k] = float64(r.IntN(30))
			}
			want := slices.ContainsFunc(kept, func(old pareto.Vector) bool { return covers(old, v) })
			if front.Covers(&v) != want {
				t.Fatalf("seed %d: whether %v is covered by %v must be %v", seed, v, kept, want)
			}
			if want {
				continue
			}
			kept = append(slices.DeleteFunc(kept, func(old pareto.Vector) bool { return covers(v, old) }), v)
			if size += front.Add(&v); size != len(kept) {
				t.Fatalf("seed %d: the front has %d vectors, want %v", seed, size, kept)
			}
		}
	}
}
