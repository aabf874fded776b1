package flow

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/interrupt"
	"alphacut/internal/fuzzy"
)

// shareNoise is the relative error of an amount that has been shared out a few times.
const shareNoise = 100 * fuzzy.Noise

// zones part the nodes by minimum cuts, from the poorest sinks to the richest
// (Fujishige's decomposition). No flow can pass from a zone to a poorer one, and
// in the end the sinks of a zone receive equal amounts for their weights.
type zones struct {
	of      []int32 // each node's zone; a higher one is richer
	list    []zone
	poorest int32 // the first zone with sinks
}

type zone struct {
	sinks          int
	amount, weight float64 // of its sinks together
	even           bool
}

// helps reports whether an arc leads to a poorer zone, or into the poorest with sinks.
func (z *zones) helps(from, to int32, onlyPoorest bool) bool {
	if onlyPoorest {
		return z.of[from] > z.poorest && z.of[to] <= z.poorest
	}
	return z.of[from] > z.of[to]
}

// even makes the flow maximal, and then as fair as it can be.
//
// Each round offers the sinks of every zone equal amounts. Where that cannot be
// routed, the nodes that lead to a shortfall become a poorer zone of their own.
func (s *sharing) even(ctx context.Context) error {
	if err := s.maximise(ctx); err != nil {
		return err
	}
	s.zones = zones{of: make([]int32, s.drain), list: []zone{{}}}
	var frozen []int32
	for s.split() {
		if err := interrupt.Steps(ctx, func() { frozen = s.freeze(frozen) }, s.offer); err != nil {
			return err
		}
		if _, err := s.kernel.Route(ctx); err != nil {
			return err
		}
	}
	if err := interrupt.Each(ctx, 0, len(frozen), func(k int) { s.kernel.SetBounds(frozen[k], 0, s.capacity(frozen[k])) }); err != nil {
		return err
	}
	for v := range s.drain {
		s.kernel.SetExcess(v, 0)
	}
	return nil
}

func (s *sharing) capacity(rank int32) float64 {
	if int(rank) < len(s.pipes) {
		return s.pipes[rank].Capacity
	}
	return s.request.Sources[int(rank)-len(s.pipes)].Amount
}

func (s *sharing) maximise(ctx context.Context) error {
	// Lower bounds stop a sink from giving up what it has, which it never needs to.
	for k := range s.request.Sinks {
		arc := s.firstSink + int32(k)
		s.kernel.SetBounds(arc, s.kernel.Flow(arc), math.Inf(1))
	}
	s.kernel.SetExcess(s.spring, math.Inf(1))
	s.kernel.SetExcess(s.drain, math.Inf(-1))
	_, err := s.kernel.Route(ctx)
	s.kernel.SetExcess(s.spring, 0)
	s.kernel.SetExcess(s.drain, 0)
	return err
}

// split parts each uneven zone at a minimum cut of the last routing. It reports
// whether any zone is still uneven.
func (s *sharing) split() bool {
	z, first := &s.zones, len(s.zones.list) == 1 && s.zones.list[0].sinks == 0
	halves, used := make([]zone, 2*len(z.list)), make([]bool, 2*len(z.list))
	richer := s.kernel.Reached
	if !first { // the smaller a poor zone is, the fewer of the arcs to come seem to help it
		starved := s.kernel.Starved()
		richer = func(v int32) bool { return !starved[v] }
	}
	for v, old := range z.of {
		if z.of[v] = 2 * old; !z.list[old].even && richer(int32(v)) {
			z.of[v]++
		}
		used[z.of[v]] = true
	}
	for k, sink := range s.request.Sinks {
		half := &halves[z.of[sink.Node]]
		half.sinks, half.weight = half.sinks+1, half.weight+sink.Amount
		if offered, over := s.kernel.Flow(s.firstSink+int32(k)), s.kernel.Excess(sink.Node); !fuzzy.Within(offered, -over, shareNoise) {
			half.amount += offered + over
		}
	}
	number, list := make([]int32, len(halves)), []zone{}
	for k, half := range halves {
		if old := z.list[k/2]; used[k] {
			half.even = half.sinks == 0 || old.even || !first && half.sinks == old.sinks
			number[k], list = int32(len(list)), append(list, half)
		}
	}
	for v, half := range z.of {
		z.of[v] = number[half]
	}
	z.list, z.poorest = list, int32(slices.IndexFunc(list, func(z zone) bool { return z.sinks > 0 }))
	return slices.ContainsFunc(list, func(z zone) bool { return !z.even })
}

// freeze fixes the flow on the arcs between zones, so that each zone is routed
// by itself. It appends the arcs that it fixes to a list.
func (s *sharing) freeze(frozen []int32) []int32 {
	for rank := range s.firstSink {
		if s.zones.of[s.from[rank]] != s.zones.of[s.to[rank]] && !s.kernel.Fixed(rank) {
			flow := s.kernel.Flow(rank)
			s.kernel.SetBounds(rank, flow, flow)
			frozen = append(frozen, rank)
		}
	}
	return frozen
}

// offer gives each sink of an uneven zone its share of what the zone has.
func (s *sharing) offer() {
	for k, sink := range s.request.Sinks {
		z := s.zones.list[s.zones.of[sink.Node]]
		if z.even {
			s.kernel.SetExcess(sink.Node, 0)
			continue
		}
		share := max(0, z.amount) * (sink.Amount / z.weight)
		s.kernel.SetBounds(s.firstSink+int32(k), share, share)
		if math.Abs(s.kernel.Excess(sink.Node)) <= shareNoise*share {
			s.kernel.SetExcess(sink.Node, 0)
		}
	}
	s.kernel.SetExcess(s.drain, 0)
}
