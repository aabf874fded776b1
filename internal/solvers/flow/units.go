package flow

import (
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/model/parts"
)

// units is how many of the kernels' units make one of the request's.
//
// The rounding of a large total can be as large as a small node's whole amount. Whole numbers have
// no rounding, so large amounts with a few decimals, such as payments in cents, are counted in
// their last decimal.
type units float64

// asGiven leaves the amounts as they are.
const asGiven units = 1

// unitsOf returns the units for a network and its supplies.
func unitsOf(n *parts.Network, supplies []parts.Terminal) units {
	const (
		large     = 1e6     // below this, the rounding of a total is far below any decimal that people type
		exactSums = 1 << 52 // whole numbers add up exactly below this
	)
	required, largest := 0.0, 0.0
	for _, s := range supplies {
		required += max(s.Amount, 0)
	}
	for _, pipe := range n.Arcs {
		required += pipe.Lower
		if pipe.Capacity != math.Trunc(pipe.Capacity) {
			largest = max(largest, pipe.Capacity)
		}
	}
	if max(required, largest) < large {
		return asGiven
	}
	// A whole amount is whole in any unit, so a capacity of 1e15 for "unlimited" does no harm.
	fractions := func(yield func(float64) bool) {
		visit := func(x float64) bool { return x == math.Trunc(x) || yield(x) }
		for _, s := range supplies {
			if !visit(s.Amount) {
				return
			}
		}
		for _, pipe := range n.Arcs {
			if !visit(pipe.Lower) || !visit(pipe.Capacity) {
				return
			}
		}
	}
	scale := approx.DecimalScale(fractions, exactSums)
	if scale == 0 || required*scale > exactSums {
		return asGiven
	}
	return units(scale)
}

// of returns an amount in the kernels' units.
func (u units) of(amount float64) float64 {
	if u == asGiven {
		return amount
	}
	return math.Round(amount * float64(u))
}

// amount returns a kernel's figure in the request's units, fit to be read.
func (u units) amount(figure float64) float64 {
	if u == asGiven {
		return approx.Tidy(figure)
	}
	return figure/float64(u) + 0
}

// ofTerminals returns a copy with the amounts in the kernels' units.
func (u units) ofTerminals(terminals []parts.Terminal) []parts.Terminal {
	scaled := slices.Clone(terminals)
	for k := range scaled {
		scaled[k].Amount = u.of(scaled[k].Amount)
	}
	return scaled
}
