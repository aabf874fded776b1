package schedule

import (
	"math"
	"math/bits"

	"alphacut/internal/approx"
)

// loadTree holds the work that falls due at each of some dates. It knows the
// greatest lateness of running it all in that order, and a change takes O(log n).
type loadTree struct {
	dates []float64
	nodes []load // a heap-ordered binary tree; the second half holds the leaves
}

// load sums up a stretch of dates, as if its work began at time 0.
type load struct {
	work, lateness float64
}

func newLoadTree(dates, work []float64) loadTree {
	leaves := 1 << bits.Len(uint(len(dates)-1))
	t := loadTree{dates, make([]load, 2*leaves)}
	for k := range leaves {
		if t.nodes[leaves+k].lateness = math.Inf(-1); k < len(dates) {
			t.nodes[leaves+k] = load{work[k], work[k] - dates[k]}
		}
	}
	for k := leaves - 1; k > 0; k-- {
		t.combine(k)
	}
	return t
}

func (t *loadTree) combine(k int) {
	early, late := t.nodes[2*k], t.nodes[2*k+1]
	t.nodes[k] = load{early.work + late.work, max(early.lateness, early.work+late.lateness)}
}

// move shifts some work from one date to another.
func (t *loadTree) move(work float64, from, to int32) {
	t.add(from, -work)
	t.add(to, work)
}

func (t *loadTree) add(date int32, work float64) {
	k := len(t.nodes)/2 + int(date)
	work += t.nodes[k].work
	t.nodes[k] = load{work, work - t.dates[date]}
	for k /= 2; k > 0; k /= 2 {
		t.combine(k)
	}
}

func (t *loadTree) worst() float64 {
	return t.tidy(t.nodes[1].lateness)
}

// noise is the error of a lateness, which is a difference of far larger times.
func (t *loadTree) noise() float64 {
	return 10 * approx.Noise * t.nodes[1].work
}

// tidy rounds a lateness to a short decimal, if one lies within its noise.
func (t *loadTree) tidy(lateness float64) float64 {
	const places = 1e6
	if short := math.Round(lateness*places) / places; math.Abs(short-lateness) <= t.noise() && lateness != math.Trunc(lateness) {
		return short + 0
	}
	return lateness
}
