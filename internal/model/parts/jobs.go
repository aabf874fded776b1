package parts

import (
	"math"
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// Jobs are the jobs of one machine, with due dates of some kind. A job with none has an
// infinite one.
type Jobs[Due float64 | fuzzy.Ramp] struct {
	schema.Names
	Planned[OrderPlan]
	Durations []fuzzy.Number
	Due       []Due

	dated bool
}

// PositionDoc is the meaning of an id that may be left out.
const PositionDoc = "The default is the position in the list."

// Field describes the list.
func (j *Jobs[Due]) Field(name, doc string, due schema.Kind[Due], never Due) schema.Field {
	duration := schema.Required("duration", schema.Amount, schema.Column(&j.Durations), "How long it takes. Not negative.")
	dueField := schema.Default("due", due, func(d Due) { j.Due, j.dated = schema.Append(j.Due, d), j.dated || d != never }, never, "When it should be done. A job with none is never late.")
	job := schema.NewObject(name, doc,
		j.Define("id", false, PositionDoc),
		schema.Editable(duration, &j.Durations, func(job int) bool {
			schema.MoveLast(&j.Durations, job)
			return j.Durations[job].Left <= j.Durations[job].Lo
		}),
		schema.Editable(dueField.AsInstant(), &j.Due, func(job int) bool {
			schema.MoveLast(&j.Due, job)
			return j.Due[job] != never
		}))
	return schema.Required("jobs", schema.Items(job, AtLeastOne(MaxJobs, JobBytes)), schema.Discard, "They run one after another, from time 0.")
}

// CrispJobs describes jobs whose due dates are numbers.
func CrispJobs(j *Jobs[float64]) schema.Field {
	return j.Field("Job", "A job with a crisp due date.", schema.UpperBound.Or("due-dates takes due dates that are soft"), math.Inf(1))
}

// Link makes sure that some job has a due date, and warns of doubtful ids.
func (j *Jobs[Due]) Link(r *schema.Reader) {
	if j.Review(r, schema.Use{List: "/jobs", Field: "id"}); !j.dated && j.Len() > 0 {
		r.FailAt("/jobs/0/due", "is required of at least one job; with no due date, every order is as good")
	}
}

// Sequence is the part of a solution that says in which order jobs run.
type Sequence struct {
	answer.Point
	Order []schema.ID `json:"order" doc:"The jobs in running order."`

	jobs []int32
}

// NewSequence returns the solution of some jobs in running order.
func (j *Jobs[Due]) NewSequence(point answer.Point, jobs []int32) Sequence {
	return Sequence{point, j.Pick(jobs), jobs}
}

// Job returns the position in the request of the k-th job to run.
func (s Sequence) Job(k int) int32 { return s.jobs[k] }

// Entries implements answer.Solution.
func (s Sequence) Entries() int { return len(s.Order) }

// Digest implements answer.Solution.
func (s Sequence) Digest() []answer.Note {
	return []answer.Note{answer.ListingOf("order", s.Order, ", ")}
}

// Table lists the jobs. Cells gives the completion of the k-th to run, and some more columns.
func (s Sequence) Table(cells func(k int) []answer.Cell, late func(k int) bool, columns ...string) []answer.Table {
	return []answer.Table{{
		Title: "jobs", Columns: slices.Concat([]string{"place", "id", "completion"}, columns), Vague: []string{"completion"}, Len: len(s.Order), Notable: late,
		Row: func(k int) []answer.Cell {
			return append([]answer.Cell{answer.Number(k + 1), answer.Name(s.Order[k])}, cells(k)...)
		},
	}}
}
