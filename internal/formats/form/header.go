package form

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// none is what a part maps a field to, to say that no column holds it.
const none = "-"

var bracketed = regexp.MustCompile(`^(.*\S)\s*[(\[]([^()\[\]]*)[)\]]$`)

// fold drops what headers may differ in: case, width, spaces and punctuation.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || strings.ContainsRune("-–._/:*#", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, width.Fold.String(text))
}

// heading is a header's cell.
type heading struct {
	text, key, unit string
	field           *field // nil if the column is not used
}

func headings(row *table.Row) []heading {
	list, count := make([]heading, len(row.Cells)), map[string]int{}
	for k, cell := range row.Cells {
		list[k] = heading{text: cell.Text, key: fold(cell.Text)}
		if match := bracketed.FindStringSubmatch(width.Fold.String(cell.Text)); match != nil {
			list[k].key, list[k].unit = fold(match[1]), fold(match[2])
		}
		count[list[k].key]++
	}
	for k := range list { // "Cost (min)" is in minutes, unless it stands beside "Cost (max)"
		h := &list[k]
		if _, isEnd := fuzzySuffixes[h.unit]; count[h.key] > 1 && (isEnd || rampSuffixes[h.unit] != whole) && (h.unit != "min" || hasUnit(row, "max")) {
			h.key, h.unit = h.key+h.unit, ""
		}
	}
	return list
}

func hasUnit(row *table.Row, unit string) bool {
	return slices.ContainsFunc(row.Cells, func(c table.Cell) bool { return strings.HasSuffix(strings.TrimRight(fold(c.Text), ")]"), unit) })
}

// header says which column holds what.
type header struct {
	list     *list
	row      int
	headings []heading
	fields   []*field
	faults   []schema.Fault // with a column at most
}

func (h *header) fail(part, column, format string, args ...any) {
	if len(h.faults) < schema.MaxFaults {
		h.faults = append(h.faults, schema.Fault{Detail: fmt.Sprintf(format, args...), Place: schema.Place{Part: part, Column: column}})
	}
}

// matched counts the fields that have a column.
func (h *header) matched() (count int) {
	for _, f := range h.fields {
		count += min(len(f.used()), 1)
	}
	return count
}

// complete reports whether the row can be the header.
func (h *header) complete() bool {
	return h.matched() > 0 && !slices.ContainsFunc(h.fields, func(f *field) bool { return f.Required && len(f.used()) == 0 })
}

// newHeader matches a row's cells to fields: those that parts name, and then the rest by name.
func newHeader(l *list, row *table.Row, fields []field, request *schema.Type) *header {
	h := &header{list: l, row: row.Number, headings: headings(row)}
	fields = slices.Clone(fields)
	for _, head := range h.headings {
		if known := func(f field) bool { return f.Name == head.text }; l.name == Scenarios && strings.HasPrefix(head.text, "/") && !slices.ContainsFunc(fields, known) {
			fields = append(fields, field{Name: head.text, Type: typeAt(request, jsonedit.Steps(head.text)), single: true})
		}
	}
	for k := range fields {
		for role := range roles {
			fields[k].columns[role] = -1
		}
		h.fields = append(h.fields, &fields[k])
	}
	for _, p := range l.mappings {
		h.mapColumns(p)
	}
	h.matchNames()
	for _, f := range h.fields {
		for _, guess := range f.guesses {
			if k := slices.IndexFunc(h.headings, func(head heading) bool { return head.field == nil && head.key == guess }); k >= 0 && !f.mapped && f.columns[whole] < 0 {
				h.take(f, whole, k)
				f.guessed = true
			}
		}
	}
	return h
}

func (h *header) take(f *field, as role, column int) {
	if other := f.columns[as]; other >= 0 {
		h.fail("", h.headings[column].text, "and the column %s both hold %s; rename one, or choose with the part %s.%s",
			schema.Quote(h.headings[other].text), schema.Quote(f.Name), h.list.name, f.Name)
	}
	f.columns[as], f.several, h.headings[column].field = column, f.several || as != whole, f
}

type slot struct {
	field *field
	role  role
}

func (h *header) matchNames() {
	exact, folded := map[string]slot{}, map[string]slot{}
	add := func(key string, s slot) {
		if other, taken := folded[key]; !taken {
			folded[key] = s
		} else if other.field != nil && other.field.term && other.field != s.field {
			folded[key] = slot{} // two variables fold to the same
		}
	}
	for _, f := range h.fields {
		if other, taken := exact[f.Name]; !f.mapped && (!taken || !other.field.Required) {
			exact[f.Name] = slot{f, whole}
			for _, name := range append([]string{f.Name}, f.aliases...) {
				add(fold(name), slot{f, whole})
			}
		}
	}
	for _, f := range h.fields {
		for suffix, as := range f.suffixes() {
			if name := fold(f.Name); !f.mapped {
				add(name+suffix, slot{f, as})
				add(suffix+name, slot{f, as})
			}
		}
	}
	for k, head := range h.headings {
		s, found := exact[head.text]
		if !found {
			s = folded[head.key]
		}
		if s.field != nil && head.field == nil {
			h.take(s.field, s.role, k)
		}
	}
}

// find returns the column with a header, or -1.
func (h *header) find(name string) int {
	name = strings.TrimSpace(name)
	for _, matches := range []func(heading) bool{
		func(head heading) bool { return head.text == name },
		func(head heading) bool { return fold(head.text) == fold(name) },
		func(head heading) bool { return head.key == fold(name) },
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
	f, as := h.slotOf(p.tail())
	if f == nil {
		h.fail(p.name, "", "names no field of %s; its fields are %s, and %s.sheet picks a sheet", h.list.name, h.fieldNames(), h.list.name)
		return
	}
	names, layouts := []string{p.text()}, map[int][]role{1: {as}}
	if f.mapped = f.mapped || as == whole; names[0] == none {
		return
	}
	if h.find(names[0]) < 0 {
		names = strings.Split(names[0], ",")
	}
	wanted := "one column"
	if _, vague := f.suffixes()["low"]; vague && as == whole {
		wanted, layouts[3], layouts[4] = "one column, or three or four from lowest to highest", []role{low, whole, high}, []role{low, coreLow, coreHigh, high}
	} else if f.suffixes() != nil && as == whole {
		wanted, layouts[2] = "one column, or two: full and zero", []role{full, zero}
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

func (h *header) slotOf(name string) (*field, role) {
	for _, f := range h.fields {
		suffix, has := strings.CutPrefix(fold(name), fold(f.Name))
		if as, known := f.suffixes()[suffix]; has && (known || suffix == "") {
			return f, as
		}
	}
	return nil, whole
}

func (h *header) fieldNames() string {
	return schema.Enumerate(len(h.fields), ", ", func(k int) string { return schema.Clip(h.fields[k].Name, 40) })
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

// contents names what each of the first columns holds, as a header that needs no part would.
func (h *header) contents(columns int) []string {
	suffixes := [roles]string{low: "_low", coreLow: "_core_low", coreHigh: "_core_high", high: "_high", spread: "_spread", full: "_full", zero: "_zero", power: "_power"}
	names := make([]string, columns)
	for _, f := range h.fields {
		for as, column := range f.columns {
			if column >= 0 && column < columns {
				names[column] = schema.Clip(f.Name, previewBytes) + suffixes[as]
			}
		}
	}
	return names
}
