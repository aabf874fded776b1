package lcg

import (
	"cmp"
	"context"
	"math/bits"

	"alphacut/internal/crisp/schedule"
)

// Search looks for timetables within a target, until it has shown that there is none.
type Search struct {
	*model
	charge func(bytes int64) error
	paid   int64

	incumbent []int64 // by view: its value in the best timetable
	exhausted bool    // no timetable is within the target
	target    int64
	shaved    bool
	restarts  int
	restartAt int64 // conflicts
	forgetAt  int   // clauses
}

// New returns the search of a problem whose values are known to be at least a bound.
func New(p *schedule.Problem, bound int64, charge func(bytes int64) error) (*Search, error) {
	s := &Search{model: newModel(p, bound), charge: charge, target: schedule.Far}
	s.agenda.increment = 1
	s.agenda.skipped = s.timeViews / 2
	if s.needsStarts {
		s.agenda.skipped = int32(s.value/2) + 1
	}
	for v := view(0); int(v) < len(s.bounds); v += 2 {
		if int32(v) < s.timeViews {
			s.agenda.add(always) // a time has no literal to branch on until a conflict gives it one
		} else {
			s.agenda.add(literal{v, 1})
		}
	}
	s.incumbent, s.forgetAt = make([]int64, len(s.bounds)), len(s.clauses)+firstForgetting
	for k := range int32(len(s.differences)) {
		s.exhausted = s.exhausted || !s.push(k)
	}
	s.work += int64(100 * len(s.differences))
	return s, s.pay()
}

// Learned clauses are thinned at a number that grows, and at a fixed number of literals.
const (
	firstForgetting = 4000
	mostLiterals    = 1 << 20
)

// pay charges for the most memory that the search has held.
func (s *Search) pay() error {
	const viewBytes, differenceBytes, clauseBytes, literalBytes, eventBytes = 160, 100, 200, 32, 120
	bytes := int64(viewBytes*len(s.bounds) + differenceBytes*len(s.differences) + clauseBytes*len(s.clauses) +
		literalBytes*(s.literals+cap(s.listed)) + eventBytes*cap(s.events))
	if bytes <= s.paid {
		return nil
	}
	more := bytes - s.paid
	s.paid = bytes
	return s.charge(more)
}

// Bound returns a value that no timetable beats.
func (s *Search) Bound() int64 {
	if s.exhausted {
		return s.target + 1
	}
	at := s.lastEvent[s.value]
	bound := s.bounds[s.value]
	for ; at >= 0 && s.events[at].level > 0; at = s.events[at].previous {
		bound = s.events[at].old
	}
	return min(bound, s.target+1)
}

// Aim lowers the target, and has the search stay near a timetable.
func (s *Search) Aim(target int64, t schedule.Timetable) {
	if s.exhausted {
		return
	}
	s.backtrack(0)
	if target < s.target {
		s.target = target
		s.exhausted = !s.set(point{view: s.value}.by(target), reason{})
	}
	note := func(v view, value int64) { s.incumbent[v], s.incumbent[v.negated()] = value, -value }
	truth := map[bool]int64{true: 1}
	for step, mode := range t.Modes {
		note(s.starts[step].view, t.Starts[step])
		note(s.ends[step].view, t.Starts[step]+s.Durations[mode]-s.ends[step].offset)
	}
	for mode, chosen := range s.chosen {
		if chosen != always {
			note(chosen.view, truth[t.Modes[s.stepOf[mode]] == int32(mode)])
		}
	}
	for _, o := range s.orderings {
		first, second := s.stepOf[o.first], s.stepOf[o.second]
		note(o.view, truth[t.Starts[first] < t.Starts[second] && t.Modes[first] == o.first && t.Modes[second] == o.second])
	}
}

// Improve works for about so many nanoseconds. It returns the best timetable that it has found, or none.
func (s *Search) Improve(ctx context.Context, work int64) (best schedule.Timetable, err error) {
	const nanosPerUnit, turnsPerLook = 2, 32
	for turn := 0; !s.exhausted && s.work*nanosPerUnit < work && (turn%turnsPerLook != 0 || ctx.Err() == nil); turn++ {
		switch {
		case !s.propagate():
			s.exhausted = !s.learn()
		case !s.shaved:
			s.shave(ctx)
		case s.conflicts >= s.restartAt:
			s.restart()
		case !s.branch():
			best = s.timetable()
			s.Aim(s.Below(s.Value(best)), best)
		}
	}
	s.work = max(0, s.work-work/nanosPerUnit)
	return best, s.pay()
}

// shave raises the bound by bisection, as far as deduction alone rules values out.
func (s *Search) shave(ctx context.Context) {
	const tries = 12
	s.shaved = true
	s.backtrack(0)
	high := s.target
	for range tries {
		low := s.bounds[s.value]
		if s.exhausted || low >= high || low < -schedule.Far/2 || ctx.Err() != nil {
			return
		}
		trial := point{view: s.value}.by(low + (high-low)/2)
		if !s.isOpen(trial) {
			return
		}
		s.decide(trial)
		possible := s.propagate()
		s.backtrack(0)
		if possible {
			high = low + (high-low)/2
		} else {
			s.exhausted = !s.set(trial.not(), reason{}) || !s.propagate()
		}
	}
}

// restart follows Luby's sequence: 1, 1, 2, 1, 1, 2, 4 and so on.
func (s *Search) restart() {
	const shortestRun = 100 // conflicts
	s.backtrack(0)
	s.restarts++
	term := s.restarts
	for term&(term+1) != 0 {
		term -= 1<<(bits.Len(uint(term))-1) - 1
	}
	s.restartAt = s.conflicts + int64(shortestRun*(term+1)/2)
	if (len(s.clauses) >= s.forgetAt || s.literals > mostLiterals) && s.propagated == len(s.events) {
		const growth = 300
		s.forget()
		s.forgetAt += growth
	}
}

// branch makes a decision, and reports false if the earliest starts are a timetable.
func (s *Search) branch() bool {
	for len(s.agenda.heap) > 0 {
		l := s.agenda.pop()
		s.work += 16
		if !s.isOpen(l) {
			continue
		}
		if s.incumbent[l.view] < l.bound {
			l = l.not()
		}
		s.decide(l)
		return true
	}
	if !s.needsStarts {
		return false
	}
	var first *point
	for k := range s.starts {
		start := &s.starts[k]
		if s.earliest(*start) < s.latest(*start) && (first == nil || s.startsSooner(*start, *first)) {
			first = start
		}
	}
	s.work += int64(2 * len(s.starts))
	if first != nil {
		s.decide(first.by(s.earliest(*first)))
	}
	return first != nil
}

func (s *Search) startsSooner(a, b point) bool {
	return cmp.Or(cmp.Compare(s.earliest(a), s.earliest(b)), cmp.Compare(s.latest(a), s.latest(b))) < 0
}

func (s *Search) timetable() schedule.Timetable {
	t := s.NewTimetable()
	for mode, chosen := range s.chosen {
		if step := s.stepOf[mode]; s.holds(chosen) {
			t.Modes[step], t.Starts[step] = int32(mode), s.earliest(s.starts[step])
		}
	}
	return t
}
