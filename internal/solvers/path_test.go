package solvers_test

import (
	"math"
	"slices"
	"testing"
)

type road struct {
	link
	Length    number  `json:"length"`
	Existence float64 `json:"existence"`
}

type route struct {
	length    number
	existence float64
}

func (r route) extended(arc road, rule string) route {
	if rule == "product" {
		return route{r.length.plus(arc.Length), r.existence * arc.Existence}
	}
	return route{r.length.plus(arc.Length), min(r.existence, arc.Existence)}
}

func everyRoute(arcs []road, directed bool, rule string, visited []int, target int, sofar route) (routes []route) {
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
	forSeeds(t, 500, func(t *testing.T, d dice) {
		nodes, unit, kind, rule := 2+d.IntN(6), d.unit(), pick(d, "possibility", "necessity"), pick(d, "min", "product")
		s, goal, directed, least := d.shape(kind == "possibility"), d.ramp(1, d.between(0, 12), 20, unit), d.chance(0.6), pick(d, 0, 0, 0.4)
		var arcs []road
		for _, l := range d.links(nodes, 2*nodes+d.IntN(6)) {
			arcs = append(arcs, road{l, d.number(unit), d.existence()})
		}
		target := d.IntN(nodes)
		a := solve(t, "shortest-path", object{
			"arcs": arcs, "source": 0, "target": target, "goal": goal, "measure": kind, "shape": s,
			"directed": directed, "existence_rule": rule, "min_existence": least,
		})

		var points []point
		routes := everyRoute(arcs, directed, rule, []int{0}, target, route{existence: 1})
		for _, r := range routes {
			if atMost(least, r.existence) {
				points = append(points, point{r.existence, measure(kind, s, r.length, goal)})
			}
		}
		for _, p := range points {
			if p.value > 0 && p.value < 1e-7 {
				t.Skip("a gain this small is within the measures' accuracy")
			}
		}
		wantFront(t, a, frontOf(points, 1e-9), "existence", kind, 1, 1)
		for _, solution := range a.Solutions {
			got, h := route{existence: 1}, solution.Measures[kind]
			for k, arc := range solution.Arcs {
				step := link{int(solution.Nodes[k].(float64)), int(solution.Nodes[k+1].(float64))}
				if arcs[arc].link != step && (directed || arcs[arc].link != link{step.To, step.From}) {
					t.Fatalf("arc %d does not make the step %v", arc, step)
				}
				got = got.extended(arcs[arc], rule)
			}
			near(t, "the route's measure", measure(kind, s, got.length, goal), h, 1)
			near(t, "the route's existence", got.existence, solution.Measures["existence"], 1)
			near(t, "the route's length", solution.Length.Core[1], got.length.Core[1], unit)
			if h == 0 || h == 1 {
				lowest := math.Inf(1)
				for _, r := range routes {
					if atMost(got.existence, r.existence) {
						lowest = min(lowest, r.length.cutEnd(kind, s, h))
					}
				}
				near(t, "the cut end among ties", got.length.cutEnd(kind, s, h), lowest, unit)
			}
		}
	})
}

// A network large enough for the guide to be renewed must give, at each point,
// what a fresh solve of that level's network gives.
func TestShortestPathSweepMatchesFreshSolves(t *testing.T) {
	forSeeds(t, 3, func(t *testing.T, d dice) {
		request := gridRoutes(d, 24)
		arcs, a := request["arcs"].([]road), solve(t, "shortest-path", request)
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
				if fresh := solve(t, "shortest-path", request); want < 0 {
					wantStatus(t, fresh, "infeasible", 0)
				} else {
					near(t, "possibility", a.Solutions[want].Measures["possibility"], fresh.Solutions[0].Measures["possibility"], 1)
				}
			}
		}
	})
}
