package model

import (
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// MaxFlow asks for the front of flow value against existence.
type MaxFlow struct {
	parts.Network
	parts.Terminals
}

// About implements Request.
func (*MaxFlow) About() About {
	return About{
		Name: "max-flow", Family: Flows, Summary: "How much can get from one node to another, against how surely the arcs used exist.",
		Measures:   []Measure{always("value", higher, "How much gets through."), existence},
		Comparison: Comparison{JudgedBy: []string{"value"}, Safety: []string{"existence"}, Floor: "min_existence", Plan: flowPlan},
		Solution:   CutFlow{},
	}
}

// Describe implements Request.
func (q *MaxFlow) Describe() []schema.Field {
	return []schema.Field{
		q.ArcsField("Pipe", "An arc that carries flow.", parts.PipeFields{Lower: true}), q.SourceField(&q.Graph), q.TargetField(&q.Graph),
		q.LowerBoundsField(), parts.Least("min_existence", &q.MinExistence), q.IsolatedField(),
	}
}

// Check implements Request.
func (q *MaxFlow) Check(r *schema.Reader) {
	q.ResolveDistinct(r, &q.Graph)
}

// CutFlow is a solution of the max-flow model.
type CutFlow struct {
	parts.Flow
	Cut     []int32     `json:"cut,omitzero" doc:"The arcs of a minimum cut, by position in the request. They are the bottleneck."`
	CutIDs  []schema.ID `json:"cut_ids,omitzero" doc:"Their own ids, if any arc has one."`
	Request *MaxFlow    `json:"-"`
}

// Entries implements answer.Solution.
func (f CutFlow) Entries() int { return len(f.Flows) + len(f.Cut) + len(f.CutIDs) }

// Tables implements answer.Solution.
func (f CutFlow) Tables() []answer.Table {
	return append(f.Flow.Tables(), answer.Table{
		Title: "bottleneck", Columns: []string{"arc", "id", "from", "to", "capacity"}, Len: len(f.Cut),
		Row: func(k int) []answer.Cell {
			return f.Request.Cells(f.Cut[k], false, answer.Number(f.Request.Arcs[f.Cut[k]].Capacity))
		},
	})
}
