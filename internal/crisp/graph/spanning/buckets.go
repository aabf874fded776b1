package spanning

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/crisp/order"
)

// weighting is u·A + v·B, where v may depend on the sign of B.
type weighting struct {
	u, v, vNegative float64
}

func (w weighting) of(e *Edge) float64 {
	if e.B < 0 {
		return w.u*e.A + w.vNegative*e.B
	}
	return w.u*e.A + w.v*e.B
}

// weighed is all that Kruskal's method reads of an edge, so that it need not look the edge up.
type weighed struct {
	weight       float64
	id, from, to int32
}

// buckets hands out edges by rising weight, less those that would close a cycle. A bucket is
// sorted only after those have left it (Osipov, Sanders and Singler's filter-Kruskal). In a
// dense graph that is nearly all of them.
type buckets struct {
	dealt, sorted []weighed
	places        []uint16 // each edge's bucket
	ends          []int32  // of the buckets
	items         []order.Item
	sorter        order.Sorter
}

// deal groups the edges into buckets of equal width. A sample gives their range, and what lies
// outside it goes into the first or the last.
func (b *buckets) deal(ctx context.Context, edges []Edge, w weighting) error {
	const mostBucketBits, edgesPerBucketBits, samples = 10, 6, 512
	count, low, high := 1<<min(mostBucketBits, max(0, bits.Len(uint(len(edges)))-edgesPerBucketBits)), math.Inf(1), math.Inf(-1)
	for k := 0; k < len(edges); k += len(edges)/samples + 1 {
		if x := w.of(&edges[k]); !math.IsInf(x, 0) {
			low, high = min(low, x), max(high, x)
		}
	}
	last := float64(count - 1)
	scale := last / (high - low)
	if !(scale > 0) || math.IsInf(scale, 0) {
		low, scale = 0, 1
	}
	b.places, b.dealt = slices.Grow(b.places[:0], len(edges))[:len(edges)], slices.Grow(b.dealt[:0], len(edges))[:len(edges)]
	b.ends = append(b.ends[:0], make([]int32, count)...)
	places, dealt, next := b.places, b.dealt, b.ends
	return interrupt.Steps(ctx, func() {
		for k := range edges {
			place := uint16(0)
			if x := (w.of(&edges[k]) - low) * scale; x >= last {
				place = uint16(count - 1)
			} else if x > 0 {
				place = uint16(x)
			}
			places[k] = place
			next[place]++
		}
	}, func() {
		start := int32(0)
		for place, size := range next {
			next[place], start = start, start+size
		}
		for k, place := range places {
			e := &edges[k]
			dealt[next[place]] = weighed{w.of(e), int32(k), e.From, e.To}
			next[place]++
		}
	})
}

// open returns the edges of a bucket that join two sets, by rising weight and then index. The list
// is good until the next call.
func (b *buckets) open(bucket int, sets graph.Sets) []weighed {
	edges := b.dealt[:b.ends[bucket]]
	if bucket > 0 {
		edges = edges[b.ends[bucket-1]:]
	}
	kept := 0
	for _, e := range edges { // most edges end here, and the waits for their parents overlap
		e.from, e.to = sets.Above(e.from), sets.Above(e.to)
		if edges[kept] = e; e.from != e.to {
			kept++
		}
	}
	b.items, b.sorted = b.items[:0], b.sorted[:0]
	for k := range edges[:kept] {
		e := &edges[k]
		if e.from, e.to = sets.Find(e.from), sets.Find(e.to); e.from != e.to {
			b.items = append(b.items, order.Item{Key: e.weight, ID: int32(k)})
		}
	}
	b.sorter.Sort(b.items)
	for _, item := range b.items {
		b.sorted = append(b.sorted, edges[item.ID])
	}
	return b.sorted
}
