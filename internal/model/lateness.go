package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// Lateness asks for the front of maximum lateness against respect for soft
// precedences. Precedence k wants job Before[k] to run before job After[k].
type Lateness struct {
	Jobs          Jobs[float64] `validate:"-"`
	Before, After []int32
	Reversed      []float64 // the satisfaction if it does not

	pairs [][2]ID
}

var (
	latenessSchema   = input.NewSchema("jobs", "precedences")
	precedenceSchema = input.NewSchema("before after", "reversed")
)

func (q *Lateness) decode(r *input.Reader) {
	for f := r.Object(latenessSchema); f.Next(); {
		if f.Name == "jobs" {
			q.Jobs.readAll(r, r.Number)
			continue
		}
		for l := r.List(input.Limit{Max: MaxPrecedences, Bytes: precedenceBytes}); l.Next(); {
			q.readPrecedence(r)
		}
	}
}

func (q *Lateness) readPrecedence(r *input.Reader) {
	var pair [2]ID
	reversed := 0.0
	for f := r.Object(precedenceSchema); f.Next(); {
		switch f.Name {
		case "before":
			pair[0] = readID(r)
		case "after":
			pair[1] = readID(r)
		case "reversed":
			reversed = r.Between(0, 1)
		}
	}
	q.pairs, q.Reversed = input.Append(q.pairs, pair), input.Append(q.Reversed, reversed)
}

func (q *Lateness) check(r *input.Reader) {
	const unknown = "no job has the id %s"
	checkSupports(r, q.Jobs.Durations, fuzzy.Shape{}, "/jobs", "duration")
	q.Before, q.After = make([]int32, len(q.pairs)), make([]int32, len(q.pairs))
	for k, pair := range q.pairs {
		faults, after := r.Faults(), place{"/precedences", k, "after"}
		q.Before[k] = q.Jobs.resolve(r, pair[0], place{"/precedences", k, "before"}, unknown)
		q.After[k] = q.Jobs.resolve(r, pair[1], after, unknown)
		if q.Before[k] == q.After[k] && r.Faults() == faults {
			r.FailAt(after.pointer(), `must differ from "before": the job %s cannot precede itself`, pair[1])
		}
	}
	q.pairs = nil
}

// LateSchedule is a solution of the lateness model.
type LateSchedule struct {
	Sequence
	Lateness [4]float64 `json:"lateness"`
}
