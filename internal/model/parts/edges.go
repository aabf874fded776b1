package parts

import (
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// Edges is what the tree models have in common.
type Edges struct {
	Graph
	Planned[TreePlan]
	Built []bool
}

// Field describes the list. An edge needs the field that is named, unless it is built.
// Each is called after every edge.
func (e *Edges) Field(name, doc, needed string, each func(), fields ...schema.Field) schema.Field {
	built := schema.Default("built", schema.Bool, schema.Column(&e.Built), false, "It is there already: it joins its ends for nothing, and is not listed.")
	edge := e.ArcObject(name, doc, append(fields, built)...).Checked(func(r *schema.Reader, given schema.Given) {
		if len(e.Built) > 0 && !e.Built[len(e.Built)-1] && !given.Has(needed) {
			r.FailIn("/"+needed, `is required, unless the edge is "built"`)
		}
	})
	edge.Field(needed).Default = ""
	edge.Field(needed).Unless = "built"
	return schema.Required("edges", schema.List(edge, AtLeastOne(MaxArcs, TreeEdgeBytes), func(schema.Given) { each() }), schema.Discard, "The links to choose from. They have no direction.")
}

// Tree is the part of a solution that says which edges are chosen.
type Tree struct {
	answer.Point
	Edges   []int32     `json:"edges" doc:"The edges, by position in the request."`
	EdgeIDs []schema.ID `json:"edge_ids,omitzero" doc:"Their own ids, if any edge has one."`

	graph *Graph
}

// NewTree returns the solution of some edges.
func (e *Edges) NewTree(point answer.Point, edges []int32) Tree {
	return Tree{point, edges, e.OwnIDs.PickOwn(edges), &e.Graph}
}

// Entries implements answer.Solution.
func (t Tree) Entries() int { return len(t.Edges) + len(t.EdgeIDs) }

// Table lists the edges, with some more columns.
func (t Tree) Table(cells func(edge int32) []answer.Cell, columns ...string) answer.Table {
	return answer.Table{Title: "edges", Columns: slices.Concat([]string{"edge", "id", "from", "to"}, columns), Len: len(t.Edges), Row: func(k int) []answer.Cell {
		return t.graph.Cells(t.Edges[k], false, cells(t.Edges[k])...)
	}}
}

// RandomCost is a symmetric fuzzy number whose centre is normally distributed.
type RandomCost struct {
	Mean   float64 `json:"mean"`
	StdDev float64 `json:"stddev"`
	Spread float64 `json:"spread"`
}

// RandomEdges is a graph whose costs are vague and random, with a goal.
type RandomEdges struct {
	Edges
	Costs      []RandomCost
	Goal       fuzzy.Ramp
	Shapes     fuzzy.Shapes
	Measure    fuzzy.Measure
	Confidence float64
}

// Fields describes the request.
func (q *RandomEdges) Fields(confidence schema.Kind[float64], goal string) []schema.Field {
	var cost RandomCost
	edges := q.Field("RandomEdge", "An edge whose cost is vague and random.", "mean", func() { q.Costs = schema.Append(q.Costs, cost) },
		schema.EditableIn(schema.Default("mean", schema.Number, schema.To(&cost.Mean), 0, "The mean of its cost's centre. A `built` edge needs none."),
			&q.Costs, &cost, func(c *RandomCost) *float64 { return &c.Mean }),
		schema.EditableIn(schema.Default("stddev", schema.NonNegative, schema.To(&cost.StdDev), 0, "The standard deviation of that centre."),
			&q.Costs, &cost, func(c *RandomCost) *float64 { return &c.StdDev }),
		schema.EditableIn(schema.Default("spread", schema.NonNegative, schema.To(&cost.Spread), 0, "The vagueness, on both sides."),
			&q.Costs, &cost, func(c *RandomCost) *float64 { return &c.Spread }))
	return []schema.Field{
		edges,
		schema.Required("confidence", confidence, schema.To(&q.Confidence), "The probability with which the measure is reached."),
		schema.Required("goal", schema.AtMost, schema.To(&q.Goal), goal),
		Measure(&q.Measure, fuzzy.Possibility), Shape(&q.Shapes),
	}
}

// CostTable lists a tree's edges with their costs.
func (q *RandomEdges) CostTable(t Tree) []answer.Table {
	return []answer.Table{t.Table(func(edge int32) []answer.Cell {
		c := q.Costs[edge]
		return []answer.Cell{answer.Number(c.Mean), answer.Number(c.StdDev), answer.Number(c.Spread)}
	}, "mean", "stddev", "spread")}
}
