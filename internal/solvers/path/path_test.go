package path_test

import (
	"math"
	"slices"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

type route struct {
	length    st.Number
	existence float64
}

func (r route) extended(arc st.Road, rule string) route {
	if rule == "product" {
		return route{r.length.Plus(arc.Length), r.existence * arc.Existence}
	}
	return route{r.length.Plus(arc.Length), min(r.existence, arc.Existence)}
}

func everyRoute(arcs []st.Road, directed bool, rule string, visited []int, target int, sofar route) (routes []route) {
	at := visited[len(visited)-1]
	if at == target {
		return []route{sofar}
	}
	for _, arc := range arcs {
		next := arc.To
		if arc.From != at {
			if next = arc.From; directed || arc.To != at {
				continue
			}
		}
		if arc.Existence > 0 && !slices.Contains(visited, next) {
			routes = append(routes, everyRoute(arcs, directed, rule, append(slices.Clip(visited), next), target, sofar.extended(arc, rule))...)
		}
	}
	return routes
}

func TestShortestPathMatchesEveryRoute(t *testing.T) {
	st.ForSeeds(t, 500, func(t *testing.T, d st.Dice) {
		nodes, unit, kind, rule := 2+d.IntN(6), d.Unit(), st.Pick(d, "possibility", "necessity"), st.Pick(d, "min", "product")
		s, goal, directed, least := d.Shape(kind == "possibility"), d.Ramp(1, d.Between(0, 12), 20, unit), d.Chance(0.6), st.Pick(d, 0, 0, 0.4)
		var arcs []st.Road
		for _, l := range d.Links(nodes, 2*nodes+d.IntN(6)) {
			arcs = append(arcs, st.Road{Link: l, Length: d.Number(unit), Existence: d.Existence()})
		}
		target := d.IntN(nodes)
		a := st.Solve(t, "shortest-path", st.Object{
			"arcs": arcs, "source": 0, "target": target, "goal": goal, "measure": kind, "shape": s,
			"directed": directed, "existence_rule": rule, "min_existence": least,
		})

		var points []st.Point
		routes := everyRoute(arcs, directed, rule, []int{0}, target, route{existence: 1})
		for _, r := range routes {
			if st.AtMost(least, r.existence) {
				points = append(points, st.Point{Level: r.existence, Value: st.Measure(kind, s, r.length, goal)})
			}
		}
		for _, p := range points {
			if p.Value > 0 && p.Value < 1e-7 {
				t.Skip("a gain this small is within the measures' accuracy")
			}
		}
		st.WantFront(t, a, st.FrontOf(points, 1e-9), "existence", kind, 1, 1)
		for _, solution := range a.Solutions {
			got, h := route{existence: 1}, solution.Measures[kind]
			for k, arc := range solution.Arcs {
				step := st.Link{From: int(solution.Nodes[k].(float64)), To: int(solution.Nodes[k+1].(float64))}
				if arcs[arc].Link != step && (directed || arcs[arc].Link != st.Link{From: step.To, To: step.From}) {
					t.Fatalf("arc %d does not make the step %v", arc, step)
				}
				got = got.extended(arcs[arc], rule)
			}
			st.Near(t, "the route's measure", st.Measure(kind, s, got.length, goal), h, 1)
			st.Near(t, "the route's existence", got.existence, solution.Measures["existence"], 1)
			st.Near(t, "the route's length", solution.Length.Core[1], got.length.Core[1], unit)
			if h == 0 || h == 1 {
				lowest := math.Inf(1)
				for _, r := range routes {
					if st.AtMost(got.existence, r.existence) {
						lowest = min(lowest, r.length.CutEnd(kind, s, h))
					}
				}
				st.Near(t, "the cut end among ties", got.length.CutEnd(kind, s, h), lowest, unit)
			}
		}
	})
}

// A network large enough for the heuristic to be renewed must give, at each point,
// what a fresh solve of that level's network gives.
func TestShortestPathSweepMatchesFreshSolves(t *testing.T) {
	st.ForSeeds(t, 3, func(t *testing.T, d st.Dice) {
		request := st.GridRoutes(d, 24)
		arcs, a := request["arcs"].([]st.Road), st.Solve(t, "shortest-path", request)
		if len(a.Solutions) < 5 {
			t.Fatalf("only %d points", len(a.Solutions))
		}
		for k, solution := range a.Solutions {
			for above, want := range map[float64]int{0: k, 1e-6: k - 1} {
				level := slices.Clone(arcs)
				for j := range level {
					level[j].Existence = max(0, math.Copysign(1, level[j].Existence-solution.Measures["existence"]-above))
				}
				request["arcs"] = level
				if fresh := st.Solve(t, "shortest-path", request); want < 0 {
					st.WantStatus(t, fresh, "infeasible", 0)
				} else {
					st.Near(t, "possibility", a.Solutions[want].Measures["possibility"], fresh.Solutions[0].Measures["possibility"], 1)
				}
			}
		}
	})
}

func TestMixedStreetsWithNoGoalMatchEveryRoute(t *testing.T) {
	type street struct {
		st.Road
		TwoWay *bool `json:"two_way"`
	}
	st.ForSeeds(t, 300, func(t *testing.T, d st.Dice) {
		nodes, unit, directed, rule := 2+d.IntN(6), d.Unit(), d.Chance(0.5), st.Pick(d, "min", "product")
		var streets []street
		var arcs []st.Road
		for _, l := range d.Links(nodes, nodes+d.IntN(6)) {
			s := street{st.Road{Link: l, Length: d.Number(unit), Existence: d.Existence()}, st.Pick(d, nil, new(true), new(false))}
			if streets, arcs = append(streets, s), append(arcs, s.Road); s.TwoWay == nil && !directed || s.TwoWay != nil && *s.TwoWay {
				arcs = append(arcs, st.Road{Link: st.Link{From: l.To, To: l.From}, Length: s.Length, Existence: s.Existence})
			}
		}
		var points []st.Point
		for _, r := range everyRoute(arcs, true, rule, []int{nodes - 1}, 0, route{existence: 1}) {
			points = append(points, st.Point{Level: r.existence, Value: -r.length.Mean()})
		}
		a := st.Solve(t, "shortest-path", st.Object{"arcs": streets, "source": nodes - 1, "target": 0, "directed": directed, "existence_rule": rule})
		st.WantFront(t, a, st.FrontOf(points, unit/8), "existence", "mean", -1, unit)
	})
}
