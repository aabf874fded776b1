package model

import (
	"strconv"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// OpenShop asks for the timetable of unit tasks that best satisfies soft time
// windows and a soft resource.
type OpenShop struct {
	Names    Names `validate:"-"` // of the jobs
	Windows  []Window
	Resource []fuzzy.Ramp // one for each period; nil if there is no resource
	Machines int          `field:"machines" validate:"gte=1"`
}

// Window says when a job would like to start and end.
type Window struct {
	Start, End fuzzy.Ramp
}

var (
	openShopSchema = input.NewSchema("machines jobs", "resource")
	windowSchema   = input.NewSchema("end", "id start")
)

func (q *OpenShop) decode(r *input.Reader) {
	for f := r.Object(openShopSchema); f.Next(); {
		switch limit := atLeastOne(MaxTasks, jobBytes); f.Name {
		case "machines":
			q.Machines = int(r.Whole())
		case "jobs":
			q.Windows = input.Slice(r, limit, func(k int) Window { return q.readJob(r, k) })
		case "resource":
			q.Resource = input.Slice(r, limit, func(int) fuzzy.Ramp { return readRamp(r, fuzzy.NoMore) })
		}
	}
}

func (q *OpenShop) readJob(r *input.Reader, k int) Window {
	id, window := position(k), Window{Start: fuzzy.Hard(fuzzy.NoLess, 0)}
	for f := r.Object(windowSchema); f.Next(); {
		switch f.Name {
		case "id":
			id = readID(r)
		case "start":
			window.Start = readRamp(r, fuzzy.NoLess)
		case "end":
			window.End = readRamp(r, fuzzy.NoMore)
		}
	}
	q.Names.define(r, id, "id")
	return window
}

func (q *OpenShop) check(r *input.Reader) {
	jobs := len(q.Windows)
	if q.Machines > MaxTasks/jobs {
		r.FailAt("/machines", "%d machines times %d jobs is above the limit of %d tasks; split the jobs into stretches of time", q.Machines, jobs, MaxTasks)
		return
	}
	r.Reserve(q.Machines * jobs * taskBytes)
}

// Visits says in which period a job is on each machine.
type Visits struct {
	ID      ID      `json:"id"`
	Periods []int64 `json:"periods"`
}

// Timetable is a solution of the open-shop model.
type Timetable struct {
	Point
	Jobs     []Visits `json:"jobs"`
	Resource []int64  `json:"resource,omitzero"`
}

// Entries implements Solution.
func (t Timetable) Entries() int { return len(t.Jobs)*len(t.Jobs[0].Periods) + len(t.Resource) }

func (t Timetable) describe() (heading, text string) {
	return "periods, by machine", enumerate(len(t.Jobs), inReport, "; ", func(j int) string {
		job := t.Jobs[j]
		return job.ID.Text() + ": " + enumerate(len(job.Periods), inReport, " ", func(k int) string {
			return strconv.FormatInt(job.Periods[k], 10)
		})
	})
}
