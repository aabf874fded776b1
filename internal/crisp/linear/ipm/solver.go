package ipm

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// Effort says how much care a solve takes.
type Effort int

// The efforts.
const (
	Quick    Effort = iota // one attempt, for a caller that wants only an optimum and has another method
	Thorough               // every attempt
	Polished               // and then the variables that are at a bound are put exactly there
)

// Problem is a program with the matrix that its solver was made for.
type Problem struct {
	*lp.Program
	Offset float64 // is added to the objective, whose accuracy is relative
	// Unit holds, for each row and then for the objective, the size below which
	// its errors are judged absolutely. Nil means 1 for all.
	Unit   []float64
	Effort Effort
}

// Solver holds what depends on the matrix alone: the ordering and the factor's
// structure.
type Solver struct {
	kkt           *kkt
	rows, columns int
	ball          int // how many of the last columns lie in the ball
}

// New analyses a matrix, whose columns have rising rows. It asks charge before it
// takes memory out of proportion to the matrix, and may fail with ldl.ErrTooDense.
func New(ctx context.Context, a *sparse.Matrix, ball int, charge lp.Charge) (*Solver, error) {
	s := &Solver{rows: a.Rows, columns: a.Columns(), ball: ball}
	if ball > 0 {
		a = withBallRow(a, ball)
	}
	var err error
	s.kkt, err = newKKT(ctx, a, charge)
	return s, err
}

// Fork returns a solver with the same analysis and a factor of its own, which can run beside this one.
func (s *Solver) Fork(charge lp.Charge) *Solver {
	fork, plan := *s, *s.kkt.plan
	if s.ball > 0 { // its row changes with each step
		plan.columns, plan.rows = new(*plan.columns), new(*plan.rows)
		plan.columns.Value, plan.rows.Value = slices.Clone(plan.columns.Value), slices.Clone(plan.rows.Value)
	}
	fork.kkt = &kkt{plan: &plan, charge: charge}
	return &fork
}

// PlanBytes returns about what the analysis takes, beyond some copies of the matrix.
func (s *Solver) PlanBytes() int64 {
	return s.kkt.structure.Bytes()
}

// iterationWork is about what an iteration costs beside its factor, in the units of the
// simplex method's count. A solve takes some expectedIterations.
func iterationWork(a *sparse.Matrix) float64 {
	return float64(25*len(a.Index) + 130*(a.Rows+a.Columns()))
}

const expectedIterations = 22

// LeastWork returns what a solve would cost if its factor cost nothing.
func LeastWork(a *sparse.Matrix) float64 {
	return expectedIterations * iterationWork(a)
}

// Work returns about what a solve costs.
func (s *Solver) Work() float64 {
	const perMultiplication, perEntry = 0.07, 14
	return LeastWork(s.kkt.columns) + expectedIterations*(perMultiplication*s.kkt.multiplications+perEntry*float64(s.kkt.structure.Entries))
}

// withBallRow adds a row over the ball's columns. The ball's scaling is a diagonal
// plus a matrix of rank one, and that is just what one more row contributes.
func withBallRow(a *sparse.Matrix, ball int) *sparse.Matrix {
	b := sparse.New(a.Rows+1, len(a.Index)+ball)
	for j := range a.Columns() {
		rows, values := a.Column(j)
		b.Index, b.Value = append(b.Index, rows...), append(b.Value, values...)
		if j >= a.Columns()-ball {
			b.Add(int32(a.Rows), 0)
		}
		b.EndColumn()
	}
	return b
}

// tactics are the choices that trade speed against care.
type tactics struct {
	regularisation float64 // of the rows and of the variables
	inflation      float64 // see kkt
	stepShare      float64 // of the way to the cone's boundary
	oneLength      bool    // for the primal and the dual step
	start          float64 // multiplies the starting point's distance from the bounds
}

// attempts are tried in turn, until one converges.
var attempts = []tactics{
	{regularisation: 1e-12, inflation: 4e-15, stepShare: 0.9995, start: 1},
	{regularisation: 1e-9, inflation: 1e-13, stepShare: 0.99, oneLength: true, start: 1},
	{regularisation: 1e-14, inflation: 1e-15, stepShare: 0.9, oneLength: true, start: 100},
}

// Solve solves a problem, or fails with lp.ErrInaccurate or the context's error.
func (s *Solver) Solve(ctx context.Context, p *Problem) (lp.Solution, error) {
	if err := cmp.Or(s.kkt.allocate(), ctx.Err()); err != nil {
		return lp.Solution{}, err
	}
	if p.Unit == nil {
		p.Unit = slices.Repeat([]float64{1}, s.rows+1)
	}
	for _, t := range attempts {
		if result, err := newMethod(s, p, t).run(ctx); !errors.Is(err, lp.ErrInaccurate) || p.Effort == Quick {
			return result, err
		}
	}
	// If the ball only touches the feasible set, the dual optimum lies at infinity. A
	// radius that is larger by rounding alone gives the method room.
	for _, hair := range []float64{1e-13, 1e-11, 1e-9} {
		if roomier := *p; s.ball > 0 && p.Radius > 0 {
			roomier.Program = p.Clone()
			roomier.Radius *= 1 + hair
			if result, err := newMethod(s, &roomier, attempts[1]).run(ctx); !errors.Is(err, lp.ErrInaccurate) {
				return result, err
			}
		}
	}
	// Costs only distract from a proof of infeasibility.
	plain := Problem{Program: p.Clone(), Unit: p.Unit}
	clear(plain.Cost)
	result, err := newMethod(s, &plain, attempts[1]).run(ctx)
	if err == nil && result.Status != lp.Infeasible {
		err = lp.ErrInaccurate
	}
	return result, err
}
