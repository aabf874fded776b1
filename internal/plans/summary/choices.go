package summary

import (
	"slices"
	"strconv"

	"alphacut/internal/approx"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
)

// Assignment tells of who does what.
func Assignment(q *model.Assignment) Story {
	story := Story{
		Noun: "assignment", Ranks: []Rank{{"total", "total", -q.Sense.Sign()}}, Safety: "preference", Outcome: "value", Advice: advice(matches),
		Meaning: func(m answer.Measures) string {
			return "the total of " + figure(m.Get("total")) + " adds up the pairs' mean values"
		},
	}
	if q.Goals != nil {
		story.Ranks[0].Sign = 1
		story.Meaning = func(m answer.Measures) string {
			return "the total of " + figure(m.Get("total")) + " adds up each pair's " + string(q.Measure) + " of meeting its task's goal, from 0 to 1"
		}
	}
	return story
}

func matches(m model.Matching) string {
	clause := "assign nobody"
	if len(m.Assignments) > 0 {
		clause = "assign " + list(len(m.Assignments), ", ", func(k int) string {
			return name(m.Assignments[k].Worker) + " to " + name(m.Assignments[k].Task)
		})
	}
	if left := m.Unassigned.Workers; len(left) > 0 {
		clause += "; that leaves out " + counted(len(left), "worker") + " (" + names(left) + ")"
	}
	if left := m.Unassigned.Tasks; len(left) > 0 {
		clause += "; nobody takes " + counted(len(left), "task") + " (" + names(left) + ")"
	}
	return clause
}

// Staffing tells of rosters.
func Staffing(q *model.Staffing) Story {
	return Story{
		Noun: "roster", Ranks: []Rank{more("satisfaction", "satisfaction"), less("cost", "cost")}, Safety: "suitability", Outcome: "cost",
		Meaning: meanCost(&q.Vague, satisfied("load or need")),
		Advice: advice(func(r model.Roster) string {
			return "fill " + counted(len(r.Assignments), "place") + " on " + counted(q.Posts.Len(), "post") + costing(r.Measures, r.Total) +
				shortOnes("; fewer people than wanted are on ", r.Posts())
		}),
	}
}

// Knapsack tells of items.
func Knapsack(q *model.Knapsack) Story {
	story := Story{
		Noun: "choice", Ranks: []Rank{more("satisfaction", "satisfaction")}, Outcome: "value",
		Meaning: func(m answer.Measures) string {
			degree := m.Get("satisfaction")
			if degree < 1 && approx.Equal(degree, q.Capacity.Satisfaction(m.Get("weight"))) {
				return "satisfaction " + figure(degree) + " comes from stretching the capacity; the " + string(q.Measure) + " of reaching the goal is no lower"
			}
			return judged(q.Measure, degree, "the value reaches the goal")
		},
		Advice: advice(func(s model.Selection) string {
			if len(s.Items) == 0 {
				return "take nothing, since no item both fits and adds to the value"
			}
			clause := "take " + names(s.Items) + ", worth " + about(s.Value) + " for a weight of " + figure(s.Measures.Get("weight"))
			if left := q.Items.Len() - len(s.Items); left > 0 {
				clause += ", and leave out " + counted(left, "item")
			}
			return clause
		}),
	}
	if q.Goal == nil {
		story.Ranks = append(story.Ranks, more("mean", "mean value"))
		story.Meaning = func(m answer.Measures) string {
			return "the mean value is " + figure(m.Get("mean")) + "; give a goal to learn how surely some value is reached"
		}
	}
	return story
}

// values names the variables that are not 0. Where those are all decisions of yes or no, it only names them.
func values(q *parts.Program, v parts.Values) string {
	var used []int
	areYes := true
	for j, x := range v.Values.Values {
		if x != 0 {
			used = append(used, j)
			areYes = areYes && q.Variables[j].Integer && q.Variables[j].Upper == 1 && x == 1
		}
	}
	var clause string
	switch rest := len(q.Variables) - len(used); {
	case len(used) == 0:
		clause = "leave every variable at 0"
	case areYes:
		clause = "choose " + list(len(used), ", ", func(k int) string { return name(q.Names.IDs[used[k]]) })
		if rest > 0 {
			clause += ", and leave out the other " + strconv.Itoa(rest)
		}
	default:
		clause = "set " + list(len(used), ", ", func(k int) string { return name(q.Names.IDs[used[k]]) + " to " + figure(v.Values.Values[used[k]]) })
	}
	return clause + ", for an objective of " + figure(v.Measures.Get("objective"))
}

// LinearProgram tells of plans.
func LinearProgram(q *model.LinearProgram) Story {
	story := Story{
		Noun: "plan", Ranks: []Rank{{"objective", "objective", -q.Sense.Sign()}}, Safety: "possibility",
		Advice:  advice(func(p model.PricedPlan) string { return values(&q.Program, p.Values) }),
		Meaning: always("at possibility 1 the limits are as is likely, and at a lower one a plan counts on their turning out better"),
	}
	if q.Reward != nil {
		story.Ranks = slices.Insert(story.Ranks, 0, Rank{"score", "score", -q.Sense.Sign()})
	}
	return story
}

// FuzzyProgram tells of plans.
func FuzzyProgram(q *model.FuzzyProgram) Story {
	claim := "every constraint holds"
	if q.Goal != nil || q.AutoGoal {
		claim = "the constraints hold and the goal is met"
	}
	return Story{
		Noun: "plan", Ranks: []Rank{{"objective", "objective", -q.Sense.Sign()}}, Safety: "satisfaction", Outcome: "objective",
		Meaning: func(m answer.Measures) string { return judged(q.Measure, m.Get("satisfaction"), claim) },
		Advice: advice(func(p model.RobustPlan) string {
			if x := p.Total.Corners(); x[0] < x[3] {
				return values(&q.Program, p.Values) + " at this level's prices, and a total of " + about(p.Total)
			}
			return values(&q.Program, p.Values)
		}),
		Same: func(a, b answer.Solution) bool {
			first, isFull := a.(model.RobustPlan)
			last, _ := b.(model.RobustPlan)
			return isFull && slices.EqualFunc(first.Values.Values.Values, last.Values.Values.Values, isSame)
		},
	}
}
