// Package csvout writes answers as one tidy table for a spreadsheet.
package csvout

import (
	"bufio"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/model/answer"
)

// Writer writes a row for each item of each solution.
type Writer struct {
	Layout
	out   *bufio.Writer
	width int // of the items' own columns
	row   []string
}

// Layout is the columns: some that lead, the solution's number, the measures, the items' own, some that
// trail, the summary, and those of a simulation and of a plan.
type Layout struct {
	Leading, Measures, Trailing []string
	Items                       answer.Table
	Simulated, Planned          bool
}

// NewWriter writes the header, after the byte-order mark that makes Excel read UTF-8. An error shows at the next write.
func NewWriter(w io.Writer, layout Layout) *Writer {
	own := layout.Items.FlatColumns()
	c := &Writer{Layout: layout, out: bufio.NewWriter(w), width: len(own)}
	header := slices.Concat(layout.Leading, []string{"solution"}, layout.Measures, own, layout.Trailing, []string{"summary"})
	if layout.Simulated {
		header = append(header, answer.SimulationColumns...)
	}
	if layout.Planned {
		header = append(header, "feasible", "violations")
	}
	_, _ = c.out.WriteString("\uFEFF")
	_ = c.write(header)
	return c
}

// Write writes the rows of a report, between the same leading and trailing cells. Only the first row has
// the summary, and only the plan's first its violations. With cells to lead, a report with no solution has a row too.
func (c *Writer) Write(leading []answer.Cell, report answer.Report, trailing ...answer.Cell) error {
	all, summary := report.All(), answer.Text(report.Summary)
	if len(report.Solutions) == 0 && leading != nil {
		all = slices.Insert(all, 0, answer.Listed{Solution: answer.Point{}})
	}
	for _, solution := range all {
		point := solution.AsPoint()
		start := appendCells(c.row[:0], slices.Concat(leading, []answer.Cell{solution.Label}, point.Measures.Cells(c.Measures)))
		var items answer.Table
		if tables := solution.Tables(); tables != nil {
			items = tables[0]
		}
		for item := range max(items.Len, 1) {
			c.row = append(start, make([]string, c.width)...)
			if items.Len > 0 {
				c.row = appendCells(start, items.Row(item))[:len(start)+c.width]
			}
			c.row = appendCells(appendCells(c.row, trailing), []answer.Cell{summary})
			if err := c.write(c.appendExplanations(c.row, point, item == 0)); err != nil {
				return err
			}
			summary = answer.Cell{}
		}
	}
	return nil
}

func (c *Writer) appendExplanations(row []string, point answer.Point, first bool) []string {
	if c.Simulated {
		row = appendCells(row, point.Simulation.Cells())
	}
	switch {
	case !c.Planned:
		return row
	case point.Verdict == nil:
		return append(row, "", "")
	}
	var details []string
	for k := 0; k < len(point.Violations) && first; k++ {
		details = append(details, point.Violations[k].Detail)
	}
	return appendCells(row, []answer.Cell{answer.Truth(point.Feasible), answer.Text(strings.Join(details, " | "))})
}

// Flush writes what is buffered.
func (c *Writer) Flush() error {
	return c.out.Flush()
}

// write writes a row. Unlike encoding/csv, it also quotes a cell with a semicolon or a tab, at which
// spreadsheets in many countries would split it.
func (c *Writer) write(row []string) error {
	line := c.out.AvailableBuffer()
	for k, cell := range row {
		if k > 0 {
			line = append(line, ',')
		}
		if strings.ContainsAny(cell, ",;\t\"\r\n") || strings.HasPrefix(cell, " ") {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		line = append(line, cell...)
	}
	_, err := c.out.Write(append(line, "\r\n"...))
	return err
}

// Write writes a whole report. Empty is a solution of its model, or nil if that has none.
func Write(w io.Writer, report answer.Report, empty answer.Solution) error {
	if report.Table != nil {
		empty = plain{table: *report.Table}
		report.Solutions = []answer.Solution{empty}
	}
	c := NewWriter(w, Layout{Measures: report.MeasureNames(), Items: empty.Tables()[0], Simulated: report.IsSimulated(), Planned: report.Plan != nil})
	if err := c.Write(nil, report); err != nil {
		return err
	}
	return c.Flush()
}

type plain struct {
	answer.Point
	table answer.Table
}

func (p plain) Tables() []answer.Table { return []answer.Table{p.table} }

func appendCells(row []string, cells []answer.Cell) []string {
	for _, cell := range cells {
		switch cell.Kind {
		case answer.NumberCell:
			row = append(row, figure(cell.Number))
		case answer.FuzzyCell:
			for _, x := range cell.Fuzzy.Corners() {
				row = append(row, figure(x))
			}
		default:
			row = append(row, defused(cell.Text))
		}
	}
	return row
}

// figure keeps every digit.
func figure(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-9 || size > 1e21) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x+0, 'f', -1, 64)
}

// defused keeps a spreadsheet from taking a user's text for a formula.
func defused(text string) string {
	if text != "" && strings.ContainsRune("=+-@\t\r", rune(text[0])) {
		return "'" + text
	}
	return text
}

// Restore undoes the mark that keeps text from being taken for a formula.
func Restore(text string) string {
	if bare, marked := strings.CutPrefix(text, "'"); marked && defused(bare) == text {
		return bare
	}
	return text
}
