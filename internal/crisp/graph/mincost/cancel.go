package mincost

import (
	"context"
	"math"
)

// link is a residual arc as one of its ends sees it. Arc a has the directions 2a, along
// it, and 2a+1.
type link struct {
	node, direction int32
	cost            int64
}

// The two searches: from the new arc's head along the residual arcs, and from its tail against them.
const (
	forward = iota
	backward
)

type label struct {
	distance int64
	stamp    int32
	via      int32 // a direction
}

// search is one half of a bidirectional Dijkstra search. Most links that it follows cost nothing
// at the present prices, and their nodes are settled without passing through the heap.
type search struct {
	links   []link  // each node's start with those that are residual now
	first   []int32 // by node
	end     []int32 // of the residual ones
	slot    []int32 // by direction; -1 if it is not residual
	labels  []label
	heap    heap
	settled []int32
	scanned int   // how many of the settled
	radius  int64 // the distance of the other settled nodes; farAway if there are none
	work    int
}

func (s *search) start(v, stamp int32) {
	s.labels[v], s.heap, s.settled = label{0, stamp, -1}, s.heap[:0], append(s.settled[:0], v)
	s.scanned, s.radius, s.work = 0, 0, 0
}

// widen settles the nearest node of the heap.
func (s *search) widen() {
	for s.radius = farAway; len(s.heap) > 0; {
		if top := s.heap.pop(); top.key == s.labels[top.node].distance {
			s.radius, s.settled = top.key, append(s.settled, top.node)
			return
		}
	}
}

// canceller keeps an optimal flow optimal while arcs arrive. It keeps a price for each node,
// under which no residual arc has a negative cost. A new arc that has one lies on every negative
// cycle, and the cheapest of those is found by a search that goes no further than the arc's gain.
type canceller struct {
	*Solver
	price  []int64
	sides  [2]search
	cycle  []int32
	stamp  int32
	budget int // of work, for this Solve

	searches, visited int
}

// outcome is how far the canceller got.
type outcome bool

const (
	done    outcome = true
	gaveUp  outcome = false
	farAway         = math.MaxInt64 / 8
)

func newCanceller(s *Solver) *canceller {
	nodes, directions := s.nodes, 2*len(s.from)
	c := &canceller{Solver: s, price: make([]int64, nodes)}
	first := make([]int32, nodes+1)
	for arc := range s.from {
		first[s.from[arc]+1]++
		first[s.to[arc]+1]++
	}
	for v := range nodes {
		first[v+1] += first[v]
	}
	for k := range c.sides {
		c.sides[k] = search{links: make([]link, directions), first: first, end: make([]int32, nodes), slot: make([]int32, directions), labels: make([]label, nodes)}
	}
	return c
}

// adopt takes over the flow and the prices of the simplex method.
func (c *canceller) adopt() {
	for v := range int32(len(c.price)) {
		c.price[v] = c.simplex.WholePotential(v)
	}
	for k := range c.sides {
		copy(c.sides[k].end, c.sides[k].first)
		for d := range c.sides[k].slot {
			c.sides[k].slot[d] = -1
		}
	}
	for arc := range c.solved {
		c.relink(arc)
	}
	c.Work += adoptWork * int(c.solved)
}

func (c *canceller) ends(d int32) (tail, head int32) {
	if d&1 == 0 {
		return c.from[d>>1], c.to[d>>1]
	}
	return c.to[d>>1], c.from[d>>1]
}

func (c *canceller) room(d int32) float64 {
	if d&1 == 0 {
		return c.gauge.Take(c.upper[d>>1], c.flow[d>>1])
	}
	return c.gauge.Take(c.flow[d>>1], c.lower[d>>1])
}

// relink lists an arc's directions that have room, and no others.
func (c *canceller) relink(arc int32) {
	c.setLink(2*arc, c.room(2*arc) > 0)
	c.setLink(2*arc+1, c.room(2*arc+1) > 0)
}

func (c *canceller) setLink(d int32, residual bool) {
	if residual == (c.sides[forward].slot[d] >= 0) {
		return
	}
	tail, head := c.ends(d)
	cost := int64(c.whole[d>>1]) * int64(1-2*(d&1))
	for k, at := range [2][2]int32{{tail, head}, {head, tail}} {
		side := &c.sides[k]
		end := &side.end[at[0]]
		if residual {
			side.links[*end], side.slot[d] = link{at[1], d, cost}, *end
			*end++
			continue
		}
		*end--
		last := side.links[*end]
		side.links[side.slot[d]], side.slot[last.direction] = last, side.slot[d]
		side.slot[d] = -1
	}
}

func (c *canceller) gain(arc int32) int64 {
	return c.price[c.to[arc]] - c.price[c.from[arc]] - int64(c.whole[arc])
}

// admit lets an arc arrive.
func (c *canceller) admit(ctx context.Context, arc int32) outcome {
	for c.room(2*arc) > 0 && c.gain(arc) > 0 {
		if c.Work > c.budget || ctx.Err() != nil {
			return gaveUp
		}
		meeting, sound := c.search(c.to[arc], c.from[arc], c.gain(arc))
		if !sound || meeting >= 0 && !c.cancel(arc, meeting) {
			return gaveUp
		}
	}
	c.relink(arc)
	return done
}

// search looks for a path that is shorter than a limit, and returns a node on it or -1. It
// moves the prices so that the path costs nothing, or else so that the ends differ by the limit.
func (c *canceller) search(from, to int32, limit int64) (meeting int32, sound bool) {
	if from == to {
		return from, true
	}
	c.stamp++
	ahead, behind := &c.sides[forward], &c.sides[backward]
	ahead.start(from, c.stamp)
	behind.start(to, c.stamp)
	for meeting = -1; ahead.radius+behind.radius < limit; {
		if ahead.work <= behind.work {
			meeting, limit = c.scan(ahead, behind, 1, meeting, limit)
		} else {
			meeting, limit = c.scan(behind, ahead, -1, meeting, limit)
		}
	}
	c.Work += searchWork * (ahead.work + behind.work)
	c.searches, c.visited = c.searches+1, c.visited+ahead.scanned+behind.scanned
	radius := min(ahead.radius, limit)
	for _, v := range ahead.settled[:ahead.scanned] {
		c.price[v] -= max(0, radius-ahead.labels[v].distance)
	}
	for _, v := range behind.settled[:behind.scanned] {
		c.price[v] += max(0, limit-radius-behind.labels[v].distance)
	}
	return meeting, c.price[from] > -farAway/8 && c.price[to] < farAway/8
}

func (c *canceller) scan(side, other *search, sign int64, meeting int32, limit int64) (int32, int64) {
	const nodeWork = 6
	u, labels, price, stamp := side.settled[side.scanned], side.labels, c.price, c.stamp
	links, base := side.links[side.first[u]:side.end[u]], side.radius+sign*price[u]
	side.scanned, side.work = side.scanned+1, side.work+nodeWork+len(links)
	for _, l := range links {
		distance, there := base+l.cost-sign*price[l.node], &labels[l.node]
		if distance >= limit || there.stamp == stamp && distance >= there.distance {
			continue
		}
		*there = label{distance, stamp, l.direction}
		if far := &other.labels[l.node]; far.stamp == stamp && distance+far.distance < limit {
			meeting, limit = l.node, distance+far.distance
		}
		if distance == side.radius {
			side.settled = append(side.settled, l.node)
		} else {
			side.heap.push(item{distance, l.node})
		}
	}
	if side.scanned == len(side.settled) {
		side.widen()
	}
	return meeting, limit
}

// cancel fills the cycle of an arc and the path that was found. It fails if that has no limit.
func (c *canceller) cancel(arc, meeting int32) bool {
	cycle := append(c.cycle[:0], 2*arc)
	for v := meeting; v != c.to[arc]; v, _ = c.ends(c.sides[forward].labels[v].via) {
		cycle = append(cycle, c.sides[forward].labels[v].via)
	}
	for v := meeting; v != c.from[arc]; _, v = c.ends(c.sides[backward].labels[v].via) {
		cycle = append(cycle, c.sides[backward].labels[v].via)
	}
	amount := math.Inf(1)
	for _, d := range cycle {
		amount = min(amount, c.room(d))
	}
	if c.cycle = cycle; math.IsInf(amount, 1) {
		return false
	}
	c.gauge.Flow(amount)
	for k, d := range cycle {
		a := d >> 1
		flow, bound := c.flow[a]+amount, c.upper[a]
		if d&1 == 1 {
			flow, bound = c.flow[a]-amount, c.lower[a]
		}
		if c.gauge.Take(c.room(d), amount) == 0 {
			flow = bound
		}
		if c.setFlow(a, flow); k > 0 {
			c.relink(a)
		}
	}
	return true
}

// isLocal reports whether searches stay small. Where long paths carry flow with room to spare,
// they cost nothing either way, and each search runs all along them. A pivot does that faster.
func (c *canceller) isLocal() bool {
	const trial, share, fewNodes = 32, 10, 64
	return c == nil || c.searches < trial || c.visited <= c.searches*max(c.nodes/share, fewNodes)
}
