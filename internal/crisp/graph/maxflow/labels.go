package maxflow

import "math"

// The sides of the cut. A walk's step in direction d uses the room of d^side.
const (
	far  = 0 // has the deficits; its labels lead along residual arcs to them
	near = 1 // has the excesses; its labels lead against residual arcs to them
)

// labels estimate, for the nodes of one side, the distance to a root: a node of
// that side with an excess or a deficit. A walk that always steps to a lower label
// gets there, and raises each label at which it is stuck (Ahuja and Orlin).
type labels struct {
	label []int32 // elsewhere for a node of the other side
	walk  []int32 // the directions that the present walk has followed
	work  int     // slots looked at to raise labels, since they were exact
	cost  int     // slots looked at to make them exact
}

// staleAfter is how many times the cost of measuring may go into raising labels.
const staleAfter = 2

// slotsPerLook is the most work that goes into raising labels between looks at the context.
const slotsPerLook = 1 << 19

const (
	// lost is the label of a node from which no way to a root is known.
	lost      = math.MaxInt32 - 1
	elsewhere = math.MaxInt32
)

func (n *Network) isRoot(side int, v int32) bool {
	if side == near {
		return n.excess[v] > 0
	}
	return n.excess[v] < 0
}

func (n *Network) isOn(side int, v int32) bool {
	return n.sides[side].label[v] != elsewhere
}

// place puts a node on a side.
func (n *Network) place(side int, v, label int32) {
	n.sides[side].label[v], n.sides[1-side].label[v] = label, elsewhere
}

// placeAll puts every node on one side.
func (n *Network) placeAll(side int) {
	for v := range int32(len(n.excess)) {
		n.place(side, v, lost)
	}
}

// measure makes a side's labels exact, by a search from its roots.
func (n *Network) measure(side int) {
	l, queue, size := &n.sides[side], n.queue[:len(n.excess)+1], 0
	label := l.label
	for v := range int32(len(n.excess)) {
		if label[v] != elsewhere {
			label[v] = lost
		}
		if n.isRoot(side, v) {
			label[v], queue[size], size = 0, v, size+1
		}
	}
	l.work, l.cost = 0, len(label)
	for k := 0; k < size; k++ {
		v := queue[k]
		ways, next := n.way[1-side][n.first[v]:n.end[v]], label[v]+1
		// Which neighbours are new is too random to predict, so nothing here branches.
		for _, w := range ways {
			old, fresh := label[w], 0
			if old == lost {
				fresh = 1
			}
			if fresh == 1 {
				old = next
			}
			label[w], queue[size] = old, w
			size += fresh
		}
		n.current[v], l.cost = n.first[v], l.cost+len(ways)
	}
	n.Work += l.cost
}

// stale reports whether raising a side's labels has cost more than measuring would.
func (n *Network) stale(side int) bool {
	return n.sides[side].work > staleAfter*n.sides[side].cost
}

// explore extends a side's walk from a node. It returns the root that it gets to,
// or -1 if the node is lost or the side's work passes a limit.
func (n *Network) explore(side int, start int32, limit int) int32 {
	l := &n.sides[side]
	label, way, walk, v := l.label, n.way[side], l.walk, start
	if len(walk) > 0 {
		v = n.head[walk[len(walk)-1]]
	}
	for label[v] > 0 || !n.isRoot(side, v) {
		k, end, own := n.current[v], n.end[v], label[v]
		for k < end && label[way[k]] >= own {
			k++
		}
		if k < end {
			n.current[v], walk, v = k, append(walk, n.direction[k]), way[k]
			continue
		}
		if n.raise(side, v) {
			continue
		}
		if l.work > limit || len(walk) == 0 && label[v] == lost {
			l.walk = walk[:max(0, len(walk)-1)]
			return -1
		}
		if walk, v = walk[:max(0, len(walk)-1)], start; len(walk) > 0 {
			v = n.head[walk[len(walk)-1]]
		}
	}
	l.walk = walk
	return v
}

// raise sets v's label to one above its lowest neighbour's, unless it is that high
// already. It reports whether it was.
func (n *Network) raise(side int, v int32) bool {
	l, first := &n.sides[side], n.first[v]
	ways, least := n.way[side][first:n.end[v]], int64(elsewhere)<<32
	for k, w := range ways {
		least = min(least, int64(l.label[w])<<32|int64(k))
	}
	n.current[v], l.work = first+int32(least), l.work+len(ways)+1
	n.Work += len(ways)
	lowest := int32(least >> 32)
	if lowest < l.label[v] {
		return true
	}
	if l.label[v] = lost; int(lowest) < len(n.excess)-1 {
		l.label[v] = lowest + 1
	}
	return false
}

// bottleneck returns the least room on a side's walk.
func (n *Network) bottleneck(side int) float64 {
	amount := math.Inf(1)
	for _, d := range n.sides[side].walk {
		if room := n.room[d^int32(side)]; room < amount {
			amount = room
		}
	}
	return amount
}

// fill sends an amount along a side's walk, and cuts it off at its first full step.
func (n *Network) fill(side int, amount float64) {
	l := &n.sides[side]
	keep := len(l.walk)
	n.Work += keep
	for step, d := range l.walk {
		if n.push(d^int32(side), amount) && step < keep {
			keep = step
		}
	}
	l.walk = l.walk[:keep]
}
