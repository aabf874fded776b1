package timetable

import (
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/schedule"
)

// crisp is one problem of a search: make the greatest excess of an end over its limit least.
type crisp struct {
	schedule.Figures[float64]
	limits    []float64 // by mode; infinite where an end does not count
	deadlines []float64 // by mode, on ends that must be kept; may be nil
	// decides says that it only matters whether the excess can be 0 or less.
	decides bool
}

// clock turns times into the kernels' whole ticks. Times are rounded down, so the kernels' bounds hold for the
// true problem. Decimals, which most times are, lose nothing.
type clock struct {
	grain float64 // the time of one unit
	unit  int64   // its ticks
	reach float64 // a limit beyond this is as good as one at it
}

// units returns the whole units within a time.
func (c clock) units(time float64) int64 {
	const lastDigits = 1e-15
	x := min(max(time, -c.reach), c.reach) / c.grain
	return int64(math.Floor(x + lastDigits*math.Abs(x)))
}

func (c clock) ticks(times []float64) []int64 {
	ticks := make([]int64, len(times))
	for k, time := range times {
		ticks[k] = c.units(time) * c.unit
	}
	return ticks
}

// time returns the least time that some ticks stand for.
func (c clock) time(p *schedule.Problem, ticks int64) float64 {
	return float64(p.Whole(ticks)) * c.grain
}

// newClock takes the times' common unit if they have one, and else the finest power of ten that the ticks have room for.
func (in *instance) newClock(problem crisp) clock {
	const farOff, finestBits, tickBits = 1000, 46, 57
	horizon := slices.Max(problem.Releases) + floats.Sum(problem.Durations) + floats.Sum(problem.Lags)
	if horizon == 0 {
		horizon = 1
	}
	c := clock{reach: horizon}
	times := slices.Concat(problem.Durations, problem.Releases, problem.Lags)
	for _, limit := range problem.limits {
		if !math.IsInf(limit, 0) && !problem.decides {
			c.reach = max(c.reach, min(math.Abs(limit), farOff*horizon))
			times = append(times, limit)
		}
	}
	c.reach *= 2
	units := math.Exp2(float64(min(finestBits, tickBits-bits.Len(uint(in.Steps())))))
	c.grain = math.Pow(10, math.Ceil(math.Log10(c.reach/units)))
	if common := approx.CommonUnit(slices.Values(times), units); common > c.grain {
		c.grain = common
	}
	c.unit = 1
	for step := range in.Steps() {
		for mode := in.FirstMode[step]; mode < in.FirstMode[step+1]; mode++ {
			if len(in.Needs[mode]) > 0 && c.units(problem.Durations[mode]) == 0 {
				c.unit++
				break
			}
		}
	}
	return c
}

// inTicks returns a problem as the kernels take it.
func (in *instance) inTicks(problem crisp) (*schedule.Problem, clock) {
	c := in.newClock(problem)
	p := &schedule.Problem{
		Structure: in.Structure, Unit: c.unit,
		Durations: c.ticks(problem.Durations), Releases: c.ticks(problem.Releases), Lags: c.ticks(problem.Lags),
		Tails: c.ticks(problem.limits),
	}
	for mode, limit := range problem.limits {
		p.Tails[mode] = -p.Tails[mode]
		if math.IsInf(limit, 1) {
			p.Tails[mode] = -schedule.Far
		}
		if len(in.Needs[mode]) > 0 {
			p.Durations[mode] = max(p.Durations[mode], 1)
		}
	}
	for _, deadline := range problem.deadlines {
		if deadline < c.reach {
			p.Deadlines = append(p.Deadlines, (c.units(deadline)+1)*c.unit-1)
		} else {
			p.Deadlines = append(p.Deadlines, schedule.Far)
		}
	}
	return p, c
}
