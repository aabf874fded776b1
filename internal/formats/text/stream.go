package text

import (
	"io"
	"slices"
	"strings"

	"alphacut/internal/model/answer"
)

// Stream writes the fronts of many scenarios as one table. Since it cannot look ahead, its
// columns only ever widen, and it repeats the headings if they change.
type Stream struct {
	To        io.Writer
	NameWidth int // of the longest name

	headings []string
	widths   []int
	warned   []string
}

// Write adds a scenario's rows, after any warning that has not been shown yet.
func (s *Stream) Write(name, status string, report answer.Report) error {
	const mostWarnings, widestName, figureWidth = 100, 40, 10
	var out strings.Builder
	for _, warning := range report.Warnings {
		if line := "warning: " + warning.String(); len(s.warned) < mostWarnings && !slices.Contains(s.warned, line) {
			s.warned = append(s.warned, line)
			out.WriteString(Printable(line) + "\n")
		}
	}
	front, headings := Front(report.Solutions), s.headings
	var rows [][]string
	if front != nil {
		headings = append([]string{"scenario", "status"}, front[0]...)
		for _, row := range front[1:] {
			rows = append(rows, append([]string{name, status}, row...))
		}
	} else if headings == nil {
		headings = []string{"scenario", "status"}
	}
	if !slices.Equal(headings, s.headings) {
		s.headings, s.widths = headings, append([]int{min(s.NameWidth, widestName), figureWidth, 2}, slices.Repeat([]int{figureWidth}, len(headings))...)
		rows = slices.Insert(rows, 0, slices.Clone(headings))
	}
	if len(report.Lines) > 1 {
		rows = append(rows, []string{name, status, report.Lines[1]})
	}
	out.WriteString(alignTo(s.widths, rows))
	_, err := io.WriteString(s.To, out.String())
	return err
}
