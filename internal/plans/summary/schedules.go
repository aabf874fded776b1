package summary

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

func runInOrder(s parts.Sequence) string {
	const few = 5
	if len(s.Order) <= few {
		return "run " + list(len(s.Order), ", then ", func(k int) string { return name(s.Order[k]) })
	}
	return "run " + name(s.Order[0]) + " first, " + name(s.Order[1]) + " second and " + name(s.Order[len(s.Order)-1]) + " last"
}

// those names the jobs of an order that meet a condition. The words go before the list.
func those(words string, s parts.Sequence, is func(k int) bool) string {
	var ids []schema.ID
	for k, id := range s.Order {
		if is(k) {
			ids = append(ids, id)
		}
	}
	if ids == nil {
		return ""
	}
	return words + names(ids)
}

// DueDates tells of an order.
func DueDates(q *model.DueDates) Story {
	return Story{
		Noun: "order", Ranks: []Rank{less("hopeless", "hopeless jobs"), more("others", "least satisfaction")}, Outcome: "number of late jobs",
		Advice: advice(func(s model.DueSchedule) string {
			return runInOrder(s.Sequence) + those("; there is no hope for ", s.Sequence, func(k int) bool { return s.Jobs[k].Satisfaction == 0 })
		}),
		Meaning: func(m answer.Measures) string {
			switch hopeless := int(m.Get("hopeless")); hopeless {
			case 0:
				return judged(q.Measure, m.Get("satisfaction"), "every job is on time")
			case q.Jobs.Len():
				return judged(q.Measure, 0, "any job is on time")
			}
			return judged(q.Measure, m.Get("others"), "every job that has a hope is on time")
		},
	}
}

// Lateness tells of orders.
func Lateness(q *model.Lateness) Story {
	return Story{
		Noun: "order", Ranks: []Rank{less("max_lateness", "maximum lateness")}, Safety: "satisfaction", Outcome: "maximum lateness",
		Advice: advice(func(s model.LateSchedule) string { return runInOrder(s.Sequence) }),
		Meaning: func(m answer.Measures) string {
			sentence := "with likely durations, every job is on time"
			if late := m.Get("max_lateness"); late > 0 {
				sentence = "with likely durations, the latest job is " + figure(late) + " late"
			}
			if len(q.Reversed) > 0 {
				sentence += "; satisfaction says how far the precedences are respected"
			}
			return sentence
		},
	}
}

// TardyJobs tells of an order.
func TardyJobs(q *model.TardyJobs) Story {
	return Story{
		Noun: "order", Ranks: []Rank{less("tardy", "tardy jobs")}, Outcome: "number of late jobs",
		Advice: advice(func(s model.TardySchedule) string {
			return runInOrder(s.Sequence) + those("; that gives up on ", s.Sequence, func(k int) bool { return s.Jobs[k].Tardy })
		}),
		Meaning: func(m answer.Measures) string {
			return "the count of tardy jobs is " + figure(m.Get("tardy")) + " of " + strconv.Itoa(q.Jobs.Len()) +
				"; a job counts if " + percent(q.Lambda) + " or more of its possible ends lie past its due date"
		},
	}
}

// OpenShop tells of a timetable.
func OpenShop(q *model.OpenShop) Story {
	return Story{
		Noun: "timetable", Ranks: []Rank{more("satisfaction", "satisfaction")}, Meaning: satisfied("start, end or draw"),
		Advice: advice(func(t model.Timetable) string {
			first, last := int64(math.MaxInt64), int64(0)
			for _, job := range t.Jobs {
				first, last = min(first, slices.Min(job.Periods)), max(last, slices.Max(job.Periods))
			}
			return fmt.Sprintf("run %s on %s from period %d to period %d", counted(len(t.Jobs), "job"), counted(q.Machines, "machine"), first, last)
		}),
	}
}

func workStory(w *parts.Work) Story {
	story := Story{Noun: "plan", Ranks: []Rank{less(parts.Makespan, "makespan")}, Outcome: "finish", Meaning: func(m answer.Measures) string {
		return "the makespan of " + figure(m.Get(parts.Makespan)) + " is the finish with mean durations; give a goal to learn how surely a date is kept"
	}}
	if !w.IsJudged() {
		return story
	}
	claim := "every due date is kept"
	if w.Goal != nil {
		claim = "the finish keeps within the goal"
	}
	if w.Goal != nil && w.HasDues() {
		claim = "the goal and every due date are kept"
	}
	story.Ranks = slices.Insert(story.Ranks, 0, more(parts.Satisfaction, "satisfaction"))
	story.Meaning = func(m answer.Measures) string { return judged(w.Measure, m.Get(parts.Satisfaction), claim) }
	return story
}

// entry is a task or an operation of a plan.
type entry struct {
	row   int32
	label string
	*parts.Timing
}

// timeline says when a plan finishes, and names what is critical and what is late if things go as is likely.
func timeline(w *parts.Work, line parts.Timeline, count int, entryAt func(k int) entry) string {
	var critical, late []entry
	for k := range count {
		e := entryAt(k)
		if e.Float == 0 {
			critical = append(critical, e)
		}
		if w.Dues[e.row].Satisfaction(e.End[2]) < 1 {
			late = append(late, e)
		}
	}
	labels := func(entries []entry) string {
		slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.Start[1], b.Start[1]) })
		return list(len(entries), ", ", func(k int) string { return entries[k].label })
	}
	clause := "all is done at " + about(answer.FromCorners(line.Finish))
	if late != nil {
		return clause + "; expect " + labels(late) + " to be late"
	}
	return clause + "; the critical path runs through " + labels(critical)
}

// Project tells of a plan.
func Project(q *model.Project) Story {
	story := workStory(&q.Work)
	story.Advice = advice(func(s model.ProjectSchedule) string {
		return timeline(&q.Work, s.Timeline, len(s.Tasks), func(k int) entry { return entry{int32(k), short(q.Label(int32(k))), &s.Tasks[k].Timing} })
	})
	return story
}

// JobShop tells of a plan.
func JobShop(q *model.JobShop) Story {
	story := workStory(&q.Work)
	story.Advice = advice(func(s model.ShopSchedule) string {
		return timeline(&q.Work, s.Timeline, len(s.Operations), func(k int) entry {
			o := &s.Operations[k]
			if o.Machine == nil {
				return entry{o.Operation, name(o.Job), &o.Timing}
			}
			return entry{o.Operation, name(o.Job) + " on " + name(*o.Machine), &o.Timing}
		})
	})
	return story
}
