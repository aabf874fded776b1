package plans

import (
	"context"
	"fmt"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

// rowAccuracy is how closely a row must hold: relative to its terms that need not be whole, or to 1.
const rowAccuracy = 1e-6

// row is a constraint under a plan.
type row struct {
	*parts.Constraint
	index     int
	activity  fuzzy.Number
	allowance float64
}

// sides returns by how much a row is above and below its right-hand side at a level. A negative figure is room to spare.
type sides func(r *row, h float64) (over, under float64)

// rowsOf checks the variables' own rules, and returns the rows.
func (a *audit) rowsOf(q *parts.Program) []row {
	x := q.Plan.Values
	for j, v := range q.Variables {
		is := named("", q.Names.IDs[j], " is")
		if !v.Integer && x[j] >= v.Lower-rowAccuracy && x[j] <= v.Upper+rowAccuracy {
			continue
		}
		a.atLeast(field("/variables", j, "lower"), x[j], v.Lower, is)
		a.atMost(field("/variables", j, "upper"), x[j], v.Upper, is)
		if v.Integer {
			a.whole(field("/variables", j, "integer"), x[j], is)
		}
	}
	rows := make([]row, len(q.Constraints))
	for i := range rows {
		r := row{Constraint: &q.Constraints[i], index: i}
		size, inexact := 0.0, 0.0
		for k, end := q.TermRange(int32(i)); k < end; k++ {
			j := q.Terms[k].Variable
			term := q.Coefficient(k).Times(x[j])
			r.activity = r.activity.Add(term)
			magnitude := max(math.Abs(term.Lo), math.Abs(term.Hi))
			size += magnitude
			if !q.Variables[j].Integer {
				inexact += magnitude
			}
		}
		r.allowance = rowAccuracy*max(1, inexact) + approx.Noise*size
		rows[i] = r
	}
	return rows
}

// miss returns by how much a row fails at a level, on the side where it is worse.
func (r *row) miss(measure sides, h float64) float64 {
	over, under := measure(r, h)
	switch r.Relation {
	case parts.AtMost:
		under = math.Inf(-1)
	case parts.AtLeast:
		over = math.Inf(-1)
	case parts.Exactly:
	}
	return max(over, under) - r.Tolerance.Limit(h)
}

// highestLevel notes the rows that fail even at level 0, and returns the highest level at which all hold.
func (a *audit) highestLevel(q *parts.Program, rows []row, measure sides) float64 {
	top := 1.0
	for i := range rows {
		r := &rows[i]
		miss := r.miss(measure, 0)
		if miss <= r.allowance {
			top = fuzzy.Greatest(top, func(h float64) bool { return r.miss(measure, h) <= r.allowance })
			continue
		}
		top = 0
		kind, way := tooMuch, "above"
		if over, under := measure(r, 0); r.Relation == parts.AtLeast || r.Relation == parts.Exactly && under > over {
			kind, way = tooLittle, "below"
		}
		a.add(kind, item("/constraints", i), miss, fmt.Sprintf("the constraint %s comes to %s, which is %s %s its limit of %s",
			q.Label(i), answer.FuzzyOf(r.activity), answer.Brief(miss), way, answer.FuzzyOf(r.RHS)))
	}
	return top
}

// plainLevel drops what the allowance alone has added to a level such as 0.5.
func plainLevel(h float64) float64 {
	const places, dust = 1e3, 5e-5
	if plain := math.Floor(h*places) / places; h-plain < dust {
		return plain
	}
	return h
}

// slacks returns each row's activity, and how far that may worsen at a level.
func slacks(q *parts.Program, rows []row, measure sides, h float64, activity func(*row) float64) parts.Prices {
	if !q.Sensitivity {
		return parts.Prices{}
	}
	priced := make([]parts.PricedRow, len(rows))
	for i := range rows {
		priced[i] = q.NewPricedRow(i, activity(&rows[i]), -rows[i].miss(measure, h))
	}
	return parts.Prices{Constraints: priced}
}

// LinearProgram scores some values, at the highest level where the rows hold.
func LinearProgram(_ context.Context, q *model.LinearProgram) (model.PricedPlan, error) {
	var a audit
	rows := a.rowsOf(&q.Program)
	measure := func(r *row, h float64) (over, under float64) {
		cut := r.RHS.Cut(h, q.Shapes)
		return r.activity.Lo - cut.High, cut.Low - r.activity.Lo
	}
	h := a.highestLevel(&q.Program, rows, measure)
	if q.Interaction == parts.Ellipsoid {
		h = a.withinEllipsoid(q, rows, h)
	}
	h = plainLevel(h)
	objective := q.TotalOf(q.Plan.Values).Lo
	point := answer.NewPoint("objective", objective).At("possibility", h)
	if q.Reward != nil {
		point = point.And("score", objective-q.Sense.Sign()*q.Reward.Weight*math.Pow(h, q.Reward.Power))
	}
	prices := slacks(&q.Program, rows, measure, h, func(r *row) float64 { return r.activity.Lo })
	return model.PricedPlan{Values: q.NewValues(a.rate(point), q.Plan.Values, prices)}, nil
}

// withinEllipsoid returns the highest level, up to top, at which the right-hand sides can all move as far as they must.
func (a *audit) withinEllipsoid(q *model.LinearProgram, rows []row, top float64) float64 {
	beyond := func(h float64) float64 {
		distance := 0.0
		for i := range rows {
			r := &rows[i]
			x, room := r.activity.Lo, r.Tolerance.Limit(h)+r.allowance
			if over := x - r.RHS.Hi - room; over > 0 && r.Relation != parts.AtLeast && r.RHS.Right > 0 {
				distance = math.Hypot(distance, over/r.RHS.Right)
			}
			if under := r.RHS.Lo - x - room; under > 0 && r.Relation != parts.AtMost && r.RHS.Left > 0 {
				distance = math.Hypot(distance, under/r.RHS.Left)
			}
		}
		return distance - q.Shapes.Left.Reach(h)
	}
	if excess := beyond(0); excess > 0 && a.found == nil {
		a.add(tooMuch, at("/interaction"), excess, "each constraint can hold, but together the right-hand sides would move "+answer.Brief(excess)+" spreads beyond the ellipsoid")
	}
	return fuzzy.Greatest(top, func(h float64) bool { return beyond(h) <= 0 })
}

// cutEnd returns the end of a number's cut that counts against an upper limit if the sign is 1, and against a lower one if it is −1.
func cutEnd(q *model.FuzzyProgram, n fuzzy.Number, sign, h float64) float64 {
	judge := fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes}
	if sign < 0 {
		n, judge.Shapes = n.Negated(), q.Shapes.Mirrored()
	}
	core, spread := judge.Side(n)
	return sign * fuzzy.Shift(core, spread, judge.Slope(h))
}

// FuzzyProgram scores some values, at the highest level where the rows and the goal hold.
func FuzzyProgram(_ context.Context, q *model.FuzzyProgram) (model.RobustPlan, error) {
	var a audit
	rows, quantile, sign := a.rowsOf(&q.Program), quantileOf(q.Confidence), q.Sense.Sign()
	measure := func(r *row, h float64) (over, under float64) {
		margin := quantile * r.StdDev
		return cutEnd(q, r.activity, 1, h) - cutEnd(q, r.RHS, -1, h) + margin, cutEnd(q, r.RHS, 1, h) - cutEnd(q, r.activity, -1, h) + margin
	}
	h := a.highestLevel(&q.Program, rows, measure)
	total, stddev := q.TotalOf(q.Plan.Values), 0.0
	for j, v := range q.Variables {
		stddev = math.Hypot(stddev, v.StdDev*q.Plan.Values[j])
	}
	objective := func(h float64) float64 { return cutEnd(q, total, sign, h) + sign*quantile*stddev }
	if q.Goal != nil {
		meets := func(h float64) bool {
			return sign*(objective(h)-q.Goal.Limit(h)) <= rowAccuracy*max(1, math.Abs(objective(h)))
		}
		if !meets(0) {
			a.within(at("/goal"), objective(0), *q.Goal, said("the objective is"))
		}
		h = fuzzy.Greatest(h, meets)
	}
	h = plainLevel(h)
	prices := slacks(&q.Program, rows, measure, h, func(r *row) float64 { return cutEnd(q, r.activity, r.Relation.Sign(), h) })
	point := answer.NewPoint("objective", objective(h)).At("satisfaction", h)
	return q.NewRobustPlan(q.NewValues(a.rate(point), q.Plan.Values, prices)), nil
}

// FuzzyProgramChances draws the objective. A draw counts as met if the goal and each row are fully met.
func FuzzyProgramChances(q *model.FuzzyProgram) Chances[model.RobustPlan] {
	firstRow := len(q.Variables)
	firstTerm := firstRow + len(q.Constraints)
	holds := func(d *Draw, i int, x []float64) bool {
		c, sign := &q.Constraints[i], q.Constraints[i].Relation.Sign()
		activity, size := 0.0, 1.0
		for k, end := q.TermRange(int32(i)); k < end; k++ {
			if value := x[q.Terms[k].Variable]; value != 0 {
				term := value * d.figure(firstTerm+int(k), q.VagueTerms[k], sign)
				activity += term
				size = max(size, math.Abs(term))
			}
		}
		miss := sign*(activity-d.figure(firstRow+i, c.RHS, -sign)) + d.noise(firstRow+i, c.StdDev)
		if c.Relation == parts.Exactly {
			miss = math.Abs(miss)
		}
		return miss <= c.Tolerance.Full+rowAccuracy*size
	}
	return Chances[model.RobustPlan]{Shapes: q.Shapes, Figures: firstTerm + len(q.Terms), trial: func(p *model.RobustPlan) trial {
		x, sign, goal := p.Values.Values.Values, q.Sense.Sign(), q.Goal
		if p.Goal != nil {
			goal = new(fuzzy.Hard(fuzzy.Sense(sign), p.Goal.Full))
		}
		return trial{hasGoal: goal != nil || len(q.Constraints) > 0, run: func(d *Draw) (float64, bool) {
			objective := q.Offset
			for j, value := range x {
				if value != 0 {
					objective += value * (d.figure(j, q.VagueCosts[j], sign) + sign*d.noise(j, q.Variables[j].StdDev))
				}
			}
			isMet := goal == nil || goal.Satisfaction(objective) == 1
			for i := 0; i < len(q.Constraints) && isMet; i++ {
				isMet = holds(d, i, x)
			}
			return objective, isMet
		}}
	}}
}
