package schedule

import (
	"cmp"
	"slices"

	"alphacut/internal/crisp/graph"
)

// Far is beyond every time. Three of it still add up without overflow.
const Far = int64(1) << 60

// Link says that a step starts at least a lag after another's end, or its start.
type Link struct {
	From, To  int32
	FromStart bool
}

// Need is an amount of a resource.
type Need struct {
	Resource int32
	Amount   int64
}

// Structure is the part of a problem that is the same at every level.
type Structure struct {
	FirstMode  []int32  // by step, and one more; a step's modes are those up to the next one's first
	Needs      [][]Need // by mode; none is above its capacity
	Capacities []int64
	Links      []Link
	Out, In    graph.Star // the links of each step
	Sorted     []int32    // the steps, each after those that it waits for
}

// Steps returns the number of steps.
func (s *Structure) Steps() int {
	return len(s.FirstMode) - 1
}

// HasChoices reports whether some step has several modes.
func (s *Structure) HasChoices() bool {
	return len(s.Needs) > s.Steps()
}

// Sort indexes the links, and sorts the steps. If the links have a cycle, it returns its steps in their order.
func (s *Structure) Sort() (cycle []int32) {
	from, to := make([]int32, len(s.Links)), make([]int32, len(s.Links))
	waiting := make([]int32, s.Steps())
	for k, link := range s.Links {
		from[k], to[k] = link.From, link.To
		waiting[link.To]++
	}
	s.Out, s.In = graph.NewStar(s.Steps(), from), graph.NewStar(s.Steps(), to)
	s.Sorted = make([]int32, 0, s.Steps())
	for step, count := range waiting {
		if count == 0 {
			s.Sorted = append(s.Sorted, int32(step))
		}
	}
	for k := 0; k < len(s.Sorted); k++ { // The list grows meanwhile.
		for _, link := range s.Out.At(s.Sorted[k]) {
			waiting[to[link]]--
			if waiting[to[link]] == 0 {
				s.Sorted = append(s.Sorted, to[link])
			}
		}
	}
	if len(s.Sorted) == s.Steps() {
		return nil
	}
	return s.cycleAmong(waiting)
}

// cycleAmong walks backward among the steps that still wait, until one comes again.
func (s *Structure) cycleAmong(waiting []int32) []int32 {
	var walk []int32
	place := map[int32]int{}
	step := int32(slices.IndexFunc(waiting, func(count int32) bool { return count > 0 }))
	for {
		if first, seen := place[step]; seen {
			slices.Reverse(walk[first+1:])
			return walk[first:]
		}
		place[step] = len(walk)
		walk = append(walk, step)
		links := s.In.At(step)
		step = s.Links[links[slices.IndexFunc(links, func(link int32) bool { return waiting[s.Links[link].From] > 0 })]].From
	}
}

// Ranks returns each step's place among the sorted ones.
func (s *Structure) Ranks() []int32 {
	ranks := make([]int32, len(s.Sorted))
	for rank, step := range s.Sorted {
		ranks[step] = int32(rank)
	}
	return ranks
}

// ByKey returns the steps by rising key. Where keys never fall along a link, each stands after those that it waits for.
func (s *Structure) ByKey(keys []int64) []int32 {
	steps := slices.Clone(s.Sorted)
	slices.SortStableFunc(steps, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
	return steps
}

// Problem is a structure with the figures of one level, in ticks.
type Problem struct {
	*Structure
	Durations, Releases []int64 // by mode
	Tails               []int64 // by mode; −Far if its end does not count
	Deadlines           []int64 // by mode, on its end; nil if there are none
	Lags                []int64 // by link
	Unit                int64
}

// Timetable says in which mode each step is done, and when it starts.
type Timetable struct {
	Modes  []int32
	Starts []int64
}

// NewTimetable returns one in which each step has its first mode.
func (s *Structure) NewTimetable() Timetable {
	return Timetable{slices.Clone(s.FirstMode[:s.Steps()]), make([]int64, s.Steps())}
}

// Clone returns a copy.
func (t Timetable) Clone() Timetable {
	return Timetable{slices.Clone(t.Modes), slices.Clone(t.Starts)}
}

// Value returns the greatest end plus tail, or Far if a deadline is missed. If no end counts, it is −Far.
func (p *Problem) Value(t Timetable) int64 {
	value := -Far
	for step, mode := range t.Modes {
		end := t.Starts[step] + p.Durations[mode]
		if p.Deadlines != nil && end > p.Deadlines[mode] {
			return Far
		}
		if p.Tails[mode] > -Far {
			value = max(value, end+p.Tails[mode])
		}
	}
	return value
}

// Whole returns the whole units in some ticks, rounded down.
func (p *Problem) Whole(ticks int64) int64 {
	units := ticks / p.Unit
	if ticks%p.Unit < 0 {
		units--
	}
	return units
}

// Below returns the greatest value that is a unit better than another.
func (p *Problem) Below(value int64) int64 {
	return p.Whole(value)*p.Unit - 1
}

// Aiming returns the problem with tails in place of its deadlines. A timetable's value is within the
// target in the one just if it is in the other.
func (p *Problem) Aiming(target int64) *Problem {
	if p.Deadlines == nil {
		return p
	}
	aimed := *p
	aimed.Tails, aimed.Deadlines = slices.Clone(p.Tails), nil
	for mode, deadline := range p.Deadlines {
		if deadline < Far {
			aimed.Tails[mode] = max(aimed.Tails[mode], target-deadline)
		}
	}
	return &aimed
}

// Horizon returns a time by which any timetable without needless waits has ended.
func (p *Problem) Horizon() int64 {
	horizon := slices.Max(p.Releases)
	for step := range p.Steps() {
		horizon += slices.Max(p.Durations[p.FirstMode[step]:p.FirstMode[step+1]])
	}
	for _, lag := range p.Lags {
		horizon += lag
	}
	return horizon
}

// Ready returns when a step's links let it start, given the steps before it.
func (p *Problem) Ready(t Timetable, step int32) (ready int64) {
	for _, k := range p.In.At(step) {
		link := p.Links[k]
		time := t.Starts[link.From] + p.Lags[k]
		if !link.FromStart {
			time += p.Durations[t.Modes[link.From]]
		}
		ready = max(ready, time)
	}
	return ready
}
