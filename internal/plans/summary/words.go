package summary

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// figure writes a number with the digits that a sentence needs.
func figure(x float64) string {
	const digits, shareDigits, large = 5, 3, 1e3
	switch size := math.Abs(x); {
	case size >= large:
		return strconv.FormatFloat(math.Round(x*100)/100, 'f', -1, 64)
	case size < 1 && approx.Shorten(size, shareDigits) < 1:
		return answer.Brief(approx.Shorten(x, shareDigits))
	case size < 1:
		return answer.Brief(x)
	}
	return answer.Brief(approx.Shorten(x, digits))
}

// percent never rounds to all or to none.
func percent(share float64) string {
	switch whole := math.Round(100 * share); {
	case whole == 100 && share < 1:
		return "over 99%"
	case whole == 0 && share > 0:
		return "under 1%"
	default:
		return figure(whole) + "%"
	}
}

// about writes a fuzzy number as people say it.
func about(n answer.Fuzzy) string {
	x := n.Corners()
	switch {
	case x[0] == x[3]:
		return figure(x[0])
	case x[0] == x[1] && x[2] == x[3]:
		return figure(x[0]) + " to " + figure(x[3])
	case x[1] == x[2]:
		return "about " + figure(x[1]) + " (" + figure(x[0]) + " to " + figure(x[3]) + ")"
	}
	return "about " + figure(x[1]) + " to " + figure(x[2]) + " (" + figure(x[0]) + " to " + figure(x[3]) + ")"
}

func short(text string) string {
	const idBytes = 32
	return schema.Clip(text, idBytes)
}

func name(id schema.ID) string {
	return short(id.Text())
}

// list names as many items as a sentence has room for, and counts the others.
func list(count int, separator string, item func(k int) string) string {
	const listBytes = 90
	var shown []string
	for size := 0; len(shown) < count && size < listBytes; {
		shown = append(shown, item(len(shown)))
		size += len(shown[len(shown)-1]) + len(separator)
	}
	if len(shown) < count {
		return strings.Join(shown, separator) + " and " + strconv.Itoa(count-len(shown)) + " more"
	}
	if separator == ", " {
		return inTurn(shown)
	}
	return strings.Join(shown, separator)
}

func names(ids []schema.ID) string {
	return list(len(ids), ", ", func(k int) string { return name(ids[k]) })
}

// inTurn joins some words with commas, and the last with "and".
func inTurn(words []string) string {
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(count) + " " + noun + "s"
}

// judged says what a measure of some degree means for a claim, such as "the route keeps within the goal".
func judged(measure fuzzy.Measure, degree float64, claim string) string {
	const promise = "; ask for measure=necessity before you promise it"
	with := "with " + string(measure) + " " + figure(degree) + ", "
	switch isSure := measure == fuzzy.Necessity; {
	case degree == 1 && isSure:
		return with + claim + " even if all your estimates turn out at their worst"
	case degree == 1:
		return with + claim + ", but only if things go as well as is likely" + promise
	case degree == 0 && isSure:
		return with + "you cannot count on it that " + claim + ", even if things go as is likely"
	case degree == 0:
		return with + "it is out of the question that " + claim + ", even at best"
	case isSure:
		return with + "it is only partly sure that " + claim + ": necessity supposes that everything goes wrong at once"
	}
	return with + claim + " only in part, or if things go better than is likely" + promise
}

// byGoal returns the rank and the meaning of a total that is judged against a goal or, with none, by its mean.
func byGoal(goal *fuzzy.Ramp, measure fuzzy.Measure, total string) ([]Rank, func(answer.Measures) string) {
	if goal == nil {
		return []Rank{less("mean", "mean "+total)}, func(m answer.Measures) string {
			return "the mean " + total + " is " + figure(m.Get("mean")) + "; give a goal to learn how surely a limit is kept"
		}
	}
	return []Rank{more(string(measure), string(measure))}, func(m answer.Measures) string {
		return judged(measure, m.Get(string(measure)), "the "+total+" keeps within the goal")
	}
}

// satisfied says what a least satisfaction means for some limits, such as "supply and demand".
func satisfied(limits string) func(answer.Measures) string {
	return func(m answer.Measures) string {
		switch degree := m.Get("satisfaction"); degree {
		case 1:
			return "satisfaction 1 means that every " + limits + " is met in full"
		case 0:
			return "satisfaction 0 means that some " + limits + " is at the very end of what it allows"
		default:
			return "satisfaction " + figure(degree) + " is that of the " + limits + " that fares worst, where 1 is met in full and 0 not at all"
		}
	}
}

func always(sentence string) func(answer.Measures) string {
	return func(answer.Measures) string { return sentence }
}

// shortOnes names the parties that are not fully satisfied, with their amounts. The words go before the list.
func shortOnes(words string, parties []parts.Party) string {
	parties = slices.DeleteFunc(slices.Clone(parties), func(p parts.Party) bool { return p.Satisfaction == 1 })
	if len(parties) == 0 {
		return ""
	}
	slices.SortStableFunc(parties, func(a, b parts.Party) int { return cmp.Compare(a.Satisfaction, b.Satisfaction) })
	return words + list(len(parties), ", ", func(k int) string { return name(parties[k].ID) + " (" + figure(parties[k].Amount) + ")" })
}
