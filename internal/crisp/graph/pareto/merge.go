package pareto

import (
	"context"
	"slices"

	"alphacut/internal/crisp/order"
)

// group stands for some paths to one node. Its apex is their least bound in each criterion,
// and its label is one of them that stays within the slack of the apex.
type group struct {
	Label
	apex    Vector
	waiting bool
}

// merger is a search that merges the labels that wait at a node (Zhang and others' A*pex).
type merger struct {
	*Search
	factor  float64
	groups  []group
	free    []int32   // places in groups
	waiting [][]int32 // by node
	heap    order.Heap
	arrived Front
}

// Thin replaces the caller's loop. It finds paths from a source such that every path to the
// target is matched by one of them, within a factor of 1 + slack in each criterion. They may
// hold cycles, and may dominate each other.
func (s *Search) Thin(ctx context.Context, source, target int32, slack float64, found func(arcs []int32) error) error {
	const nodeBytes, groupBytes = 24, 240 // the last with the slack of growing lists
	criteria := s.fronts[source].Criteria
	for v := range s.fronts {
		s.fronts[v] = Front{Criteria: criteria}
	}
	s.queue, s.trail, s.count, s.kept = queue{}, nil, 0, 0
	m := &merger{Search: s, factor: 1 + slack, waiting: make([][]int32, len(s.fronts)), arrived: Front{Criteria: criteria}}
	m.offer(group{Label: Label{s.Remaining[source], source, -1, -1}, apex: s.Remaining[source]})
	err, paid := s.charge(nodeBytes*int64(len(s.fronts))), 0
	for err == nil && len(m.heap) > 0 {
		switch g, fresh := m.next(); {
		case !fresh || m.isMatched(&g):
		case g.Node == target:
			m.arrived.Add(&g.Bound)
			err = found(s.Path(&g.Label))
		default:
			err = m.extend(ctx, &g)
		}
		if more := len(m.groups) - paid; more > block && err == nil {
			err, paid = s.charge(groupBytes*int64(more)), len(m.groups)
		}
	}
	return err
}

func (m *merger) next() (g group, fresh bool) {
	place := m.heap.Pop().ID
	if g, m.free = m.groups[place], append(m.free, place); g.waiting {
		m.withdraw(g.Node, slices.Index(m.waiting[g.Node], place))
	}
	return g, g.waiting
}

func (m *merger) withdraw(node int32, k int) {
	places := m.waiting[node]
	m.groups[places[k]].waiting = false
	places[k], m.waiting[node] = places[len(places)-1], places[:len(places)-1]
}

func (m *merger) isMatched(g *group) bool {
	eased := Vector{0, g.apex[1] * m.factor, g.apex[2] * m.factor, g.apex[3] * m.factor}
	return m.arrived.Covers(&eased) || m.fronts[g.Node].Covers(&g.apex)
}

func (m *merger) extend(ctx context.Context, g *group) error {
	parent, err := m.settle(ctx, &g.Label, &g.apex)
	for k := m.first[g.Node]; err == nil && k < m.first[g.Node+1]; k++ {
		link := &m.links[k]
		next := group{Label: Label{Node: link.head, arc: link.arc, parent: parent}}
		for c, cost := range link.reduced {
			next.Bound[c], next.apex[c] = g.Bound[c]+cost, g.apex[c]+cost
		}
		if !m.isMatched(&next) {
			m.offer(next)
		}
	}
	return err
}

// offer queues a group, merged with the first at its node that the slack allows.
func (m *merger) offer(g group) {
	for k, place := range m.waiting[g.Node] {
		other := &m.groups[place]
		var apex Vector
		own, others := 0.0, 0.0 // the factors by which the two labels pass it
		for c := range apex {
			if apex[c] = min(g.apex[c], other.apex[c]); g.Bound[c] > own*apex[c] {
				own = g.Bound[c] / apex[c]
			}
			if other.Bound[c] > others*apex[c] {
				others = other.Bound[c] / apex[c]
			}
		}
		if min(own, others) <= m.factor {
			if g.apex = apex; others < own {
				g.Label = other.Label
			}
			m.withdraw(g.Node, k)
			break
		}
	}
	if len(m.free) == 0 {
		m.free, m.groups = append(m.free, int32(len(m.groups))), append(m.groups, group{})
	}
	place := m.free[len(m.free)-1]
	g.waiting = true
	m.groups[place], m.free, m.waiting[g.Node] = g, m.free[:len(m.free)-1], append(m.waiting[g.Node], place)
	m.heap.Push(g.apex[0], place)
}
