package graph

import (
	"context"
	"slices"
)

// Topological orders the nodes so that each arc leads forward, counting only the
// arcs from index first on. The star groups the arcs by from. If those arcs hold a
// cycle, it returns the cycle's nodes instead, in the direction of the arcs.
func Topological(ctx context.Context, out Star, from, to []int32, first int32) (order, cycle []int32, err error) {
	const nodesPerLook = 1 << 12
	nodes := len(out.First) - 1
	waiting := make([]int32, nodes)
	for _, v := range to[first:] {
		waiting[v]++
	}
	order = make([]int32, 0, nodes)
	for v, count := range waiting {
		if count == 0 {
			order = append(order, int32(v))
		}
	}
	for k := 0; k < len(order); k++ {
		if k%nodesPerLook == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		for _, arc := range out.At(order[k]) {
			if arc < first {
				continue
			}
			if waiting[to[arc]]--; waiting[to[arc]] == 0 {
				order = append(order, to[arc])
			}
		}
	}
	if len(order) == nodes {
		return order, nil, nil
	}
	return nil, findCycle(waiting, from[first:], to[first:]), nil
}

// findCycle walks backward among the nodes that still wait for one another.
func findCycle(waiting, from, to []int32) []int32 {
	before, start := make([]int32, len(waiting)), int32(0)
	for arc, u := range from {
		if waiting[u] > 0 {
			before[to[arc]], start = u, to[arc]
		}
	}
	for range waiting {
		start = before[start]
	}
	cycle := []int32{start}
	for v := before[start]; v != start; v = before[v] {
		cycle = append(cycle, v)
	}
	slices.Reverse(cycle)
	least := slices.Index(cycle, slices.Min(cycle))
	return slices.Concat(cycle[least:], cycle[:least])
}
