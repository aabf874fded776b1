package schedule

import (
	"context"
	"fmt"
	"slices"

	"alphacut/internal/crisp/graph/colouring"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/level"
)

// OpenShop solves the open-shop model. A level gives each job a window of periods.
// If each job can be given as many periods as there are machines, with no period
// overfull, then an edge colouring gives out the machines.
func OpenShop(ctx context.Context, q *model.OpenShop, options answer.Options) (*answer.Answer, error) {
	s := &shop{OpenShop: q, memory: options.Memory, windows: make([]periodRange, len(q.Windows))}
	s.allowed, s.stock = make([]int64, len(q.Resource)), make([]int64, len(q.Resource))
	best, err := level.Search(ctx, level.Halve, 0.5, func(h float64) (level.Finding[[]int64], error) {
		return s.probe(ctx, max(h, level.Faintest))
	})
	if !best.Found() && err == nil {
		best, err = s.probe(ctx, level.Faintest)
	}
	switch {
	case best.Found():
	case err != nil:
		return nil, err
	default:
		return answer.NoSolution("no timetable satisfies at all: with every limit stretched to its end, %s", s.obstacle), nil
	}
	var solution model.Timetable
	if options.Detail != answer.Values {
		if interrupted := s.tighten(ctx, best.Solution); err == nil {
			err = interrupted
		}
		if solution.Jobs = s.giveOutMachines(ctx, best.Solution); solution.Jobs == nil {
			return nil, ctx.Err()
		}
		s.setLevel(best.Reached)
		solution.Resource = s.draws(best.Solution)
	}
	return level.Single(options, answer.NewPoint("satisfaction", best.Reached), func(point answer.Point) (answer.Solution, error) {
		solution.Point = point
		return solution, nil
	}, err)
}

// shop is the crisp problem at one level. An assignment lists each job's periods,
// rising, in Machines places of one slice.
type shop struct {
	*model.OpenShop
	memory   schema.Meter
	charged  int64 // arcs that the meter knows of
	windows  []periodRange
	allowed  []int64 // the most that each period may draw
	stock    []int64 // the most tasks that can have been done by the end of each period
	obstacle string  // why the last level that failed did so
	ranker   ranker
}

// periodRange is the periods from start up to, but without, end.
type periodRange struct {
	start, end int64
}

const unplaced = -1

func (s *shop) tasks() int64 {
	return int64(s.Machines * len(s.Windows))
}

func (s *shop) periodsOf(assignment []int64, job int) []int64 {
	return assignment[job*s.Machines : (job+1)*s.Machines]
}

// setLevel sets the windows and the stock, and reports what plainly rules them out.
func (s *shop) setLevel(h float64) (obstacle string) {
	total := int64(0)
	for t, ramp := range s.Resource {
		draw := int64(ramp.WholeLimit(h))
		if draw < 0 {
			obstacle = fmt.Sprintf("the resource of period %d is not satisfied even by drawing nothing", t)
		}
		total = min(total+max(draw, 0), s.tasks())
		s.allowed[t], s.stock[t] = draw, total
	}
	for job, w := range s.Windows {
		window := periodRange{max(0, int64(w.Start.WholeLimit(h))), int64(w.End.WholeLimit(h))}
		if s.Resource != nil {
			window.end = min(window.end, int64(len(s.Resource)))
		}
		if s.windows[job] = window; window.end-window.start < int64(s.Machines) && obstacle == "" {
			obstacle = fmt.Sprintf("the job %s has %d periods for its %d tasks", s.Names.IDs[job], max(0, window.end-window.start), s.Machines)
		}
	}
	if s.Resource != nil && total < s.tasks() && obstacle == "" {
		obstacle = fmt.Sprintf("the resource comes to %d units, and the tasks need %d", total, s.tasks())
	}
	return obstacle
}

func (s *shop) probe(ctx context.Context, h float64) (level.Finding[[]int64], error) {
	obstacle := s.setLevel(h)
	if obstacle == "" {
		assignment, stuck, err := s.assign(ctx)
		if err != nil {
			return level.Infeasible[[]int64](1), err
		}
		if stuck == nil {
			return level.Feasible(assignment, s.satisfaction(assignment)), nil
		}
		names := schema.Enumerate(len(stuck), ", ", func(k int) string { return s.Names.IDs[stuck[k]].String() })
		if obstacle = "the windows of the jobs " + names + " hold too few machines for their tasks"; s.Resource != nil {
			obstacle += ", or too little of the resource"
		}
	}
	s.obstacle = obstacle
	return level.Infeasible[[]int64](s.nextLevel(h)), nil
}

// nextLevel returns the greatest level below h at which any limit is looser.
func (s *shop) nextLevel(h float64) (next float64) {
	loosen := func(ramp fuzzy.Ramp) {
		next = max(next, ramp.Satisfaction(ramp.WholeLimit(h)+float64(ramp.Sense)))
	}
	for _, w := range s.Windows {
		loosen(w.Start)
		loosen(w.End)
	}
	for _, ramp := range s.Resource {
		loosen(ramp)
	}
	return next
}

// satisfaction rates an assignment of the present level.
func (s *shop) satisfaction(assignment []int64) float64 {
	least := 1.0
	for job, w := range s.Windows {
		periods := s.periodsOf(assignment, job)
		least = min(least, w.Start.Satisfaction(float64(periods[0])), w.End.Satisfaction(float64(periods[len(periods)-1]+1)))
	}
	for t, draw := range s.draws(assignment) {
		least = min(least, s.Resource[t].Satisfaction(float64(draw)))
	}
	return least
}

// draws takes each unit of the resource as late as the present level allows.
func (s *shop) draws(assignment []int64) []int64 {
	if s.Resource == nil {
		return nil
	}
	draws := make([]int64, len(s.stock))
	for _, t := range assignment {
		draws[t]++
	}
	for t := len(draws) - 1; t > 0; t-- {
		early := max(0, draws[t]-s.allowed[t])
		draws[t], draws[t-1] = draws[t]-early, draws[t-1]+early
	}
	return draws
}

// giveOutMachines returns nil if it runs out of time.
func (s *shop) giveOutMachines(ctx context.Context, assignment []int64) []model.Visits {
	ctx, cancel := level.Overtime(ctx)
	defer cancel()
	index, count := make([]int32, len(assignment)), int32(0)
	byPeriod := s.ranker.rank(everyJob(len(assignment)), func(task int32) float64 { return float64(assignment[task]) })
	for k, task := range byPeriod {
		if k > 0 && assignment[task] != assignment[byPeriod[k-1]] {
			count++
		}
		index[task] = count
	}
	machines, err := colouring.Colour(ctx, s.Machines, index)
	if err != nil {
		return nil
	}
	periods, visits := slices.Clone(assignment), make([]model.Visits, len(s.Windows))
	for task, machine := range machines {
		s.periodsOf(periods, task/s.Machines)[machine] = assignment[task]
	}
	for job := range visits {
		visits[job] = model.Visits{ID: s.Names.IDs[job], Periods: s.periodsOf(periods, job)}
	}
	return visits
}
