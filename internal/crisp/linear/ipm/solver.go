// Package ipm solves linear programs, with at most one ball constraint, by a
// primal-dual interior-point method:
//
//	minimise cᵀx  with  lower ≤ (x, A·x) ≤ upper,  |last columns of x| ≤ radius.
//
// It follows the central path of the homogeneous self-dual embedding (Xu, Hung and
// Ye), so a program with no optimum ends with a certificate. Steps are Mehrotra's,
// with Gondzio's correctors. The data should be scaled to sizes near 1.
package ipm

import (
	"context"
	"errors"

	"alphacut/internal/crisp/linear/sparse"
)

// Status is how a solve ended.
type Status int

// The outcomes.
const (
	Optimal Status = iota
	// Infeasible comes with a Y for which Yᵀ(A·x − rows) < 0 all over the bounds.
	Infeasible
	// Unbounded comes with an X along which the cost falls without end. Whether
	// there is a feasible point is not known.
	Unbounded
)

// ErrInaccurate means that the method found neither an optimum nor a certificate.
var ErrInaccurate = errors.New("the interior-point method did not converge")

// Problem is what may change from one solve to the next.
type Problem struct {
	Cost         []float64
	Offset       float64   // is added to the objective, whose accuracy is relative
	Lower, Upper []float64 // of the columns, and then of the rows; may be infinite
	Radius       float64
	// Unit holds, for each row and then for the objective, the size below which
	// its errors are judged absolutely.
	Unit []float64
	// Rough skips the polish, for a caller that only wants the status.
	Rough bool
}

// Result is an optimum or a certificate.
type Result struct {
	Status Status
	X      []float64 // of the columns
	Y      []float64 // of the rows: positive at a lower bound, negative at an upper
	// Value is the objective, or for Infeasible the certificate's positive margin.
	Value float64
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
func New(ctx context.Context, a *sparse.Matrix, ball int, charge func(bytes int64) error) (*Solver, error) {
	s := &Solver{rows: a.Rows, columns: a.Columns(), ball: ball}
	if ball > 0 {
		a = withBallRow(a, ball)
	}
	var err error
	s.kkt, err = newKKT(ctx, a, charge)
	return s, err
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

// Solve solves a problem, or fails with ErrInaccurate or the context's error.
func (s *Solver) Solve(ctx context.Context, p *Problem) (Result, error) {
	for _, t := range attempts {
		if result, err := newMethod(s, p, t).run(ctx); !errors.Is(err, ErrInaccurate) {
			return result, err
		}
	}
	// If the ball only touches the feasible set, the dual optimum lies at infinity. A
	// radius that is larger by rounding alone gives the method room.
	for _, hair := range []float64{1e-13, 1e-11, 1e-9} {
		if roomier := *p; s.ball > 0 && p.Radius > 0 {
			roomier.Radius *= 1 + hair
			if result, err := newMethod(s, &roomier, attempts[1]).run(ctx); !errors.Is(err, ErrInaccurate) {
				return result, err
			}
		}
	}
	// Costs only distract from a proof of infeasibility.
	plain := *p
	plain.Cost, plain.Offset, plain.Rough = make([]float64, len(p.Cost)), 0, true
	result, err := newMethod(s, &plain, attempts[1]).run(ctx)
	if err == nil && result.Status != Infeasible {
		err = ErrInaccurate
	}
	return result, err
}
