package solvers_test

// The definitions of fuzzy numbers, ramps and measures, written plainly and apart
// from the service's own, and random values of each.

import (
	"encoding/json"
	"math"
	"math/rand/v2"
)

type dice struct{ *rand.Rand }

func (d dice) between(low, high int) float64 { return float64(low + d.IntN(high-low+1)) }
func (d dice) chance(p float64) bool         { return d.Float64() < p }

func pick[T any](d dice, options ...T) T { return options[d.IntN(len(options))] }

func (d dice) existence() float64 { return pick(d, 1, 1, 1, 0.9, 0.7, 0.5, 0.2, 0) }

// unit is a factor for a whole problem. Thirds and tenths do not add up exactly.
func (d dice) unit() float64 { return pick(d, 1, 1, 0.1, 1.0/3, 1e-6, 1e6/7) }

type shape struct {
	Kind string  `json:"kind"`
	P    float64 `json:"p"`
}

func (d dice) shape(bounded bool) shape {
	kinds := []string{"linear", "linear", "power", "exponential", "rational"}
	if bounded {
		kinds = kinds[:3]
	}
	return shape{pick(d, kinds...), pick(d, 0.5, 1, 2, 3)}
}

func (s shape) reach(h float64) float64 {
	switch s.Kind {
	case "power":
		return math.Pow(1-h, 1/s.P)
	case "exponential":
		return math.Pow(-math.Log(h), 1/s.P)
	case "rational":
		return math.Pow(1/h-1, 1/s.P)
	}
	return 1 - h
}

type number struct {
	Core  [2]float64 `json:"core"`
	Left  float64    `json:"left"`
	Right float64    `json:"right"`
}

// number returns one that is not negative.
func (d dice) number(unit float64) number {
	lo := d.between(0, 9)
	if d.chance(0.2) {
		return number{Core: [2]float64{lo * unit, lo * unit}}
	}
	return number{[2]float64{lo * unit, (lo + pick(d, 0., 0, 1, 2)) * unit}, d.between(0, int(lo)) * unit, d.between(0, 6) * unit}
}

func (n number) plus(m number) number {
	return number{[2]float64{n.Core[0] + m.Core[0], n.Core[1] + m.Core[1]}, n.Left + m.Left, n.Right + m.Right}
}

func (n number) cutEnd(kind string, s shape, h float64) float64 {
	switch {
	case kind == "possibility" && n.Left > 0:
		return n.Core[0] - n.Left*s.reach(h)
	case kind == "possibility":
		return n.Core[0]
	case n.Right > 0:
		return n.Core[1] + n.Right*s.reach(1-h)
	}
	return n.Core[1]
}

// ramp is a broken line raised to a power. An at-least ramp has the sign −1, and
// the points of its mirror image.
type ramp struct {
	sign, power float64
	points      [][2]float64
}

// ramp returns one that satisfies fully at full, and ends up to width beyond it.
func (d dice) ramp(sign, full float64, width int, unit float64) ramp {
	w, x := d.between(0, width)*unit, sign*full*unit
	if sign < 0 {
		w = min(w, full*unit)
	}
	if w > 0 && d.chance(0.25) {
		return ramp{sign, 1, [][2]float64{{x, 1}, {x + w/4, 0.5}, {x + w/2, 0.5}, {x + w, 0}}}
	}
	return ramp{sign, pick(d, 1, 1, 1, 0.5, 2), [][2]float64{{x, 1}, {x + w, 0}}}
}

func (r ramp) MarshalJSON() ([]byte, error) {
	if len(r.points) == 2 {
		return json.Marshal(object{"full": r.sign * r.points[0][0], "zero": r.sign * r.points[1][0], "power": r.power})
	}
	points := make([][2]float64, len(r.points))
	for k, p := range r.points {
		if r.sign < 0 {
			k = len(points) - 1 - k
		}
		points[k] = [2]float64{r.sign * p[0], p[1]}
	}
	return json.Marshal(object{"points": points})
}

func atMost(a, b float64) bool {
	return a <= b || !math.IsInf(a, 0) && a <= b+1e-9*max(math.Abs(a), math.Abs(b))
}

func (r ramp) satisfaction(x float64) float64 {
	if x *= r.sign; atMost(x, r.points[0][0]) {
		return 1
	}
	if atMost(r.points[len(r.points)-1][0], x) {
		return 0
	}
	for k, b := range r.points[1:] {
		if a := r.points[k]; x <= b[0] {
			return math.Pow(b[1]+(a[1]-b[1])*(b[0]-x)/(b[0]-a[0]), r.power)
		}
	}
	return 0
}

func (r ramp) limit(h float64) float64 {
	h = math.Pow(h, 1/r.power)
	for k, b := range r.points[1:] {
		if a := r.points[k]; b[1] < h-1e-12 || b[1] == 0 {
			return r.sign * (b[0] - (b[0]-a[0])*min(1, (h-b[1])/(a[1]-b[1])))
		}
	}
	panic("a ramp ends at 0")
}

func greatest(holds func(h float64) bool) float64 {
	if holds(1) {
		return 1
	}
	low, high := 0.0, 1.0
	for range 40 {
		if middle := (low + high) / 2; holds(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

func measure(kind string, s shape, n number, goal ramp) float64 {
	if atMost(n.cutEnd(kind, s, 1), goal.limit(1)) {
		return 1
	}
	if atMost(goal.limit(0), n.cutEnd(kind, s, 0)) {
		return 0
	}
	return greatest(func(h float64) bool { return n.cutEnd(kind, s, h) <= goal.limit(h) })
}
