package plans

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

// network is the entries of a plan, each with the links that it waits on.
type network struct {
	*parts.Work
	rows   []int32        // by entry: its task or operation
	into   [][]model.Link // by entry
	sorted []int32        // each after those that it waits for; entries on a cycle are missing
}

func newNetwork(w *parts.Work, rows []int32, links []model.Link) *network {
	n := &network{Work: w, rows: rows, into: make([][]model.Link, len(rows))}
	next, waiting := make([][]int32, len(rows)), make([]int, len(rows))
	for _, link := range links {
		n.into[link.To] = append(n.into[link.To], link)
		next[link.From] = append(next[link.From], link.To)
		waiting[link.To]++
	}
	for entry, count := range waiting {
		if count == 0 {
			n.sorted = append(n.sorted, int32(entry))
		}
	}
	for k := 0; k < len(n.sorted); k++ { // The list grows meanwhile.
		for _, entry := range next[n.sorted[k]] {
			waiting[entry]--
			if waiting[entry] == 0 {
				n.sorted = append(n.sorted, entry)
			}
		}
	}
	return n
}

// cycle returns some entries that wait for one another in turn, or nil.
func (n *network) cycle() (entries []int32) {
	isDone := make([]bool, len(n.rows))
	for _, entry := range n.sorted {
		isDone[entry] = true
	}
	isSeen := make([]bool, len(n.rows))
	entry := int32(slices.Index(isDone, false))
	for entry >= 0 && !isSeen[entry] {
		isSeen[entry] = true
		entries = append(entries, entry)
		entry = n.into[entry][slices.IndexFunc(n.into[entry], func(link model.Link) bool { return !isDone[link.From] })].From
	}
	entries = entries[max(0, slices.Index(entries, entry)):]
	slices.Reverse(entries)
	return entries
}

// times are those of one value of each duration, by entry.
type times struct {
	durations, starts, floats []float64
	finish                    float64
}

func (n *network) newTimes() *times {
	return &times{durations: make([]float64, len(n.rows)), starts: make([]float64, len(n.rows)), floats: make([]float64, len(n.rows))}
}

func (t *times) end(entry int) float64 {
	return t.starts[entry] + t.durations[entry]
}

// gap returns how long after one entry's start a link lets another start.
func (t *times) gap(link model.Link) float64 {
	if link.FromStart {
		return link.Lag
	}
	return t.durations[link.From] + link.Lag
}

// forward starts each entry as soon as it may.
func (n *network) forward(t *times, duration func(row int32) float64) {
	t.finish = 0
	for _, entry := range n.sorted {
		start := n.Releases[n.rows[entry]]
		for _, link := range n.into[entry] {
			start = max(start, t.starts[link.From]+t.gap(link))
		}
		t.starts[entry], t.durations[entry] = start, duration(n.rows[entry])
		t.finish = max(t.finish, t.end(int(entry)))
	}
}

// backward finds how far each entry can slip.
func (n *network) backward(t *times) {
	for entry := range t.floats {
		t.floats[entry] = t.finish - t.end(entry)
	}
	for _, entry := range slices.Backward(n.sorted) {
		if t.floats[entry] <= approx.Tolerance/100*t.finish {
			t.floats[entry] = 0
		}
		for _, link := range n.into[entry] {
			t.floats[link.From] = min(t.floats[link.From], t.floats[entry]+t.starts[entry]-t.starts[link.From]-t.gap(link))
		}
	}
}

// keeps reports whether some times keep the goal and the due dates at a level, but for a share of rounding.
func (n *network) keeps(t *times, h, rounding float64) bool {
	within := func(end, limit float64) bool { return end <= limit+rounding*math.Abs(limit) }
	for entry, row := range n.rows {
		if !within(t.end(entry), n.Dues[row].Limit(h)) {
			return false
		}
	}
	return n.Goal == nil || within(t.finish, n.Goal.Limit(h))
}

func (n *network) satisfaction(ctx context.Context, t *times) float64 {
	judge := fuzzy.Judge{Measure: n.Measure, Shapes: n.Shapes}
	measure := fuzzy.Greatest(1, func(h float64) bool {
		if ctx.Err() != nil {
			return false
		}
		slope, rounding := judge.Slope(h), 10*approx.Noise
		if h == 1 {
			rounding = approx.Tolerance
		}
		n.forward(t, func(row int32) float64 {
			core, spread := judge.Side(n.Durations[row])
			return fuzzy.Shift(core, spread, slope)
		})
		return n.keeps(t, h, rounding)
	})
	if measure < approx.Tolerance/10 {
		return 0
	}
	return measure
}

// timeline returns the measures, and the times of each entry.
func (n *network) timeline(ctx context.Context) (line parts.Timeline, timings []parts.Timing) {
	const floatDigits = 12
	t := n.newTimes()
	timings = make([]parts.Timing, len(n.rows))
	for corner := range line.Finish {
		n.forward(t, func(row int32) float64 { return max(0, n.Durations[row].Corners()[corner]) })
		line.Finish[corner] = approx.Tidy(t.finish)
		for entry := range timings {
			timings[entry].Start[corner] = approx.Tidy(t.starts[entry])
			timings[entry].End[corner] = approx.Tidy(t.end(entry))
		}
	}
	n.forward(t, func(row int32) float64 { return n.Durations[row].Mean(n.Shapes) })
	n.backward(t)
	for entry, slack := range t.floats {
		timings[entry].Float = approx.Shorten(slack, floatDigits)
	}
	line.Point = answer.NewPoint(parts.Makespan, t.finish)
	if n.IsJudged() {
		line.Point = line.And(parts.Satisfaction, n.satisfaction(ctx, t))
	}
	return line, timings
}

// trial draws the finish, and gives each entry's timing the share of draws in which it has no float.
func (n *network) trial(timing func(entry int) *parts.Timing) trial {
	const entryBytes, linkBytes = 200, 64
	t, critical, links := n.newTimes(), make([]float64, len(n.rows)), 0
	for _, into := range n.into {
		links += len(into)
	}
	run := func(d *Draw) (float64, bool) {
		n.forward(t, func(row int32) float64 { return d.cost(int(row), n.Durations[row]) })
		n.backward(t)
		for entry, slack := range t.floats {
			if slack == 0 {
				critical[entry]++
			}
		}
		return t.finish, n.IsJudged() && n.keeps(t, 1, approx.Tolerance)
	}
	return trial{run: run, hasGoal: n.IsJudged(), bytes: int64(entryBytes*len(n.rows) + linkBytes*links), done: func(samples int) {
		for entry := range critical {
			critical[entry] /= float64(samples)
			timing(entry).Criticality = &critical[entry]
		}
	}}
}
