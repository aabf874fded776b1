// Package maxflow moves flow from nodes with an excess to nodes with a deficit,
// and resumes when bounds or excesses change.
//
// It augments along paths only, and each path fills an arc exactly. So it never
// handles an amount that is not part of a real flow, and 1e15 written for
// "unlimited" costs no precision. Large changes go through distance labels,
// whose O(n²m) bound holds for real numbers. Small ones start from the last
// minimum cut, with labels on both its sides that are kept from call to call.
package maxflow

import (
	"context"
	"math"
	"slices"

	"alphacut/internal/crisp/dust"
	"alphacut/internal/crisp/graph"
)

// slot is one direction of an arc, as seen from the node that it leaves.
type slot struct {
	head, twin int32
	// room is the residual capacity for a walk on each side: away from the node on
	// the far side, and toward it on the near one. So its twin holds it reversed.
	room [2]float64
}

func (s *slot) closed(side int) bool {
	return math.Float64bits(s.room[side&1]) == 0 // an integer test compiles to no branch
}

// labelOf returns the label of the head, or elsewhere if a walk cannot go there.
func (s *slot) labelOf(label []int32, side int) int32 {
	l := label[s.head]
	if s.closed(side) {
		l = elsewhere
	}
	return l
}

// Network is a flow with its residual network.
type Network struct {
	graph.Journal // of the arcs whose flow has changed

	first        []int32 // node v's slots are first[v] to first[v+1]
	end          []int32 // those from here on have never been open
	slots        []slot
	arcOf        []int32 // by slot
	slotOf       []int32 // by arc: its forward slot
	lower, upper []float64
	excess       []float64 // may be infinite
	gauge        dust.Gauge
	moved        float64 // from excesses to deficits, by the last Route
	witness      int32   // the node that Balanced last found wanting

	sides        [2]labels
	current      []int32 // each node's first slot that may still lead to a lower label
	drawn        bool    // no residual arc but the bridges leads from the near side to the far
	bridges      []int32 // slots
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
func New(nodes int, from, to []int32) *Network {
	arcs := len(from)
	n := &Network{
		Journal: graph.NewJournal(arcs), gauge: dust.NewGauge(), first: make([]int32, nodes+2),
		slots: make([]slot, 2*arcs), arcOf: make([]int32, 2*arcs), slotOf: make([]int32, arcs),
		lower: make([]float64, arcs), upper: make([]float64, arcs), excess: make([]float64, nodes),
	}
	for arc := range arcs {
		n.first[from[arc]+2]++
		n.first[to[arc]+2]++
	}
	for v := range nodes {
		n.first[v+2] += n.first[v+1]
	}
	next := n.first[1:]
	for arc := range int32(arcs) {
		u, v := from[arc], to[arc]
		forward := next[u]
		next[u]++
		backward := next[v]
		next[v]++
		n.slots[forward], n.slots[backward] = slot{head: v, twin: backward}, slot{head: u, twin: forward}
		n.slotOf[arc], n.arcOf[forward], n.arcOf[backward] = forward, arc, arc
	}
	n.first = n.first[:nodes+1]
	n.end, n.current, n.queue = slices.Clone(n.first), slices.Clone(n.first), make([]int32, nodes+1)
	n.sides[near].label, n.sides[far].label = make([]int32, nodes), make([]int32, nodes)
	return n
}

// Flow returns an arc's flow.
func (n *Network) Flow(arc int32) float64 {
	s := n.slots[n.slotOf[arc]]
	if s.room[far] == 0 {
		return n.upper[arc]
	}
	return min(n.lower[arc]+s.room[near], n.upper[arc])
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
	forward := &n.slots[n.slotOf[arc]]
	backward, old := &n.slots[forward.twin], n.Flow(arc)
	flow := min(max(old, lower), upper)
	if forward.head == backward.head { // a loop leads nowhere, so it stays at its lower bound
		n.lower[arc], n.upper[arc] = lower, lower
		n.Note(arc)
		return 0
	}
	if flow != old {
		n.gauge.Flow(flow)
		n.AddExcess(forward.head, flow-old)
		n.AddExcess(backward.head, old-flow)
		n.Note(arc)
	}
	ahead, back := n.gauge.Take(upper, flow), n.gauge.Take(flow, lower)
	n.lower[arc], n.upper[arc] = lower, upper
	n.setRoom(backward.twin, ahead, back)
	n.end[backward.head], n.end[forward.head] = max(n.end[backward.head], backward.twin+1), max(n.end[forward.head], forward.twin+1)
	if n.drawn && ahead > 0 {
		n.opened(backward.twin)
	}
	if n.drawn && back > 0 {
		n.opened(forward.twin)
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
	for v, label := range n.sides[far].label {
		starved[v] = label != lost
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
	if left <= n.gauge.Size() {
		return false
	}
	if left > 2*dust.Balance*n.gauge.Largest()*float64(n.first[v+1]-n.first[v]) {
		return true
	}
	in, out := n.throughput(v)
	return left > dust.Balance*max(in, out)
}

// throughput returns the flow that enters a node and the flow that leaves it.
func (n *Network) throughput(v int32) (in, out float64) {
	for k := n.first[v]; k < n.first[v+1]; k++ {
		switch arc := n.arcOf[k]; {
		case n.slots[k].head == v:
		case n.slotOf[arc] == k:
			out += n.Flow(arc)
		default:
			in += n.Flow(arc)
		}
	}
	return in, out
}

// push sends an amount along a slot, and reports whether that filled it.
func (n *Network) push(k int32, amount float64) bool {
	s := &n.slots[k]
	ahead, back := n.gauge.Take(s.room[far], amount), s.room[near]+amount
	n.setRoom(k, ahead, back)
	arc := n.arcOf[k]
	if n.Note(arc); back > n.gauge.Largest() && n.slotOf[arc] == k {
		n.gauge.Flow(back)
	}
	return ahead == 0
}

func (n *Network) setRoom(k int32, ahead, back float64) {
	s := &n.slots[k]
	s.room, n.slots[s.twin].room = [2]float64{far: ahead, near: back}, [2]float64{far: back, near: ahead}
}

// transfer books an amount that has gone from an excess to a deficit.
func (n *Network) transfer(from, to int32, amount float64) {
	n.excess[from], n.excess[to] = n.gauge.Take(n.excess[from], amount), -n.gauge.Take(-n.excess[to], amount)
	n.moved += amount
}
