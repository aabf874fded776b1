package form

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// Preview shows how a table was read.
type Preview struct {
	List   string       `json:"list"`
	Part   string       `json:"part"`
	Sheet  string       `json:"sheet,omitempty"`
	Header []string     `json:"header"`
	Rows   []PreviewRow `json:"rows"`
	Count  int          `json:"count"`
	// Fields says what each column holds, such as "length_low". A matrix has none.
	Fields []string `json:"fields,omitempty"`
}

// PreviewRow is one of a table's first rows.
type PreviewRow struct {
	Row   int      `json:"row"`
	Cells []string `json:"cells"`
}

const previewRows, previewColumns, previewBytes = 8, 60, 200

func previewOf(row *table.Row) []string {
	texts := make([]string, min(len(row.Cells), previewColumns))
	for k := range texts {
		texts[k] = schema.Clip(row.Cells[k].Text, previewBytes)
	}
	return texts
}

// body is the rows of a table below its header. It gathers what is wrong with them.
type body struct {
	*reading
	cells
	at      schema.Place // the part and the sheet
	pointer string       // of the list
	sheet   *table.Sheet
	top     *table.Row // the header
	preview *Preview

	faults   []schema.Fault
	warnings schema.Warnings
	paid     int // bytes of output
	stopped  error
}

func (r *reading) newBody(l *list, part string, sheet *table.Sheet, top *table.Row) *body {
	b := &body{
		reading: r, cells: cells{numbers: table.Numbers{Mark: r.settings.mark}, clock: &r.settings.clock}, sheet: sheet, top: top,
		at: schema.Place{Part: part, Sheet: sheet.Name}, pointer: "/" + l.field.Name,
		preview: &Preview{List: l.name, Part: part, Sheet: sheet.Name, Header: previewOf(top)},
	}
	r.Tables = append(r.Tables, b.preview)
	return b
}

func (b *body) place(row int, column string) schema.Place {
	return schema.Place{Part: b.at.Part, Sheet: b.at.Sheet, Row: row, Column: column}
}

func (b *body) fail(row int, column, inner, format string, args ...any) {
	if len(b.faults) < schema.MaxFaults {
		b.faults = append(b.faults, schema.Fault{Pointer: b.pointer + inner, Detail: fmt.Sprintf(format, args...), Place: b.place(row, column)})
	}
}

func (b *body) warn(kind schema.WarningKind, row int, column, format string, args ...any) {
	b.warnings.Add(kind, schema.Fault{Pointer: b.pointer, Place: b.place(row, column)}, format, args...)
}

// grow returns output with room for more, which has been charged.
func (b *body) grow(out []byte) []byte {
	const slack = 4 << 10
	if cap(out)-len(out) >= slack {
		return out
	}
	size := 2*len(out) + 2*slack
	if b.stopped == nil && size > b.paid {
		b.stopped, b.paid = b.Budget.Charge(int64(size-b.paid)), size
	}
	if b.stopped != nil {
		return out
	}
	return append(make([]byte, 0, size), out...)
}

// read makes passes over the rows until one has read every cell by the table's own decimal mark
// and order of dates, which a late row may be the first to show.
func (b *body) read(pass func() (again bool)) error {
	for {
		b.faults, b.warnings, b.numbers.Doubtful = nil, nil, ""
		again := pass()
		if b.stopped != nil {
			return located(b.stopped, b.at)
		}
		if !again && (b.numbers.Doubtful == "" || b.numbers.Mark != ',') {
			break
		}
	}
	if doubtful := b.numbers.Doubtful; doubtful != "" && b.numbers.Mark == 0 && b.sheet.Separator != ',' && b.faults == nil {
		row, column := b.search(doubtful)
		b.fail(row, column, "", `%s could have decimals or thousands, and no other cell shows which; add the part decimal, with "." or ","`, schema.Quote(doubtful))
	}
	if b.faults != nil {
		return &schema.Invalid{Faults: b.faults}
	}
	if b.serial != "" {
		row, column := b.search(b.serial)
		b.warn(schema.DoubtfulNumber, row, column, "%s looks like a date that has lost its format, but is read as that many units after clock.start", schema.Quote(b.serial))
	}
	for _, w := range b.warnings {
		b.Warnings.Add(w.Kind, w.Fault, "%s", w.Detail)
	}
	return nil
}

// search returns where some text first stands.
func (b *body) search(text string) (number int, column string) {
	_ = b.sheet.Each(func(row *table.Row) bool { // which has been read to its end before
		if k := slices.IndexFunc(row.Cells, func(c table.Cell) bool { return strings.Contains(c.Text, text) }); k >= 0 && row.Number > b.top.Number {
			number, column = row.Number, b.top.At(k).Text
		}
		return number == 0
	})
	return number, column
}

// located gives a fault of a file its place.
func located(err error, at schema.Place) error {
	if fault, is := errors.AsType[*table.Error](err); is {
		at.Row = fault.Row
		return reject(at, "", "%s", fault.Detail)
	}
	return err
}

// each visits the rows that are items. Counts says which columns must add up in a row of totals.
func (b *body) each(counts func(column int) bool, visit func(*table.Row)) {
	var held *table.Row // it may be the totals, if it is the last
	hidden, firstHidden := 0, 0
	b.preview.Rows, b.preview.Count = nil, 0
	deliver := func(row *table.Row) {
		if b.preview.Count++; len(b.preview.Rows) < previewRows {
			b.preview.Rows = append(b.preview.Rows, PreviewRow{row.Number, previewOf(row)})
		}
		if row.Hidden {
			if hidden++; hidden == 1 {
				firstHidden = row.Number
			}
		}
		b.checkWidth(row)
		visit(row)
	}
	err := b.sheet.Each(func(row *table.Row) bool {
		if row.Number <= b.top.Number || b.isMarkdown(row) {
			return true
		}
		if b.repeatsHeader(row) {
			b.warn(schema.IgnoredRow, row.Number, "", "repeats the header, and was left out")
			return true
		}
		if held != nil {
			deliver(held)
		}
		if held = nil; slices.ContainsFunc(row.Cells, saysTotal) {
			held = clone(row)
		} else {
			deliver(row)
		}
		return len(b.faults) < schema.MaxFaults && b.stopped == nil
	})
	if b.stopped == nil {
		b.stopped = err
	}
	if held != nil && b.areTotals(held, counts) {
		b.warn(schema.IgnoredRow, held.Number, "", "holds the totals of the rows above, and was left out")
	} else if held != nil {
		deliver(held)
	}
	if hidden > 0 {
		b.warn(schema.HiddenRows, firstHidden, "", "is hidden or filtered out, as are %d rows in all; they count like the others", hidden)
	}
}

func clone(row *table.Row) *table.Row {
	return &table.Row{Number: row.Number, Hidden: row.Hidden, Cells: slices.Clone(row.Cells)}
}

// checkWidth refuses a row of text that is longer than its header: its cells have slipped.
func (b *body) checkWidth(row *table.Row) {
	for k := len(b.top.Cells); k < len(row.Cells) && b.sheet.Separator != 0; k++ {
		if row.Cells[k].Text != "" {
			b.fail(row.Number, "", "", "has more cells than the header, up to %s; put quotes around a cell that holds %q",
				schema.Quote(row.Cells[k].Text), string(b.sheet.Separator))
			return
		}
	}
}

// isMarkdown reports whether a row is the rule below a Markdown table's header, or the end of its block.
func (b *body) isMarkdown(row *table.Row) bool {
	if b.sheet.Separator == '|' && row.Number == b.top.Number+1 {
		return !slices.ContainsFunc(row.Cells, func(c table.Cell) bool { return strings.Trim(c.Text, ":-") != "" })
	}
	return len(row.Cells) == 1 && row.Cells[0].Text == "```"
}

func (b *body) repeatsHeader(row *table.Row) bool {
	for k := range max(len(row.Cells), len(b.top.Cells)) {
		if !strings.EqualFold(row.At(k).Text, b.top.At(k).Text) {
			return false
		}
	}
	return true
}

func saysTotal(cell table.Cell) bool {
	if cell.Text == "" || cell.Text[0] <= '9' || len(cell.Text) > len("grand total:") {
		return false
	}
	word := strings.TrimSuffix(cell.Text, ":")
	return strings.EqualFold(word, "total") || strings.EqualFold(word, "sum") || strings.EqualFold(word, "totals") || strings.EqualFold(word, "grand total")
}

// areTotals reports whether a last row has no other text, and its numbers are the sums of their
// columns, but for the rounding of the digits that are shown.
func (b *body) areTotals(last *table.Row, counts func(column int) bool) bool {
	probe, amount := b.cells, &field{}
	rest, slack, rows := make([]float64, len(last.Cells)), make([]float64, len(last.Cells)), 0
	for k, cell := range last.Cells {
		if cell.Text == "" || saysTotal(cell) {
			continue
		}
		text, err := probe.number(cell, amount)
		if err != nil && counts(k) {
			return false
		}
		rest[k], slack[k] = parse(text), 1e-9*math.Abs(parse(text))
	}
	_ = b.sheet.Each(func(row *table.Row) bool { // which has been read to its end before
		if row.Number > b.top.Number && row.Number < last.Number {
			rows++
			for k := range min(len(rest), len(row.Cells)) {
				if text, err := probe.number(row.Cells[k], amount); err == nil {
					rest[k] -= parse(text)
					if _, decimals, has := strings.Cut(text, "."); has && row.Cells[k].Kind == table.Typed {
						slack[k] += math.Pow10(-len(decimals)) / 2
					}
				}
			}
		}
		return true
	})
	for k, cell := range last.Cells {
		if cell.Text != "" && !saysTotal(cell) && counts(k) && !(math.Abs(rest[k]) <= slack[k]) {
			return false
		}
	}
	return rows > 0
}
