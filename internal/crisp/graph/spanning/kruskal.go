package spanning

import (
	"context"
	"math/bits"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/interrupt"
)

// Edge joins two nodes. Loops and parallel edges are allowed.
type Edge struct {
	From, To int32
	A, B     float64
}

// Kruskal keeps its buffers from tree to tree. The zero value is ready for use.
type Kruskal struct {
	buckets buckets
	sets    graph.Sets
	chosen  []uint64 // a bit for each edge
}

// Forest returns the rising indices of a spanning forest that minimises u·A + v·B.
// Ties go to the lower index.
func (k *Kruskal) Forest(ctx context.Context, nodes int, edges []Edge, u, v float64) ([]int32, error) {
	if err := k.buckets.deal(ctx, edges, weighting{u, v, v}); err != nil {
		return nil, err
	}
	k.sets, k.chosen = k.sets.Reset(nodes), append(k.chosen[:0], make([]uint64, len(edges)/64+1)...)
	sets, chosen, size := k.sets, k.chosen, 0
	for bucket := 0; bucket < len(k.buckets.ends) && size < nodes-1; bucket++ {
		open := k.buckets.open(bucket, sets)
		err := interrupt.Each(ctx, 0, len(open), func(j int) {
			if e := &open[j]; sets.Join(e.from, e.to) {
				chosen[e.id/64] |= 1 << (e.id % 64)
				size++
			}
		})
		if err != nil {
			return nil, err
		}
	}
	forest := make([]int32, 0, size)
	for at, word := range chosen {
		for ; word != 0; word &= word - 1 {
			forest = append(forest, int32(64*at+bits.TrailingZeros64(word)))
		}
	}
	return forest, nil
}
