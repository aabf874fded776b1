// Package lp holds the types that the kernels for linear programs share.
package lp

import (
	"errors"
	"slices"

	"alphacut/internal/crisp/linear/sparse"
)

// Program is
//
//	minimise Costᵀx  with  Lower ≤ (x, Matrix·x) ≤ Upper,  |last Ball columns of x| ≤ Radius.
//
// A variable is a column, or the activity of a row. Columns come first.
type Program struct {
	Matrix       *sparse.Matrix // with rising rows in each column, and no explicit zeros
	Cost         []float64      // of the columns
	Lower, Upper []float64      // of the variables; may be infinite
	Ball         int
	Radius       float64
}

// Size returns the number of columns and of rows.
func (p *Program) Size() (columns, rows int) {
	return p.Matrix.Columns(), p.Matrix.Rows
}

// InBall reports whether a variable is one of the ball's columns.
func (p *Program) InBall(j int) bool {
	return j < len(p.Cost) && j >= len(p.Cost)-p.Ball
}

// Clone returns a copy with costs and bounds of its own. The matrix is shared.
func (p *Program) Clone() *Program {
	q := *p
	q.Cost, q.Lower, q.Upper = slices.Clone(p.Cost), slices.Clone(p.Lower), slices.Clone(p.Upper)
	return &q
}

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

// State says where a variable stands in a basic solution.
type State int8

// The states. All but the first are nonbasic.
const (
	Basic State = iota
	AtLower
	AtUpper
	AtZero // it has no bound to rest on
)

// Solution is an optimum or a ray.
type Solution struct {
	Status Status
	X      []float64 // of the columns
	Y      []float64 // of the rows: positive at a lower bound, negative at an upper
	Basis  []State   // of the variables; nil for an interior point
	// Value is the objective, or for Infeasible the ray's positive margin.
	Value float64
}

// ErrInaccurate means that neither an optimum nor a ray could be proved.
var ErrInaccurate = errors.New("no certificate was found")

// Charge is asked before memory is taken that is out of proportion to the matrix.
type Charge func(bytes int64) error
