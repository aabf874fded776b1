package timetable

import (
	"cmp"
	"context"
	"slices"

	"alphacut/internal/crisp/schedule"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

// JobShop solves the job-shop model. A machine is a resource of which each operation needs one unit.
func JobShop(ctx context.Context, q *model.JobShop, options answer.Options) (*answer.Answer, error) {
	in := shopInstance(q)
	var start *schedule.Order
	if own, has := options.Start.(model.ShopSchedule); has {
		start = in.orderOf(q, own.Runs())
	}
	return in.solve(ctx, options, start, func(point answer.Point, o *schedule.Order) answer.Solution {
		finish, byStep := in.timings(o)
		units := in.unitsOf(q, o)
		// No start falls along an order, so this keeps each unit's operations in theirs.
		steps := slices.Clone(o.Sequence)
		starts := schedule.Starts(in.Structure, o, in.means())
		slices.SortStableFunc(steps, func(a, b int32) int { return cmp.Compare(starts[a], starts[b]) })
		runs, timings := make([]model.Run, len(steps)), make([]parts.Timing, len(steps))
		for k, step := range steps {
			runs[k] = model.Run{Row: in.rows[o.Modes[step]], Unit: units[step]}
			timings[k] = byStep[step]
		}
		return q.NewSchedule(parts.Timeline{Point: point, Finish: finish}, runs, timings)
	})
}

func shopInstance(q *model.JobShop) *instance {
	s := &schedule.Structure{FirstMode: []int32{0}, Capacities: make([]int64, q.MachineKinds())}
	in := &instance{Work: &q.Work, Structure: s, isShop: true}
	needs := make([]schedule.Need, q.MachineKinds())
	for step, rows := range q.Steps {
		for _, row := range rows {
			machine := q.Machine[row]
			needs[machine] = schedule.Need{Resource: machine, Amount: 1}
			s.Capacities[machine] = min(s.Capacities[machine]+1, int64(q.Units(machine))) // More units than operations are of no use.
			s.Needs = append(s.Needs, needs[machine:machine+1])
			in.rows = append(in.rows, row)
			in.releases = append(in.releases, q.Releases[row])
		}
		s.FirstMode = append(s.FirstMode, int32(len(in.rows)))
		if q.Follows(step) {
			s.Links = append(s.Links, schedule.Link{From: int32(step - 1), To: int32(step)})
		}
	}
	in.lags = make([]float64, len(s.Links))
	s.Sort()
	return in
}

// unitsOf gives each step the unit of the step that it takes over from, or else its machine's next.
func (in *instance) unitsOf(q *model.JobShop, o *schedule.Order) []int32 {
	units, used := make([]int32, in.Steps()), make([]int32, q.MachineKinds())
	for _, step := range o.Sequence {
		if givers := o.Waits[step]; len(givers) > 0 {
			units[step] = units[givers[0]]
			continue
		}
		machine := q.Machine[in.rows[o.Modes[step]]]
		units[step] = used[machine]
		used[machine]++
	}
	return units
}

// orderOf returns the order of a feasible plan.
func (in *instance) orderOf(q *model.JobShop, runs []model.Run) *schedule.Order {
	stepOf, modeOf := make([]int32, len(in.rows)), make([]int32, len(in.rows))
	for step := range int32(in.Steps()) {
		for mode := in.FirstMode[step]; mode < in.FirstMode[step+1]; mode++ {
			stepOf[in.rows[mode]], modeOf[in.rows[mode]] = step, mode
		}
	}
	modes, waits := make([]int32, in.Steps()), make([][]int32, in.Steps())
	lastOn := map[[2]int32]int32{}
	for _, run := range runs {
		step, unit := stepOf[run.Row], [2]int32{q.Machine[run.Row], run.Unit}
		modes[step] = modeOf[run.Row]
		if giver, has := lastOn[unit]; has {
			waits[step] = []int32{giver}
		}
		lastOn[unit] = step
	}
	return in.NewOrder(modes, waits)
}
