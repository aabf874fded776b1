package form

import (
	"slices"
	"strings"
	"unicode"

	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// content is what a column's first cells hold.
type content struct {
	figures, words int
	fractions      bool
}

func (h *header) sample() []content {
	const sampleRows = 20
	columns := make([]content, len(h.headings))
	firstRows(h.sheet, h.last, sampleRows, func(row *table.Row) {
		for k := range columns {
			switch cell := row.At(k); {
			case table.IsAbsent(cell.Text):
			case isFigure(cell):
				columns[k].figures++
				columns[k].fractions = columns[k].fractions || strings.ContainsFunc(cell.Text, func(r rune) bool { return !unicode.IsDigit(r) })
			default:
				columns[k].words++
			}
		}
	})
	return columns
}

// proposer hands out a header's spare columns.
type proposer struct {
	*header
	columns []content
	taken   map[int]bool
}

// propose returns parts that give each field that lacks a column a spare one of its kind: by a word of
// the header if there is one, and else from left to right. It returns nil if they do not go round.
func (h *header) propose() (parts []string) {
	p := &proposer{header: h, columns: h.sample(), taken: map[int]bool{}}
	hasEnds := slices.ContainsFunc(h.fields, func(f *field) bool { return f.Required && f.is(schema.IDClass) && !f.namesItems() })
	chosen := map[*field][]int{}
	for _, byName := range []bool{true, false} {
		for _, f := range h.fields {
			isWelcome := f.namesItems() && !hasEnds // An arc or a pair is known by its ends.
			if byName {
				isWelcome = !f.late && (f.isAmount() || f.is(schema.BoolClass))
			}
			if chosen[f] == nil && !f.term && !f.mapped && (h.lacks(f) || isWelcome && !f.hasColumn()) {
				chosen[f] = p.choose(f, byName)
			}
		}
	}
	for _, f := range h.fields {
		var names []string
		for _, column := range chosen[f] {
			names = append(names, h.headings[column].text)
		}
		if names == nil && h.lacks(f) {
			return nil
		} else if names != nil {
			parts = append(parts, h.list.name+"."+f.Name+"="+schema.Clip(strings.Join(names, ","), previewBytes))
		}
	}
	return parts
}

// namesItems reports whether a field holds the ids that answers and other tables know a list's items by.
func (f *field) namesItems() bool {
	return f.Name == "id" || f.Name == "name" && f.guesses != nil
}

// isSuggestedBy reports whether a header's unit or one of its words points to a field.
func (f *field) isSuggestedBy(head heading) bool {
	return f.Name == "duration" && table.TimeUnit(head.unit) != 0 ||
		slices.ContainsFunc(wordsOf(head.text), func(word string) bool { return hintWords[f.Name][word] })
}

// unusedNames is a column that was ignored, though its table has no other with ids.
type unusedNames struct {
	part  string   // that would make it the ids
	names []string // the first few, as a fault would name them
}

// noteUnusedNames remembers such a column, for the case that another table refers to its names.
func (r *reading) noteUnusedNames(t *items) {
	const sampleRows = 20
	id, column := t.header.field("id"), slices.Index(t.unused, true)
	// Where the names serve as ids, predecessors may mean a column of numbers.
	mayBeNumbered := t.header.supplies("after") && !t.header.supplies("name")
	if id == nil || id.hasColumn() && !mayBeNumbered || id.mapped || column < 0 {
		return
	}
	unused := unusedNames{part: t.list.name + ".id=" + t.header.label(column)}
	firstRows(t.sheet, t.last, sampleRows, func(row *table.Row) {
		switch cell := row.At(column); {
		case cell.Text == "":
		case !isFigure(cell):
			unused.names = append(unused.names, schema.Quote(cell.Text))
		case mayBeNumbered:
			unused.names = append(unused.names, "the id "+cell.Text)
		}
	})
	r.unusedNames = append(r.unusedNames, unused)
}

// Advise proposes a column of ids for a fault that names one of its cells.
func (q *Request) Advise(fault *schema.Fault) {
	for _, unused := range q.unusedNames {
		if fault.Proposal == nil && slices.ContainsFunc(unused.names, func(name string) bool { return strings.Contains(fault.Detail, name) }) {
			fault.Proposal = []string{unused.part}
		}
	}
}

func (p *proposer) choose(f *field, byName bool) (columns []int) {
	const mostColumns = 200
	var candidates, numbered []int
	for k, head := range p.headings[:min(len(p.headings), mostColumns)] {
		isFigures := p.columns[k].figures > p.columns[k].words
		switch {
		case head.field != nil || head.text == "" || p.taken[k] || byName && !f.resembles(head) && !f.isSuggestedBy(head):
		case isFigures == f.isAmount():
			candidates = append(candidates, k)
		case f.is(schema.IDClass) && !p.columns[k].fractions && p.lacks(f):
			numbered = append(numbered, k)
		}
	}
	if candidates = append(candidates, numbered...); len(candidates) == 0 {
		return nil
	}
	columns = candidates[:1]
	for _, estimate := range p.spareEstimates() {
		if slices.Contains(estimate[:], candidates[0]) && f.isVague() {
			columns = estimate[:]
		} else if slices.Contains(estimate[:], candidates[0]) {
			columns = estimate[1:2]
		}
	}
	for _, column := range columns {
		p.taken[column] = true
	}
	return columns
}

// suggestedField returns a field with no column that a column's header points to, or nil.
func (h *header) suggestedField(column int) *field {
	for _, f := range h.fields {
		if column < len(h.headings) && !f.term && !f.mapped && !f.hasColumn() && f.isSuggestedBy(h.headings[column]) {
			return f
		}
	}
	return nil
}
