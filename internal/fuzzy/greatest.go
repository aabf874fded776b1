package fuzzy

import "alphacut/internal/approx"

// Greatest returns the greatest level in [0, top] at which a condition holds
// that only gets harder as the level rises, or 0 if there is none.
func Greatest(top float64, holds func(h float64) bool) float64 {
	const halvings = 53 // the bits of a float64
	const shortDigits = 8
	if holds(top) {
		return top
	}
	low, high := 0.0, top
	for range halvings {
		if middle := (low + high) / 2; holds(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	// The conditions allow for noise, which would leave 0.5 as 0.500000000001.
	if short := approx.Shorten(low, shortDigits); approx.Within(short, low, approx.Tolerance/100) && holds(short) {
		return short
	}
	return low
}
