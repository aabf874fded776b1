package tree_test

import (
	"cmp"
	"math"
	"slices"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

func spans(nodes int, links []st.Link, chosen []int) bool {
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

func everyTree(nodes int, links []st.Link) (trees [][]int) {
	for chosen := range st.Subsets(len(links)) {
		if spans(nodes, links, chosen) {
			trees = append(trees, chosen)
		}
	}
	return trees
}

func treeCost(edges []st.Edge, tree []int, ellipsoid bool) (cost st.Number) {
	for _, k := range tree {
		right := math.Hypot(cost.Right, edges[k].Cost.Right)
		if cost = cost.Plus(edges[k].Cost); ellipsoid {
			cost.Right = right
		}
	}
	return cost
}

func randomEdges(d st.Dice, links []st.Link, unit float64) (edges []st.Edge) {
	shift := st.Pick(d, 0., 0, -4) * unit
	for _, l := range links {
		edges = append(edges, st.Edge{Link: l, Cost: d.Number(unit).Plus(st.Number{Core: [2]float64{shift, shift}})})
	}
	return edges
}

func TestSpanningTreeMatchesEveryTree(t *testing.T) {
	st.ForSeeds(t, 400, func(t *testing.T, d st.Dice) {
		nodes, unit, s := 1+d.IntN(6), d.Unit(), d.Shape(false)
		kind, interaction := "necessity", st.Pick(d, "none", "ellipsoid")
		if d.Chance(0.35) {
			kind, interaction = "possibility", "none"
		}
		links := d.Links(nodes, nodes+d.IntN(5))
		edges, goal := randomEdges(d, links, unit), d.Ramp(1, d.Between(1, 4*nodes)+0.5*d.Between(0, 1), 15, unit)
		a := st.Solve(t, "spanning-tree", st.Object{"edges": edges, "goal": goal, "measure": kind, "interaction": interaction, "shape": s})
		st.WantStatus(t, a, "optimal", 1)

		h, best, lowest := a.Solutions[0].Measures[kind], 0.0, math.Inf(1)
		for _, tree := range everyTree(nodes, links) {
			cost := treeCost(edges, tree, interaction == "ellipsoid")
			best, lowest = max(best, st.Measure(kind, s, cost, goal)), min(lowest, cost.CutEnd(kind, s, math.Round(h)))
		}
		got := treeCost(edges, a.Solutions[0].Edges, interaction == "ellipsoid")
		if !spans(nodes, links, a.Solutions[0].Edges) || !slices.IsSorted(a.Solutions[0].Edges) {
			t.Fatalf("%v is not a spanning tree in order", a.Solutions[0].Edges)
		}
		st.Near(t, kind, h, best, 1)
		st.Near(t, "the tree's measure", st.Measure(kind, s, got, goal), best, 1)
		if (h == 0 || h == 1 && st.AtMost(lowest, goal.Limit(1))) && !math.IsInf(lowest, 0) {
			st.Near(t, "the cut end among ties", got.CutEnd(kind, s, h), lowest, unit)
		}
	})
}

func TestSpanningTreeFrontIsTheHull(t *testing.T) {
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		nodes, unit, ellipsoid := 3+d.IntN(4), d.Unit(), d.Chance(0.5)
		links := d.Links(nodes, nodes+2+d.IntN(4))
		edges := randomEdges(d, links, unit)
		a := st.Solve(t, "spanning-tree", st.Object{
			"edges": edges, "goal": d.Ramp(1, 10, 30, unit), "front": true, "interaction": map[bool]string{true: "ellipsoid", false: "none"}[ellipsoid],
		})
		place := func(tree []int) st.Point { // in whole units, so that the hull is exact
			cost := treeCost(edges, tree, ellipsoid)
			if ellipsoid {
				cost.Right *= cost.Right / unit
			}
			return st.Point{Level: -math.Round(cost.Core[1] / unit), Value: -math.Round(cost.Right / unit)}
		}
		var points, hull, got []st.Point
		for _, tree := range everyTree(nodes, links) {
			points = append(points, place(tree))
		}
		for _, p := range st.FrontOf(points, 0) {
			for n := len(hull); n > 1; n-- {
				if o, q := hull[n-2], hull[n-1]; (q.Level-o.Level)*(p.Value-o.Value) > (q.Value-o.Value)*(p.Level-o.Level) {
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
		slices.SortFunc(got, func(p, q st.Point) int { return cmp.Compare(q.Level, p.Level) })
		if !slices.Equal(got, hull) {
			t.Fatalf("got %v, want %v", got, hull)
		}
	})
}

// Itoh and Ishii's example. The paper prints the necessity as 0.4115, which is the
// goal's membership at a breakpoint of its search.
func TestSpanningTreeOfThePaper(t *testing.T) {
	centers, variances := []float64{16, 49.0 / 3, 14, 44.0 / 3, 15, 43.0 / 3}, []float64{1.8, 0.3, 3, 2.1, 0.6, 0.6}
	var edges []st.Object
	for k, l := range []st.Link{{From: 1, To: 2}, {From: 1, To: 3}, {From: 1, To: 4}, {From: 2, To: 3}, {From: 2, To: 4}, {From: 3, To: 4}} {
		edges = append(edges, st.Object{"from": l.From, "to": l.To, "cost": st.Object{"center": centers[k], "spread": math.Sqrt(variances[k])}})
	}
	a := st.Solve(t, "spanning-tree", st.Object{"edges": edges, "goal": st.Object{"full": 43, "zero": 47}, "interaction": "ellipsoid", "shape": "power"})
	// The tree has centre 43 and spread √5.7, so √(5.7·h) = 4 − 4·h.
	root := (math.Sqrt(5.7+64) - math.Sqrt(5.7)) / 8
	st.Near(t, "necessity", a.Solutions[0].Measures["necessity"], root*root, 1)
	if want := []int{2, 3, 5}; !slices.Equal(a.Solutions[0].Edges, want) {
		t.Fatalf("got the edges %v, want %v", a.Solutions[0].Edges, want)
	}
}

func TestRandomSpanningTreeMatchesEveryTree(t *testing.T) {
	st.ForSeeds(t, 300, func(t *testing.T, d st.Dice) {
		nodes, unit, s, kind := 2+d.IntN(5), d.Unit(), d.Shape(false), st.Pick(d, "possibility", "necessity")
		links, confidence := d.Links(nodes, nodes+d.IntN(5)), st.Pick(d, 0.5, 0.8, 0.99)
		var edges []st.RandomEdge
		for _, l := range links {
			edges = append(edges, st.RandomEdge{Link: l, Mean: d.Between(-1, 9) * unit, StdDev: d.Between(0, 5) * unit, Spread: st.Pick(d, 0., 0, 1, 3) * unit})
		}
		goal := d.Ramp(1, d.Between(1, 5*nodes), 20, unit)
		a := st.Solve(t, "random-spanning-tree", st.Object{"edges": edges, "confidence": confidence, "goal": goal, "measure": kind, "shape": s})
		rate := func(tree []int) float64 {
			mean, stddev, spread := 0.0, 0.0, 0.0
			for _, k := range tree {
				mean, stddev, spread = mean+edges[k].Mean, math.Hypot(stddev, edges[k].StdDev), spread+edges[k].Spread
			}
			center := mean + st.Quantile(confidence)*stddev
			return st.Measure(kind, s, st.Number{Core: [2]float64{center, center}, Left: spread, Right: spread}, goal)
		}
		best := 0.0
		for _, tree := range everyTree(nodes, links) {
			best = max(best, rate(tree))
		}
		st.WantStatus(t, a, "optimal", 1)
		st.Near(t, kind, a.Solutions[0].Measures[kind], best, 1)
		st.Near(t, "the tree's measure", rate(a.Solutions[0].Edges), best, 1)
	})
}
