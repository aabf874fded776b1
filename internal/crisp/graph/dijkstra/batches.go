package dijkstra

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/order"
)

// batchSize is the most nodes that are settled together.
const batchSize = 64

// batches runs a search a bucket at a time. A node may then be settled more than once, but
// there is no heap to keep, and the nodes of a bucket can wait for memory together. The guide
// only prunes here, and has no say in the order.
type batches struct {
	ring
	offers []offer
	spans  []span
	warmth int32 // what reading ahead has summed, so that it is not optimised away
}

// span is the links of a node that is being settled.
type span struct {
	distance   float64
	first, end int32
}

// offer is a way to a node that was shorter than the known one when it was found.
type offer struct {
	distance  float64
	head, arc int32
}

// bucketWidth returns a weight that about one arc of each node lies below, or 0 for a graph
// that is too small for buckets to pay.
func bucketWidth(nodes int, weights []float64) float64 {
	const fewNodes, samples = 256, 255
	if nodes < fewNodes || len(weights) < samples {
		return 0
	}
	var sample []float64
	for k := range samples {
		if w := weights[int64(k)*int64(len(weights))/samples]; w > 1e-100 && w < 1e100 {
			sample = append(sample, w)
		}
	}
	if len(sample) == 0 {
		return 0
	}
	slices.Sort(sample)
	return sample[len(sample)*nodes/max(len(weights), 2*nodes)]
}

// runBatches empties the heap. If too many nodes are settled again, it puts back what is left, and
// the search makes no further use of buckets.
func (s *Search) runBatches(ctx context.Context) error {
	const fewRepeats = 1 << 10
	b, start, look := s.batches, s.Work, s.Work+nodesPerLook
	for _, item := range s.heap {
		if d := s.Distance[item.ID]; item.Key <= s.estimate(item.ID, d) {
			b.far.Push(d, item.ID)
		}
	}
	s.heap = s.heap[:0]
	for bucket := b.take(); bucket != nil; bucket = b.take() {
		if s.Work-start > 2*len(s.touched)+fewRepeats || s.Work > look && ctx.Err() != nil {
			s.leaveBatches(bucket)
			return ctx.Err()
		}
		if s.Work > look {
			look = s.Work + nodesPerLook
		}
		for len(bucket) > 0 {
			size := min(len(bucket), batchSize)
			s.settle(bucket[:size])
			bucket = bucket[size:]
		}
	}
	return nil
}

// warm reads the links in order. A search that visits most of them, in no order, then finds them in the cache.
func (b *batches) warm(links []Link) {
	const perCacheLine, mostCached = 2, 1 << 18
	warmth := int32(0)
	for k := 0; k < len(links) && len(links) <= mostCached; k += perCacheLine {
		warmth += links[k].Arc
	}
	b.warmth = warmth
}

func (s *Search) leaveBatches(bucket []order.Item) {
	for ; bucket != nil; bucket = s.batches.take() {
		for _, item := range bucket {
			s.heap.Push(s.estimate(item.ID, item.Key), item.ID)
		}
	}
	s.batches = nil
}

func one(b bool) int {
	if b {
		return 1
	}
	return 0
}

// settle scans some nodes. Its first two passes have no branch that depends on a distance.
func (s *Search) settle(nodes []order.Item) {
	b, distance, first, links := s.batches, s.Distance, s.g.Star.First, s.g.links
	spans, live, size, warmth := b.spans[:len(nodes)], 0, 0, int32(0)
	for _, item := range nodes {
		v := item.ID
		spans[live] = span{item.Key, first[v], first[v+1]}
		size += int(first[v+1] - first[v])
		warmth += links[min(int(first[v]), len(links)-1)].Arc + links[max(first[v+1]-1, 0)].Arc
		live += one(item.Key == distance[v]) & one(s.estimate(v, item.Key) <= s.query.Limit)
	}
	if size > len(b.offers) {
		b.offers = make([]offer, 2*size)
	}
	offers, count, slope, open := b.offers, 0, s.query.Slope, s.query.Open
	for _, from := range spans[:live] {
		least := int64(math.Float64bits(from.distance))
		for _, l := range links[from.first:from.end] {
			through := max(int64(math.Float64bits(from.distance+(l.A+slope*l.B))), least)
			offers[count] = offer{math.Float64frombits(uint64(through)), l.Head, l.Arc}
			count += one(through < int64(math.Float64bits(distance[l.Head]))) & one(l.Arc < open)
		}
	}
	s.Work, b.warmth = s.Work+live, warmth
	for _, o := range offers[:count] {
		if o.distance < distance[o.head] && s.improve(o.head, o.arc, o.distance) {
			b.add(o.distance, o.head)
		}
	}
}
