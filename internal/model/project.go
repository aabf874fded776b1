package model

import (
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Project asks who should wait for whom, so that some tasks share their resources and finish soon.
type Project struct {
	parts.Work
	parts.Planned[WaitsPlan]
	Tasks      schema.Names
	Titles     []*schema.ID // by task
	Links      []Link       // by rising To
	Needs      []Need       // by rising task; none is 0
	Resources  schema.Names
	Capacities []float64
	Listed     bool // the request lists its resources

	predecessors, needed schema.Names // as the tasks mention them
}

// Link says that one task starts at least a lag after another's end, or its start.
type Link struct {
	From, To  int32
	FromStart bool
	Lag       float64
}

// Need is the amount of a resource that a task holds while it runs.
type Need struct {
	Task, Resource int32
	Amount         float64
}

var scheduleMeasures = []Measure{
	always(parts.Makespan, lower, "When all is done, if each task takes its mean duration."),
	sometimes(parts.Satisfaction, higher, "From 1, met in full, to 0, not at all: the goal or the due date that fares worst."),
	sometimes(parts.Bound, neither, "In a partial answer: a satisfaction, or else a makespan, that no plan beats."),
}

// About implements Request.
func (*Project) About() About {
	return About{
		Name: "project", Family: Scheduling, Summary: "A project plan: when tasks with predecessors and shared resources can finish, and which are critical.",
		Measures:   scheduleMeasures,
		Comparison: Comparison{JudgedBy: []string{"satisfaction", "makespan"}, Plan: timetablePlan},
		Solution:   ProjectSchedule{},
	}
}

// Describe implements Request.
func (q *Project) Describe() []schema.Field {
	task := schema.NewObject("ProjectTask", "A task of a project.", slices.Concat([]schema.Field{
		q.Tasks.Define("id", false, parts.PositionDoc),
		schema.Default("name", parts.Nullable(schema.AnyID), schema.Column(&q.Titles), nil, "It is only shown."),
	}, q.TimeFields(), []schema.Field{q.afterField(), q.needsField()})...)
	resource := schema.NewObject("Resource", "People or equipment that tasks hold while they run.",
		q.Resources.Define("id", false, parts.PositionDoc),
		schema.EditableColumn(schema.Default("capacity", schema.Capacity, schema.Column(&q.Capacities), 1, "How much there is at any time."), &q.Capacities))
	return append([]schema.Field{
		schema.Required("tasks", schema.Items(task, parts.AtLeastOne(parts.MaxSteps, parts.StepBytes)), schema.Discard, "What has to be done."),
		schema.Optional("resources", schema.Items(resource, schema.Limit{Max: parts.MaxResources, Bytes: parts.TerminalBytes}), func(int) { q.Listed = true },
			"The people or machines that tasks share. With no list, each resource that a task needs has a capacity of 1."),
	}, q.Options()...)
}

var linkEnd = schema.Choice("LinkEnd", "From which end of the other task a lag counts.", "end", "start")

func (q *Project) afterField() schema.Field {
	plain := schema.Convert(q.predecessors.Member(), func(task int32) Link { return Link{From: task} })
	lagged := schema.Record("Link", "A predecessor with a lag.", func(l *Link) []schema.Field {
		return []schema.Field{
			schema.Required("task", q.predecessors.Member(), schema.To(&l.From), "Its id."),
			schema.Default("from", linkEnd, func(end string) { l.FromStart = end == "start" }, "end", linkEnd.Doc),
			schema.Default("lag", schema.NonNegative, schema.To(&l.Lag), 0, "The least time from then until this task starts."),
		}
	})
	links := schema.Slice(schema.Either("Predecessor", "A task's id, or that with a lag.", plain, lagged), schema.Limit{Max: parts.MaxLinks, Bytes: parts.LinkBytes})
	links.Axes = []string{"tasks"}
	links = links.Checked(func(r *schema.Reader, own []Link) {
		if len(q.Links)+len(own) > parts.MaxLinks {
			r.Abandon("/tasks", "have more than %d links, the limit; leave out those that others imply", parts.MaxLinks)
		}
		for _, link := range own {
			link.To = int32(r.Item())
			q.Links = schema.Append(q.Links, link)
		}
	})
	return schema.Optional("after", links, schema.Discard, "The tasks that it waits for: each an id, or `{task, from, lag}`.")
}

func (q *Project) needsField() schema.Field {
	var need Need
	var lastUser []int32 // by resource
	mention := func(r *schema.Reader, key schema.Spelling) bool {
		r.Reserve(parts.NeedBytes)
		resource, fresh := q.needed.Intern(r, key)
		if fresh {
			lastUser = append(lastUser, -1)
		}
		need = Need{Task: int32(r.Item()), Resource: resource}
		isNew := lastUser[resource] != need.Task
		lastUser[resource] = need.Task
		return isNew
	}
	needs := schema.Map(schema.NonNegative, `{"crane": 1}`, mention, func(amount float64) {
		need.Amount = amount
		q.Needs = schema.Append(q.Needs, need)
	}, "resources")
	return schema.Optional("needs", needs, schema.Discard, "How much it holds of each resource.")
}

// Link implements Request.
func (q *Project) Link(r *schema.Reader) {
	q.Tasks.Review(r, schema.Use{List: "/tasks", Field: "id"})
	q.LinkTimes(r, "/tasks")
	q.findPredecessors(r)
	q.findResources(r)
	q.predecessors, q.needed = schema.Names{}, schema.Names{}
}

func (q *Project) findPredecessors(r *schema.Reader) {
	first := 0 // the task's first link
	for k := range q.Links {
		link := &q.Links[k]
		if link.To != q.Links[first].To {
			first = k
		}
		id := q.predecessors.IDs[link.From]
		var found bool
		if link.From, found = q.Tasks.Find(id); !found && r.Faults() < schema.MaxFaults {
			q.Tasks.Resolve(r, id, schema.At("/tasks", int(link.To), "after/"+strconv.Itoa(k-first)), "no task has the id %s")
		}
	}
}

func (q *Project) findResources(r *schema.Reader) {
	if !q.Listed {
		q.Resources, q.Capacities = q.needed, slices.Repeat([]float64{1}, q.needed.Len())
		if q.needed.Len() > parts.MaxResources {
			r.FailAt("/tasks", "need %d resources, above the limit of %d; leave out those that are never short", q.needed.Len(), parts.MaxResources)
		}
		q.warnOfTwins(r)
	}
	for k := range q.Needs {
		need := &q.Needs[k]
		id := q.needed.IDs[need.Resource]
		var found bool
		if need.Resource, found = q.Resources.Find(id); !found && r.Faults() < schema.MaxFaults {
			q.Resources.Resolve(r, id, schema.At("/tasks", int(need.Task), "needs"+schema.Step(id.Text())), "no resource has the id %s")
		}
	}
	q.Needs = slices.DeleteFunc(q.Needs, func(need Need) bool { return need.Amount == 0 })
}

// warnOfTwins notices a resource that is spelt in two ways, and so would be there twice.
func (q *Project) warnOfTwins(r *schema.Reader) {
	usual, isSeen := map[string]schema.ID{}, make([]bool, q.needed.Len())
	for _, need := range q.Needs {
		if isSeen[need.Resource] {
			continue
		}
		isSeen[need.Resource] = true
		id := q.needed.IDs[need.Resource]
		key := strings.ToLower(strings.Join(strings.Fields(id.Text()), ""))
		if twin, has := usual[key]; has {
			r.Warn(schema.SimilarIDs, schema.At("/tasks", int(need.Task), "needs").Pointer(), "%s and %s count as two resources; if they are one, spell them alike", twin, id)
		}
		usual[key] = id
	}
}

// Label names a task for a person.
func (q *Project) Label(task int32) string {
	if title := q.Titles[task]; title != nil {
		return title.Text()
	}
	return q.Tasks.IDs[task].Text()
}

// WaitsPlan is a caller's own order of a project.
type WaitsPlan struct {
	Waits [][]int32 // by task

	listed []ScheduledTask
}

// PlanField implements Solvable.
func (q *Project) PlanField() schema.Field {
	waits := schema.Slice(schema.AnyID, schema.Limit{Max: parts.MaxSteps, Bytes: parts.LinkBytes})
	waits.Axes = []string{"tasks"}
	task := schema.Record("PlanTask", "Whom a task waits for.", func(t *ScheduledTask) []schema.Field {
		return []schema.Field{
			schema.Required("id", schema.AnyID, schema.To(&t.ID), ""),
			schema.Optional("waits_for", waits, schema.To(&t.WaitsFor), "The tasks whose end it waits for, beside its `after`."),
		}
	}).Ignoring(append([]string{"name"}, parts.TimingColumns...)...)
	return q.FieldOfPlan("WaitsPlan", "", func(p *WaitsPlan) []schema.Field {
		return []schema.Field{parts.PlanList("tasks", task, &p.listed, "A task that is left out waits for nothing more.")}
	})
}

// CheckPlan implements Solvable.
func (q *Project) CheckPlan(r *schema.Reader) {
	const unknown = "no task has the id %s"
	p := q.TakePlan()
	p.Waits = make([][]int32, q.Tasks.Len())
	tasks := make([]int32, len(p.listed))
	for k, t := range p.listed {
		tasks[k] = q.Tasks.Resolve(r, t.ID, parts.InPlan("tasks", k, "id"), unknown)
		if len(t.WaitsFor) > 0 {
			p.Waits[tasks[k]] = parts.ResolveAll(r, &q.Tasks, t.WaitsFor, "tasks/"+strconv.Itoa(k)+"/waits_for", unknown)
		}
	}
	parts.CheckOnce(r, tasks, "tasks")
}

// ScheduledTask is a task in a solution of the project model.
type ScheduledTask struct {
	ID schema.ID `json:"id"`
	parts.Timing
	WaitsFor []schema.ID `json:"waits_for" doc:"The tasks whose end it also waits for, so that the resources suffice."`
}

// ProjectSchedule is a solution of the project model.
type ProjectSchedule struct {
	parts.Timeline
	Tasks   []ScheduledTask `json:"tasks" doc:"In the order of the request."`
	Waits   [][]int32       `json:"-"`
	Request *Project        `json:"-"`
}

// NewSchedule returns the solution of some waits, with each task's times.
func (q *Project) NewSchedule(line parts.Timeline, waits [][]int32, timings []parts.Timing) ProjectSchedule {
	tasks := make([]ScheduledTask, len(timings))
	for k, timing := range timings {
		tasks[k] = ScheduledTask{ID: q.Tasks.IDs[k], Timing: timing, WaitsFor: q.Tasks.Pick(waits[k])}
	}
	return ProjectSchedule{Timeline: line, Tasks: tasks, Waits: waits, Request: q}
}

// Entries implements answer.Solution.
func (s ProjectSchedule) Entries() int {
	const perTask = 4
	entries := perTask * len(s.Tasks)
	for _, waits := range s.Waits {
		entries += len(waits)
	}
	return entries
}

// Tables implements answer.Solution.
func (s ProjectSchedule) Tables() []answer.Table {
	row := func(k int) []answer.Cell {
		task, title := &s.Tasks[k], answer.Cell{}
		if own := s.Request.Titles[k]; own != nil {
			title = answer.Name(*own)
		}
		waits := make([]string, len(task.WaitsFor))
		for j, id := range task.WaitsFor {
			waits[j] = id.Text()
		}
		return slices.Concat([]answer.Cell{answer.Name(task.ID), title}, task.Cells(), []answer.Cell{answer.Text(strings.Join(waits, "; "))})
	}
	return []answer.Table{{
		Title: "tasks", Columns: slices.Concat([]string{"id", "name"}, parts.TimingColumns, []string{"waits_for"}), Vague: []string{"start", "end"},
		Len: len(s.Tasks), Row: row, Notable: func(k int) bool { return s.Tasks[k].Float == 0 },
	}}
}
