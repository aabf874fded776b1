package netsimplex

import "slices"

// none stands for no node, and for the artificial arc.
const none = -1

// node is a node's place in the tree.
type node struct {
	parent, depth int32
	arc           int32 // to its parent
	upward        bool  // that arc points to the parent
}

// tree is the basis. Its root is the last node.
type tree struct {
	nodes      []node
	artificial []float64 // the flow on each node's arc to or from the root
	// next and previous thread the nodes in a ring, so that each is followed by the
	// rest of its branch: the nodes up to the first that is no deeper.
	next, previous []int32
}

func newTree(size int) tree {
	return tree{nodes: make([]node, size+1), artificial: make([]float64, size), next: make([]int32, size+1), previous: make([]int32, size+1)}
}

func (t *tree) root() int32 {
	return int32(len(t.nodes) - 1)
}

// hang gives v a parent. It leaves the depths and the ring to thread or to move.
func (t *tree) hang(v, parent, arc int32, upward bool) {
	n := &t.nodes[v]
	n.parent, n.arc, n.upward = parent, arc, upward
}

// regraft cuts off top's branch, turns it so that its node v is on top, and hangs
// it from a new parent.
func (t *tree) regraft(top, v, parent, arc int32, upward bool) {
	for {
		old := t.nodes[v]
		if t.hang(v, parent, arc, upward); v == top {
			return
		}
		v, parent, arc, upward = old.parent, v, old.arc, !old.upward
	}
}

func (t *tree) link(u, v int32) {
	t.next[u], t.previous[v] = v, u
}

// thread makes the depths and the ring from the parents.
func (t *tree) thread() {
	root := t.root()
	for v := range root {
		t.nodes[v].depth = none
	}
	t.link(root, root)
	var climb []int32
	for v := range root {
		for climb = climb[:0]; t.nodes[v].depth == none; v = t.nodes[v].parent {
			climb = append(climb, v)
		}
		for _, child := range slices.Backward(climb) {
			t.link(child, t.next[v])
			t.link(v, child)
			t.nodes[child].depth, v = t.nodes[v].depth+1, child
		}
	}
}

// move changes the depths and the ring for a regraft that is about to be made, and
// adds a price to the potentials of the branch.
//
// Each node on the way from v up to top brings the part of its branch that is yet to
// move: the nodes before the last one's branch, and those after it.
func (t *tree) move(top, v, parent int32, p *prices, change price) {
	nodes, next, coarse, fine := t.nodes, t.next, p.coarse, p.fine
	before, first := t.previous[top], v
	// take moves the nodes from u on while they are deeper than floor, but not stop.
	// It returns the node at which it ends.
	take := func(u, stop, floor, deeper int32) int32 {
		for ; change.fine == 0 && u != stop && nodes[u].depth > floor; u = next[u] {
			nodes[u].depth += deeper
			coarse[u] += change.coarse
		}
		for ; u != stop && nodes[u].depth > floor; u = next[u] {
			nodes[u].depth += deeper
			coarse[u] += change.coarse
			fine[u] += change.fine
		}
		return u
	}
	last, rest, below := int32(none), next[v], next[v]
	for depth, gap := nodes[parent].depth+1, v; ; depth++ {
		floor, lead := nodes[v].depth, t.previous[v]
		take(v, below, none, depth-floor)
		if last != none {
			t.link(last, v)
		}
		last = gap
		if end := take(rest, none, floor, depth-floor); end != rest {
			tail := t.previous[end]
			t.link(last, rest)
			last, rest = tail, end
		}
		if v == top {
			break
		}
		v, below, gap = nodes[v].parent, v, lead
	}
	t.link(before, rest)
	t.link(last, next[parent])
	t.link(parent, first)
}

// join returns the nearest common ancestor of u and v.
func (t *tree) join(u, v int32) int32 {
	for u != v {
		if t.nodes[u].depth > t.nodes[v].depth {
			u = t.nodes[u].parent
		} else {
			v = t.nodes[v].parent
		}
	}
	return u
}
