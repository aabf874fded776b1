package dijkstra

import "slices"

// PathBy returns a shortest path, from the distances alone: those of a search that has settled every node as near as
// the target. So it is the same path however far that search went on. The graph is the reverse of the one searched, and
// only its arcs below an index are present. The weights are the arcs' A.
func (g *Graph) PathBy(distance []float64, open, source, target int32) []int32 {
	type step struct {
		node int32
		next int // the first of its links that has not been tried
	}
	steps, arcs := []step{{node: target}}, []int32{}
	// Only arcs that add nothing to the distance can form a cycle, so only their ends are remembered.
	var seen map[int32]bool
	for at := &steps[0]; at.node != source; at = &steps[len(steps)-1] {
		links := g.Links(at.node)
		if at.next == len(links) {
			steps, arcs = steps[:len(steps)-1], arcs[:len(arcs)-1]
			continue
		}
		l := links[at.next]
		at.next++
		if l.Arc >= open || distance[l.Head]+l.A != distance[at.node] {
			continue
		}
		if distance[l.Head] == distance[at.node] {
			if seen == nil {
				seen = map[int32]bool{}
			}
			seen[at.node] = true
			if seen[l.Head] {
				continue
			}
		}
		steps, arcs = append(steps, step{node: l.Head}), append(arcs, l.Arc)
	}
	slices.Reverse(arcs)
	return arcs
}
