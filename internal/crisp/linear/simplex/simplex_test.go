package simplex_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/lptest"
	"alphacut/internal/crisp/linear/simplex"
)

// check solves from the present basis, and compares the outcome with the one in exact fractions.
func check(t *testing.T, s *simplex.Solver, p *lp.Program, seed uint64) lp.Status {
	t.Helper()
	want, value := lptest.Exact(p)
	got, err := s.Solve(t.Context())
	isEither := got == lp.Unbounded && want == lp.Infeasible // A ray says nothing of whether there is a point.
	if err != nil || got != want && !isEither || got == lp.Optimal && math.Abs(s.TrueObjective()-value) > 1e-7*max(1, math.Abs(value)) {
		t.Fatalf("seed %d: got %v at %v (%v), want %v at %v", seed, got, s.TrueObjective(), err, want, value)
	}
	return got
}

func TestAResumedSolveMatchesExactFractions(t *testing.T) {
	seen := map[lp.Status]int{}
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 1))
		p := lptest.Kinds[[]string{"plain", "ties"}[seed%2]](r)
		s := simplex.New(p.Clone(), lptest.Unmetered)
		for range 4 {
			seen[check(t, s, p, seed)]++
			j, k := r.IntN(len(p.Cost)), r.IntN(len(p.Lower))
			p.Cost[j] = float64(r.IntN(11) - 5)
			p.Lower[k] = float64(r.IntN(5) - 3)
			p.Upper[k] = p.Lower[k] + float64(r.IntN(9))
			s.Cost[j], s.Lower[k], s.Upper[k] = p.Cost[j], p.Lower[k], p.Upper[k]
		}
	}
	if len(seen) < 3 {
		t.Errorf("the outcomes were only %v", seen)
	}
}

func TestAnyBasisIsRepairedAndAnOptimalOneNeedsNoPivot(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 2))
		p := lptest.Kinds["plain"](r)
		s, basis := simplex.New(p.Clone(), lptest.Unmetered), make([]lp.State, len(p.Lower))
		for k := range basis {
			basis[k] = lp.State(r.IntN(4))
		}
		s.SetBasis(basis)
		if check(t, s, p, seed) != lp.Optimal {
			continue
		}
		again := simplex.New(p.Clone(), lptest.Unmetered)
		again.SetBasis(s.Basis())
		if check(t, again, p, seed); again.Iterations > 0 {
			t.Fatalf("seed %d: an optimal basis took %d pivots", seed, again.Iterations)
		}
	}
}
