package netsimplex

import "slices"

// none stands for no node, and for the artificial arc.
const none = -1

// node is a node's place in the tree.
type node struct {
	parent int32
	size   int32 // of its branch
	arc    int32 // to its parent
	upward bool  // that arc points to the parent
}

// tree is the basis. Its root is the last node.
type tree struct {
	nodes      []node
	artificial []float64 // the flow on each node's arc to or from the root
	// next and previous thread the nodes in a ring, so that each is followed by the
	// rest of its branch, up to its last.
	next, previous, last []int32
}

func newTree(size int) tree {
	return tree{
		nodes: make([]node, size+1), artificial: make([]float64, size),
		next: make([]int32, size+1), previous: make([]int32, size+1), last: make([]int32, size+1),
	}
}

func (t *tree) root() int32 {
	return int32(len(t.nodes) - 1)
}

// hang gives v a parent. It leaves the sizes and the ring to thread or to move.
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

// thread makes the sizes and the ring from the parents.
func (t *tree) thread() {
	root := t.root()
	for v := range root {
		t.nodes[v].size = 0
	}
	t.link(root, root)
	t.nodes[root].parent, t.nodes[root].size, t.last[root] = none, 1, root
	var climb []int32
	for v := range root {
		for climb = climb[:0]; t.nodes[v].size == 0; v = t.nodes[v].parent {
			climb = append(climb, v)
		}
		for _, child := range slices.Backward(climb) {
			t.link(child, t.next[v])
			t.link(v, child)
			t.nodes[child].size, t.last[child], v = 1, child, child
		}
	}
	for v := t.previous[root]; v != root; v = t.previous[v] {
		parent := t.nodes[v].parent
		if t.nodes[parent].size += t.nodes[v].size; t.last[parent] == parent {
			t.last[parent] = t.last[v]
		}
	}
}

// detach takes the stretch from a node to its last out of the ring.
func (t *tree) detach(top int32) {
	before, end := t.previous[top], t.last[top]
	t.link(before, t.next[end])
	for v := t.nodes[top].parent; v != none && t.last[v] == end; v = t.nodes[v].parent {
		t.last[v] = before
	}
}

// attach puts the stretch from a node to its last into the ring, behind a parent.
func (t *tree) attach(top, parent int32) {
	end := t.last[top]
	t.link(end, t.next[parent])
	t.link(parent, top)
	for v := parent; v != none && t.last[v] == parent; v = t.nodes[v].parent {
		t.last[v] = end
	}
}

// move changes the ring, and the sizes within a branch, for a regraft that is about to be made.
// The stem leads from the node that comes out on top up to the one that was.
//
// Each node of the stem brings the part of its branch that is yet to move: the nodes
// before the last one's branch, and those after it.
func (t *tree) move(stem []int32, parent int32) {
	first, whole := stem[0], t.nodes[stem[len(stem)-1]].size
	t.detach(stem[len(stem)-1])
	tail, below := t.last[first], t.nodes[first].size
	lead, end, rest := t.previous[first], tail, t.next[tail]
	for _, v := range stem[1:] {
		before := t.previous[v]
		t.link(tail, v)
		if tail = lead; t.last[v] != end {
			t.link(tail, rest)
			tail, end, rest = t.last[v], t.last[v], t.next[t.last[v]]
		}
		lead, below, t.nodes[v].size = before, t.nodes[v].size, whole-below
	}
	for _, v := range stem {
		t.last[v] = tail
	}
	t.nodes[first].size = whole
	t.attach(first, parent)
}

// grow changes the sizes of some nodes' branches.
func (t *tree) grow(nodes []int32, by int32) {
	for _, v := range nodes {
		t.nodes[v].size += by
	}
}

// addOver adds to the values of the ring's nodes from one to another. It walks from both ends,
// since each step has to wait for the last.
func (t *tree) addOver(u, v int32, values []float64, amount float64) {
	next, previous := t.next[:len(values)], t.previous[:len(values)]
	for u != v {
		values[u] += amount
		if u = next[u]; u == v {
			break
		}
		values[v] += amount
		v = previous[v]
	}
	values[u] += amount
}

// climb lists the nodes on the ways from u and from v up to their nearest common ancestor, without that.
func (t *tree) climb(u, v int32, fromU, fromV []int32) (_, _ []int32) {
	for nodes := t.nodes; u != v; {
		if nodes[u].size < nodes[v].size {
			fromU, u = append(fromU, u), nodes[u].parent
		} else {
			fromV, v = append(fromV, v), nodes[v].parent
		}
	}
	return fromU, fromV
}
