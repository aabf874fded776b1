package lcg

import (
	"cmp"
	"slices"

	"alphacut/internal/crisp/schedule"
)

// timetable keeps tasks out of the times at which the compulsory parts of others leave too little of a
// resource. A compulsory part runs from a task's latest start to its earliest end.
type timetable struct {
	tasks    [2][]task
	capacity int64
	largest  int64 // of the amounts

	parts   []part // by task
	changes []change
	profile []change // the load from each time on
}

// part is empty if it does not end after it starts.
type part struct {
	start, end int64
}

type change struct {
	time, amount int64
}

func newTimetable(tasks []task, capacity int64) *timetable {
	slices.SortStableFunc(tasks, func(a, b task) int { return cmp.Compare(b.amount, a.amount) }) // so that reasons are short
	return &timetable{tasks: bothWays(tasks), capacity: capacity, largest: tasks[0].amount, parts: make([]part, len(tasks))}
}

func (r *timetable) propagate(s *solver) bool {
	peak := r.buildProfile(s)
	if r.profile[peak].amount > r.capacity {
		middle := (r.profile[peak].time + r.profile[peak+1].time - 1) / 2
		s.conflict = r.blame(s.conflict[:0], 0, -1, middle, middle+1, r.capacity)
		return false
	}
	if r.profile[peak].amount+r.largest <= r.capacity {
		return true
	}
	for k := range r.parts {
		t := &r.tasks[0][k]
		if r.profile[peak].amount+t.amount <= r.capacity {
			break
		}
		if s.holds(t.chosen) && s.earliest(t.start) < s.latest(t.start) && (!r.pushLater(s, k) || !r.pushEarlier(s, k)) {
			return false
		}
	}
	return true
}

// buildProfile returns the segment with the greatest load.
func (r *timetable) buildProfile(s *solver) (peak int) {
	r.changes = r.changes[:0]
	for k := range r.parts {
		t := &r.tasks[0][k]
		r.parts[k] = part{s.latest(t.start), s.earliest(t.end)}
		if p := r.parts[k]; p.start < p.end && s.holds(t.chosen) {
			r.changes = append(r.changes, change{p.start, t.amount}, change{p.end, -t.amount})
		} else {
			r.parts[k] = part{schedule.Far, -schedule.Far}
		}
	}
	slices.SortFunc(r.changes, func(a, b change) int { return cmp.Compare(a.time, b.time) })
	r.profile = append(r.profile[:0], change{-schedule.Far, 0})
	for _, c := range r.changes {
		if last := r.profile[len(r.profile)-1]; last.time < c.time {
			r.profile = append(r.profile, change{c.time, last.amount})
		}
		r.profile[len(r.profile)-1].amount += c.amount
	}
	for k, segment := range r.profile {
		if segment.amount > r.profile[peak].amount {
			peak = k
		}
	}
	s.work += int64(8*len(r.parts) + 14*len(r.changes))
	return peak
}

// segmentAt returns the segment that holds a time.
func (r *timetable) segmentAt(time int64) int {
	low, high := 0, len(r.profile)-1
	for low < high {
		if middle := (low + high + 1) / 2; r.profile[middle].time <= time {
			low = middle
		} else {
			high = middle - 1
		}
	}
	return low
}

// blocks reports whether the others leave a task too little in a segment.
func (r *timetable) blocks(segment, k int) bool {
	own, time := r.parts[k], r.profile[segment].time
	return r.profile[segment].amount+r.tasks[0][k].amount > r.capacity && (time < own.start || time >= own.end)
}

func (r *timetable) pushLater(s *solver, k int) bool {
	t := &r.tasks[0][k]
	for segment := r.segmentAt(s.earliest(t.start)); segment < len(r.profile)-1 && r.profile[segment].time < s.earliest(t.start)+t.duration; segment++ {
		if r.blocks(segment, k) && !r.pushPast(s, 0, k, r.profile[segment+1].time) {
			return false
		}
	}
	return true
}

func (r *timetable) pushEarlier(s *solver, k int) bool {
	t := &r.tasks[0][k]
	for segment := min(r.segmentAt(s.latest(t.end)-1), len(r.profile)-2); segment > 0 && r.profile[segment+1].time > s.latest(t.end)-t.duration; segment-- {
		if r.blocks(segment, k) && !r.pushPast(s, 1, k, -r.profile[segment].time) {
			return false
		}
	}
	return true
}

// pushPast makes a task start no sooner than the end of a segment that it reaches into.
func (r *timetable) pushPast(s *solver, way, k int, end int64) bool {
	t := &r.tasks[way][k]
	if s.earliest(t.start) >= end {
		return true
	}
	time, first := min(end, s.earliest(t.start)+t.duration)-1, len(s.listed)
	s.listed = r.blame(s.listed, way, k, time, end, r.capacity-t.amount)
	s.listed = append(s.listed, t.start.from(time+1-t.duration), t.chosen)
	s.work += int64(2 * len(r.parts))
	return s.set(t.start.from(end), s.since(first))
}

// blame appends that some tasks other than one, which need more than an amount, all run from a time until an end.
func (r *timetable) blame(out []literal, way, spared int, time, end, amount int64) []literal {
	for k, p := range r.parts {
		if way == 1 {
			p = part{-p.end, -p.start}
		}
		if t := &r.tasks[way][k]; k != spared && p.start <= time && p.end >= end && amount >= 0 {
			out = append(out, t.start.by(time), t.end.from(end))
			if t.chosen != always {
				out = append(out, t.chosen)
			}
			amount -= t.amount
		}
	}
	return out
}
