package form

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// fuzzy writes a fuzzy number from its columns. With an error it returns the one at fault.
func (t *items) fuzzy(row *table.Row, f *field) (column int, err error) {
	at := &f.columns
	corners := []int{at[low], at[whole], at[high]}
	if !f.has(whole) {
		corners = []int{at[low], at[coreLow], at[coreHigh], at[high]}
	}
	last := len(corners) - 1
	for _, k := range corners[1:last] {
		if t.cell(row, f, k).Text == "" {
			return k, errors.New("is empty, though another column of this number is not")
		}
	}
	if width := t.cell(row, f, at[spread]); width.Text != "" {
		if t.header.headings[at[spread]].unit == "%" && !isPercentage(width) {
			return at[spread], t.percentSpread(row, f, width)
		}
		t.out, err = t.appendSpread(t.out, t.cell(row, f, at[whole]), width, f)
		return at[spread], err
	}
	noLow, noHigh := t.cell(row, f, corners[0]).Text == "", t.cell(row, f, corners[last]).Text == ""
	if noLow && noHigh && f.has(whole) {
		t.out, err = t.append(t.out, t.cell(row, f, at[whole]), f)
		return at[whole], err
	}
	if noLow {
		corners[0] = corners[1]
	}
	if noHigh {
		corners[last] = corners[last-1]
	}
	return t.corners(row, f, corners)
}

// percentSpread writes a spread whose header says per cent, though its cell does not. Up to 1, the
// number could be a share too.
func (t *items) percentSpread(row *table.Row, f *field, width table.Cell) error {
	text, err := t.numbers.Read(width)
	if err != nil {
		return err
	}
	if parse(text) > 1 && !f.inPercent {
		f.inPercent, t.again = true, true
	}
	if !f.inPercent && parse(text) != 0 {
		return errors.New(`could be a share or a percentage; write it with its sign, such as "10%", or give the spread as an amount`)
	}
	share := table.Cell{Text: figure(parse(text) / 100), Kind: table.Stored, Traits: table.Percent}
	t.out, err = t.appendSpread(t.out, t.cell(row, f, f.columns[whole]), share, f)
	return err
}

func (t *items) corners(row *table.Row, f *field, columns []int) (int, error) {
	var room [4]string
	texts := room[:len(columns)]
	for k, column := range columns {
		var err error
		if texts[k], err = t.number(t.cell(row, f, column), f); err != nil {
			return column, err
		}
	}
	if f.graded {
		direction := cmp.Compare(parse(texts[2]), parse(texts[0]))
		if f.direction == 0 {
			f.direction, f.shownIn = direction, row.Number
		}
		if direction == -f.direction && direction != 0 {
			return columns[0], fmt.Errorf("has its ends the other way round than row %d; each column must be the low end in every row, or the high one", f.shownIn)
		}
		if direction < 0 {
			slices.Reverse(texts)
		}
	}
	t.out = append(t.out, '[')
	for _, text := range texts {
		t.out = append(jsonedit.Next(t.out), text...)
	}
	t.out = append(t.out, ']')
	return -1, nil
}

// ramp writes a ramp from its columns. With no zero, it is hard.
func (t *items) ramp(row *table.Row, f *field) (column int, err error) {
	at := &f.columns
	column = at[full]
	hard, soft := t.cell(row, f, at[whole]), t.cell(row, f, at[full])
	switch {
	case hard.Text != "" && soft.Text != "" && hard.Text != soft.Text:
		return column, fmt.Errorf("and the column %s give this limit in two ways; empty one of them", schema.Quote(t.header.label(at[whole])))
	case hard.Text != "":
		column, soft = at[whole], hard
	case soft.Text == "":
		return column, errors.New("is empty, though another column of this limit is not")
	}
	if end := t.cell(row, f, at[zero]).Text; end == "" || end == soft.Text {
		t.out, err = t.append(t.out, soft, f)
		return column, err
	}
	t.out = append(t.out, '{')
	for k, column := range []int{column, at[zero], at[power]} {
		cell := t.cell(row, f, column)
		if cell.Text == "" {
			continue
		}
		text, err := t.number(cell, f)
		if column == at[power] {
			text, err = t.numbers.Read(cell)
		}
		if err != nil {
			return column, err
		}
		t.out = append(jsonedit.Key(t.out, []string{"full", "zero", "power"}[k]), text...)
	}
	t.out = append(t.out, '}')
	return -1, nil
}
