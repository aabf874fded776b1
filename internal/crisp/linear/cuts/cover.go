package cuts

import (
	"cmp"
	"math"
	"slices"
)

// liftedCover finds some binary items that do not all fit, and lifts the others by a function that is
// superadditive, so that their order does not matter. It sets the items' coefficients, and returns the cut's limit.
func (k *knapsack) liftedCover() (limit float64, found bool) {
	const visible = 1e-5 // of the limit, for an excess to count
	capacity, slack := k.limit, k.slack
	var candidates []item // with positive weights
	for at, t := range k.wholes {
		if t.width != 1 {
			slack -= min(0, t.weight) * t.value
			continue
		}
		if t.weight < 0 {
			t.flip(&capacity)
		}
		if t.variable = int32(at); t.value > atBound {
			candidates = append(candidates, t)
		}
	}
	slices.SortStableFunc(candidates, func(a, b item) int {
		return cmp.Or(cmp.Compare(min(b.value, 1-atBound), min(a.value, 1-atBound)), cmp.Compare(b.weight, a.weight))
	})
	excess, count := -capacity, 0
	for ; count < len(candidates) && excess <= visible*math.Abs(capacity); count++ {
		excess += candidates[count].weight
	}
	if !(capacity > 0) || excess <= visible*capacity {
		return 0, false
	}
	return k.lift(candidates[:count], excess, slack)
}

// lift takes a cover whose items' variables are their places among the wholes.
func (k *knapsack) lift(cover []item, excess, slack float64) (limit float64, found bool) {
	var sums []float64 // of the heaviest items, as far as they weigh more than the excess
	slices.SortStableFunc(cover, func(a, b item) int { return cmp.Compare(b.weight, a.weight) })
	total := 0.0
	for _, t := range cover {
		total += t.weight
		if t.weight > excess {
			sums = append(sums, total)
		}
	}
	if sums == nil {
		return 0, false
	}
	for at := range k.wholes {
		t := &k.wholes[at]
		t.cut = min(0, t.weight)
		if t.width == 1 {
			count, _ := slices.BinarySearch(sums, math.Abs(t.weight))
			count = min(count, len(sums)-1)
			t.cut = float64(count)*excess + max(0, math.Abs(t.weight)-sums[count]+excess)
		}
	}
	limit = -excess
	for _, t := range cover {
		k.wholes[t.variable].cut = min(t.weight, excess)
		limit += min(t.weight, excess)
	}
	violation := -slack
	for at := range k.wholes {
		t := &k.wholes[at]
		if t.width != 1 {
			continue
		}
		if t.weight < 0 { // It was lifted as its complement.
			limit -= t.cut
			t.cut = -t.cut
		}
		violation += t.cut * t.value
	}
	for at := range k.others {
		k.others[at].cut = k.others[at].weight
	}
	return limit + float64(len(k.wholes))*lastDigits*total, violation-limit > leastViolation*excess
}
