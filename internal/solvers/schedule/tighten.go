package schedule

import (
	"context"
	"slices"
)

// tighten moves the tasks that lie outside their job's ideal window to free periods further
// in. The least satisfaction is fixed by now, so this only gives the other jobs what costs nothing.
// With a resource, a task only moves later, which needs no earlier draw.
func (s *shop) tighten(ctx context.Context, assignment []int64) error {
	const looks = 64 // at periods, beyond a job's own
	load := make(map[int64]int, len(s.Windows))
	for _, period := range assignment {
		load[period]++
	}
	for job := range s.Windows {
		if err := ctx.Err(); err != nil {
			return err
		}
		periods, w := s.periodsOf(assignment, job), s.Windows[job]
		start, end := max(0, int64(w.Start.WholeLimit(1))), int64(w.End.WholeLimit(1))
		// move takes a task to the first free period on the way from one to another.
		move := func(task int, from, stop, step int64) bool {
			for t, left := from, looks+s.Machines; (stop-t)*step > 0 && left > 0; t, left = t+step, left-1 {
				if _, own := slices.BinarySearch(periods, t); !own && load[t] < s.Machines {
					load[periods[task]]--
					load[t]++
					periods[task] = t
					slices.Sort(periods)
					return true
				}
			}
			return false
		}
		last := len(periods) - 1
		for moves, moved := 0, s.Resource == nil; moved && moves < looks && periods[last] >= end; moves++ {
			moved = move(last, min(start, periods[0]), periods[last], 1)
		}
		latest := max(end-1, periods[last])
		if s.Resource != nil {
			latest = min(latest, int64(len(s.Resource))-1)
		}
		for moves, moved := 0, true; moved && moves < looks && periods[0] < start; moves++ {
			moved = move(0, latest, periods[0], -1)
		}
	}
	return nil
}
