package simplex

// none stands for no node, and for the artificial arc.
const none = -1

// node is a node's place in the tree.
type node struct {
	parent, depth         int32
	child, next, previous int32 // its first child, and its siblings
	arc                   int32 // to its parent
	upward                bool  // that arc points to the parent
}

// tree is the basis. Its root is the last node.
type tree struct {
	nodes      []node
	artificial []float64 // the flow on each node's arc to or from the root
}

func newTree(size int) tree {
	t := tree{nodes: make([]node, size+1), artificial: make([]float64, size)}
	for v := range t.nodes {
		t.nodes[v] = node{parent: none, child: none, next: none, previous: none, arc: none}
	}
	return t
}

func (t *tree) root() int32 {
	return int32(len(t.nodes) - 1)
}

// hang makes v, which has no parent, a child of one.
func (t *tree) hang(v, parent, arc int32, upward bool) {
	n, p := &t.nodes[v], &t.nodes[parent]
	n.parent, n.arc, n.upward, n.previous, n.next = parent, arc, upward, none, p.child
	if p.child != none {
		t.nodes[p.child].previous = v
	}
	p.child = v
}

// cut takes v's branch off its parent.
func (t *tree) cut(v int32) {
	n := &t.nodes[v]
	if n.previous == none {
		t.nodes[n.parent].child = n.next
	} else {
		t.nodes[n.previous].next = n.next
	}
	if n.next != none {
		t.nodes[n.next].previous = n.previous
	}
}

// after returns the node that follows v in a walk of top's branch, parents
// first, or none.
func (t *tree) after(v, top int32) int32 {
	if child := t.nodes[v].child; child != none {
		return child
	}
	for ; v != top; v = t.nodes[v].parent {
		if next := t.nodes[v].next; next != none {
			return next
		}
	}
	return none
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

// regraft cuts off top's branch, turns it so that its node v is on top, and hangs
// it from a new parent.
func (t *tree) regraft(top, v, parent, arc int32, upward bool) {
	for {
		old := t.nodes[v]
		t.cut(v)
		t.hang(v, parent, arc, upward)
		if v == top {
			return
		}
		v, parent, arc, upward = old.parent, v, old.arc, !old.upward
	}
}
