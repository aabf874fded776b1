package knapsack

import (
	"math/bits"
	"slices"
)

// meetInTheMiddle makes a second list of states from the items that come next, and finds the best
// pair from the two lists in one pass (Horowitz and Sahni). That looks at the square of the states
// for the price of their number. It reports whether no item was left over, which proves the best.
func (s *Solver) meetInTheMiddle() (proved bool) {
	beyond := s.core
	others := []state{{}}
	var ranks []int32
	for {
		f, found := s.nextFlip(&beyond)
		if !found {
			proved = true
			break
		}
		if len(others) > len(s.states) || len(ranks) == stepsPerMark {
			break
		}
		others = slices.AppendSeq(make([]state, 0, 2*len(others)), merged(others, f, 1<<len(ranks)))
		ranks = append(ranks, f.rank)
	}
	// Both lists rise in weight and in profit, so a state's best partner is the heaviest that fits.
	partner := len(others) - 1
	for _, at := range s.states {
		for partner >= 0 && at.weight+others[partner].weight > s.capacity {
			partner--
		}
		if partner < 0 {
			break
		}
		if at.profit += others[partner].profit; at.profit > s.best.profit {
			s.best, s.bestMark, s.bestExtra = at, len(s.steps)/stepsPerMark, s.bestExtra[:0]
			for flipped := others[partner].flipped; flipped != 0; flipped &= flipped - 1 {
				s.bestExtra = append(s.bestExtra, ranks[bits.TrailingZeros64(flipped)])
			}
		}
	}
	return proved
}
