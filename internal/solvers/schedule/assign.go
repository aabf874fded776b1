package schedule

import (
	"context"
	"slices"

	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/crisp/order"
)

// assign gives each job its periods at the present level. If that is impossible,
// it returns some jobs that do not fit together.
//
// A greedy pass places nearly every task. A maximum flow then mends the rest,
// among the periods near those that the pass chose, and looks further afield only
// if its minimum cut shows that this could help. So neither time nor memory
// depends on the length of the windows.
func (s *shop) assign(ctx context.Context) (assignment []int64, stuck []int32, err error) {
	const widening = 4
	if assignment, err = s.greedy(ctx); err != nil || !slices.Contains(assignment, unplaced) {
		return assignment, nil, err
	}
	for reach := int64(s.Machines); ; reach *= widening {
		m, err := s.newRepairFlow(ctx, assignment, reach)
		if err != nil {
			return nil, nil, err
		}
		if _, err := m.kernel.Route(ctx); err != nil {
			return nil, nil, err
		}
		if m.read(assignment); !slices.Contains(assignment, unplaced) {
			return assignment, nil, nil
		}
		if err := interrupt.Steps(ctx, func() { stuck = m.stuck() }); stuck != nil || err != nil {
			return nil, stuck, err
		}
	}
}

// greedy fills the periods in turn, each with the waiting jobs that end first.
// It skips the periods in which no job waits.
func (s *shop) greedy(ctx context.Context) ([]int64, error) {
	assignment, done := slices.Repeat([]int64{unplaced}, int(s.tasks())), make([]int, len(s.Windows))
	arrivals := s.ranker.rank(everyJob(len(s.Windows)), func(job int32) float64 { return float64(s.windows[job].start) })
	var waiting order.Heap
	var served []order.Item
	for t, used := int64(0), int64(0); len(arrivals)+len(waiting) > 0; t++ {
		if len(waiting) == 0 {
			t = max(t, s.windows[arrivals[0]].start)
		}
		for ; len(arrivals) > 0 && s.windows[arrivals[0]].start <= t; arrivals = arrivals[1:] {
			waiting.Push(float64(s.windows[arrivals[0]].end), arrivals[0])
		}
		room := int64(s.Machines)
		if t < int64(len(s.stock)) {
			room = min(room, s.stock[t]-used)
		}
		for served = served[:0]; len(waiting) > 0 && int64(len(served)) < room; {
			if next := waiting.Pop(); s.windows[next.ID].end > t {
				served = append(served, next)
			}
		}
		for _, item := range served {
			s.periodsOf(assignment, int(item.ID))[done[item.ID]] = t
			if done[item.ID]++; done[item.ID] < s.Machines {
				waiting.Push(item.Key, item.ID)
			}
		}
		if used += int64(len(served)); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return assignment, nil
}
