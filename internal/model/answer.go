package model

import (
	"fmt"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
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
	Memory  input.Meter // for what does not grow in step with the request
	Workers Lender      // may be nil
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
	// Report returns the reply for a person to read.
	Report() Report
}

// Report is a reply as a few lines and a table. Its text is not escaped.
type Report struct {
	Lines []string
	Table [][]string // the first row holds the headings
}

// Stats says where a request's time went.
type Stats struct {
	QueueSeconds float64 `json:"queue_seconds"`
	SolveSeconds float64 `json:"solve_seconds"`
}

// Answer is what every model replies.
type Answer struct {
	Model     string     `json:"model"`
	Status    Status     `json:"status"`
	Reason    string     `json:"reason,omitempty"`
	Solutions []Solution `json:"solutions"`
	Stats     Stats      `json:"stats"`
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

// Solution is one point of an answer. Each model's solution embeds a Point.
type Solution interface {
	// Summary returns the measures.
	Summary() Point
	// Entries counts the items in the solution's lists.
	Entries() int
	// describe returns a heading and a short account of the solution.
	describe() (heading, text string)
}

// Point is a solution of which only the measures are given.
type Point struct {
	Measures Measures `json:"measures"`
}

// Summary implements Solution.
func (p Point) Summary() Point { return p }

// Entries implements Solution.
func (Point) Entries() int { return 0 }

func (Point) describe() (heading, text string) { return "", "" }

// Measures are the named figures of a solution, in the order of the answer.
type Measures []Measure

// Measure is one named figure.
type Measure struct {
	Name  string
	Value float64
}

// Get returns the value of a measure, or 0.
func (m Measures) Get(name string) float64 {
	for _, measure := range m {
		if measure.Name == name {
			return measure.Value
		}
	}
	return 0
}

// NewPoint returns a point whose only measure so far is the one given.
func NewPoint(name string, value float64) Point {
	const usual = 4
	return Point{make(Measures, 0, usual)}.And(name, value)
}

// And returns the point with one more measure.
func (p Point) And(name string, value float64) Point {
	return Point{append(p.Measures, Measure{name, fuzzy.Tidy(value)})}
}

// At returns the point with the level that it belongs to. That is the user's
// own number, so it is not tidied.
func (p Point) At(name string, level float64) Point {
	return Point{append(p.Measures, Measure{name, level})}
}

// MarshalJSONTo writes the measures as an object.
func (m Measures) MarshalJSONTo(enc *jsontext.Encoder) error {
	return writeObject(enc, len(m), func(k int) (string, float64) { return m[k].Name, m[k].Value })
}

func writeObject(enc *jsontext.Encoder, size int, entry func(k int) (string, float64)) error {
	if err := enc.WriteToken(jsontext.BeginObject); err != nil {
		return err
	}
	for k := range size {
		name, value := entry(k)
		if err := enc.WriteToken(jsontext.String(name)); err != nil {
			return err
		}
		if err := enc.WriteToken(jsontext.Float(value)); err != nil {
			return err
		}
	}
	return enc.WriteToken(jsontext.EndObject)
}

// InaccurateError means that a solver could not reach the accuracy it promises.
type InaccurateError struct {
	Detail string
}

func (e *InaccurateError) Error() string {
	return e.Detail
}

// Enumerate lists items for a message, and counts those that it leaves out.
func Enumerate(count int, separator string, item func(k int) string) string {
	const inMessage = 12
	return enumerate(count, inMessage, separator, item)
}

func enumerate(count, most int, separator string, item func(k int) string) string {
	parts := make([]string, min(count, most))
	for k := range parts {
		parts[k] = item(k)
	}
	if count > most {
		parts = append(parts, fmt.Sprintf("… (%d more)", count-most))
	}
	return strings.Join(parts, separator)
}
