package maxflow

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/crisp/graph"
	"alphacut/internal/crisp/graph/roundoff"
	"alphacut/internal/crisp/interrupt"
)

// Network is a flow with its residual network.
//
// Arc a has two directions: 2a runs along it and 2a+1 against it, so d^1 is the
// reverse of d. A node has a slot for each direction that leaves it.
type Network struct {
	graph.Journal // of the arcs whose flow has changed

	// Work counts the slots that searches have looked at.
	Work int
	// Eager routes on trees in every round, so that tests reach that on small networks.
	Eager bool

	head, slotOf []int32   // by direction
	room         []float64 // by direction: the residual capacity
	first        []int32   // node v's slots are first[v] to first[v+1]
	end          []int32   // those from here on have never been open
	direction    []int32   // by slot
	// way is all that a search reads of a slot, which keeps it in the cache: the head
	// if a walk on that side can go there, and else a last node that is on no side.
	way          [2][]int32
	lower, upper []float64
	excess       []float64 // may be infinite
	gauge        roundoff.Gauge
	moved        float64 // from excesses to deficits, by the last Route
	witness      int32   // the node that Balanced last found wanting

	sides        [2]labels
	current      []int32 // each node's first slot that may still lead to a lower label
	drawn        bool    // no residual arc but the bridges leads from the near side to the far
	bridges      []int32 // directions
	queue, saved []int32 // room for searches
}

// UnboundedError is a path of unlimited arcs from an infinite excess to an
// infinite deficit.
type UnboundedError struct {
	Nodes []int32
}

func (*UnboundedError) Error() string {
	return "the flow is unbounded"
}

// New returns a network in which every arc is closed: both its bounds are 0.
func New(ctx context.Context, nodes int, from, to []int32) (*Network, error) {
	arcs := len(from)
	n := &Network{Journal: graph.NewJournal(arcs), gauge: roundoff.NewGauge(), excess: make([]float64, nodes)}
	return n, interrupt.Steps(ctx,
		func() { n.countSlots(from, to) },
		n.dealSlots,
		func() {
			n.room, n.lower, n.upper = make([]float64, 2*arcs), make([]float64, arcs), make([]float64, arcs)
		},
		n.closeWays,
	)
}

// countSlots leaves each node's first slot one place further on, where dealSlots counts it up.
func (n *Network) countSlots(from, to []int32) {
	n.head, n.first = make([]int32, 2*len(from)), make([]int32, len(n.excess)+2)
	for arc := range from {
		n.head[2*arc], n.head[2*arc+1] = to[arc], from[arc]
		n.first[from[arc]+2]++
		n.first[to[arc]+2]++
	}
	for v := range n.excess {
		n.first[v+2] += n.first[v+1]
	}
}

func (n *Network) dealSlots() {
	n.slotOf, n.direction = make([]int32, len(n.head)), make([]int32, len(n.head))
	for d := range int32(len(n.head)) {
		next := &n.first[n.head[d^1]+1]
		n.slotOf[d], n.direction[*next] = *next, d
		*next++
	}
	n.first = n.first[:len(n.excess)+1]
}

func (n *Network) closeWays() {
	nodes := len(n.excess)
	n.end, n.current, n.queue = slices.Clone(n.first), slices.Clone(n.first), make([]int32, nodes+1)
	for side := range n.sides {
		n.way[side], n.sides[side].label = slices.Repeat([]int32{int32(nodes)}, len(n.head)), make([]int32, nodes+1)
		n.sides[side].label[nodes] = elsewhere
	}
}

// Flow returns an arc's flow.
func (n *Network) Flow(arc int32) float64 {
	if n.room[2*arc] == 0 {
		return n.upper[arc]
	}
	return min(n.lower[arc]+n.room[2*arc+1], n.upper[arc])
}

// SetBounds sets an arc's bounds, 0 ≤ lower ≤ upper ≤ ∞. A flow outside them
// moves to the nearer one, which leaves an excess at one end and a deficit at
// the other.
func (n *Network) SetBounds(arc int32, lower, upper float64) {
	n.setBounds(arc, lower, upper)
}

// setBounds returns the excess that it leaves at the arc's head.
func (n *Network) setBounds(arc int32, lower, upper float64) float64 {
	if lower == n.lower[arc] && upper == n.upper[arc] {
		return 0
	}
	n.gauge.Datum(lower)
	n.gauge.Datum(upper)
	u, v, old := n.head[2*arc+1], n.head[2*arc], n.Flow(arc)
	flow := min(max(old, lower), upper)
	if u == v { // a loop leads nowhere, so it stays at its lower bound
		n.lower[arc], n.upper[arc] = lower, lower
		n.Note(arc)
		return 0
	}
	if flow != old {
		n.gauge.Flow(flow)
		n.AddExcess(v, flow-old)
		n.AddExcess(u, old-flow)
		n.Note(arc)
	}
	n.lower[arc], n.upper[arc] = lower, upper
	n.end[u], n.end[v] = max(n.end[u], n.slotOf[2*arc]+1), max(n.end[v], n.slotOf[2*arc+1]+1)
	for k, room := range [2]float64{n.gauge.Take(upper, flow), n.gauge.Take(flow, lower)} {
		d := 2*arc + int32(k)
		if n.setRoom(d, room); n.drawn && room > 0 {
			n.opened(d)
		}
	}
	return flow - old
}

// Fixed reports whether an arc's bounds are equal.
func (n *Network) Fixed(arc int32) bool {
	return n.lower[arc] == n.upper[arc]
}

// Excess returns what a node has left to send, or minus what it still lacks.
func (n *Network) Excess(v int32) float64 {
	return n.excess[v]
}

// SetExcess sets a node's excess, which may be infinite either way.
func (n *Network) SetExcess(v int32, excess float64) {
	n.excess[v], n.drawn = excess, false
}

// Supply gives a node an excess that is one of the problem's data.
func (n *Network) Supply(v int32, amount float64) {
	n.gauge.Datum(amount)
	n.AddExcess(v, amount)
}

// AddExcess changes a node's excess by a finite amount.
func (n *Network) AddExcess(v int32, amount float64) {
	n.SetExcess(v, n.gauge.Add(n.excess[v], amount))
}

// Route moves as much as it can from excesses to deficits, and returns how much.
// It fails with an *UnboundedError or the context's error.
func (n *Network) Route(ctx context.Context) (float64, error) {
	n.moved = 0
	if n.drawn && n.routeByBridges(ctx) {
		return n.moved, nil
	}
	n.drawn = false
	err := n.routeAfresh(ctx)
	return n.moved, err
}

// Reached reports whether, after Route, a node is on the excesses' side of a
// minimum cut. If an excess was set before that Route, the side is the smallest.
func (n *Network) Reached(v int32) bool {
	return n.isOn(near, v)
}

// Starved reports for each node whether, after Route, it could still pass flow
// to a deficit. Those nodes are the far side of a minimum cut.
func (n *Network) Starved() []bool {
	n.placeAll(far)
	n.measure(far)
	n.drawn = false
	starved := make([]bool, len(n.excess))
	for v := range starved {
		starved[v] = n.sides[far].label[v] != lost
	}
	return starved
}

// Balanced reports whether no excess or deficit is left, but for rounding. If
// so, it sweeps that rounding away.
func (n *Network) Balanced() bool {
	if n.wanting(n.witness) {
		return false
	}
	for v := range int32(len(n.excess)) {
		if n.wanting(v) {
			n.witness = v
			return false
		}
	}
	clear(n.excess)
	n.drawn = false
	return true
}

func (n *Network) wanting(v int32) bool {
	left := math.Abs(n.excess[v])
	if left <= n.gauge.Negligible() {
		return false
	}
	if left > 2*approx.Tolerance*n.gauge.Largest()*float64(n.first[v+1]-n.first[v]) {
		return true
	}
	in, out := n.throughput(v)
	return left > approx.Tolerance*max(in, out)
}

// throughput returns the flow that enters a node and the flow that leaves it.
func (n *Network) throughput(v int32) (in, out float64) {
	for _, d := range n.direction[n.first[v]:n.first[v+1]] {
		switch {
		case n.head[d] == v:
		case d&1 == 0:
			out += n.Flow(d >> 1)
		default:
			in += n.Flow(d >> 1)
		}
	}
	return in, out
}

// push sends an amount in a direction, and reports whether that filled it.
func (n *Network) push(d int32, amount float64) bool {
	ahead, back := n.gauge.Take(n.room[d], amount), n.room[d^1]+amount
	if ahead == 0 || n.room[d^1] == 0 {
		n.setRoom(d, ahead)
		n.setRoom(d^1, back)
	}
	n.room[d], n.room[d^1] = ahead, back
	if n.Note(d >> 1); back > n.gauge.Largest() && d&1 == 0 {
		n.gauge.Flow(back)
	}
	return ahead == 0
}

func (n *Network) setRoom(d int32, room float64) {
	head, tail := n.head[d], n.head[d^1]
	if room == 0 {
		head, tail = int32(len(n.excess)), int32(len(n.excess))
	}
	n.room[d], n.way[far][n.slotOf[d]], n.way[near][n.slotOf[d^1]] = room, head, tail
}

// transfer books an amount that has gone from an excess to a deficit.
func (n *Network) transfer(from, to int32, amount float64) {
	n.excess[from], n.excess[to] = n.gauge.Take(n.excess[from], amount), -n.gauge.Take(-n.excess[to], amount)
	n.moved += amount
}
