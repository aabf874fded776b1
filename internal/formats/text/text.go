// Package text writes answers for a terminal: the front, and below it the details as small
// aligned tables.
package text

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

const (
	// mostRows is how many rows a table of details shows.
	mostRows = 30
	// mostDetailed is the length of a front up to which every solution gets its details. A
	// longer one has them for its two ends.
	mostDetailed = 4
	// widestCell is the most columns that a cell, but a row's last, may take.
	widestCell = 48
	// longestCell is the most bytes of a row's last cell.
	longestCell = 1 << 10
)

// screen measures text the same way on every machine, whatever its locale.
var screen = &runewidth.Condition{StrictEmojiNeutral: true}

// page writes blocks with an empty line between them, and keeps the first error.
type page struct {
	to    io.Writer
	begun bool
	err   error
}

func (p *page) write(text string) {
	if p.err == nil {
		_, p.err = io.WriteString(p.to, text)
	}
}

func (p *page) block(text string) {
	if text != "" && p.begun {
		p.write("\n")
	}
	p.begun = p.begun || text != ""
	p.write(text)
}

// Write writes a report. A long front is written row by row, and never held as text.
func Write(w io.Writer, report answer.Report) error {
	p := &page{to: w}
	if report.Summary != "" {
		p.block(Lines([]string{report.Summary}))
	}
	p.block(Warnings(report.Warnings))
	lines := report.Lines
	if report.Reason != "" {
		lines = append(slices.Clone(lines), report.Reason)
	}
	p.block(Lines(lines))
	p.table(answer.RepairTable(report.Repair), "")
	f := newFront(report)
	p.front(f)
	if report.Table != nil {
		p.block(details(*report.Table, report.Table.Len))
	}
	if report.Plan != nil {
		p.table(report.Plan.AsPoint().ViolationTable(), " of the plan")
	}
	for k, solution := range f.solutions {
		owner, count := "", len(report.Solutions)
		switch {
		case count > mostDetailed && k > 0 && k < count-1:
			continue
		case k == count:
			owner = " of the plan"
		case len(f.solutions) > 1:
			owner = " of #" + solution.Label.String()
		}
		for _, table := range solution.Tables() {
			p.table(table, owner)
		}
	}
	return p.err
}

// Warnings returns a line for each warning.
func Warnings(warnings schema.Warnings) string {
	var lines []string
	for _, warning := range warnings {
		lines = append(lines, "warning: "+warning.String())
	}
	return Lines(lines)
}

func (p *page) table(t answer.Table, owner string) {
	if t.Title != "" && t.Len > 0 {
		p.block(t.Title + owner + "\n" + details(t, mostRows))
	}
}

func (p *page) front(f front) {
	if len(f.solutions) == 0 {
		return
	}
	widths := make([]int, len(f.headings))
	fit(widths, f.headings)
	for k := range f.solutions {
		fit(widths, f.row(k))
	}
	p.block(padded(widths, f.headings))
	for k := 0; k < len(f.solutions) && p.err == nil; k++ {
		p.write(padded(widths, fit(widths, f.row(k))))
	}
}

// front is a table with a row for each solution: its measures, its simulation and its digest.
type front struct {
	solutions          []answer.Listed
	headings, measures []string
	simulated          bool
}

func newFront(report answer.Report) front {
	f := front{solutions: report.All(), measures: report.MeasureNames(), simulated: report.IsSimulated()}
	f.headings = append([]string{"#"}, f.measures...)
	if f.simulated {
		f.headings = append(f.headings, answer.SimulationColumns...)
	}
	if len(f.solutions) > 0 {
		for _, note := range f.solutions[len(f.solutions)-1].Digest() {
			f.headings = append(f.headings, note.Heading)
		}
	}
	return f
}

func (f front) row(k int) []string {
	solution := f.solutions[k]
	cells := append([]answer.Cell{solution.Label}, solution.AsPoint().Measures.Cells(f.measures)...)
	if f.simulated {
		cells = append(cells, solution.AsPoint().Simulation.Cells()...)
	}
	for _, note := range solution.Digest() {
		cells = append(cells, answer.Text(note.Text))
	}
	row := make([]string, len(f.headings))
	for j, cell := range cells[:min(len(cells), len(row))] {
		row[j] = cell.String()
	}
	return row
}

// details lays out a table. If it is too long, the notable rows are the ones to stay.
// Columns that say nothing are left out: empty ones, and ids that are just the positions.
func details(t answer.Table, most int) string {
	var shown []int
	zeros := 0
	for _, notable := range []bool{true, false} {
		if !notable && t.Sparse && t.Len > most && len(shown) < most {
			zeros = t.Len - len(shown)
			break
		}
		for k := 0; k < t.Len && len(shown) < most; k++ {
			if notable == (t.Notable != nil && t.Notable(k)) {
				shown = append(shown, k)
			}
		}
	}
	slices.Sort(shown)
	rows, useful := [][]string{slices.Clone(t.Columns)}, make([]bool, len(t.Columns))
	for _, k := range shown {
		row := make([]string, len(t.Columns))
		for j, cell := range t.Row(k) {
			row[j] = schema.Clip(cell.String(), longestCell)
			useful[j] = useful[j] || row[j] != "" && (j != 1 || t.Columns[j] != "id" || row[j] != row[0] || t.Columns[0] == "place")
		}
		rows = append(rows, row)
	}
	for j := len(useful) - 1; j >= 0; j-- {
		for k := 0; k < len(rows) && !useful[j]; k++ {
			rows[k] = slices.Delete(rows[k], j, j+1)
		}
	}
	if zeros > 0 {
		return Align(rows) + fmt.Sprintf("(the other %d are 0)\n", zeros)
	}
	if left := t.Len - len(shown); left > 0 {
		return Align(rows) + fmt.Sprintf("… (%d more; JSON has them all)\n", left)
	}
	return Align(rows)
}

// Lines returns some lines, safe to print.
func Lines(lines []string) string {
	var text strings.Builder
	for _, line := range lines {
		text.WriteString(Printable(line) + "\n")
	}
	return text.String()
}

// Align pads each column to its widest cell.
func Align(table [][]string) string {
	if len(table) == 0 {
		return ""
	}
	return alignTo(make([]int, len(table[0])), table)
}

// alignTo is Align with least widths, which it widens.
func alignTo(widths []int, table [][]string) string {
	for _, row := range table {
		fit(widths, row)
	}
	var text strings.Builder
	for _, row := range table {
		text.WriteString(padded(widths, row))
	}
	return text.String()
}

// fit makes a row safe to print, shortens all its cells but the last, and widens the columns for them.
func fit(widths []int, row []string) []string {
	for k := range row {
		row[k] = Printable(row[k])
		if k < len(row)-1 {
			row[k] = screen.Truncate(row[k], widestCell, "…")
			widths[k] = max(widths[k], screen.StringWidth(row[k]))
		}
	}
	return row
}

func padded(widths []int, row []string) string {
	var line strings.Builder
	for k, cell := range row[:max(0, len(row)-1)] {
		line.WriteString(screen.FillRight(cell, widths[k]) + "  ")
	}
	if len(row) > 0 {
		line.WriteString(row[len(row)-1])
	}
	return strings.TrimRight(line.String(), " ") + "\n"
}

// Printable escapes what a terminal would act on instead of showing.
func Printable(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			safe.WriteRune(r)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return safe.String()
}
