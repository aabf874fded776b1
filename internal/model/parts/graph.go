package parts

import (
	"slices"

	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// Graph is the part of a request that says which nodes each arc or edge joins.
type Graph struct {
	From, To []int32
	Nodes    schema.Names
	OwnIDs   schema.Names // empty unless an arc has one

	isolated []schema.ID
	early    []schema.ID // nodes that were mentioned before the arcs, in the user's spelling
}

// ArcObject describes an arc or an edge: its ends, the model's own fields, and its id.
func (g *Graph) ArcObject(name, doc string, fields ...schema.Field) schema.Object {
	return schema.NewObject(name, doc, slices.Concat([]schema.Field{
		schema.Required("from", g.Nodes.Member(), schema.Column(&g.From), "The node at which it starts."),
		schema.Required("to", g.Nodes.Member(), schema.Column(&g.To), "The node at which it ends."),
	}, fields, []schema.Field{g.OwnIDs.OwnID()})...)
}

// Existence describes how surely an arc can be used.
func Existence(to *[]float64) schema.Field {
	return schema.Default("existence", schema.Share, schema.Column(to), 1, "How surely it can be used. 0 means absent.")
}

// IsolatedField describes the nodes that have no arc.
func (g *Graph) IsolatedField() schema.Field {
	return schema.Optional("isolated", schema.Slice(schema.AnyID, schema.Limit{Max: MaxArcs, Bytes: TerminalBytes}), schema.To(&g.isolated),
		"Nodes that exist though no arc names them.")
}

// Mention notes a node that is named outside the arcs.
func (g *Graph) Mention(id schema.ID) schema.ID {
	if g.Nodes.Len() == 0 {
		g.early = append(g.early, id)
	}
	return id
}

// Link gives each node its first spelling, and warns of doubtful ones.
func (g *Graph) Link(r *schema.Reader, list string) {
	for _, id := range g.isolated {
		g.Nodes.Add(r, id)
	}
	for _, first := range slices.Backward(g.early) {
		if index, found := g.Nodes.Find(first); found {
			g.Nodes.IDs[index] = first
		}
	}
	g.early = nil
	g.Nodes.Review(r, schema.Use{List: list, Field: "from", Indices: g.From}, schema.Use{List: list, Field: "to", Indices: g.To})
}

// Node returns the index of a node that was mentioned.
func (g *Graph) Node(r *schema.Reader, id schema.ID, at schema.Location) int32 {
	return g.Nodes.Resolve(r, id, at, "no arc names the node %s")
}

// Name returns the id of a node.
func (g *Graph) Name(node int32) schema.ID {
	return g.Nodes.IDs[node]
}

// Cells returns an arc's position, its id and its ends, which may be swapped.
func (g *Graph) Cells(arc int32, reverse bool, more ...answer.Cell) []answer.Cell {
	id, from, to := OwnCell(g.OwnIDs.Own(arc), arc), g.From[arc], g.To[arc]
	if reverse {
		from, to = to, from
	}
	return append([]answer.Cell{answer.Number(arc), id, answer.Name(g.Name(from)), answer.Name(g.Name(to))}, more...)
}

// OwnCell returns the cell of an item's own id, or else of its position.
func OwnCell(id *schema.ID, position int32) answer.Cell {
	if id == nil {
		return answer.Number(position)
	}
	return answer.Name(*id)
}

// Terminals are the two ends of a path or a flow.
type Terminals struct {
	Source, Target int32

	source, target schema.ID
}

// SourceField describes the source.
func (t *Terminals) SourceField(g *Graph) schema.Field {
	return schema.Required("source", schema.AnyID, func(id schema.ID) { t.source = g.Mention(id) }, "The node to start from.")
}

// TargetField describes the target.
func (t *Terminals) TargetField(g *Graph) schema.Field {
	return schema.Required("target", schema.AnyID, func(id schema.ID) { t.target = g.Mention(id) }, "The node to get to.")
}

// Resolve finds the two nodes.
func (t *Terminals) Resolve(r *schema.Reader, g *Graph) {
	t.Source = g.Node(r, t.source, schema.Location{List: "/source"})
	t.Target = g.Node(r, t.target, schema.Location{List: "/target"})
}

// ResolveDistinct is Resolve for nodes that must differ.
func (t *Terminals) ResolveDistinct(r *schema.Reader, g *Graph) {
	if t.Resolve(r, g); r.Clean() && t.Source == t.Target {
		r.FailAt("/target", "must differ from the source, but both are %s", t.target)
	}
}
