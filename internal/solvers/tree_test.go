package solvers_test

import (
	"cmp"
	"math"
	"slices"
	"testing"
)

type edge struct {
	link
	Cost number `json:"cost"`
}

func spans(nodes int, links []link, chosen []int) bool {
	part := make([]int, nodes)
	for v := range part {
		part[v] = v
	}
	for _, k := range chosen {
		a, b := part[links[k].From], part[links[k].To]
		if a == b {
			return false
		}
		for v := range part {
			if part[v] == a {
				part[v] = b
			}
		}
	}
	return len(chosen) == nodes-1
}

func everyTree(nodes int, links []link) (trees [][]int) {
	for set := range 1 << len(links) {
		var chosen []int
		for k := range links {
			if set>>k&1 == 1 {
				chosen = append(chosen, k)
			}
		}
		if spans(nodes, links, chosen) {
			trees = append(trees, chosen)
		}
	}
	return trees
}

func treeCost(edges []edge, tree []int, ellipsoid bool) (cost number) {
	for _, k := range tree {
		right := math.Hypot(cost.Right, edges[k].Cost.Right)
		if cost = cost.plus(edges[k].Cost); ellipsoid {
			cost.Right = right
		}
	}
	return cost
}

func randomEdges(d dice, links []link, unit float64) (edges []edge) {
	shift := pick(d, 0., 0, -4) * unit
	for _, l := range links {
		edges = append(edges, edge{l, d.number(unit).plus(number{Core: [2]float64{shift, shift}})})
	}
	return edges
}

func TestSpanningTreeMatchesEveryTree(t *testing.T) {
	forSeeds(t, 400, func(t *testing.T, d dice) {
		nodes, unit, s := 1+d.IntN(6), d.unit(), d.shape(false)
		kind, interaction := "necessity", pick(d, "none", "ellipsoid")
		if d.chance(0.35) {
			kind, interaction = "possibility", "none"
		}
		links := d.links(nodes, nodes+d.IntN(5))
		edges, goal := randomEdges(d, links, unit), d.ramp(1, d.between(1, 4*nodes)+0.5*d.between(0, 1), 15, unit)
		a := solve(t, "spanning-tree", object{"edges": edges, "goal": goal, "measure": kind, "interaction": interaction, "shape": s})
		wantStatus(t, a, "optimal", 1)

		h, best, lowest := a.Solutions[0].Measures[kind], 0.0, math.Inf(1)
		for _, tree := range everyTree(nodes, links) {
			cost := treeCost(edges, tree, interaction == "ellipsoid")
			best, lowest = max(best, measure(kind, s, cost, goal)), min(lowest, cost.cutEnd(kind, s, math.Round(h)))
		}
		got := treeCost(edges, a.Solutions[0].Edges, interaction == "ellipsoid")
		if !spans(nodes, links, a.Solutions[0].Edges) || !slices.IsSorted(a.Solutions[0].Edges) {
			t.Fatalf("%v is not a spanning tree in order", a.Solutions[0].Edges)
		}
		near(t, kind, h, best, 1)
		near(t, "the tree's measure", measure(kind, s, got, goal), best, 1)
		if (h == 0 || h == 1 && atMost(lowest, goal.limit(1))) && !math.IsInf(lowest, 0) {
			near(t, "the cut end among ties", got.cutEnd(kind, s, h), lowest, unit)
		}
	})
}

func TestSpanningTreeFrontIsTheHull(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, d dice) {
		nodes, unit, ellipsoid := 3+d.IntN(4), d.unit(), d.chance(0.5)
		links := d.links(nodes, nodes+2+d.IntN(4))
		edges := randomEdges(d, links, unit)
		a := solve(t, "spanning-tree", object{
			"edges": edges, "goal": d.ramp(1, 10, 30, unit), "front": true, "interaction": map[bool]string{true: "ellipsoid", false: "none"}[ellipsoid],
		})
		place := func(tree []int) point { // in whole units, so that the hull is exact
			cost := treeCost(edges, tree, ellipsoid)
			if ellipsoid {
				cost.Right *= cost.Right / unit
			}
			return point{-math.Round(cost.Core[1] / unit), -math.Round(cost.Right / unit)}
		}
		var points, hull, got []point
		for _, tree := range everyTree(nodes, links) {
			points = append(points, place(tree))
		}
		for _, p := range frontOf(points, 0) {
			for n := len(hull); n > 1; n-- {
				if o, q := hull[n-2], hull[n-1]; (q.level-o.level)*(p.value-o.value) > (q.value-o.value)*(p.level-o.level) {
					break
				}
				hull = hull[:n-1]
			}
			hull = append(hull, p)
		}
		for k, solution := range a.Solutions {
			got = append(got, place(solution.Edges))
			if k > 0 && solution.Measures["necessity"] > a.Solutions[k-1].Measures["necessity"]+1e-9 {
				t.Fatal("the best measure is not first")
			}
		}
		slices.SortFunc(got, func(p, q point) int { return cmp.Compare(q.level, p.level) })
		if !slices.Equal(got, hull) {
			t.Fatalf("got %v, want %v", got, hull)
		}
	})
}

// Itoh and Ishii's example. The paper prints the necessity as 0.4115, which is the
// goal's membership at a breakpoint of its search.
func TestSpanningTreeOfThePaper(t *testing.T) {
	centers, variances := []float64{16, 49.0 / 3, 14, 44.0 / 3, 15, 43.0 / 3}, []float64{1.8, 0.3, 3, 2.1, 0.6, 0.6}
	var edges []object
	for k, l := range []link{{1, 2}, {1, 3}, {1, 4}, {2, 3}, {2, 4}, {3, 4}} {
		edges = append(edges, object{"from": l.From, "to": l.To, "cost": object{"center": centers[k], "spread": math.Sqrt(variances[k])}})
	}
	a := solve(t, "spanning-tree", object{"edges": edges, "goal": object{"full": 43, "zero": 47}, "interaction": "ellipsoid", "shape": "power"})
	// The tree has centre 43 and spread √5.7, so √(5.7·h) = 4 − 4·h.
	root := (math.Sqrt(5.7+64) - math.Sqrt(5.7)) / 8
	near(t, "necessity", a.Solutions[0].Measures["necessity"], root*root, 1)
	if want := []int{2, 3, 5}; !slices.Equal(a.Solutions[0].Edges, want) {
		t.Fatalf("got the edges %v, want %v", a.Solutions[0].Edges, want)
	}
}

type randomEdge struct {
	link
	Mean   float64 `json:"mean"`
	StdDev float64 `json:"stddev"`
	Spread float64 `json:"spread"`
}

func TestRandomSpanningTreeMatchesEveryTree(t *testing.T) {
	forSeeds(t, 300, func(t *testing.T, d dice) {
		nodes, unit, s, kind := 2+d.IntN(5), d.unit(), d.shape(false), pick(d, "possibility", "necessity")
		links, confidence := d.links(nodes, nodes+d.IntN(5)), pick(d, 0.5, 0.8, 0.99)
		var edges []randomEdge
		for _, l := range links {
			edges = append(edges, randomEdge{l, d.between(-1, 9) * unit, d.between(0, 5) * unit, pick(d, 0., 0, 1, 3) * unit})
		}
		goal := d.ramp(1, d.between(1, 5*nodes), 20, unit)
		a := solve(t, "random-spanning-tree", object{"edges": edges, "confidence": confidence, "goal": goal, "measure": kind, "shape": s})
		rate := func(tree []int) float64 {
			mean, stddev, spread := 0.0, 0.0, 0.0
			for _, k := range tree {
				mean, stddev, spread = mean+edges[k].Mean, math.Hypot(stddev, edges[k].StdDev), spread+edges[k].Spread
			}
			center := mean + math.Sqrt2*math.Erfinv(2*confidence-1)*stddev
			return measure(kind, s, number{[2]float64{center, center}, spread, spread}, goal)
		}
		best := 0.0
		for _, tree := range everyTree(nodes, links) {
			best = max(best, rate(tree))
		}
		wantStatus(t, a, "optimal", 1)
		near(t, kind, a.Solutions[0].Measures[kind], best, 1)
		near(t, "the tree's measure", rate(a.Solutions[0].Edges), best, 1)
	})
}
