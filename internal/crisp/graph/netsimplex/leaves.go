package netsimplex

import (
	"slices"
)

// leaves parks the tree's leaves between two sifts. A parked leaf is out of the ring, and its
// potential counts from its parent's, so a pivot that moves a depot does not visit its shops.
type leaves struct {
	anchor []int32 // by node: a parked one's parent, and else the root, whose potential is 0
	active bool
}

func (s *Solver) parkAll() {
	l, root := &s.leaves, s.tree.root()
	if l.anchor == nil {
		l.anchor = slices.Repeat([]int32{root}, int(root)+1)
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
	if !l.active || v == root || n.parent == root || l.anchor[v] != root || n.size > 1 {
		return
	}
	t.detach(v)
	l.anchor[v], p.coarse[v], p.fine[v] = n.parent, p.coarse[v]-p.coarse[n.parent], p.fine[v]-p.fine[n.parent]
}

func (s *Solver) unpark(v int32) {
	l, t, p := &s.leaves, &s.tree, &s.prices
	if !l.active || l.anchor[v] == t.root() {
		return
	}
	parent := l.anchor[v]
	t.attach(v, parent)
	l.anchor[v], p.coarse[v], p.fine[v] = t.root(), p.coarse[v]+p.coarse[parent], p.fine[v]+p.fine[parent]
}
