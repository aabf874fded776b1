package linear

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/repair"
)

// Repair moves right-hand sides so that the lowest level that was asked for is feasible.
func Repair(ctx context.Context, q *model.LinearProgram, options answer.Options, refusal *answer.Answer) error {
	h := 0.0
	if q.Reward != nil {
		h = q.Reward.MinPossibility
	} else if !q.ExactCurve {
		h = q.Levels[len(q.Levels)-1]
	}
	shifts, err := leastShifts(ctx, q, h, nil, options)
	noteShifts(&q.Program, shifts, refusal)
	return err
}

// RepairFuzzy moves right-hand sides, and then the goal, as far as they must.
func RepairFuzzy(ctx context.Context, q *model.FuzzyProgram, options answer.Options, refusal *answer.Answer) error {
	h := repair.Level
	if q.AutoGoal { // That goal meets the curve about halfway up to its highest level.
		h = 1
	} else if q.Goal == nil {
		h = q.Levels[len(q.Levels)-1]
	}
	v := newVague(q, repair.Options(options, answer.Values))
	shifts, err := leastShifts(ctx, v.at(h).LinearProgram, h, v.requested, options)
	if shifts == nil || q.Goal == nil {
		noteShifts(&q.Program, shifts, refusal)
		return err
	}
	eased := *q
	eased.Goal, eased.Plan, eased.Levels, eased.Constraints = nil, nil, []float64{h}, slices.Clone(q.Constraints)
	for row, shift := range shifts {
		eased.Constraints[row].RHS = q.Constraints[row].RHS.Add(fuzzy.Crisp(shift))
	}
	best, err := Fuzzy(ctx, &eased, repair.Options(options, answer.Values))
	if err != nil || best.Status != answer.Optimal {
		return err
	}
	noteShifts(&q.Program, shifts, refusal)
	if objective := best.Solutions[0].AsPoint().Measures.Get("objective"); q.Sense.Sign()*(objective-q.Goal.Limit(h)) > tolerance(approx.Tolerance, objective) {
		refusal.Repair = append(refusal.Repair, answer.RampChange(schema.Location{List: "/goal"}, "the goal", *q.Goal, h, objective))
	}
	return nil
}

// leastShifts returns how far each right-hand side must move for a level to be feasible, by the least sum of the
// moves, each relative to its size. It returns nil if no moves help. Requested maps the rows to those of the request,
// if they are not the same.
func leastShifts(ctx context.Context, q *model.LinearProgram, h float64, requested []int32, options answer.Options) ([]float64, error) {
	if err := options.Memory.Charge(int64(2*parts.VariableBytes*len(q.Constraints) + parts.TermBytes*len(q.Terms))); err != nil {
		return nil, err
	}
	elastic := &model.LinearProgram{Interaction: q.Interaction, Program: parts.Program{
		Variables: slices.Clone(q.Variables), Constraints: slices.Clone(q.Constraints),
		Shapes: q.Shapes, Sense: parts.Minimise, Levels: []float64{h}, Integers: q.Integers,
	}}
	for j := range elastic.Variables {
		elastic.Variables[j].Cost = 0
	}
	// Each requested row gets two variables, which raise and lower its right-hand side.
	first := len(q.Variables)
	for k, c := range q.Constraints {
		row := k
		if requested != nil {
			row = int(requested[k])
		}
		if row == k {
			move := parts.Variable{Cost: 1 / min(max(1, math.Abs(c.RHS.Hi)), schema.MaxMagnitude), Upper: math.Inf(1)}
			elastic.Variables = append(elastic.Variables, move, move)
		}
		start, end := q.TermRange(int32(k))
		elastic.Terms = append(elastic.Terms, q.Terms[start:end]...)
		elastic.Terms = append(elastic.Terms, parts.Term{Variable: int32(first + 2*row), Coefficient: -1}, parts.Term{Variable: int32(first + 2*row + 1), Coefficient: 1})
		elastic.Constraints[k].End = int32(len(elastic.Terms))
	}
	least, err := Solve(ctx, elastic, repair.Options(options, answer.Full))
	if err != nil || least.Status != answer.Optimal {
		return nil, err
	}
	plan, _ := least.Solutions[0].(model.PricedPlan)
	moves := plan.Values.Values.Values[first:]
	shifts := make([]float64, len(moves)/2)
	for row := range shifts {
		if shift := moves[2*row] - moves[2*row+1]; math.Abs(shift) > tolerance(approx.Tolerance, q.Constraints[row].RHS.Hi)/10 {
			shifts[row] = shift
		}
	}
	return shifts, nil
}

// noteShifts gives an answer its repair, and its reason the figures.
func noteShifts(q *parts.Program, shifts []float64, refusal *answer.Answer) {
	var rows []int
	for row, shift := range shifts {
		if shift == 0 {
			continue
		}
		name := "constraint " + strconv.Itoa(row)
		if own := q.Constraints[row].Name; own != nil {
			name = own.Text()
		}
		rows = append(rows, row)
		refusal.Repair = append(refusal.Repair, answer.FuzzyChange(schema.At("/constraints", row, "rhs"), "the limit of "+name, q.Constraints[row].RHS, shift))
	}
	if rows == nil {
		return
	}
	const named = 4
	refusal.Reason += "; at the nearest, " + schema.EnumerateUpTo(named, len(rows), ", ", func(k int) string {
		rhs := q.Constraints[rows[k]].RHS
		return fmt.Sprintf("%s needs %s in place of %s", q.Label(rows[k]), answer.FuzzyOf(rhs.Add(fuzzy.Crisp(shifts[rows[k]]))), answer.FuzzyOf(rhs))
	})
}
