package mip

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/memory"
)

// Problem is a program whose relaxation has an optimum.
type Problem struct {
	*lp.Program
	Whole  []bool    // by column
	Offset float64   // of the objective, for its tolerance only
	Hint   []float64 // whole values that may be feasible; may be nil
	// Relaxed is the relaxation's optimum. It may be empty.
	Relaxed lp.Solution
	// Gap, if it is above 0, ends the search with ErrWithinGap once the bound is within this share of the best plan's objective.
	Gap float64
	// Watch, if set, is called now and then while the best plan or the bound is better than when it last returned true.
	Watch func(best func() Result) (isTaken bool)
	// Eager uses every method at once, whatever it costs, so that tests reach them all on small programs.
	Eager bool
	// ProofOnly uses no heuristic, whose plans could hide a cut that is wrong.
	ProofOnly bool
}

// Result is the best plan, and a bound that none beats. X is nil if none was found.
type Result struct {
	X            []float64
	Value, Bound float64
}

// ErrWithinGap means that the best plan is as close to the bound as was asked for.
var ErrWithinGap = errors.New("the bound is within the gap")

const (
	// integrality is how far from a whole number a value still counts as one.
	integrality = 1e-6
	// gap is the share of the objective by which a plan must be better to be looked for.
	gap = 1e-7
)

// solve is what all the searches of one problem share. Its program is the caller's, recentred.
type solve struct {
	Problem
	origin     []float64
	originCost float64
	judge      *judge
	leastCost  float64 // the smallest that is not 0
	isWary     bool    // reductions have misled the search once, so it makes no more
	unproved   bool    // rounding has kept some plan from being judged
	best       Result
	watched    Result // when Watch last took it
	work       int64
	random     *rand.Rand
}

// Solve returns the optimum. With an error, it returns the best that it has found.
func Solve(ctx context.Context, p Problem, charge lp.Charge) (Result, error) {
	v := &solve{Problem: p, best: Result{Value: math.Inf(1), Bound: math.Inf(-1)}, random: rand.New(rand.NewPCG(1, 4))}
	err := v.run(ctx, charge)
	if err == nil {
		v.best.Bound = v.best.Value
	}
	return v.result(), err
}

func (v *solve) run(ctx context.Context, charge lp.Charge) (err error) {
	if err := charge(bytesOf(v.Program)); err != nil {
		return err
	}
	integers, given := wholeColumns(v.Whole), v.Program
	v.Program, v.origin = recentred(v.Problem, integers)
	_, v.originCost = newWholeTerms(given, integers).at(v.origin)
	v.Offset += v.originCost
	v.leastCost = math.Inf(1)
	for _, cost := range v.Cost {
		if cost != 0 {
			v.leastCost = min(v.leastCost, math.Abs(cost))
		}
	}
	if v.judge, err = newJudge(ctx, v.Program, v.Whole, integers, charge); err != nil {
		return err
	}
	if v.Hint != nil {
		if err := ignoreInaccurate(v.consider(ctx, floats.SubTo(make([]float64, len(v.origin)), v.Hint, v.origin))); err != nil {
			return err
		}
	}
	s := &search{solve: v, pseudo: newPseudoCosts(len(v.Cost)), mostWork: math.MaxInt64, peak: memory.Peak{Charge: charge}}
	m := newModel(v.Program, v.Whole)
	m.basis = v.Relaxed.Basis
	err = s.runFrom(ctx, m)
	if errors.Is(err, errMisled) { // A reduction may have dropped a plan for one that only holds by rounding.
		v.isWary, s.restarts = true, 0
		err = s.runFrom(ctx, m)
	}
	if err != nil || !v.unproved {
		return err
	}
	return lp.ErrInaccurate
}

// bytesOf returns about how much memory the search of a program takes, without its factors and its tree.
func bytesOf(p *lp.Program) int64 {
	const entryBytes, variableBytes = 200, 600
	return entryBytes*int64(len(p.Matrix.Index)) + variableBytes*int64(len(p.Lower))
}

func (v *solve) result() Result {
	best := Result{Value: v.best.Value + v.originCost, Bound: min(v.best.Bound, v.best.Value) + v.originCost}
	if v.best.X != nil {
		best.X = floats.AddTo(make([]float64, len(v.origin)), v.best.X, v.origin)
	}
	return best
}

// consider rounds the whole columns of a point, and keeps the best plan with those if it beats the last.
func (v *solve) consider(ctx context.Context, x []float64) error {
	plan, value, err := v.judge.complete(ctx, x)
	v.work += int64(20 * len(v.Matrix.Index))
	if plan != nil && value < v.best.Value {
		v.best.X, v.best.Value = plan, value
	}
	return err
}

// note takes a bound on the whole problem, tells the watcher, and ends a search that is within its gap.
func (v *solve) note(bound float64) error {
	v.best.Bound = max(v.best.Bound, min(bound, v.best.Value))
	if v.best.X == nil {
		return nil
	}
	if v.Watch != nil && (v.best.Value != v.watched.Value || v.best.Bound != v.watched.Bound) && v.Watch(v.result) {
		v.watched = v.best
	}
	if open := v.best.Value - v.best.Bound; v.Gap > 0 && open <= v.Gap*math.Abs(v.best.Value+v.Offset) && open > v.slack(v.best.Value) {
		return ErrWithinGap
	}
	return nil
}

// objectiveRounding is the share of an objective that a bound's rounding may hide.
const objectiveRounding = 1e-12

// slack is the difference in the objective that does not count. It stays well below the least cost.
func (v *solve) slack(value float64) float64 {
	relative := min(gap*math.Abs(value+v.Offset), 1e-3*v.leastCost)
	return max(relative, objectiveRounding*math.Abs(value), gap*min(1, v.leastCost))
}

func wholeColumns(whole []bool) (columns []int32) {
	for j, is := range whole {
		if is {
			columns = append(columns, int32(j))
		}
	}
	return columns
}

func roundUp(x float64) float64   { return math.Ceil(x - 1e-9) }
func roundDown(x float64) float64 { return math.Floor(x + 1e-9) }

func distanceToWhole(x float64) float64 {
	return math.Abs(x - math.Round(x))
}
