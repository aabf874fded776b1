package schedule

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sort"

	"alphacut/internal/crisp/graph/maxflow"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/solvers/level"
)

// MaxOffers is the most pairs of a job and a period that one flow considers.
const MaxOffers = 4_000_000

// repairFlow is a flow from the jobs to some periods of their windows, and on to a
// sink. With a resource it passes along a chain of the stock of each period.
//
// The nodes are the jobs, the periods, the chain, and the sink. The arcs are the
// offers of periods to jobs, by job, then one from each period, then the chain's.
type repairFlow struct {
	*shop
	kernel   *maxflow.Network
	from, to []int32
	offers   int
	periods  []int64 // rising
}

// newRepairFlow offers each job the periods within reach of those that it has, and
// starts from the flow of the assignment.
func (s *shop) newRepairFlow(ctx context.Context, assignment []int64, reach int64) (*repairFlow, error) {
	m, jobs := &repairFlow{shop: s}, int32(len(s.Windows))
	var offered []periodRange
	var owners []int32
	for job := range jobs {
		offered = s.near(offered, int(job), assignment, reach)
		for _, st := range offered[len(owners):] {
			owners, m.offers = append(owners, job), m.offers+int(st.end-st.start)
		}
	}
	if err := m.afford(ctx); err != nil {
		return nil, err
	}
	m.listPeriods(offered)
	err := interrupt.Each(ctx, 0, len(offered), func(k int) {
		first := jobs + int32(m.index(offered[k].start))
		for step := range int32(offered[k].end - offered[k].start) {
			m.from, m.to = append(m.from, owners[k]), append(m.to, first+step)
		}
	})
	if err != nil {
		return nil, err
	}
	sink := m.linkPeriods()
	if m.kernel, err = maxflow.New(ctx, int(sink)+1, m.from, m.to); err != nil {
		return nil, err
	}
	m.kernel.SetExcess(sink, math.Inf(-1))
	return m, m.load(ctx, assignment)
}

// near appends a job's stretches. A job that lacks periods also gets the last
// ones of its window.
func (s *shop) near(offered []periodRange, job int, assignment []int64, reach int64) []periodRange {
	window, first := s.windows[job], len(offered)
	for _, t := range s.periodsOf(assignment, job) {
		if t == unplaced {
			t = window.end - 1
		}
		st := periodRange{max(window.start, t-reach), min(window.end, t+reach+1)}
		if last := len(offered) - 1; last >= first && st.start <= offered[last].end {
			offered[last].end = st.end
		} else {
			offered = append(offered, st)
		}
	}
	return offered
}

func (m *repairFlow) afford(ctx context.Context) error {
	const offerBytes = 130
	if m.offers > MaxOffers {
		return &level.Curtailed{Reason: fmt.Sprintf("the search would have to weigh more than %d pairs of a job and a period, the limit; "+
			"narrow the windows, or split the jobs into stretches of time", MaxOffers)}
	}
	if more := int64(m.offers) - m.charged; more > 0 {
		m.charged += more
		if err := m.memory.Charge(more * offerBytes); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// listPeriods lists the periods that are offered or, with a resource, all.
func (m *repairFlow) listPeriods(offered []periodRange) {
	if m.Resource != nil {
		offered = []periodRange{{0, int64(len(m.Resource))}}
	}
	next := int64(0)
	for _, k := range m.ranker.rank(everyJob(len(offered)), func(k int32) float64 { return float64(offered[k].start) }) {
		for next = max(next, offered[k].start); next < offered[k].end; next++ {
			m.periods = append(m.periods, next)
		}
	}
	room := m.offers + len(m.periods) + len(m.Resource)
	m.from, m.to = make([]int32, 0, room), make([]int32, 0, room)
}

// index returns the position of the first listed period from t on.
func (m *repairFlow) index(t int64) int {
	k, _ := slices.BinarySearch(m.periods, t)
	return k
}

// linkPeriods adds the arcs from the periods on, and returns the sink.
func (m *repairFlow) linkPeriods() int32 {
	first, count := int32(len(m.Windows)), int32(len(m.periods))
	chain := first + count
	sink := chain + int32(len(m.Resource))
	for k := range count {
		m.from, m.to = append(m.from, first+k), append(m.to, min(chain+k, sink))
	}
	for v := chain; v < sink; v++ {
		m.from, m.to = append(m.from, v), append(m.to, v+1)
	}
	return sink
}

// load opens the arcs, with the flow of an assignment.
func (m *repairFlow) load(ctx context.Context, assignment []int64) error {
	open := func(arc int, flow, capacity int64) {
		m.kernel.SetBounds(int32(arc), float64(flow), float64(flow))
		m.kernel.SetBounds(int32(arc), 0, float64(capacity))
	}
	jobs, loads := len(m.Windows), make([]int64, len(m.periods))
	var held []int64
	err := interrupt.Each(ctx, 0, m.offers, func(arc int) {
		if job := m.from[arc]; arc == 0 || job != m.from[arc-1] {
			held = m.periodsOf(assignment, int(job))
			m.kernel.Supply(job, float64(m.Machines))
		}
		flow, k := int64(0), int(m.to[arc])-jobs
		if len(held) > 0 && held[0] == m.periods[k] {
			flow, held = 1, held[1:]
			loads[k]++
		}
		open(arc, flow, 1)
	})
	if err != nil {
		return err
	}
	used := int64(0)
	return interrupt.Each(ctx, 0, len(loads), func(k int) {
		open(m.offers+k, loads[k], int64(m.Machines))
		if used += loads[k]; m.Resource != nil {
			open(m.offers+len(loads)+k, used, m.stock[k])
		}
	})
}

// read copies the flow back into the assignment.
func (m *repairFlow) read(assignment []int64) {
	var free []int64
	for arc, job := range m.from[:m.offers] {
		if arc == 0 || job != m.from[arc-1] {
			free = m.periodsOf(assignment, int(job))
			for k := range free {
				free[k] = unplaced
			}
		}
		if m.kernel.Flow(int32(arc)) > 0 {
			free[0], free = m.periods[int(m.to[arc])-len(m.Windows)], free[1:]
		}
	}
}

// stuck returns the jobs on the short side of the minimum cut, if no further offer
// could cross it. Otherwise it returns nil.
func (m *repairFlow) stuck() []int32 {
	jobs := int32(len(m.Windows))
	inside := make([]int64, len(m.periods)+1) // how many periods before each are on that side
	for k := range m.periods {
		if inside[k+1] = inside[k]; m.kernel.Reached(jobs + int32(k)) {
			inside[k+1]++
		}
	}
	var stuck []int32
	for job, window := range m.windows {
		if !m.kernel.Reached(int32(job)) {
			continue
		}
		outside := window.end - window.start - (inside[m.index(window.end)] - inside[m.index(window.start)])
		for arc := sort.Search(m.offers, func(arc int) bool { return int(m.from[arc]) >= job }); arc < m.offers && int(m.from[arc]) == job; arc++ {
			if !m.kernel.Reached(m.to[arc]) {
				outside-- // the job has this period already
			}
		}
		if outside > 0 {
			return nil
		}
		stuck = append(stuck, int32(job))
	}
	return stuck
}
