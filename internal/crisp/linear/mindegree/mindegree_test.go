package mindegree

import (
	"math/rand/v2"
	"slices"
	"testing"

	"alphacut/internal/crisp/linear/sparse"
)

// fillOf orders a graph, and counts the edges that elimination in that order adds.
func fillOf(t *testing.T, nodes int, edges [][2]int32) (fill int) {
	t.Helper()
	linked, pattern := make([]map[int32]bool, nodes), sparse.New(nodes, 0)
	for v := range linked {
		linked[v] = map[int32]bool{}
	}
	for _, e := range edges {
		linked[e[0]][e[1]], linked[e[1]][e[0]] = true, true
	}
	for v := range nodes {
		for w := range int32(nodes) {
			if linked[v][w] {
				pattern.Add(w, 1)
			}
		}
		pattern.EndColumn()
	}
	order, err := Order(t.Context(), pattern)
	if err != nil || len(order) != nodes || len(slices.Compact(slices.Sorted(slices.Values(order)))) != nodes {
		t.Fatalf("%v is no permutation (%v)", order, err)
	}
	for _, v := range order {
		for a := range linked[v] {
			delete(linked[a], v)
			for b := range linked[v] {
				if a < b && !linked[a][b] {
					linked[a][b], linked[b][a] = true, true
					fill++
				}
			}
		}
	}
	return fill
}

func TestTreesAndStarsGetNoFill(t *testing.T) {
	const nodes = 400
	r := rand.New(rand.NewPCG(1, 1))
	var tree, star [][2]int32
	for v := int32(1); v < nodes; v++ {
		tree, star = append(tree, [2]int32{v, r.Int32N(v)}), append(star, [2]int32{0, v})
	}
	if fill := fillOf(t, nodes, tree) + fillOf(t, nodes, star) + fillOf(t, nodes, nil); fill != 0 {
		t.Fatalf("the fill is %d", fill)
	}
}

func TestAGridGetsFarLessFillThanABand(t *testing.T) {
	const side = 30
	var edges [][2]int32
	for v := range int32(side * side) {
		if v%side > 0 {
			edges = append(edges, [2]int32{v - 1, v})
		}
		if v >= side {
			edges = append(edges, [2]int32{v - side, v})
		}
	}
	if fill, band := fillOf(t, side*side, edges), (side-1)*(side-1)*(side-1); fill > band*2/5 {
		t.Fatalf("the fill is %d, and that of a band %d", fill, band)
	}
}
