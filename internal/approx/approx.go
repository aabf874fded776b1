// Package approx holds the one rule for rounding: when two numbers count as equal, and how a
// number is made fit to be read. Kernels and models both follow it.
package approx

import "math"

const (
	// Tolerance is the contract's rule for rounding: two quantities this
	// close, relative to the larger, are equal.
	Tolerance = 1e-9

	// Noise is the relative error that a few dozen floating-point operations
	// leave. It serves where Tolerance would move a measure visibly.
	Noise = 1e-14

	// tidyDigits is the most significant digits that Tidy takes for "short".
	tidyDigits = 11
)

// Equal reports whether a and b differ by rounding alone.
func Equal(a, b float64) bool {
	return Within(a, b, Tolerance)
}

// AtMost reports whether a ≤ b but for rounding.
func AtMost(a, b float64) bool {
	return a <= b || Equal(a, b)
}

// Within reports whether a and b differ by at most a share of the larger. An
// infinity is close only to itself.
func Within(a, b, share float64) bool {
	gap := math.Abs(a - b)
	return a == b || gap <= share*max(math.Abs(a), math.Abs(b)) && !math.IsInf(gap, 0)
}

// Tidy prepares x for a reader. It turns 0.30000000000000004 into 0.3 and -0
// into 0, and leaves alone a number that has no short decimal within Noise.
func Tidy(x float64) float64 {
	if x == math.Trunc(x) {
		return x + 0
	}
	if short := Shorten(x, tidyDigits); Within(short, x, Noise) {
		return short
	}
	return x
}

// Shorten rounds x to a number of significant decimal digits. It returns x
// itself where the power of ten that this takes is not exact.
func Shorten(x float64, digits int) float64 {
	const exactPowers = 22 // 1e22 is the last power of ten that a float64 holds
	if x == 0 || math.IsInf(x, 0) {
		return x
	}
	places := digits - 1 - int(math.Floor(math.Log10(math.Abs(x))))
	if places < 0 || places > exactPowers {
		return x
	}
	scale := math.Pow10(places)
	return math.Round(x*scale) / scale
}
