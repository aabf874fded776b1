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
	chosen := map[*field][]int{}
	for _, byName := range []bool{true, false} {
		for _, f := range h.fields {
			if chosen[f] == nil && !f.term && !f.mapped && (h.lacks(f) || byName && !f.hasColumn() && f.isAmount() && !f.late) {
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

func (p *proposer) choose(f *field, byName bool) (columns []int) {
	const mostColumns = 200
	var candidates, numbered []int
	for k, head := range p.headings[:min(len(p.headings), mostColumns)] {
		isFigures := p.columns[k].figures > p.columns[k].words
		switch {
		case head.field != nil || head.text == "" || p.taken[k] || byName && !f.resembles(head):
		case isFigures == f.isAmount():
			candidates = append(candidates, k)
		case f.is(schema.IDClass) && !p.columns[k].fractions:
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
