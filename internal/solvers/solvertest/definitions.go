package solvertest

// The definitions of fuzzy numbers, ramps and measures, written plainly and apart
// from the service's own, and random values of each.

import (
	"encoding/json"
	"math"
	"math/rand/v2"
)

type Dice struct{ *rand.Rand }

func (d Dice) Between(low, high int) float64 { return float64(low + d.IntN(high-low+1)) }
func (d Dice) Chance(p float64) bool         { return d.Float64() < p }

func Pick[T any](d Dice, options ...T) T { return options[d.IntN(len(options))] }

func (d Dice) Existence() float64 { return Pick(d, 1, 1, 1, 0.9, 0.7, 0.5, 0.2, 0) }

// Unit is a factor for a whole problem. Thirds and tenths do not add up exactly.
func (d Dice) Unit() float64 { return Pick(d, 1, 1, 0.1, 1.0/3, 1e-6, 1e6/7) }

type Shape struct {
	Kind string  `json:"kind"`
	P    float64 `json:"p"`
}

func (d Dice) Shape(bounded bool) Shape {
	kinds := []string{"linear", "linear", "power", "exponential", "rational"}
	if bounded {
		kinds = kinds[:3]
	}
	return Shape{Pick(d, kinds...), Pick(d, 0.5, 1, 2, 3)}
}

func (s Shape) Reach(h float64) float64 {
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

type Number struct {
	Core  [2]float64 `json:"core"`
	Left  float64    `json:"left"`
	Right float64    `json:"right"`
}

// Number returns one that is not negative.
func (d Dice) Number(unit float64) Number {
	lo := d.Between(0, 9)
	if d.Chance(0.2) {
		return Number{Core: [2]float64{lo * unit, lo * unit}}
	}
	return Number{[2]float64{lo * unit, (lo + Pick(d, 0., 0, 1, 2)) * unit}, d.Between(0, int(lo)) * unit, d.Between(0, 6) * unit}
}

func (n Number) Plus(m Number) Number {
	return Number{[2]float64{n.Core[0] + m.Core[0], n.Core[1] + m.Core[1]}, n.Left + m.Left, n.Right + m.Right}
}

func (n Number) CutEnd(kind string, s Shape, h float64) float64 {
	switch {
	case kind == "possibility" && n.Left > 0:
		return n.Core[0] - n.Left*s.Reach(h)
	case kind == "possibility":
		return n.Core[0]
	case n.Right > 0:
		return n.Core[1] + n.Right*s.Reach(1-h)
	}
	return n.Core[1]
}

// Ramp is a broken line raised to a power. An at-least ramp has the sign −1, and
// the points of its mirror image.
type Ramp struct {
	Sign, Power float64
	Points      [][2]float64
}

// Ramp returns one that satisfies fully at full, and ends up to width beyond it.
func (d Dice) Ramp(sign, full float64, width int, unit float64) Ramp {
	w, x := d.Between(0, width)*unit, sign*full*unit
	if sign < 0 {
		w = min(w, full*unit)
	}
	if w > 0 && d.Chance(0.25) {
		return Ramp{sign, 1, [][2]float64{{x, 1}, {x + w/4, 0.5}, {x + w/2, 0.5}, {x + w, 0}}}
	}
	return Ramp{sign, Pick(d, 1, 1, 1, 0.5, 2), [][2]float64{{x, 1}, {x + w, 0}}}
}

func (r Ramp) MarshalJSON() ([]byte, error) {
	if len(r.Points) == 2 {
		return json.Marshal(Object{"full": r.Sign * r.Points[0][0], "zero": r.Sign * r.Points[1][0], "power": r.Power})
	}
	points := make([][2]float64, len(r.Points))
	for k, p := range r.Points {
		if r.Sign < 0 {
			k = len(points) - 1 - k
		}
		points[k] = [2]float64{r.Sign * p[0], p[1]}
	}
	return json.Marshal(Object{"points": points})
}

func AtMost(a, b float64) bool {
	return a <= b || !math.IsInf(a, 0) && a <= b+1e-9*max(math.Abs(a), math.Abs(b))
}

func (r Ramp) Satisfaction(x float64) float64 {
	if x *= r.Sign; AtMost(x, r.Points[0][0]) {
		return 1
	}
	if AtMost(r.Points[len(r.Points)-1][0], x) {
		return 0
	}
	for k, b := range r.Points[1:] {
		if a := r.Points[k]; x <= b[0] {
			return math.Pow(b[1]+(a[1]-b[1])*(b[0]-x)/(b[0]-a[0]), r.Power)
		}
	}
	return 0
}

func (r Ramp) Limit(h float64) float64 {
	h = math.Pow(h, 1/r.Power)
	for k, b := range r.Points[1:] {
		if a := r.Points[k]; b[1] < h-1e-12 || b[1] == 0 {
			return r.Sign * (b[0] - (b[0]-a[0])*min(1, (h-b[1])/(a[1]-b[1])))
		}
	}
	panic("a ramp ends at 0")
}

func Greatest(holds func(h float64) bool) float64 {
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

func Measure(kind string, s Shape, n Number, goal Ramp) float64 {
	if AtMost(n.CutEnd(kind, s, 1), goal.Limit(1)) {
		return 1
	}
	if AtMost(goal.Limit(0), n.CutEnd(kind, s, 0)) {
		return 0
	}
	return Greatest(func(h float64) bool { return n.CutEnd(kind, s, h) <= goal.Limit(h) })
}

// Mirror returns −n. A measure against an at-least ramp is that of the mirror images.
func (n Number) Mirror() Number {
	return Number{[2]float64{-n.Core[1], -n.Core[0]}, n.Right, n.Left}
}

func (r Ramp) Mirror() Ramp { return Ramp{-r.Sign, r.Power, r.Points} }

// Mean is for the linear shape.
func (n Number) Mean() float64 { return (n.Core[0]+n.Core[1])/2 + (n.Right-n.Left)/4 }

// Quantile is that of the standard normal distribution.
func Quantile(p float64) float64 { return math.Sqrt2 * math.Erfinv(2*p-1) }

var Linear = Shape{Kind: "linear", P: 2}
