package lcg

import "alphacut/internal/crisp/schedule"

// edgeFinder serves a resource that takes one task at a time. If a task and some others do not all fit
// before the last of those must end, it follows them all. One call takes O(n²) (Nuijten, 1994).
type edgeFinder struct {
	tasks  [2][]task
	sorted [2][]int32 // by earliest start, as it was at the last call
	spans  []span
}

// span is a chosen task's window.
type span struct {
	*task
	earliest, latest int64
	// Of the tasks from this one on that end by the present limit: their work, the earliest end of them
	// all, and from which of them on that is reached.
	work, done int64
	critical   int
}

func newEdgeFinder(tasks []task) *edgeFinder {
	r := &edgeFinder{tasks: bothWays(tasks)}
	for way := range r.sorted {
		for k := range tasks {
			r.sorted[way] = append(r.sorted[way], int32(k))
		}
	}
	return r
}

func (r *edgeFinder) propagate(s *solver) bool {
	for way := range r.tasks {
		r.gather(s, way)
		s.work += int64(len(r.spans) * (8 + len(r.spans)))
		for k := range r.spans {
			if !r.findEdges(s, r.spans[k].latest) {
				return false
			}
		}
	}
	return true
}

// gather sorts by insertion, since few starts change between two calls.
func (r *edgeFinder) gather(s *solver, way int) {
	tasks, sorted := r.tasks[way], r.sorted[way]
	for k := 1; k < len(sorted); k++ {
		for j := k; j > 0 && s.earliest(tasks[sorted[j]].start) < s.earliest(tasks[sorted[j-1]].start); j-- {
			sorted[j], sorted[j-1] = sorted[j-1], sorted[j]
		}
	}
	r.spans = r.spans[:0]
	for _, k := range sorted {
		if t := &tasks[k]; s.holds(t.chosen) {
			r.spans = append(r.spans, span{task: t, earliest: s.earliest(t.start), latest: s.latest(t.end)})
		}
	}
}

// findEdges looks at the tasks that end by a limit.
func (r *edgeFinder) findEdges(s *solver, limit int64) bool {
	work, done, critical, longest := int64(0), -schedule.Far, -1, int64(0)
	for k := len(r.spans) - 1; k >= 0; k-- {
		t := &r.spans[k]
		if t.latest <= limit {
			work += t.duration
			if t.earliest+work > done {
				done, critical = t.earliest+work, k
			}
		} else if t.earliest < limit {
			longest = max(longest, t.duration)
		}
		t.work, t.done, t.critical = work, done, critical
	}
	if done > limit {
		s.conflict = r.blame(s.conflict[:0], critical, len(r.spans), limit, r.spans[critical].earliest, done-1)
		return false
	}
	if done+longest <= limit {
		return true
	}
	from := -1 // the earlier task from which on the work ends latest
	for k := range r.spans {
		t := &r.spans[k]
		if t.latest <= limit {
			if from < 0 || t.earliest+t.work > r.spans[from].earliest+r.spans[from].work {
				from = k
			}
			continue
		}
		first := k
		if from >= 0 && r.spans[from].earliest+r.spans[from].work+t.duration > limit {
			first = from
		}
		if set := &r.spans[first]; set.earliest+set.work+t.duration > limit && set.done > s.earliest(t.start) && !r.putLast(s, t, first, limit) {
			return false
		}
	}
	return true
}

// putLast makes a task follow those from some place on that end by a limit.
func (r *edgeFinder) putLast(s *solver, t *span, first int, limit int64) bool {
	set, start := &r.spans[first], len(s.listed)
	end := set.earliest + set.work + t.duration - 1
	s.listed = r.blame(s.listed, first, set.critical, limit, set.earliest, end)
	s.listed = r.blame(s.listed, set.critical, len(r.spans), limit, r.spans[set.critical].earliest, end)
	s.listed = append(s.listed, t.start.from(set.earliest), t.chosen)
	return s.set(t.start.from(set.done), s.since(start))
}

// blame appends that the tasks in a range that end by a limit lie between two times.
func (r *edgeFinder) blame(out []literal, first, end int, limit, from, by int64) []literal {
	for _, t := range r.spans[first:end] {
		if t.latest <= limit {
			out = append(out, t.start.from(from), t.end.by(by))
			if t.chosen != always {
				out = append(out, t.chosen)
			}
		}
	}
	return out
}
