package genetic

import (
	"context"
	"math/rand/v2"
	"slices"

	"alphacut/internal/crisp/schedule"
)

// Search breeds lists of steps.
type Search struct {
	generator
	random     *rand.Rand
	population []member
	size       int // of the population, when it is full
	stale      int // children since its best last improved
	record     int64
	pending    [][]int32  // forward lists that are yet to be valued
	urgency    [2][]int64 // by direction: each step's latest start

	list   []int32
	starts []int64
	taken  []bool
}

const (
	mostMoves = 6  // of one mutation
	patience  = 40 // generations without a better value, before the population starts anew
)

// member is a timetable as a list in each direction.
type member struct {
	lists [2][]int32
	value int64
	hash  uint64
}

// mostMembers bounds the population, so that it takes a few megabytes at most.
func mostMembers(s *schedule.Structure) int {
	return max(4, min(400, 400_000/s.Steps()))
}

// Bytes returns about how much memory a search takes.
func Bytes(s *schedule.Structure) int64 {
	const stepBytes, linkBytes, needBytes = 160, 64, 64
	bytes := (stepBytes+8*mostMembers(s))*s.Steps() + linkBytes*len(s.Links)
	for _, needs := range s.Needs {
		bytes += needBytes * len(needs)
	}
	return int64(bytes)
}

// New returns a search, which must be posed a problem.
func New(s *schedule.Structure, seed uint64) *Search {
	n := s.Steps()
	return &Search{
		generator: generator{profiles: make([]profile, len(s.Capacities)), cursors: make([]int, len(s.Capacities)), waiting: make([]int32, n)},
		random:    rand.New(rand.NewPCG(seed, 2)), size: min(24, mostMembers(s)), record: schedule.Far,
		list: make([]int32, n), starts: make([]int64, n), taken: make([]bool, n),
	}
}

// Pose gives the search other figures for the same structure. Its members are valued anew as it goes on.
func (s *Search) Pose(p *schedule.Problem) {
	s.Problem, s.directions, s.record = p, directionsOf(p), schedule.Far
	s.urgency = [2][]int64{make([]int64, p.Steps()), make([]int64, p.Steps())}
	for step, w := range p.Windows() {
		s.urgency[0][step], s.urgency[1][step] = -w.Rest, -w.End
	}
	for _, m := range s.population {
		s.pending = append(s.pending, m.lists[0])
	}
	s.population = nil
}

// Offer gives the search a timetable from elsewhere.
func (s *Search) Offer(t schedule.Timetable, _ int64) {
	s.pending = append(s.pending, s.ByKey(t.Starts))
}

// Improve works for about so many nanoseconds, or until a value is good enough. It returns the best
// timetable below a value that it has met, or none.
func (s *Search) Improve(ctx context.Context, work, below, enough int64) (best schedule.Timetable) {
	const nanosPerUnit = 3
	for s.work = 0; s.work*nanosPerUnit < work && below > enough && ctx.Err() == nil; {
		first := s.nextList()
		child, ok := s.develop(ctx, first)
		if !ok {
			break
		}
		if child.value < below {
			if value := s.generate(ctx, &s.directions[0], child.lists[0], s.starts); value < below {
				best, below = schedule.Timetable{Modes: s.FirstMode[:s.Steps()], Starts: slices.Clone(s.starts)}, value
			}
		}
		s.admit(child)
	}
	return best
}

// nextList fills the list, and returns its direction.
func (s *Search) nextList() (direction int) {
	if last := len(s.pending) - 1; last >= 0 {
		copy(s.list, s.pending[last])
		s.pending = s.pending[:last]
		return 0
	}
	direction = s.random.IntN(2)
	if len(s.population) < s.size {
		s.sample(direction)
	} else {
		s.cross(s.pick().lists[direction], s.pick().lists[direction])
		s.mutate(&s.directions[direction])
	}
	return direction
}

// sample lists the steps by their latest starts, with more noise the fuller the population is.
func (s *Search) sample(direction int) {
	urgency, length := s.urgency[direction], 0.0
	for _, duration := range s.Durations {
		length += float64(duration)
	}
	noise := 6 * length / float64(len(urgency)) * s.random.Float64() * float64(min(1, len(s.population)/2))
	for step, latest := range urgency {
		s.starts[step] = latest + int64(noise*s.random.Float64())
	}
	s.listBy(&s.directions[direction], s.starts, s.list)
}

// pick returns the better of two members.
func (s *Search) pick() *member {
	a, b := &s.population[s.random.IntN(len(s.population))], &s.population[s.random.IntN(len(s.population))]
	if b.value < a.value {
		return b
	}
	return a
}

// cross takes the mother's first steps, some in the father's order, and the rest in the mother's.
func (s *Search) cross(mother, father []int32) {
	n := len(mother)
	first, second := s.random.IntN(n+1), s.random.IntN(n+1)
	clear(s.taken)
	count := 0
	for _, piece := range []struct {
		from []int32
		end  int
	}{{mother, min(first, second)}, {father, max(first, second)}, {mother, n}} {
		for k := 0; count < piece.end; k++ {
			if step := piece.from[k]; !s.taken[step] {
				s.list[count], s.taken[step] = step, true
				count++
			}
		}
	}
	s.work += int64(2 * n)
}

// mutate moves a few steps to other places between those that they wait for and those that wait for them.
func (s *Search) mutate(d *direction) {
	for range 1 + s.random.IntN(mostMoves) {
		k := s.random.IntN(len(s.list))
		step := s.list[k]
		low, high := k, k
		isIn := func(arcs []arc, other int32) bool {
			return slices.ContainsFunc(arcs, func(a arc) bool { return a.step == other })
		}
		const reach = 200
		for low > max(0, k-reach) && !isIn(d.before[step], s.list[low-1]) {
			low--
		}
		for high < min(len(s.list)-1, k+reach) && !isIn(d.after[step], s.list[high+1]) {
			high++
		}
		to := low + s.random.IntN(high-low+1)
		s.list = slices.Insert(slices.Delete(s.list, k, k+1), to, step)
		s.work += int64(high - low)
	}
}

// develop generates the list's timetable, and justifies it in the other direction.
func (s *Search) develop(ctx context.Context, first int) (child member, ok bool) {
	child.value = s.generate(ctx, &s.directions[first], s.list, s.starts)
	if child.value == schedule.Far {
		return child, false
	}
	other := 1 - first
	child.lists = [2][]int32{make([]int32, len(s.list)), make([]int32, len(s.list))}
	s.mirror(s.starts, child.value)
	s.listBy(&s.directions[other], s.starts, child.lists[other])
	child.value = s.generate(ctx, &s.directions[other], child.lists[other], s.starts)
	if child.value == schedule.Far {
		return child, false
	}
	for _, start := range s.starts {
		const prime = 1099511628211
		child.hash = (child.hash ^ uint64(start)) * prime
	}
	s.mirror(s.starts, child.value)
	s.listBy(&s.directions[first], s.starts, child.lists[first])
	return child, true
}

// admit lets a child replace the worst member, unless it is there already. A population that has
// stopped improving gives way to a larger one.
func (s *Search) admit(child member) {
	s.stale++
	if child.value < s.record {
		s.record, s.stale = child.value, 0
	}
	worst := 0
	for k := range s.population {
		if s.population[k].hash == child.hash {
			worst = -1
			break
		}
		if k2 := (k + s.stale) % len(s.population); s.population[k2].value > s.population[worst].value {
			worst = k2
		}
	}
	s.work += int64(len(s.population))
	switch {
	case s.stale > patience*s.size && len(s.Durations) <= restartedSteps:
		s.population, s.size = nil, min(2*s.size, mostMembers(s.Structure))
		s.record, s.stale = schedule.Far, 0
	case len(s.population) < s.size:
		s.population = append(s.population, child)
	case worst >= 0 && child.value <= s.population[worst].value:
		s.population[worst] = child
	}
}

// restartedSteps is the size up to which starting anew pays. A larger project takes too long to get back to where it was.
const restartedSteps = 1000
