package plans

import (
	"context"
	"slices"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

// pairUp checks a plan's pairs, whose levels act as existence does. It returns how many pairs each member
// of the two sides is in, and the least level.
func (a *audit) pairUp(q *parts.Pairs, sides parts.PairSides, levels []float64, least float64, name string) (left, right []float64, level float64) {
	both := func(u, v int32) string { return sides.Left.IDs[u].String() + " and " + sides.Right.IDs[v].String() }
	left, right, level = make([]float64, sides.Left.Len()), make([]float64, sides.Right.Len()), 1
	for _, pair := range q.Plan.Pairs {
		left[q.Left[pair]]++
		right[q.Right[pair]]++
		level = min(level, levels[pair])
		a.present(field("/pairs", pair, name), levels[pair], least, func() string { return "the pair of " + both(q.Left[pair], q.Right[pair]) })
	}
	for _, members := range q.Plan.Strangers {
		left[members[0]]++
		right[members[1]]++
		a.add(absent, at("/pairs"), 0, both(members[0], members[1])+" are put together, but are no pair")
	}
	for _, pair := range q.Required {
		if _, isUsed := slices.BinarySearch(q.Plan.Pairs, pair); !isUsed {
			a.add(missing, field("/pairs", pair, "required"), 0, "the pair of "+both(q.Left[pair], q.Right[pair])+" is required, but is not used")
		}
	}
	return left, right, level
}

// fill checks that no member is in too many pairs, and that a side that must be used in full is.
func (a *audit) fill(side *model.Side, counts []float64, word string, inFull bool) {
	for member, id := range side.IDs {
		rule := at("/pairs")
		if side.IsListed() {
			rule = field("/"+word+"s", member, "capacity")
		}
		what, capacity := named("the number of pairs of the "+word+" ", id, " is"), side.Capacity(int32(member))
		a.atMost(rule, counts[member], capacity, what)
		if inFull {
			a.atLeast(rule, counts[member], capacity, what)
		}
	}
}

// Assignment scores some pairs.
func Assignment(_ context.Context, q *model.Assignment) (model.Matching, error) {
	var a audit
	workers, tasks, preference := a.pairUp(&q.Pairs, q.Sides(), q.Preference, q.MinPreference, "preference")
	fewerWorkers := q.Workers.Places() <= q.Tasks.Places()
	a.fill(&q.Workers, workers, "worker", fewerWorkers)
	a.fill(&q.Tasks, tasks, "task", !fewerWorkers)
	total := 0.0
	for _, pair := range q.Plan.Pairs {
		switch value := q.Values[pair]; {
		case q.Goals == nil:
			total += value.Mean(q.Shapes)
		case q.Sense == parts.Minimise:
			total += fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes}.Of(value, q.Goals[q.Right[pair]])
		default:
			total += fuzzy.Judge{Measure: q.Measure, Shapes: q.Shapes.Mirrored()}.Of(value.Negated(), q.Goals[q.Right[pair]].Mirrored())
		}
	}
	return q.NewMatching(a.rate(answer.NewPoint("total", total).At("preference", preference)), q.Plan.Pairs), nil
}

// AssignmentChances draws the value. It meets the goals if each pair meets its task's.
func AssignmentChances(q *model.Assignment) Chances[model.Matching] {
	return Chances[model.Matching]{Shapes: q.Shapes, Figures: q.Workers.Len() + q.Tasks.Len(), trial: func(m *model.Matching) trial {
		return trial{hasGoal: q.Goals != nil, run: func(d *Draw) (sum float64, isMet bool) {
			isMet = q.Goals != nil
			for _, match := range m.Assignments {
				value := d.figure(int(match.Pair), q.Values[match.Pair], q.Sense.Sign())
				sum += value
				isMet = isMet && q.Goals[q.Right[match.Pair]].Satisfaction(value) == 1
			}
			return sum, isMet
		}}
	}}
}

// Staffing scores a roster.
func Staffing(_ context.Context, q *model.Staffing) (model.Roster, error) {
	var a audit
	loads, heads, suitability := a.pairUp(&q.Pairs, q.Sides(), q.Suitability, q.MinSuitability, "suitability")
	satisfaction := min(a.satisfy(&q.People, loads, "/people", "load", " has a load of"), a.satisfy(&q.Posts, heads, "/posts", "need", " has a head count of"))
	cost := 0.0
	for _, pair := range q.Plan.Pairs {
		cost += q.Costs[pair]
	}
	return q.NewRoster(a.rate(answer.NewPoint("satisfaction", satisfaction).And("cost", cost).At("suitability", suitability)), q.Plan.Pairs), nil
}

// StaffingChances draws the cost.
func StaffingChances(q *model.Staffing) Chances[model.Roster] {
	return Chances[model.Roster]{Figures: len(q.Costs), trial: func(r *model.Roster) trial { return against(nil, costOf(q.Purchases(r.Assignments))) }}
}
