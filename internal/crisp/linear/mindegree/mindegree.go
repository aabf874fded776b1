package mindegree

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/linear/sparse"
)

const none = -1

// node is first a variable and then, if it is chosen as a pivot, an element.
type node struct {
	variables []int32 // its neighbours; for an element, its clique
	elements  []int32 // the cliques that it is in
	weight    int32   // how many nodes it stands for; 0 once it is no variable
	degree    int32   // for an element, the clique's weight; none once absorbed
	outside   int32   // the weight of an element's clique outside the pivot's
	seen      int     // the last stamp that it got

	next, previous int32 // among the variables of its degree
	follower, last int32 // the chain of the nodes that it stands for
	hash           uint32
	sameHash       int32
}

type quotient struct {
	nodes     []node
	byDegree  []int32
	byHash    []int32
	least     int32
	remaining int32
	stamp     int
}

// Order returns the nodes in the order in which to eliminate them. The pattern is
// symmetric and has no diagonal. Nodes with very many neighbours come last.
func Order(ctx context.Context, pattern *sparse.Matrix) ([]int32, error) {
	q, crowded := newQuotient(pattern)
	order := make([]int32, 0, len(q.nodes))
	for q.remaining > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for q.byDegree[q.least] == none {
			q.least++
		}
		pivot := q.byDegree[q.least]
		q.gatherClique(pivot)
		q.measureElements(pivot)
		q.pruneNeighbours(pivot)
		q.mergeTwins(pivot)
		q.updateDegrees(pivot)
		for v := pivot; v != none; v = q.nodes[v].follower {
			order = append(order, v)
		}
	}
	return append(order, crowded...), nil
}

func newQuotient(pattern *sparse.Matrix) (q *quotient, crowded []int32) {
	size := pattern.Columns()
	q = &quotient{nodes: make([]node, size), byDegree: slices.Repeat([]int32{none}, size+1), byHash: slices.Repeat([]int32{none}, size)}
	crowd, index := max(16, int(10*math.Sqrt(float64(size)))), slices.Clone(pattern.Index)
	const firstElements = 4
	room := make([]int32, firstElements*size)
	for v := range int32(size) {
		neighbours := index[pattern.Start[v]:pattern.Start[v+1]:pattern.Start[v+1]]
		if len(neighbours) > crowd {
			crowded = append(crowded, v)
			continue
		}
		q.nodes[v] = node{variables: neighbours, elements: room[firstElements*v:][:0:firstElements], weight: 1, follower: none, last: v}
		q.remaining++
	}
	for v := range int32(size) {
		if n := &q.nodes[v]; n.weight > 0 {
			for _, w := range n.variables {
				n.degree += q.nodes[w].weight
			}
			q.list(v)
		}
	}
	return q, crowded
}

func (q *quotient) list(v int32) {
	n := &q.nodes[v]
	n.previous, n.next, q.byDegree[n.degree] = none, q.byDegree[n.degree], v
	if n.next != none {
		q.nodes[n.next].previous = v
	}
	q.least = min(q.least, n.degree)
}

func (q *quotient) unlist(v int32) {
	n := &q.nodes[v]
	if n.previous == none {
		q.byDegree[n.degree] = n.next
	} else {
		q.nodes[n.previous].next = n.next
	}
	if n.next != none {
		q.nodes[n.next].previous = n.previous
	}
}

// gatherClique turns the pivot into an element that absorbs the ones it is in.
func (q *quotient) gatherClique(pivot int32) {
	p := &q.nodes[pivot]
	q.unlist(pivot)
	q.stamp++
	q.remaining, p.weight = q.remaining-p.weight, 0
	clique := make([]int32, 0, p.degree)
	gather := func(variables []int32) {
		for _, v := range variables {
			if n := &q.nodes[v]; n.weight > 0 && n.seen != q.stamp {
				n.seen, clique = q.stamp, append(clique, v)
				q.unlist(v)
			}
		}
	}
	gather(p.variables)
	for _, e := range p.elements {
		gather(q.nodes[e].variables)
		q.absorb(e)
	}
	p.variables, p.elements = clique, nil
}

func (q *quotient) absorb(element int32) {
	q.nodes[element].variables, q.nodes[element].degree = nil, none
}

// measureElements finds how much of each neighbouring clique lies outside the pivot's.
func (q *quotient) measureElements(pivot int32) {
	for _, v := range q.nodes[pivot].variables {
		weight := q.nodes[v].weight
		for _, element := range q.nodes[v].elements {
			e := &q.nodes[element]
			if e.seen != q.stamp {
				e.seen, e.outside = q.stamp, e.degree
			}
			e.outside -= weight
		}
	}
}

// pruneNeighbours drops from each variable of the clique what the pivot now stands
// for, and bounds its degree outside the clique. One with none goes with the pivot.
func (q *quotient) pruneNeighbours(pivot int32) {
	for _, v := range q.nodes[pivot].variables {
		n, degree, hash := &q.nodes[v], 0, uint32(0)
		elements, variables := n.elements[:0], n.variables[:0]
		for _, e := range n.elements {
			if outside := q.nodes[e].outside; outside > 0 {
				elements, degree, hash = append(elements, e), degree+int(outside), hash+uint32(e)
			} else {
				q.absorb(e)
			}
		}
		for _, w := range n.variables {
			if m := &q.nodes[w]; m.weight > 0 && m.seen != q.stamp {
				variables, degree, hash = append(variables, w), degree+int(m.weight), hash+uint32(w)
			}
		}
		if degree == 0 {
			q.remaining -= n.weight
			q.follow(pivot, v)
			continue
		}
		n.elements, n.variables, n.degree = append(elements, pivot), variables, int32(min(int(n.degree), degree))
		n.hash = hash % uint32(len(q.byHash))
		n.sameHash, q.byHash[n.hash] = q.byHash[n.hash], v
	}
}

// follow makes v be eliminated right after a leader.
func (q *quotient) follow(leader, v int32) {
	l, n := &q.nodes[leader], &q.nodes[v]
	q.nodes[l.last].follower, l.last = v, n.last
	n.weight, n.variables, n.elements = 0, nil, nil
}

// mergeTwins merges the variables of the clique that have equal neighbourhoods.
func (q *quotient) mergeTwins(pivot int32) {
	for _, member := range q.nodes[pivot].variables {
		if q.nodes[member].weight == 0 {
			continue
		}
		bucket := &q.byHash[q.nodes[member].hash]
		for v := *bucket; v != none; v = q.nodes[v].sameHash {
			if n := &q.nodes[v]; n.weight > 0 && n.sameHash != none {
				q.mergeInto(v)
			}
		}
		*bucket = none
	}
}

func (q *quotient) mergeInto(v int32) {
	n := &q.nodes[v]
	q.stamp++
	for _, list := range [][]int32{n.variables, n.elements} {
		for _, w := range list {
			q.nodes[w].seen = q.stamp
		}
	}
	foreign := func(w int32) bool { return q.nodes[w].seen != q.stamp }
	for w := n.sameHash; w != none; w = q.nodes[w].sameHash {
		m := &q.nodes[w]
		if m.weight > 0 && len(m.variables) == len(n.variables) && len(m.elements) == len(n.elements) &&
			!slices.ContainsFunc(m.variables, foreign) && !slices.ContainsFunc(m.elements, foreign) {
			n.weight += m.weight
			q.follow(v, w)
		}
	}
}

func (q *quotient) updateDegrees(pivot int32) {
	p := &q.nodes[pivot]
	p.variables, p.degree = slices.DeleteFunc(p.variables, func(v int32) bool { return q.nodes[v].weight == 0 }), 0
	for _, v := range p.variables {
		p.degree += q.nodes[v].weight
	}
	for _, v := range p.variables {
		n := &q.nodes[v]
		n.degree = min(n.degree+p.degree, q.remaining) - n.weight
		q.list(v)
	}
}
