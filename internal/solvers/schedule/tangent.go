package schedule

import (
	"context"
	"slices"

	"alphacut/internal/fuzzy"
)

// closeIn tries tangents of Q near the best schedule's own. Each gives the greedy rule its
// lengths and, where Q is convex, a bound as well. It returns the least bound, given one.
func (s *subsetSearch) closeIn(ctx context.Context, most int) (int, error) {
	right := s.line.sides[1]
	for _, factor := range []float64{1, 1, 0.99, 1.01, 0.97, 1.03, 0.94, 1.06, 0.9, 1.1} {
		sum := s.total(s.best)
		if most <= len(s.best) || sum.IsCrisp() {
			break
		}
		height := min(1, factor*right.height(s.line.weight(right, sum)))
		lengths := s.line.gradient(right, right.mean(height), 1/height)
		if factor == 1 {
			lengths = s.line.gradientAt(sum)
		}
		onTime, err := s.greedy(ctx, lengths)
		if err != nil {
			return most, err
		}
		if len(onTime) > len(s.best) {
			s.best = onTime
		}
		tangent, valid := s.tangentBelow(height)
		if !valid {
			continue
		}
		bound, err := s.bound(ctx, func(job int32) float64 { return tangent.of(s.Jobs.Durations[job]) })
		if err != nil {
			return most, err
		}
		most = min(most, bound)
	}
	return most, nil
}

// tangentBelow returns a tangent on the right flank, at most at a height, that no sum's Q is below.
//
// The tangent at height t takes the membership to be t all along. That overstates only the area
// to the left of the cut at t, so it holds if each job's Q lies to the right of there.
func (s *subsetSearch) tangentBelow(height float64) (_ gradient, valid bool) {
	left, right, heaviest := s.line.sides[0], s.line.sides[1], 0.0
	for _, d := range s.Jobs.Durations {
		if !d.IsCrisp() {
			heaviest = max(heaviest, s.line.weight(left, d))
		}
	}
	height = min(height, left.height(heaviest))
	tangent := s.line.gradient(right, right.mean(height), 1/height)
	return tangent, !slices.ContainsFunc(s.Jobs.Durations, func(d fuzzy.Number) bool { return tangent.of(d) < 0 })
}
