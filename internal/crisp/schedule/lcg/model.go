package lcg

import (
	"cmp"
	"slices"

	"alphacut/internal/crisp/schedule"
)

// The sizes up to which a problem is taken. Beyond them a proof is out of reach, and one descent takes too long.
const (
	mostSteps      = 3000
	mostPairs      = 120_000
	mostEdgeFinder = 150 // tasks on one resource
)

// Takes reports whether a problem is small enough.
func Takes(s *schedule.Structure) bool {
	needs := 0
	for _, own := range s.Needs {
		needs += len(own)
	}
	return len(s.Needs) <= mostSteps && len(s.Links)+needs <= 20*mostSteps
}

// ordering is a truth value that says that one mode ends before another starts.
type ordering struct {
	literal
	first, second int32
}

// model is a problem's variables.
type model struct {
	*solver
	*schedule.Problem
	value        view
	starts, ends []point   // by step
	chosen       []literal // by mode
	stepOf       []int32   // by mode
	orderings    []ordering
	needsStarts  bool // the orders alone do not keep every resource
}

func newModel(p *schedule.Problem, bound int64) *model {
	m := &model{solver: &solver{}, Problem: p}
	m.newVariable(0, 0)
	horizon := p.Horizon()
	m.value = m.newVariable(bound, schedule.Far)
	for step := range p.Steps() {
		durations := p.Durations[p.FirstMode[step]:p.FirstMode[step+1]]
		start := point{view: m.newVariable(0, horizon)}
		end := point{start.view, durations[0]}
		if len(durations) > 1 {
			end = point{view: m.newVariable(0, horizon)}
		}
		m.starts, m.ends = append(m.starts, start), append(m.ends, end)
	}
	m.timeViews = int32(len(m.bounds))
	for step := range int32(p.Steps()) {
		m.addModes(step)
	}
	for k, link := range p.Links {
		from := m.ends[link.From]
		if link.FromStart {
			from = m.starts[link.From]
		}
		m.addGap(from, m.starts[link.To], p.Lags[k], always)
	}
	m.addResources()
	return m
}

func (m *model) newTruth() literal {
	return literal{m.newVariable(0, 1), 1}
}

// addGap says that, on a condition, one time is at least a gap after another.
func (m *model) addGap(from, to point, gap int64, condition literal) {
	m.addDifference(from.view, to.view, from.offset+gap-to.offset, condition)
}

func (m *model) addModes(step int32) {
	first, last := m.FirstMode[step], m.FirstMode[step+1]
	start, end, origin := m.starts[step], m.ends[step], point{}
	for mode := first; mode < last; mode++ {
		chosen := always
		if last-first > 1 {
			chosen = m.newTruth()
			m.addGap(start, end, m.Durations[mode], chosen)
			m.addGap(end, start, -m.Durations[mode], chosen)
			for _, other := range m.chosen[first:] {
				m.addClause(clause{literals: []literal{chosen.not(), other.not()}})
			}
		}
		m.chosen, m.stepOf = append(m.chosen, chosen), append(m.stepOf, step)
		if m.Releases[mode] > 0 {
			m.addGap(origin, start, m.Releases[mode], chosen)
		}
		if m.Deadlines != nil && m.Deadlines[mode] < schedule.Far {
			m.addGap(end, origin, -m.Deadlines[mode], chosen)
		}
		if m.Tails[mode] > -schedule.Far {
			m.addGap(end, point{view: m.value}, m.Tails[mode], chosen)
		}
	}
	if last-first > 1 {
		m.addClause(clause{literals: slices.Clone(m.chosen[first:])})
		m.addGap(start, end, slices.Min(m.Durations[first:last]), always)
		if tail := slices.Min(m.Tails[first:last]); tail > -schedule.Far {
			m.addGap(end, point{view: m.value}, tail, always)
		}
	}
}

// user is a mode that needs some of a resource.
type user struct {
	mode   int32
	amount int64
}

func (m *model) addResources() {
	users := make([][]user, len(m.Capacities))
	for mode, needs := range m.Needs {
		for _, need := range needs {
			users[need.Resource] = append(users[need.Resource], user{int32(mode), need.Amount})
		}
	}
	before := make([]schedule.Bitset, m.Steps())
	for _, step := range m.Sorted {
		before[step] = m.LinkedBefore(before, step)
	}
	ordered := map[[2]int32]bool{}
	for r, list := range users {
		if len(list) < 2 {
			continue
		}
		slices.SortStableFunc(list, func(a, b user) int { return cmp.Compare(b.amount, a.amount) })
		large := 1 // the users of which no two fit together
		for large < len(list) && list[large-1].amount+list[large].amount > m.Capacities[r] {
			large++
		}
		complete := len(ordered)+len(list)*(len(list)-1)/2 <= mostPairs
		if complete {
			m.orderPairs(list, m.Capacities[r], before, ordered)
		}
		if large > 2 && large <= mostEdgeFinder && large == len(list) {
			m.addResource(list[:large], func(tasks []task) resource { return newEdgeFinder(tasks) })
		}
		if large < len(list) || !complete {
			m.addResource(list, func(tasks []task) resource { return newTimetable(tasks, m.Capacities[r]) })
			m.needsStarts = true
		}
	}
}

// orderPairs gives each two users that do not fit together, and that no links order, an order of their own.
func (m *model) orderPairs(users []user, capacity int64, before []schedule.Bitset, ordered map[[2]int32]bool) {
	for k, a := range users {
		for _, b := range users[k+1:] {
			if a.amount+b.amount <= capacity {
				break
			}
			first, second := m.stepOf[a.mode], m.stepOf[b.mode]
			key := [2]int32{min(a.mode, b.mode), max(a.mode, b.mode)}
			if first != second && !before[first].Has(second) && !before[second].Has(first) && !ordered[key] {
				ordered[key] = true
				m.orderPair(a.mode, b.mode)
			}
		}
	}
}

func (m *model) orderPair(a, b int32) {
	forth := m.newTruth()
	back := forth.not()
	m.orderings = append(m.orderings, ordering{forth, a, b})
	if m.chosen[a] != always || m.chosen[b] != always {
		back = m.newTruth()
		m.orderings = append(m.orderings, ordering{back, b, a})
		either := []literal{forth, back}
		for _, chosen := range []literal{m.chosen[a], m.chosen[b]} {
			if chosen != always {
				either = append(either, chosen.not())
				m.addClause(clause{literals: []literal{forth.not(), chosen}})
				m.addClause(clause{literals: []literal{back.not(), chosen}})
			}
		}
		m.addClause(clause{literals: either})
	}
	m.addGap(m.ends[m.stepOf[a]], m.starts[m.stepOf[b]], 0, forth)
	m.addGap(m.ends[m.stepOf[b]], m.starts[m.stepOf[a]], 0, back)
}

func (m *model) addResource(users []user, build func([]task) resource) {
	index := int32(len(m.resources))
	tasks := make([]task, len(users))
	for k, u := range users {
		step := m.stepOf[u.mode]
		tasks[k] = task{m.starts[step], m.ends[step], m.Durations[u.mode], u.amount, m.chosen[u.mode]}
		for _, v := range []view{tasks[k].start.view, tasks[k].end.view, tasks[k].chosen.view} {
			if woken := m.users[v/2]; v != always.view && !slices.Contains(woken, index) {
				m.users[v/2] = append(woken, index)
			}
		}
	}
	m.resources = append(m.resources, build(tasks))
	m.awake, m.queue = append(m.awake, true), append(m.queue, index)
}
