// Package linear solves the two models of linear programs.
//
// At a level h, linear-program is an ordinary program whose rows have intervals, or for the
// ellipsoid a cone program. Only the bounds differ from level to level, so each
// starts from the basis of the last.
package linear

import (
	"context"
	"errors"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/ipm"
	"alphacut/internal/crisp/linear/ldl"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/mip"
	"alphacut/internal/crisp/linear/optimizer"
	"alphacut/internal/fuzzy"
	"alphacut/internal/memo"
	"alphacut/internal/memory"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// Solve solves the linear-program model.
func Solve(ctx context.Context, q *model.LinearProgram, options answer.Options) (*answer.Answer, error) {
	levels, search := q.Levels, traceCurve
	if q.Reward != nil {
		levels, search = []float64{1, q.Reward.MinPossibility}, seekReward
	} else if q.ExactCurve {
		levels, search = []float64{1, 0}, traceBends
	}
	f := &family{LinearProgram: q, charge: options.Memory.Charge, measure: "possibility", eager: options.Eager, top: levels[0], bottom: levels[len(levels)-1]}
	m, err := f.matrixOf(ctx, options.Memo)
	if err != nil {
		return nil, err
	}
	p, err := f.newProgram(ctx, m, minimise, options.Memo)
	if err != nil {
		return nil, err
	}
	if q.HasPlan() {
		p.hint = q.Plan.Values
	}
	front := level.NewFront(options)
	f.progress = reporter(options, front, f.rate, p.builder)
	err = search(ctx, p, front)
	f.progress = nil
	if errors.Is(err, errRunsAway) {
		err = f.explainRunaway(ctx, p)
	}
	if errors.Is(err, errNoLevel) {
		return f.explainConflict(ctx), nil
	}
	return conclude(front, err)
}

// reporter returns a family's progress, or nil if nobody wants any.
func reporter(options answer.Options, front *level.Front, rate func(*outcome) answer.Point, build func(*outcome) level.Build) func(func() *outcome) bool {
	if options.Progress == nil {
		return nil
	}
	return func(best func() *outcome) bool {
		if !options.Progress.Due() {
			return false
		}
		o := best()
		front.Report(rate(o), build(o))
		return true
	}
}

// conclude turns a kernel's failures into what a user can act on.
func conclude(front *level.Front, err error) (*answer.Answer, error) {
	if errors.Is(err, lp.ErrInaccurate) {
		return nil, &answer.InaccurateError{Detail: "the solver could not prove an answer to this program, so it gives none; " + rescale}
	}
	if errors.Is(err, ldl.ErrTooDense) {
		return nil, schema.Reject("/constraints", "are so interlinked that the ellipsoid would take a factor of more than %d numbers, the limit; "+
			"split the program, or give sums that recur in many constraints variables of their own", ipm.MaxFactorEntries)
	}
	return front.Answer(err)
}

const rescale = "rescale variables and constraints so that the coefficients of each are nearer in size"

var (
	errNoLevel  = errors.New("no level is feasible")
	errRunsAway = errors.New("the objective has a direction in which it never stops improving")
)

// family is the request, and the range of levels that will be solved.
type family struct {
	*model.LinearProgram
	charge      lp.Charge
	measure     string // what a level is called
	top, bottom float64
	eager       bool
	// progress, if set, is offered the best plan of a search for whole values, and reports whether it has taken it.
	progress  func(best func() *outcome) bool
	requested []int32 // each row's position in the request; nil if that is its own
}

func (f *family) allRows() []int32 {
	all := make([]int32, len(f.Constraints))
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

// purpose says what a program is compiled for.
type purpose int

const (
	minimise     purpose = iota
	findAnyWay           // no costs
	findConflict         // no costs, and no whole values
)

// program is some of the constraints, ready to be solved at any level. It always
// minimises.
type program struct {
	*family
	*matrix
	purpose purpose
	cost    []float64
	widths  widths
	solver  *optimizer.Solver
	ray     []float64   // once one is found
	hint    []float64   // the last plan with whole values
	peak    memory.Peak // of the searches for those
	whole   *outcome    // of the last, if it ran to its end under the present bounds
}

func (f *family) terms(row int32) []parts.Term {
	start, end := f.TermRange(row)
	return f.Terms[start:end]
}

// spreads returns the spreads that ease a constraint downward and upward.
func spreads(c *parts.Constraint) (left, right float64) {
	switch c.Relation {
	case parts.AtMost:
		return 0, c.RHS.Right
	case parts.AtLeast:
		return c.RHS.Left, 0
	default:
		return c.RHS.Left, c.RHS.Right
	}
}

// compile shares nothing with other solves.
func (f *family) compile(ctx context.Context, rows []int32, purpose purpose) (*program, error) {
	m, err := f.newMatrix(ctx, rows)
	if err != nil {
		return nil, err
	}
	return f.newProgram(ctx, m, purpose, nil)
}

func (f *family) newProgram(ctx context.Context, m *matrix, purpose purpose, store *memo.Store) (p *program, err error) {
	p = &program{family: f, matrix: m, purpose: purpose, widths: newWidths(f, m.rows), peak: memory.Peak{Charge: f.charge}}
	crisp := &lp.Program{Matrix: m.columns, Ball: len(m.ball)}
	add := func(cost, lower, upper float64) {
		crisp.Cost, crisp.Lower, crisp.Upper = append(crisp.Cost, cost), append(crisp.Lower, lower), append(crisp.Upper, upper)
	}
	for _, v := range f.Variables {
		if purpose != minimise {
			v.Cost = 0
		}
		add(f.Sense.Sign()*v.Cost, v.Lower, v.Upper)
	}
	for _, d := range m.ball {
		if d.eitherWay {
			add(0, math.Inf(-1), math.Inf(1))
		} else {
			add(0, 0, math.Inf(1))
		}
	}
	lower, upper := p.rowBounds(f.bottom)
	crisp.Lower, crisp.Upper, p.cost = append(crisp.Lower, lower...), append(crisp.Upper, upper...), crisp.Cost[:len(f.Variables)]
	p.solver, err = optimizer.NewSharing(ctx, crisp, f.charge, store)
	return p, err
}

// rowBounds returns the interval that each row's activity must lie in at a level.
// For the ellipsoid, the activity includes the deviations.
func (p *program) rowBounds(h float64) (lower, upper []float64) {
	left, right := 0.0, 0.0
	if p.Interaction != parts.Ellipsoid {
		left, right = p.Shapes.Left.Reach(h), p.Shapes.Right.Reach(h)
	}
	return p.boundsOf(p.rows, h, left, right)
}

// boundsOf returns the intervals of some rows, whose right-hand sides reach so many spreads to each side.
func (f *family) boundsOf(rows []int32, h, left, right float64) (lower, upper []float64) {
	lower, upper = make([]float64, len(rows)), make([]float64, len(rows))
	for k, row := range rows {
		c := &f.Constraints[row]
		tolerance := c.Tolerance.Limit(h)
		reach := fuzzy.Interval{Low: fuzzy.Shift(-tolerance, c.RHS.Left, -left), High: fuzzy.Shift(tolerance, c.RHS.Right, right)}
		cut := fuzzy.Interval{Low: c.RHS.Lo, High: c.RHS.Hi}.Add(reach)
		lower[k], upper[k] = cut.Low, cut.High
		switch c.Relation {
		case parts.AtMost:
			lower[k] = math.Inf(-1)
		case parts.AtLeast:
			upper[k] = math.Inf(1)
		case parts.Exactly:
		}
	}
	return lower, upper
}

// outcome is a solve at one level.
type outcome struct {
	level     float64
	feasible  bool
	x         []float64
	objective float64
	// bound is a lower bound on the objective at every level. If the level is not
	// feasible, no level is at which the bound is positive.
	bound       bound
	multipliers []float64
	// unbeaten is set if a search for whole values was cut short: no plan at this level is below it.
	unbeaten *float64
}

// solve fails with errRunsAway if it finds a ray, which serves at every level. If a search for
// whole values is cut short, it returns its best plan too.
func (p *program) solve(ctx context.Context, h float64) (*outcome, error) {
	lower, upper := p.rowBounds(h)
	columns := len(p.solver.Cost)
	if p.whole != nil && slices.Equal(p.solver.Lower[columns:], lower) && slices.Equal(p.solver.Upper[columns:], upper) {
		same := *p.whole
		same.level = h
		return &same, nil
	}
	p.whole = nil
	copy(p.solver.Lower[columns:], lower)
	copy(p.solver.Upper[columns:], upper)
	if len(p.ball) > 0 {
		p.solver.Radius = p.Shapes.Left.Reach(h)
	}
	result, err := p.solver.Solve(ctx)
	if err != nil {
		return nil, err
	}
	if result.Status == lp.Unbounded {
		p.ray = result.X
		return nil, errRunsAway
	}
	o := &outcome{level: h, feasible: result.Status == lp.Optimal, multipliers: result.Y, bound: p.boundFrom(result.Y, h, result.Value)}
	if !o.feasible {
		return o, nil
	}
	if o.bound.value += p.offset(); p.Integers && p.purpose != findConflict {
		if o, err = p.makeWhole(ctx, o, result); err == nil {
			p.whole = o
		}
		return o, err
	}
	p.attachSolution(o, result)
	return o, nil
}

func (p *program) offset() float64 {
	if p.purpose != minimise {
		return 0
	}
	return p.Sense.Sign() * p.Offset
}

// makeWhole goes on from the optimum of the relaxation, whose bound holds for whole values too.
func (p *program) makeWhole(ctx context.Context, o *outcome, relaxed lp.Solution) (*outcome, error) {
	whole := make([]bool, len(p.Variables))
	for j, v := range p.Variables {
		whole[j] = v.Integer
	}
	problem := mip.Problem{Program: p.solver.Program, Whole: whole, Offset: p.offset(), Hint: p.hint, Relaxed: relaxed, Gap: p.Gap, Eager: p.eager}
	if p.progress != nil && p.purpose == minimise {
		problem.Watch = func(best func() mip.Result) bool {
			return p.progress(func() *outcome { return p.outcomeOf(*o, best(), relaxed, false) })
		}
	}
	plan, err := mip.Solve(ctx, problem, p.peak.Next())
	if plan.X == nil && err != nil {
		return nil, err
	} else if plan.X == nil {
		return &outcome{level: o.level}, nil
	}
	if errors.Is(err, lp.ErrInaccurate) {
		err = &level.Curtailed{Reason: "rounding kept the search for whole values from its proof; " + rescale}
	}
	if errors.Is(err, mip.ErrWithinGap) {
		err = &level.Curtailed{Reason: "the bound is within the gap that was asked for; a smaller gap may give a better plan"}
	}
	p.hint = plan.X
	return p.outcomeOf(*o, plan, relaxed, err == nil), err
}

// outcomeOf gives the outcome of a relaxation a plan with whole values.
func (p *program) outcomeOf(o outcome, plan mip.Result, relaxed lp.Solution, isProved bool) *outcome {
	if !isProved {
		o.unbeaten = new(min(max(plan.Bound, relaxed.Value), plan.Value) + p.offset())
	}
	p.attachSolution(&o, lp.Solution{X: plan.X, Value: plan.Value})
	return &o
}
