package path

import (
	"context"
	"math"
	"slices"
	"sync"

	"alphacut/internal/crisp/graph/dijkstra"
	"alphacut/internal/memo"
	"alphacut/internal/model/answer"
	"alphacut/internal/solvers/level"
)

// mostDepots is how many sources are remembered, and so the most lists of distances that are kept.
const mostDepots = 64

// depots keeps the distances from the sources that the solves of one problem start from again and again. With them, a
// table of trips takes a search for each source, and not for each pair. It is safe for concurrent use.
type depots struct {
	mu     sync.Mutex
	recent []depot // the oldest first
}

type depot struct {
	source   int32
	distance []float64 // nil until the source comes a second time
}

// visit returns the distances from a source if they are kept, and whether it has come before.
func (d *depots) visit(source int32) (distance []float64, isKnown bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if k := slices.IndexFunc(d.recent, func(own depot) bool { return own.source == source }); k >= 0 {
		return d.recent[k].distance, true
	}
	if len(d.recent) == mostDepots {
		d.recent = slices.Delete(d.recent, 0, 1)
	}
	d.recent = append(d.recent, depot{source: source})
	return nil, false
}

func (d *depots) keep(source int32, distance []float64) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if k := slices.IndexFunc(d.recent, func(own depot) bool { return own.source == source }); k >= 0 {
		d.recent[k].distance = distance
	}
}

// addShortest adds the path of least mean length, in a network that has one level.
func (n *network) addShortest(ctx context.Context, front *level.Front, store *memo.Store) error {
	distance, err := n.distances(ctx, store)
	if err != nil || math.IsInf(distance[n.Target], 1) {
		return err
	}
	arcs := n.backward.PathBy(distance, n.arcs(), n.Source, n.Target)
	return front.Add(answer.NewPoint("mean", distance[n.Target]).At("existence", n.sweep.Steps[0].Level), n.builder(&n.Roads, arcs))
}

// distances returns those from the source, which are exact at least as far as the target.
func (n *network) distances(ctx context.Context, store *memo.Store) ([]float64, error) {
	const distanceBytes = 8
	type key struct{ roads *roadMap }
	kept, err := memo.Get(ctx, store, key{n.roadMap}, func() (*depots, int64, error) {
		return &depots{}, mostDepots * distanceBytes * int64(n.Nodes.Len()), nil
	})
	if err != nil {
		return nil, err
	}
	distance, isKnown := kept.visit(n.Source)
	if distance != nil {
		return distance, nil
	}
	query := dijkstra.Query{Sources: n.source, Target: n.Target, Open: n.arcs(), Limit: math.Inf(1)}
	if isKnown {
		query.Target = dijkstra.Nowhere
	}
	search := dijkstra.NewSearch(n.forward)
	search.Start(query)
	if _, err := search.Run(ctx); err != nil {
		return nil, err
	}
	if isKnown {
		kept.keep(n.Source, search.Distance)
	}
	return search.Distance, nil
}
