package maxflow

import "math"

// The forests that a node can be in.
const (
	free int8 = iota
	fromExcess
	toDeficit
)

// What a node has in place of a slot to its parent.
const (
	isRoot   = -1
	isOrphan = -2
)

// trees are the two search forests of Boykov and Kolmogorov's method: what the
// excesses reach, and what reaches the deficits. An arc that arrives between
// them completes a path at once, and after the path is filled only the branches
// that it cut off are mended.
type trees struct {
	grown  bool // the forests fit the residual network
	side   []int8
	parent []int32 // the node's slot that leads to its parent
	// depth is a node's distance from its root, as of the time in stamp. It only
	// steers the choice of parents toward short paths.
	depth, stamp []int32
	time         int32

	active  []int32 // nodes whose neighbours have yet to be looked at
	queued  []bool
	orphans []int32
	work    int
}

func (t *trees) init(nodes int) {
	t.side, t.queued = make([]int8, nodes), make([]bool, nodes)
	t.parent, t.depth, t.stamp = make([]int32, nodes), make([]int32, nodes), make([]int32, nodes)
}

func (t *trees) activate(v int32) {
	if !t.queued[v] {
		t.queued[v], t.active = true, append(t.active, v)
	}
}

// opened notes that there is room from u to v.
func (t *trees) opened(u, v int32) {
	switch {
	case t.side[u] == fromExcess && t.side[v] != fromExcess:
		t.activate(u)
	case t.side[v] == toDeficit && t.side[u] == free:
		t.activate(v)
	}
}

// plantTrees grows the forest of the excesses for a flow that is maximal. The
// other one is left to grow when it is first needed.
func (n *Network) plantTrees() {
	t := &n.trees
	clear(t.side)
	clear(t.queued)
	clear(t.stamp)
	t.active, t.orphans, t.time, t.grown = t.active[:0], t.orphans[:0], 0, true
	plant := func(side int8, sign float64) {
		for v, excess := range n.excess {
			if sign*excess > 0 {
				t.side[v], t.parent[v], t.depth[v] = side, isRoot, 0
				t.activate(int32(v))
			}
		}
	}
	plant(fromExcess, 1)
	n.routeByTrees()
	plant(toDeficit, -1)
}

// routeByTrees reports whether it finished. The method has no good bound, so it
// gives up after the work of a few searches of the whole network.
func (n *Network) routeByTrees() bool {
	const searches = 8
	t := &n.trees
	t.work = 0
	for k := 0; k < len(t.active); k++ {
		v := t.active[k]
		t.queued[v] = false
		for t.side[v] != free {
			bridge := n.grow(v)
			if bridge < 0 {
				break
			}
			if t.work > searches*len(n.slots) || t.time == math.MaxInt32 || !n.cross(bridge) {
				return false
			}
			n.adopt()
		}
	}
	t.active = t.active[:0]
	return true
}

// along returns the slot that carries flow between a node and the neighbour at
// its slot k, if that neighbour is to be its child.
func (n *Network) along(side int8, k int32) int32 {
	if side == fromExcess {
		return k
	}
	return n.slots[k].twin
}

// grow makes v's free neighbours its children. If it meets the other forest, it
// returns the slot that leads from the excesses' side across, and else -1.
func (n *Network) grow(v int32) int32 {
	t := &n.trees
	side := t.side[v]
	t.work += int(n.first[v+1] - n.first[v])
	for k := n.first[v]; k < n.first[v+1]; k++ {
		s := &n.slots[k]
		w := s.head
		if t.side[w] == side || n.slots[n.along(side, k)].room == 0 {
			continue
		}
		if t.side[w] != free {
			return n.along(side, k)
		}
		t.side[w], t.parent[w], t.depth[w], t.stamp[w] = side, s.twin, t.depth[v]+1, t.stamp[v]
		t.activate(w)
	}
	return -1
}

// cross fills the path through a bridge. It reports false if that is unlimited.
func (n *Network) cross(bridge int32) bool {
	t := &n.trees
	ends := [2]int32{n.slots[n.slots[bridge].twin].head, n.slots[bridge].head}
	amount, roots := n.slots[bridge].room, ends
	for e, v := range ends {
		for ; t.parent[v] != isRoot; v = n.slots[t.parent[v]].head {
			amount = min(amount, n.slots[n.along(t.side[v], n.slots[t.parent[v]].twin)].room)
			t.work++
		}
		amount, roots[e] = min(amount, math.Abs(n.excess[v])), v
	}
	if math.IsInf(amount, 1) {
		return false
	}
	n.push(bridge, amount)
	n.transfer(roots[0], roots[1], amount)
	for _, v := range ends {
		for t.parent[v] != isRoot {
			up := n.slots[t.parent[v]]
			if n.push(n.along(t.side[v], up.twin), amount) {
				t.orphan(v)
			}
			v = up.head
		}
		if n.excess[v] == 0 {
			t.orphan(v)
		}
	}
	return true
}

func (t *trees) orphan(v int32) {
	t.parent[v], t.orphans = isOrphan, append(t.orphans, v)
}

// adopt finds each orphan the parent nearest to a root, or else frees it.
func (n *Network) adopt() {
	t := &n.trees
	t.time++
	for k := 0; k < len(t.orphans); k++ {
		v := t.orphans[k]
		side, best, least := t.side[v], int32(isOrphan), int32(math.MaxInt32)
		t.work += int(n.first[v+1] - n.first[v])
		for j := n.first[v]; j < n.first[v+1]; j++ {
			if s := &n.slots[j]; t.side[s.head] == side && n.slots[n.along(side, s.twin)].room > 0 {
				if depth := n.rootDistance(s.head); depth < least {
					best, least = j, depth
				}
			}
		}
		if best == isOrphan {
			n.release(v)
		} else {
			t.parent[v], t.depth[v], t.stamp[v] = best, least+1, t.time
		}
	}
	t.orphans = t.orphans[:0]
}

// rootDistance returns v's depth, or the greatest int32 if it hangs from an orphan.
func (n *Network) rootDistance(v int32) int32 {
	t := &n.trees
	steps, u := int32(0), v
	for ; t.stamp[u] != t.time && t.parent[u] >= 0; u = n.slots[t.parent[u]].head {
		steps++
	}
	if t.work += int(steps); t.parent[u] == isOrphan {
		return math.MaxInt32
	}
	total := steps + t.depth[u]
	for depth := total; v != u; v, depth = n.slots[t.parent[v]].head, depth-1 {
		t.stamp[v], t.depth[v] = t.time, depth
	}
	return total
}

// release takes an orphan out of its forest. Its children become orphans, and
// the neighbours that could take it back become active.
func (n *Network) release(v int32) {
	t := &n.trees
	side := t.side[v]
	t.side[v] = free
	for _, s := range n.slots[n.first[v]:n.first[v+1]] {
		if t.side[s.head] != side {
			continue
		}
		if n.slots[n.along(side, s.twin)].room > 0 {
			t.activate(s.head)
		}
		if t.parent[s.head] == s.twin {
			t.orphan(s.head)
		}
	}
}
