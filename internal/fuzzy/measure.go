package fuzzy

import "alphacut/internal/approx"

// Measure names a way to judge a fuzzy number against a goal.
type Measure string

// The two measures.
const (
	Possibility Measure = "possibility" // it can turn out well
	Necessity   Measure = "necessity"   // it cannot turn out badly
)

// Judge applies a measure to numbers of given shapes.
//
// A measure looks at one side of a number only: at a core end and the spread
// beside it. The number meets an at-most goal to degree h when its cut end,
// core + Slope(h)·spread, is at most the goal's Limit(h).
type Judge struct {
	Measure Measure
	Shapes  Shapes
}

// Side returns the core end and the spread that the measure looks at.
func (j Judge) Side(n Number) (core, spread float64) {
	if j.Measure == Possibility {
		return n.Lo, n.Left
	}
	return n.Hi, n.Right
}

// Shape returns the shape of the side that the measure looks at.
func (j Judge) Shape() Shape {
	if j.Measure == Possibility {
		return j.Shapes.Left
	}
	return j.Shapes.Right
}

// Slope returns the weight of the spread in the cut end at h. It rises with h,
// and is infinite at one end for an unbounded shape.
func (j Judge) Slope(h float64) float64 {
	if j.Measure == Possibility {
		return -j.Shapes.Left.reach(h, 1-h)
	}
	return j.Shapes.Right.reach(1-h, h)
}

// Of returns the measure of n against an at-most goal.
func (j Judge) Of(n Number, goal Ramp) float64 {
	core, spread := j.Side(n)
	return j.OfSide(core, spread, goal)
}

// OfSide is Of for a number of which only the relevant side is known.
func (j Judge) OfSide(core, spread float64, goal Ramp) float64 {
	if spread == 0 {
		return goal.Satisfaction(core)
	}
	if approx.AtMost(core+j.Slope(1)*spread, goal.Full) {
		return 1
	}
	if easiest := core + j.Slope(0)*spread; easiest >= goal.Zero || approx.Within(easiest, goal.Zero, approx.Noise) {
		return 0
	}
	if goal.curve == nil && j.Shape().Kind == Linear {
		room := goal.Zero - core - j.Slope(0)*spread
		return min(1, max(0, room/(goal.Zero-goal.Full+spread)))
	}
	return Greatest(1, func(h float64) bool { return j.Slope(h)*spread <= goal.Limit(h)-core })
}
