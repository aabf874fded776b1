package form

import (
	"slices"
	"strings"
	"unicode"

	"alphacut/internal/model/schema"
)

// review finds what is wrong with a header: columns that are missing, that do not go together,
// or that may be meant for a field and would be ignored.
func (h *header) review() {
	for _, f := range h.fields {
		if !f.mapped && !f.term && h.nearMiss(f) {
			continue
		}
		if f.Required && len(f.used()) == 0 && len(h.faults) < schema.MaxFaults {
			h.fail("", "", "has no column for %q; it has %s. Rename one, or name it with the part %s.%s=COLUMN%s", f.Name, h.columnNames(), h.list.name, f.Name, f.advice())
		}
		if f.several {
			h.reviewSeveral(f)
		}
	}
}

func (f *field) advice() string {
	if _, vague := f.suffixes()["low"]; vague {
		return " (or LOW,USUAL,HIGH)"
	} else if f.suffixes() != nil {
		return " (or FULL,ZERO)"
	}
	return ""
}

// nearMiss reports a spare column that looks meant for a field.
func (h *header) nearMiss(f *field) bool {
	name, lacking := fold(f.Name), len(f.used()) == 0
	if f.isID() && !f.Required && f.guesses != nil { // without it, items go by their positions
		return false
	}
	for _, head := range h.headings {
		if head.field != nil || head.key == "" {
			continue
		}
		near := lacking && (isSlip(head.key, name) || len(head.key) >= 3 && strings.HasPrefix(name, head.key) && name == f.Name || hasWord(head.text, f))
		for suffix, as := range f.suffixes() {
			near = near || f.columns[as] < 0 && isSlip(head.key, name+suffix) && (lacking || len(head.key) >= len(name)+2)
		}
		if near {
			part, other := h.list.name+"."+strings.ReplaceAll(strings.TrimPrefix(f.Name, "/"), "/", "."), ""
			if !f.Required && lacking {
				other = ", and if not, " + part + "=" + none
			}
			h.fail("", head.text, "is no field, but is much like %q. If it holds that, rename it or add the part %s=COLUMN%s%s", f.Name, part, f.advice(), other)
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
	var spaced strings.Builder
	last := ' '
	for _, r := range text {
		if unicode.IsUpper(r) && unicode.IsLower(last) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		last = r
	}
	words := strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
	if f.Type != nil && f.Type.Class == schema.BoolClass {
		return fold(text) == "is"+fold(f.Name)
	}
	return slices.Contains(words, f.Name)
}

func (h *header) reviewSeveral(f *field) {
	has := func(as role) bool { return f.columns[as] >= 0 }
	used := f.used()
	last := h.headings[used[len(used)-1]]
	if has(whole) && has(zero) && !has(full) {
		f.columns[full], f.columns[whole] = f.columns[whole], -1
	}
	switch {
	case has(whole) && (has(full) || has(coreLow) || has(coreHigh)), has(spread) && (has(low) || has(high) || has(coreLow)):
		h.fail("", last.text, "and the column %s give %q in two ways; rename one, or choose with the part %s.%s", schema.Quote(h.headings[used[0]].text), f.Name, h.list.name, f.Name)
	case f.Type.Class == schema.RampClass && (!has(full) || !has(zero)):
		h.fail("", last.text, "needs both columns %[1]s_full and %[1]s_zero; a hard limit is the column %[1]s alone", f.Name)
	case f.Type.Class == schema.FuzzyClass && !has(whole) && (!has(coreLow) || !has(coreHigh)):
		h.fail("", last.text, "needs the column %[1]q beside it, for the usual value; an interval is %[1]s_core_low and %[1]s_core_high", f.Name)
	}
	for _, column := range used {
		if other := h.headings[column]; other.unit != last.unit && other.unit != "" && last.unit != "" && last.unit != "%" {
			h.fail("", last.text, "has another unit than the column %s; give all of %q in one", schema.Quote(other.text), f.Name)
			break
		}
	}
}
