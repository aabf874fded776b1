package netsimplex

import (
	"math"
	"slices"
)

// denseDegree is the number of arcs to a node from which a shortlist pays.
const denseDegree = 16

// shortlist is the arcs that are priced at each pivot of a dense network, where nearly all
// others are never of use. When it has no entering arc, one pass over all arcs adds each
// node's most promising one. This is known as sifting.
type shortlist struct {
	arcs   []candidate
	listed []bool // by arc
	picks  []pick // by node
	next   int    // where the search goes on
}

type candidate struct {
	arc, from, to int32
	cost          float64
}

type pick struct {
	arc  int32
	rate float64
}

// losesTo breaks a tie by a hash of the arcs. If the first arc won, all nodes would pick the same few partners.
func (p pick) losesTo(arc int, rate float64) bool {
	return rate < p.rate || scrambled(uint32(arc)) < scrambled(uint32(p.arc))
}

func scrambled(x uint32) uint32 {
	const golden = 0x9E3779B1
	x *= golden
	return (x ^ x>>15) * golden
}

// rate returns how a unit of an arc's possible change would change the cost.
func (s *Solver) rate(c candidate) float64 {
	p, u, v := &s.prices, s.leaves.anchor[c.from], s.leaves.anchor[c.to]
	coarse, fine := (p.coarse[c.from]+p.coarse[u])-(p.coarse[c.to]+p.coarse[v]), (p.fine[c.from]+p.fine[u])-(p.fine[c.to]+p.fine[v])
	return float64(s.state[c.arc]) * (coarse + c.cost + fine)
}

// findShortlisted is findEntering for a dense network.
func (s *Solver) findShortlisted() int32 {
	for {
		if best := s.searchShortlist(); best >= 0 || !s.sift() {
			return best
		}
	}
}

func (s *Solver) searchShortlist() int32 {
	const leastBlock, blockFactor = 16, 2
	l, best := &s.shortlist, pick{arc: -1}
	block := max(leastBlock, int(blockFactor*math.Sqrt(float64(len(l.arcs)))))
	for seen := 0; seen < len(l.arcs) && best.arc < 0; {
		arcs := l.arcs[l.next:min(l.next+block, len(l.arcs))]
		best = s.bestOf(arcs)
		s.Work, seen, l.next = s.Work+len(arcs), seen+len(arcs), (l.next+len(arcs))%len(l.arcs)
	}
	return best.arc
}

// bestOf returns the arc with the lowest rate below 0, or else the arc -1.
func (s *Solver) bestOf(arcs []candidate) pick {
	best, coarse, state, anchor := pick{arc: -1}, s.prices.coarse, s.state, s.leaves.anchor
	if !s.prices.plain {
		for _, c := range arcs {
			if rate := s.rate(c); rate < best.rate {
				best = pick{c.arc, rate}
			}
		}
		return best
	}
	for k := range arcs {
		c := &arcs[k]
		if rate := float64(state[c.arc]) * ((coarse[c.from] + coarse[anchor[c.from]]) - (coarse[c.to] + coarse[anchor[c.to]]) + c.cost); rate < best.rate {
			best = pick{c.arc, rate}
		}
	}
	return best
}

// sift extends a shortlist that has no entering arc, and reports whether it then has one.
func (s *Solver) sift() bool {
	l := &s.shortlist
	if l.listed == nil {
		l.listed, l.picks = make([]bool, len(s.from)), make([]pick, len(s.tree.nodes))
	}
	s.unparkAll()
	picks := l.picks
	for v := range picks {
		picks[v] = pick{-1, math.Inf(1)}
	}
	s.Work += int(s.open)
	coarse, fine, plain := s.prices.coarse[:len(picks)], s.prices.fine[:len(picks)], s.prices.plain
	cost, from, to, state := s.prices.cost[:s.open], s.from[:s.open], s.to[:s.open], s.state[:s.open]
	for k, c := range cost {
		u, v := from[k], to[k]
		rate := coarse[u] - coarse[v] + c
		if !plain {
			rate += fine[u] - fine[v]
		}
		switch rate *= float64(state[k]); {
		case rate <= picks[v].rate && !l.listed[k] && picks[v].losesTo(k, rate):
			picks[v] = pick{int32(k), rate}
		case rate <= picks[u].rate && !l.listed[k] && picks[u].losesTo(k, rate):
			picks[u] = pick{int32(k), rate}
		}
	}
	if !slices.ContainsFunc(picks, func(p pick) bool { return p.rate < 0 }) {
		return false
	}
	s.parkAll()
	s.thinShortlist()
	l.next = len(l.arcs)
	for _, p := range picks {
		if p.arc >= 0 {
			l.listed[p.arc], l.arcs = true, append(l.arcs, candidate{p.arc, s.from[p.arc], s.to[p.arc], s.prices.cost[p.arc]})
		}
	}
	return true
}

// thinShortlist drops the less promising half of a shortlist that has grown long.
func (s *Solver) thinShortlist() {
	const mostPerNode, sampleSize = 3, 64
	l := &s.shortlist
	if len(l.arcs) <= mostPerNode*len(l.picks) {
		return
	}
	var sample []float64
	for k := 0; k < len(l.arcs); k += len(l.arcs)/sampleSize + 1 {
		sample = append(sample, s.rate(l.arcs[k]))
	}
	slices.Sort(sample)
	l.arcs = slices.DeleteFunc(l.arcs, func(c candidate) bool {
		l.listed[c.arc] = s.rate(c) <= sample[len(sample)/2]
		return !l.listed[c.arc]
	})
}

// hasHubs reports whether most arcs have no capacity, and an end with very many arcs. With
// capacities a node needs many of its arcs, and a shortlist does not pay.
func (s *Solver) hasHubs() bool {
	const hubDegree = 256
	degree, served := make([]int32, len(s.supply)), 0
	for arc, u := range s.from {
		degree[u]++
		degree[s.to[arc]]++
	}
	for arc, u := range s.from {
		if math.IsInf(s.room[arc], 1) && max(degree[u], degree[s.to[arc]]) >= hubDegree {
			served++
		}
	}
	return 4*served > 3*len(s.from)
}
