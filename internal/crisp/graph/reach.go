package graph

// Reach is the set of nodes that can be reached from some roots, while arcs
// arrive in the order of their indices. All arrivals together take linear time.
type Reach struct {
	from, to []int32
	out      Star
	reached  []bool
	open     int32 // the arcs below this index are present
	stack    []int32
}

// NewReach starts with no arc present. The star groups the arcs by from.
func NewReach(out Star, from, to []int32, roots ...int32) *Reach {
	r := &Reach{from: from, to: to, out: out, reached: make([]bool, len(out.First)-1)}
	for _, root := range roots {
		r.reached[root] = true
	}
	return r
}

// Open makes the arcs below an index present.
func (r *Reach) Open(end int32) {
	start := r.open
	r.open = end
	for arc := start; arc < end; arc++ {
		if r.Has(r.from[arc]) {
			r.follow(arc)
		}
	}
	for len(r.stack) > 0 {
		v := r.stack[len(r.stack)-1]
		r.stack = r.stack[:len(r.stack)-1]
		for _, arc := range r.out.At(v) {
			if arc < end {
				r.follow(arc)
			}
		}
	}
}

func (r *Reach) follow(arc int32) {
	if v := r.to[arc]; !r.Has(v) {
		r.reached[v], r.stack = true, append(r.stack, v)
	}
}

// Has reports whether a node is reached.
func (r *Reach) Has(v int32) bool {
	return r.reached[v]
}
