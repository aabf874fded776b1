package dijkstra

import (
	"context"
	"math"

	"alphacut/internal/crisp/order"
)

// hop is a link in a third of the room: the upper half of its weight's bits, and then its head.
// Dropping the lower half shortens the weight by less than a millionth.
type hop uint64

const headBits = 1<<32 - 1

func (h hop) head() int32     { return int32(h & headBits) }
func (h hop) weight() float64 { return math.Float64frombits(uint64(h &^ headBits)) }

// Survey makes Distance a guide for searches of the reverse graph. It is Start and Run for a query with
// no target and no guide, except that no paths are kept, a distance may be up to a millionth short,
// and one beyond the limit may be any figure beyond it.
//
// A search of a whole graph mostly waits for memory. So if the last one was wide, this one first
// packs the links into hops.
func (s *Search) Survey(ctx context.Context, query Query) error {
	const wideShare = 4
	packs := s.batches != nil && !math.IsInf(query.Slope, 0) && (s.surveyed > len(s.Distance)/wideShare || math.IsInf(query.Limit, 1))
	before := s.Work
	s.Start(query)
	if packs {
		if err := s.pack(ctx); err != nil {
			return err
		}
		s.untracked = true
		if err := s.runBatches(ctx, s.settleHops); err != nil {
			return err
		}
	}
	_, err := s.Run(ctx)
	s.surveyed = s.Work - before
	return err
}

// pack gives an absent arc an infinite weight.
func (s *Search) pack(ctx context.Context) error {
	const linksPerLook = 1 << 16
	if s.hops == nil {
		s.hops = make([]hop, len(s.g.links))
	}
	slope, open, never := s.query.Slope, s.query.Open, int64(math.Float64bits(math.Inf(1)))
	for start := 0; start < len(s.hops) && ctx.Err() == nil; start += linksPerLook {
		links := s.g.links[start:min(start+linksPerLook, len(s.hops))]
		hops := s.hops[start:][:len(links)]
		for k := range links {
			l := &links[k]
			weight := max(int64(math.Float64bits(l.A+slope*l.B)), never*int64(one(l.Arc >= open)))
			hops[k] = hop(weight)&^headBits | hop(uint32(l.Head))
		}
	}
	return ctx.Err()
}

// settleHops is settle for a survey.
func (s *Search) settleHops(nodes []order.Item) {
	b, distance, first, hops := s.batches, s.Distance, s.g.Star.First, s.hops
	spans, live, size, warmth := b.spans[:len(nodes)], 0, 0, int32(0)
	for _, item := range nodes {
		v := item.ID
		spans[live] = span{item.Key, first[v], first[v+1]}
		size += int(first[v+1] - first[v])
		warmth += hops[max(first[v+1]-1, 0)].head()
		live += one(math.Float64bits(item.Key) == math.Float64bits(distance[v]))
	}
	s.Work, b.warmth = s.Work+live, warmth
	b.add(s.relax(spans[:live], b.room(size)), s.query.Limit)
}

// relax takes the hops that lead somewhere sooner, and lists them.
func (s *Search) relax(spans []span, offers []offer) []offer {
	distance, hops, count := s.Distance, s.hops, 0
	for _, from := range spans {
		for _, h := range hops[from.first:from.end] {
			through, known := math.Float64bits(from.distance+h.weight()), math.Float64bits(distance[h.head()])
			o := &offers[count]
			o.distance, o.head = math.Float64frombits(through), h.head()
			distance[h.head()] = math.Float64frombits(min(through, known))
			count += one(through < known)
		}
	}
	return offers[:count]
}
