package fuzzy

import "math"

// Kind names a family of shapes.
type Kind uint8

// The kinds of shape, with the membership at r spreads from the core.
const (
	Linear      Kind = iota // max(0, 1 − r)
	Power                   // max(0, 1 − rᵖ)
	Exponential             // exp(−rᵖ)
	Rational                // 1 / (1 + rᵖ)
)

// Shape says how membership falls on one side of a core. The zero value is linear.
type Shape struct {
	Kind Kind
	P    float64 // the exponent; unused by Linear
}

// Shapes holds the shape of each side.
type Shapes struct {
	Left, Right Shape
}

// Bounded reports whether membership reaches 0.
func (s Shape) Bounded() bool {
	return s.Kind == Linear || s.Kind == Power
}

// Exponent returns p, which is 1 for the linear shape.
func (s Shape) Exponent() float64 {
	if s.Kind == Linear {
		return 1
	}
	return s.P
}

// Reach returns L⁻¹(h): how many spreads from the core the cut at h ends. It is
// infinite at 0 for an unbounded shape.
func (s Shape) Reach(h float64) float64 {
	return s.reach(h, 1-h)
}

// reach takes both h and rest = 1 − h, since either may be too small to be
// recovered from the other.
func (s Shape) reach(h, rest float64) float64 {
	switch {
	case s.Kind == Linear:
		return rest
	case s.Kind == Power:
		return root(rest, s.P)
	case s.Kind == Rational:
		return root(rest/h, s.P)
	case h < rest:
		return root(-math.Log(h), s.P)
	default:
		return root(-math.Log1p(-rest), s.P)
	}
}

// Inflection returns the level at which Reach turns from convex to concave, and
// whether there is one.
func (s Shape) Inflection() (float64, bool) {
	switch {
	case s.Bounded() || s.P <= 1:
		return 0, false
	case s.Kind == Exponential:
		return math.Exp(1/s.P - 1), true
	default:
		return (s.P + 1) / (2 * s.P), true
	}
}

// root returns the p-th root of x ≥ 0.
func root(x, p float64) float64 {
	switch p {
	case 1:
		return x
	case 2:
		return math.Sqrt(x)
	default:
		return math.Pow(x, 1/p)
	}
}

// Bounded reports whether both sides are.
func (s Shapes) Bounded() bool {
	return s.Left.Bounded() && s.Right.Bounded()
}

// Mirrored returns the shapes with their sides swapped.
func (s Shapes) Mirrored() Shapes {
	return Shapes{s.Right, s.Left}
}
