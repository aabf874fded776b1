package symmetry

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"alphacut/internal/crisp/linear/lp"
)

// Pair says that some optimum has its leader at least as large as its follower. That holds for all pairs at once.
type Pair struct {
	Leader, Follower int32
}

type graph struct {
	*lp.Program
	whole []bool
	work  int64
}

// Break returns the pairs that it finds with some work, and the work that it has done.
func Break(ctx context.Context, p *lp.Program, whole []bool, mostWork int64) (pairs []Pair, work int64) {
	g := &graph{Program: p, whole: whole}
	colours := make([]uint64, len(p.Lower))
	for v := range colours {
		colours[v] = mix(mix(bitsOf(p.Lower[v])) + bitsOf(p.Upper[v]))
		if v < len(p.Cost) {
			colours[v] = mix(colours[v] + bitsOf(p.Cost[v]))
		}
	}
	g.refine(colours)
	alike := map[uint64][]int32{} // The colours only get finer, so no other columns can follow.
	for j := range int32(len(p.Cost)) {
		alike[colours[j]] = append(alike[colours[j]], j)
	}
	first := colours
	// A follower leads only after all others, since it is often 0 once its leader has been placed.
	leaders, hasFollowed := g.byWeight(), make([]bool, len(p.Cost))
	for k, firstPass := 0, len(leaders); k < len(leaders); k++ {
		leader := leaders[k]
		if k < firstPass && hasFollowed[leader] {
			leaders = append(leaders, leader)
			continue
		}
		var led []uint64
		for _, follower := range alike[first[leader]] {
			if g.work > mostWork || ctx.Err() != nil {
				return pairs, g.work
			}
			if follower == leader || colours[follower] != colours[leader] {
				continue
			}
			if led == nil {
				led = g.singledOut(colours, leader)
			}
			if g.isSymmetry(match(led, g.singledOut(colours, follower)), colours, leader, follower) {
				pairs = append(pairs, Pair{leader, follower})
				hasFollowed[follower] = true
			}
		}
		g.work += int64(len(alike[first[leader]]))
		if led != nil {
			colours = led
		}
	}
	return pairs, g.work
}

// byWeight returns the whole columns, first those that weigh most in their rows.
// Placing the largest items first rules out the most.
func (g *graph) byWeight() []int32 {
	var columns []int32
	weights := make([]float64, len(g.Cost))
	for j := range g.Cost {
		if _, values := g.Matrix.Column(j); g.whole[j] {
			columns, weights[j] = append(columns, int32(j)), floats.Sum(values)
		}
	}
	slices.SortStableFunc(columns, func(i, j int32) int { return cmp.Compare(weights[j], weights[i]) })
	return columns
}

func bitsOf(x float64) uint64 {
	return math.Float64bits(x + 0)
}

func mix(x uint64) uint64 {
	x = (x ^ x>>31 + 1) * 0x9E3779B97F4A7C15
	x = (x ^ x>>29) * 0xBF58476D1CE4E5B9
	return x ^ x>>32
}

// refine gives each column and row a colour that also tells its neighbours' colours, to a few steps away.
func (g *graph) refine(colours []uint64) {
	const rounds = 4
	columns, rows := colours[:len(g.Cost)], colours[len(g.Cost):]
	for range rounds {
		for j := range columns {
			indices, values := g.Matrix.Column(j)
			for k, i := range indices {
				rows[i] += mix(columns[j] ^ bitsOf(values[k]))
			}
		}
		for j := range columns {
			indices, values := g.Matrix.Column(j)
			for k, i := range indices {
				columns[j] += mix(^rows[i] ^ bitsOf(values[k]))
			}
		}
	}
	g.work += int64(rounds*4*len(g.Matrix.Index) + 20*len(colours))
}

func (g *graph) singledOut(colours []uint64, column int32) []uint64 {
	colours = slices.Clone(colours)
	colours[column] = mix(colours[column])
	g.refine(colours)
	return colours
}

// match returns the permutation that takes one colouring to another and moves as little as it can, or nil.
func match(from, to []uint64) []int32 {
	image, places := make([]int32, len(from)), map[uint64][]int32{}
	for v := range int32(len(from)) {
		image[v] = v
		if from[v] != to[v] {
			places[to[v]] = append(places[to[v]], v)
		}
	}
	for v, colour := range from {
		if colour == to[v] {
			continue
		}
		if len(places[colour]) == 0 {
			return nil
		}
		image[v], places[colour] = places[colour][0], places[colour][1:]
	}
	return image
}

// isSymmetry checks that a permutation takes a leader to a follower, keeps the colours that single out
// the earlier leaders, and leaves the program as it is.
func (g *graph) isSymmetry(image []int32, colours []uint64, leader, follower int32) bool {
	if image == nil || image[leader] != follower {
		return false
	}
	columns := int32(len(g.Cost))
	for v, w := range image {
		if colours[v] != colours[w] || (int32(v) < columns) != (w < columns) || g.Lower[v] != g.Lower[w] || g.Upper[v] != g.Upper[w] {
			return false
		}
	}
	for j, other := range image[:columns] {
		rows, values := g.Matrix.Column(j)
		otherRows, otherValues := g.Matrix.Column(int(other))
		if g.Cost[j] != g.Cost[other] || g.whole[j] != g.whole[other] || len(rows) != len(otherRows) {
			return false
		}
		for k, i := range rows {
			if at, found := slices.BinarySearch(otherRows, image[columns+i]-columns); !found || otherValues[at] != values[k] {
				return false
			}
		}
	}
	return true
}
