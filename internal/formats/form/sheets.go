package form

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"slices"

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
		return nil, p.reject("holds the name %s, and not the file", schema.Quote(p.text())).Advising(schema.AttachFile)
	}
	sheet, err := table.NewCSV(r.ctx, p.content)
	return []*table.Sheet{sheet}, located(err, schema.Place{Part: p.name})
}

// readLists reads each list from its own part, or else from a sheet of the file.
func (r *reading) readLists(s *sortedParts) error {
	if err := r.shareOutSheets(s); err != nil {
		return err
	}
	var first error
	for _, l := range inReadingOrder(s.lists) {
		var err error
		switch {
		case l.content != nil:
			err = r.readPart(l)
		case l.source != nil:
			err = r.readSheet(l, filePart, l.source)
		case l.tablePart() != nil:
			err = l.tablePart().reject("is for a table, but the form has none for %q", l.name)
		}
		first = cmp.Or(first, err)
		if _, isFault := errors.AsType[*schema.Invalid](err); err != nil && (!isFault || !r.Previews) {
			return first
		}
	}
	if first == nil {
		r.addSides(s)
	}
	return first
}

// inReadingOrder puts a list whose ids head another's columns before that one.
func inReadingOrder(lists []*list) []*list {
	var first, rest []*list
	for _, l := range lists {
		headsColumns := func(other *list) bool {
			terms := other.termsField()
			return terms != nil && terms.Type.Axes[0] == l.name
		}
		if slices.ContainsFunc(lists, headsColumns) {
			first = append(first, l)
		} else {
			rest = append(rest, l)
		}
	}
	return append(first, rest...)
}

// shareOutSheets gives the file's sheets to the lists that have no part: first by name, and then by
// their columns.
func (r *reading) shareOutSheets(s *sortedParts) error {
	given := map[string]*list{} // by field
	for _, l := range s.lists {
		if other := given[l.field.Name]; l.content != nil && other != nil {
			return l.content.reject("cannot stand beside the part %q; keep one of them", other.name)
		} else if l.content != nil {
			given[l.field.Name] = l
		}
	}
	spare := slices.Clone(s.sheets)
	for _, byPart := range []bool{true, false} {
		for _, l := range s.lists {
			sheet := l.named(s.sheets)
			if sheet == nil || byPart != (l.settings["sheet"] != nil) || !byPart && !slices.Contains(spare, sheet) {
				continue
			}
			spare = without(spare, sheet)
			if given[l.field.Name] == nil && (byPart || r.bearsOutName(l, sheet)) {
				l.source, given[l.field.Name] = sheet, l
			}
		}
	}
	for _, l := range s.lists {
		if s.sheets == nil || given[l.field.Name] != nil || l.isAlternative() && l.tablePart() == nil || !l.isAlternative() && s.hasAlternative(l) {
			continue
		}
		var err error
		if l.source, err = r.spareSheetFor(l, spare, s.sheets); err != nil {
			return err
		}
		spare = without(spare, l.source)
	}
	return nil
}

// bearsOutName reports whether a sheet that has a list's name is that list. An optional one must have
// a column of it too, since "Plan" or "Workers" may name anything.
func (r *reading) bearsOutName(l *list, sheet *table.Sheet) bool {
	if l.field.Required || l.name == Scenarios {
		return true
	}
	if l.name == planPart {
		return false
	}
	h, err := r.findHeader(l, sheet, r.itemFields(l), nil)
	return err != nil || h != nil && h.matched() > 0 // reading it will report the error
}

// hasAlternative reports whether parts speak of another layout of a list.
func (s *sortedParts) hasAlternative(l *list) bool {
	return slices.ContainsFunc(s.lists, func(other *list) bool { return other != l && other.field == l.field && other.tablePart() != nil })
}

func without(sheets []*table.Sheet, one *table.Sheet) []*table.Sheet {
	return slices.DeleteFunc(sheets, func(other *table.Sheet) bool { return other == one })
}

func visible(sheets []*table.Sheet) []*table.Sheet {
	return slices.DeleteFunc(slices.Clone(sheets), func(sheet *table.Sheet) bool { return sheet.Hidden })
}

// spareSheetFor returns the spare sheet that suits a list best, or nil if the list can do without.
func (r *reading) spareSheetFor(l *list, spare, all []*table.Sheet) (*table.Sheet, error) {
	if l.settings["sheet"] != nil {
		return nil, l.noSuchSheet(all)
	}
	if l.name == Scenarios || l.name == planPart {
		return nil, nil
	}
	spare = visible(spare)
	sheet, err := r.fitting(l, filePart, spare, true)
	for _, other := range spare { // reading it will say which column it lacks
		if sheet == nil && (isSlip(fold(other.Name), l.name) || l.field.Required && len(spare) == 1 || l.mappings != nil) {
			sheet = other
		}
	}
	if err == nil && sheet == nil && l.field.Required {
		refusal := reject(schema.Place{Part: filePart}, "/"+l.name,
			"has no sheet that is called %[1]q, or has its columns; name one with the part %[1]s.sheet, or send the table as the part %[1]s. The sheets left are %[2]s",
			l.name, cmp.Or(sheetNames(spare), "none"))
		if len(spare) > 0 {
			refusal.Faults[0].Proposal = []string{l.name + ".sheet=" + spare[0].Name}
		}
		return nil, refusal
	}
	return sheet, err
}

func (r *reading) readPart(l *list) error {
	p := l.content
	if p.isJSON() && !l.isAlternative() {
		if other := l.tablePart(); other != nil {
			return other.reject("is for a table, but %q is JSON", l.name)
		}
		r.fields.Set(l.name, bytes.TrimSpace(p.content))
		delete(r.origins, l.name)
		return r.checkJSON(p)
	}
	sheets, err := r.sheetsOf(p)
	if err != nil {
		return err
	}
	sheet, err := r.sheetFor(l, sheets)
	if err == nil {
		err = r.readSheet(l, p.name, sheet)
	}
	if _, refused := errors.AsType[*schema.Invalid](err); refused && p.modelFormat() != nil {
		return p.reject("is a whole problem in the %s format, and no table; send it as the part file", p.modelFormat().Name)
	}
	return err
}

// sheetFor picks a list's sheet among those of its own part.
func (r *reading) sheetFor(l *list, sheets []*table.Sheet) (*table.Sheet, error) {
	if sheet := l.named(sheets); sheet != nil {
		return sheet, nil
	}
	if l.settings["sheet"] != nil {
		return nil, l.noSuchSheet(sheets)
	}
	switch sheets = visible(sheets); len(sheets) {
	case 0:
		return nil, l.content.reject("has no visible sheet")
	case 1:
		return sheets[0], nil
	}
	sheet, err := r.fitting(l, l.content.name, sheets, false)
	return cmp.Or(sheet, sheets[0]), err
}

// named returns the sheet that a part names for the list, or that has the list's name.
func (l *list) named(sheets []*table.Sheet) *table.Sheet {
	wanted := l.setting("sheet")
	for _, matches := range []func(*table.Sheet) bool{
		func(s *table.Sheet) bool { return wanted != "" && s.Name == wanted },
		func(s *table.Sheet) bool { return wanted != "" && fold(s.Name) == fold(wanted) },
		func(s *table.Sheet) bool { return wanted == "" && fold(s.Name) == l.name },
		func(s *table.Sheet) bool { return wanted == "" && fold(s.Name) == singular(l.name) && !s.Hidden },
	} {
		if k := slices.IndexFunc(sheets, matches); k >= 0 {
			return sheets[k]
		}
	}
	return nil
}

func (l *list) noSuchSheet(sheets []*table.Sheet) error {
	if len(sheets) == 1 && sheets[0].Separator != 0 {
		return l.settings["sheet"].reject("is for a workbook, but this table is text")
	}
	return l.settings["sheet"].reject("there is no sheet %s; the workbook has %s", schema.Quote(l.setting("sheet")), sheetNames(sheets))
}

func sheetNames(sheets []*table.Sheet) string {
	return schema.Enumerate(len(sheets), ", ", func(k int) string { return schema.Quote(sheets[k].Name) })
}

// fitting returns the first sheet with the list's columns or, if best, the one with the most.
// Failing that, a list that may be a matrix gets the first sheet that is one.
func (r *reading) fitting(l *list, part string, sheets []*table.Sheet, best bool) (chosen *table.Sheet, err error) {
	most := 0
	for k := 0; k < len(sheets) && l.name != matrixPart && l.name != planPart; k++ {
		h, err := r.findHeader(l, sheets[k], r.itemFields(l), nil)
		if err != nil {
			return nil, located(err, schema.Place{Part: part, Sheet: sheets[k].Name})
		}
		if h != nil && h.fits() && h.matched() > most && (best || chosen == nil) {
			chosen, most = sheets[k], h.matched()
		}
	}
	if chosen == nil && (l.name == matrixPart || l.field.Type.Class == schema.MatrixClass && l.mappings == nil) {
		if k := slices.IndexFunc(sheets, looksLikeMatrix); k >= 0 {
			chosen = sheets[k]
		}
	}
	return chosen, nil
}

// readSheet reads a list in the layout that its part and its header call for.
func (r *reading) readSheet(l *list, part string, sheet *table.Sheet) error {
	switch l.name {
	case matrixPart:
		return r.readMatrix(l, part, sheet)
	case choicesPart:
		return r.readChoices(l, part, sheet)
	case planPart:
		return r.readPlan(l, part, sheet)
	}
	terms, err := r.termsOf(l)
	if err != nil {
		return err
	}
	h, err := r.mustFindHeader(l, part, sheet, r.itemFields(l), terms)
	if err != nil {
		return err
	}
	isGrid := l.field.Type.Class == schema.MatrixClass
	if isGrid && !h.complete() && l.mappings == nil && !r.looksLikeRoutes(l, h) {
		return r.readMatrix(l, part, sheet)
	}
	t, err := r.readItems(part, h)
	if err != nil {
		return err
	}
	r.tables[l.name] = t
	if isGrid {
		return t.asGrid()
	}
	value, from, err := t.as(l.field.Type)
	r.fields.Set(l.field.Name, value)
	r.origins[l.field.Name] = from
	return err
}
