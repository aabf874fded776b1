package form

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// items is a table whose rows become a list of objects.
type items struct {
	*body
	header *header
	nested string   // the field that holds the terms
	active []*field // those with a column
	spare  []int    // the other columns
	out    []byte
	rows   []int32 // of each item
	seen   map[string]bool
	unused []bool // by column: it holds something that was left out
}

// readItems reads the rows below a header.
func (r *reading) readItems(part string, sheet *table.Sheet, top *table.Row, h *header, nested string) (*items, error) {
	t := &items{body: r.newBody(h.list, part, sheet, top), header: h, nested: nested}
	h.review()
	defer func() { t.preview.Fields = h.contents(len(t.preview.Header)) }()
	if h.faults != nil {
		t.each(func(int) bool { return false }, func(*table.Row) {}) // for the preview
		for k := range h.faults {
			if fault := &h.faults[k]; fault.Part == "" {
				fault.Place = t.place(h.row, fault.Column)
			}
			h.faults[k].Pointer = t.pointer
		}
		return nil, &schema.Invalid{Faults: h.faults}
	}
	return t, t.read(t.pass)
}

func (t *items) pass() (again bool) {
	t.active, t.spare, t.rows, t.out, t.seen, t.unused = nil, nil, t.rows[:0], append(t.out[:0], '['), nil, make([]bool, len(t.top.Cells))
	for _, f := range t.header.fields {
		if f.order.Doubtful = ""; len(f.used()) > 0 {
			t.active, f.key = append(t.active, f), append(jsonedit.Quote(nil, f.Name), ':')
		}
	}
	for k, head := range t.header.headings {
		if head.field == nil {
			t.spare = append(t.spare, k)
		}
	}
	label := t.label()
	t.each(func(column int) bool { return column < len(t.top.Cells) && t.header.headings[column].field != nil }, func(row *table.Row) {
		if t.row(row); label != nil && !again {
			name := row.At(label.columns[whole]).Text
			again, t.seen[name] = name != "" && t.seen[name], true
		}
	})
	if t.out = append(t.out, ']'); again {
		t.header.headings[label.columns[whole]].field, label.columns[whole] = nil, -1
	}
	for k, unused := range t.unused {
		if unused {
			t.warn(schema.IgnoredColumn, t.top.Number, t.header.label(k), "the column %s is no field of %s, and was ignored", schema.Quote(t.header.label(k)), t.header.list.name)
		}
	}
	return t.checkDates() || again
}

// label returns the field that took a column of names for its ids, if those may turn out to be
// mere labels: many arcs can have the name of one street.
func (t *items) label() *field {
	for _, f := range t.active {
		hasEnds := slices.ContainsFunc(t.active, func(other *field) bool { return other.Required && other.isID() })
		if f.guessed && !f.Required && t.header.list.name != Scenarios && (hasEnds || t.header.headings[f.columns[whole]].key != "name") {
			t.seen = map[string]bool{}
			return f
		}
	}
	return nil
}

func (t *items) checkDates() (again bool) {
	for _, f := range t.active {
		if order := f.order; order.Doubtful != "" && !order.DayFirst && !order.MonthFirst {
			row, _ := t.search(order.Doubtful)
			t.fail(row, t.header.label(f.used()[0]), "", "%s could be day first or month first, and no other cell shows which; write dates as 2026-12-31", schema.Quote(order.Doubtful))
		} else if order.Doubtful != "" && !order.DayFirst {
			again = true
		}
	}
	return again
}

func (t *items) row(row *table.Row) {
	t.out = t.grow(t.out)
	start := len(t.out)
	if len(t.rows) > 0 {
		t.out = append(t.out, ',')
	}
	t.out = append(t.out, '{')
	open, inTerms, filled := len(t.out), false, false
	for _, f := range t.active {
		if f.term && !inTerms {
			open, inTerms = t.openTerms(open), true
		}
		filled = t.member(row, f, open) || filled
	}
	if t.nested != "" && !inTerms {
		open = t.openTerms(open)
	}
	t.spareCells(row, open)
	if t.nested != "" {
		t.out = append(t.out, '}')
	}
	if !filled {
		t.out = t.out[:start]
		t.warn(schema.IgnoredRow, row.Number, "", "has nothing in the columns that are read, and was left out")
		return
	}
	t.out, t.rows = append(t.out, '}'), schema.Append(t.rows, int32(row.Number))
}

func (t *items) openTerms(open int) int {
	if len(t.out) > open {
		t.out = append(t.out, ',')
	}
	t.out = append(jsonedit.Quote(t.out, t.nested), ":{"...)
	return len(t.out)
}

// spareCells notes the columns that are left out. Where other columns are variables, one with
// numbers is taken for a variable too, so that the decoder refuses a misspelt name.
func (t *items) spareCells(row *table.Row, open int) {
	for _, k := range t.spare {
		cell := row.At(k)
		if cell.Text == "" {
			continue
		}
		probe := table.Numbers{}
		if _, err := probe.Read(cell); t.nested == "" || t.top.Cells[k].Text == "" || err != nil && !strings.ContainsAny(cell.Text[:1], "([") {
			t.unused[k] = true
			continue
		}
		f := &field{Name: t.top.Cells[k].Text, Type: schema.Number.Type, term: true, key: append(jsonedit.Quote(nil, t.top.Cells[k].Text), ':')}
		f.columns[whole] = k
		t.member(row, f, open)
	}
	for k := len(t.top.Cells); k < len(row.Cells); k++ {
		if row.Cells[k].Text != "" && t.sheet.Separator == 0 {
			t.unused = append(t.unused, make([]bool, max(0, k+1-len(t.unused)))...)
			t.unused[k] = true
		}
	}
}

// member writes one field of a row, and reports whether the row has it.
func (t *items) member(row *table.Row, f *field, open int) bool {
	column := f.columns[whole]
	if f.several {
		column = -1
		for _, k := range f.columns {
			if column < 0 && row.At(k).Text != "" {
				column = k
			}
		}
	}
	if row.At(column).Text == "" {
		return false
	}
	if len(t.out) > open {
		t.out = append(t.out, ',')
	}
	var err error
	switch t.out = append(t.out, f.key...); {
	case !f.several:
		t.out, err = t.append(t.out, row.Cells[column], f)
	case f.Type.Class == schema.RampClass:
		column, err = t.ramp(row, f)
	default:
		column, err = t.fuzzy(row, f)
	}
	if err != nil {
		inner := "/" + strconv.Itoa(len(t.rows))
		if f.term {
			inner += "/" + t.nested
		}
		t.fail(row.Number, t.header.label(column), inner+schema.Step(f.Name), "%s", err)
	}
	return true
}

// fuzzy writes a fuzzy number from its columns. With an error it returns the one at fault.
func (t *items) fuzzy(row *table.Row, f *field) (column int, err error) {
	at := &f.columns
	corners := []int{at[low], at[whole], at[high]}
	if at[whole] < 0 {
		corners = []int{at[low], at[coreLow], at[coreHigh], at[high]}
	}
	last := len(corners) - 1
	for _, k := range corners[1:last] {
		if row.At(k).Text == "" {
			return k, errors.New("is empty, though another column of this number is not")
		}
	}
	if width := row.At(at[spread]); width.Text != "" {
		if t.header.headings[at[spread]].unit == "%" && !strings.HasSuffix(width.Text, "%") {
			return at[spread], errors.New(`must be text with its sign, such as "10%", since the header says per cent; or give the spread as an amount`)
		}
		t.out, err = t.appendSpread(t.out, row.At(at[whole]), width, f)
		return at[spread], err
	}
	noLow, noHigh := row.At(corners[0]).Text == "", row.At(corners[last]).Text == ""
	if noLow && noHigh && at[whole] >= 0 {
		t.out, err = t.append(t.out, row.At(at[whole]), f)
		return at[whole], err
	}
	if noLow {
		corners[0] = corners[1]
	}
	if noHigh {
		corners[last] = corners[last-1]
	}
	for k, column := range corners {
		text, err := t.number(row.Cells[column], f)
		if err != nil {
			return column, err
		}
		t.out = append(append(t.out, "[,"[min(k, 1)]), text...)
	}
	t.out = append(t.out, ']')
	return -1, nil
}

// ramp writes a ramp from its columns. With no zero, it is hard.
func (t *items) ramp(row *table.Row, f *field) (column int, err error) {
	switch at := &f.columns; {
	case row.At(at[full]).Text == "":
		return at[full], errors.New("is empty, though another column of this limit is not")
	case row.At(at[zero]).Text == "" || row.At(at[zero]).Text == row.At(at[full]).Text:
		t.out, err = t.append(t.out, row.At(at[full]), f)
		return at[full], err
	}
	for k, key := range []string{`{"full":`, `,"zero":`, `,"power":`} {
		if column := f.columns[full+role(k)]; row.At(column).Text != "" {
			text, err := t.number(row.Cells[column], f)
			if err != nil {
				return column, err
			}
			t.out = append(append(t.out, key...), text...)
		}
	}
	t.out = append(t.out, '}')
	return -1, nil
}

// origin returns the place of a path that starts with an item's position.
func (t *items) origin() origin {
	t.kept += 8 * int64(len(t.rows))
	h, rows, at, nested := t.header, t.rows, t.at, t.nested // and not the output
	return func(path []string) schema.Place {
		place := at
		if len(path) == 0 {
			return place
		}
		if k, err := strconv.Atoi(path[0]); err == nil && k >= 0 && k < len(rows) {
			place.Row = int(rows[k])
		}
		if path = path[1:]; len(path) > 1 && path[0] == nested {
			path, place.Column = path[1:], path[1]
		}
		for _, f := range h.fields {
			if used := f.used(); f.holds(path) && len(used) > 0 {
				place.Column = h.label(used[0])
				if as := rampSuffixes[path[len(path)-1]]; f.columns[as] >= 0 {
					place.Column = h.label(f.columns[as])
				}
			}
		}
		return place
	}
}
