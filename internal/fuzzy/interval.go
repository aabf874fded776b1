package fuzzy

import "alphacut/internal/approx"

// Interval is a cut of a fuzzy number. By the extension principle, arithmetic
// on fuzzy numbers is interval arithmetic on their cuts.
type Interval struct {
	Low, High float64
}

// Add returns the range of x + y for x in a and y in b.
func (a Interval) Add(b Interval) Interval {
	return Interval{cancel(a.Low, b.Low), cancel(a.High, b.High)}
}

// Subtract returns the range of x − y.
func (a Interval) Subtract(b Interval) Interval {
	return a.Add(Interval{-b.High, -b.Low})
}

// Multiply returns the range of x·y.
func (a Interval) Multiply(b Interval) Interval {
	return span(a.Low*b.Low, a.Low*b.High, a.High*b.Low, a.High*b.High)
}

// Divide returns the range of x / y. The divisor must not hold 0.
func (a Interval) Divide(b Interval) Interval {
	return span(a.Low/b.Low, a.Low/b.High, a.High/b.Low, a.High/b.High)
}

func span(w, x, y, z float64) Interval {
	return Interval{min(w, x, y, z), max(w, x, y, z)}
}

// cancel returns x + y, and exactly 0 where only noise would remain.
func cancel(x, y float64) float64 {
	if approx.Within(x, -y, approx.Noise) {
		return 0
	}
	return x + y
}
