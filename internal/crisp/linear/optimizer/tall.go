package optimizer

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/scaling"
	"alphacut/internal/crisp/linear/simplex"
	"alphacut/internal/crisp/linear/sparse"
	"alphacut/internal/crisp/order"
)

// isTall reports whether most rows must be slack, since a vertex needs only as many as
// there are columns.
func isTall(p *lp.Program) bool {
	const rowsPerColumn, leastRows = 6, 1000
	n, m := p.Size()
	return m > max(leastRows, rowsPerColumn*n)
}

// searchByRows solves with a few of the rows, adds those that the solution misses most, and
// resumes. Each pivot then pays only for rows that have a chance to bind.
func (s *Solver) searchByRows(ctx context.Context, p *lp.Program, scale *scaling.Factors) (lp.Solution, error) {
	const rounds = 30
	g := generator{Program: p, byRow: p.Matrix.Transpose(), taken: make([]bool, p.Matrix.Rows)}
	var solution lp.Solution
	for round := range rounds {
		r := s.newRace(g.partial(), scale)
		if round > 0 {
			added := len(r.program.Lower) - len(solution.Basis)
			r.pivots = min(r.pivots, added)
			r.simplex.SetBasis(append(solution.Basis, make([]lp.State, added)...))
		}
		var err error
		if solution, err = s.finish(ctx, r); err != nil {
			return solution, err
		}
		if solution.Status == lp.Infeasible || !g.addMissed(solution.X) {
			break
		}
	}
	n, m := p.Size()
	whole := lp.Solution{X: solution.X, Y: make([]float64, m), Basis: make([]lp.State, n+m)}
	copy(whole.Basis, solution.Basis[:n])
	for k, y := range solution.Y {
		whole.Y[g.rows[k]], whole.Basis[n+int(g.rows[k])] = y, solution.Basis[n+k]
	}
	for j, state := range whole.Basis[:n] {
		if state == lp.AtLower && p.Lower[j] < -box || state == lp.AtUpper && p.Upper[j] > box {
			whole.Basis[j] = lp.AtZero
		}
	}
	return whole, nil
}

// box stands in for the columns' absent bounds while rows are missing, so that there is
// always a solution to hold the other rows against.
const box = simplex.Far / 1000

type generator struct {
	*lp.Program
	byRow *sparse.Matrix
	rows  []int32
	taken []bool
}

func (g *generator) partial() *lp.Program {
	n := len(g.Cost)
	q, byRow := &lp.Program{Cost: g.Cost, Lower: slices.Clone(g.Lower[:n]), Upper: slices.Clone(g.Upper[:n])}, sparse.New(n, 0)
	for j := range n {
		q.Lower[j], q.Upper[j] = max(q.Lower[j], min(-box, q.Upper[j])), min(q.Upper[j], max(box, q.Lower[j]))
	}
	for _, i := range g.rows {
		columns, values := g.byRow.Column(int(i))
		byRow.Index, byRow.Value = append(byRow.Index, columns...), append(byRow.Value, values...)
		byRow.EndColumn()
		q.Lower, q.Upper = append(q.Lower, g.Lower[n+int(i)]), append(q.Upper, g.Upper[n+int(i)])
	}
	q.Matrix = byRow.Transpose()
	return q
}

// addMissed takes the rows that x is furthest from, spread over the columns, and reports
// whether there were any.
func (g *generator) addMissed(x []float64) bool {
	const leastBatch, rowsPerColumn = 100, 2
	var missed []order.Item
	for i, taken := range g.taken {
		activity := g.byRow.Dot(i, x)
		if miss := max(g.Lower[len(x)+i]-activity, activity-g.Upper[len(x)+i]); !taken && miss > simplex.Tolerance {
			_, values := g.byRow.Column(i)
			missed = append(missed, order.Item{Key: -miss / (math.SmallestNonzeroFloat32 + floats.Norm(values, 2)), ID: int32(i)})
		}
	}
	new(order.Sorter).Sort(missed)
	uses, limit := make([]int32, len(x)), len(g.rows)+max(leastBatch, len(x), len(g.rows)/2)
	for _, spread := range []bool{true, false} {
		for _, item := range missed {
			columns := g.byRow.Pattern(int(item.ID))
			if g.taken[item.ID] || len(g.rows) >= limit || spread && !slices.ContainsFunc(columns, func(j int32) bool { return uses[j] < rowsPerColumn }) {
				continue
			}
			g.taken[item.ID], g.rows = true, append(g.rows, item.ID)
			for _, j := range columns {
				uses[j]++
			}
		}
	}
	return len(missed) > 0
}
