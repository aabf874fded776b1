package maxflow

import (
	"context"
	"math"
)

// After a Route, the two sides form a minimum cut. Only an arc that then opens
// across it, a bridge, can add flow. From a bridge's ends the labels lead to an
// excess and to a deficit. If an end turns out to lie in a pocket that leads nowhere,
// the pocket changes sides. So the work stays near the paths that are filled.

// opened notes that a direction has room.
func (n *Network) opened(d int32) {
	u, v := n.head[d^1], n.head[d]
	shorten := func(label []int32, from, to int32) {
		if label[to] < lost {
			label[from] = min(label[from], label[to]+1)
		}
	}
	switch {
	case n.isOn(near, u) && n.isOn(far, v):
		n.bridges = append(n.bridges, d)
	case n.isOn(near, u):
		shorten(n.sides[near].label, v, u)
	case n.isOn(far, v):
		shorten(n.sides[far].label, u, v)
	}
}

// redraw measures a side, and moves the nodes that lead to no root across. That
// opens no bridge.
func (n *Network) redraw(side int) {
	n.measure(side)
	for v, label := range n.sides[side].label {
		if label == lost {
			n.place(1-side, int32(v), lost)
		}
	}
}

// routeByBridges reports whether it finished. Its labels are only estimates, so it
// has no good bound. It gives up once it has measured the network many times over.
func (n *Network) routeByBridges(ctx context.Context) bool {
	const searches = 16
	allowance := searches * (len(n.direction) + len(n.excess))
	for _, bridge := range n.bridges {
		ends := [2]int32{far: n.head[bridge], near: n.head[bridge^1]}
		n.forgetWalks()
		for n.room[bridge] > 0 && n.isOn(near, ends[near]) && n.isOn(far, ends[far]) {
			allowance -= n.refresh(ctx) + 1
			if allowance < 0 || ctx.Err() != nil || !n.cross(ctx, bridge, ends) {
				return false
			}
		}
	}
	n.bridges = n.bridges[:0]
	return true
}

func (n *Network) forgetWalks() {
	n.sides[near].walk, n.sides[far].walk = n.sides[near].walk[:0], n.sides[far].walk[:0]
}

// refresh redraws the sides that are stale, and returns what that cost.
func (n *Network) refresh(ctx context.Context) (cost int) {
	for side := range n.sides {
		if n.stale(side) && ctx.Err() == nil {
			n.redraw(side)
			cost += n.sides[side].cost
			n.forgetWalks()
		}
	}
	return cost
}

// cross fills one path through a bridge, if it finds one. It reports false if that
// path is unlimited.
func (n *Network) cross(ctx context.Context, bridge int32, ends [2]int32) bool {
	var roots [2]int32
	small := far
	if n.sides[near].cost < n.sides[far].cost {
		small = near
	}
	for _, side := range [2]int{small, 1 - small} { // the small side is the likelier to fail
		if !n.isOn(side, ends[side]) {
			return true
		}
		if roots[side] = n.seekRoot(ctx, side, ends); roots[side] < 0 {
			return true
		}
	}
	amount := min(n.excess[roots[near]], -n.excess[roots[far]], n.room[bridge], n.bottleneck(near), n.bottleneck(far))
	if math.IsInf(amount, 1) {
		return false
	}
	n.push(bridge, amount)
	n.fill(near, amount)
	n.fill(far, amount)
	n.transfer(roots[near], roots[far], amount)
	return true
}

// seekRoot walks from a bridge's end to a root. The longer that takes, the larger
// the pocket that it checks for. It returns -1 if it finds one, the labels go stale,
// or time runs out.
func (n *Network) seekRoot(ctx context.Context, side int, ends [2]int32) int32 {
	const firstPatience, checkShare = 64, 8 // slots, and the fraction of them that a check may take
	l := &n.sides[side]
	for patience := firstPatience; !n.stale(side) && ctx.Err() == nil; patience = min(2*patience, slotsPerLook) {
		limit := l.work + patience
		if root := n.explore(side, ends[side], limit); root >= 0 {
			return root
		}
		if l.work = max(l.work, limit); n.movePocket(side, ends, patience/checkShare) {
			break
		}
	}
	return -1
}

// movePocket looks at no more than some slots for all that a bridge's end leads to
// on its side. If it sees all of that, and no root, it moves it to the other side.
func (n *Network) movePocket(side int, ends [2]int32, slots int) bool {
	label, pocket, closed := n.sides[side].label, append(n.queue[:0], ends[side]), true
	saved := append(n.saved[:0], label[ends[side]])
	label[ends[side]] = elsewhere
	for k := 0; k < len(pocket) && closed; k++ {
		v := pocket[k]
		slots -= int(n.end[v] - n.first[v])
		closed = slots >= 0 && !n.isRoot(side, v)
		for j := n.first[v]; j < n.end[v] && closed; j++ {
			if w := n.way[side][j]; label[w] != elsewhere {
				pocket, saved, label[w] = append(pocket, w), append(saved, label[w]), elsewhere
			}
		}
	}
	across := int(n.sides[1-side].label[ends[1-side]])
	for k, v := range pocket {
		if closed { // each node is reached from an earlier one, so rising labels lead out
			n.place(1-side, v, int32(min(across+1+k, lost)))
		} else {
			label[v] = saved[k]
		}
	}
	n.saved = saved
	return closed
}
