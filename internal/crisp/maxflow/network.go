// Package maxflow moves flow from nodes with an excess to nodes with a deficit,
// and resumes when bounds or excesses change.
//
// It augments along paths only, and each path fills an arc exactly. So it never
// handles an amount that is not part of a real flow, and 1e15 written for
// "unlimited" costs no precision. Large changes go through distance labels,
// whose O(n²m) bound holds for real numbers. Small ones go through two search
// trees that are kept from call to call.
package maxflow

import (
	"context"
	"math"

	"alphacut/internal/crisp/dust"
	"alphacut/internal/crisp/graph"
)

// slot is one direction of an arc, as seen from the node that it leaves.
type slot struct {
	head, twin int32
	room       float64 // the residual capacity
}

// Network is a flow with its residual network.
type Network struct {
	graph.Journal // of the arcs whose flow has changed

	first        []int32 // node v's slots are first[v] to first[v+1]
	slots        []slot
	arcOf        []int32 // by slot
	slotOf       []int32 // by arc: its forward slot
	lower, upper []float64
	excess       []float64 // may be infinite
	gauge        dust.Gauge
	moved        float64 // from excesses to deficits, by the last Route
	shifted      bool    // a change of bounds has moved flow
	witness      int32   // the node that Balanced last found wanting

	labels labels
	trees  trees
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
	n.labels.init(nodes)
	n.trees.init(nodes)
	return n
}

// Flow returns an arc's flow.
func (n *Network) Flow(arc int32) float64 {
	s := n.slots[n.slotOf[arc]]
	if s.room == 0 {
		return n.upper[arc]
	}
	return min(n.lower[arc]+n.slots[s.twin].room, n.upper[arc])
}

// SetBounds sets an arc's bounds, 0 ≤ lower ≤ upper ≤ ∞. A flow outside them
// moves to the nearer one, which leaves an excess at one end and a deficit at
// the other.
func (n *Network) SetBounds(arc int32, lower, upper float64) {
	if lower == n.lower[arc] && upper == n.upper[arc] {
		return
	}
	n.gauge.Datum(lower)
	n.gauge.Datum(upper)
	forward := &n.slots[n.slotOf[arc]]
	backward, old := &n.slots[forward.twin], n.Flow(arc)
	flow := min(max(old, lower), upper)
	if flow != old {
		n.gauge.Flow(flow)
		n.AddExcess(forward.head, flow-old)
		n.AddExcess(backward.head, old-flow)
		n.Note(arc)
		n.shifted = true
	}
	ahead, back := n.gauge.Take(upper, flow), n.gauge.Take(flow, lower)
	if ahead == 0 && back == 0 {
		ahead = upper - lower
	}
	if ahead == 0 && forward.room > 0 || back == 0 && backward.room > 0 {
		n.trees.grown = false
	}
	n.lower[arc], n.upper[arc], forward.room, backward.room = lower, upper, ahead, back
	if n.trees.grown && ahead > 0 {
		n.trees.opened(backward.head, forward.head)
	}
	if n.trees.grown && back > 0 {
		n.trees.opened(forward.head, backward.head)
	}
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
	n.excess[v], n.trees.grown = excess, false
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
	if n.trees.grown && n.routeByTrees() {
		return n.moved, nil
	}
	n.trees.grown = false
	if err := n.routeByLabels(ctx); err != nil {
		return n.moved, err
	}
	n.plantTrees()
	return n.moved, nil
}

// Reached reports whether, after Route, an excess could still reach a node.
// Those nodes are one side of a minimum cut.
func (n *Network) Reached(v int32) bool {
	return n.trees.side[v] == fromExcess
}

// Starved reports for each node whether, after Route, it could still pass flow
// to a deficit. Those nodes are the far side of a minimum cut.
func (n *Network) Starved() []bool {
	n.measureLabels()
	starved := make([]bool, len(n.excess))
	for v, label := range n.labels.label {
		starved[v] = label < n.labels.dead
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
	n.trees.grown = false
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
	back := &n.slots[s.twin]
	back.room += amount
	s.room = n.gauge.Take(s.room, amount)
	arc := n.arcOf[k]
	if n.Note(arc); n.slotOf[arc] == k {
		n.gauge.Flow(back.room)
	}
	return s.room == 0
}

// transfer books an amount that has gone from an excess to a deficit.
func (n *Network) transfer(from, to int32, amount float64) {
	n.excess[from], n.excess[to] = n.gauge.Take(n.excess[from], amount), -n.gauge.Take(-n.excess[to], amount)
	n.moved += amount
}
