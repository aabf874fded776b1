package netsimplex

import "math"

// costNoise is added, relative to its size, to each cost that is not whole. A
// cycle such as 0.3 − 0.1 − 0.2, whose cost is 0 but for rounding, then comes out
// positive, and is neither filled nor called unbounded.
const costNoise = 1e-14

// price is a number in two parts, each a multiple of its own power of two. The
// parts of any path's cost add without rounding, so reduced costs have exact
// signs, even with cents beside a penalty of 1e15.
type price struct {
	coarse, fine float64
}

// prices holds the costs as the pivots see them, and the nodes' potentials.
type prices struct {
	cost         []float64 // on the fine grid
	coarse, fine []float64 // the parts of each node's potential: the cost of the tree's path from the root
	plain        bool      // every cost is on the coarse grid, so every fine part is 0
	grid         float64   // of the coarse parts
	// penalty is the cost of unmet demand. It exceeds that of every path by
	// construction, and being on the coarse grid it blurs nothing.
	penalty float64
	next    int32 // where the search for an entering arc goes on
}

func newPrices(nodes int, cost []float64) prices {
	const mantissa, headroom, leastExponent = 52, 4, -800
	sum, largest := 0.0, 0.0
	for _, c := range cost {
		sum += math.Abs(c)
		if math.Abs(c) > largest {
			largest = math.Abs(c)
		}
	}
	_, longest := math.Frexp(min(sum, float64(nodes)*largest)) // every path costs less than 2^longest
	_, steps := math.Frexp(float64(nodes))
	coarse := max(longest, leastExponent) + headroom - mantissa
	fine := math.Ldexp(1, coarse+steps+1-mantissa)
	p := prices{
		cost: make([]float64, len(cost)), coarse: make([]float64, nodes+1), fine: make([]float64, nodes+1), plain: true,
		grid: math.Ldexp(1, coarse), penalty: math.Ldexp(1, coarse+mantissa-1),
	}
	for arc, c := range cost {
		if c != math.Trunc(c) {
			c += costNoise * math.Abs(c)
		}
		p.cost[arc] = math.Ceil(c/fine) * fine
		p.plain = p.plain && p.cost[arc]/p.grid == math.Trunc(p.cost[arc]/p.grid)
	}
	return p
}

func (p *prices) potential(v int32) price {
	return price{p.coarse[v], p.fine[v]}
}

// plus returns a potential after a step of the given cost.
func (p *prices) plus(at price, cost float64) price {
	coarse := math.RoundToEven(cost/p.grid) * p.grid
	return price{at.coarse + coarse, at.fine + (cost - coarse)}
}

// price returns the arc in a range that lowers the cost fastest, if it beats the
// given one, and its rate.
func (s *Solver) price(start, end, best int32, rate float64) (int32, float64) {
	s.Work += int(end - start)
	coarse, fine := s.prices.coarse, s.prices.fine[:len(s.prices.coarse)]
	cost := s.prices.cost[start:end]
	from, to, state := s.from[start:end][:len(cost)], s.to[start:end][:len(cost)], s.state[start:end][:len(cost)]
	if s.prices.plain {
		for k, c := range cost {
			if r := float64(state[k]) * (coarse[from[k]] - coarse[to[k]] + c); r < rate {
				best, rate = start+int32(k), r
			}
		}
		return best, rate
	}
	for k, c := range cost {
		u, v := from[k], to[k]
		if r := float64(state[k]) * (coarse[u] - coarse[v] + c + (fine[u] - fine[v])); r < rate {
			best, rate = start+int32(k), r
		}
	}
	return best, rate
}

// findEntering returns the best arc of the next block that has any, or -1.
func (s *Solver) findEntering() int32 {
	const leastBlock = 16
	if s.hubs || int(s.open) >= denseDegree*len(s.supply) {
		return s.findShortlisted()
	}
	block := max(leastBlock, int32(math.Sqrt(float64(s.open))))
	best, rate := int32(-1), 0.0
	for seen := int32(0); seen < s.open && best < 0; {
		start := s.prices.next
		end := min(start+block, s.open)
		best, rate = s.price(start, end, best, rate)
		seen, s.prices.next = seen+end-start, end%s.open
	}
	return best
}

// Marginal returns what it would cost to send one more unit from u to v, at the
// prices of an optimal flow.
func (s *Solver) Marginal(u, v int32) float64 {
	a, b := s.prices.potential(u), s.prices.potential(v)
	return b.coarse - a.coarse + (b.fine - a.fine)
}

// Starved reports whether, in an infeasible problem, a node lies among those
// that together take more than can reach them.
func (s *Solver) Starved(v int32) bool {
	return s.prices.coarse[v] > s.prices.penalty/2
}
