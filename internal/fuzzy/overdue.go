package fuzzy

import (
	"math"

	"alphacut/internal/approx"
)

// The functions here take bounded shapes.

// Area returns the area under one side's membership, for a spread of 1.
func (s Shape) Area() float64 {
	p := s.Exponent()
	return p / (p + 1)
}

// Tail returns the part of Area that lies more than r spreads from the core.
func (s Shape) Tail(r float64) float64 {
	r = min(1, max(0, r))
	if s.Kind == Linear {
		return (1 - r) * (1 - r) / 2
	}
	return max(0, 1-r-(1-math.Pow(r, s.P+1))/(s.P+1))
}

// Area returns the area under the number's membership.
func (n Number) Area(shapes Shapes) float64 {
	return n.Left*shapes.Left.Area() + (n.Hi - n.Lo) + n.Right*shapes.Right.Area()
}

// ShareAbove returns the share of the number's area that lies above x. For a
// crisp number it is 1 if the number is above x, else 0.
func (n Number) ShareAbove(x float64, shapes Shapes) float64 {
	area := n.Area(shapes)
	switch {
	case area == 0 && approx.AtMost(n.Lo, x):
		return 0
	case area == 0 || x <= n.Lo-n.Left:
		return 1
	case x < n.Lo:
		return 1 - n.Left*shapes.Left.Tail((n.Lo-x)/n.Left)/area
	case x <= n.Hi:
		return min(1, (n.Hi-x+n.Right*shapes.Right.Area())/area)
	case x < n.Hi+n.Right:
		return n.Right * shapes.Right.Tail((x-n.Hi)/n.Right) / area
	default:
		return 0
	}
}

// Mean returns the mean of the cuts' midpoints over all levels.
func (n Number) Mean(shapes Shapes) float64 {
	return (n.Lo + n.Hi + n.Right*shapes.Right.Area() - n.Left*shapes.Left.Area()) / 2
}
