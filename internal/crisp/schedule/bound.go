package schedule

import (
	"cmp"
	"math"
	"slices"

	"alphacut/internal/crisp/order"
)

// Window is what the links alone say of a step, whichever modes are chosen.
type Window struct {
	Head     int64 // its earliest start
	End      int64 // its earliest end
	Duration int64 // its least
	Tail     int64 // the least that the value exceeds its end by
	Rest     int64 // the least that the value exceeds its start by
}

// Windows returns each step's window, by the critical path method. It takes linear time.
func (p *Problem) Windows() []Window {
	windows := make([]Window, p.Steps())
	for _, step := range p.Sorted {
		ready := int64(0)
		for _, k := range p.In.At(step) {
			before := windows[p.Links[k].From]
			if p.Links[k].FromStart {
				before.End = before.Head
			}
			ready = max(ready, before.End+p.Lags[k])
		}
		w := Window{Head: Far, End: Far, Duration: Far, Tail: Far}
		for mode := p.FirstMode[step]; mode < p.FirstMode[step+1]; mode++ {
			start := max(ready, p.Releases[mode])
			w.Head = min(w.Head, start)
			w.End = min(w.End, start+p.Durations[mode])
			w.Duration = min(w.Duration, p.Durations[mode])
			w.Tail = min(w.Tail, p.Tails[mode])
		}
		windows[step] = w
	}
	for _, step := range slices.Backward(p.Sorted) {
		w := &windows[step]
		w.Rest = -Far
		for _, k := range p.Out.At(step) {
			if rest := p.Lags[k] + windows[p.Links[k].To].Rest; p.Links[k].FromStart {
				w.Rest = max(w.Rest, rest)
			} else {
				w.Tail = max(w.Tail, rest)
			}
		}
		w.Rest = max(w.Rest, w.Duration+w.Tail)
	}
	return windows
}

// load is the work that a step gives a resource, as the time that it would take all of it.
type load struct {
	head, tail int64
	time       float64
}

// LowerBound returns a value that no timetable beats: that of the critical path, or of the work that
// some resource has between a head and a tail. Where steps have choices, all resources count as one too.
func (p *Problem) LowerBound() int64 {
	bound := -Far
	loads := make([][]load, len(p.Capacities)+1)
	pooled, total := len(p.Capacities), 0.0
	for _, capacity := range p.Capacities {
		total += float64(capacity)
	}
	for step, w := range p.Windows() {
		bound = max(bound, w.Head+w.Rest, w.End+w.Tail)
		first, end := p.FirstMode[step], p.FirstMode[step+1]
		least := math.Inf(1)
		for mode := first; mode < end; mode++ {
			work := 0.0
			for _, need := range p.Needs[mode] {
				own := float64(need.Amount) * float64(p.Durations[mode])
				work += own
				if end-first == 1 {
					loads[need.Resource] = append(loads[need.Resource], load{w.Head, w.Tail, own / float64(p.Capacities[need.Resource])})
				}
			}
			least = min(least, work)
		}
		if p.HasChoices() && least > 0 {
			loads[pooled] = append(loads[pooled], load{w.Head, w.Tail, least / total})
		}
	}
	for _, list := range loads {
		bound = max(bound, preemptiveBound(list))
	}
	return bound
}

// preemptiveBound returns the value of Jackson's preemptive schedule, in which the load with the
// longest tail always runs. That is the greatest head plus work plus tail of any set of loads.
func preemptiveBound(loads []load) int64 {
	slices.SortFunc(loads, func(a, b load) int { return cmp.Compare(a.head, b.head) })
	rounding := 1e-15 * float64(len(loads)+2)
	bound, clock := -Far, 0.0
	var ready order.Heap
	for next := 0; next < len(loads) || len(ready) > 0; {
		if len(ready) == 0 {
			clock = max(clock, float64(loads[next].head))
		}
		for ; next < len(loads) && float64(loads[next].head) <= clock; next++ {
			ready.Push(-float64(loads[next].tail), int32(next))
		}
		running := &loads[ready[0].ID]
		if next < len(loads) && clock+running.time > float64(loads[next].head) {
			running.time -= float64(loads[next].head) - clock
			clock = float64(loads[next].head)
			continue
		}
		clock += running.time
		ready.Pop()
		// The heap's keys are rounded too, so a tail that is nearly the longest may have run first.
		slack := rounding*clock + 1e-15*math.Abs(float64(running.tail))
		bound = max(bound, int64(math.Ceil(clock-slack))+running.tail)
	}
	return bound
}
