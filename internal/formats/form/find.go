package form

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// searchedRows is how far down a header may stand.
const searchedRows = 50

// mustFindHeader is findHeader for a sheet that has been chosen.
func (r *reading) mustFindHeader(l *list, part string, sheet *table.Sheet, fields []field, names *terms) (*header, error) {
	at := schema.Place{Part: part, Sheet: sheet.Name}
	h, err := r.findHeader(l, sheet, fields, names)
	if err == nil && h == nil {
		return nil, reject(at, "/"+l.field.Name, "has no rows")
	}
	return h, located(err, at)
}

// findHeader returns the header that a part names, or else the first row that has every required
// column, or else the nearest to that. It returns nil for a sheet with no rows.
func (r *reading) findHeader(l *list, sheet *table.Sheet, fields []field, names *terms) (h *header, err error) {
	match := func(row *table.Row) *header { return r.newHeader(l, row, fields, names) }
	if l.settings["header"] != nil {
		h, err = namedHeader(l, sheet, match)
	} else {
		h, err = r.searchHeader(sheet, match)
	}
	if h == nil || err != nil {
		return nil, err
	}
	if hasRowNames(sheet, h.top, true) {
		h = match(shifted(h.top))
	}
	h.sheet = sheet
	h.takeUnitRow()
	return h, nil
}

// namedHeader follows the part LIST.header: a row's number, or "none" for columns that go by their numbers.
func namedHeader(l *list, sheet *table.Sheet, match func(*table.Row) *header) (h *header, err error) {
	given := strings.ToLower(l.setting("header"))
	number, err := strconv.Atoi(given)
	if given != "none" && (err != nil || number < 1) {
		return nil, l.settings["header"].reject(`must be the number of the header's row, or "none", got %s`, schema.Quote(given))
	}
	top, count := &table.Row{}, 0
	err = sheet.Each(func(row *table.Row) bool {
		if row.Number == number {
			top = row.Clone()
		}
		for k := len(top.Cells); k < len(row.Cells) && given == "none"; k++ {
			top.Cells = append(top.Cells, table.Cell{Text: strconv.Itoa(k + 1)})
		}
		count++
		return row.Number < number || given == "none" && count < searchedRows
	})
	if err == nil && top.Cells == nil {
		err = l.settings["header"].reject("names a row that is empty")
	}
	return match(top), err
}

func (r *reading) searchHeader(sheet *table.Sheet, match func(*table.Row) *header) (best *header, err error) {
	const loneWordRows = 5 // a lone word may be a title, so the search goes on this far
	var above *table.Row
	count, bestScore, isDecided := 0, []int{-1, 0}, false
	err = sheet.Each(func(visited *table.Row) bool {
		row := visited.Clone()
		if !isDecided {
			h := match(row)
			score := []int{h.matched(), min(row.Filled(), 2)}
			if h.complete() && (score[1] > 1 || score[0] >= bestScore[0]) || slices.Compare(score, bestScore) > 0 {
				best, bestScore = h, score
			}
		}
		if above != nil && above.Number == row.Number-1 && !slices.ContainsFunc(row.Cells, isFigure) {
			if h := match(joinRows(above, row)); h.complete() && h.faults == nil && h.usedColumns() > best.usedColumns() {
				h.last = row.Number
				best = h
				return false
			}
		}
		if isDecided {
			return false
		}
		above = row
		count++
		isDecided = best.complete() && (bestScore[1] > 1 || count >= loneWordRows)
		return count < searchedRows && r.ctx.Err() == nil
	})
	return best, cmp.Or(err, r.ctx.Err())
}

func isFigure(cell table.Cell) bool {
	return cell.Kind != table.Typed || startsWithFigure(cell.Text)
}

// firstRows visits some rows below a row's number. It passes over a fault of the file, which reading
// the table meets too.
func firstRows(sheet *table.Sheet, below, count int, visit func(*table.Row)) {
	_ = sheet.Each(func(row *table.Row) bool {
		if row.Number > below {
			visit(row)
			count--
		}
		return count > 0
	})
}

// hasRowNames reports whether a header lacks the cell above the first column, as R writes it. Each row
// is then one cell longer. So are rows with a stray decimal comma, so the first column must also count
// from 1, or where it is not numbered, hold no figures.
func hasRowNames(sheet *table.Sheet, top *table.Row, numbered bool) bool {
	count, all := 0, sheet.Separator != 0 && top.At(0).Text != ""
	if all {
		firstRows(sheet, top.Number, searchedRows, func(row *table.Row) {
			count++
			isName := row.At(0).Text == strconv.Itoa(count) || !numbered && !isFigure(row.At(0))
			all = all && isName && len(row.Cells) == len(top.Cells)+1 && row.At(len(top.Cells)).Text != ""
		})
	}
	return all && count > 0 && (count > 1 || !numbered)
}

func shifted(top *table.Row) *table.Row {
	return &table.Row{Number: top.Number, Cells: slices.Insert(slices.Clone(top.Cells), 0, table.Cell{})}
}

// takeUnitRow makes a row of units below the header part of it.
func (h *header) takeUnitRow() {
	firstRows(h.sheet, h.last, 1, func(row *table.Row) {
		if !h.isUnitRow(row) {
			return
		}
		h.last, h.unitRow = row.Number, row.Number
		for k := range h.headings {
			unit := strings.TrimPrefix(strings.Trim(row.At(k).Text, "()[] "), "in ")
			h.headings[k].unit = cmp.Or(h.headings[k].unit, fold(unit))
		}
	})
}

// isUnitRow reports whether a row has words where amounts belong, and either those are known units
// or the row has no id.
func (h *header) isUnitRow(row *table.Row) bool {
	words, units, ids, filledIDs := 0, 0, 0, 0
	for k, head := range h.headings {
		cell := row.At(k)
		switch {
		case head.field == nil:
		case head.field.is(schema.IDClass):
			ids++
			if word := fold(cell.Text); word != "" && word != "unit" && word != "units" {
				filledIDs++
			}
		case !head.field.isAmount() || table.IsAbsent(cell.Text):
		case isFigure(cell) || isNumber(cell) || strings.ContainsAny(cell.Text, "{±"):
			return false
		case isUnit(cell.Text):
			units++
		case strings.ContainsFunc(cell.Text, unicode.IsLetter):
			words++
		}
	}
	return units > 0 && words == 0 || units+words > 0 && ids > 0 && filledIDs == 0 && h.list.name != Scenarios
}

func isNumber(cell table.Cell) bool {
	_, err := new(table.Numbers).Read(cell)
	return err == nil && cell.Kind != table.Broken
}
