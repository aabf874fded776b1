// Package knapsack solves the 0/1 knapsack problem: the items of the greatest profit whose weight
// is within a capacity. Weights and profits need not be whole. Weights with a few decimals are
// counted in their last one, so that a cent too much never fits.
//
// The method is the expanding core (Pisinger, "A minimal algorithm for the 0-1 knapsack problem",
// Operations Research 45, 1997). The greedy solution takes the most profitable items for their
// weight, up to a break item, and an optimum differs from it only near there. So the search starts
// with that solution, and tries one more item on either side in turn. Its invariant is a list of
// states, rising in weight and in profit, from which every better solution can still be reached.
//
// The time is O(n log n) plus the states of each step, which can double. Where profits follow the
// weights, no state is ever dropped, and three things help: a bound on the number of items,
// meeting in the middle, and for subset sums a bit set.
package knapsack
