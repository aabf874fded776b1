package approx

import (
	"iter"
	"math"
)

// lastExactPower is the last power of ten that a float64 holds exactly.
const lastExactPower = 1e22

// IsWholeAt reports whether x, as it was typed, is a whole number of units of 1/scale. It forgives
// the last binary digits, which a caller's own arithmetic may have changed, but never a visible
// share of a unit.
func IsWholeAt(x, scale float64) bool {
	const lastDigits, visibleShare = 1e-15, 1e-2
	units := math.Round(x * scale)
	return units/scale == x || math.Abs(x*scale-units) <= min(lastDigits*math.Abs(units), visibleShare)
}

// DecimalScale returns the least power of ten that makes every figure whole, such as 100 for
// amounts in cents. It returns 0 if a figure would then be above a limit. Whole numbers add up
// exactly in a float64, so a caller picks the limit that keeps its own sums below 2⁵³.
func DecimalScale(figures iter.Seq[float64], limit float64) float64 {
	scale := 1.0
	largest := 0.0
	for x := range figures {
		largest = max(largest, math.Abs(x))
		for scale <= lastExactPower && !IsWholeAt(x, scale) {
			scale *= 10
		}
		if scale > lastExactPower || largest*scale > limit {
			return 0
		}
	}
	return scale
}

// Divisor returns the greatest common divisor of some figures, in units of 1/scale. The scale is
// their DecimalScale. The divisor of nothing but zeros is 0.
func Divisor(figures iter.Seq[float64], scale float64) float64 {
	divisor := int64(0)
	for x := range figures {
		for units := int64(math.Round(math.Abs(x) * scale)); units != 0; {
			divisor, units = units, divisor%units
		}
		if divisor == 1 {
			break
		}
	}
	return float64(divisor)
}

// CommonUnit returns the greatest decimal of which every figure is a multiple, or 0 if that has
// too many digits for the limit of DecimalScale.
func CommonUnit(figures iter.Seq[float64], limit float64) float64 {
	scale := DecimalScale(figures, limit)
	if scale == 0 {
		return 0
	}
	return Divisor(figures, scale) / scale
}
