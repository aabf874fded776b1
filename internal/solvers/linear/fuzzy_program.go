package linear

import (
	"cmp"
	"context"
	"errors"
	"sort"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// Fuzzy solves the fuzzy-program model. At each level it is a crisp program, which only gets
// harder as the level rises.
func Fuzzy(ctx context.Context, q *model.FuzzyProgram, options answer.Options) (*answer.Answer, error) {
	v, front := newVague(q, options), level.NewFront(options)
	rated := &family{LinearProgram: &v.crisp, measure: "satisfaction"}
	v.progress = reporter(options, front, rated.rate, func(o *outcome) level.Build { return v.builder(o, nil) })
	var err error
	if q.Levels != nil {
		err = v.traceCurve(ctx, front)
	} else {
		err = v.meetGoal(ctx, front)
	}
	if missed, is := errors.AsType[*missedGoal](err); is {
		return answer.NoSolution("%s", missed.reason), nil
	}
	if errors.Is(err, errNoLevel) {
		lowest := 0.0
		if q.Levels != nil {
			lowest = q.Levels[len(q.Levels)-1]
		}
		return v.at(lowest).explainConflict(ctx), nil
	}
	return conclude(front, err)
}

func (v *vague) builder(o *outcome, goal *model.FoundGoal) level.Build {
	return func(point answer.Point) (answer.Solution, error) {
		plan := v.NewRobustPlan(v.NewValues(point, o.x[:len(v.Variables)], v.prices(o)))
		plan.Goal = goal
		return plan, nil
	}
}

// prices are those of the level's crisp program. The two halves of an equation count as one row.
func (v *vague) prices(o *outcome) parts.Prices {
	if !v.Sensitivity {
		return parts.Prices{}
	}
	f := v.at(o.level)
	if deviation := v.risk.deviation(o.x); deviation > 0 { // A variable's cost at the margin includes its share of the risk.
		for k, j := range v.risk.variables {
			f.Variables[j].Cost += v.Sense.Sign() * v.quantile * v.risk.stddevs[k] * v.risk.stddevs[k] * o.x[j] / deviation
		}
	}
	prices, rows := f.prices(o), len(v.Constraints)
	for k, half := range prices.Constraints[rows:] {
		row := &prices.Constraints[v.requested[rows+k]]
		row.Slack = new(min(*row.Slack, *half.Slack))
		if half.Dual != nil {
			row.Dual = new(approx.Tidy(*row.Dual + *half.Dual))
		}
	}
	prices.Constraints = prices.Constraints[:rows]
	return prices
}

// traceCurve finds the first feasible level, by halving if that is not the top, and goes down from there.
func (v *vague) traceCurve(ctx context.Context, front *level.Front) error {
	c := &curve{family: v.at(1), front: front, build: func(o *outcome) level.Build { return v.builder(o, nil) }}
	type result struct {
		outcome *outcome
		err     error
	}
	known := map[int]result{}
	solve := func(k int) result {
		if _, solved := known[k]; !solved {
			o, err := v.solve(ctx, v.Levels[k])
			known[k] = result{o, err}
		}
		return known[k]
	}
	possible := func(k int) bool { return solve(k).err != nil || solve(k).outcome.feasible }
	first := 0
	if !possible(0) {
		first = 1 + sort.Search(len(v.Levels)-1, func(k int) bool { return possible(k + 1) })
	}
	for k := first; k < len(v.Levels); k++ {
		r := solve(k)
		if delete(known, k); r.err == nil && !r.outcome.feasible && c.last == nil {
			continue
		}
		if err := c.note(v.Levels[k], r.outcome, r.err); err != nil {
			return c.finish(err)
		}
		if v.isCrisp() && c.last != nil {
			break
		}
	}
	return c.finish(nil)
}

// solve returns the outcome at a level, or a *level.Unbounded.
func (v *vague) solve(ctx context.Context, h float64) (*outcome, error) {
	for round := 0; ; round++ {
		f := v.at(h)
		v.risk.extend(f)
		p, err := v.compile(ctx, f)
		if err != nil {
			return nil, err
		}
		p.hint = v.hint
		p.solver.Start(v.risk.fit(v.basis, len(p.solver.Lower)), v.coldWork)
		o, err := p.solve(ctx, h)
		if basis, work := p.solver.Last(); basis != nil {
			v.basis, v.coldWork = basis, work
		}
		switch v.hint = p.hint; {
		case errors.Is(err, errRunsAway) && !v.risk.cutRay(p):
			return v.runaway(ctx, p, h)
		case errors.Is(err, errRunsAway):
		case err != nil || !o.feasible || v.risk.meetsBound(o, &v.basis, round):
			return o, err
		}
		if round == mostRounds {
			return nil, lp.ErrInaccurate
		}
	}
}

// compile shares the analysis of the first program, which the others start from. Their
// matrices differ by level.
func (v *vague) compile(ctx context.Context, f *family) (*program, error) {
	m, err := f.newMatrix(ctx, f.allRows())
	if err != nil {
		return nil, err
	}
	store := v.store
	v.store = nil
	return f.newProgram(ctx, m, minimise, store)
}

// runaway tells an unbounded level from an infeasible one.
func (v *vague) runaway(ctx context.Context, p *program, h float64) (*outcome, error) {
	f := v.at(h)
	anyWay, err := f.compile(ctx, f.allRows(), findAnyWay)
	if err != nil {
		return nil, err
	}
	o, err := anyWay.solve(ctx, h)
	if o == nil || o.feasible {
		return nil, cmp.Or(err, f.describeRay(p, h))
	}
	return o, nil
}
