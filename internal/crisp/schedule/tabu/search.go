package tabu

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"alphacut/internal/crisp/schedule"
)

// Search keeps some good timetables, and walks from between two of them to find better ones.
type Search struct {
	walker
	elite    []member
	size     int // of the elite, when it is full
	patience int // the iterations without a better value after which a walk ends
	stale    int // walks since the elite last changed

	walking bool
	idle    int
	found   member // the best of this walk
}

type member struct {
	schedule.Timetable
	value int64
}

// Bytes returns about how much memory a search takes.
func Bytes(s *schedule.Structure) int64 {
	const stepBytes, tableBytes = 160 + 12*(mostElite+3), 1 << 18
	return int64(stepBytes*s.Steps() + tableBytes)
}

const (
	mostElite    = 12
	leastTenure  = 4
	mostPatience = 10_000 // iterations without a better value, before a walk ends
	// alikeShare is the mean shift of the starts, as a share of the mean duration, up to which two timetables count as one.
	alikeShare = 0.2
)

// New returns a search, which must be posed a problem.
func New(s *schedule.Structure, seed uint64) *Search {
	t := &Search{walker: walker{shop: newShop(s), random: rand.New(rand.NewPCG(seed, 1))}, size: 4}
	t.forbidden = make([]int32, min(1<<16, 1<<bits.Len(uint(64*s.Steps()))))
	t.flexible = s.HasChoices() || slices.ContainsFunc(s.Capacities, func(units int64) bool { return units > 1 })
	t.tenure = leastTenure
	t.patience = min(mostPatience, 50*s.Steps())
	return t
}

// Pose gives the search other figures for the same structure. It keeps its timetables as orders.
func (t *Search) Pose(p *schedule.Problem) {
	var current schedule.Timetable
	if t.walking {
		t.save(&current)
	}
	t.Problem = p
	t.starters = t.starters[:0]
	for step := range t.none {
		if t.nodes[step].jobBefore == t.none || slices.Max(p.Releases[p.FirstMode[step]:p.FirstMode[step+1]]) > 0 || slices.Min(p.Durations[p.FirstMode[t.nodes[step].jobBefore]:p.FirstMode[t.nodes[step].jobBefore+1]]) == 0 {
			t.starters = append(t.starters, step)
		}
	}
	for k := range t.elite {
		t.revalue(&t.elite[k])
	}
	if t.walking {
		t.revalue(&t.found)
		t.record = t.found.value
		t.load(current)
		t.findPath()
	}
}

func (t *Search) revalue(m *member) {
	t.load(m.Timetable)
	t.findPath()
	t.save(&m.Timetable)
	m.value = t.value
}

// Offer gives the search a timetable from elsewhere. The first is where it starts.
func (t *Search) Offer(timetable schedule.Timetable, value int64) {
	if !t.walking && len(t.elite) == 0 {
		t.begin(timetable)
	} else if !t.walking || value < t.found.value {
		t.admit(member{timetable.Clone(), value})
	}
}

// Improve works for about so many nanoseconds, or until a value is good enough. It returns the best
// timetable below a value that it has met, or none.
func (t *Search) Improve(ctx context.Context, work, below, enough int64) (best schedule.Timetable) {
	const nanosPerUnit, iterationsPerLook = 4, 64
	for t.work = 0; t.work*nanosPerUnit < work && below > enough; {
		if !t.walking {
			t.begin(t.nextStart())
		}
		if (t.iteration%iterationsPerLook == 0 || t.none > 1<<12) && ctx.Err() != nil {
			break
		}
		t.idle++
		t.walking = t.idle < t.patience && t.step()
		if t.value < t.record {
			t.save(&t.found.Timetable)
			t.found.value, t.record, t.idle = t.value, t.value, 0
		}
		if t.found.value < below {
			best, below = t.found.Clone(), t.found.value
		}
		if !t.walking {
			t.admit(member{t.found.Clone(), t.found.value})
		}
	}
	return best
}

func (t *Search) begin(start schedule.Timetable) {
	const loadingWork = 60 // for each step
	t.load(start)
	t.findPath()
	t.save(&t.found.Timetable)
	t.found.value, t.record = t.value, t.value
	t.walking, t.idle, t.iteration = true, 0, 0
	clear(t.forbidden)
	t.work += loadingWork*int64(t.none) + int64(len(t.forbidden))/16
}

// nextStart returns starts that give a new order. They need not be a timetable.
func (t *Search) nextStart() schedule.Timetable {
	a := t.elite[t.random.IntN(len(t.elite))]
	if len(t.elite) < t.size {
		return t.scattered(a)
	}
	b := t.elite[t.random.IntN(len(t.elite))]
	for tries := 0; tries < 3 && &a.Starts[0] == &b.Starts[0]; tries++ {
		b = t.elite[t.random.IntN(len(t.elite))]
	}
	blend, share := a.Clone(), 0.3+0.4*t.random.Float64()
	for step := range blend.Starts {
		blend.Starts[step] = int64(share*float64(a.Starts[step]) + (1-share)*float64(b.Starts[step]))
		if t.random.Float64() > share {
			blend.Modes[step] = b.Modes[step]
		}
	}
	return t.alongJobs(blend)
}

// scattered moves each job of a member by a random time.
func (t *Search) scattered(m member) schedule.Timetable {
	start, span := m.Clone(), 1+slices.Max(m.Starts)
	shifts := make([]int64, t.none+1)
	for _, step := range t.Sorted {
		shifts[step] = shifts[t.nodes[step].jobBefore]
		if t.nodes[step].jobBefore == t.none {
			shifts[step] = t.random.Int64N(span)
		}
		start.Starts[step] += shifts[step]
		if first, end := t.FirstMode[step], t.FirstMode[step+1]; end-first > 1 {
			a, b := first+t.random.Int32N(end-first), first+t.random.Int32N(end-first)
			if t.Durations[b] < t.Durations[a] {
				a = b
			}
			if t.Durations[a] <= t.Durations[start.Modes[step]] {
				start.Modes[step] = a
			}
		}
	}
	return start
}

// alongJobs makes sure that rounding has put no step before the one that it follows.
func (t *Search) alongJobs(blend schedule.Timetable) schedule.Timetable {
	for _, step := range t.Sorted {
		if prior := t.nodes[step].jobBefore; prior != t.none {
			blend.Starts[step] = max(blend.Starts[step], blend.Starts[prior])
		}
	}
	return blend
}

// admit lets a timetable replace one that is much like it, or else the worst. An elite that has stopped
// changing gives way to a larger one.
func (t *Search) admit(m member) {
	t.stale++
	rival := slices.IndexFunc(t.elite, func(other member) bool { return t.areAlike(m, other) })
	if rival < 0 && len(t.elite) < t.size {
		t.elite, t.stale = append(t.elite, m), 0
		return
	}
	if rival < 0 {
		rival = 0
		for k, other := range t.elite {
			if other.value > t.elite[rival].value {
				rival = k
			}
		}
	}
	if m.value < t.elite[rival].value {
		t.stale = 0
	}
	if m.value <= t.elite[rival].value {
		t.elite[rival] = m
	}
	if t.stale > 2*t.size {
		best := slices.MinFunc(t.elite, func(a, b member) int { return cmp.Compare(a.value, b.value) })
		t.elite, t.size, t.stale = []member{best}, min(mostElite, t.size+2), 0
	}
}

// areAlike reports whether two timetables differ by little, for the length of their steps.
func (t *Search) areAlike(a, b member) bool {
	distance, length := 0.0, 0.0
	for step, start := range a.Starts {
		distance += math.Abs(float64(start - b.Starts[step]))
		length += float64(t.Durations[a.Modes[step]])
	}
	return distance <= alikeShare*length
}
