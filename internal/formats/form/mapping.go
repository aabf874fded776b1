package form

import (
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/model/schema"
)

// find returns the column with a header, or with a place such as "#3", or else -1.
func (h *header) find(name string) int {
	name = strings.TrimSpace(name)
	folded := fold(name)
	for _, matches := range []func(heading) bool{
		func(head heading) bool { return head.text == name },
		func(head heading) bool { return fold(head.text) == folded },
		func(head heading) bool { return head.key == folded },
	} {
		if k := slices.IndexFunc(h.headings, matches); k >= 0 && name != "" {
			if slices.ContainsFunc(h.headings[k+1:], matches) {
				h.fail("", h.headings[k].text, "is not the only column called %s; rename one", schema.Quote(name))
			}
			return k
		}
	}
	return h.atPlace(name)
}

// atPlace returns the column that a name such as "#3" stands for, or -1.
func (h *header) atPlace(name string) int {
	digits, isPlace := strings.CutPrefix(name, "#")
	number, err := strconv.Atoi(digits)
	if !isPlace || err != nil || number < 1 || number > len(h.headings) {
		return -1
	}
	return number - 1
}

// namedBy returns the columns' names in a part: its whole text if that is one, and else what the commas part.
func (h *header) namedBy(p *part) []string {
	if h.find(p.text()) >= 0 {
		return []string{p.text()}
	}
	return strings.Split(p.text(), ",")
}

// ignoreColumns follows the part LIST.ignore, which may be nil.
func (h *header) ignoreColumns(p *part) {
	if p == nil {
		return
	}
	for _, name := range h.namedBy(p) {
		if column := h.find(name); column >= 0 {
			h.headings[column] = heading{isIgnored: true}
		} else {
			h.fail(p.name, "", "there is no column %s; the table has %s", schema.Quote(name), h.columnNames())
		}
	}
}

// mapColumns follows a part such as arcs.length=best,usual,worst.
func (h *header) mapColumns(p *part) {
	if f, as := h.slotOf(p.tail()); f != nil {
		h.mapField(p, f, as)
		return
	}
	h.fail(p.name, "", "names no field of %s; its fields are %s, and %s.sheet picks a sheet", h.list.name, h.fieldNames(), h.list.name)
}

func (h *header) mapField(p *part, f *field, as role) {
	f.mapped = f.mapped || as == whole
	if p.text() == none || f.Name == ranksField {
		return
	}
	names := h.namedBy(p)
	wanted, layouts := "one column", map[int][]role{1: {as}}
	switch {
	case as != whole:
	case f.isVague():
		wanted = "one column, or three or four from lowest to highest"
		layouts[3] = []role{low, whole, high}
		layouts[4] = []role{low, coreLow, coreHigh, high}
		f.graded = len(names) == 3
	case f.suffixes() != nil:
		wanted = "one column, or two: full and zero"
		layouts[2] = []role{full, zero}
	}
	if layouts[len(names)] == nil {
		h.fail(p.name, "", "must name %s, got %s", wanted, schema.Quote(p.text()))
		return
	}
	for k, name := range names {
		if column := h.find(name); column >= 0 {
			h.take(f, layouts[len(names)][k], column)
		} else {
			h.fail(p.name, "", "there is no column %s; the table has %s", schema.Quote(name), h.columnNames())
		}
	}
}

// slotOf returns the field and the role that a part's name ends with.
func (h *header) slotOf(name string) (*field, role) {
	name = fold(name)
	for _, f := range h.fields {
		suffix, has := strings.CutPrefix(name, fold(f.Name))
		if as, known := f.suffixes()[suffix]; has && (known || suffix == "") {
			return f, as
		}
	}
	if h.terms == nil {
		return nil, whole
	}
	if term := h.terms.folded[name]; term != "" {
		return h.term(term), whole
	}
	if term, as := h.terms.withSuffix(name, fuzzySuffixes); term != "" {
		return h.term(term), as
	}
	return nil, whole
}

func (h *header) fieldNames() string {
	return schema.Enumerate(len(h.fields), ", ", func(k int) string { return schema.Clip(h.fields[k].Name, 40) })
}
