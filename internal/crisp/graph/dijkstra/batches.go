package dijkstra

import (
	"context"
	"math"

	"alphacut/internal/crisp/order"
)

// batchSize is the most nodes that are settled together.
const batchSize = 64

// batches runs a search a bucket at a time. A node may then be settled more than once, but
// there is no heap to keep, and the nodes of a bucket can wait for memory together. The heuristic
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
	const fewNodes = 256
	if nodes < fewNodes || len(weights) < order.SampleSize {
		return 0
	}
	sample := order.Sample(len(weights), func(arc int) float64 { return weights[arc] })
	if len(sample) == 0 {
		return 0
	}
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

func (s *Search) leaveBatches(bucket []order.Item) {
	for ; bucket != nil; bucket = s.batches.take() {
		for _, item := range bucket {
			s.heap.Push(s.estimate(item.ID, item.Key), item.ID)
		}
	}
	s.batches = nil
}

// room returns space for so many offers.
func (b *batches) room(size int) []offer {
	if size > len(b.offers) {
		b.offers = make([]offer, 2*size)
	}
	return b.offers
}

func one(b bool) int {
	if b {
		return 1
	}
	return 0
}

// settle scans some nodes. Which links matter is too random to predict, so it takes several
// passes, with no branch that depends on a distance. Distances compare as their bits do.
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
	s.Work, b.warmth = s.Work+live, warmth
	offers := s.gather(spans[:live], b.room(size))
	before := s.toTarget()
	b.add(s.accept(s.promising(offers)), s.query.Limit)
	if d := s.toTarget(); d < before {
		s.query.Limit, s.better = d, true
	}
}

func (s *Search) toTarget() float64 {
	if s.query.Target == Nowhere {
		return math.Inf(1)
	}
	return s.Distance[s.query.Target]
}

// gather lists the links that lead somewhere sooner.
func (s *Search) gather(spans []span, offers []offer) []offer {
	distance, links, slope, open, count := s.Distance, s.g.links, s.query.Slope, s.query.Open, 0
	for _, from := range spans {
		least, out := int64(math.Float64bits(from.distance)), links[from.first:from.end]
		for k := range out {
			l := &out[k]
			through := max(int64(math.Float64bits(from.distance+(l.A+slope*l.B))), least)
			offers[count] = offer{math.Float64frombits(uint64(through)), l.Head, l.Arc}
			count += one(through < int64(math.Float64bits(distance[l.Head]))) & one(l.Arc < open)
		}
	}
	return offers[:count]
}

// promising keeps the offers that may lead to the target within the limit.
func (s *Search) promising(offers []offer) []offer {
	count, limit := 0, min(s.query.Limit, math.MaxFloat64)
	for _, o := range offers {
		offers[count] = o
		count += one(s.estimate(o.head, o.distance) <= limit)
	}
	return offers[:count]
}

// accept records the offers that are still improvements, and keeps them.
func (s *Search) accept(offers []offer) []offer {
	distance, via, touched, reached, count := s.Distance, s.via, s.touched[:cap(s.touched)], len(s.touched), 0
	for _, o := range offers {
		known, through, last := math.Float64bits(distance[o.head]), math.Float64bits(o.distance), via[o.head]
		if through < known {
			last = o.arc
		}
		distance[o.head], via[o.head] = math.Float64frombits(min(known, through)), last
		touched[reached], offers[count] = o.head, o
		reached += one(known == math.Float64bits(math.Inf(1)))
		count += one(through < known)
	}
	s.touched = touched[:reached]
	return offers[:count]
}
