package knapsack

import (
	"context"
	"math"
	"slices"
)

// countBound tightens the linear bound where no solution can have more items than the greedy
// one (Martello and Toth). That settles the hard case of profits that follow the weights.
//
// For any price of weight, a solution's profit is at most the capacity's worth at that price,
// and the greatest gains that so many items make over it. That is convex in the price.
func (s *Solver) countBound(ctx context.Context) float64 {
	const worthwhile, golden, steps = 200, 0.381966, 70
	if len(s.ranked) < worthwhile && !s.Eager || ctx.Err() != nil {
		return s.linear
	}
	count := s.split
	figures := slices.Clone(s.weights)
	if sumOfLeast(figures, count+1) <= s.capacity || ctx.Err() != nil {
		return s.linear
	}
	at := func(price float64) float64 {
		for rank := range figures {
			figures[rank] = min(0, price*s.weights[rank]-s.profits[rank])
		}
		return price*s.capacity - sumOfLeast(figures, count)
	}
	low, high := 0.0, s.rate(count)
	inner := low + golden*(high-low)
	least := at(inner)
	for step := 0; step < steps && ctx.Err() == nil; step++ {
		other := inner + golden*(high-inner)
		if value := at(other); value < least {
			low, inner, least = inner, other, value
		} else {
			low, high = other, low
		}
	}
	return math.Min(s.linear, least*(1+noise))
}

// sumOfLeast returns the sum of the count least figures, which it reorders.
func sumOfLeast(figures []float64, count int) (sum float64) {
	for rest, wanted, rounds := figures, count, 0; wanted > 0 && wanted < len(rest); rounds++ {
		if rounds > 64 { // the pivots have been unlucky
			slices.Sort(rest)
			break
		}
		pivot, less, more := rest[len(rest)/2], 0, len(rest)
		for k := 0; k < more; {
			switch x := rest[k]; {
			case x < pivot:
				rest[less], rest[k] = x, rest[less]
				less, k = less+1, k+1
			case x > pivot:
				more--
				rest[more], rest[k] = x, rest[more]
			default:
				k++
			}
		}
		if wanted <= less {
			rest = rest[:less]
		} else {
			rest, wanted = rest[more:], wanted-more
		}
	}
	for _, x := range figures[:count] {
		sum += x
	}
	return sum
}
