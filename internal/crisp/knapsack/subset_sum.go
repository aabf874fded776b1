package knapsack

import (
	"context"

	"alphacut/internal/approx"
)

// sums has a bit for each total that some subset of the weights has.
type sums []uint64

// suitsBitSet reports whether the problem is a subset sum whose totals can be listed in a few seconds.
func (s *Solver) suitsBitSet() bool {
	const mostBits, mostWords = 1 << 29, 2e9
	return s.whole && approx.Within(s.rate(0), s.rate(len(s.ranked)-1), approx.Noise) &&
		s.capacity <= mostBits && s.capacity/64*float64(len(s.ranked)) <= mostWords
}

// subsetSum finds the greatest total that fits, and then items that have it. With an error, it
// returns the best of the core's search.
func (s *Solver) subsetSum(ctx context.Context) (inside []bool, err error) {
	const setsAtOnce = 4
	total := int(s.capacity)
	if err := s.reserve(s.paid + setsAtOnce*int64(total/8)); err != nil {
		return s.bestItems(), err
	}
	all := sumsOf(ctx, s.weights, total)
	for !all.has(total) {
		total--
	}
	inside = make([]bool, len(s.weights))
	if err := pick(ctx, s.weights, total, inside); err != nil {
		return s.bestItems(), err
	}
	return inside, nil
}

// pick marks weights that add up to a total. It parts the total between the two halves of the
// list, and so needs no table of how each total came about (Hirschberg's idea).
func pick(ctx context.Context, weights []float64, total int, inside []bool) error {
	if total == 0 || len(weights) == 1 {
		inside[0] = total > 0
		return nil
	}
	half := len(weights) / 2
	first, second := sumsOf(ctx, weights[:half], total), sumsOf(ctx, weights[half:], total)
	if err := ctx.Err(); err != nil {
		return err
	}
	share := total
	for !first.has(share) || !second.has(total-share) {
		share--
	}
	if err := pick(ctx, weights[:half], share, inside[:half]); err != nil {
		return err
	}
	return pick(ctx, weights[half:], total-share, inside[half:])
}

// sumsOf returns the totals up to a limit. It leaves some out if the context ends.
func sumsOf(ctx context.Context, weights []float64, limit int) sums {
	set := make(sums, limit/64+1)
	set[0] = 1
	reach := 0
	for _, w := range weights {
		if ctx.Err() != nil {
			break
		}
		reach = min(reach+int(w), limit)
		words, shift := int(w)/64, uint(w)%64
		for at := reach / 64; at > words; at-- {
			set[at] |= set[at-words]<<shift | set[at-words-1]>>(64-shift)
		}
		if words < len(set) {
			set[words] |= set[0] << shift
		}
	}
	return set
}

func (s sums) has(total int) bool {
	return s[total/64]>>(total%64)&1 == 1
}
