package model

import (
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Assignment asks for the front of the total against the least preference.
// A pair's Left is its worker, and its Right its task.
type Assignment struct {
	parts.Pairs
	Workers, Tasks schema.Names
	Values         []fuzzy.Number
	Preference     []float64
	Goals          []fuzzy.Ramp // by task; nil if the tasks are not listed
	Sense          parts.Sense
	Measure        fuzzy.Measure
	Shapes         fuzzy.Shapes
	MinPreference  float64

	listed schema.Names
}

// About implements Request.
func (*Assignment) About() About {
	return About{
		Name: "assignment", Family: Choices, Summary: "One task for each worker: the best total, against how much the least content worker likes the task.",
		Measures: []Measure{
			always("total", "The sum of the pairs' means or, with `tasks`, of their measures."), always("preference", "The least among the pairs that are used."),
		},
		Solution: Matching{},
	}
}

// Describe implements Request.
func (q *Assignment) Describe() []schema.Field {
	pair := schema.NewObject("Offer", "A task that a worker could do.",
		schema.Required("worker", q.Workers.Member(), schema.Column(&q.Left), "Who would do it."),
		schema.Required("task", q.Tasks.Member(), schema.Column(&q.Right), "What would be done."),
		schema.EditableColumn(schema.Required("value", schema.Fuzzy, schema.Column(&q.Values), "What that is worth, or with the sense `min` what it costs."), &q.Values),
		schema.EditableColumn(schema.Default("preference", schema.Share, schema.Column(&q.Preference), 1, "How much the worker likes it. 0 means not at all."), &q.Preference), q.OwnIDs.OwnID())
	pairs := schema.Items(pair, parts.AtLeastOne(parts.MaxArcs, parts.PairBytes))
	pairs.Axes = []string{"worker", "task", "value"}
	task := schema.NewObject("Task", "A task with a goal.", q.listed.Define("id", false, parts.PositionDoc),
		schema.Required("goal", schema.EitherRamp, schema.Column(&q.Goals), "On the value: at least for `max`, and at most for `min`."))
	return []schema.Field{
		schema.Required("pairs", pairs, schema.Discard, "Who could do what. Each is listed once."), q.Sense.Field(parts.Maximise),
		schema.Optional("tasks", schema.Items(task, parts.AtLeastOne(parts.MaxArcs, parts.TerminalBytes)), schema.Discard, "Every task, with a goal. A pair is then worth its measure against that goal."),
		parts.Measure(&q.Measure, fuzzy.Possibility), parts.Least("min_preference", &q.MinPreference), parts.Shape(&q.Shapes),
	}
}

// Settle implements Request.
func (q *Assignment) Settle(r *schema.Reader) {
	q.Workers.Review(r, schema.Use{List: "/pairs", Field: "worker", Indices: q.Left})
	q.Tasks.Review(r, schema.Use{List: "/pairs", Field: "task", Indices: q.Right})
	if q.Goals != nil {
		parts.Renumber(r, q.Right, &q.Tasks, &q.listed, "task")
		q.Tasks = q.listed
	}
	if r.Clean() {
		q.CheckDistinct(r, &q.Workers, &q.Tasks, "task")
	}
}

// Check implements Request.
func (q *Assignment) Check(r *schema.Reader) {
	if q.Goals = slices.Clone(q.Goals); q.Goals == nil {
		parts.CheckMeans(r, q.Values, q.Shapes, `list the "tasks" with their goals`)
	}
	for k := 0; k < len(q.Goals) && r.Faults() < schema.MaxFaults; k++ {
		q.Sense.CheckFacing(r, &q.Goals[k], schema.At("/tasks", k, "goal"))
	}
}

// Match is a pair that is used.
type Match struct {
	Pair   int32      `json:"pair" doc:"Its position in the request."`
	ID     *schema.ID `json:"id,omitzero" doc:"Its own id, if any pair has one."`
	Worker schema.ID  `json:"worker"`
	Task   schema.ID  `json:"task"`
}

// Matching is a solution of the assignment model.
type Matching struct {
	answer.Point
	Assignments []Match      `json:"assignments" doc:"By rising pair."`
	Value       answer.Fuzzy `json:"value" doc:"The sum of the pairs' values."`
	Request     *Assignment  `json:"-"`
}

// Entries implements answer.Solution.
func (m Matching) Entries() int { return 2 * len(m.Assignments) }

// Digest implements answer.Solution.
func (m Matching) Digest() []answer.Note {
	return []answer.Note{{Heading: "value", Text: m.Value.String()}}
}

// Tables implements answer.Solution.
func (m Matching) Tables() []answer.Table {
	return []answer.Table{{Title: "assignments", Columns: []string{"pair", "id", "worker", "task", "value", "pair_preference"}, Vague: "value", Len: len(m.Assignments), Row: func(k int) []answer.Cell {
		q, a := m.Request, m.Assignments[k]
		return []answer.Cell{
			answer.Number(a.Pair), parts.OwnCell(a.ID, a.Pair), answer.Name(a.Worker), answer.Name(a.Task),
			answer.Vague(answer.FuzzyOf(q.Values[a.Pair])), answer.Number(q.Preference[a.Pair]),
		}
	}}}
}
