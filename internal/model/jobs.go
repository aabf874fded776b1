package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// Jobs are the jobs of one machine, with due dates of some kind.
type Jobs[Due float64 | fuzzy.Ramp] struct {
	Names
	Durations []fuzzy.Number
	Due       []Due
}

var jobSchema = input.NewSchema("duration due", "id")

func (j *Jobs[Due]) readAll(r *input.Reader, readDue func() Due) {
	for l := r.List(atLeastOne(MaxJobs, jobBytes)); l.Next(); {
		id := position(l.Index)
		for f := r.Object(jobSchema); f.Next(); {
			switch f.Name {
			case "id":
				id = readID(r)
			case "duration":
				j.Durations = input.Append(j.Durations, readAmount(r))
			case "due":
				j.Due = input.Append(j.Due, readDue())
			}
		}
		j.define(r, id, "id")
	}
}

// Sequence is the part of a solution that says in which order jobs run.
type Sequence struct {
	Point
	Order []ID `json:"order"`
}

// Entries implements Solution.
func (s Sequence) Entries() int { return len(s.Order) }

func (s Sequence) describe() (heading, text string) {
	return "order", describeIDs(s.Order, ", ")
}
