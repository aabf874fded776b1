package tree_test

import (
	"math"
	"testing"

	st "alphacut/internal/solvers/solvertest"
)

func TestBottleneckTreeMatchesEveryTree(t *testing.T) {
	st.ForSeeds(t, 200, func(t *testing.T, d st.Dice) {
		nodes, unit, s, kind := 2+d.IntN(4), d.Unit(), d.Shape(false), st.Pick(d, "possibility", "necessity")
		links, confidence, goal := d.Links(nodes, nodes+d.IntN(4)), st.Pick(d, 0.3, 0.8, 0.99), d.Ramp(1, d.Between(3, 9)+0.25, 15, unit)
		var edges []st.RandomEdge
		for _, l := range links {
			edges = append(edges, st.RandomEdge{Link: l, Mean: d.Between(-1, 9) * unit, StdDev: d.Between(0, 3) * unit, Spread: st.Pick(d, 0., 0, 1, 3) * unit})
		}
		rate := func(tree []int) float64 {
			return st.Greatest(func(h float64) bool {
				chance := 1.0
				for _, k := range tree {
					e := edges[k]
					end := st.Triangle(e.Spread, e.Mean, e.Spread).CutEnd(kind, s, h)
					if e.StdDev > 0 {
						chance *= math.Erfc((end-goal.Limit(h))/e.StdDev/math.Sqrt2) / 2
					} else if !st.AtMost(end, goal.Limit(h)) {
						return false
					}
				}
				return chance >= confidence
			})
		}
		best := 0.0
		for _, tree := range everyTree(nodes, links) {
			best = max(best, rate(tree))
		}
		a := st.Solve(t, "bottleneck-tree", st.Object{"edges": edges, "confidence": confidence, "goal": goal, "measure": kind, "shape": s})
		if st.WantStatus(t, a, "optimal", 1); !spans(nodes, links, a.Solutions[0].Edges) {
			t.Fatalf("%v is not a spanning tree", a.Solutions[0].Edges)
		}
		st.Near(t, kind, a.Solutions[0].Measures[kind], best, 1)
		st.Near(t, "the tree's measure", rate(a.Solutions[0].Edges), best, 1)
	})
}
