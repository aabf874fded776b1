package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// TardyJobs asks for the order with the fewest tardy jobs.
type TardyJobs struct {
	Jobs   Jobs[float64] `validate:"-"`
	Shapes fuzzy.Shapes  `validate:"-"`
	Lambda float64       `field:"lambda" validate:"gt=0,lte=1"`
}

var tardyJobsSchema = input.NewSchema("jobs", "lambda shape")

func (q *TardyJobs) decode(r *input.Reader) {
	q.Lambda = 0.5
	for f := r.Object(tardyJobsSchema); f.Next(); {
		switch f.Name {
		case "jobs":
			q.Jobs.readAll(r, r.Number)
		case "lambda":
			q.Lambda = r.Number()
		case "shape":
			q.Shapes = readShapes(r)
		}
	}
}

func (q *TardyJobs) check(r *input.Reader) {
	for _, side := range []fuzzy.Shape{q.Shapes.Left, q.Shapes.Right} {
		if !side.Bounded() || side.Exponent() < 1 {
			r.FailAt("/shape", `must be "linear", or "power" with p of 1 or more`)
		}
	}
	checkSupports(r, q.Jobs.Durations, fuzzy.Shape{}, "/jobs", "duration")
}

// JudgedJob is a job in a solution of the tardy-jobs model.
type JudgedJob struct {
	ID         ID      `json:"id"`
	Completion Fuzzy   `json:"completion"`
	Overdue    float64 `json:"overdue"`
	Tardy      bool    `json:"tardy"`
}

// TardySchedule is a solution of the tardy-jobs model.
type TardySchedule struct {
	Sequence
	Jobs []JudgedJob `json:"jobs"`
}
