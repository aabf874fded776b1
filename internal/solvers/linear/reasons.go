package linear

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// explainRunaway turns a ray into the reason for "unbounded", if any level is feasible.
func (f *family) explainRunaway(ctx context.Context, p *program) error {
	levels := f.Levels
	if f.Reward != nil {
		levels = []float64{f.bottom}
	}
	anyWay, err := f.compile(ctx, p.rows, findAnyWay)
	if err != nil {
		return err
	}
	var top *outcome
	if f.ExactCurve {
		top, err = anyWay.summit(ctx)
	} else {
		top, err = anyWay.highestFeasible(ctx, levels)
	}
	if err != nil {
		return err
	}
	return f.describeRay(p, top.level)
}

func (f *family) describeRay(p *program, h float64) error {
	const visible = 1e-6 // of the ray's largest entry
	ray, largest := p.ray[:f.Names.Len()], 0.0
	for _, x := range ray {
		largest = max(largest, math.Abs(x))
	}
	var moving []int
	for j, x := range ray {
		if math.Abs(x) > visible*largest {
			moving = append(moving, j)
		}
	}
	slices.SortStableFunc(moving, func(i, j int) int { return cmp.Compare(p.cost[i]*ray[i], p.cost[j]*ray[j]) })
	names := schema.Enumerate(len(moving), ", ", func(k int) string {
		if ray[moving[k]] < 0 {
			return f.Names.IDs[moving[k]].String() + " falls"
		}
		return f.Names.IDs[moving[k]].String() + " rises"
	})
	return &level.Unbounded{Reason: fmt.Sprintf("from %s %s down, the objective improves without end as %s; add a bound or a constraint that stops this",
		f.measure, schema.Figure(h), names)}
}

// explainConflict names constraints that cannot hold together at the lowest level.
// The answer is known already, so if time runs out it names what it has.
func (f *family) explainConflict(ctx context.Context) *answer.Answer {
	lowest, rows := *f, f.allRows()
	lowest.top = f.bottom
	c := &conflict{family: &lowest, work: explanationWork}
	if suspects := c.certify(ctx, rows); suspects != nil {
		rows = c.shrink(ctx, suspects)
	} else if f.Integers {
		return answer.NoSolution("even at %s %s, no whole values meet the constraints, though fractions would", f.measure, schema.Figure(f.bottom))
	}
	if f.requested != nil { // the two halves of an equation are one constraint
		var distinct []int32
		for _, row := range rows[:min(len(rows), 1000)] {
			if !slices.Contains(distinct, f.requested[row]) {
				distinct = append(distinct, f.requested[row])
			}
		}
		rows = distinct
	}
	if len(rows) == 1 {
		return answer.NoSolution("even at %s %s, the constraint %s cannot hold within the variables' bounds",
			f.measure, schema.Figure(f.bottom), f.Label(int(rows[0])))
	}
	return answer.NoSolution("even at %s %s, these constraints cannot all hold within the variables' bounds: %s",
		f.measure, schema.Figure(f.bottom), schema.Enumerate(len(rows), ", ", func(k int) string { return f.Label(int(rows[k])) }))
}

// explanationWork bounds the search for a small conflict, in terms and variables of
// the programs that it solves. It is about a second's work.
const explanationWork = 300_000

type conflict struct {
	*family
	work int
}

// certify returns nil unless the rows are proved to conflict. Otherwise it returns
// those that the proof uses, by their weight in it, the greatest first.
func (c *conflict) certify(ctx context.Context, rows []int32) []int32 {
	const overhead = 200
	c.work -= overhead + len(c.Variables)/16
	p, err := c.compile(ctx, rows, findConflict)
	if err != nil {
		return nil
	}
	o, err := p.solve(ctx, c.bottom)
	weights := map[int32]float64{}
	for k, row := range rows {
		size := math.Abs(c.Constraints[row].RHS.Hi)
		for _, t := range c.terms(row) {
			size, c.work = size+math.Abs(t.Coefficient), c.work-1
		}
		if err == nil && o.multipliers[k] != 0 {
			weights[row] = math.SmallestNonzeroFloat64 + size*math.Abs(o.multipliers[k])
		}
	}
	if err != nil || o.feasible {
		return nil
	}
	rows = slices.DeleteFunc(slices.Clone(rows), func(row int32) bool { return weights[row] == 0 })
	slices.SortStableFunc(rows, func(i, j int32) int { return cmp.Compare(weights[j], weights[i]) })
	return rows
}

// shrink drops rows while the rest still conflict: first the lighter half, then
// ever smaller runs. An interior-point certificate uses every row that it can, so
// it only ranks them. If the work suffices, no row of the result can be spared.
func (c *conflict) shrink(ctx context.Context, rows []int32) []int32 {
	for run := len(rows) / 2; run > 0; run /= 2 {
		for end := len(rows); end > 0 && len(rows) > 1 && c.work > 0 && ctx.Err() == nil; end -= run {
			rest := slices.Concat(rows[:max(0, end-run)], rows[end:])
			if len(rest) > 0 && c.certify(ctx, rest) != nil {
				rows = rest
			}
		}
	}
	const listed = 12 // a longer list is cut short, so it keeps its heaviest rows first
	if len(rows) <= listed {
		slices.Sort(rows)
	}
	return rows
}
