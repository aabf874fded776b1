package lcg

import "slices"

// view is a variable, or with the lowest bit set its negative. So every bound is a lower bound of some view.
type view int32

func (v view) negated() view { return v ^ 1 }

// literal says that a view is at least a bound.
type literal struct {
	view  view
	bound int64
}

func (l literal) not() literal {
	return literal{l.view.negated(), 1 - l.bound}
}

// always is true from the start: the first variable is 0.
var always = literal{}

// reason says why a bound holds.
type reason struct {
	kind       reasonKind
	first, end int32 // a clause, a difference, or a range of the listed literals
}

type reasonKind uint8

const (
	decided reasonKind = iota
	byClause
	byDifference
	byList
)

// event is a bound that has risen.
type event struct {
	literal
	old      int64
	previous int32 // the view's event before it, or −1
	level    int32
	depth    int32 // the differences in a row that have led to it
	why      reason
}

// trail holds the bounds, and how they came about.
type trail struct {
	bounds    []int64 // by view
	lastEvent []int32 // by view: its last event, or −1
	events    []event
	listed    []literal // the reasons that are spelt out
	levels    []mark
	conflict  []literal // true literals that cannot all be
}

// mark is where a level of decisions starts.
type mark struct {
	events, listed int
}

func (t *trail) newVariable(low, high int64) view {
	t.bounds = append(t.bounds, low, -high)
	t.lastEvent = append(t.lastEvent, -1, -1)
	return view(len(t.bounds) - 2)
}

func (t *trail) holds(l literal) bool  { return t.bounds[l.view] >= l.bound }
func (t *trail) fails(l literal) bool  { return -t.bounds[l.view.negated()] < l.bound }
func (t *trail) isOpen(l literal) bool { return !t.holds(l) && !t.fails(l) }

// eventOf returns the event that first made a literal hold, or −1 if it has held before any decision.
func (t *trail) eventOf(l literal) int32 {
	at := t.lastEvent[l.view]
	for at >= 0 && t.events[at].old >= l.bound {
		at = t.events[at].previous
	}
	if at < 0 || t.events[at].level == 0 {
		return -1
	}
	return at
}

// since returns the reason of the literals that have been listed from some place on.
func (t *trail) since(first int) reason {
	return reason{byList, int32(first), int32(len(t.listed))}
}

// set makes a literal hold. It reports false with a conflict.
func (s *solver) set(l literal, why reason) bool {
	if s.holds(l) {
		return true
	}
	if s.fails(l) {
		if why.kind == byDifference { // which needs to reach no further than past the other bound
			l.bound = 1 - s.bounds[l.view.negated()]
		}
		s.conflict = append(s.explain(s.conflict[:0], l, why), l.not())
		return false
	}
	s.events = append(s.events, event{literal: l, old: s.bounds[l.view], previous: s.lastEvent[l.view], level: int32(len(s.levels)), why: why})
	s.bounds[l.view], s.lastEvent[l.view] = l.bound, int32(len(s.events)-1)
	return true
}

// explain appends the literals from which one follows.
func (s *solver) explain(out []literal, l literal, why reason) []literal {
	switch why.kind {
	case byClause:
		for _, other := range s.clauses[why.first].literals {
			if other.view != l.view {
				out = append(out, other.not())
			}
		}
	case byDifference:
		d := &s.differences[why.first]
		out = append(out, literal{d.from, l.bound - d.gap}, d.condition)
	case byList:
		out = append(out, s.listed[why.first:why.end]...)
	case decided:
	}
	return out
}

func (s *solver) decide(l literal) {
	s.levels = append(s.levels, mark{len(s.events), len(s.listed)})
	s.set(l, reason{})
}

// backtrack keeps so many levels of decisions.
func (s *solver) backtrack(level int) {
	if level >= len(s.levels) {
		return
	}
	start := s.levels[level]
	for _, e := range slices.Backward(s.events[start.events:]) {
		s.bounds[e.view], s.lastEvent[e.view] = e.old, e.previous
		s.agenda.restore(int32(e.view / 2))
	}
	s.events, s.listed, s.levels = s.events[:start.events], s.listed[:start.listed], s.levels[:level]
	s.propagated = min(s.propagated, len(s.events))
}
