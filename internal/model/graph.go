package model

import (
	"slices"

	"alphacut/internal/model/input"
)

// Graph is the part of a request that says which nodes each arc or edge joins.
type Graph struct {
	From, To []int32
	Nodes    Names

	early []ID // nodes that were mentioned before the arcs, in the user's spelling
}

// readEnd reads the field "from" or "to" of the arc that is being read.
func (g *Graph) readEnd(r *input.Reader, field string) {
	if field == "from" {
		g.From = input.Append(g.From, g.Nodes.read(r))
	} else {
		g.To = input.Append(g.To, g.Nodes.read(r))
	}
}

// mention notes a node that is named outside the arcs.
func (g *Graph) mention(id ID) ID {
	if g.Nodes.Len() == 0 {
		g.early = append(g.early, id)
	}
	return id
}

// node returns the index of a node that was mentioned.
func (g *Graph) node(r *input.Reader, id ID, at place) int32 {
	for _, first := range slices.Backward(g.early) {
		if index, found := g.Nodes.find(first.spelling()); found {
			g.Nodes.IDs[index] = first
		}
	}
	g.early = nil
	return g.Nodes.resolve(r, id, at, "no arc names the node %s")
}

// Name returns the id of a node.
func (g *Graph) Name(node int32) ID {
	return g.Nodes.IDs[node]
}

// Terminals are the two ends of a path or a flow.
type Terminals struct {
	Source, Target int32

	source, target ID
}

// read reads the field "source" or "target".
func (t *Terminals) read(r *input.Reader, g *Graph, field string) {
	if id := g.mention(readID(r)); field == "source" {
		t.source = id
	} else {
		t.target = id
	}
}

func (t *Terminals) resolve(r *input.Reader, g *Graph) {
	t.Source = g.node(r, t.source, place{list: "/source"})
	t.Target = g.node(r, t.target, place{list: "/target"})
}

func (t *Terminals) resolveDistinct(r *input.Reader, g *Graph) {
	if t.resolve(r, g); r.Clean() && t.Source == t.Target {
		r.FailAt("/target", "must differ from the source, but both are %s", t.target)
	}
}
