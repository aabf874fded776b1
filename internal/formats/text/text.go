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
)

const (
	// mostRows is how many rows a table of details shows.
	mostRows = 30
	// mostDetailed is the length of a front up to which every solution gets its details. A
	// longer one has them for its two ends.
	mostDetailed = 4
	// widestCell is the most columns that a cell, but a row's last, may take.
	widestCell = 48
)

// screen measures text the same way on every machine, whatever its locale.
var screen = &runewidth.Condition{StrictEmojiNeutral: true}

// Write writes a report.
func Write(w io.Writer, report answer.Report) error {
	var blocks []string
	add := func(block string) {
		if block != "" {
			blocks = append(blocks, block)
		}
	}
	var warnings []string
	for _, warning := range report.Warnings {
		warnings = append(warnings, "warning: "+warning.String())
	}
	add(Lines(warnings))
	add(Lines(report.Lines))
	add(Align(Front(report.Solutions)))
	if report.Table != nil {
		add(details(*report.Table, report.Table.Len))
	}
	for k, solution := range report.Solutions {
		if count := len(report.Solutions); count > mostDetailed && k > 0 && k < count-1 {
			continue
		}
		for _, table := range solution.Tables() {
			if len(report.Solutions) > 1 && table.Title != "" {
				table.Title += " of #" + strconv.Itoa(k+1)
			}
			if table.Title != "" && table.Len > 0 {
				add(table.Title + "\n" + details(table, mostRows))
			}
		}
	}
	_, err := io.WriteString(w, strings.Join(blocks, "\n"))
	return err
}

// Front returns the headings, and a row for each solution with its measures and its digest.
func Front(solutions []answer.Solution) [][]string {
	if len(solutions) == 0 {
		return nil
	}
	last := solutions[len(solutions)-1]
	headings, measures := []string{"#"}, last.AsPoint().Measures
	for _, m := range measures {
		headings = append(headings, m.Name)
	}
	for _, note := range last.Digest() {
		headings = append(headings, note.Heading)
	}
	table := [][]string{headings}
	for k, solution := range solutions {
		row := make([]string, len(headings))
		row[0] = strconv.Itoa(k + 1)
		for _, m := range solution.AsPoint().Measures {
			if column := slices.Index(headings, m.Name); column >= 0 {
				row[column] = answer.Brief(m.Value)
			}
		}
		for j, note := range solution.Digest() {
			row[1+len(measures)+j] = note.Text
		}
		table = append(table, row)
	}
	return table
}

// details lays out a table. If it is too long, the notable rows are the ones to stay.
// Columns that say nothing are left out: empty ones, and ids that are just the positions.
func details(t answer.Table, most int) string {
	var shown []int
	for _, notable := range []bool{true, false} {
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
			row[j] = cell.String()
			useful[j] = useful[j] || row[j] != "" && (j != 1 || t.Columns[j] != "id" || row[j] != row[0] || t.Columns[0] == "place")
		}
		rows = append(rows, row)
	}
	for j := len(useful) - 1; j >= 0; j-- {
		for k := 0; k < len(rows) && !useful[j]; k++ {
			rows[k] = slices.Delete(rows[k], j, j+1)
		}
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
		for k := range row {
			if row[k] = Printable(row[k]); k < len(row)-1 {
				row[k] = screen.Truncate(row[k], widestCell, "…")
				widths[k] = max(widths[k], screen.StringWidth(row[k]))
			}
		}
	}
	var text strings.Builder
	for _, row := range table {
		line := ""
		for k, cell := range row {
			line += screen.FillRight(cell, widths[k]) + "  "
		}
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return text.String()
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
