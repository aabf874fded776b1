package summary

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/approx"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// mostBytes is the length of the longest summary.
const mostBytes = 600

// Story is what the summaries of one request have in common.
type Story struct {
	// Noun is what a solution is called.
	Noun string
	// Ranks are the measures by which solutions are compared, the most important first.
	Ranks []Rank
	// Safety is the measure that a front trades them against, if there is one.
	Safety string
	// Choice, if set, introduces several solutions that are no such front. It takes their number.
	Choice func(count int) string
	// Advice says what a solution in full has one do, as a clause. It is empty for any other.
	Advice func(s answer.Solution) string
	// Meaning is the sentence that says what a solution's measures mean.
	Meaning func(m answer.Measures) string
	// Same, if set, reports whether two solutions decide the same, and differ only in how they are priced.
	Same func(a, b answer.Solution) bool
	// Outcome is what a simulation draws.
	Outcome string
}

// Rank is a measure by which solutions are compared.
type Rank struct {
	Measure string
	Words   string  // for it in a sentence
	Sign    float64 // 1 if more is better, and −1 if less is
}

func more(measure, words string) Rank { return Rank{measure, words, 1} }
func less(measure, words string) Rank { return Rank{measure, words, -1} }

// advice returns the Advice of one type of solution.
func advice[S answer.Solution](say func(S) string) func(answer.Solution) string {
	return func(solution answer.Solution) string {
		if s, isFull := solution.(S); isFull {
			return say(s)
		}
		return ""
	}
}

// Beats reports whether one solution's measures are better than another's.
func (s Story) Beats(a, b answer.Measures) bool {
	for _, rank := range s.Ranks {
		x, has := a.Find(rank.Measure)
		if y := b.Get(rank.Measure); has && !isSame(x, y) {
			return rank.Sign*x > rank.Sign*y
		}
	}
	return false
}

// isSame allows for the accuracy of the least accurate measures, which are those of programs.
func isSame(x, y float64) bool {
	return approx.Within(x, y, 1e-7) || math.Abs(x-y) <= approx.Tolerance
}

// figures lists the ranking measures of a solution.
func (s Story) figures(m answer.Measures) string {
	var list []string
	for _, rank := range s.Ranks {
		if x, has := m.Find(rank.Measure); has {
			list = append(list, rank.Words+" "+figure(x))
		}
	}
	return inTurn(list)
}

// OfAnswer sums up a solve.
func (s Story) OfAnswer(a *answer.Answer) string {
	var notes []string
	var lead, meaning string
	switch count := len(a.Solutions); {
	case a.Status == answer.Infeasible:
		lead, meaning = "there is no solution: "+a.Reason, repair(a.Repair)
	case count == 0:
		lead = "there is no best solution: " + a.Reason
	default:
		lead, meaning = s.lead(a.Solutions), s.Meaning(a.Solutions[0].AsPoint().Measures)
		notes = append(notes, s.ending(a))
	}
	if a.Plan != nil {
		notes = append(notes, s.compare(a.Plan.AsPoint(), a.Solutions))
	}
	if k := slices.IndexFunc(a.Solutions, func(s answer.Solution) bool { return s.AsPoint().Simulation != nil }); k >= 0 {
		whose := ""
		if len(a.Solutions) > 1 {
			whose = " of #" + strconv.Itoa(k+1)
		}
		notes = append(notes, s.chances(a.Solutions[k].AsPoint().Simulation, whose))
	}
	return compose(lead, meaning, notes)
}

// OfScore sums up a plan that was only scored.
func (s Story) OfScore(plan answer.Solution) string {
	point, meaning := plan.AsPoint(), ""
	if point.Feasible {
		meaning = s.Meaning(point.Measures)
	}
	return compose(s.compare(point, nil), meaning, []string{s.chances(point.Simulation, "")})
}

func (s Story) lead(solutions []answer.Solution) string {
	first, last := solutions[0].AsPoint().Measures, solutions[len(solutions)-1].AsPoint().Measures
	todo := ""
	if s.Advice != nil {
		todo = s.Advice(solutions[0])
	}
	if len(solutions) == 1 {
		lead := cmp.Or(todo, "the best "+s.Noun+" has "+s.figures(first))
		if level, has := first.Find(s.Safety); has && level < 1 {
			lead += ", at " + s.Safety + " " + figure(level)
		}
		return lead
	}
	if s.Same != nil && !slices.ContainsFunc(solutions, func(other answer.Solution) bool { return !s.Same(solutions[0], other) }) {
		return "one " + s.Noun + " is best at every level, and only its price differs: " + todo
	}
	var lead string
	if _, isFront := first.Find(s.Safety); isFront {
		lead = fmt.Sprintf("%d %ss are on offer, from %s at %s %s to %s at %s %s", len(solutions), s.Noun,
			s.figures(first), s.Safety, figure(first.Get(s.Safety)), s.figures(last), s.Safety, figure(last.Get(s.Safety)))
	} else {
		lead = s.Choice(len(solutions))
	}
	if todo != "" {
		lead += "; for the first, " + todo
	}
	return lead
}

// ending says what is open about an answer that has solutions.
func (s Story) ending(a *answer.Answer) string {
	last := a.Solutions[len(a.Solutions)-1].AsPoint().Measures
	switch {
	case a.Status == answer.Unbounded:
		return "below these levels there is no best " + s.Noun + ", since nothing limits the gain"
	case a.Status != answer.Partial:
		return ""
	}
	for _, name := range []string{"bound", "lower_bound"} {
		if bound, has := last.Find(name); has {
			return "this is not proved to be the best, but no " + s.Noun + " beats " + s.boundWords(last) + " " + figure(bound)
		}
	}
	return "the search is not complete, so there may be a better " + s.Noun
}

func (s Story) boundWords(m answer.Measures) string {
	for _, rank := range s.Ranks {
		if _, has := m.Find(rank.Measure); has {
			return rank.Words
		}
	}
	return ""
}

// compare sets the caller's plan beside the best solution that is as safe.
func (s Story) compare(plan answer.Point, solutions []answer.Solution) string {
	const detailBytes = 130
	own := s.figures(plan.Measures)
	if !plan.Feasible {
		broken := "breaks a rule: "
		if count := len(plan.Violations); count > 1 {
			broken = "breaks " + strconv.Itoa(count) + " rules, above all that "
		}
		if own != "" {
			broken = "has " + own + ", but " + broken
		}
		return "your plan " + broken + schema.Clip(plan.Violations[0].Detail, detailBytes)
	}
	var best answer.Measures
	for _, solution := range solutions {
		m := solution.AsPoint().Measures
		if approx.AtMost(plan.Measures.Get(s.Safety), m.Get(s.Safety)) && (best == nil || s.Beats(m, best)) {
			best = m
		}
	}
	asSafe := ""
	if level, has := plan.Measures.Find(s.Safety); has && (level < 1 || len(solutions) > 1) {
		own, asSafe = own+" at "+s.Safety+" "+figure(level), " that is as safe"
	}
	switch {
	case len(solutions) == 0:
		return "your plan keeps every rule, and has " + own
	case best == nil || !s.Beats(best, plan.Measures):
		return "your plan has " + own + ", and no listed " + s.Noun + asSafe + " is better"
	}
	return "your plan has " + own + ", where the best " + s.Noun + asSafe + " has " + s.differences(best, plan.Measures)
}

func (s Story) differences(best, plan answer.Measures) string {
	var list []string
	for _, rank := range s.Ranks {
		x, has := best.Find(rank.Measure)
		if own := plan.Get(rank.Measure); has && !isSame(x, own) {
			way := " more)"
			if x < own {
				way = " less)"
			}
			list = append(list, rank.Words+" "+figure(x)+" ("+figure(math.Abs(x-own))+way)
		}
	}
	return inTurn(list)
}

func (s Story) chances(draws *answer.Simulation, whose string) string {
	if draws == nil {
		return ""
	}
	clause := "in random draws, an assumption added to your data, the " + s.Outcome + whose + " is at most " + figure(draws.P80) + " in 80%"
	if draws.Chance != nil {
		clause += ", and all is fully met in " + percent(*draws.Chance)
	}
	return clause
}

func repair(changes []answer.Change) string {
	if len(changes) == 0 {
		return ""
	}
	return "there is one if you " + list(len(changes), ", ", func(k int) string {
		const nameBytes = 60
		way := "raise "
		if changes[k].By < 0 {
			way = "lower "
		}
		return way + schema.Clip(changes[k].Name, nameBytes) + " by " + figure(math.Abs(changes[k].By))
	})
}

// compose makes sentences of some clauses. If they are too long together, the first gives way.
func compose(lead, meaning string, notes []string) string {
	const leastLead, marks = 120, len("….") + len(" ….")*2
	notes = slices.DeleteFunc(notes, func(note string) bool { return note == "" })
	last := schema.Clip(strings.Join(notes, "; "), mostBytes-marks-len(meaning)-min(len(lead), leastLead))
	lead = schema.Clip(lead, mostBytes-marks-len(meaning)-len(last))
	var sentences []string
	for _, clause := range []string{lead, meaning, last} {
		if clause != "" {
			sentences = append(sentences, strings.ToUpper(clause[:1])+clause[1:]+".")
		}
	}
	return strings.Join(sentences, " ")
}
