package sparse

import "math"

// Sum is a compensated sum: High + Low holds about 32 digits (Ogita, Rump and Oishi).
// Its terms must be finite.
type Sum struct {
	High, Low float64
}

// Plus returns the sum with one more term.
func (s Sum) Plus(x float64) Sum {
	high := s.High + x
	part := high - s.High
	return Sum{high, s.Low + ((s.High - (high - part)) + (x - part))}
}

// PlusProduct returns the sum with the term a·x.
func (s Sum) PlusProduct(a float64, x Sum) Sum {
	product := float64(a * x.High) // the conversion forbids fusing this with the sum
	high := s.High + product
	part := high - s.High
	return Sum{high, s.Low + ((s.High - (high - part)) + (product - part)) + (math.FMA(a, x.High, -product) + a*x.Low)}
}

// Normal returns the same sum with High as its nearest float64.
func (s Sum) Normal() Sum {
	return Sum{High: s.High}.Plus(s.Low)
}

// Float returns the nearest float64.
func (s Sum) Float() float64 {
	return s.High + s.Low
}

// Minus returns the sum less x, which may be infinite.
func (s Sum) Minus(x float64) float64 {
	return (s.High - x) + s.Low
}

// Sums returns each number as a sum of one term.
func Sums(values []float64) []Sum {
	sums := make([]Sum, len(values))
	for k, x := range values {
		sums[k].High = x
	}
	return sums
}

// Floats returns the nearest float64 of each sum.
func Floats(sums []Sum) []float64 {
	values := make([]float64, len(sums))
	for k, s := range sums {
		values[k] = s.Float()
	}
	return values
}
