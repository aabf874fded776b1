package form

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// body is the rows of a table below its header. It gathers what is wrong with them.
type body struct {
	*reading
	cells
	list    *list
	at      schema.Place // the part and the sheet
	pointer string       // of the list
	sheet   *table.Sheet
	top     *table.Row // the header
	last    int        // the number of the header's last row
	preview *Preview

	verdicts map[int]verdict // on the rows that are no plain items, by number
	faults   []schema.Fault
	warnings schema.Warnings
	paid     int // bytes of output
	stopped  error
}

func (r *reading) newBody(l *list, part string, sheet *table.Sheet, top *table.Row, last int) *body {
	b := &body{
		reading: r, cells: r.newCells(), list: l, sheet: sheet, top: top, last: last,
		at: schema.Place{Part: part, Sheet: sheet.Name}, pointer: "/" + l.field.Name,
		preview: &Preview{List: l.name, Part: part, Sheet: sheet.Name, Header: previewOf(top), HeaderRow: top.Number},
	}
	if r.Previews {
		b.preview.sheet = sheet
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

// invalid returns the faults as an error, or nil.
func (b *body) invalid() error {
	if b.faults == nil {
		return nil
	}
	return &schema.Invalid{Faults: b.faults}
}

// warn notes a warning of this pass.
func (b *body) warn(kind schema.WarningKind, row int, column, format string, args ...any) {
	b.warnings.Add(kind, schema.Fault{Pointer: b.pointer, Place: b.place(row, column)}, format, args...)
}

// report gives a warning that no later pass can take back.
func (b *body) report(kind schema.WarningKind, row int, column, format string, args ...any) {
	b.Warnings.Add(kind, schema.Fault{Pointer: b.pointer, Place: b.place(row, column)}, format, args...)
}

// charge pays for some memory, and reports whether reading may go on.
func (b *body) charge(bytes int) bool {
	if b.stopped == nil {
		b.stopped = cmp.Or(b.ctx.Err(), b.Budget.Charge(int64(bytes)))
	}
	return b.stopped == nil
}

// grow returns output with room for some text, as JSON, and the marks around it. The old buffer stays
// charged, since it is there until the collector comes.
func (b *body) grow(out []byte, text int) []byte {
	const marks, escaping = 1 << 10, 6
	if cap(out) > b.paid { // some value was longer than its text let expect
		b.charge(cap(out))
		b.paid = cap(out)
	}
	need := marks + escaping*text
	if cap(out)-len(out) >= need {
		return out
	}
	size := 2 * (len(out) + need)
	if !b.charge(size) {
		return out
	}
	b.paid = size
	return append(make([]byte, 0, size), out...)
}

// read makes passes over the rows until one has read only items, and every cell with all the evidence.
func (b *body) read(s *sieve, pass func()) error {
	for sifted := false; ; sifted = true {
		b.faults, b.warnings = nil, nil
		b.beginPass()
		pass()
		again := b.wantsAnotherPass()
		if !sifted && b.stopped == nil && s.run(b) {
			b.cells, again = b.newCells(), true
		}
		if b.stopped != nil {
			return located(b.stopped, b.at)
		}
		if !again {
			break
		}
	}
	b.settleDoubts()
	if b.numbers.Mark != 0 {
		b.preview.Decimal = string(b.numbers.Mark)
	}
	for _, w := range b.warnings {
		b.Warnings.Add(w.Kind, w.Fault, "%s", w.Detail)
	}
	return b.invalid()
}

// settleDoubts refuses or warns of the cells that no other has shown the meaning of.
func (b *body) settleDoubts() {
	if b.faults != nil {
		return
	}
	if text := b.numbers.Doubtful; text != "" && b.numbers.Mark == 0 {
		row, column := b.search(text)
		if b.sheet.Separator != ',' {
			b.fail(row, column, "", `%s could have decimals or thousands, and no other cell shows which; add the part decimal, with "." or ","`, schema.Quote(text))
		} else if strings.Contains(text, ".") && (table.IsPriced(text) || strings.HasSuffix(text, "0")) {
			b.warn(schema.DoubtfulNumber, row, column, `%s is read with a decimal point; if the point marks thousands, add the part decimal with ","`, schema.Quote(text))
		}
	}
	if text := b.bracketedGroups; text != "" && !b.hasTriples {
		row, column := b.search(text)
		if first, _, _ := strings.Cut(text, ","); b.numbers.CommaGroups || len(first) < len("(100") || strings.Contains(text, ",0") {
			b.fail(row, column, "", "%s could be a negative amount or a fuzzy number; write the one with a minus, or the other in square brackets", schema.Quote(text))
		} else {
			b.warn(schema.DoubtfulNumber, row, column, "%s is read as a fuzzy number; if it is a negative amount, write it with a minus", schema.Quote(text))
		}
	}
	for _, d := range b.doubts {
		row, column := b.search(d.text)
		b.warn(schema.DoubtfulNumber, row, column, "%s %s", schema.Quote(d.text), d.detail)
	}
}

// search returns where some text first stands.
func (b *body) search(text string) (number int, column string) {
	_ = b.sheet.Each(func(row *table.Row) bool { // which has been read to its end before
		if k := slices.IndexFunc(row.Cells, func(c table.Cell) bool { return strings.Contains(c.Text, text) }); k >= 0 && row.Number > b.last {
			number, column = row.Number, b.top.At(k).Text
		}
		return number == 0
	})
	return number, column
}

// each visits the rows that are items.
func (b *body) each(visit func(*table.Row)) {
	hidden, firstHidden := 0, 0
	b.preview.Rows, b.preview.Count = nil, 0
	err := b.sheet.Each(func(row *table.Row) bool {
		if !b.isItem(row) {
			return true
		}
		b.preview.add(row)
		if row.Hidden {
			hidden++
			firstHidden = cmp.Or(firstHidden, row.Number)
		}
		b.checkWidth(row)
		visit(row)
		return len(b.faults) < schema.MaxFaults && b.stopped == nil
	})
	b.stopped = cmp.Or(b.stopped, err)
	if hidden > 0 {
		b.warn(schema.HiddenRows, firstHidden, "", "is hidden or filtered out, as are %d rows in all; they count like the others", hidden)
	}
}

// isItem says why it leaves a row out.
func (b *body) isItem(row *table.Row) bool {
	if row.Number <= b.last || b.isMarkdown(row) {
		return false
	}
	if b.repeatsHeader(row) {
		b.warn(schema.IgnoredRow, row.Number, "", "repeats the header, and was left out")
		return false
	}
	if len(b.verdicts) == 0 {
		return true
	}
	const ask = "could be an item or the total of other rows%s. If it is a total, add the part %[2]s.totals=drop, and if an item, %[2]s.totals=keep"
	switch v := b.verdicts[row.Number]; v.kind {
	case totals:
		b.warn(schema.IgnoredRow, row.Number, "", "holds the totals of other rows, or the like, and was left out")
		return false
	case note:
		b.warn(schema.IgnoredRow, row.Number, "", "is a note and no item, and was left out")
		return false
	case undecided:
		b.fail(row.Number, "", "", ask, v.reason, b.list.name)
		return false
	case doubtful:
		b.warn(schema.DoubtfulRow, row.Number, "", "is read as an item, but may be a total%s; if it is, add the part %s.totals=drop", v.reason, b.list.name)
	case item:
	}
	return true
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
	return b.top.Number > 0
}
