package fuzzy

import (
	"math"
	"slices"
	"sort"

	"alphacut/internal/approx"
)

// Sense says which side of a ramp is the good one.
type Sense int8

// The senses of a ramp. The value is the sign that turns it into an at-most ramp.
const (
	NoMore Sense = 1  // at most: small values satisfy
	NoLess Sense = -1 // at least: large values satisfy
)

// levelNoise is how far a level may lie above a ramp's plateau and still be on
// it. Limit jumps there, so a level computed as 0.5000000000000001 must not miss.
const levelNoise = 1e-13

// Ramp is a soft limit: satisfaction is 1 at Full and on its good side, and 0
// at Zero and beyond.
type Ramp struct {
	Full, Zero float64
	Sense      Sense
	curve      *curve // nil for a straight line
}

// curve is a line raised to a power or, if there are points, a broken line.
type curve struct {
	power  float64
	points []Point // of the at-most mirror image, from Full to Zero
}

// Point is a corner of a broken-line ramp.
type Point struct {
	X, Satisfaction float64
}

// Line returns the ramp that runs straight from full to zero, raised to a power.
func Line(sense Sense, full, zero, power float64) Ramp {
	r := Ramp{Full: full, Zero: zero, Sense: sense}
	if power != 1 && full != zero {
		r.curve = &curve{power: power}
	}
	return r
}

// Hard returns the ramp that is met up to x, and not at all beyond.
func Hard(sense Sense, x float64) Ramp {
	return Line(sense, x, x, 1)
}

// Broken returns the ramp through points. They are sorted by X, and their
// satisfaction runs monotonically between 1 and 0 as the sense requires.
func Broken(sense Sense, points []Point) Ramp {
	sign, mirrored := float64(sense), make([]Point, len(points))
	for k, p := range points {
		if sense == NoLess {
			k = len(points) - 1 - k
		}
		mirrored[k] = Point{sign * p.X, p.Satisfaction}
	}
	for mirrored[1].Satisfaction == 1 {
		mirrored = mirrored[1:]
	}
	for mirrored[len(mirrored)-2].Satisfaction == 0 {
		mirrored = mirrored[:len(mirrored)-1]
	}
	return Ramp{sign * mirrored[0].X, sign * mirrored[len(mirrored)-1].X, sense, &curve{1, mirrored}}
}

// IsHard reports whether satisfaction is only ever 0 or 1.
func (r Ramp) IsHard() bool {
	return r.Full == r.Zero
}

// IsBroken reports whether the ramp was given by points.
func (r Ramp) IsBroken() bool {
	return r.curve != nil && r.curve.points != nil
}

// Points returns the corners of a broken line, by rising X.
func (r Ramp) Points() []Point {
	points := slices.Clone(r.curve.points)
	for k := range points {
		points[k].X *= float64(r.Sense)
	}
	if r.Sense == NoLess {
		slices.Reverse(points)
	}
	return points
}

// Power returns the power that the line is raised to.
func (r Ramp) Power() float64 {
	if r.curve == nil {
		return 1
	}
	return r.curve.power
}

// Satisfaction returns μ(x).
func (r Ramp) Satisfaction(x float64) float64 {
	sign := float64(r.Sense)
	x, full, zero := sign*x, sign*r.Full, sign*r.Zero
	switch {
	case approx.AtMost(x, full):
		return 1
	case x >= zero || approx.Within(x, zero, approx.Noise):
		return 0
	case r.curve == nil:
		return (zero - x) / (zero - full)
	case r.curve.points == nil:
		return math.Pow((zero-x)/(zero-full), r.curve.power)
	}
	points := r.curve.points
	k := sort.Search(len(points), func(k int) bool { return points[k].X >= x })
	a, b := points[k-1], points[k]
	return b.Satisfaction + (a.Satisfaction-b.Satisfaction)*(b.X-x)/(b.X-a.X)
}

// Limit returns the worst x with μ(x) ≥ h. At 0 it is Zero.
func (r Ramp) Limit(h float64) float64 {
	switch {
	case h >= 1 || r.IsHard():
		return r.Full
	case r.curve == nil:
		return r.Zero + h*(r.Full-r.Zero)
	case r.curve.points == nil:
		return r.Zero + root(h, r.curve.power)*(r.Full-r.Zero)
	}
	points := r.curve.points
	k := sort.Search(len(points)-1, func(k int) bool { return points[k].Satisfaction < h-levelNoise })
	a, b := points[k-1], points[k]
	share := max(0, a.Satisfaction-h) / (a.Satisfaction - b.Satisfaction)
	return float64(r.Sense) * (a.X + share*(b.X-a.X))
}

// WholeLimit returns the worst whole x with μ(x) ≥ h. At 0 that may be Zero itself.
func (r Ramp) WholeLimit(h float64) float64 {
	const levelRounding = 1e-12
	sign := float64(r.Sense)
	x := sign * r.Limit(h)
	near := math.RoundToEven(x)
	// Limit inherits the rounding of both ends, however small x itself is.
	noise := 10 * approx.Noise * max(math.Abs(r.Full), math.Abs(r.Zero))
	switch {
	case r.IsHard() && approx.Equal(near, x):
	case !(math.Abs(near-x) <= noise):
		near = math.Floor(x)
	case h > 0 && r.Satisfaction(sign*near) < h*(1-levelRounding):
		// Limit cannot tell on which side of the whole number it lies, but the satisfaction can.
		near--
	}
	return sign*near + 0
}

// Mirrored returns the ramp that −x satisfies as x does this one.
func (r Ramp) Mirrored() Ramp {
	return Ramp{-r.Full, -r.Zero, -r.Sense, r.curve}
}
