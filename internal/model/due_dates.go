package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// DueDates asks for the order that best satisfies the least satisfied job.
type DueDates struct {
	Jobs    Jobs[fuzzy.Ramp] `validate:"-"`
	Shapes  fuzzy.Shapes     `validate:"-"`
	Measure fuzzy.Measure    `field:"measure" validate:"oneof=possibility necessity"`
}

var dueDatesSchema = input.NewSchema("jobs", "measure shape")

func (q *DueDates) decode(r *input.Reader) {
	q.Measure = fuzzy.Possibility
	for f := r.Object(dueDatesSchema); f.Next(); {
		switch f.Name {
		case "jobs":
			q.Jobs.readAll(r, func() fuzzy.Ramp { return readRamp(r, fuzzy.NoMore) })
		case "measure":
			q.Measure = fuzzy.Measure(r.Word())
		case "shape":
			q.Shapes = readShapes(r)
		}
	}
}

func (q *DueDates) check(r *input.Reader) {
	if q.Measure == fuzzy.Possibility {
		checkSupports(r, q.Jobs.Durations, q.Shapes.Left, "/jobs", "duration")
	}
}

// SatisfiedJob is a job in a solution of the due-dates model.
type SatisfiedJob struct {
	ID           ID      `json:"id"`
	Completion   Fuzzy   `json:"completion"`
	Satisfaction float64 `json:"satisfaction"`
}

// DueSchedule is a solution of the due-dates model.
type DueSchedule struct {
	Sequence
	Jobs []SatisfiedJob `json:"jobs"`
}
