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
	Workers, Tasks Side
	Values         []fuzzy.Number
	Preference     []float64
	Goals          []fuzzy.Ramp // by task; nil if they have none
	Sense          parts.Sense
	Measure        fuzzy.Measure
	Shapes         fuzzy.Shapes
	MinPreference  float64
}

// Side is the workers or the tasks.
type Side struct {
	schema.Names
	capacities []float64    // nil if they are not listed
	listed     schema.Names // until the pairs have been numbered by it
}

// Capacity returns how many pairs a member may be in.
func (s *Side) Capacity(member int32) float64 {
	if s.capacities == nil {
		return 1
	}
	return s.capacities[member]
}

// IsListed reports whether the request lists the members.
func (s *Side) IsListed() bool {
	return s.capacities != nil
}

// Places returns the sum of the capacities.
func (s *Side) Places() (sum float64) {
	for member := range int32(s.Len()) {
		sum += s.Capacity(member)
	}
	return sum
}

// places is the kind of a capacity. An unlimited one counts as more than any list of pairs can fill.
var places = schema.Convert(schema.Capacity.Checked(mustBeWhole).Or("staffing takes head counts that are soft"), func(x float64) float64 { return min(x, 1e9) })

func (s *Side) fields(doc string) []schema.Field {
	capacity := schema.Default("capacity", places, schema.Column(&s.capacities), 1, doc)
	capacity.Default = "1"
	return []schema.Field{s.listed.Define("id", false, parts.PositionDoc), capacity}
}

// link numbers the pairs' members by the list, if there is one.
func (s *Side) link(r *schema.Reader, members []int32, field string) {
	s.Review(r, schema.Use{List: "/pairs", Field: field, Indices: members})
	if s.capacities != nil {
		parts.Renumber(r, members, &s.Names, &s.listed, field)
		s.Names = s.listed
	}
}

// About implements Request.
func (*Assignment) About() About {
	return About{
		Name: "assignment", Family: Choices, Summary: "One task for each worker: the best total, against how much the least content worker likes the task.",
		Measures: []Measure{
			always("total", bySense, "The sum of the mean values of the pairs. With goals it adds their measures, and higher is better."),
			always("preference", higher, "From 0 to 1: how much the least content worker likes the task."),
		},
		Comparison: Comparison{JudgedBy: []string{"total"}, Safety: []string{"preference"}, Floor: "min_preference", Plan: pairsPlan},
		Solution:   Matching{},
	}
}

// Describe implements Request.
func (q *Assignment) Describe() []schema.Field {
	pair := schema.NewObject("Offer", "A task that a worker could do.",
		schema.Required("worker", q.Workers.Member(), schema.Column(&q.Left), "Who would do it."),
		schema.Required("task", q.Tasks.Member(), schema.Column(&q.Right), "What would be done."),
		schema.EditableColumn(schema.Required("value", schema.Fuzzy, schema.Column(&q.Values), "What that is worth, or with the sense `min` what it costs."), &q.Values),
		schema.EditableColumn(schema.Default("preference", schema.Share, schema.Column(&q.Preference), 1, "How much the worker likes it. 0 means not at all."), &q.Preference),
		parts.RequiredField(&q.Required), q.OwnIDs.OwnID())
	pairs := schema.Items(pair, parts.AtLeastOne(parts.MaxRoutes, parts.PairBytes))
	pairs.Axes = []string{"worker", "task", "value"}
	pairs.Ranked = true
	pairs = schema.OrGrid(pairs, &q.Workers.Names, &q.Tasks.Names, schema.Fuzzy, q.addPair)
	worker := schema.NewObject("Worker", "A worker.", q.Workers.fields("How many tasks the worker takes.")...)
	task := schema.NewObject("Task", "A task.", append(q.Tasks.fields("How many workers it takes."),
		schema.Optional("goal", schema.EitherRamp, schema.Column(&q.Goals),
			"On the value: at least for `max`, and at most for `min`. A pair is then worth its measure against it. Every task has one, or none has."))...)
	task = task.Checked(func(r *schema.Reader, given schema.Given) {
		count := len(q.Tasks.capacities)
		switch {
		case q.Goals == nil || len(q.Goals) == count || !r.Clean():
		case given.Has("goal"):
			r.FailAt("/tasks/0/goal", "is required, since another task has one")
		default:
			r.FailIn("/goal", "is required, since another task has one")
		}
	})
	limit := parts.AtLeastOne(parts.MaxArcs, parts.TerminalBytes)
	return []schema.Field{
		schema.Required("pairs", pairs, schema.Discard, "Who could do what. Each is listed once, and used at most once."),
		schema.Optional("workers", schema.Items(worker, limit), schema.Discard, "Every worker, even one with no pair."),
		schema.Optional("tasks", schema.Items(task, limit), schema.Discard, "Every task, even one with no pair."),
		q.Sense.Field(parts.Maximise),
		parts.Measure(&q.Measure, fuzzy.Possibility),
		parts.Least("min_preference", &q.MinPreference),
		parts.Shape(&q.Shapes),
	}
}

func (q *Assignment) addPair(worker, task int32, value fuzzy.Number) {
	q.Left = schema.Append(q.Left, worker)
	q.Right = schema.Append(q.Right, task)
	q.Values = schema.Append(q.Values, value)
	q.Preference = schema.Append(q.Preference, 1)
}

// Link implements Request.
func (q *Assignment) Link(r *schema.Reader) {
	q.Workers.link(r, q.Left, "worker")
	q.Tasks.link(r, q.Right, "task")
	if r.Clean() {
		q.CheckDistinct(r, &q.Workers.Names, &q.Tasks.Names, "task")
	}
}

// Check implements Request.
func (q *Assignment) Check(r *schema.Reader) {
	if q.Goals = slices.Clone(q.Goals); q.Goals == nil {
		parts.CheckMeans(r, q.Values, q.Shapes, `give each of the "tasks" a goal`)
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
	Unassigned  Unassigned   `json:"unassigned" doc:"Those that are in no pair."`
	Request     *Assignment  `json:"-"`
}

// Unassigned is who and what an assignment leaves out.
type Unassigned struct {
	Workers []schema.ID `json:"workers"`
	Tasks   []schema.ID `json:"tasks"`
}

// NewMatching returns the solution of some pairs, which are in rising order.
func (q *Assignment) NewMatching(point answer.Point, pairs []int32) Matching {
	var value fuzzy.Number
	matches := make([]Match, len(pairs))
	for k, pair := range pairs {
		matches[k] = Match{Pair: pair, ID: q.OwnIDs.Own(pair), Worker: q.Workers.IDs[q.Left[pair]], Task: q.Tasks.IDs[q.Right[pair]]}
		value = value.Add(q.Values[pair])
	}
	left := Unassigned{Workers: q.Workers.without(q.Left, pairs), Tasks: q.Tasks.without(q.Right, pairs)}
	return Matching{Point: point, Assignments: matches, Value: answer.FuzzyOf(value), Unassigned: left, Request: q}
}

// without returns the members that are in none of some pairs.
func (s *Side) without(members, pairs []int32) (ids []schema.ID) {
	used := make([]bool, s.Len())
	for _, pair := range pairs {
		used[members[pair]] = true
	}
	for member, id := range s.IDs {
		if !used[member] {
			ids = append(ids, id)
		}
	}
	return ids
}

// Entries implements answer.Solution.
func (m Matching) Entries() int {
	return 2*len(m.Assignments) + len(m.Unassigned.Workers) + len(m.Unassigned.Tasks)
}

// Digest implements answer.Solution.
func (m Matching) Digest() []answer.Note {
	return []answer.Note{{Heading: "value", Text: m.Value.String()}}
}

// Tables implements answer.Solution.
func (m Matching) Tables() []answer.Table {
	return []answer.Table{{Title: "assignments", Columns: []string{"pair", "id", "worker", "task", "value", "pair_preference"}, Vague: []string{"value"}, Len: len(m.Assignments), Row: func(k int) []answer.Cell {
		q, a := m.Request, m.Assignments[k]
		return []answer.Cell{
			answer.Number(a.Pair), parts.OwnCell(a.ID, a.Pair), answer.Name(a.Worker), answer.Name(a.Task),
			answer.Vague(answer.FuzzyOf(q.Values[a.Pair])), answer.Number(q.Preference[a.Pair]),
		}
	}}, m.Unassigned.table()}
}

func (u Unassigned) table() answer.Table {
	return answer.Table{Title: "unassigned", Columns: []string{"side", "id"}, Len: len(u.Workers) + len(u.Tasks), Row: func(k int) []answer.Cell {
		if k < len(u.Workers) {
			return []answer.Cell{answer.Text("worker"), answer.Name(u.Workers[k])}
		}
		return []answer.Cell{answer.Text("task"), answer.Name(u.Tasks[k-len(u.Workers)])}
	}}
}

// PlanField implements Solvable.
func (q *Assignment) PlanField() schema.Field {
	return q.DescribePlan("MatchingPlan", q.Sides(), "value", "pair_preference")
}

// CheckPlan implements Solvable.
func (q *Assignment) CheckPlan(r *schema.Reader) {
	q.CompletePlan(r, q.Sides())
}

// Sides returns the workers and the tasks.
func (q *Assignment) Sides() parts.PairSides {
	return parts.PairSides{Left: &q.Workers.Names, Right: &q.Tasks.Names, LeftWord: "worker", RightWord: "task"}
}
