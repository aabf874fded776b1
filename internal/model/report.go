package model

import (
	"fmt"
	"strconv"
)

// inReport is how many items of a solution a report shows.
const inReport = 24

// Report implements Reply.
func (a *Answer) Report() Report {
	report := Report{Lines: []string{fmt.Sprintf("%s: %s", a.Model, a.Status)}}
	if a.Reason != "" {
		report.Lines = append(report.Lines, a.Reason)
	}
	if len(a.Solutions) == 0 {
		return report
	}
	last := a.Solutions[len(a.Solutions)-1]
	headings := []string{"#"}
	for _, m := range last.Summary().Measures {
		headings = append(headings, m.Name)
	}
	heading, _ := last.describe()
	report.Table = [][]string{append(headings, heading)}
	for k, solution := range a.Solutions {
		row := []string{strconv.Itoa(k + 1)}
		for _, m := range solution.Summary().Measures {
			row = append(row, brief(m.Value))
		}
		_, text := solution.describe()
		report.Table = append(report.Table, append(row, text))
	}
	return report
}

// brief writes a number with six digits, or with all those before its point.
func brief(x float64) string {
	const digits, large = 6, 1e5
	if x >= large || x <= -large {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', digits, 64)
}

func describeIDs(ids []ID, separator string) string {
	return enumerate(len(ids), inReport, separator, func(k int) string { return ids[k].Text() })
}

// joining writes the two ends of an arc or edge.
func (g *Graph) joining(arc int32, sign string) string {
	return g.Name(g.From[arc]).Text() + sign + g.Name(g.To[arc]).Text()
}
