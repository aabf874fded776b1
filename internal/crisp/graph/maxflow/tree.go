package maxflow

import (
	"math"
	"slices"
)

// branch is a step of a search tree. Its parent comes before it in the list.
type branch struct {
	parent    int32 // -1 at a start
	node      int32
	direction int32
	amount    float64 // what the branch could carry, and then what it is still to pass on
}

// routeOnTree sends the greatest flow that one breadth-first tree can carry, in linear time. The tree grows from the
// roots of the other side to those of the given one. Where many short branches hang from one long trunk, this does
// at once what would take an augmenting path along the trunk for each branch.
func (n *Network) routeOnTree(side int) {
	branches := n.growTree(side)
	n.Work += len(branches)
	asked := make([]float64, len(branches)) // by the branches below
	left := slices.Clone(n.excess)
	for k := len(branches) - 1; k >= 0; k-- {
		b := &branches[k]
		if b.parent < 0 {
			b.amount = min(asked[k], math.Abs(left[b.node]))
			continue
		}
		b.amount = min(asked[k], n.room[b.direction^int32(side)])
		if n.isRoot(side, b.node) {
			b.amount = min(math.Abs(left[b.node]), n.room[b.direction^int32(side)])
			if !math.IsInf(left[b.node], 0) {
				left[b.node] = n.gauge.Take(math.Abs(left[b.node]), b.amount)
			}
		}
		asked[b.parent] += b.amount
	}
	isUnlimited := func(b branch) bool { return b.parent < 0 && math.IsInf(b.amount, 1) }
	if !slices.ContainsFunc(branches, isUnlimited) { // An augmenting path will report that.
		n.fillTree(side, branches)
	}
}

// growTree lists a branch for each node that it reaches, and one for each step into a root of the side.
func (n *Network) growTree(side int) (branches []branch) {
	nowhere := int32(len(n.excess))
	seen := make([]bool, nowhere+1)
	seen[nowhere] = true
	for v := range nowhere {
		if n.isRoot(1-side, v) {
			seen[v] = true
			branches = append(branches, branch{parent: -1, node: v})
		}
	}
	for k := 0; k < len(branches); k++ {
		v := branches[k].node
		if n.isRoot(side, v) {
			continue
		}
		for slot := n.first[v]; slot < n.end[v]; slot++ {
			if w := n.way[side][slot]; !seen[w] {
				seen[w] = !n.isRoot(side, w)
				branches = append(branches, branch{parent: int32(k), node: w, direction: n.direction[slot]})
			}
		}
	}
	return branches
}

// fillTree hands each start's amount down to the branches that asked for it.
func (n *Network) fillTree(side int, branches []branch) {
	starts := make([]int32, len(branches))
	for k := range branches {
		b := &branches[k]
		if b.parent < 0 {
			starts[k] = b.node
			continue
		}
		parent := &branches[b.parent]
		starts[k] = starts[b.parent]
		b.amount = min(b.amount, parent.amount)
		if b.amount == 0 {
			continue
		}
		parent.amount = n.gauge.Take(parent.amount, b.amount)
		n.push(b.direction^int32(side), b.amount)
		switch {
		case !n.isRoot(side, b.node):
		case side == far:
			n.transfer(starts[k], b.node, b.amount)
		default:
			n.transfer(b.node, starts[k], b.amount)
		}
	}
}
