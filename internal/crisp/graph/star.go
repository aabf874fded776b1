// Package graph holds the flat structures that the network kernels share.
package graph

// Star lists the arcs at each node, in the order of their indices.
type Star struct {
	First []int32 // node v's arcs are Arcs[First[v]:First[v+1]]
	Arcs  []int32
}

// NewStar groups arcs by one of their ends, in linear time.
func NewStar(nodes int, ends []int32) Star {
	first := make([]int32, nodes+2)
	for _, v := range ends {
		first[v+2]++
	}
	for v := range nodes {
		first[v+2] += first[v+1]
	}
	arcs := make([]int32, len(ends))
	for arc, v := range ends {
		arcs[first[v+1]] = int32(arc)
		first[v+1]++
	}
	return Star{first[:nodes+1], arcs}
}

// At returns the arcs at a node.
func (s Star) At(v int32) []int32 {
	return s.Arcs[s.First[v]:s.First[v+1]]
}
