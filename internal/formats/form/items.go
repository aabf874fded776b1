package form

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/csvout"
	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// items is a table whose rows become a list of objects.
type items struct {
	*body
	header  *header
	plain   []*field        // that have a column, and are no terms
	entries []*field        // the terms that have one
	spare   []int           // the other columns
	known   map[string]bool // the ids that a cell may list

	out      []byte
	rows     []int32 // of each item
	unused   []bool  // by column: it holds something that was left out
	termless bool    // some item has no terms
}

// readItems reads the rows below a header.
func (r *reading) readItems(part string, h *header) (*items, error) {
	t := &items{body: r.newBody(h.list, part, h.sheet, h.top, h.last), header: h}
	defer t.describeColumns()
	h.review()
	if h.faults != nil {
		return nil, t.refuseHeader()
	}
	if err := h.list.checkTotals(); err != nil {
		return nil, err
	}
	if err := t.read(t.newSieve(), t.pass); err != nil {
		return nil, err
	}
	t.warnOfHeader()
	r.noteUnusedNames(t)
	return t, nil
}

func (l *list) checkTotals() error {
	if choice := strings.ToLower(l.setting("totals")); choice != "" && choice != "keep" && choice != "drop" {
		return l.settings["totals"].reject("%s", schema.NotOneOf([]string{"keep", "drop"}, choice))
	}
	return nil
}

func (t *items) refuseHeader() error {
	t.each(func(*table.Row) {}) // for the preview
	for k := range t.header.faults {
		fault := &t.header.faults[k]
		if fault.Part == "" {
			fault.Place = t.place(t.top.Number, fault.Column)
		}
		fault.Pointer = t.pointer
	}
	return &schema.Invalid{Faults: t.header.faults}
}

func (t *items) newSieve() *sieve {
	h := t.header
	s := &sieve{keepsWords: h.field("relation") != nil || h.field("integer") != nil, off: h.list.name == Scenarios}
	for k, head := range h.headings {
		switch f := head.field; {
		case f == nil:
			s.labels = append(s.labels, k)
		case f.is(schema.IDClass):
			s.labels = append(s.labels, k)
			s.names = append(s.names, k)
			if f.Required {
				s.ends = append(s.ends, k)
			}
		case f.isAmount() && h.field("relation") == nil: // a constraint that is the sum of others is still one
			s.amounts = append(s.amounts, k)
		}
	}
	for _, f := range h.fields {
		if (f.Required || f.unless != "" && !h.supplies(f.unless)) && f.hasColumn() {
			s.required = append(s.required, f.used())
		}
	}
	return s
}

// prepare sorts the fields and the columns for a pass.
func (t *items) prepare() {
	t.plain, t.entries, t.spare = nil, nil, nil
	t.rows, t.out, t.termless = t.rows[:0], append(t.out[:0], '['), false
	t.unused = make([]bool, len(t.top.Cells))
	for _, f := range t.header.fields {
		if !f.hasColumn() {
			continue
		}
		f.key, f.unit = append(jsonedit.Quote(nil, f.Name), ':'), t.header.unitOf(f)
		f.order.Doubtful, f.direction, f.kept = "", 0, nil
		if err := t.useUnit(f); err != nil && f.isAmount() {
			t.fail(t.top.Number, t.header.label(f.used()[0]), "", "%s", err)
		}
		if f.term || f.is(schema.MapClass) {
			t.entries = append(t.entries, f)
		} else {
			t.plain = append(t.plain, f)
		}
	}
	for k, head := range t.header.headings {
		if head.field == nil && !head.isIgnored {
			t.spare = append(t.spare, k)
		}
	}
}

func (t *items) pass() {
	const nameBytes = 64
	t.prepare()
	label, seen := t.label(), map[string]bool{}
	t.each(func(row *table.Row) {
		t.row(row)
		if label == nil || !label.hasColumn() || seen == nil {
			return
		}
		name := row.At(label.columns[whole]).Text
		if name != "" && seen[name] {
			seen = nil
		} else if t.charge(nameBytes + len(name)) {
			seen[strings.Clone(name)] = true
		}
	})
	t.out = append(t.out, ']')
	if seen == nil && (t.verdicts != nil || t.preview.Count > mostSummed) {
		t.header.headings[label.columns[whole]].field = nil
		label.clearColumns()
	}
	t.again = t.again || seen == nil
	t.checkDates()
}

// label returns the field that took a column of names for its ids, if those may turn out to be
// mere labels: many arcs can have the name of one street.
func (t *items) label() *field {
	hasEnds := slices.ContainsFunc(t.plain, func(other *field) bool { return other.Required && other.is(schema.IDClass) })
	for _, f := range t.plain {
		if f.guessed && !f.Required && f.Name == "id" && t.list.name != planPart && (hasEnds || t.header.headings[f.columns[whole]].key != "name") {
			return f
		}
	}
	return nil
}

func (t *items) checkDates() {
	for _, f := range t.plain {
		switch order := f.order; {
		case order.Doubtful == "" || order.DayFirst:
		case order.MonthFirst:
			t.again = true
		default:
			row, _ := t.search(order.Doubtful)
			t.fail(row, t.header.label(f.used()[0]), "", "%s could be day first or month first, and no other cell shows which; write dates as 2026-12-31", schema.Quote(order.Doubtful))
		}
	}
}

// reserve makes room for all the rows, once the first thousands have shown how long one is.
// That saves copying the output each time that it doubles.
func (t *items) reserve(row *table.Row) {
	const sample, margin, mostGrowth = 4096, 1.2, 256
	if row.Number != sample || t.sheet.Lines < 2*sample {
		return
	}
	size := int(margin * float64(len(t.out)) * min(float64(t.sheet.Lines)/sample, mostGrowth))
	if size > cap(t.out) && t.charge(size) {
		t.out, t.paid = append(make([]byte, 0, size), t.out...), size
	}
}

func (t *items) row(row *table.Row) {
	t.reserve(row)
	start := len(t.out)
	t.out = append(jsonedit.Next(t.grow(t.out, 0)), '{')
	filled := false
	for _, f := range t.plain {
		filled = t.member(row, f) || filled
	}
	if t.header.terms != nil {
		filled = t.terms(row) || filled
	}
	t.noteSpareCells(row)
	if !filled {
		t.out = t.out[:start]
		if t.list.name != planPart {
			t.warn(schema.IgnoredRow, row.Number, "", "has nothing in the columns that are read, and was left out")
		}
		return
	}
	t.out = append(t.out, '}')
	t.rows = schema.Append(t.rows, int32(row.Number))
}

// terms writes a row's map, and reports whether a known name has an entry. Zeros after the first entry
// are left out, since a table of coefficients is mostly zeros.
func (t *items) terms(row *table.Row) (filled bool) {
	f := t.header.terms.field
	t.out = append(jsonedit.Key(t.out, f.Name), '{')
	open := len(t.out)
	for _, entry := range t.entries {
		if filled && !entry.several && row.At(entry.columns[whole]).Text == "0" {
			continue
		}
		filled = t.member(row, entry) || filled
	}
	for k := 0; k < len(t.spare) && f.Required; k++ {
		if column := t.spare[k]; t.isStrayTerm(row, column) {
			stray := &field{Name: t.top.Cells[column].Text, Type: schema.Number.Type, term: true}
			stray.clearColumns()
			stray.columns[whole], stray.key = column, append(jsonedit.Quote(nil, stray.Name), ':')
			t.member(row, stray)
		}
	}
	t.termless = t.termless || len(t.out) == open
	t.out = append(t.out, '}')
	return filled
}

// isStrayTerm reports whether a spare cell has a number where other columns are variables. It is then
// taken for a variable too, so that the decoder refuses a misspelt name.
func (t *items) isStrayTerm(row *table.Row, column int) bool {
	cell := row.At(column)
	if t.header.terms == nil || !t.header.terms.field.Required || len(t.entries) == 0 && t.tables[t.header.terms.field.Type.Axes[0]] != nil && t.header.hasRamps() {
		return false
	}
	return cell.Text != "" && t.top.Cells[column].Text != "" && (isNumber(cell) || strings.ContainsAny(cell.Text[:1], "([") && isFigure(cell))
}

func (h *header) hasRamps() bool {
	return h.supplies("min") || h.supplies("max")
}

// noteSpareCells notes the columns that are left out.
func (t *items) noteSpareCells(row *table.Row) {
	for _, k := range t.spare {
		t.unused[k] = t.unused[k] || row.At(k).Text != "" && !t.isStrayTerm(row, k)
	}
	for k := len(t.top.Cells); k < len(row.Cells) && t.sheet.Separator == 0; k++ {
		if row.Cells[k].Text != "" {
			t.unused = append(t.unused, make([]bool, max(0, k+1-len(t.unused)))...)
			t.unused[k] = true
		}
	}
}

// cell returns a field's cell, which is empty where it says that there is no value.
func (t *items) cell(row *table.Row, f *field, column int) table.Cell {
	cell := row.At(column)
	if cell.Has(table.Joined) && !f.is(schema.IDClass) {
		cell = t.mergedCell(row, f, column)
	}
	if cell.Text != "" && cell.Text[0]-'0' > 9 && (f.isAmount() || f.is(schema.BoolClass)) && table.IsAbsent(cell.Text) {
		return table.Cell{}
	}
	return cell
}

// mergedCell lets one value stand for several columns of one field, or of the terms.
func (t *items) mergedCell(row *table.Row, f *field, column int) table.Cell {
	anchor := row.Anchor(column)
	switch owner := t.header.headings[anchor].field; {
	case owner == f && (f.columns[spread] == column || f.columns[power] == column):
	case owner == f, owner != nil && owner.term && f.term:
		return row.At(anchor)
	case owner != nil && owner.isAmount():
		t.fail(row.Number, t.header.label(column), "", "is merged with the cell of %s, so it could have that value or none; unmerge them", schema.Quote(t.header.label(anchor)))
	}
	return table.Cell{}
}

// member writes one field of a row, and reports whether the row has it.
func (t *items) member(row *table.Row, f *field) bool {
	column, cell := t.firstCell(row, f)
	switch {
	case cell.Text == "":
		return false
	case f.aside:
		const keptBytes = 96
		cell.Text = strings.Clone(cell.Text)
		f.kept = append(f.kept, keptCell{len(t.rows), cell})
		t.charge(keptBytes + len(cell.Text))
		return false
	}
	var err error
	t.out = t.grow(t.out, len(f.key)+len(cell.Text))
	if f.is(schema.MapClass) {
		t.out, err = t.appendNames(t.out, cell)
	} else {
		t.out = append(jsonedit.Next(t.out), f.key...)
		column, err = t.value(row, f, column, cell)
	}
	if err != nil {
		inner := "/" + strconv.Itoa(len(t.rows))
		if f.term {
			inner += "/" + t.header.terms.field.Name
		}
		t.fail(row.Number, t.header.label(column), inner+schema.Step(f.Name), "%s", err)
	}
	return true
}

// firstCell returns the first of a field's cells that is not empty.
func (t *items) firstCell(row *table.Row, f *field) (int, table.Cell) {
	if !f.several {
		return f.columns[whole], t.cell(row, f, f.columns[whole])
	}
	for _, column := range f.columns {
		if cell := t.cell(row, f, column); cell.Text != "" {
			return column, cell
		}
	}
	return -1, table.Cell{}
}

// value writes a field's value. With an error it returns the column at fault.
func (t *items) value(row *table.Row, f *field, column int, cell table.Cell) (_ int, err error) {
	switch {
	case f.several && f.is(schema.RampClass):
		return t.ramp(row, f)
	case f.several:
		return t.fuzzy(row, f)
	case f.is(schema.ListClass) && f.Type.Axes != nil:
		t.out, err = t.appendLinks(t.out, cell, f)
	case f.is(schema.IDClass) && t.list.name == planPart:
		cell.Text = csvout.Restore(cell.Text)
		fallthrough
	default:
		t.out, err = t.append(t.out, cell, f)
	}
	return column, err
}

// warnOfHeader says what was assumed about the header, and what stands above it.
func (t *items) warnOfHeader() {
	h := t.header
	if h.unitRow > 0 {
		t.report(schema.IgnoredRow, h.unitRow, "", "holds units, and is no item")
	}
	if f := h.assumed; f != nil {
		t.report(schema.AssumedColumn, t.top.Number, h.label(f.columns[whole]), "the columns %s, %s and %s were taken for %q",
			schema.Quote(h.label(f.columns[low])), schema.Quote(h.label(f.columns[whole])), schema.Quote(h.label(f.columns[high])), f.Name)
	}
	if t.top.Number > 0 && t.list.name != Scenarios && t.couldBeItem(t.top, true) {
		t.report(schema.DoubtfulRow, t.top.Number, "", "was taken for the header, but looks like an item; if it is one, add the part %s.header=none, and name the columns by number", t.list.name)
	}
	_ = t.sheet.Each(func(row *table.Row) bool { // which has been read to its end before
		if row.Number < t.top.Number && t.couldBeItem(row, false) { // as sorting leaves them
			t.report(schema.IgnoredRow, row.Number, "", "stands above the header, and was left out")
		}
		return row.Number < t.top.Number
	})
}

// couldBeItem reports whether a row has every required field, and a number.
func (t *items) couldBeItem(row *table.Row, amongAmounts bool) bool {
	hasNumber := false
	for _, f := range t.plain {
		if !f.hasColumn() {
			continue
		}
		cell := row.At(f.used()[0])
		if f.Required && cell.Text == "" {
			return false
		}
		hasNumber = hasNumber || isNumber(cell) && (f.isAmount() || !amongAmounts)
	}
	return hasNumber
}

// warnOfSpareColumns comes last, since one table's columns may serve another's rows.
func (r *reading) warnOfSpareColumns(s *sortedParts) {
	for _, l := range s.lists {
		t := r.tables[l.name]
		for k := 0; t != nil && k < len(t.unused) && r.Warnings.HasRoom(schema.IgnoredColumn); k++ {
			if !t.unused[k] {
				continue
			}
			name, hint := t.header.label(k), ""
			if like := lookalikes[fold(name)]; t.header.field(like) != nil && !t.header.supplies(like) {
				hint = fmt.Sprintf("; the field for that is %q", like)
			} else if f := t.header.suggestedField(k); f != nil {
				hint = fmt.Sprintf("; if it holds %q, name it with the part %s.%s", f.Name, l.name, f.Name)
			}
			t.report(schema.IgnoredColumn, t.top.Number, name, "the column %s is no field of %s, and was ignored%s", schema.Quote(name), l.name, hint)
		}
	}
}
