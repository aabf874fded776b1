package form

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// review finds what is wrong with a header: columns that are missing, that do not go together,
// or that may be meant for a field and would be ignored.
func (h *header) review() {
	if len(h.headings) == 1 && !h.complete() && h.sheet.Separator != 0 && strings.Contains(h.headings[0].text, " ") {
		h.fail("", "", "has the one column %s; spaces do not separate columns, so save the table with commas, semicolons or tabs", h.columnNames())
		return
	}
	for _, f := range h.fields {
		if !f.mapped && !f.term && !f.late && h.list.name != planPart && h.nearMiss(f) {
			continue
		}
		if h.lacks(f) {
			h.fail("", "", "has no column for %q; it has %s. %s", f.Name, h.columnNames(), h.remedy(f))
		}
		if f.several {
			h.reviewSeveral(f)
		}
	}
	if h.faults != nil && !slices.ContainsFunc(h.faults, func(f schema.Fault) bool { return f.Part != "" }) {
		h.faults[0].Proposal = h.propose()
	}
}

func (h *header) remedy(f *field) string {
	remedy := fmt.Sprintf("Rename one, or name it with the part %s.%s=COLUMN%s", h.list.name, f.Name, f.otherLayout())
	if h.top.Number > 0 && slices.ContainsFunc(h.top.Cells, isNumber) {
		remedy += fmt.Sprintf(". If the table has no header, add %s.header=none, and name the columns by number", h.list.name)
	}
	return remedy
}

func (f *field) otherLayout() string {
	switch {
	case f.isVague():
		return " (or LOW,USUAL,HIGH)"
	case f.suffixes() != nil:
		return " (or FULL,ZERO)"
	}
	return ""
}

// nearMiss reports a spare column that looks meant for a field.
func (h *header) nearMiss(f *field) bool {
	if f.is(schema.IDClass) && !f.Required && f.guesses != nil && f.Name != "machine" { // without it, items go by their positions
		return false
	}
	k := h.spareColumn(func(head heading) bool { return head.key != "" && f.resembles(head) })
	if k < 0 {
		return false
	}
	part, other := h.list.name+"."+strings.ReplaceAll(strings.TrimPrefix(f.Name, "/"), "/", "."), ""
	if !f.Required && !f.hasColumn() {
		other = ", and if not, " + part + "=" + none
	}
	h.fail("", h.headings[k].text, "is no field, but is much like %q. If it holds that, rename it or add the part %s=COLUMN%s%s", f.Name, part, f.otherLayout(), other)
	return true
}

func (f *field) resembles(head heading) bool {
	const shortestStart = 3
	name, lacking := fold(f.Name), !f.hasColumn()
	if f.is(schema.BoolClass) && f.Name == "required" { // "Hours required" and "Requires" are something else
		return lacking && head.key != "requires" && isSlip(head.key, name)
	}
	isStart := len(head.key) >= shortestStart && strings.HasPrefix(name, head.key) && name == f.Name
	if lacking && (isSlip(head.key, name) || isStart || hasWord(head.text, f)) {
		return true
	}
	for _, alias := range f.aliases {
		if lacking && !f.Required && len(alias) > len("resources") && isSlip(head.key, fold(alias)) {
			return true
		}
	}
	for suffix, as := range f.suffixes() {
		if !f.has(as) && isSlip(head.key, name+suffix) && (lacking || len(head.key) >= len(name)+2) {
			return true
		}
	}
	return false
}

// isSlip reports whether a header is one slip from a name, or two from a long one.
func isSlip(key, name string) bool {
	const long = 7
	allowed := 1
	if len(name) >= long {
		allowed = 2
	}
	return max(len(key)-len(name), len(name)-len(key)) <= allowed && schema.Distance(key, name) <= allowed
}

// hasWord reports whether a header, such as "Due date", has a field's name among its words.
// "Year built" is no truth value, though.
func hasWord(text string, f *field) bool {
	if f.is(schema.BoolClass) {
		return fold(text) == "is"+fold(f.Name)
	}
	return slices.Contains(wordsOf(text), f.Name)
}

// wordsOf splits a header in lower case, also where a capital starts a word.
func wordsOf(text string) []string {
	var spaced strings.Builder
	last := ' '
	for _, r := range text {
		if unicode.IsUpper(r) && unicode.IsLower(last) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		last = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}

func (h *header) reviewSeveral(f *field) {
	used := f.used()
	last := h.headings[used[len(used)-1]]
	if f.has(whole) && f.has(zero) && !f.has(full) {
		f.columns[full], f.columns[whole] = f.columns[whole], -1
	}
	switch {
	case f.has(whole) && (f.has(coreLow) || f.has(coreHigh) || f.has(full) && !f.has(zero)), f.has(spread) && (f.has(low) || f.has(high) || f.has(coreLow)):
		h.fail("", last.text, "and the column %s give %q in two ways; rename one, or choose with the part %s.%s", schema.Quote(h.headings[used[0]].text), f.Name, h.list.name, f.Name)
	case f.is(schema.RampClass) && (!f.has(full) || !f.has(zero)):
		h.fail("", last.text, "needs both columns %[1]s_full and %[1]s_zero; a hard limit is the column %[1]s alone", f.Name)
	case f.is(schema.FuzzyClass) && !f.has(whole) && (!f.has(coreLow) || !f.has(coreHigh)):
		h.fail("", last.text, "needs the column %[1]q beside it, for the usual value; an interval is %[1]s_core_low and %[1]s_core_high", f.Name)
	}
	for _, column := range used {
		if other := h.headings[column]; !sameUnit(other.unit, last.unit) && last.unit != "%" {
			h.fail("", last.text, "has another unit than the column %s; give all of %q in one", schema.Quote(other.text), f.Name)
			break
		}
	}
}

func sameUnit(a, b string) bool {
	return a == b || a == "" || b == "" || table.TimeUnit(a) != 0 && table.TimeUnit(a) == table.TimeUnit(b)
}

// unitOf returns the unit that a field's headers give, or nothing.
func (h *header) unitOf(f *field) string {
	for as, column := range f.columns {
		if column < 0 || role(as) == power || role(as) == spread && h.headings[column].unit == "%" {
			continue
		}
		head := h.headings[column]
		if head.unit != "" {
			return head.unit
		}
		words := slices.DeleteFunc(wordsOf(head.text), isRoleWord)
		if _, unit := timeWord(strings.Join(words, " ")); unit != "" && f.isTimed() {
			return unit
		}
	}
	return ""
}
