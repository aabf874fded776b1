package cuts

import (
	"math"
	"slices"
)

// lastDigits is the relative error of a sum of a few products.
const lastDigits = 2e-15

// atBound is how close to a bound a value counts as being on it.
const atBound = 1e-6

// item is a variable as it is measured from one of its bounds: sign times (variable − bound), which is never negative.
type item struct {
	variable     int32
	bound        switched
	sign         float64
	weight       float64 // its coefficient
	value, width float64 // at the point, and the most that it can be
	cut          float64 // its coefficient in the cut
}

// flip measures a whole item from its other bound.
func (t *item) flip(limit *float64) {
	*limit -= t.weight * t.width
	t.bound.offset += t.sign * t.width
	t.sign, t.weight, t.value = -t.sign, -t.weight, t.width-t.value
}

// knapsack says that some items, times their weights, are at most a limit. The weights of the continuous ones are negative.
type knapsack struct {
	wholes, others []item
	limit          float64
	slack, squares float64 // of the others: minus their sum at the point, and the squares of the weights of those that are not 0 there
	active         []int   // the wholes that are not 0 at the point
}

// separate offers the best cut of the equation, read as an inequality each way.
func (g *Separator) separate() (found bool) {
	for _, sign := range [2]float64{1, -1} {
		if !g.makeKnapsack(sign) {
			continue
		}
		k := &g.knapsack
		if limit, has := k.liftedCover(); has {
			found = g.offerItems(limit) || found
		}
		if limit, has := k.bestRounding(); has {
			found = g.offerItems(limit) || found
		}
		g.Work += int64(20*len(g.equation.Index) + 60*len(k.active))
	}
	return found
}

// makeKnapsack measures each variable of the equation from its nearest bound. It reports whether some whole one is fractional.
func (g *Separator) makeKnapsack(sign float64) (isFractional bool) {
	k := &g.knapsack
	*k = knapsack{wholes: k.wholes[:0], others: k.others[:0], active: k.active[:0]}
	g.sum.Clear()
	size := 0.0
	for _, v := range g.equation.Index {
		a := sign * g.equation.Value[v]
		size += math.Abs(a) * g.reach[v]
		switch {
		case math.Abs(a)*max(1, g.reach[v]) <= 1e-11:
			k.limit += math.Abs(a) * g.reach[v]
		case g.Lower[v] == g.Upper[v]:
			k.limit -= a * g.Lower[v]
		case g.whole[v]:
			g.sum.Add(v, a)
		case !g.addOther(v, a):
			return false
		}
	}
	k.limit += lastDigits * size
	for _, v := range g.sum.Index {
		lower, upper := math.Ceil(g.Lower[v]-atBound), math.Floor(g.Upper[v]+atBound)
		t := item{variable: v, bound: switched{by: -1, offset: lower}, sign: 1, width: upper - lower}
		if upper-g.point[v] < g.point[v]-lower {
			t.bound.offset, t.sign = upper, -1
		}
		t.weight, t.value = t.sign*g.sum.Value[v], t.sign*(g.point[v]-t.bound.offset)
		k.limit -= g.sum.Value[v] * t.bound.offset
		size += math.Abs(g.sum.Value[v] * t.bound.offset)
		if t.value > atBound {
			k.active = append(k.active, len(k.wholes))
			isFractional = isFractional || math.Abs(t.value-math.Round(t.value)) > leastViolation
		}
		k.wholes = append(k.wholes, t)
	}
	k.limit += lastDigits * size
	return isFractional && math.Abs(k.limit) < math.Inf(1)
}

// addOther measures a continuous variable from the bound that is nearest, which may be a switched one. At a
// tie it takes the side that lets the variable drop out.
func (g *Separator) addOther(v int32, a float64) bool {
	bounds := [2]switched{{by: -1, offset: g.Lower[v]}, {by: -1, offset: g.Upper[v]}}
	slacks := [2]float64{g.point[v] - g.Lower[v], g.Upper[v] - g.point[v]}
	for side := 0; side < 2 && v < g.columns(); side++ {
		s := g.nearest[side][v]
		dropsOut := (a > 0) == (side == below)
		if slack := g.slackTo(side, v, s); slack < slacks[side]-atBound || s.by >= 0 && slack <= slacks[side]+atBound && dropsOut {
			bounds[side], slacks[side] = s, slack
		}
	}
	side, sign := below, 1.0
	if slacks[above] < slacks[below]-atBound || slacks[above] <= slacks[below]+atBound && a < 0 {
		side, sign = above, -1
	}
	if math.IsInf(slacks[side], 0) {
		return false
	}
	k, bound := &g.knapsack, bounds[side]
	k.limit += lastDigits*math.Abs(a*bound.offset) - a*bound.offset
	if bound.by >= 0 {
		g.sum.Add(bound.by, a*bound.slope)
		k.limit += lastDigits * math.Abs(a*bound.slope) * g.reach[bound.by]
	}
	if t := (item{variable: v, bound: bound, sign: sign, weight: sign * a, value: max(0, slacks[side])}); t.weight < 0 {
		k.others = append(k.others, t)
		k.slack -= t.weight * t.value
		if t.value > atBound {
			k.squares += a * a
		}
	}
	return true
}

// offerItems turns a cut on the items back into one on the variables.
func (g *Separator) offerItems(limit float64) bool {
	g.sum.Clear()
	for _, items := range [2][]item{g.knapsack.wholes, g.knapsack.others} {
		for _, t := range items {
			if t.cut == 0 {
				continue
			}
			a := t.cut * t.sign
			g.sum.Add(t.variable, a)
			limit += a*t.bound.offset + lastDigits*math.Abs(a)*(math.Abs(t.bound.offset)+g.reach[t.variable])
			if t.bound.by >= 0 {
				g.sum.Add(t.bound.by, -a*t.bound.slope)
			}
		}
	}
	return g.offer(limit)
}

// rounded returns a weight's coefficient in the mixed-integer rounding of a limit with some fraction. It counts
// from the nearest whole number, which keeps all the digits of a tiny weight.
func rounded(weight, fraction float64) float64 {
	near := math.RoundToEven(weight)
	switch rest := weight - near; {
	case rest > fraction:
		return near + (rest-fraction)/(1-fraction)
	case rest >= 0:
		return near
	case rest > fraction-1:
		return near + rest/(1-fraction)
	}
	return near - 1
}

// efficacy returns how far from the point the rounding in some unit is.
func (k *knapsack) efficacy(unit float64) float64 {
	const away, largest = 0.005, 1e8
	limit := k.limit / unit
	fraction := limit - math.Floor(limit)
	if !(math.Abs(limit) < largest) || fraction < away || fraction > 1-away {
		return 0
	}
	scale := 1 / (unit * (1 - fraction))
	violation, squares := -math.Floor(limit)-k.slack*scale, k.squares*scale*scale
	for _, at := range k.active {
		t := &k.wholes[at]
		a := rounded(t.weight/unit, fraction)
		violation += a * t.value
		squares += a * a
	}
	if violation < leastViolation {
		return 0
	}
	return violation / math.Sqrt(max(squares, atBound))
}

// bestRounding tries the weights of the active items as units, then fractions of the best, and then measuring
// each from its other bound. It sets the items' coefficients, and returns the cut's limit.
func (k *knapsack) bestRounding() (limit float64, found bool) {
	const mostUnits, mostFlips, gain = 12, 30, 1 + 1e-6
	var units []float64
	best, unit, heaviest := 0.0, 0.0, 0.0
	try := func(candidate float64) {
		if efficacy := k.efficacy(candidate); efficacy > gain*best {
			best, unit = efficacy, candidate
		}
	}
	for _, at := range k.active {
		weight := math.Abs(k.wholes[at].weight)
		heaviest = max(heaviest, weight)
		if weight > atBound && len(units) < mostUnits && !slices.Contains(units, weight) {
			units = append(units, weight)
			try(weight)
		}
	}
	for at := 0; at < len(k.wholes) && len(k.wholes) <= mostUnits/2; at++ {
		try(math.Abs(k.wholes[at].weight))
	}
	try(1)
	try(heaviest + 1)
	if best == 0 {
		return 0, false
	}
	for _, candidate := range [...]float64{unit / 2, unit / 4, unit / 8, unit * 2} {
		try(candidate)
	}
	for _, at := range k.active[:min(len(k.active), mostFlips)] {
		t, before, kept, limit := &k.wholes[at], best, k.wholes[at], k.limit
		if t.width > 1/atBound {
			continue
		}
		t.flip(&k.limit)
		k.limit += lastDigits * math.Abs(t.weight) * t.width
		if try(unit); best == before {
			*t, k.limit = kept, limit
		}
	}
	limit = math.Floor(k.limit / unit)
	fraction := k.limit/unit - limit
	for at := range k.wholes {
		k.wholes[at].cut = rounded(k.wholes[at].weight/unit, fraction)
	}
	for at := range k.others {
		k.others[at].cut = k.others[at].weight / (unit * (1 - fraction))
	}
	return limit, true
}
