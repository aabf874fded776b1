package schedule

import (
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
)

// dueLine describes Q(C): the time that has the share λ of a completion C's area
// beyond it. A job is on time if Q is at most its due date.
//
// Q is not linear in C, but it nearly is. Its gradient depends only on where it
// cuts the membership curve: in the core, or on one side at some height. For the
// right side at height t, with tail the share of area beyond the cut,
//
//	∇Q·Δ = Δhi + Δβ·mean(t) − Δarea·tail/t,
//
// where mean(t) is the mean of R⁻¹ from 0 to t. The left side is its mirror image.
type dueLine struct {
	shapes fuzzy.Shapes
	sides  [2]flank // left, right
}

// flank is one side of the membership curve.
type flank struct {
	shape fuzzy.Shape
	sign  float64 // −1 on the left
	tail  float64
}

// gradient is a linear function of a fuzzy number.
type gradient fuzzy.Number

func (g gradient) of(n fuzzy.Number) float64 {
	return g.Lo*n.Lo + g.Hi*n.Hi + g.Left*n.Left + g.Right*n.Right
}

func newDueLine(q *model.TardyJobs) dueLine {
	lambda := q.Lambda * (1 - approx.Tolerance) // a share this close to λ is tardy
	return dueLine{q.Shapes, [2]flank{{q.Shapes.Left, -1, 1 - lambda}, {q.Shapes.Right, 1, lambda}}}
}

// weight returns the flank's spread in n, relative to n's area.
func (l dueLine) weight(f flank, n fuzzy.Number) float64 {
	if f.sign < 0 {
		return n.Left / n.Area(l.shapes)
	}
	return n.Right / n.Area(l.shapes)
}

// height returns where Q cuts the flank of a number with that weight, or 1 if it
// does not.
func (f flank) height(weight float64) float64 {
	const least = 1e-8 // for a λ too small to tell from 0
	return max(least, fuzzy.Greatest(1, func(t float64) bool { return weight*f.shape.Tail(f.shape.Reach(t)) <= f.tail }))
}

// mean returns the mean of the flank's reach over the levels from 0 to t.
func (f flank) mean(t float64) float64 {
	return -f.shape.Area() * math.Expm1(math.Log1p(-t)/f.shape.Area()) / t
}

// gradient returns ∇Q for a mean reach and the inverse of a height.
func (l dueLine) gradient(f flank, mean, inverse float64) gradient {
	perArea := -f.sign * f.tail * inverse
	g := gradient{Lo: -perArea, Hi: perArea, Left: perArea * l.shapes.Left.Area(), Right: perArea * l.shapes.Right.Area()}
	if f.sign < 0 {
		g.Lo, g.Left = g.Lo+1, g.Left-mean
	} else {
		g.Hi, g.Right = g.Hi+1, g.Right+mean
	}
	return g
}

func (l dueLine) gradientAt(n fuzzy.Number) gradient {
	f, t := l.sides[1], 1.0
	for _, side := range l.sides {
		if n.IsCrisp() {
			break
		}
		if height := side.height(l.weight(side, n)); height < t {
			f, t = side, height
		}
	}
	return l.gradient(f, f.mean(t), 1/t)
}

// envelopeSize is the most gradients that an envelope has.
const envelopeSize = 6

// envelope returns gradients whose convex hull holds ∇Q at every sum of the given
// numbers. On a flank, the mean is concave in the inverse height, so its curve
// lies in the triangle of its two ends and their tangents.
func (l dueLine) envelope(numbers []fuzzy.Number) []gradient {
	var corners []gradient
	for _, f := range l.sides {
		least, most := math.Inf(1), 0.0
		for _, n := range numbers {
			if !n.IsCrisp() {
				least, most = min(least, l.weight(f, n)), max(most, l.weight(f, n))
			}
		}
		low, high := f.height(most), f.height(least)
		if low == 1 {
			continue
		}
		slope := func(t float64) float64 { return t * (f.mean(t) - f.shape.Reach(t)) }
		corners = append(corners, l.gradient(f, f.mean(low), 1/low), l.gradient(f, f.mean(high), 1/high))
		if turn := slope(high) - slope(low); turn > 0 {
			apex := (f.mean(low) - slope(low)/low - f.mean(high) + slope(high)/high) / turn
			apex = min(max(apex, 1/high), 1/low)
			corners = append(corners, l.gradient(f, f.mean(high)+slope(high)*(apex-1/high), apex))
		}
	}
	if corners == nil {
		return []gradient{l.gradient(l.sides[1], l.sides[1].mean(1), 1)}
	}
	return corners
}
