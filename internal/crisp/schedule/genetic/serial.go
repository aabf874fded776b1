package genetic

import (
	"context"

	"alphacut/internal/crisp/order"
	"alphacut/internal/crisp/schedule"
)

// segment is what is left of a resource from some time on.
type segment struct {
	from, left int64
}

// profile is a resource over time. Its first segment starts at −Far·2, and its last never ends.
type profile []segment

// at returns the segment that holds a time. Most times are near the end.
func (p profile) at(time int64) int {
	const scanned = 8
	k := len(p) - 1
	for range scanned {
		if p[k].from <= time {
			return k
		}
		k--
	}
	low := 0
	for low < k {
		if middle := (low + k + 1) / 2; p[middle].from <= time {
			low = middle
		} else {
			k = middle - 1
		}
	}
	return low
}

// fit returns the first start from some time on at which an amount is left for a duration, and its
// segment. It begins to look at a segment that is not after that time.
func (p profile) fit(k int, start, duration, amount int64) (int64, int) {
	for k+1 < len(p) && p[k+1].from <= start {
		k++
	}
	first := k
	for ; k < len(p) && p[k].from < start+duration; k++ {
		if p[k].left < amount {
			start, first = p[k+1].from, k+1
		}
	}
	return start, first
}

// use takes an amount from a start in some segment until an end.
func (p profile) use(k int, start, end, amount int64) profile {
	if p[k].from < start {
		k++
		p = p.insert(k, segment{start, p[k-1].left})
	}
	first := k
	for ; k < len(p) && p[k].from < end; k++ {
		p[k].left -= amount
	}
	if k == len(p) || p[k].from > end {
		p = p.insert(k, segment{end, p[k-1].left + amount})
	}
	if p[first].left == p[first-1].left {
		p = append(p[:first], p[first+1:]...)
	}
	return p
}

func (p profile) insert(k int, s segment) profile {
	p = append(p, s)
	copy(p[k+1:], p[k:])
	p[k] = s
	return p
}

// arc says that a step starts at least a lag after another does.
type arc struct {
	step int32
	lag  int64
}

// direction is a problem with time running forward or backward.
type direction struct {
	releases, tails []int64
	before, after   [][]arc
}

// directionsOf returns a problem and its mirror image, in which each start is a negated end.
func directionsOf(p *schedule.Problem) [2]direction {
	n := p.Steps()
	forward := direction{releases: p.Releases, tails: p.Tails, before: make([][]arc, n)}
	backward := direction{releases: p.Tails, tails: p.Releases, before: make([][]arc, n)}
	for k, link := range p.Links {
		lag := p.Lags[k]
		if !link.FromStart {
			lag += p.Durations[link.From]
		}
		forward.before[link.To] = append(forward.before[link.To], arc{link.From, lag})
		backward.before[link.From] = append(backward.before[link.From], arc{link.To, lag + p.Durations[link.To] - p.Durations[link.From]})
	}
	forward.after, backward.after = backward.before, forward.before
	return [2]direction{forward, backward}
}

// generator makes timetables from lists.
type generator struct {
	*schedule.Problem
	directions [2]direction
	profiles   []profile
	cursors    []int // by need of the step that is being placed
	work       int64

	items   []order.Item
	waiting []int32
}

// generate gives each step of a list its earliest start. It returns the value, or Far if the context has ended.
func (g *generator) generate(ctx context.Context, d *direction, list []int32, starts []int64) int64 {
	const stepsPerLook = 256
	for resource, capacity := range g.Capacities {
		g.profiles[resource] = append(g.profiles[resource][:0], segment{-2 * schedule.Far, capacity})
	}
	value := -2 * schedule.Far
	for k, step := range list {
		if k%stepsPerLook == stepsPerLook-1 && ctx.Err() != nil {
			return schedule.Far
		}
		start := d.releases[step]
		for _, a := range d.before[step] {
			start = max(start, starts[a.step]+a.lag)
		}
		starts[step] = g.place(step, start)
		value = max(value, starts[step]+g.Durations[step]+d.tails[step])
	}
	g.work += int64(4*len(list) + len(g.Links))
	return value
}

func (g *generator) place(step int32, start int64) int64 {
	needs, duration := g.Needs[step], g.Durations[step]
	cursors := g.cursors[:len(needs)]
	for k, need := range needs {
		cursors[k] = g.profiles[need.Resource].at(start)
	}
	for k, agreed := 0, 0; agreed < len(needs); {
		fitting, at := g.profiles[needs[k].Resource].fit(cursors[k], start, duration, needs[k].Amount)
		g.work += int64(6 + (at-cursors[k])/2)
		cursors[k] = at
		if fitting > start {
			start, agreed = fitting, 0
		}
		agreed++
		k++
		if k == len(needs) {
			k = 0
		}
	}
	for k, need := range needs {
		g.profiles[need.Resource] = g.profiles[need.Resource].use(cursors[k], start, start+duration, need.Amount)
	}
	g.work += int64(10 * len(needs))
	return start
}

// mirror turns the starts of one direction into those of the other, for a timetable of some value.
func (g *generator) mirror(starts []int64, value int64) {
	for step, start := range starts {
		starts[step] = value - start - g.Durations[step]
	}
}

// listBy fills a list with the steps by rising key, but each after those that it waits for.
func (g *generator) listBy(d *direction, keys []int64, list []int32) {
	ready := order.Heap(g.items[:0])
	for step := range g.waiting {
		g.waiting[step] = int32(len(d.before[step]))
		if g.waiting[step] == 0 {
			ready.Push(float64(keys[step]), int32(step))
		}
	}
	for k := range list {
		list[k] = ready.Pop().ID
		for _, a := range d.after[list[k]] {
			g.waiting[a.step]--
			if g.waiting[a.step] == 0 {
				ready.Push(float64(keys[a.step]), a.step)
			}
		}
	}
	g.items = ready
	g.work += int64(8*len(list) + len(g.Links))
}
