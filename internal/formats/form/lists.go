package form

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

var fileName = regexp.MustCompile(`(?i)^[^\n,;\t|]*\.(csv|tsv|txt|xlsx?|json|mps|lp|gz)\s*$`)

// sheetsOf returns the sheets of a part that holds a table.
func (r *reading) sheetsOf(p *part) ([]*table.Sheet, error) {
	if p.workbook {
		sheets, err := table.NewWorkbook(r.ctx, p.content, r.Budget)
		return sheets, located(err, schema.Place{Part: p.name})
	}
	if len(p.content) < 1<<10 && fileName.Match(p.content) {
		return nil, p.reject("holds the name %s, and not the file; with curl, put @ before the name", schema.Quote(p.text()))
	}
	sheet, err := table.NewCSV(r.ctx, p.content)
	return []*table.Sheet{sheet}, located(err, schema.Place{Part: p.name})
}

// readLists reads each list from its own part, or else from the file's sheets. A request
// describes the lists that define ids before those that are laid out by them.
func (r *reading) readLists(s *sortedParts) error {
	given := map[string]string{} // by field
	for _, l := range s.lists {
		if other := given[l.field.Name]; l.content != nil && other != "" {
			return l.content.reject("cannot stand beside the part %q; keep one of them", other)
		} else if l.content != nil {
			given[l.field.Name] = l.name
		}
	}
	named := claimSheets(s, given)
	for _, l := range s.lists {
		var err error
		switch {
		case l.content != nil:
			err = r.readPart(l)
		case named[l] != nil:
			err = r.readSheet(l, "file", named[l])
		case given[l.field.Name] == "" && s.sheets != nil && l.name != matrixPart:
			err = r.readSpare(l, s)
		case l.sheet != nil || l.mappings != nil:
			err = cmp.Or(l.sheet, append(l.mappings, nil)[0]).reject("is for a table, but the form has none for %q", l.name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reading) readPart(l *list) error {
	p := l.content
	if p.isJSON() && l.name != matrixPart {
		if l.sheet != nil || l.mappings != nil {
			return cmp.Or(l.sheet, append(l.mappings, nil)[0]).reject("is for a table, but %q is JSON", l.name)
		}
		r.fields.Set(l.name, bytes.TrimSpace(p.content))
		delete(r.origins, l.name)
		return r.checkJSON(p)
	}
	sheets, err := r.sheetsOf(p)
	if err != nil {
		return err
	}
	sheet := l.named(sheets)
	if sheet == nil && l.sheet != nil {
		return l.noSuchSheet(sheets)
	}
	if sheet == nil {
		if sheet, err = r.fitting(l, p.name, sheets, false); err != nil {
			return err
		}
	}
	visible := slices.IndexFunc(sheets, func(s *table.Sheet) bool { return !s.Hidden })
	if sheet == nil && visible < 0 {
		return p.reject("has no visible sheet")
	}
	return r.readSheet(l, p.name, cmp.Or(sheet, sheets[max(visible, 0)]))
}

// named returns the sheet that a part names for the list, or that has the list's name.
func (l *list) named(sheets []*table.Sheet) *table.Sheet {
	for _, matches := range []func(*table.Sheet) bool{
		func(s *table.Sheet) bool { return l.sheet != nil && s.Name == l.sheet.text() },
		func(s *table.Sheet) bool { return l.sheet != nil && fold(s.Name) == fold(l.sheet.text()) },
		func(s *table.Sheet) bool { return l.sheet == nil && fold(s.Name) == l.name },
		func(s *table.Sheet) bool { return l.sheet == nil && fold(s.Name) == singular(l.name) && !s.Hidden },
	} {
		if k := slices.IndexFunc(sheets, matches); k >= 0 {
			return sheets[k]
		}
	}
	return nil
}

func (l *list) noSuchSheet(sheets []*table.Sheet) error {
	if len(sheets) == 1 && sheets[0].Separator != 0 {
		return l.sheet.reject("is for a workbook, but this table is text")
	}
	return l.sheet.reject("there is no sheet %s; the workbook has %s", schema.Quote(l.sheet.text()),
		schema.Enumerate(len(sheets), ", ", func(k int) string { return schema.Quote(sheets[k].Name) }))
}

// fitting returns the first visible sheet with the list's columns or, if best, the one with the most.
func (r *reading) fitting(l *list, part string, sheets []*table.Sheet, best bool) (chosen *table.Sheet, err error) {
	fields, _ := r.itemFields(l)
	most := 0
	for _, sheet := range sheets {
		if sheet.Hidden || len(sheets) == 1 && !best || l.name == matrixPart {
			continue
		}
		_, h, err := r.findHeader(l, sheet, fields)
		if err != nil {
			return nil, located(err, schema.Place{Part: part, Sheet: sheet.Name})
		}
		if h == nil || !h.complete() {
			continue
		}
		if all := h.matched(); all > most && (best || chosen == nil) {
			chosen, most = sheet, all
		}
	}
	return chosen, nil
}

// findHeader returns the first row that has every required column, or else the nearest to that.
func (r *reading) findHeader(l *list, sheet *table.Sheet, fields []field) (top *table.Row, best *header, err error) {
	const searched = 50
	count, bestScore := 0, []int{-1}
	err = sheet.Each(func(row *table.Row) bool {
		h := newHeader(l, row, fields, r.Options.Request)
		all := h.matched()
		filled := len(slices.DeleteFunc(slices.Clone(row.Cells), func(c table.Cell) bool { return c.Text == "" }))
		if score := []int{all, min(filled, 2)}; h.complete() && (filled > 1 || all >= bestScore[0]) || slices.Compare(score, bestScore) > 0 {
			top, best, bestScore = clone(row), h, score
		}
		count++
		return count < searched && (!best.complete() || bestScore[1] < 2 && count < 5) // a lone word may be a title
	})
	return top, best, err
}

func (r *reading) readSheet(l *list, part string, sheet *table.Sheet) error {
	at := schema.Place{Part: part, Sheet: sheet.Name}
	fields, nested := r.itemFields(l)
	top, h, err := r.findHeader(l, sheet, fields)
	switch {
	case err != nil:
		return located(err, at)
	case h == nil:
		return reject(at, "/"+l.field.Name, "has no rows")
	case l.name == matrixPart, l.field.Type.Class == schema.MatrixClass && !h.complete() && l.mappings == nil:
		return r.readMatrix(l, part, sheet)
	}
	t, err := r.readItems(part, sheet, top, h, nested)
	if err != nil {
		return err
	}
	t.noteAbove()
	value, from := t.out, t.origin()
	switch kind := l.field.Type; {
	case kind.Class == schema.MatrixClass:
		return r.routesOf(l, t)
	case kind.Class == schema.MapClass:
		value, from, err = t.asMap()
	case kind.Item != nil && kind.Item.Class != schema.ObjectClass:
		value, from = t.asValues()
	}
	r.fields.Set(l.field.Name, value)
	r.origins[l.field.Name] = from
	return err
}

// noteAbove warns of a row above the header that looks like an item, as sorting leaves them.
func (t *items) noteAbove() {
	_ = t.sheet.Each(func(row *table.Row) bool { // which has been read to its end before
		numbers, lacking := 0, row.Number >= t.top.Number
		for _, f := range t.active {
			cell, probe := row.At(f.used()[0]), table.Numbers{}
			if _, err := probe.Read(cell); err == nil {
				numbers++
			}
			lacking = lacking || f.Required && cell.Text == ""
		}
		if numbers > 0 && !lacking {
			t.Warnings.Add(schema.IgnoredRow, schema.Fault{Pointer: t.pointer, Place: t.place(row.Number, "")}, "stands above the header, and was left out")
		}
		return row.Number < t.top.Number
	})
}

// eachItem visits the members of each item that was written.
func (t *items) eachItem(visit func(k int, item jsonedit.Object)) {
	k := 0
	jsonedit.Each(t.out, func(item []byte, _ int) bool {
		members, _ := jsonedit.Members(item)
		visit(k, members)
		k++
		return t.ctx.Err() == nil
	})
}

// asValues turns items of one field into a list of its values.
func (t *items) asValues() ([]byte, origin) {
	out, from, name := []byte{'['}, t.origin(), t.active[0].Name
	t.eachItem(func(k int, item jsonedit.Object) { out = append(append(out, ","[:min(k, 1)]...), item[0].Value...) })
	return append(out, ']'), func(path []string) schema.Place { return from(slices.Insert(path, min(1, len(path)), name)) }
}

// asMap turns items of a key and a value into one object.
func (t *items) asMap() ([]byte, origin, error) {
	out, positions, from := []byte{'{'}, map[string]int{}, t.origin()
	key, value := t.active[0], t.active[1]
	t.eachItem(func(k int, item jsonedit.Object) {
		id := jsonedit.Unquote(item.Get(key.Name))
		switch first, repeated := positions[id]; {
		case item.Get(key.Name) == nil:
			t.fail(int(t.rows[k]), t.header.label(key.columns[whole]), "", "is required")
		case repeated:
			t.fail(int(t.rows[k]), t.header.label(key.columns[whole]), schema.Step(id), "%s stands in row %d too; give it once", schema.Quote(id), t.rows[first])
		case item.Get(value.Name) != nil:
			out = append(append(jsonedit.Quote(append(out, ","[:min(len(positions), 1)]...), id), ':'), item.Get(value.Name)...)
			positions[id] = k
		}
	})
	if t.faults != nil {
		return nil, nil, &schema.Invalid{Faults: t.faults}
	}
	return append(out, '}'), func(path []string) schema.Place {
		if len(path) == 0 {
			return from(nil)
		}
		return from([]string{strconv.Itoa(positions[path[0]])})
	}, nil
}
