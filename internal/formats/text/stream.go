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
	f, headings := newFront(report), s.headings
	if len(f.solutions) > 0 {
		headings = append([]string{"scenario", "status"}, f.headings...)
	} else if headings == nil {
		headings = []string{"scenario", "status"}
	}
	var first [][]string
	if !slices.Equal(headings, s.headings) {
		s.headings = headings
		s.widths = append([]int{min(s.NameWidth, widestName), figureWidth, 2}, slices.Repeat([]int{figureWidth}, len(headings))...)
		first = [][]string{slices.Clone(headings)}
	}
	row := func(k int) []string { return fit(s.widths, append([]string{name, status}, f.row(k)...)) }
	for k := range f.solutions {
		row(k)
	}
	p := &page{to: s.To}
	p.write(out.String() + alignTo(s.widths, first))
	for k := 0; k < len(f.solutions) && p.err == nil; k++ {
		p.write(padded(s.widths, row(k)))
	}
	if report.Reason != "" {
		p.write(alignTo(s.widths, [][]string{{name, status, report.Reason}}))
	}
	return p.err
}
