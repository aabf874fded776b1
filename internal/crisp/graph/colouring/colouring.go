package colouring

import (
	"context"
	"math/rand/v2"
	"slices"
)

// Colour gives each edge a colour below degree, so that no two at a node share
// one. Left node i has the edges i·degree up to (i+1)·degree, and right[e] is the
// other end of edge e. No right node may have more than degree edges.
//
// The graph is padded until it is regular. An even degree is then halved along
// closed walks, and an odd one loses a perfect matching. The expected time is
// O(E log E), and the result depends on the input alone.
func Colour(ctx context.Context, degree int, right []int32) ([]int32, error) {
	c := newRegular(degree, right)
	edges := make([]int32, len(c.right))
	for e := range edges {
		edges[e] = int32(e)
	}
	err := c.colour(ctx, edges, 0)
	return c.colours[:len(right)], err
}

// regular is a graph with the same degree at each of its nodes. A set of its
// edges is listed by left node, the same number for each.
type regular struct {
	nodes   int // on each side
	right   []int32
	colours []int32
	random  *rand.Rand

	spare, partner []int32 // by position in a set
	taken          []bool
	atRight        []int32 // a position, for each right node
}

// newRegular merges right nodes while their edges fit into one, which leaves at
// most about twice as many as on the left, and fills up with new left nodes.
func newRegular(degree int, right []int32) *regular {
	group := make([]int32, slices.Max(right)+1)
	for _, v := range right {
		group[v]++
	}
	loads := []int32{0}
	for v, count := range group {
		if int(loads[len(loads)-1]+count) > degree {
			loads = append(loads, 0)
		}
		group[v] = int32(len(loads) - 1)
		loads[group[v]] += count
	}
	size := len(loads) * degree
	c := &regular{
		nodes: len(loads), right: make([]int32, 0, size), colours: make([]int32, size), random: rand.New(rand.NewPCG(1, 1)),
		spare: make([]int32, size), partner: make([]int32, size), taken: make([]bool, size), atRight: make([]int32, len(loads)),
	}
	for _, v := range right {
		c.right = append(c.right, group[v])
	}
	for v, load := range loads {
		for range int32(degree) - load {
			c.right = append(c.right, int32(v))
		}
	}
	return c
}

// colour uses the colours from first on. It recurses as deep as log₂ of the degree.
func (c *regular) colour(ctx context.Context, edges []int32, first int32) error {
	if degree := len(edges) / c.nodes; degree%2 == 1 {
		var err error
		if edges, err = c.removeMatching(ctx, edges, first); err != nil || degree == 1 {
			return err
		}
		first++
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	c.halve(edges)
	half := len(edges) / 2
	if err := c.colour(ctx, edges[:half], first); err != nil {
		return err
	}
	return c.colour(ctx, edges[half:], first+int32(half/c.nodes))
}

// halve sorts a set of even degree into two of half the degree. The edges at each
// node are paired off; the pairs link up into even cycles, which are dealt out
// alternately.
func (c *regular) halve(edges []int32) {
	for v := range c.atRight {
		c.atRight[v] = -1
	}
	for k, e := range edges {
		if waiting := &c.atRight[c.right[e]]; *waiting < 0 {
			*waiting = int32(k)
		} else {
			c.partner[k], c.partner[*waiting], *waiting = *waiting, int32(k), -1
		}
	}
	half := int32(len(edges) / 2)
	clear(c.taken[:half])
	for pair := range half {
		for k := 2 * pair; !c.taken[k/2]; k = c.partner[k^1] {
			c.taken[k/2], c.spare[k/2], c.spare[half+k/2] = true, edges[k], edges[k^1]
		}
	}
	copy(edges, c.spare)
}

// removeMatching colours a perfect matching and returns the other edges. Each
// augmenting path is a random walk with its loops erased (Goel, Kapralov and
// Khanna), which in a regular graph takes O(n log n) steps in all.
func (c *regular) removeMatching(ctx context.Context, edges []int32, colour int32) ([]int32, error) {
	degree := len(edges) / c.nodes
	if degree == 1 {
		for _, e := range edges {
			c.colours[e] = colour
		}
		return nil, nil
	}
	const stepsPerLook = 1 << 14
	owner, exit, steps := c.atRight, c.spare[:c.nodes], 0 // a right node's matched position; a left node's last way out
	for v := range owner {
		owner[v] = -1
	}
	for _, start := range c.random.Perm(c.nodes) {
		for at := int32(start * degree); at >= 0; at = owner[c.right[edges[exit[int(at)/degree]]]] {
			left := int(at) / degree
			exit[left] = int32(left*degree + c.random.IntN(degree))
			if steps++; steps%stepsPerLook == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
		for at := int32(start * degree); at >= 0; {
			way := exit[int(at)/degree]
			at, owner[c.right[edges[way]]] = owner[c.right[edges[way]]], way
		}
	}
	rest := edges[:0]
	for k, e := range edges {
		if owner[c.right[e]] == int32(k) {
			c.colours[e] = colour
		} else {
			rest = append(rest, e)
		}
	}
	return rest, nil
}
