package mip

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/optimizer"
	"alphacut/internal/crisp/linear/sparse"
)

// judge checks whole values as a person would. It moves their terms to the right-hand sides,
// exactly, and solves what is left for the other columns. A tolerance thus never includes a large M.
type judge struct {
	*wholeTerms
	others  []int32 // the columns that need not be whole
	restRow []int32 // each row's place in the rest, or -1 if it has only whole columns
	rest    *optimizer.Solver
}

func newJudge(ctx context.Context, p *lp.Program, whole []bool, integers []int32, charge lp.Charge) (_ *judge, err error) {
	g := &judge{wholeTerms: newWholeTerms(p, integers), restRow: slices.Repeat([]int32{-1}, p.Matrix.Rows)}
	for j := range int32(len(whole)) {
		if whole[j] {
			continue
		}
		g.others = append(g.others, j)
		for _, i := range p.Matrix.Pattern(int(j)) {
			g.restRow[i] = 0
		}
	}
	if g.others != nil {
		g.rest, err = optimizer.New(ctx, g.restProgram(), charge)
	}
	return g, err
}

// restProgram numbers the rows that have other columns, and returns the program of those columns.
func (g *judge) restProgram() *lp.Program {
	rest := &lp.Program{Matrix: sparse.New(0, 0)}
	for i, place := range g.restRow {
		if place == 0 {
			g.restRow[i] = int32(rest.Matrix.Rows)
			rest.Matrix.Rows++
		}
	}
	for _, j := range g.others {
		rows, values := g.Matrix.Column(int(j))
		for k, i := range rows {
			rest.Matrix.Add(g.restRow[i], values[k])
		}
		rest.Matrix.EndColumn()
		rest.Cost = append(rest.Cost, g.Cost[j])
		rest.Lower = append(rest.Lower, g.Lower[j])
		rest.Upper = append(rest.Upper, g.Upper[j])
	}
	for i, place := range g.restRow {
		if place >= 0 {
			rest.Lower = append(rest.Lower, g.Lower[len(g.Cost)+i])
			rest.Upper = append(rest.Upper, g.Upper[len(g.Cost)+i])
		}
	}
	return rest
}

// complete rounds the whole columns of a point, and returns the best plan that has those values,
// or nil if there is none.
func (g *judge) complete(ctx context.Context, point []float64) (plan []float64, cost float64, err error) {
	plan = make([]float64, len(g.Cost))
	for _, j := range g.columns {
		plan[j] = math.Round(point[j]) + 0
		if plan[j] < roundUp(g.Lower[j]) || plan[j] > roundDown(g.Upper[j]) {
			return nil, 0, nil
		}
	}
	rows, cost := g.at(plan)
	for i, row := range rows {
		lower := row.roomTo(g.Lower[len(g.Cost)+i])
		upper := row.roomTo(g.Upper[len(g.Cost)+i])
		if g.restRow[i] >= 0 {
			at := len(g.others) + int(g.restRow[i])
			g.rest.Lower[at], g.rest.Upper[at] = lower, upper
		} else if lower > 0 || upper < 0 {
			return nil, 0, nil
		}
	}
	if g.rest == nil {
		return plan, cost, nil
	}
	rest, err := g.rest.Solve(ctx)
	if err != nil || rest.Status != lp.Optimal {
		return nil, 0, err
	}
	for k, j := range g.others {
		plan[j] = rest.X[k]
	}
	return plan, cost + rest.Value, nil
}
