package portfolio

import (
	"cmp"
	"context"
	"slices"

	"alphacut/internal/crisp/schedule"
	"alphacut/internal/crisp/schedule/genetic"
	"alphacut/internal/crisp/schedule/lcg"
	"alphacut/internal/crisp/schedule/tabu"
)

// Lender runs some work on a worker that is idle, if there is one, and returns a function that waits for it.
type Lender func(work func()) (wait func(), lent bool)

// Settings are the circumstances of a search.
type Settings struct {
	// Shop says that the links form chains, and that each mode needs at most one unit of one resource.
	Shop   bool
	Charge func(bytes int64) error
	Lend   Lender // may be nil
	// ProofOnly leaves out the local search, so that tests can hold the proof alone against brute force.
	ProofOnly bool
}

// improver is a local search.
type improver interface {
	Pose(p *schedule.Problem)
	Offer(t schedule.Timetable, value int64)
	Improve(ctx context.Context, work, below, enough int64) schedule.Timetable
}

// lane is a local search, with what it has been told.
type lane struct {
	improver
	posed *schedule.Problem
	known int64 // the best value that it has been offered or has found
}

// Search finds ever better timetables for one structure, whose figures may change between rounds.
type Search struct {
	Settings
	// Best is the best timetable for the present figures, and Value its value.
	Best  schedule.Timetable
	Value int64
	// Bound is a value that no timetable beats, or else one above the target.
	Bound int64

	problem, aimed *schedule.Problem
	wanted         int64
	lanes          [2]lane
	proof          *lcg.Search
	proofAim       int64
	proofBytes     int64 // that have been paid for any proof so far
	round          int   // since the figures last changed
	work           int64 // of a round, in nanoseconds
}

// The work of a round starts small, so that small problems end soon, and grows to where waiting for the other lane costs little.
const (
	firstWork = 50_000
	mostWork  = 40_000_000
)

// Pose gives the search a problem, and a timetable of it. Only a value up to the wanted one needs a proof that it cannot be had.
func (s *Search) Pose(p *schedule.Problem, start schedule.Timetable, wanted int64) {
	s.problem, s.wanted, s.proof, s.round = p, wanted, nil, 0
	s.Best, s.Value = start, p.Value(start)
	s.aimed = p.Aiming(s.target())
	s.Bound = p.LowerBound()
	s.work = max(s.work/2, firstWork)
}

func (s *Search) target() int64 {
	return min(s.wanted, s.problem.Below(s.Value))
}

// IsProved reports whether no timetable is both wanted and better than the best.
func (s *Search) IsProved() bool {
	return s.Bound > s.target()
}

// Round searches for a while, and reports whether the best timetable has changed.
func (s *Search) Round(ctx context.Context) (improved bool, err error) {
	var found [2]schedule.Timetable
	var failures [2]error
	second := func() { found[1], failures[1] = s.improve(ctx, 1) }
	if s.wantsProof() {
		second = func() { found[1], failures[1] = s.prove(ctx) }
	}
	s.together(func() { found[0], failures[0] = s.improve(ctx, 0) }, second)
	for _, t := range found {
		if t.Starts == nil {
			continue
		}
		if value := s.problem.Value(t); value < s.Value {
			s.Best, s.Value, improved = t, value, true
		}
	}
	if improved {
		s.aimed = s.problem.Aiming(s.target())
	}
	if s.proof != nil {
		s.Bound = max(s.Bound, s.proof.Bound())
	}
	s.round++
	s.work = min(mostWork, s.work+s.work/2)
	return improved, cmp.Or(failures[0], failures[1], ctx.Err())
}

func (s *Search) together(first, second func()) {
	const worthLending = 500_000
	if s.Lend != nil && s.work >= worthLending {
		if wait, lent := s.Lend(second); lent {
			defer wait()
			first()
			return
		}
	}
	first()
	second()
}

// wantsProof gives the second lane to the proof, but less often once a large problem has resisted for long.
func (s *Search) wantsProof() bool {
	const smallShop, smallProject, patience, share = 250, 70, 60, 4
	p := s.problem
	switch {
	case !lcg.Takes(p.Structure):
		return false
	case s.ProofOnly:
		return true
	case s.proof == nil && s.work < int64(len(p.Needs))*int64(len(p.Needs))*20 && s.work < mostWork: // making it takes about so long
		return false
	}
	isSmall := len(p.Needs) <= smallProject || s.Shop && len(p.Needs) <= smallShop
	return isSmall || s.round < patience || s.round%share == 0
}

func (s *Search) prove(ctx context.Context) (_ schedule.Timetable, err error) {
	if s.proof == nil {
		held := int64(0)
		s.proof, err = lcg.New(s.problem, s.Bound, func(bytes int64) error { // the last proof's memory is free again
			held += bytes
			more := max(0, held-s.proofBytes)
			s.proofBytes += more
			return s.Charge(more)
		})
		if err != nil {
			return schedule.Timetable{}, err
		}
		s.proofAim = schedule.Far
	}
	if s.Value < s.proofAim || s.proofAim == schedule.Far {
		s.proofAim = s.Value
		s.proof.Aim(s.target(), s.Best)
	}
	return s.proof.Improve(ctx, s.work)
}

func (s *Search) improve(ctx context.Context, k int) (schedule.Timetable, error) {
	if s.ProofOnly {
		return schedule.Timetable{}, nil
	}
	l := &s.lanes[k]
	if l.improver == nil {
		if err := s.start(l, uint64(k)); err != nil {
			return schedule.Timetable{}, err
		}
	}
	if l.posed != s.aimed {
		l.Pose(s.aimed)
		l.posed, l.known = s.aimed, schedule.Far
	}
	value := s.aimed.Value(s.Best)
	if value < l.known {
		l.Offer(s.Best, value)
		l.known = value
	}
	found := l.Improve(ctx, s.work, value, (s.problem.Whole(s.Bound)+1)*s.problem.Unit-1)
	if found.Starts != nil {
		l.known = s.aimed.Value(found)
	}
	return found, nil
}

// start gives a lane tabu search where it moves steps between machines of one unit each, or has to choose modes.
func (s *Search) start(l *lane, seed uint64) error {
	structure := s.problem.Structure
	hasUnits := slices.ContainsFunc(structure.Capacities, func(units int64) bool { return units > 1 })
	if s.Shop && (structure.HasChoices() || !hasUnits) {
		if err := s.Charge(tabu.Bytes(structure)); err != nil {
			return err
		}
		l.improver = tabu.New(structure, seed)
		return nil
	}
	if err := s.Charge(genetic.Bytes(structure)); err != nil {
		return err
	}
	l.improver = genetic.New(structure, seed)
	return nil
}
