package path

import (
	"context"
	"math"

	"alphacut/internal/crisp/graph/dijkstra"
	"alphacut/internal/solvers/level"
)

// aStar is an A* search for paths that reach a level, in a growing network.
//
// Its heuristic is the distances to the target in the network as it will be some
// arcs later. They stay lower bounds while those arcs arrive and the level
// rises, so one backward search serves many forward ones, each of which then
// stays in a narrow corridor.
type aStar struct {
	*network
	ahead, behind *dijkstra.Search

	h    float64 // the level that ahead is searching for
	open int32   // the arcs that are present

	guideLevel    float64
	guideOpen     int32
	lead          int32 // how many arcs the next heuristic looks ahead
	heuristicCost int   // the nodes that the heuristic took to make
	workBefore    int   // ahead.Work when it was made
}

func newAStar(n *network) *aStar {
	const firstLead = 64 // as a fraction of the arcs
	return &aStar{
		network: n, ahead: dijkstra.NewSearch(n.forward), behind: dijkstra.NewSearch(n.backward),
		guideOpen: -1, lead: max(n.arcs()/firstLead, 64),
	}
}

// stale reports whether the heuristic is wrong by now, or so loose that it has cost
// well more than a new one would.
func (g *aStar) stale() bool {
	return g.open > g.guideOpen || g.h < g.guideLevel || g.loose()
}

func (g *aStar) loose() bool {
	const leastWorthSaving = 256 // nodes
	return g.ahead.Work-g.workBefore > max(g.heuristicCost*3/2, leastWorthSaving)
}

// renew makes a heuristic. It adjusts the lead so that the searches under a heuristic cost a
// little less than the heuristic itself. Their cost rises steeply with the lead.
func (g *aStar) renew(ctx context.Context) error {
	const aim, mostGrowth = 0.8, 2
	switch {
	case g.loose():
		g.lead = g.lead*2/3 + 1
	case g.guideOpen >= 0 && g.open > g.guideOpen:
		share := float64(g.ahead.Work-g.workBefore+1) / float64(g.heuristicCost+1)
		g.lead = min(g.arcs(), int32(float64(g.lead)*min(math.Cbrt(aim/share), mostGrowth))+1)
	}
	g.guideLevel, g.guideOpen, g.workBefore = g.h, min(g.arcs(), g.open+g.lead), g.ahead.Work
	before := g.behind.Work
	g.behind.Start(dijkstra.Query{
		Sources: g.target, Target: dijkstra.Nowhere, Slope: g.slope(), Open: g.guideOpen, Limit: g.limit(),
	})
	_, err := g.behind.Run(ctx)
	g.heuristicCost = g.behind.Work - before
	return err
}

// slope is -∞ only if no arc has a spread on that side.
func (g *aStar) slope() float64 {
	return g.judge.Slope(g.h)
}

// limit is the longest cut end of interest. Every path reaches level 0.
func (g *aStar) limit() float64 {
	if g.h == 0 {
		return math.Inf(1)
	}
	return g.allowance(g.h)
}

// probe finds the path with the lowest cut end at h, if that may reach h.
func (g *aStar) probe(ctx context.Context, h float64) (level.Finding[[]int32], error) {
	if g.h = h; g.stale() {
		if err := g.renew(ctx); err != nil {
			return level.Infeasible[[]int32](1), err
		}
	}
	g.ahead.Start(dijkstra.Query{
		Sources: g.source, Target: g.Target, Slope: g.slope(), Open: g.open, Limit: g.limit(), Heuristic: g.behind.Distance,
	})
	return g.run(ctx)
}

// admit lets the arcs below an index arrive, and looks for a path that reaches
// h. If that was the level of the last probe, it resumes that search.
func (g *aStar) admit(ctx context.Context, open int32, h float64) (level.Finding[[]int32], error) {
	if g.open = open; h != g.h || g.stale() {
		return g.probe(ctx, h)
	}
	g.ahead.Admit(open)
	return g.run(ctx)
}

func (g *aStar) run(ctx context.Context) (level.Finding[[]int32], error) {
	if found, err := g.ahead.Run(ctx); !found {
		return level.Infeasible[[]int32](1), err
	}
	return g.finding(g.ahead.Path(g.Target)), nil
}

// best runs the level search in the present network, from a path if there is one.
func (g *aStar) best(ctx context.Context, from level.Finding[[]int32]) (level.Finding[[]int32], error) {
	start := 0.0
	if from.Found() {
		start = above(from.Reached)
	}
	return level.Improve(ctx, level.Rise, start, from, func(h float64) (level.Finding[[]int32], error) { return g.probe(ctx, h) })
}

// above returns the level that a path must reach to beat a measure.
func above(measure float64) float64 {
	return min(1, measure+level.Resolution)
}
