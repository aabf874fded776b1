package mip

import (
	"cmp"
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/cuts"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/crisp/linear/sparse"
)

// rootProof is the root's bound with its reduced costs, which fix more columns with each better plan.
type rootProof struct {
	bound        float64
	x, reduced   []float64
	lower, upper []float64
	usedAt       float64 // the cutoff
}

// solveRoot probes, adds rounds of cuts, and looks for first plans.
func (s *search) solveRoot(ctx context.Context) error {
	if err := s.walkFrom(ctx, nil); err != nil {
		return err
	}
	implications, err := s.probe(ctx)
	if err == nil {
		err = s.restartIf(manyFixed)
	}
	if err == nil {
		err = s.cutRoot(ctx, implications)
	}
	if err != nil || s.root.x == nil {
		return ignoreInaccurate(err)
	}
	for _, look := range []func(context.Context, []float64) error{s.dive, s.walkFrom, s.searchNearby, s.searchNearby} {
		if err := cmp.Or(look(ctx, s.root.x), s.tightenRoot(), s.proceed(ctx, s.root.bound)); err != nil {
			return err
		}
		if err := s.restartIf(manyFixed); err != nil && s.best.X != nil {
			return err
		}
	}
	return s.restartIf(someFixed)
}

// The shares of the whole columns that must be fixed for a restart to pay, before the root's work is done and after.
const (
	manyFixed = 0.3
	someFixed = 0.12
)

// restartIf returns errRestart if some share of the whole columns is fixed. The domain must be the root's.
func (s *search) restartIf(share float64) error {
	const mostRestarts = 12
	fixed := 0
	for _, j := range s.integers {
		if s.domain.lower[j] == s.domain.upper[j] {
			fixed++
		}
	}
	if s.tame && s.restarts < mostRestarts && fixed > 0 && (s.Eager || float64(fixed) >= share*float64(len(s.integers))) {
		return errRestart
	}
	return nil
}

// tightenRoot goes back to the root, and narrows it for good by what the best plan rules out.
func (s *search) tightenRoot() error {
	d, root := s.domain, &s.root
	d.undo(0)
	if root.usedAt == s.cutoff {
		return nil
	}
	root.usedAt = s.cutoff
	d.enqueue(int32(len(d.queued) - 1))
	feasible := root.x == nil || s.fixByReducedCosts(root.reduced, root.lower, root.upper, root.bound)
	feasible = d.propagate() && feasible
	d.trail = d.trail[:0]
	if !feasible {
		return errDone
	}
	return nil
}

// probe tries each binary column at 0 and at 1. What follows from both holds, and a value that fails is ruled out.
func (s *search) probe(ctx context.Context) (implications []cuts.Implication, err error) {
	const workPerEntry, leastWork, mostKept, bonus = 60, 1 << 19, 200_000, 20_000
	d := s.domain
	if err := s.tightenRoot(); err != nil || !s.tame || s.depth > 0 {
		return nil, err
	}
	d.continuous = true
	defer func() { d.continuous = false }()
	limit := s.work + leastWork + workPerEntry*int64(len(s.model.Matrix.Index))
	for _, j := range s.integers {
		if s.work > limit || ctx.Err() != nil {
			break
		}
		if d.lower[j] != 0 || d.upper[j] != 1 {
			continue
		}
		var follows [2][]change
		var possible [2]bool
		for value := range follows {
			possible[value] = d.apply(change{j, float64(value), float64(value)})
			follows[value] = d.since(0)
			d.undo(0)
		}
		for _, c := range common(follows, possible) {
			if !d.apply(c) {
				return nil, errDone
			}
			limit += bonus
		}
		if !possible[0] && !possible[1] {
			return nil, errDone
		}
		d.trail = d.trail[:0]
		for value := 0; value < 2 && possible[0] && possible[1] && len(implications) < mostKept; value++ {
			for _, c := range follows[value] {
				if c.column != j && !s.areInOneRow(j, c.column) {
					implications = append(implications, cuts.Implication{Binary: j, IsOne: value == 1, Column: c.column, Lower: c.lower, Upper: c.upper})
				}
			}
		}
	}
	return implications, ctx.Err()
}

// areInOneRow reports whether two columns are binary and share a row, whose own conflicts the separator knows.
func (s *search) areInOneRow(j, other int32) bool {
	if s.model.Upper[other] != 1 || !s.model.whole[other] {
		return false
	}
	rows := s.model.Matrix.Pattern(int(j))
	s.work += int64(4 * len(rows))
	return slices.ContainsFunc(s.model.Matrix.Pattern(int(other)), func(i int32) bool {
		_, found := slices.BinarySearch(rows, i)
		return found && s.model.Upper[len(s.model.Cost)+int(i)] == 1
	})
}

// common returns the bounds that hold for each value that is possible. Both lists are by rising column.
func common(follows [2][]change, possible [2]bool) (both []change) {
	switch {
	case !possible[0] && !possible[1]:
		return nil
	case !possible[0]:
		return follows[1]
	case !possible[1]:
		return follows[0]
	}
	for _, c := range follows[0] {
		if k, found := slices.BinarySearchFunc(follows[1], c.column, func(other change, j int32) int { return cmp.Compare(other.column, j) }); found {
			both = append(both, change{c.column, min(c.lower, follows[1][k].lower), max(c.upper, follows[1][k].upper)})
		}
	}
	return both
}

// cutRoot adds rounds of cuts while they raise the bound, and keeps those that bind in the end.
func (s *search) cutRoot(ctx context.Context, implications []cuts.Implication) error {
	const worthwhile = 0.005 // of what the rounds have gained together
	rounds, patience := 80, 4
	if s.depth > 0 {
		rounds, patience = 6, 1
	}
	separator := cuts.New(s.present(false).Program, s.model.rows, s.model.whole, implications)
	idle := make([]int, s.model.Matrix.Rows-s.model.rows) // by cut: the rounds for which it has been slack
	first, stalled := 0.0, 0
	for round := 0; ; round++ {
		before := s.root.bound
		if err := s.solveAtRoot(ctx); err != nil {
			return err
		}
		r := s.relaxed
		switch {
		case round == 0:
			first = r.bound
		case r.bound-before > max(worthwhile*(r.bound-first), s.slack(first)):
			stalled = 0
		default:
			stalled++
		}
		var found []cuts.Cut
		if round < rounds && stalled < patience {
			work := separator.Work
			found = separator.Round(ctx, cuts.Relaxation{Program: r.Program, X: r.x, Tableau: r.tableau})
			s.work += separator.Work - work
		}
		if round == 0 && found == nil {
			return nil
		}
		pays := found != nil || s.restarts > 0 || r.bound-first > s.slack(first)
		if err := s.replaceCuts(ctx, &idle, pays, found); err != nil || found == nil {
			return err
		}
	}
}

// solveAtRoot solves the relaxation, and draws all that follows for the whole model.
func (s *search) solveAtRoot(ctx context.Context) error {
	r := s.relaxed
	if err := r.solve(ctx, s.domain, s.cutoff); err != nil {
		return err
	}
	if r.bound >= s.cutoff {
		return errDone
	}
	columns := len(r.Cost)
	s.root = rootProof{bound: r.bound, x: r.x, reduced: slices.Clone(r.reduced), lower: slices.Clone(r.Lower[:columns]), upper: slices.Clone(r.Upper[:columns]), usedAt: math.Inf(1)}
	if !slices.ContainsFunc(s.integers, func(j int32) bool { return distanceToWhole(r.x[j]) > integrality }) {
		if err := s.offer(ctx, r.x); err != nil {
			return err
		}
	}
	return cmp.Or(s.proceed(ctx, r.bound), s.tightenRoot())
}

// replaceCuts drops the cuts that have been slack for a while, or all, and adds others. With none to add, it keeps only those that bind.
func (s *search) replaceCuts(ctx context.Context, idle *[]int, keepBinding bool, found []cuts.Cut) error {
	const longestIdle = 2
	r := s.relaxed
	columns, old, states := len(r.Cost), r.Matrix.Transpose(), r.simplex.Basis()
	p, byRow := &lp.Program{Cost: r.Cost, Lower: slices.Clone(r.Lower[:columns]), Upper: slices.Clone(r.Upper[:columns])}, sparse.New(columns, len(old.Index))
	basis, wasIdle := slices.Clone(states[:columns]), *idle
	*idle = nil
	add := func(indices []int32, values []float64, lower, upper float64, state lp.State, rounds int) {
		for k, j := range indices {
			byRow.Add(j, values[k])
		}
		byRow.EndColumn()
		p.Lower, p.Upper, basis = append(p.Lower, lower), append(p.Upper, upper), append(basis, state)
		if byRow.Columns() > s.model.rows {
			*idle = append(*idle, rounds)
		}
	}
	for i := range r.Matrix.Rows {
		at, rounds := columns+i, 0
		if i >= s.model.rows && states[at] == lp.Basic {
			rounds = wasIdle[i-s.model.rows] + 1
		}
		if i < s.model.rows || keepBinding && (rounds == 0 || found != nil && rounds <= longestIdle) {
			indices, values := old.Column(i)
			add(indices, values, r.Lower[at], r.Upper[at], states[at], rounds)
		}
	}
	for _, c := range found {
		add(c.Columns, c.Values, math.Inf(-1), c.Limit, lp.Basic, 0)
	}
	p.Matrix = byRow.Transpose()
	return s.relax(ctx, p, basis)
}
