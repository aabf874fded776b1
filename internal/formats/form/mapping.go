package form

import (
	"slices"
	"strings"

	"alphacut/internal/model/schema"
)

// find returns the column with a header, or -1.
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
	return -1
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
	names := []string{p.text()}
	if names[0] == none || f.Name == ranksField {
		return
	}
	if h.find(names[0]) < 0 {
		names = strings.Split(names[0], ",")
	}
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
