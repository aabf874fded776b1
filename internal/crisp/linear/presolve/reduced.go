package presolve

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/ipm"
	"alphacut/internal/crisp/linear/sparse"
)

// Reduced is a program after presolve and scaling.
type Reduced struct {
	// Matrix is the A to hand to the solver.
	Matrix *sparse.Matrix

	rows, columns []int32   // the original index of each that is left
	lower, upper  []float64 // of the original columns
	shift         []float64 // each row's part of the fixed columns
	shiftSize     []float64
	cost          []float64
	offset        float64
	scaling
	originalRows int
}

// New presolves and scales a program.
func New(ctx context.Context, p *Program) (*Reduced, error) {
	r, err := reduce(ctx, p)
	if err != nil {
		return nil, err
	}
	small := &Reduced{lower: r.lower, upper: r.upper, originalRows: len(r.rowGone)}
	number := make([]int32, len(r.rowGone))
	for i, gone := range r.rowGone {
		if number[i] = int32(len(small.rows)); !gone {
			small.rows = append(small.rows, int32(i))
		}
	}
	small.Matrix = sparse.New(len(small.rows), len(p.Rows.Index))
	small.shift, small.shiftSize = make([]float64, len(small.rows)), make([]float64, len(small.rows))
	for j, cost := range p.Cost {
		rows, values := r.columns.Column(j)
		fixed := r.lower[j] == r.upper[j]
		for k, i := range rows {
			switch term := values[k] * r.lower[j]; {
			case r.rowGone[i]:
			case fixed:
				small.shift[number[i]] += term
				small.shiftSize[number[i]] += math.Abs(term)
			default:
				small.Matrix.Add(number[i], values[k])
			}
		}
		if fixed {
			small.offset += cost * r.lower[j]
			continue
		}
		small.Matrix.EndColumn()
		small.columns, small.cost = append(small.columns, int32(j)), append(small.cost, cost)
	}
	if small.scaling, err = equilibrate(ctx, small.Matrix, p.Ball); err != nil {
		return nil, err
	}
	n := len(p.Cost)
	small.normalise(small.Problem(p.Lower[n:], p.Upper[n:], 0))
	return small, nil
}

// Problem returns what the solver needs for given bounds of the original rows.
func (r *Reduced) Problem(lower, upper []float64, radius float64) *ipm.Problem {
	n, m := len(r.columns), len(r.rows)
	p := &ipm.Problem{
		Cost: make([]float64, n), Lower: make([]float64, n+m), Upper: make([]float64, n+m), Unit: make([]float64, m+1),
		Offset: r.offset / r.objective, Radius: radius / r.ballScale,
	}
	for k, j := range r.columns {
		p.Cost[k], p.Lower[k], p.Upper[k] = r.cost[k]*r.column[k]/r.objective, r.lower[j]/r.column[k], r.upper[j]/r.column[k]
	}
	for k, i := range r.rows {
		shifted := func(bound float64) float64 {
			if meets(r.shift[k], r.shiftSize[k], bound) {
				return 0
			}
			return (bound - r.shift[k]) * r.row[k]
		}
		// An error must be small both beside the row's typical term and beside 1.
		p.Lower[n+k], p.Upper[n+k], p.Unit[k] = shifted(lower[i]), shifted(upper[i]), min(1, r.row[k])
	}
	const smallObjective = 1e-2 // of a typical term
	p.Unit[m] = min(smallObjective, 1/r.objective)
	return p
}

// Restore maps a result back to the original program.
func (r *Reduced) Restore(result ipm.Result) ipm.Result {
	if scaled := result.X; result.Status != ipm.Infeasible {
		if result.X = slices.Clone(r.lower); result.Status == ipm.Unbounded {
			clear(result.X)
		}
		for k, j := range r.columns {
			result.X[j] = scaled[k] * r.column[k]
		}
	}
	if scaled := result.Y; result.Status != ipm.Unbounded {
		result.Y = make([]float64, r.originalRows)
		for k, i := range r.rows {
			result.Y[i] = scaled[k] * r.row[k] * r.objective
		}
	}
	result.Value *= r.objective
	return result
}
