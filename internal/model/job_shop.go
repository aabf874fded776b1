package model

import (
	"cmp"
	"slices"

	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// JobShop asks in which order each machine should take the operations of some jobs. A row is an
// operation as it is listed. A step is the rows of one job of which one is done.
type JobShop struct {
	parts.Work
	parts.Planned[UnitsPlan]
	Jobs, Machines schema.Names // the second is empty if all rows share one machine
	Job, Machine   []int32      // by row
	Steps          [][]int32    // job by job, each job's in their order
	MachineCount   int

	numbers      []*float64 // each row's step
	counts       []int      // by machine; 0 unless it is listed
	listed       schema.Names
	listedCounts []int
}

// About implements Request.
func (*JobShop) About() About {
	return About{
		Name: "job-shop", Family: Scheduling, Summary: "Orders on several machines: which goes where and when, along routes, on alike machines, or with a choice of them.",
		Measures:   scheduleMeasures,
		Comparison: Comparison{JudgedBy: []string{"satisfaction", "makespan"}, Plan: timetablePlan},
		Solution:   ShopSchedule{},
	}
}

// unnamed is the machine of a row that has none, until the rows are linked.
const unnamed = -1

// Describe implements Request.
func (q *JobShop) Describe() []schema.Field {
	operation := schema.NewObject("ShopOperation", "One piece of work on a job.", append([]schema.Field{
		schema.Required("job", q.Jobs.Member(), schema.Column(&q.Job), "The job or order that it is part of."),
		schema.Default("step", parts.Nullable(schema.Number), schema.Column(&q.numbers), nil,
			"A job's operations run by rising step, or else as they are listed. Those with the same step are alternatives."),
		schema.Default("machine", q.Machines.Member(), schema.Column(&q.Machine), unnamed, "Where it is done. With none anywhere, all share one."),
	}, q.TimeFields()...)...)
	operations := schema.Items(operation, parts.AtLeastOne(parts.MaxSteps, parts.StepBytes))
	operations.Axes = []string{"job", "machine", "duration"}
	count := schema.Default("count", schema.Count, schema.Column(&q.listedCounts), 1, "How many alike units it has.")
	count.Default = "1"
	machine := schema.NewObject("Machine", "A kind of machine.", q.listed.Define("id", true, "As the operations name it."), count)
	machineCount := schema.Default("machine_count", schema.Count, schema.To(&q.MachineCount), 1, "The units of each machine that is not listed.")
	machineCount.Default = "1"
	return append([]schema.Field{
		schema.Required("operations", operations, schema.Discard, "What has to be done."),
		schema.Optional("machines", schema.Items(machine, schema.Limit{Max: parts.MaxResources, Bytes: parts.TerminalBytes}), schema.Discard, "Those that have several units."),
		machineCount,
	}, q.Options()...)
}

// Link implements Request.
func (q *JobShop) Link(r *schema.Reader) {
	q.Jobs.Review(r, schema.Use{List: "/operations", Field: "job", Indices: q.Job})
	q.LinkTimes(r, "/operations")
	q.findMachines(r)
	q.findSteps(r)
}

func (q *JobShop) findMachines(r *schema.Reader) {
	q.counts = make([]int, max(1, q.Machines.Len()))
	switch row := slices.Index(q.Machine, unnamed); {
	case q.Machines.Len() == 0:
		clear(q.Machine)
	case row >= 0:
		r.FailAt(schema.At("/operations", row, "machine").Pointer(), "is required, since other operations have one")
		return
	case q.Machines.Len() > parts.MaxResources:
		r.FailAt("/operations", `name %d machines, above the limit of %d; give alike ones one name and a "count"`, q.Machines.Len(), parts.MaxResources)
	default:
		q.Machines.Review(r, schema.Use{List: "/operations", Field: "machine", Indices: q.Machine})
	}
	for k, id := range q.listed.IDs {
		if machine, found := q.Machines.Find(id); found {
			q.counts[machine] = q.listedCounts[k]
		} else {
			r.Warn(schema.DoubtfulName, schema.At("/machines", k, "id").Pointer(), "no operation names the machine %s, so its count has no effect", id)
		}
	}
}

func (q *JobShop) findSteps(r *schema.Reader) {
	rowsOf := make([][]int32, q.Jobs.Len())
	for row, job := range q.Job {
		rowsOf[job] = append(rowsOf[job], int32(row))
	}
	hasNone := func(row int32) bool { return q.numbers[row] == nil }
	for job, rows := range rowsOf {
		bare := slices.IndexFunc(rows, hasNone)
		if bare < 0 {
			slices.SortStableFunc(rows, func(a, b int32) int { return cmp.Compare(*q.numbers[a], *q.numbers[b]) })
		} else if slices.ContainsFunc(rows, func(row int32) bool { return !hasNone(row) }) {
			r.FailAt(schema.At("/operations", int(rows[bare]), "step").Pointer(), "is required, since other operations of the job %s have one", q.Jobs.IDs[job])
		}
		first := 0
		for end := 1; end <= len(rows); end++ {
			if end == len(rows) || bare >= 0 || *q.numbers[rows[end]] != *q.numbers[rows[first]] {
				q.Steps = append(q.Steps, rows[first:end])
				first = end
			}
		}
	}
}

// MachineKinds returns the number of machines, which is 1 if the rows name none.
func (q *JobShop) MachineKinds() int {
	return len(q.counts)
}

// Units returns how many units a machine has.
func (q *JobShop) Units(machine int32) int {
	return cmp.Or(q.counts[machine], q.MachineCount)
}

// Follows reports whether a step is of the same job as the one before it.
func (q *JobShop) Follows(step int) bool {
	return step > 0 && q.Job[q.Steps[step][0]] == q.Job[q.Steps[step-1][0]]
}

// Run is a row that is done, and on which unit of its machine.
type Run struct {
	Row, Unit int32
}

// UnitsPlan is a caller's own order of a shop.
type UnitsPlan struct {
	Runs []Run // each unit's in their order
}

// PlanField implements Solvable.
func (q *JobShop) PlanField() schema.Field {
	run := schema.Record("PlanOperation", "An operation that is done.", func(run *Run) []schema.Field {
		return []schema.Field{
			schema.Required("operation", schema.Index, schema.To(&run.Row), "Its position in the request."),
			schema.Default("unit", schema.Index, schema.To(&run.Unit), 0, "Of its machine, from 0."),
		}
	}).Ignoring(append([]string{"job", "machine"}, parts.TimingColumns...)...)
	return q.FieldOfPlan("UnitsPlan", "", func(p *UnitsPlan) []schema.Field {
		return []schema.Field{parts.PlanList("operations", run, &p.Runs, "Each unit runs its operations in the order of this list.")}
	})
}

// CheckPlan implements Solvable.
func (q *JobShop) CheckPlan(r *schema.Reader) {
	rows := make([]int32, len(q.Plan.Runs))
	for k, run := range q.Plan.Runs {
		rows[k] = run.Row
		parts.CheckPosition(r, func() schema.Location { return parts.InPlan("operations", k, "operation") }, run.Row, len(q.Job), "operations")
	}
	parts.CheckOnce(r, rows, "operations")
}

// ScheduledOperation is an operation in a solution of the job-shop model.
type ScheduledOperation struct {
	Operation int32      `json:"operation" doc:"Its position in the request."`
	Job       schema.ID  `json:"job"`
	Machine   *schema.ID `json:"machine,omitzero" doc:"If the operations name theirs."`
	Unit      int32      `json:"unit" doc:"Of its machine, from 0."`
	parts.Timing
}

// ShopSchedule is a solution of the job-shop model.
type ShopSchedule struct {
	parts.Timeline
	Operations []ScheduledOperation `json:"operations" doc:"Each unit runs its operations in the order of this list."`
}

// NewSchedule returns the solution of some runs, with the times of each.
func (q *JobShop) NewSchedule(line parts.Timeline, runs []Run, timings []parts.Timing) ShopSchedule {
	operations := make([]ScheduledOperation, len(runs))
	for k, run := range runs {
		operations[k] = ScheduledOperation{Operation: run.Row, Job: q.Jobs.IDs[q.Job[run.Row]], Machine: q.Machines.Own(q.Machine[run.Row]), Unit: run.Unit, Timing: timings[k]}
	}
	return ShopSchedule{Timeline: line, Operations: operations}
}

// Runs is the reverse of NewSchedule.
func (s ShopSchedule) Runs() []Run {
	runs := make([]Run, len(s.Operations))
	for k, o := range s.Operations {
		runs[k] = Run{o.Operation, o.Unit}
	}
	return runs
}

// Entries implements answer.Solution.
func (s ShopSchedule) Entries() int {
	const perOperation = 4
	return perOperation * len(s.Operations)
}

// Tables implements answer.Solution.
func (s ShopSchedule) Tables() []answer.Table {
	row := func(k int) []answer.Cell {
		o, machine := &s.Operations[k], answer.Cell{}
		if o.Machine != nil {
			machine = answer.Name(*o.Machine)
		}
		return append([]answer.Cell{answer.Number(o.Operation), answer.Name(o.Job), machine, answer.Number(o.Unit)}, o.Cells()...)
	}
	return []answer.Table{{
		Title: "operations", Columns: append([]string{"operation", "job", "machine", "unit"}, parts.TimingColumns...), Vague: []string{"start", "end"},
		Len: len(s.Operations), Row: row, Notable: func(k int) bool { return s.Operations[k].Float == 0 },
	}}
}
