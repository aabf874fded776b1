package presolve

import (
	"math/rand/v2"
	"testing"

	"alphacut/internal/crisp/linear/certificate"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/lptest"
	"alphacut/internal/crisp/linear/simplex"
	"alphacut/internal/crisp/linear/sparse"
)

func TestARestoredOptimumIsOptimalAndBasic(t *testing.T) {
	used := map[kind]int{}
	for seed := range uint64(3000) {
		p := lptest.Kinds["plain"](rand.New(rand.NewPCG(seed, 1)))
		reduced, err := New(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		small := simplex.New(reduced.Program, lptest.Unmetered)
		if status, err := small.Solve(t.Context()); err != nil || status != lp.Optimal {
			if want, _ := lptest.Exact(p); want == lp.Optimal {
				t.Fatalf("seed %d: the optimum is lost (%v)", seed, err)
			}
			continue
		}
		got := reduced.Restore(lp.Solution{X: small.Values(), Y: small.Duals(), Basis: small.Basis()})
		units := make([]float64, len(p.Lower)+1)
		for j := range units {
			if units[j] = 1; j < len(got.X) {
				got.X[j] = min(max(got.X[j], p.Lower[j]), p.Upper[j])
			} else if i := j - len(got.X); i < len(got.Y) && got.Y[i]*got.Y[i] < 1e-20 {
				got.Y[i] = 0
			}
		}
		if e := certificate.Evaluate(p, sparse.Sums(got.X), sparse.Sums(got.Y)).Optimality(certificate.Interior(units)); e.Worst() > 1 {
			t.Fatalf("seed %d: errors of %+v", seed, e)
		}
		whole := simplex.New(p, lptest.Unmetered)
		whole.SetBasis(got.Basis)
		if status, err := whole.Solve(t.Context()); err != nil || status != lp.Optimal || whole.Iterations > 0 {
			t.Fatalf("seed %d: the basis needs %d more pivots (%v)", seed, whole.Iterations, err)
		}
		for _, s := range reduced.steps {
			used[s.kind]++
		}
	}
	for k := range slackColumn + 1 {
		if used[k] < 5 {
			t.Errorf("reduction %d was used %d times", k, used[k])
		}
	}
}
