package parts

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// Roads is what the path models have in common.
type Roads struct {
	Graph
	Terminals
	Planned[RoutePlan]
	Lengths      []fuzzy.Number
	Existence    []float64
	Shapes       fuzzy.Shapes
	MinExistence float64
	Directed     bool

	ways []way
}

// way is what an arc itself says of its direction.
type way int8

const (
	unsaid way = iota
	oneWay
	bothWays
)

// Fields describes the roads, the model's own fields, and the options.
func (q *Roads) Fields(own ...schema.Field) []schema.Field {
	twoWay := schema.Convert(schema.Bool, func(both bool) way {
		if both {
			return bothWays
		}
		return oneWay
	})
	road := q.ArcObject("Road", "An arc with a vague length.",
		schema.EditableColumn(schema.Required("length", schema.Amount, schema.Column(&q.Lengths), "Its length, time or cost. Not negative."), &q.Lengths),
		schema.EditableColumn(Existence(&q.Existence), &q.Existence),
		schema.Default("two_way", twoWay, schema.Column(&q.ways), unsaid, "Whether it may be used both ways. It overrides `directed`."))
	return append(append([]schema.Field{
		schema.Required("arcs", schema.Items(road, AtLeastOne(MaxArcs, PathArcBytes)), schema.Discard, "The roads."),
		q.SourceField(&q.Graph), q.TargetField(&q.Graph),
	}, own...),
		schema.Default("directed", schema.Bool, schema.To(&q.Directed), true, "Arcs are one-way. With `false`, all go both ways."),
		Least("min_existence", &q.MinExistence), Shape(&q.Shapes), q.IsolatedField())
}

// TwoWay reports whether an arc may be used against its direction.
func (q *Roads) TwoWay(arc int) bool {
	return q.ways[arc] == bothWays || q.ways[arc] == unsaid && !q.Directed
}

// Beyond returns where an arc leads from a node. If it does not touch the node, that is its own end.
func (q *Roads) Beyond(node, arc int32) int32 {
	if node == q.To[arc] {
		return q.From[arc]
	}
	return q.To[arc]
}

// Path is a solution of a path model.
type Path struct {
	answer.Point
	Arcs   []int32      `json:"arcs" doc:"The arcs in travel order, by position in the request."`
	ArcIDs []schema.ID  `json:"arc_ids,omitzero" doc:"Their own ids, if any arc has one."`
	Nodes  []schema.ID  `json:"nodes"`
	Length answer.Fuzzy `json:"length"`

	roads *Roads
}

// NewPath returns the solution that takes some arcs from the source.
func (q *Roads) NewPath(point answer.Point, arcs []int32) Path {
	var length fuzzy.Number
	p, at := Path{Point: point, Arcs: arcs, ArcIDs: q.OwnIDs.PickOwn(arcs), Nodes: make([]schema.ID, len(arcs)+1), roads: q}, q.Source
	p.Nodes[0] = q.Name(at)
	for k, arc := range arcs {
		at = q.Beyond(at, arc)
		length = length.Add(q.Lengths[arc])
		p.Nodes[k+1] = q.Name(at)
	}
	p.Length = answer.FuzzyOf(length)
	return p
}

// Entries implements answer.Solution.
func (p Path) Entries() int { return len(p.Arcs) + len(p.ArcIDs) + len(p.Nodes) }

// Digest implements answer.Solution.
func (p Path) Digest() []answer.Note {
	return []answer.Note{{Heading: "length", Text: p.Length.String()}, answer.ListingOf("route", p.Nodes, " → ")}
}

// Tables implements answer.Solution.
func (p Path) Tables() []answer.Table {
	return []answer.Table{{Columns: []string{"arc", "id", "from", "to", "length", "arc_existence"}, Vague: []string{"length"}, Len: len(p.Arcs), Row: func(k int) []answer.Cell {
		q, arc := p.roads, p.Arcs[k]
		return q.Cells(arc, q.Name(q.From[arc]) != p.Nodes[k], answer.Vague(answer.FuzzyOf(q.Lengths[arc])), answer.Number(q.Existence[arc]))
	}}}
}
