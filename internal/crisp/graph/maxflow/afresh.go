package maxflow

import (
	"context"
	"math"
)

// roundsBeforeTrees is how often the labels may go stale before trees are tried. Most networks never get there.
const roundsBeforeTrees = 32

// routeAfresh drains each excess along shortest paths, with every node on the far
// side. Labels that are raised one by one lag behind the true distances, so they are
// measured anew whenever they go stale.
func (n *Network) routeAfresh(ctx context.Context) error {
	var sources []int32
	for v, excess := range n.excess {
		if excess > 0 {
			sources = append(sources, int32(v))
		}
	}
	n.placeAll(far)
	for round := 1; len(sources) > 0; round++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		if isPowerOfTwo := round&(round-1) == 0; n.Eager || round >= roundsBeforeTrees && isPowerOfTwo {
			n.routeOnTree(far)
			n.routeOnTree(near)
		}
		n.measure(far)
		alive := sources[:0]
		for _, source := range sources {
			if err := n.discharge(ctx, source); err != nil {
				return err
			}
			if n.excess[source] > 0 && n.sides[far].label[source] != lost {
				alive = append(alive, source)
			}
		}
		sources = alive
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	n.placeAll(near)
	n.redraw(near)
	n.sides[far].work, n.sides[far].cost = math.MaxInt/2, 0 // to be measured when it is needed
	n.bridges, n.drawn = n.bridges[:0], true
	return nil
}

// discharge augments from one source until it is empty or lost, or the labels are stale.
func (n *Network) discharge(ctx context.Context, source int32) error {
	l := &n.sides[far]
	for l.walk = l.walk[:0]; n.excess[source] > 0 && l.label[source] != lost && !n.stale(far); {
		if err := ctx.Err(); err != nil {
			return err
		}
		sink := n.explore(far, source, min(staleAfter*l.cost, l.work+slotsPerLook))
		if sink < 0 {
			continue
		}
		amount := min(n.excess[source], -n.excess[sink], n.bottleneck(far))
		if math.IsInf(amount, 1) {
			nodes := []int32{source}
			for _, d := range l.walk {
				nodes = append(nodes, n.head[d])
			}
			return &UnboundedError{nodes}
		}
		n.fill(far, amount)
		n.transfer(source, sink, amount)
	}
	return nil
}
