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

// Marginal returns what it would cost to send one more unit from u to v, at the
// prices of an optimal flow.
func (s *Solver) Marginal(u, v int32) float64 {
	a, b := s.prices.potential(u), s.prices.potential(v)
	return b.coarse - a.coarse + (b.fine - a.fine)
}

// WholePotential returns a node's potential with every digit, in a problem whose costs are whole.
func (s *Solver) WholePotential(v int32) int64 {
	return int64(s.prices.coarse[v]) + int64(s.prices.fine[v])
}

// Starved reports whether, in an infeasible problem, a node lies among those
// that together take more than can reach them.
func (s *Solver) Starved(v int32) bool {
	return s.prices.coarse[v] > s.prices.penalty/2
}
