package netsimplex

import (
	"slices"
)

// leaves parks the tree's leaves between two sifts. A parked leaf is out of the ring, and its
// potential counts from its parent's, so a pivot that moves a depot does not visit its shops.
type leaves struct {
	anchor []int32 // by node: a parked one's parent, and else the root, whose potential is 0
	parked []int32 // by node: how many of its children are
	active bool
}

func (s *Solver) parkAll() {
	l, root := &s.leaves, s.tree.root()
	if l.anchor == nil {
		l.anchor, l.parked = slices.Repeat([]int32{root}, int(root)+1), make([]int32, root+1)
	}
	l.active = true
	for v := range root {
		s.park(v)
	}
}

func (s *Solver) unparkAll() {
	for v := range s.tree.root() {
		s.unpark(v)
	}
	s.leaves.active = false
}

// park parks a node if it is a leaf, and does not hang from the root.
func (s *Solver) park(v int32) {
	l, t, p := &s.leaves, &s.tree, &s.prices
	n, root := t.nodes[v], t.root()
	if !l.active || v == root || n.parent == root || l.anchor[v] != root || l.parked[v] > 0 || t.nodes[t.next[v]].depth > n.depth {
		return
	}
	t.link(t.previous[v], t.next[v])
	l.anchor[v], p.coarse[v], p.fine[v] = n.parent, p.coarse[v]-p.coarse[n.parent], p.fine[v]-p.fine[n.parent]
	l.parked[n.parent]++
}

func (s *Solver) unpark(v int32) {
	l, t, p := &s.leaves, &s.tree, &s.prices
	if !l.active || l.anchor[v] == t.root() {
		return
	}
	parent := l.anchor[v]
	t.link(v, t.next[parent])
	t.link(parent, v)
	t.nodes[v].depth = t.nodes[parent].depth + 1
	l.anchor[v], p.coarse[v], p.fine[v] = t.root(), p.coarse[v]+p.coarse[parent], p.fine[v]+p.fine[parent]
	l.parked[parent]--
}
