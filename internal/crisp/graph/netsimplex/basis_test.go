package netsimplex

import "testing"

// A pivot on a path costs as much as the path is long, so one for each full arc
// would make the solve quadratic.
func TestAPathOfFullArcsNeedsNoPivot(t *testing.T) {
	const arcs = 30
	for _, spacing := range []int32{1, 2, 7} { // of the full arcs
		from, to, cost := make([]int32, arcs), make([]int32, arcs), make([]float64, arcs)
		for arc := range int32(arcs) {
			from[arc], to[arc], cost[arc] = arc, arc+1, 1
		}
		s, _ := New(t.Context(), arcs+1, from, to, cost)
		for arc := int32(0); arc < arcs; arc += spacing {
			s.SetBounds(arc, 0, 2)
		}
		s.SetSupply(0, 2)
		s.SetSupply(arcs, -2)
		s.Open(arcs)
		if err := s.crash(t.Context()); err != nil {
			t.Fatal(err)
		}
		s.refit()
		if total, _ := s.Cost(); total != 2*arcs {
			t.Errorf("spacing %d: the first basis costs %v, want %v", spacing, total, 2*arcs)
		}
		s.listArrivals()
		if arc := s.findWaiting(); arc >= 0 {
			t.Errorf("spacing %d: arc %d has to enter", spacing, arc)
		}
	}
}
