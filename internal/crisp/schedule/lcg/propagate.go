package lcg

// difference says that, on a condition, one view is at least another plus a gap.
type difference struct {
	from, to  view
	gap       int64
	condition literal
}

// clause says that one of its literals holds. The first two are watched, and no two have the same view.
type clause struct {
	literals []literal
	glue     int32 // the levels in it when it was learned; 0 for one that must stay
	used     int64 // the conflict in which it last took part
}

// watch wakes a clause when a view reaches a bound.
type watch struct {
	bound   int64
	blocker literal // while it holds, so does the clause
	clause  int32
}

// resource deduces from the bounds of several steps.
type resource interface {
	propagate(s *solver) bool
}

// solver is the variables and the constraints, with what has been learned.
type solver struct {
	trail
	propagated int // events

	differences []difference
	leaving     [][]int32 // by view: the differences from it
	enabled     [][]int32 // by view: those that have it as their condition
	timeViews   int32

	clauses []clause
	watches [][]watch // by view

	resources []resource
	users     [][]int32 // by variable: the resources that it wakes
	awake     []bool
	queue     []int32

	agenda agenda
	analysis
	work int64
}

func (s *solver) newVariable(low, high int64) view {
	s.leaving, s.enabled, s.watches = append(s.leaving, nil, nil), append(s.enabled, nil, nil), append(s.watches, nil, nil)
	s.users = append(s.users, nil)
	return s.trail.newVariable(low, high)
}

// addDifference also adds its mirror image, which carries the upper bounds.
func (s *solver) addDifference(from, to view, gap int64, condition literal) {
	for _, d := range []difference{{from, to, gap, condition}, {to.negated(), from.negated(), gap, condition}} {
		k := int32(len(s.differences))
		s.differences = append(s.differences, d)
		s.leaving[d.from] = append(s.leaving[d.from], k)
		if condition != always {
			s.enabled[condition.view] = append(s.enabled[condition.view], k)
		}
	}
}

// addClause takes two literals or more.
func (s *solver) addClause(c clause) int32 {
	k := int32(len(s.clauses))
	s.clauses = append(s.clauses, c)
	s.watch(k, c.literals[0], c.literals[1])
	s.watch(k, c.literals[1], c.literals[0])
	return k
}

func (s *solver) watch(clause int32, watched, blocker literal) {
	waking := watched.not()
	s.watches[waking.view] = append(s.watches[waking.view], watch{waking.bound, blocker, clause})
}

// propagate deduces until nothing follows. It reports false with a conflict.
func (s *solver) propagate() bool {
	for {
		for ; s.propagated < len(s.events); s.propagated++ {
			if !s.follow(int32(s.propagated)) {
				return false
			}
		}
		if len(s.queue) == 0 {
			return true
		}
		next := s.queue[0]
		s.queue = append(s.queue[:0], s.queue[1:]...)
		s.awake[next] = false
		if !s.resources[next].propagate(s) {
			return false
		}
	}
}

func (s *solver) follow(at int32) bool {
	v, old, bound := s.events[at].view, s.events[at].old, s.events[at].bound
	s.work += int64(12 + len(s.watches[v])/2)
	if len(s.watches[v]) > 0 && !s.wakeClauses(v, old, bound) {
		return false
	}
	if s.lastEvent[v] != at { // a later event will do the rest
		return true
	}
	s.work += int64(len(s.leaving[v]) + 2*len(s.enabled[v]))
	for _, k := range s.enabled[v] {
		if !s.push(k) {
			return false
		}
	}
	for _, k := range s.leaving[v] {
		if d := &s.differences[k]; bound+d.gap > s.bounds[d.to] && !s.push(k) {
			return false
		}
	}
	for _, r := range s.users[v/2] {
		if !s.awake[r] {
			s.awake[r] = true
			s.queue = append(s.queue, r)
		}
	}
	return true
}

// push applies a difference, or rules out its condition.
func (s *solver) push(k int32) bool {
	d := &s.differences[k]
	least, most := s.bounds[d.from]+d.gap, -s.bounds[d.to.negated()]
	switch {
	case least <= s.bounds[d.to]:
		return true
	case !s.holds(d.condition):
		if least <= most || s.fails(d.condition) {
			return true
		}
		first := len(s.listed)
		s.listed = append(s.listed, literal{d.from, most + 1 - d.gap}, literal{d.to.negated(), -most})
		return s.set(d.condition.not(), s.since(first))
	case !s.set(literal{d.to, least}, reason{kind: byDifference, first: k}):
		return false
	}
	e := &s.events[len(s.events)-1]
	if source := s.lastEvent[d.from]; source >= 0 && s.events[source].level == e.level {
		e.depth = s.events[source].depth + 1
	}
	return e.depth <= s.timeViews || s.blameCycle()
}

// blameCycle ends a row of differences that is longer than there are variables. It holds a cycle that
// gains, and would otherwise go round until the bounds meet. Its conditions cannot all hold.
func (s *solver) blameCycle() bool {
	s.conflict = s.conflict[:0]
	for e := &s.events[len(s.events)-1]; e.depth > 0; {
		d := &s.differences[e.why.first]
		s.conflict = append(s.conflict, d.condition)
		source := s.lastEvent[d.from]
		for s.events[source].bound > e.bound-d.gap {
			source = s.events[source].previous
		}
		e = &s.events[source]
	}
	return false
}

func (s *solver) wakeClauses(v view, old, bound int64) (consistent bool) {
	watches, kept := s.watches[v], 0
	consistent = true
	for _, w := range watches {
		if consistent && w.bound > old && w.bound <= bound && !s.holds(w.blocker) {
			var moved bool
			if moved, consistent = s.revisit(&w, v); moved {
				continue
			}
		}
		watches[kept] = w
		kept++
	}
	s.watches[v] = watches[:kept]
	return consistent
}

// revisit finds a clause another literal to watch, or else makes its last one hold.
func (s *solver) revisit(w *watch, v view) (moved, consistent bool) {
	literals := s.clauses[w.clause].literals
	if literals[0].view == v.negated() {
		literals[0], literals[1] = literals[1], literals[0]
	}
	w.blocker = literals[0]
	s.work += 8
	if s.holds(literals[0]) {
		return false, true
	}
	for k := 2; k < len(literals); k++ {
		if !s.fails(literals[k]) {
			literals[1], literals[k] = literals[k], literals[1]
			s.watch(w.clause, literals[1], literals[0])
			s.work += int64(k)
			return true, true
		}
	}
	s.work += int64(len(literals))
	return false, s.set(literals[0], reason{kind: byClause, first: w.clause})
}
