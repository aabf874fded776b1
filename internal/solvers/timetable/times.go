package timetable

import (
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/schedule"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/parts"
	"alphacut/internal/solvers/level"
)

// instance is a project or a shop. A mode is a row of the request: a task, or an operation.
type instance struct {
	*parts.Work
	*schedule.Structure
	rows     []int32   // by mode
	releases []float64 // by mode
	lags     []float64 // by link
	isShop   bool
}

// figures returns the times with one value of each duration.
func (in *instance) figures(value func(fuzzy.Number) float64) schedule.Figures[float64] {
	durations := make([]float64, len(in.rows))
	for mode, row := range in.rows {
		durations[mode] = max(0, value(in.Durations[row]))
	}
	return schedule.Figures[float64]{Durations: durations, Releases: in.releases, Lags: in.lags}
}

func (in *instance) means() schedule.Figures[float64] {
	return in.figures(func(n fuzzy.Number) float64 { return n.Mean(in.Shapes) })
}

func (in *instance) corner(k int) schedule.Figures[float64] {
	return in.figures(func(n fuzzy.Number) float64 { return n.Corners()[k] })
}

// at returns the times with each duration at its cut end.
func (in *instance) at(h float64) schedule.Figures[float64] {
	judge := fuzzy.Judge{Measure: in.Measure, Shapes: in.Shapes}
	slope := judge.Slope(h)
	return in.figures(func(n fuzzy.Number) float64 {
		core, spread := judge.Side(n)
		return fuzzy.Shift(core, spread, slope)
	})
}

// limits returns each mode's due date at a level, and the goal's limit. One that there is not is infinite.
func (in *instance) limits(h float64) (dues []float64, goal float64) {
	dues, goal = make([]float64, len(in.rows)), math.Inf(1)
	for mode, row := range in.rows {
		dues[mode] = in.Dues[row].Limit(h)
	}
	if in.Goal != nil {
		goal = in.Goal.Limit(h)
	}
	return dues, goal
}

// latest returns by when each mode must end at a level, with an allowance for rounding.
func (in *instance) latest(h float64) []float64 {
	rounding := 10 * approx.Noise
	if h == 1 {
		rounding = approx.Tolerance
	}
	limits, goal := in.limits(h)
	for mode, due := range limits {
		limit := min(due, goal)
		limits[mode] = limit + rounding*math.Abs(limit)
	}
	return limits
}

func (in *instance) ends(o *schedule.Order, f schedule.Figures[float64]) []float64 {
	ends := schedule.Starts(in.Structure, o, f)
	for step, mode := range o.Modes {
		ends[step] += f.Durations[mode]
	}
	return ends
}

func (in *instance) finish(o *schedule.Order, f schedule.Figures[float64]) float64 {
	return slices.Max(in.ends(o, f))
}

// excess returns the most by which a step ends after its mode's limit.
func (in *instance) excess(o *schedule.Order, f schedule.Figures[float64], limits []float64) float64 {
	excess := math.Inf(-1)
	for step, end := range in.ends(o, f) {
		excess = max(excess, end-limits[o.Modes[step]])
	}
	return excess
}

// satisfaction returns the greatest level at which an order keeps every limit. The excess rises with the
// level, mostly along a few straight pieces, so false position finds it in a few passes.
func (in *instance) satisfaction(o *schedule.Order) float64 {
	const narrow, digits = 1e-13, 8
	excess := func(h float64) float64 { return in.excess(o, in.at(h), in.latest(h)) }
	over := excess(1)
	if over <= 0 {
		return 1
	}
	low, high, under := 0.0, 1.0, excess(0)
	for halve := false; under <= 0 && high-low > 4*narrow; {
		width := high - low
		h := low + width/2
		if !halve {
			h = min(max(low+width*under/(under-over), low+narrow), high-narrow)
		}
		if e := excess(h); e <= 0 {
			low, under = h, e
		} else {
			high, over = h, e
		}
		halve = !halve && high-low > width/2
	}
	if low < level.Resolution/10 {
		return 0
	}
	if short := approx.Shorten(low, digits); math.Abs(short-low) < level.Resolution/10 {
		return short
	}
	return low
}

// timings returns the finish, and each step's times.
func (in *instance) timings(o *schedule.Order) (finish [4]float64, timings []parts.Timing) {
	const floatDigits = 12 // A float is a difference, and keeps fewer digits than the times.
	timings = make([]parts.Timing, in.Steps())
	for k := range finish {
		f := in.corner(k)
		for step, start := range schedule.Starts(in.Structure, o, f) {
			timings[step].Start[k] = approx.Tidy(start)
			timings[step].End[k] = approx.Tidy(start + f.Durations[o.Modes[step]])
			finish[k] = max(finish[k], timings[step].End[k])
		}
	}
	for step, slack := range schedule.Floats(in.Structure, o, in.means()) {
		timings[step].Float = approx.Shorten(slack, floatDigits)
	}
	return finish, timings
}
