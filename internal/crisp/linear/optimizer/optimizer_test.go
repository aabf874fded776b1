package optimizer

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/lptest"
	"alphacut/internal/crisp/linear/sparse"
)

func forEachKind(t *testing.T, count int, check func(t *testing.T, p *lp.Program, r *rand.Rand) error) {
	factor, _ := strconv.Atoi(os.Getenv("ALPHACUT_TEST_SEEDS"))
	for name, generate := range lptest.Kinds {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(count * max(factor, 1)) {
				r := rand.New(rand.NewPCG(seed, 13))
				if err := check(t, generate(r), r); err != nil {
					t.Errorf("seed %d: %v", seed, err)
				}
			}
		})
	}
}

func newSolver(t *testing.T, p *lp.Program) *Solver {
	t.Helper()
	s, err := New(t.Context(), p, lptest.Unmetered)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func matchesExact(ctx context.Context, s *Solver) error {
	status, value := lptest.Exact(withoutBall(s.Program))
	got, err := s.Solve(ctx)
	if err == nil && got.Status == lp.Unbounded && status == lp.Infeasible { // a ray says nothing of feasibility
		return nil
	}
	if err != nil || got.Status != status || status == lp.Optimal && math.Abs(got.Value-value) > 1e-6*max(1, math.Abs(value)) {
		return fmt.Errorf("got status %v and %v (%w), want %v and %v", got.Status, got.Value, err, status, value)
	}
	return nil
}

func TestEveryKindMatchesExactFractions(t *testing.T) {
	forEachKind(t, 100, func(t *testing.T, p *lp.Program, _ *rand.Rand) error {
		return matchesExact(t.Context(), newSolver(t, p))
	})
}

func TestAResumedSolveMatchesExactFractions(t *testing.T) {
	forEachKind(t, 25, func(t *testing.T, p *lp.Program, r *rand.Rand) (err error) {
		s := newSolver(t, p)
		for range 4 {
			err = errors.Join(err, matchesExact(t.Context(), s))
			j := r.IntN(len(p.Lower))
			p.Lower[j], p.Upper[j], p.Cost[j%len(p.Cost)] = math.Floor(p.Lower[j])-float64(r.IntN(3)), math.Ceil(p.Upper[j])+float64(r.IntN(3)), float64(r.IntN(9)-2)
		}
		return err
	})
}

func TestCrossoverEndsAtTheOptimum(t *testing.T) {
	crossed := 0
	for seed := range uint64(300) {
		p := lptest.Kinds[[]string{"plain", "ties", "huge rows"}[seed%3]](rand.New(rand.NewPCG(seed, 5)))
		s := newSolver(t, p)
		if s.startInterior(t.Context(), p) != nil {
			continue
		}
		got, err := s.refine(t.Context(), p.Clone())
		if status, value := lptest.Exact(p); err != nil || got.Status != status || math.Abs(got.Value-value) > 1e-6*max(1, math.Abs(value)) {
			t.Fatalf("seed %d: got %+v (%v), want %v", seed, got, err, value)
		}
		if s.simplex.Iterations == 0 {
			crossed++
		}
	}
	if crossed < 180 {
		t.Fatalf("only %d crossovers needed no further pivot", crossed)
	}
}

func TestAnAssignmentWithTiesIsWhole(t *testing.T) {
	for seed := range uint64(200) {
		got, err := newSolver(t, lptest.Kinds["ties"](rand.New(rand.NewPCG(seed, 6)))).Solve(t.Context())
		if err != nil || slices.ContainsFunc(got.X, func(x float64) bool { return x != 0 && x != 1 }) {
			t.Fatalf("seed %d: got %v (%v)", seed, got.X, err)
		}
	}
}

// A ball of one column is an interval, so the oracle can judge the cone solver too.
func TestABallOfOneColumnMatchesExactFractions(t *testing.T) {
	forEachKind(t, 40, func(t *testing.T, p *lp.Program, r *rand.Rand) error {
		n, m := p.Size()
		p.Matrix.Add(int32(r.IntN(m)), 2)
		p.Matrix.EndColumn()
		p.Cost, p.Lower, p.Upper = append(p.Cost, 0), slices.Insert(p.Lower, n, -0.5), slices.Insert(p.Upper, n, 0.5)
		status, value := lptest.Exact(p)
		p.Lower[n], p.Upper[n], p.Ball, p.Radius = math.Inf(-1), math.Inf(1), 1, 0.5
		got, err := newSolver(t, p).Solve(t.Context())
		if err == nil && (got.Status == lp.Unbounded && status == lp.Infeasible || got.Status == status && (status != lp.Optimal || math.Abs(got.Value-value) <= 1e-6*max(1, math.Abs(value)))) {
			return nil
		}
		return fmt.Errorf("got status %v and %v (%w), want %v and %v", got.Status, got.Value, err, status, value)
	})
}

func TestATallProgramHasTheOptimumOfItsDual(t *testing.T) {
	const rows, columns = 2500, 40
	r, byRow, inf := rand.New(rand.NewPCG(1, 7)), sparse.New(columns, 0), math.Inf(1)
	var limits, prices []float64
	for range rows {
		chosen := r.Perm(columns)[:3]
		slices.Sort(chosen)
		for _, j := range chosen {
			byRow.Add(int32(j), float64(1+r.IntN(9)))
		}
		byRow.EndColumn()
		limits = append(limits, float64(50+r.IntN(150)))
	}
	for range columns {
		prices = append(prices, float64(1+r.IntN(9)))
	}
	all := func(x float64, count int) []float64 { return slices.Repeat([]float64{x}, count) }
	tall := &lp.Program{Matrix: byRow.Transpose(), Lower: slices.Concat(all(0, columns), all(-inf, rows)), Upper: slices.Concat(all(inf, columns), limits)}
	for _, price := range prices {
		tall.Cost = append(tall.Cost, -price)
	}
	primal, err := newSolver(t, tall).Solve(t.Context())
	dual, dualErr := newSolver(t, &lp.Program{Matrix: byRow, Cost: limits, Lower: slices.Concat(all(0, rows), prices), Upper: all(inf, rows+columns)}).Solve(t.Context())
	if err != nil || dualErr != nil || !isTall(tall) || primal.Value >= 0 || math.Abs(primal.Value+dual.Value) > 1e-9*dual.Value {
		t.Fatalf("got %v (%v) and %v (%v)", primal.Value, err, dual.Value, dualErr)
	}
}
