package mip

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/jump"
	"alphacut/internal/crisp/linear/lp"
	"alphacut/internal/memory"
)

// search is the search of a whole problem, or of a small part of it for the sake of a better plan.
type search struct {
	*solve
	pseudo   *pseudoCosts
	peak     memory.Peak
	depth    int   // 0 for the whole problem
	mostWork int64 // the solve's work at which it gives up
	began    int64 // the solve's work when it began
	restarts int
	efforts

	*run
}

// run is a search from one start to the next.
type run struct {
	model    *model
	charge   lp.Charge
	programs memory.Peak // the relaxations, one after another
	parts    memory.Peak // the small searches
	domain   *domain
	relaxed  *relaxation
	integers []int32
	step     float64
	tame     bool
	// cutoff is the model's objective from which a node can hold nothing better than the plan of some value.
	cutoff, cutoffOf float64
	root             rootProof
	walk             *jump.Search
	tree
}

var (
	errRestart = errors.New("enough columns are fixed to start anew")
	errGaveUp  = errors.New("a small search has had its work")
	errMisled  = errors.New("the judge does not bear out a plan of a reduced model")
	errDone    = errors.New("no better plan is left")
)

// runFrom solves a model, and then what each restart leaves of it.
func (s *search) runFrom(ctx context.Context, m *model) error {
	s.began = s.work
	for ; ; s.restarts++ {
		if m = presolve(ctx, m, s.mayReduce, &s.work); m == nil {
			return ctx.Err()
		}
		if len(m.Cost) == 0 {
			return s.takeOnlyPlan(ctx, m)
		}
		if s.depth == 0 && s.restarts == 0 {
			m = m.withoutSymmetry(ctx, &s.work)
		}
		err := s.start(ctx, m)
		if err == nil {
			err = s.solveRoot(ctx)
		}
		if err == nil {
			err = s.explore(ctx)
		}
		switch {
		case errors.Is(err, errDone):
			return ctx.Err()
		case !errors.Is(err, errRestart):
			return err
		}
		m = s.present(true)
	}
}

// mayReduce leaves a model with wild numbers as it is, unless nothing is to be proved of it.
func (s *search) mayReduce(m *model) bool {
	return s.depth > 0 || !s.isWary && m.isTame()
}

// takeOnlyPlan ends the search of a model that has no column left.
func (s *search) takeOnlyPlan(ctx context.Context, m *model) error {
	err := s.considerWhole(ctx, m.expand(nil))
	if err == nil && s.depth == 0 && s.best.Value > m.constant+10*s.slack(m.constant) {
		return errMisled
	}
	return err
}

// considerWhole is consider for a point that nothing else would stand in for.
func (s *search) considerWhole(ctx context.Context, point []float64) error {
	err := s.consider(ctx, point)
	s.unproved = s.unproved || s.depth == 0 && errors.Is(err, lp.ErrInaccurate)
	return ignoreInaccurate(err)
}

func (s *search) start(ctx context.Context, m *model) (err error) {
	charge := s.peak.Next()
	s.run = &run{
		model: m, charge: charge, programs: memory.Peak{Charge: charge}, parts: memory.Peak{Charge: charge},
		domain: newDomain(withObjective(m.Program), m.whole), integers: wholeColumns(m.whole), step: m.step(), tame: m.isTame() && !s.isWary,
		cutoff: math.Inf(1), cutoffOf: math.Inf(1),
	}
	s.domain.residues, s.domain.work = m.residues, &s.work
	s.updateCutoff()
	return s.relax(ctx, m.Program, m.basis)
}

func (s *search) relax(ctx context.Context, p *lp.Program, basis []lp.State) (err error) {
	resolution := 1e-4 * s.leastCost // how close to a relaxation's optimum its bound must be
	if s.step > 0 {
		resolution = s.step / 20
	}
	s.relaxed, err = newRelaxation(ctx, p, resolution, basis, s.programs.Next(), &s.work)
	return err
}

// withObjective returns a program with one more row, which sums the objective.
func withObjective(p *lp.Program) *lp.Program {
	byRow := p.Matrix.Transpose()
	for j, cost := range p.Cost {
		if cost != 0 {
			byRow.Add(int32(j), cost)
		}
	}
	byRow.EndColumn()
	return &lp.Program{Matrix: byRow.Transpose(), Cost: p.Cost, Lower: append(slices.Clip(p.Lower), math.Inf(-1)), Upper: append(slices.Clip(p.Upper), math.Inf(1))}
}

// present returns the model within the domain's present bounds, with the cuts or without.
func (s *search) present(withCuts bool) *model {
	p := s.model.Clone()
	if withCuts {
		p = s.relaxed.Clone()
	}
	copy(p.Lower, s.domain.lower[:len(p.Cost)])
	copy(p.Upper, s.domain.upper[:len(p.Cost)])
	m := s.model.with(p)
	if m.basis != nil || s.root.x != nil {
		m.basis = slices.Clone(s.relaxed.simplex.Basis())
		m.basis = append(m.basis, make([]lp.State, max(0, len(p.Lower)-len(m.basis)))...)[:len(p.Lower)]
	}
	return m
}

// offer rounds a point of the model, and keeps the best plan with its whole values if that beats the last.
func (s *search) offer(ctx context.Context, x []float64) error {
	err := s.consider(ctx, s.model.expand(x))
	s.updateCutoff()
	return ignoreInaccurate(err)
}

// updateCutoff follows the best plan. A known step counts however small it is beside the value, so that a second priority is kept.
func (s *search) updateCutoff() {
	if s.cutoffOf == s.best.Value {
		return
	}
	value, slack := s.best.Value-s.model.constant, s.slack(s.best.Value)
	s.cutoffOf, s.cutoff = s.best.Value, value-slack
	if s.step > objectiveRounding*max(math.Abs(value), math.Abs(s.best.Value)) {
		margin := min(10*slack, s.step/10)
		s.cutoff = s.step*(math.Ceil((value-margin)/s.step)-1) + margin
	}
	if s.tame {
		s.domain.upper[len(s.domain.upper)-1] = s.cutoff
	}
}

// proceed takes a bound on the model's objective, and says why the search is to end, if it is.
func (s *search) proceed(ctx context.Context, bound float64) error {
	switch {
	case bound >= s.cutoff:
		return errDone
	case s.work > s.mostWork:
		return errGaveUp
	case s.depth > 0:
		return cmp.Or(s.note(math.Inf(-1)), ctx.Err())
	}
	if s.step > objectiveRounding*math.Abs(bound) {
		bound = max(bound, s.step*math.Ceil(bound/s.step-0.1))
	}
	return cmp.Or(s.note(bound+s.model.constant), ctx.Err())
}

// spent returns the work of this search, with that of its small ones.
func (s *search) spent() int64 {
	return s.work - s.began
}
