package ipm

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// planted is a program that is built around an optimum, with free and fixed
// variables, repeated rows, and at times dense columns and a ball.
type planted struct {
	a       *sparse.Matrix
	ball    int
	problem Problem
	optimum float64
}

func plant(r *rand.Rand) planted {
	rows, ball, dense := 1+r.IntN(120), 4*r.IntN(2), r.IntN(3)
	columns := 2 + r.IntN(2*rows) + ball
	p := planted{a: sparse.New(rows+1, 0), ball: ball, problem: Problem{Program: &lp.Program{}, Effort: Polished}}
	for j := range columns {
		for i := range rows {
			if j < dense || r.IntN(rows) < 3 {
				p.a.Add(int32(i), r.NormFloat64())
			}
		}
		if first, values := p.a.Index[p.a.Start[j]:], p.a.Value[p.a.Start[j]:]; len(first) > 0 && first[0] == 0 {
			p.a.Add(int32(rows), values[0]) // the last row repeats the first
		}
		p.a.EndColumn()
	}
	x, pulls := make([]float64, columns+rows+1), make([]float64, columns+rows+1)
	for j := range columns {
		x[j] = r.NormFloat64()
	}
	p.a.Transpose().TransposeTimes(x[columns:], x[:columns])
	inf := math.Inf(1)
	for j, value := range x {
		below, above := []float64{0, 0, 1, inf}[r.IntN(4)], []float64{0, 2, inf, inf}[r.IntN(4)]
		switch {
		case j < columns && j >= columns-ball:
			below, above, pulls[j] = inf, inf, -value
			p.problem.Radius = math.Hypot(p.problem.Radius, value)
		case below == 0:
			pulls[j] = float64(r.IntN(3))
		case above == 0:
			pulls[j] = -float64(r.IntN(3))
		}
		p.problem.Lower, p.problem.Upper = append(p.problem.Lower, value-below), append(p.problem.Upper, value+above)
	}
	p.problem.Cost, p.problem.Unit = make([]float64, columns), make([]float64, rows+2)
	p.a.TransposeTimes(p.problem.Cost, pulls[columns:])
	floats.Add(p.problem.Cost, pulls[:columns])
	floats.AddConst(1, p.problem.Unit)
	p.optimum = floats.Dot(p.problem.Cost, x[:columns])
	return p
}

func (p *planted) solve(t *testing.T) lp.Solution {
	t.Helper()
	s, err := New(t.Context(), p.a, p.ball, func(int64) error { return nil })
	if err != nil {
		t.Fatal(err)
	}
	result, err := s.Solve(t.Context(), &p.problem)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// dual returns the least of the Lagrangian over the bounds, and the strongest pull
// toward a bound that is not there.
func (p *planted) dual(cost, y []float64) (value, infeasibility float64) {
	n := p.a.Columns()
	pulls := make([]float64, n)
	p.a.TransposeTimes(pulls, y)
	floats.SubTo(pulls, cost, pulls)
	for j, pull := range append(pulls, y...) {
		switch least := min(pull*p.problem.Lower[j], pull*p.problem.Upper[j]); {
		case pull == 0, j < n && j >= n-p.ball:
		case math.IsInf(least, 0):
			infeasibility = max(infeasibility, math.Abs(pull))
		default:
			value += least
		}
	}
	return value - p.problem.Radius*floats.Norm(pulls[n-p.ball:n], 2), infeasibility
}

func TestOptimaArePrimalAndDualFeasibleWithNoGap(t *testing.T) {
	for seed := range uint64(150) {
		p := plant(rand.New(rand.NewPCG(seed, 1)))
		result, n := p.solve(t), p.a.Columns()
		if result.Status != lp.Optimal {
			t.Fatalf("seed %d: status %v", seed, result.Status)
		}
		x := append(result.X, make([]float64, p.a.Rows)...)
		p.a.Transpose().TransposeTimes(x[n:], x[:n])
		worst := floats.Norm(x[n-p.ball:n], 2) - p.problem.Radius
		for j, value := range x {
			worst = max(worst, p.problem.Lower[j]-value, value-p.problem.Upper[j])
		}
		dual, infeasibility := p.dual(p.problem.Cost, result.Y)
		size := 1 + math.Abs(p.optimum)
		if worst > 1e-6 || infeasibility > 1e-6 || math.Abs(result.Value-dual) > 1e-6*size || math.Abs(result.Value-p.optimum) > 1e-6*size {
			t.Fatalf("seed %d: misses %v and %v; primal %v, dual %v, optimum %v", seed, worst, infeasibility, result.Value, dual, p.optimum)
		}
	}
}

func TestInfeasibilityComesWithAProof(t *testing.T) {
	for seed := range uint64(100) {
		p := plant(rand.New(rand.NewPCG(seed, 2)))
		n, last := p.a.Columns(), len(p.problem.Lower)-1
		p.problem.Lower[n], p.problem.Upper[n], p.problem.Lower[last], p.problem.Upper[last] = 1, math.Inf(1), math.Inf(-1), 0.9
		if seed%2 == 0 {
			p.problem.Upper[n], p.problem.Lower[last] = 1, 0.9
		}
		result := p.solve(t)
		if result.Status == lp.Unbounded { // a program can lack both a feasible point and a bound
			clear(p.problem.Cost)
			result = p.solve(t)
		}
		if result.Status != lp.Infeasible {
			t.Fatalf("seed %d: status %v", seed, result.Status)
		}
		if margin, miss := p.dual(make([]float64, n), result.Y); !(margin > 1e6*miss) {
			t.Fatalf("seed %d: the margin is %v, and the miss %v", seed, margin, miss)
		}
	}
}

func TestUnboundednessComesWithARay(t *testing.T) {
	a, inf := sparse.New(1, 0), math.Inf(1)
	for _, value := range []float64{1, -2, 1} {
		a.Add(0, value)
		a.EndColumn()
	}
	p := planted{a: a, problem: Problem{Program: &lp.Program{Cost: []float64{-1, 1, 1}, Lower: []float64{0, 0, 0, 3}, Upper: []float64{inf, inf, 5, 3}}}}
	if r := p.solve(t); r.Status != lp.Unbounded || math.Abs(r.X[0]/r.X[1]-2) > 1e-6 || math.Abs(r.X[2]/r.X[1]) > 1e-6 {
		t.Fatalf("got %+v", r)
	}
}

func TestATallProgramFillsInOnlyOverItsColumns(t *testing.T) {
	const rows, columns = 6000, 100
	r, byRow := rand.New(rand.NewPCG(1, 3)), sparse.New(columns, 0)
	for range rows {
		for _, j := range r.Perm(columns)[:3] {
			byRow.Add(int32(j), 1)
		}
		byRow.EndColumn()
	}
	s, err := New(t.Context(), byRow.Transpose(), 0, func(int64) error { return nil })
	if err != nil || s.kkt.structure.Entries > 5*rows+columns*columns {
		t.Fatalf("the factor has %d entries (%v)", s.kkt.structure.Entries, err)
	}
}
