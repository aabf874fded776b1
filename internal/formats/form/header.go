package form

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// none is what a part maps a field to, to say that no column holds it.
const none = "-"

// header says which column holds what.
type header struct {
	list     *list
	sheet    *table.Sheet
	top      *table.Row // as one row, with the number of its first
	last     int        // the number of the last row that is no item
	unitRow  int        // 0 if there is none
	headings []heading
	fields   []*field
	terms    *terms // may be nil
	byTerm   map[string]*field
	assumed  *field         // it has got columns of another name
	faults   []schema.Fault // with a column at most
}

func (h *header) fail(part, column, format string, args ...any) {
	if len(h.faults) < schema.MaxFaults {
		h.faults = append(h.faults, schema.Fault{Detail: fmt.Sprintf(format, args...), Place: schema.Place{Part: part, Column: column}})
	}
}

// field returns the field of a name that is no term, or nil.
func (h *header) field(name string) *field {
	if k := slices.IndexFunc(h.fields, func(f *field) bool { return f.Name == name && !f.term }); k >= 0 {
		return h.fields[k]
	}
	return nil
}

// supplies reports whether the field of a name has a column.
func (h *header) supplies(name string) bool {
	f := h.field(name)
	return f != nil && f.hasColumn()
}

// matched counts the fields that have a column.
func (h *header) matched() (count int) {
	for _, f := range h.fields {
		if f.hasColumn() {
			count++
		}
	}
	return count
}

// usedColumns counts the columns that have a field.
func (h *header) usedColumns() (count int) {
	for _, head := range h.headings {
		if head.field != nil {
			count++
		}
	}
	return count
}

// lacks reports whether a field must have a column, and has none.
func (h *header) lacks(f *field) bool {
	switch {
	case f.hasColumn():
		return false
	case f.unless != "":
		return !h.supplies(f.unless)
	case f.Name == "id" && !f.Required && !f.mapped && h.list.name != planPart:
		// Predecessors would be read as positions from 0, where people count from 1.
		return h.supplies("after") || h.matched() == 0 && !slices.ContainsFunc(h.fields, func(other *field) bool { return other.Required })
	case f.Name == "name" && h.list.name == constraintsList:
		// With no terms of its own, a constraint finds them by its name.
		return !f.mapped && len(h.byTerm) == 0 && !h.supplies("terms")
	case f.Name == "relation" || f.Name == "rhs":
		return f.Required && !h.supplies("min") && !h.supplies("max")
	}
	return f.Required
}

// complete reports whether the row can be the header.
func (h *header) complete() bool {
	return h.matched() > 0 && !slices.ContainsFunc(h.fields, func(f *field) bool { return h.lacks(f) && f.unless == "" && f.Required })
}

// fits reports whether the header shows that a sheet of any name holds the list. A column of names
// alone does not, where the list is optional.
func (h *header) fits() bool {
	return h.complete() && (h.list.field.Required || h.matched() > 1)
}

// newHeader matches a row's cells to fields: those that parts name, and then the rest by name.
func (r *reading) newHeader(l *list, row *table.Row, fields []field, names *terms) *header {
	h := &header{list: l, top: row, last: row.Number, headings: headings(row), terms: names, byTerm: map[string]*field{}}
	for _, f := range slices.Concat(fields, r.pointerFields(l, h.headings, fields)) {
		f.clearColumns()
		h.fields = append(h.fields, &f)
	}
	h.ignoreColumns(l.settings["ignore"])
	for _, p := range l.mappings {
		h.mapColumns(p)
	}
	if marks := h.field(planPart); marks != nil && l.marks != nil {
		h.mapField(l.marks, marks, whole)
	}
	h.matchNames(false)
	h.matchNames(true)
	h.matchEstimates()
	h.matchGuesses()
	h.assumeEstimate()
	return h
}

// pointerFields returns a field for each header of a table of scenarios that is a JSON pointer.
func (r *reading) pointerFields(l *list, headings []heading, known []field) (fields []field) {
	if l.name != Scenarios {
		return nil
	}
	seen := map[string]bool{}
	for _, f := range known {
		seen[f.Name] = true
	}
	for _, head := range headings {
		if strings.HasPrefix(head.text, "/") && !seen[head.text] {
			seen[head.text] = true
			fields = append(fields, field{Name: head.text, Type: typeAt(r.Options.Request, jsonedit.Steps(head.text)), single: true})
		}
	}
	return fields
}

func (h *header) take(f *field, as role, column int) {
	if other := f.columns[as]; other >= 0 {
		h.fail("", h.headings[column].text, "and the column %s both hold %s; rename one, or choose with the part %s.%s",
			schema.Quote(h.headings[other].text), schema.Quote(f.Name), h.list.name, f.Name)
	}
	f.columns[as] = column
	f.several = f.several || as != whole
	h.headings[column].field = f
}

// term returns the field of one of the user's own names.
func (h *header) term(name string) *field {
	if h.byTerm[name] == nil {
		f := &field{Name: name, Type: h.terms.field.Type.Item, term: true}
		f.clearColumns()
		h.byTerm[name] = f
		h.fields = append(h.fields, f)
	}
	return h.byTerm[name]
}

// slot is one role of a field.
type slot struct {
	field *field
	role  role
}

// nameIndex holds the slots of the fields that are no terms, by the headers that stand for them.
type nameIndex struct {
	exact, folded, suffixed map[string]slot
}

func (h *header) indexNames(late bool) nameIndex {
	index := nameIndex{map[string]slot{}, map[string]slot{}, map[string]slot{}}
	for _, f := range slices.Backward(h.fields) { // so that the first field of a name stays
		if f.mapped || f.term || f.late != late {
			continue
		}
		index.exact[f.Name] = slot{f, whole}
		for _, name := range append([]string{f.Name}, f.aliases...) {
			index.folded[fold(name)] = slot{f, whole}
		}
		for suffix, as := range f.suffixes() {
			index.suffixed[fold(f.Name)+suffix] = slot{f, as}
			index.suffixed[suffix+fold(f.Name)] = slot{f, as}
		}
	}
	return index
}

func (h *header) matchNames(late bool) {
	index := h.indexNames(late)
	for k, head := range h.headings {
		if head.field != nil || head.text == "" {
			continue
		}
		if s := h.slotFor(head, index); s.field != nil && !s.field.mapped {
			h.take(s.field, s.role, k)
		}
	}
}

// slotFor prefers an exact name to a folded one, and that to one with a suffix. Among exact names, a
// user's own outranks that of an optional field.
func (h *header) slotFor(head heading, index nameIndex) slot {
	own := index.exact[head.text]
	switch {
	case h.terms != nil && h.terms.exact[head.text] && (own.field == nil || !own.field.Required):
		return slot{h.term(head.text), whole}
	case own.field != nil:
		return own
	case index.folded[head.key].field != nil:
		return index.folded[head.key]
	case h.terms != nil && h.terms.folded[head.key] != "":
		return slot{h.term(h.terms.folded[head.key]), whole}
	case index.suffixed[head.key].field != nil || h.terms == nil:
		return index.suffixed[head.key]
	}
	if name, as := h.terms.withSuffix(head.key, fuzzySuffixes); name != "" {
		return slot{h.term(name), as}
	}
	return slot{}
}

// matchEstimates gives columns such as "Duration worst" the roles that are still free.
func (h *header) matchEstimates() {
	vague := map[string]*field{}
	for _, f := range h.fields {
		if f.isVague() && !f.term {
			vague[fold(f.Name)] = f
		}
	}
	for k, head := range h.headings {
		if head.field != nil {
			continue
		}
		for stem, as := range stems(head.key, estimateWords) {
			f := vague[stem]
			if f == nil && h.terms != nil && h.terms.folded[stem] != "" {
				f = h.term(h.terms.folded[stem])
			}
			if f != nil && f.isVague() && !f.mapped && !f.has(as) && !f.has(spread) && !f.has(coreLow) {
				h.take(f, as, k)
				f.graded = f.graded || as != whole
				break
			}
		}
	}
}

func (h *header) matchGuesses() {
	for _, f := range h.fields {
		if f.term || f.mapped || f.has(whole) {
			continue
		}
		for _, guess := range f.guesses {
			if k := h.spareColumn(func(head heading) bool { return head.key == guess }); k >= 0 {
				h.take(f, whole, k)
				f.guessed = true
				break
			}
		}
		if !f.isTimed() {
			continue
		}
		if k := h.spareColumn(func(head heading) bool { key, _ := timeWord(head.text); return key == f.Name }); k >= 0 {
			h.take(f, whole, k)
		}
	}
	if id, name := h.field("id"), h.field("name"); id != nil && name != nil && !id.hasColumn() && !id.mapped && name.has(whole) && !name.mapped {
		h.take(id, whole, name.columns[whole])
		name.clearColumns()
	}
}

func (h *header) spareColumn(matches func(heading) bool) int {
	return slices.IndexFunc(h.headings, func(head heading) bool { return head.field == nil && matches(head) })
}

// assumeEstimate gives the list's one required fuzzy field the one spare estimate, whatever that is called.
func (h *header) assumeEstimate() {
	var wanting []*field
	for _, f := range h.fields {
		if f.isVague() && (f.Required || f.unless != "") {
			wanting = append(wanting, f)
		}
	}
	if len(wanting) != 1 || wanting[0].hasColumn() || wanting[0].mapped {
		return
	}
	if found := h.spareEstimates(); len(found) == 1 {
		h.assumed = wanting[0]
		h.assumed.graded = true
		for k, as := range []role{low, whole, high} {
			h.take(h.assumed, as, found[0][k])
		}
	}
}

// spareEstimates returns each three spare columns that are the points of one estimate, from left to right.
func (h *header) spareEstimates() (found [][3]int) {
	places := map[role]int{low: 0, whole: 1, high: 2}
	groups := map[string]*[3]int{} // each column plus 1, by stem
	note := func(stem string, as role, column int) {
		if groups[stem] == nil {
			groups[stem] = new([3]int)
		}
		if place, is := places[as]; is && groups[stem][place] == 0 {
			groups[stem][place] = column + 1
		}
	}
	for k, head := range h.headings {
		if head.field != nil || head.key == "" {
			continue
		}
		note(head.key, whole, k)
		for _, words := range []map[string]role{estimateWords, fuzzySuffixes} {
			for stem, as := range stems(head.key, words) {
				note(stem, as, k)
			}
		}
	}
	for _, g := range groups {
		if !slices.Contains(g[:], 0) {
			found = append(found, [3]int{g[0] - 1, g[1] - 1, g[2] - 1})
		}
	}
	slices.SortFunc(found, func(a, b [3]int) int { return slices.Compare(a[:], b[:]) })
	return found
}

func (h *header) columnNames() string {
	named := slices.DeleteFunc(slices.Clone(h.headings), func(head heading) bool { return head.text == "" })
	return schema.Enumerate(len(named), ", ", func(k int) string { return schema.Quote(named[k].text) })
}

// label returns a column's header or, if it has none, its number.
func (h *header) label(column int) string {
	if column < len(h.headings) && h.headings[column].text != "" {
		return schema.Clip(h.headings[column].text, 128)
	}
	return "#" + strconv.Itoa(column+1)
}
