package lcg

import (
	"math"
	"slices"
)

// unneeded is below every bound.
const unneeded = math.MinInt64

// analysis is the room for turning conflicts into clauses.
type analysis struct {
	needed    []int64 // by event: the bound of it that the conflict rests on
	strongest []int64 // by view: its bound in the clause that is being made
	earlier   []int32 // the events of lower levels
	open      int     // the events of the last level that are needed
	reasons   []literal
	learned   []literal
	conflicts int64
	literals  int // in all the clauses that have been learned and kept
}

// learn makes a clause of the conflict, goes back to where that deduces something, and deduces it. It
// reports false if the conflict rests on no decision.
func (s *solver) learn() bool {
	s.conflicts++
	top := int32(0)
	for _, l := range s.conflict {
		if at := s.eventOf(l); at >= 0 {
			top = max(top, s.events[at].level)
		}
	}
	if top == 0 {
		return false
	}
	s.backtrack(int(top))
	cause := s.findCause()
	level, glue := s.makeClause(cause)
	s.backtrack(level)
	s.agenda.decay()
	why := reason{}
	if len(s.learned) > 1 {
		why = reason{kind: byClause, first: s.addClause(clause{literals: slices.Clone(s.learned), glue: glue, used: s.conflicts})}
		s.literals += len(s.learned)
	}
	return s.set(s.learned[0], why)
}

// findCause replaces literals of the last level by their reasons until one is left: the first unique implication point.
func (s *solver) findCause() literal {
	for len(s.needed) < len(s.events) {
		s.needed = append(s.needed, unneeded)
	}
	s.earlier, s.open = s.earlier[:0], 0
	s.need(s.conflict)
	for at := len(s.events) - 1; ; at-- {
		if s.needed[at] == unneeded {
			continue
		}
		e := &s.events[at]
		l := literal{e.view, s.needed[at]}
		s.needed[at] = unneeded
		s.open--
		if s.open == 0 {
			return l
		}
		if e.why.kind == byClause {
			s.clauses[e.why.first].used = s.conflicts
		}
		s.reasons = s.explain(s.reasons[:0], l, e.why)
		s.need(s.reasons)
	}
}

func (s *solver) need(literals []literal) {
	s.work += int64(8 * len(literals))
	for _, l := range literals {
		at := s.eventOf(l)
		switch {
		case at < 0:
			continue
		case s.needed[at] != unneeded:
		case int(s.events[at].level) == len(s.levels):
			s.open++
		default:
			s.earlier = append(s.earlier, at)
		}
		s.needed[at] = max(s.needed[at], l.bound)
		s.agenda.bump(l, s.conflicts)
	}
}

// makeClause keeps the strongest literal of each view, unless the others imply it. It returns the level at
// which the clause deduces its first literal, and the number of levels in it.
func (s *solver) makeClause(cause literal) (level int, glue int32) {
	for len(s.strongest) < len(s.bounds) {
		s.strongest = append(s.strongest, unneeded)
	}
	s.strongest[cause.view] = cause.bound
	for _, at := range s.earlier {
		v := s.events[at].view
		s.strongest[v] = max(s.strongest[v], s.needed[at])
	}
	slices.Sort(s.earlier)
	s.learned = append(s.learned[:0], cause.not())
	last := int32(-1)
	for _, at := range slices.Backward(s.earlier) {
		e := &s.events[at]
		l := literal{e.view, s.needed[at]}
		s.needed[at] = unneeded
		if s.strongest[l.view] != l.bound {
			continue
		}
		s.strongest[l.view] = unneeded
		if s.isImplied(l, at, implicationSteps) {
			continue
		}
		s.strongest[l.view] = l.bound
		s.learned = append(s.learned, l.not())
		level = max(level, int(e.level))
		if e.level != last {
			glue, last = glue+1, e.level
		}
	}
	for _, l := range s.learned {
		s.strongest[l.view.negated()] = unneeded
	}
	return level, glue
}

// implicationSteps is how far back the reasons of a literal are followed, to see whether a clause can do without it.
const implicationSteps = 3

// isImplied reports whether a literal follows from the rest of the clause in a few steps.
func (s *solver) isImplied(l literal, at int32, steps int) bool {
	why := s.events[at].why
	if why.kind == decided || steps == 0 {
		return false
	}
	first := len(s.reasons)
	s.reasons = s.explain(s.reasons, l, why)
	end, implied := len(s.reasons), true
	for k := first; k < end && implied; k++ {
		s.work += 4
		if other := s.reasons[k]; s.strongest[other.view] < other.bound {
			source := s.eventOf(other)
			implied = source < 0 || s.isImplied(other, source, steps-1)
		}
	}
	s.reasons = s.reasons[:first]
	return implied
}

// forget drops the half of the learned clauses that have not been used for longest, but for those of few
// levels, and what the bounds have settled. It is called before any decision.
func (s *solver) forget() {
	const preciousGlue = 2
	var ages []int64
	for _, c := range s.clauses {
		if c.glue > 0 {
			ages = append(ages, c.used)
		}
	}
	slices.Sort(ages)
	old := s.clauses
	s.clauses, s.literals = nil, 0
	for v := range s.watches {
		s.watches[v] = s.watches[v][:0]
	}
	for _, c := range old {
		isStale := c.glue > preciousGlue && c.used < ages[len(ages)/2] || c.glue > 0 && c.used < ages[len(ages)/8]
		if isStale || slices.ContainsFunc(c.literals, s.holds) {
			continue
		}
		c.literals = slices.DeleteFunc(c.literals, s.fails)
		s.addClause(c)
		if c.glue > 0 {
			s.literals += len(c.literals)
		}
	}
	s.work += int64(40 * len(old))
}
