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
	out      *bufio.Writer
	measures []string
	width    int // of the items' own columns
	row      []string
}

// Layout is the columns: some that lead, the solution's number, the measures, the items' own,
// and some that trail.
type Layout struct {
	Leading, Measures, Trailing []string
	Items                       answer.Table
}

// NewWriter writes the header, after the byte-order mark that makes Excel read UTF-8.
func NewWriter(w io.Writer, layout Layout) (*Writer, error) {
	if _, err := io.WriteString(w, "\uFEFF"); err != nil {
		return nil, err
	}
	var own []string
	for _, column := range layout.Items.Columns {
		if column == layout.Items.Vague {
			own = append(own, column+"_low", column+"_core_low", column+"_core_high", column+"_high")
		} else {
			own = append(own, column)
		}
	}
	c := &Writer{out: bufio.NewWriter(w), measures: layout.Measures, width: len(own)}
	return c, c.write(slices.Concat(layout.Leading, []string{"solution"}, layout.Measures, own, layout.Trailing))
}

// Solutions writes the rows of some solutions, between the same leading and trailing cells.
func (c *Writer) Solutions(leading []answer.Cell, solutions []answer.Solution, trailing ...answer.Cell) error {
	for k, solution := range solutions {
		start, measures := appendCells(c.row[:0], append(slices.Clip(leading), answer.Number(k+1))), solution.AsPoint().Measures
		for _, name := range c.measures {
			start = append(start, "")
			if at := slices.IndexFunc(measures, func(m answer.Measure) bool { return m.Name == name }); at >= 0 {
				start[len(start)-1] = figure(measures[at].Value)
			}
		}
		items := answer.Table{}
		if tables := solution.Tables(); tables != nil {
			items = tables[0]
		}
		for item := range max(items.Len, 1) {
			if c.row = append(start, make([]string, c.width)...); items.Len > 0 {
				c.row = appendCells(start, items.Row(item))
			}
			if err := c.write(appendCells(c.row, trailing)); err != nil {
				return err
			}
		}
	}
	return nil
}

// Blank writes a row that has no solution.
func (c *Writer) Blank(leading []answer.Cell, trailing ...answer.Cell) error {
	return c.write(appendCells(append(appendCells(nil, leading), make([]string, 1+len(c.measures)+c.width)...), trailing))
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
	layout, solutions := Layout{}, report.Solutions
	if report.Table != nil {
		empty = plain{table: *report.Table}
		solutions = []answer.Solution{empty}
	}
	if layout.Items = empty.Tables()[0]; len(solutions) > 0 {
		for _, m := range solutions[len(solutions)-1].AsPoint().Measures {
			layout.Measures = append(layout.Measures, m.Name)
		}
	}
	c, err := NewWriter(w, layout)
	if err == nil {
		err = c.Solutions(nil, solutions)
	}
	if err != nil {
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
