package path_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

// corners are a length's four criteria, in the order by which an answer is sorted.
type corners [4]float64

func (c corners) within(factor float64, o corners) bool {
	return c[0] <= factor*o[0] && c[1] <= factor*o[1] && c[2] <= factor*o[2] && c[3] <= factor*o[3]
}

func TestParetoPathMatchesEveryRoute(t *testing.T) {
	st.ForSeeds(t, 300, func(t *testing.T, d st.Dice) {
		nodes, unit, level, directed := 3+d.IntN(5), d.Unit(), st.Pick(d, 0, 0.5), d.Chance(0.5)
		var arcs []st.Road
		for _, l := range d.Links(nodes, 2*nodes+d.IntN(6)) {
			arcs = append(arcs, st.Road{Link: l, Length: d.Number(unit), Existence: d.Existence()})
		}
		place := func(n st.Number) (c corners) { // in halves of a unit, so that it is exact
			for k, x := range []float64{n.Core[0], n.Core[1], n.Core[1] + n.Right*(1-level), n.Core[0] - n.Left*(1-level)} {
				c[k] = math.Round(2 * x / unit)
			}
			return c
		}
		var all, want []corners
		for _, r := range everyRoute(arcs, directed, "min", []int{0}, nodes-1, route{existence: 1}) {
			all = append(all, place(r.length))
		}
		slices.SortFunc(all, func(a, b corners) int { return slices.Compare(a[:], b[:]) })
		for _, c := range all {
			if !slices.ContainsFunc(want, func(o corners) bool { return o.within(1, c) }) {
				want = append(want, c)
			}
		}
		solve := func(option string, value float64) (got []corners) {
			for _, s := range st.Solve(t, "pareto-path", st.Object{"arcs": arcs, "source": 0, "target": nodes - 1, "directed": directed, "level": level, option: value}).Solutions {
				var length st.Number
				for _, arc := range s.Arcs {
					length = length.Plus(arcs[arc].Length)
				}
				st.Near(t, "high", s.Measures["high"], place(length)[2]*unit/2, unit)
				got = append(got, place(length))
			}
			return got
		}
		if got := solve("min_existence", 0); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		thinned := solve("slack", 0.25)
		for _, c := range want {
			if len(thinned) > len(want) || !slices.ContainsFunc(thinned, func(o corners) bool { return o.within(1.25, c) }) {
				t.Fatalf("%v does not stand for %v", thinned, want)
			}
		}
		if got := solve("optimism", 0.25); len(want) > 0 {
			if best := slices.MinFunc(want, func(a, b corners) int { return int(a[3] + 3*a[2] - b[3] - 3*b[2]) }); !slices.Equal(got, []corners{best}) {
				t.Fatalf("the optimist gets %v, want %v", got, best)
			}
		}
	})
}

// The grid is large enough for the search to merge its labels. Its free detours invite cycles.
func TestASlackOnALargeGridMatchesEveryExactRoute(t *testing.T) {
	const side, slack = 36, 0.005
	r := rand.New(rand.NewPCG(1, 2))
	var arcs []st.Object
	for v := range side * side {
		for _, next := range []int{v + 1, v + side} {
			if core := 50 + r.IntN(50); next < side*side && (next%side > 0 || next == v+side) {
				arcs = append(arcs, st.Object{"from": v, "to": next, "length": []int{r.IntN(core), core, 250 - core + r.IntN(100)}})
			}
		}
		arcs = append(arcs, st.Object{"from": v, "to": side*side + v, "length": 0})
	}
	solve := func(slack float64) (got []corners) {
		for _, s := range st.Solve(t, "pareto-path", st.Object{"arcs": arcs, "source": 0, "target": side*side - 1, "directed": false, "slack": slack}).Solutions {
			if used := slices.Compact(slices.Sorted(slices.Values(s.Arcs))); len(used) < len(s.Arcs) {
				t.Fatalf("the route %v has a cycle", s.Arcs)
			}
			got = append(got, corners{s.Measures["core_low"], s.Measures["core_high"], s.Measures["high"], s.Measures["low"]})
		}
		return got
	}
	exact, thinned := solve(0), solve(slack)
	for _, c := range exact {
		if len(thinned) >= len(exact) || !slices.ContainsFunc(thinned, func(o corners) bool { return o.within(1+slack, c) }) {
			t.Fatalf("none of %d routes stands for %v, of %d", len(thinned), c, len(exact))
		}
	}
}
