package graph

// Sets is a union-find structure. An entry is a node's parent or, for a root,
// minus the size of its set.
type Sets []int32

// NewSets returns nodes sets of one.
func NewSets(nodes int) Sets {
	return Sets(nil).Reset(nodes)
}

// Reset returns nodes sets of one, in the same memory if it is large enough.
func (s Sets) Reset(nodes int) Sets {
	if cap(s) < nodes {
		s = make(Sets, nodes)
	}
	s = s[:nodes]
	for v := range s {
		s[v] = -1
	}
	return s
}

// Find returns the root of v's set.
func (s Sets) Find(v int32) int32 {
	for s[v] >= 0 {
		parent := s[v]
		if s[parent] < 0 {
			return parent
		}
		s[v] = s[parent]
		v = s[parent]
	}
	return v
}

// Above returns v's parent, or v if it is a root.
func (s Sets) Above(v int32) int32 {
	if parent := s[v]; parent >= 0 {
		v = parent
	}
	return v
}

// Join unites the sets of u and v, and reports whether they were two.
func (s Sets) Join(u, v int32) bool {
	u, v = s.Find(u), s.Find(v)
	if u == v {
		return false
	}
	if s[u] > s[v] {
		u, v = v, u
	}
	s[u] += s[v]
	s[v] = u
	return true
}
