package tree_test

import (
	"slices"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

func TestTreesWithBuiltAndDoubtfulEdgesMatchEveryTree(t *testing.T) {
	type edge struct {
		st.Edge
		Built     bool    `json:"built"`
		Existence float64 `json:"existence"`
	}
	st.ForSeeds(t, 300, func(t *testing.T, d st.Dice) {
		nodes, unit := 2+d.IntN(4), d.Unit()
		links, goal := d.Links(nodes, nodes+1+d.IntN(4)), d.Ramp(1, d.Between(1, 3*nodes), 25, unit)
		var edges []edge
		for _, e := range randomEdges(d, links, unit) {
			if edges = append(edges, edge{e, d.Chance(0.2), d.Existence()}); edges[len(edges)-1].Built {
				edges[len(edges)-1].Existence = 1
			}
		}
		request, name, sign, scale := st.Object{"edges": edges}, "mean", -1.0, unit
		if d.Chance(0.5) {
			request["goal"], name, sign, scale = goal, "necessity", 1, 1
		}
		var built []int // as many of the built edges as make no cycle
		for k, e := range edges {
			if more := append(slices.Clone(built), k); e.Built && slices.ContainsFunc(everyTree(nodes, links), func(tree []int) bool { return holds(tree, more) }) {
				built = more
			}
		}
		rate := func(tree []int) st.Point {
			existence, cost := 1.0, st.Number{}
			for _, k := range tree {
				if !edges[k].Built {
					existence, cost = min(existence, edges[k].Existence), cost.Plus(edges[k].Cost)
				}
			}
			if name == "mean" {
				return st.Point{Level: existence, Value: -cost.Mean()}
			}
			return st.Point{Level: existence, Value: st.Measure(name, st.Linear, cost, goal)}
		}
		var points []st.Point
		for _, tree := range everyTree(nodes, links) {
			if p := rate(tree); p.Level > 0 && holds(tree, built) {
				points = append(points, p)
			}
		}
		a := st.Solve(t, "spanning-tree", request)
		st.WantFront(t, a, st.FrontOf(points, 1e-9*scale), "existence", name, sign, scale)
		for _, s := range a.Solutions {
			if !spans(nodes, links, slices.Concat(built, s.Edges)) {
				t.Fatalf("%v does not complete the built edges %v", s.Edges, built)
			}
			st.Near(t, "the tree's "+name, sign*rate(s.Edges).Value, s.Measures[name], scale)
		}
	})
}

func holds(tree, edges []int) bool {
	return !slices.ContainsFunc(edges, func(k int) bool { return !slices.Contains(tree, k) })
}

// A front over many levels is found on ever smaller graphs. Each level alone is solved on the whole graph.
func TestALongFrontMatchesEachLevelAlone(t *testing.T) {
	type edge struct {
		st.Edge
		Built     bool    `json:"built"`
		Existence float64 `json:"existence,omitempty"`
	}
	const levels = 25
	st.ForSeeds(t, 30, func(t *testing.T, d st.Dice) {
		nodes := 10 + d.IntN(20)
		var edges []edge
		for _, e := range randomEdges(d, d.Links(nodes, 5*nodes), 1) {
			edges = append(edges, edge{e, d.Chance(0.04), d.Between(1, levels) / levels})
		}
		request, name, sign := st.Object{"edges": edges}, "mean", -1.0
		if d.Chance(0.6) {
			request["goal"], name, sign = st.Object{"full": 0, "zero": 20 * nodes}, "necessity", 1
		}
		a := st.Solve(t, "spanning-tree", request)
		var points []st.Point
		for step := levels; step > 0; step-- {
			level, present := float64(step)/levels, []edge{}
			for _, e := range edges {
				if e.Existence >= level {
					present = append(present, edge{Edge: e.Edge, Built: e.Built})
				}
			}
			for node := range nodes { // A loop names its node, and joins nothing.
				present = append(present, edge{Edge: st.Edge{Link: st.Link{From: node, To: node}}})
			}
			request["edges"] = present
			if alone := st.Solve(t, "spanning-tree", request); len(alone.Solutions) > 0 {
				points = append(points, st.Point{Level: level, Value: sign * alone.Solutions[0].Measures[name]})
			}
		}
		st.WantFront(t, a, st.FrontOf(points, 1e-9), "existence", name, sign, 1)
	})
}
