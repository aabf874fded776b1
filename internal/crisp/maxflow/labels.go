package maxflow

import (
	"context"
	"math"
)

// labels is the state of the shortest-augmenting-path method (Ahuja and Orlin).
// A node's label is a lower bound on its distance to a deficit.
type labels struct {
	label   []int32
	current []int32 // each node's first slot that may still lead one label down
	dead    int32   // the label of a node that reaches no deficit
	queue   []int32
	path    []int32 // slots
	work    int     // slots looked at since the labels were last exact
}

func (l *labels) init(nodes int) {
	l.label, l.current, l.queue, l.dead = make([]int32, nodes), make([]int32, nodes), make([]int32, 0, nodes), int32(nodes)
}

// routeByLabels drains each excess along paths that lead one label down at every
// step. Labels that are raised one by one lag behind the true distances, so they
// are measured anew whenever raising them has cost as much as that does.
func (n *Network) routeByLabels(ctx context.Context) error {
	var sources []int32
	for v, excess := range n.excess {
		if excess > 0 {
			sources = append(sources, int32(v))
		}
	}
	l, budget := &n.labels, len(n.slots)+len(n.excess)
	for len(sources) > 0 {
		if err := ctx.Err(); err != nil {
			return err
		}
		n.measureLabels()
		alive := sources[:0]
		for _, source := range sources {
			if err := n.drain(ctx, source, budget); err != nil {
				return err
			}
			if n.excess[source] > 0 && l.label[source] < l.dead {
				alive = append(alive, source)
			}
		}
		sources = alive
	}
	return nil
}

// measureLabels sets each label to the true distance, by a backward search.
func (n *Network) measureLabels() {
	l, queue := &n.labels, n.labels.queue[:0]
	label, dead := l.label, l.dead
	for v, excess := range n.excess {
		if label[v] = dead; excess < 0 {
			label[v], queue = 0, append(queue, int32(v))
		}
	}
	for k := 0; k < len(queue); k++ {
		v := queue[k]
		next := label[v] + 1
		for _, s := range n.slots[n.first[v]:n.first[v+1]] {
			if label[s.head] == dead && n.slots[s.twin].room > 0 {
				label[s.head], queue = next, append(queue, s.head)
			}
		}
	}
	copy(l.current, n.first)
	l.work = 0
}

// drain augments from one source until it is empty or dead, or the work is spent.
func (n *Network) drain(ctx context.Context, source int32, budget int) error {
	l := &n.labels
	label, slots, path, v := l.label, n.slots, l.path[:0], source
	defer func() { l.path = path }()
	for n.excess[source] > 0 && label[source] < l.dead && l.work < budget {
		if n.excess[v] < 0 {
			keep, err := n.augment(ctx, source, v, path)
			if err != nil {
				return err
			}
			path = path[:keep]
		} else if k := n.advance(v); k >= 0 {
			path = append(path, k)
		} else if len(path) > 0 {
			path = path[:len(path)-1]
		}
		if v = source; len(path) > 0 {
			v = slots[path[len(path)-1]].head
		}
	}
	return nil
}

// advance returns a slot that leads one label down from v. If there is none, it
// raises v's label and returns -1.
func (n *Network) advance(v int32) int32 {
	l := &n.labels
	label, first, end := l.label, n.first[v], n.first[v+1]
	below := label[v] - 1
	for k := l.current[v]; k < end; k++ {
		if s := &n.slots[k]; s.room > 0 && label[s.head] == below {
			l.current[v] = k
			return k
		}
	}
	least, at := l.dead-1, first
	for k, s := range n.slots[first:end] {
		if s.room > 0 && label[s.head] < least && s.head != v {
			least, at = label[s.head], first+int32(k)
		}
	}
	label[v], l.current[v] = least+1, at
	l.work += int(end-first) + 1
	return -1
}

// augment fills a path, and returns how much of its start can be used again.
func (n *Network) augment(ctx context.Context, source, sink int32, path []int32) (int, error) {
	amount := min(n.excess[source], -n.excess[sink])
	for _, k := range path {
		if room := n.slots[k].room; room < amount {
			amount = room
		}
	}
	if math.IsInf(amount, 1) {
		nodes := []int32{source}
		for _, k := range path {
			nodes = append(nodes, n.slots[k].head)
		}
		return 0, &UnboundedError{nodes}
	}
	keep := len(path)
	for step, k := range path {
		if n.push(k, amount) && step < keep {
			keep = step
		}
	}
	n.transfer(source, sink, amount)
	return keep, ctx.Err()
}
