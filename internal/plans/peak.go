package plans

import (
	"context"
	"math"

	"alphacut/internal/approx"
	"alphacut/internal/model"
)

// handover finds the most of a resource that tasks which could run at once need. By Dilworth's theorem, that is
// all their needs less the most that can be handed on from the end of one task to the start of a later one. So it
// is a maximum flow, here by breadth-first searches backward in time. Node 2k is the start of task k, and 2k+1 its end.
type handover struct {
	earlier [][]int32 // by node: its arcs from earlier nodes
	later   [][]int32 // by node: its arcs to later ones
	ends    [][2]int32
	flows   []float64 // by arc
	used    []int32   // the arcs that may have a flow

	spare  []float64 // by node
	seen   []int     // by node: the last search that reached it
	via    []int32   // by node: the arc of that
	queue  []int32
	search int
	dead   []int32 // the nodes from which no search can succeed any more
}

// exhausted is a search number above all others.
const exhausted = math.MaxInt

func newHandover(n *network) *handover {
	nodes := 2 * len(n.rows)
	h := &handover{earlier: make([][]int32, nodes), later: make([][]int32, nodes), spare: make([]float64, nodes), seen: make([]int, nodes), via: make([]int32, nodes)}
	add := func(from, to int32) {
		arc := int32(len(h.ends))
		h.ends = append(h.ends, [2]int32{from, to})
		h.later[from] = append(h.later[from], arc)
		h.earlier[to] = append(h.earlier[to], arc)
	}
	for task := range int32(len(n.rows)) {
		add(2*task, 2*task+1)
		for _, link := range n.into[task] {
			if link.FromStart {
				add(2*link.From, 2*task)
			} else {
				add(2*link.From+1, 2*task)
			}
		}
	}
	h.flows = make([]float64, len(h.ends))
	return h
}

// peak returns the most that is needed at once, or anything within the capacity if even all needs together are.
func (h *handover) peak(ctx context.Context, needs []model.Need, capacity float64) (lacking float64) {
	total := 0.0
	for _, need := range needs {
		total += need.Amount
	}
	if total <= capacity {
		return total
	}
	for _, need := range needs {
		h.spare[2*need.Task+1] = need.Amount
	}
	for _, need := range needs {
		wanted := need.Amount
		for wanted > approx.Noise*need.Amount && ctx.Err() == nil {
			giver := h.findGiver(2 * need.Task)
			if giver < 0 {
				lacking += wanted
				break
			}
			wanted -= h.hand(giver, 2*need.Task, wanted)
		}
	}
	h.reset(needs)
	return lacking
}

func (h *handover) reset(needs []model.Need) {
	for _, need := range needs {
		h.spare[2*need.Task+1] = 0
	}
	for _, arc := range h.used {
		h.flows[arc] = 0
	}
	for _, node := range h.dead {
		h.seen[node] = 0
	}
	h.used, h.dead = h.used[:0], h.dead[:0]
}

// findGiver returns the nearest node that has something to spare and a way to a start, or −1.
func (h *handover) findGiver(start int32) int32 {
	h.search++
	h.queue = h.queue[:0]
	reach := func(node, arc int32) {
		if h.seen[node] < h.search {
			h.seen[node], h.via[node] = h.search, arc
			h.queue = append(h.queue, node)
		}
	}
	reach(start, -1)
	for k := 0; k < len(h.queue); k++ { //nolint:intrange // the queue grows meanwhile
		node := h.queue[k]
		if h.spare[node] > 0 {
			return node
		}
		for _, arc := range h.earlier[node] {
			reach(h.ends[arc][0], arc)
		}
		for _, arc := range h.later[node] {
			if h.flows[arc] > 0 {
				reach(h.ends[arc][1], arc)
			}
		}
	}
	for _, node := range h.queue {
		h.seen[node] = exhausted
	}
	h.dead = append(h.dead, h.queue...)
	return -1
}

// hand sends as much as it can along the last search's way, and returns how much that is.
func (h *handover) hand(giver, start int32, wanted float64) float64 {
	onward := func(node int32) int32 { return h.ends[h.via[node]][0] + h.ends[h.via[node]][1] - node }
	amount := min(wanted, h.spare[giver])
	for node := giver; node != start; node = onward(node) {
		if arc := h.via[node]; h.ends[arc][1] == node {
			amount = min(amount, h.flows[arc])
		}
	}
	for node := giver; node != start; node = onward(node) {
		arc := h.via[node]
		if h.ends[arc][1] == node {
			h.flows[arc] -= amount
			continue
		}
		if h.flows[arc] == 0 {
			h.used = append(h.used, arc)
		}
		h.flows[arc] += amount
	}
	h.spare[giver] -= amount
	return amount
}
