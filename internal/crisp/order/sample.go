package order

import "slices"

// SampleSize is the most values of a Sample.
const SampleSize = 255

// Sample returns values at even steps through a list that is not empty, in rising order. It leaves
// out those that are zero or less, or of no ordinary size.
func Sample(count int, value func(k int) float64) []float64 {
	var sample []float64
	for k := range int64(SampleSize) {
		if x := value(int(k * int64(count) / SampleSize)); x > 1e-100 && x < 1e100 {
			sample = append(sample, x)
		}
	}
	slices.Sort(sample)
	return sample
}
