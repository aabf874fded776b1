// Package answer holds what every model replies: points with their measures, and the
// tables that show a solution to a person.
package answer

import (
	"context"
	"fmt"
	"slices"
	"time"

	"alphacut/internal/memo"
	"alphacut/internal/model/schema"
)

// Detail says how much of each solution an answer holds.
type Detail string

// The kinds of detail.
const (
	Full   Detail = "full"
	Values Detail = "values" // measures only
	Last   Detail = "last"   // measures only, but the last solution in full
)

// Options is what a solver gets beside its request.
type Options struct {
	Detail  Detail
	Memory  schema.Meter // for what does not grow in step with the request
	Workers Lender       // may be nil
	// Progress is nil unless the caller wants the plans of a search as they improve.
	Progress *Progress
	// Start is the request's own plan, scored, if it has one that is feasible.
	Start Solution
	// ScoreOnly asks for the score of the request's own plan, and no solve.
	ScoreOnly bool
	// Eager takes the paths that pay only on large problems at any size, so that tests reach them.
	Eager bool
	// Deadline is the request's own, if it has one. The context may end sooner, when the pool will run the task again.
	Deadline time.Time
	Memo     *memo.Store // nil unless other solves have the same lists
}

// Leave moves the deadline forward by some time, but by at most half of what is left, and returns a context that ends then.
func (o *Options) Leave(ctx context.Context, reserve time.Duration) (context.Context, context.CancelFunc) {
	if o.Deadline.IsZero() || reserve == 0 {
		return ctx, func() {}
	}
	o.Deadline = o.Deadline.Add(-min(reserve, time.Until(o.Deadline)/2))
	return context.WithDeadline(ctx, o.Deadline)
}

// Progress takes the partial answers of a search that goes on.
type Progress struct {
	Next time.Time // before which none is wanted
	Take func(*Answer)
}

// progressInterval is the least time between two reports.
const progressInterval = 260 * time.Millisecond

// Due reports whether a report would be taken now. A nil Progress never takes one.
func (p *Progress) Due() bool {
	return p != nil && !time.Now().Before(p.Next)
}

// Report hands over some solutions, of which the last is the best so far.
func (p *Progress) Report(solutions ...Solution) {
	p.Next = time.Now().Add(progressInterval)
	p.Take(&Answer{Status: Partial, Reason: "the search goes on", Solutions: solutions})
}

// Lender has workers that a solve may borrow while they are idle. See pool.Pool.Lend.
type Lender interface {
	Lend(work func(recalled func() bool)) (wait func(), lent bool)
}

// Status says how a solve ended.
type Status string

// The statuses of an answer.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
	Partial    Status = "partial"
)

// Reply is the body of a successful response.
type Reply interface {
	// Outcome returns the status and the number of solutions.
	Outcome() (Status, int)
	// Stamp records which model answered, and how long it took.
	Stamp(model string, stats Stats)
	// Warn puts the warnings about a request before the reply's own.
	Warn(warnings schema.Warnings)
	// Report returns the reply for a person to read.
	Report() Report
}

// Stats says where a request's time went.
type Stats struct {
	QueueSeconds float64 `json:"queue_seconds"`
	SolveSeconds float64 `json:"solve_seconds"`
}

// Answer is what every model replies.
type Answer struct {
	Model     string          `json:"model"`
	Status    Status          `json:"status"`
	Summary   string          `json:"summary" doc:"The answer in one to three plain sentences."`
	Reason    string          `json:"reason,omitempty" doc:"Why the status is not optimal."`
	Repair    []Change        `json:"repair,omitempty" doc:"If infeasible: changes with which there is a solution."`
	Warnings  schema.Warnings `json:"warnings,omitempty" doc:"What is valid, but probably not what was meant."`
	Solutions []Solution      `json:"solutions"`
	Plan      Solution        `json:"plan,omitzero" doc:"The request's own plan, scored."`
	Stats     Stats           `json:"stats"`

	// Interruption is the error that cut the solve or a later stage short, if one did.
	Interruption error `json:"-"`
}

// NoSolution returns the answer to an infeasible problem.
func NoSolution(format string, args ...any) *Answer {
	return &Answer{Status: Infeasible, Reason: fmt.Sprintf(format, args...)}
}

// Outcome implements Reply.
func (a *Answer) Outcome() (Status, int) {
	return a.Status, len(a.Solutions)
}

// Stamp implements Reply.
func (a *Answer) Stamp(model string, stats Stats) {
	a.Model, a.Stats = model, stats
}

// Warn implements Reply.
func (a *Answer) Warn(warnings schema.Warnings) {
	a.Warnings = JoinWarnings(warnings, a.Warnings)
}

// JoinWarnings keeps all of the last list, and of the first what there is room for.
func JoinWarnings(first, last schema.Warnings) schema.Warnings {
	return slices.Concat(first[:min(len(first), schema.MaxFaults-len(last))], last)
}

// Report implements Reply.
func (a *Answer) Report() Report {
	return Report{
		Summary: a.Summary, Lines: []string{a.Model + ": " + string(a.Status)}, Reason: a.Reason,
		Repair: a.Repair, Warnings: a.Warnings, Solutions: a.Solutions, Plan: a.Plan,
	}
}

// OutOfReach warns that no solution meets the goal at all, if that is so. Best says what
// the best value on offer is.
func (a *Answer) OutOfReach(measure, pointer string, best func() string) {
	if a != nil && a.Status == Optimal && !slices.ContainsFunc(a.Solutions, func(s Solution) bool { return s.AsPoint().Measures.Get(measure) > 0 }) {
		a.Warnings.Add(schema.GoalOutOfReach, schema.Fault{Pointer: pointer}, "no solution meets the goal at all: %s", best())
	}
}

// Solution is one point of an answer. Each model's solution embeds a Point.
type Solution interface {
	// AsPoint returns the measures alone.
	AsPoint() Point
	// Entries counts the items in the solution's lists.
	Entries() int
	// Digest returns what stands beside the measures in a table of the front.
	Digest() []Note
	// Tables returns the details. The first lists the solution's items, and has the same
	// columns in a solution that is empty.
	Tables() []Table
}

// InaccurateError means that a solver could not reach the accuracy it promises.
type InaccurateError struct {
	Detail string
}

func (e *InaccurateError) Error() string {
	return e.Detail
}
