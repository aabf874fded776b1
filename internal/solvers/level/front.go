package level

import (
	"errors"
	"fmt"
	"slices"

	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// entryBytes is the most that one list entry of a solution takes.
const entryBytes = 32

// Build makes the full solution for a point. One that takes long may run out of Overtime.
type Build func(answer.Point) (answer.Solution, error)

// Front gathers the solutions of an answer, in as much detail as was asked for.
type Front struct {
	options   answer.Options
	solutions []answer.Solution
	buildLast Build
	entries   int
}

// NewFront returns an empty front.
func NewFront(options answer.Options) *Front {
	return &Front{options: options}
}

// Len returns the number of points.
func (f *Front) Len() int {
	return len(f.solutions)
}

// Add appends a point that is known to belong to the answer. Its build is
// called only if that solution is wanted in full, and then before the next Add
// or during Answer.
func (f *Front) Add(point answer.Point, build Build) error {
	const pointBytes = 256
	solution := answer.Solution(point)
	if f.options.Detail == answer.Full {
		var err error
		if solution, err = build(point); err != nil {
			return err
		}
	}
	f.buildLast = build
	f.solutions = append(f.solutions, solution)
	if err := f.count(solution.Entries()); err != nil {
		return err
	}
	if err := f.options.Memory.Charge(int64(pointBytes + entryBytes*solution.Entries())); err != nil {
		return oversizedError{err}
	}
	return nil
}

// extend appends the points of a front that lies below.
func (f *Front) extend(below *Front) error {
	if below.Len() > 0 {
		f.buildLast = below.buildLast
	}
	f.solutions = append(f.solutions, below.solutions...)
	return f.count(below.entries)
}

func (f *Front) count(entries int) error {
	f.entries += entries
	if f.entries > parts.MaxAnswerEntries && len(f.solutions) > 1 {
		return schema.Reject("", "the full answer would have more than %d list entries, the limit; ask for fewer points", parts.MaxAnswerEntries).Advising(schema.LessDetail)
	}
	return nil
}

// Answer returns the answer of a solve that ended with the given error.
//
// An interrupted solve answers "partial" with the points that it has. With none,
// it fails.
func (f *Front) Answer(err error) (*answer.Answer, error) {
	var unbounded *Unbounded
	var curtailed *Curtailed
	result := &answer.Answer{Status: answer.Optimal, Solutions: f.solutions}
	switch {
	case err == nil:
	case errors.As(err, &unbounded):
		result.Status, result.Reason = answer.Unbounded, unbounded.Reason
	case errors.As(err, &curtailed) && f.Len() == 0:
		return nil, schema.Reject("", "%s", curtailed.Reason)
	case curtailed != nil:
		result.Status, result.Reason = answer.Partial, curtailed.Reason
	case Interrupted(err) && f.Len() > 0:
		result.Status = answer.Partial
		result.Reason = fmt.Sprintf("%s after %s; %s may give more, or better", Cause(err), count(f.Len()), remedy(err))
		result.Interruption = err
	default:
		return nil, err
	}
	if last := f.Len() - 1; last >= 0 && f.options.Detail == answer.Last {
		if f.solutions[last], err = f.buildLast(f.solutions[last].AsPoint()); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// Report gives the caller the points so far, and one more that the search is still improving.
func (f *Front) Report(point answer.Point, build Build) {
	best := answer.Solution(point)
	if f.options.Detail != answer.Values {
		var err error
		if best, err = build(point); err != nil {
			return
		}
	}
	f.options.Progress.Report(append(slices.Clone(f.solutions), best)...)
}

func count(solutions int) string {
	if solutions == 1 {
		return "1 solution"
	}
	return fmt.Sprintf("%d solutions", solutions)
}

// Single returns the answer of a solve that has one solution, and that ended
// with the given error.
func Single(options answer.Options, point answer.Point, build Build, err error) (*answer.Answer, error) {
	front := NewFront(options)
	if err == nil || Interrupted(err) {
		if err := front.Add(point, build); err != nil {
			return nil, err
		}
	}
	return front.Answer(err)
}
