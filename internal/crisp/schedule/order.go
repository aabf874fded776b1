package schedule

import (
	"slices"

	"alphacut/internal/approx"
)

// Order is a plan that holds whatever the durations are: each step's mode, and whose end it waits for
// beside its links.
type Order struct {
	Modes    []int32
	Waits    [][]int32 // by step
	Sequence []int32   // the steps, each after all that it waits for
}

// Time is ticks, or the caller's own unit.
type Time interface {
	int64 | float64
}

// Figures are the times of a problem in any unit: by mode, and the lags by link.
type Figures[T Time] struct {
	Durations, Releases, Lags []T
}

// Starts returns the earliest start of each step under an order.
func Starts[T Time](s *Structure, o *Order, f Figures[T]) []T {
	starts := make([]T, s.Steps())
	for _, step := range o.Sequence {
		starts[step] = earliest(s, o, f, starts, step)
	}
	return starts
}

func earliest[T Time](s *Structure, o *Order, f Figures[T], starts []T, step int32) T {
	start := f.Releases[o.Modes[step]]
	for _, k := range s.In.At(step) {
		link := s.Links[k]
		time := starts[link.From]
		if !link.FromStart {
			time += f.Durations[o.Modes[link.From]]
		}
		start = max(start, time+f.Lags[k])
	}
	for _, other := range o.Waits[step] {
		start = max(start, starts[other]+f.Durations[o.Modes[other]])
	}
	return start
}

// Floats returns how far each step can slip before the last end does.
func Floats(s *Structure, o *Order, f Figures[float64]) []float64 {
	starts, finish := Starts(s, o, f), 0.0
	duration := func(step int32) float64 { return f.Durations[o.Modes[step]] }
	for step, start := range starts {
		finish = max(finish, start+duration(int32(step)))
	}
	latest := make([]float64, len(starts))
	for step := range latest {
		latest[step] = finish - duration(int32(step))
	}
	for _, step := range slices.Backward(o.Sequence) {
		for _, k := range s.In.At(step) {
			link := s.Links[k]
			time := latest[step] - f.Lags[k]
			if !link.FromStart {
				time -= duration(link.From)
			}
			latest[link.From] = min(latest[link.From], time)
		}
		for _, other := range o.Waits[step] {
			latest[other] = min(latest[other], latest[step]-duration(other))
		}
	}
	for step, start := range starts {
		latest[step] -= start
		if latest[step] <= approx.Tolerance/100*finish {
			latest[step] = 0
		}
	}
	return latest
}

// Timetable returns the earliest timetable of an order.
func (p *Problem) Timetable(o *Order) Timetable {
	return Timetable{o.Modes, Starts(p.Structure, o, Figures[int64]{p.Durations, p.Releases, p.Lags})}
}

// NewOrder returns the order of some modes and waits, which close no cycle.
func (s *Structure) NewOrder(modes []int32, waits [][]int32) *Order {
	all := Structure{FirstMode: s.FirstMode, Links: slices.Clone(s.Links)}
	for step, givers := range waits {
		for _, giver := range givers {
			all.Links = append(all.Links, Link{From: giver, To: int32(step)})
		}
	}
	all.Sort()
	return &Order{Modes: modes, Waits: waits, Sequence: all.Sorted}
}
