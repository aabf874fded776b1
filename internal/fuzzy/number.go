package fuzzy

// Number is an L-R fuzzy number: fully possible on its core [Lo, Hi], and less
// so beyond it, on the scale of the spreads Left (α) and Right (β).
type Number struct {
	Lo, Hi      float64
	Left, Right float64
}

// Crisp returns the number that is exactly x.
func Crisp(x float64) Number {
	return Number{Lo: x, Hi: x}
}

// Add returns the sum of two numbers of the same shapes.
func (n Number) Add(m Number) Number {
	return Number{n.Lo + m.Lo, n.Hi + m.Hi, n.Left + m.Left, n.Right + m.Right}
}

// Times returns a multiple of the number. A negative factor mirrors its shapes.
func (n Number) Times(factor float64) Number {
	if factor < 0 {
		n, factor = n.Negated(), -factor
	}
	return Number{n.Lo * factor, n.Hi * factor, n.Left * factor, n.Right * factor}
}

// IsCrisp reports whether the number has one possible value.
func (n Number) IsCrisp() bool {
	return n.Lo == n.Hi && n.Left == 0 && n.Right == 0
}

// Corners returns lo − α, lo, hi and hi + β.
func (n Number) Corners() [4]float64 {
	return [4]float64{n.Lo - n.Left, n.Lo, n.Hi, n.Hi + n.Right}
}

// Cut returns the values whose membership is at least h.
func (n Number) Cut(h float64, shapes Shapes) Interval {
	return n.Widen(shapes.Left.Reach(h), shapes.Right.Reach(h))
}

// Widen returns the core, widened by a number of spreads on each side.
func (n Number) Widen(left, right float64) Interval {
	return Interval{Shift(n.Lo, n.Left, -left), Shift(n.Hi, n.Right, right)}
}

// Shift returns core + slope·spread. A spread of 0 adds nothing, even to an
// infinite slope.
func Shift(core, spread, slope float64) float64 {
	if spread == 0 {
		return core
	}
	return core + slope*spread
}

// Negated returns −n. Its shapes are those of n, Mirrored.
func (n Number) Negated() Number {
	return Number{-n.Hi, -n.Lo, n.Right, n.Left}
}
