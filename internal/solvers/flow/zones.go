package flow

import (
	"context"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/interrupt"
)

// shareNoise is the relative error of an amount that has been shared out a few times.
const shareNoise = 100 * approx.Noise

// zones part the nodes by minimum cuts, from the poorest sinks to the richest
// (Fujishige's decomposition). No flow can pass from a zone to a poorer one, and
// in the end the sinks of a zone are equally well off.
type zones struct {
	of               []int32 // each node's zone; a higher one is richer
	list             []zone
	poorest, richest int32 // the first and the last zone with sinks
}

type zone struct {
	sinks        []int32
	amount       float64 // of its sinks together
	even, active bool    // an active one is being evened out
}

// focus says which zones are to be evened out.
type focus int

const (
	poorest focus = 1 << iota
	richest
	middle
	everyone = poorest | richest | middle
)

// helps reports whether an arc leads into the poorest sinks' zone from a richer one. If the
// richest decide, it reports whether it leads down from their zone, or from the super source's.
func (z *zones) helps(from, to int32, deciding focus) bool {
	if deciding == poorest {
		return z.of[from] > z.poorest && z.of[to] <= z.poorest
	}
	return z.of[from] > z.of[to] && z.of[from] >= z.richest && z.of[to] <= z.richest
}

// even makes some zones as fair as they can be.
//
// Each round offers the sinks of each such zone equal shares. Where that cannot be
// routed, the nodes that lead to a shortfall become a poorer zone of their own.
func (s *delivery) even(ctx context.Context, wanted focus) error {
	for s.zones.activate(wanted) {
		shares := make([]float64, len(s.sinks))
		for _, z := range s.zones.list {
			if z.active {
				s.claims.divide(max(0, z.amount), z.sinks, shares)
			}
		}
		if err := s.offer(ctx, shares); err != nil {
			return err
		}
		richer := s.kernel.Reached // the smaller the deciding zone is, the fewer of the arcs to come seem to help it
		if wanted != richest {
			starved := s.kernel.Starved()
			richer = func(v int32) bool { return !starved[v] }
		}
		s.split(richer, true)
	}
	return nil
}

// skim offers the sinks the most that they may have, and parts off those that are left with more.
// That moves far less flow than equal shares would.
func (s *delivery) skim(ctx context.Context, most []float64) error {
	if most == nil || !s.zones.activate(everyone) {
		return nil
	}
	err := s.offer(ctx, most)
	s.split(s.kernel.Reached, false)
	return err
}

// activate reports whether any of the wanted zones is still uneven.
func (z *zones) activate(wanted focus) (found bool) {
	for k := range int32(len(z.list)) {
		is := wanted&middle != 0 || wanted&poorest != 0 && k == z.poorest || wanted&richest != 0 && k == z.richest
		z.list[k].active = is && !z.list[k].even
		found = found || z.list[k].active
	}
	return found
}

// thaw opens the arcs between zones again.
func (s *delivery) thaw(ctx context.Context) error {
	frozen := s.frozen
	s.frozen = s.frozen[:0]
	return interrupt.Each(ctx, 0, len(frozen), func(k int) { s.kernel.SetBounds(frozen[k], 0, s.capacity(frozen[k])) })
}

func (s *delivery) capacity(rank int32) float64 {
	if int(rank) < len(s.pipes) {
		return s.pipes[rank].Capacity
	}
	return s.sources[int(rank)-len(s.pipes)].Amount
}

// maximise makes the flow maximal, and starts the zones at its minimum cut.
func (s *delivery) maximise(ctx context.Context) error {
	// Lower bounds stop a sink from giving up what it has, which it never needs to.
	for k := range s.sinks {
		arc := s.firstSink + int32(k)
		most := s.claims.most(k)
		s.kernel.SetBounds(arc, min(s.kernel.Flow(arc), most), most)
	}
	s.kernel.SetExcess(s.superSource, math.Inf(1))
	s.kernel.SetExcess(s.superSink, math.Inf(-1))
	_, err := s.kernel.Route(ctx)
	s.kernel.SetExcess(s.superSource, 0)
	s.kernel.SetExcess(s.superSink, 0)
	all := zone{active: true}
	for k := range int32(len(s.sinks)) {
		all.sinks = append(all.sinks, k)
	}
	if s.zones.of == nil {
		s.zones.of = make([]int32, s.superSink)
	}
	clear(s.zones.of)
	s.zones.list = []zone{all}
	s.split(s.kernel.Reached, false)
	return err
}

// split parts each active zone at a minimum cut of the last routing. A zone that was offered
// equal shares, and whose sinks stay together, is even. The others keep what they could get.
func (s *delivery) split(richer func(v int32) bool, offered bool) {
	z := &s.zones
	halves, used := make([]zone, 2*len(z.list)), make([]bool, 2*len(z.list))
	for v, old := range z.of {
		if z.of[v] = 2 * old; z.list[old].active && richer(int32(v)) {
			z.of[v]++
		}
		used[z.of[v]] = true
	}
	for k, sink := range s.sinks {
		halves[z.of[sink.Node]].sinks = append(halves[z.of[sink.Node]].sinks, int32(k))
	}
	number, list := make([]int32, len(halves)), []zone{}
	z.poorest = -1
	for k, half := range halves {
		if !used[k] {
			continue
		}
		old := z.list[k/2]
		half.even = half.sinks == nil || old.even || offered && old.active && len(half.sinks) == len(old.sinks)
		if half.amount = old.amount; old.active {
			half.amount = s.fixDeliveries(half)
		}
		if number[k], list = int32(len(list)), append(list, half); half.sinks != nil {
			if z.richest = number[k]; z.poorest < 0 {
				z.poorest = number[k]
			}
		}
	}
	for v, half := range z.of {
		z.of[v] = number[half]
	}
	z.list = list
	s.kernel.SetExcess(s.superSink, 0)
}

// fixDeliveries makes the sinks' arcs carry what reaches them, and returns how much that is.
func (s *delivery) fixDeliveries(z zone) (total float64) {
	for _, k := range z.sinks {
		arc, node := s.firstSink+k, s.sinks[k].Node
		amount, over := s.kernel.Flow(arc), s.kernel.Excess(node)
		if !z.even && over != 0 {
			if amount = max(0, amount+over); approx.Within(s.kernel.Flow(arc), -over, shareNoise) {
				amount = 0
			}
			s.kernel.SetBounds(arc, amount, amount)
		}
		s.kernel.SetExcess(node, 0)
		total += amount
	}
	return total
}

// freeze fixes the flow on the arcs between zones, so that each zone is routed by itself.
func (s *delivery) freeze() {
	of, to := s.zones.of, s.to[:s.firstSink]
	for rank, from := range s.from[:len(to)] {
		if of[from] != of[to[rank]] && !s.kernel.Fixed(int32(rank)) {
			flow := s.kernel.Flow(int32(rank))
			s.kernel.SetBounds(int32(rank), flow, flow)
			s.frozen = append(s.frozen, int32(rank))
		}
	}
	for k := range int32(len(s.sinks)) {
		flow := s.kernel.Flow(s.firstSink + k)
		s.kernel.SetBounds(s.firstSink+k, flow, flow)
	}
}

// offer gives each sink of an active zone a share, and routes as much of that as it can.
func (s *delivery) offer(ctx context.Context, shares []float64) error {
	s.freeze()
	for k, sink := range s.sinks {
		if !s.zones.list[s.zones.of[sink.Node]].active {
			continue
		}
		if s.kernel.SetBounds(s.firstSink+int32(k), shares[k], shares[k]); math.Abs(s.kernel.Excess(sink.Node)) <= shareNoise*shares[k] {
			s.kernel.SetExcess(sink.Node, 0)
		}
	}
	s.kernel.SetExcess(s.superSink, 0)
	_, err := s.kernel.Route(ctx)
	return err
}
