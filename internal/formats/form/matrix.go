package form

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// matrix is a table with ids along the top and down the side.
type matrix struct {
	*body
	side      int // the column of the side's ids
	value     field
	maximised bool  // so a huge value that means no pair is negative
	columns   []int // those with an id on top
	marginRow int   // the number of the row that has the same name as a margin, or 0

	sides, tops []string // the ids
	rows        []int    // the number of each of the side's
	values      []byte   // of the cells that are filled, as JSON
	entries     []entry
}

// entry is a filled cell. Its value ends where the next one's starts.
type entry struct {
	side, top, column int32 // among the ids, and in the sheet
	end               uint32
}

// findTop returns the first row with something to the right of where the next row starts.
func findTop(sheet *table.Sheet) (top *table.Row, side int, err error) {
	var last *table.Row
	count := 0
	err = sheet.Each(func(row *table.Row) bool {
		side = row.FirstFilled()
		if last != nil && last.FirstFilled() >= side && slices.ContainsFunc(last.Cells[side+1:], isFilled) && !isCaption(last, row, side) {
			top = last
		}
		last = row.Clone()
		count++
		return top == nil && count < searchedRows
	})
	if top != nil && hasRowNames(sheet, top, false) {
		top = shifted(top)
	}
	return top, side, err
}

func isFilled(cell table.Cell) bool {
	return cell.Text != ""
}

// isCaption reports whether a row is a title above the next one, or a pivot table's caption.
func isCaption(row, next *table.Row, side int) bool {
	values := next.Cells[side+1:]
	hasValue := slices.ContainsFunc(values, func(c table.Cell) bool { return c.Text != "" && (isFigure(c) || isNumber(c) || table.IsAbsent(c.Text)) })
	switch filled := row.Filled(); {
	case filled == 1 && next.Filled() > 2, filled == 2 && next.Filled() > 3:
		return true
	default:
		return !hasValue && slices.ContainsFunc(values, isFilled) && next.Filled() >= filled
	}
}

func looksLikeMatrix(sheet *table.Sheet) (is bool) {
	top, side, _ := findTop(sheet) // a sheet that cannot be read is none
	if top != nil {
		firstRows(sheet, top.Number, previewRows, func(row *table.Row) {
			is = is || slices.ContainsFunc(row.Cells[min(side+1, len(row.Cells)):], isNumber)
		})
	}
	return is
}

func (r *reading) readMatrix(l *list, part string, sheet *table.Sheet) error {
	top, side, err := findTop(sheet)
	at := schema.Place{Part: part, Sheet: sheet.Name}
	switch {
	case err != nil:
		return located(err, at)
	case l.mappings != nil:
		return l.mappings[0].reject("is for a table with a row for each item, but %q is a matrix", l.name)
	case top == nil:
		return reject(at, "/"+l.field.Name, "must be a matrix, with ids along the top and down the side")
	case isNumber(top.At(side)):
		at.Row = top.Number
		return reject(at, "/"+l.field.Name, "starts with a number; a matrix needs ids along the top and down the side, with a word or nothing in the corner")
	}
	m := &matrix{body: r.newBody(l, part, sheet, top, top.Number), side: side, value: field{Type: l.field.Type.Item}, maximised: r.isMaximised()}
	if l.name == matrixPart {
		f := l.field.Type.Item.Field(l.field.Type.Axes[2])
		m.value = field{Name: f.Name, Type: f.Type}
	}
	if err := l.checkTotals(); err != nil {
		return err
	}
	m.chooseColumns()
	if err := cmp.Or(m.invalid(), m.checkSide()); err != nil {
		return err
	}
	s := &sieve{amounts: m.columns, labels: []int{side}, names: []int{side}, required: [][]int{m.columns}}
	if err := m.read(s, m.pass); err != nil {
		return err
	}
	if l.name == matrixPart {
		return m.asPairs(l.field)
	}
	return m.asRoutes(l.field)
}

func (r *reading) isMaximised() bool {
	sense := jsonedit.Unquote(r.fields.Get("sense"))
	if f := r.Options.Request.Field("sense"); f != nil && sense == "" {
		sense = jsonedit.Unquote([]byte(f.Default))
	}
	return strings.EqualFold(strings.TrimSpace(sense), "max")
}

// chooseColumns leaves out the margins and the remarks.
func (m *matrix) chooseColumns() {
	seen, remarks := map[string]bool{}, m.remarks()
	for k := m.side + 1; k < len(m.top.Cells); k++ {
		switch id := m.top.Cells[k].Shown(); {
		case id == "":
		case seen[id]:
			m.fail(m.top.Number, id, "", "stands twice along the top")
		case m.isMargin(k):
			m.report(schema.IgnoredColumn, m.top.Number, id, "the column %s was taken for totals, and ignored", schema.Quote(id))
		case remarks[k]:
			m.report(schema.IgnoredColumn, m.top.Number, id, "the column %s holds only words, and was ignored", schema.Quote(id))
		default:
			m.columns, seen[id] = append(m.columns, k), true
		}
	}
}

// isMargin reports whether a column sums up the others. One that is called "All" or "Average" does so
// if its figures bear that out, or if the last row has the same name.
func (m *matrix) isMargin(column int) bool {
	cell := m.top.Cells[column]
	l := labelOfText(cell.Text)
	if strings.EqualFold(m.list.setting("totals"), "keep") || l == plainLabel || l == saysTotal {
		return l == saysTotal && !strings.EqualFold(m.list.setting("totals"), "keep")
	}
	probe := sieve{probe: m.cells}
	for k := m.side + 1; k <= column; k++ {
		probe.amounts = append(probe.amounts, k)
	}
	agrees, twin := true, 0
	firstRows(m.sheet, m.last, math.MaxInt, func(row *table.Row) {
		if row.At(m.side).Text == cell.Text {
			twin = row.Number
			return
		}
		figures, others := probe.figuresOf(row), sums{columns: make([]columnSum, 1)}
		for k := range len(figures) - 1 {
			others.add(figures[k : k+1])
		}
		found := others.compare(figures[len(figures)-1:])
		agrees = agrees && (found.figures == 0 || found.isSum || found.isMean)
	})
	if twin > 0 && l == saysSummary && column == len(m.top.Cells)-1 {
		m.marginRow = twin
		return true
	}
	return agrees && len(probe.amounts) > 2
}

// remarks returns, by column, whether it holds words and nothing else.
func (m *matrix) remarks() []bool {
	words, values := make([]bool, len(m.top.Cells)), make([]bool, len(m.top.Cells))
	undecided := len(m.top.Cells) - m.side - 1
	_ = m.sheet.Each(func(row *table.Row) bool { // the pass meets the same fault
		for k := m.side + 1; k < len(words) && row.Number > m.last; k++ {
			cell := row.At(k)
			if values[k] || table.IsAbsent(cell.Text) {
				continue
			}
			first, _ := utf8.DecodeRuneInString(cell.Text)
			words[k] = cell.Kind == table.Typed && unicode.IsLetter(first) && !isNumber(cell)
			if !words[k] {
				values[k] = true
				undecided--
			}
		}
		return undecided > 0
	})
	return words
}

// checkSide looks at a first column of numbers under a word, which may be values and no ids.
func (m *matrix) checkSide() error {
	corner := m.top.At(m.side).Text
	words, fractions, rising, last := 0, 0, true, math.Inf(-1)
	firstRows(m.sheet, m.last, searchedRows, func(row *table.Row) {
		text, err := new(table.Numbers).Read(row.At(m.side))
		switch {
		case err != nil:
			words++
		case strings.ContainsAny(text, ".-"):
			fractions++
		}
		rising, last = rising && parse(text) > last, parse(text)
	})
	namesIDs := slices.ContainsFunc(wordsOf(corner), func(word string) bool { return idWords[word] || slices.Contains(m.list.field.Type.Axes, word) })
	switch {
	case words > 0 || fold(corner) == "" || namesIDs:
	case fractions > 0:
		return reject(m.place(m.top.Number, corner), m.pointer, "holds values, and no ids; a matrix needs a first column with the ids down the side")
	case !rising:
		m.report(schema.AssumedColumn, m.top.Number, corner, "the column %s was taken for the ids down the side; if it holds values, add a column of ids before it", schema.Quote(corner))
	}
	return nil
}

var idWords = wordSet("id no nr number name code from source row labels order")

func (m *matrix) reset() {
	m.sides, m.tops, m.rows = nil, nil, nil
	m.values, m.entries = m.values[:0], m.entries[:0]
}

func (m *matrix) pass() {
	m.reset()
	for _, column := range m.columns {
		m.tops = append(m.tops, strings.Clone(m.top.Cells[column].Shown()))
	}
	seen := map[string]int{}
	m.each(func(row *table.Row) {
		switch {
		case row.Number == m.marginRow:
			m.warn(schema.IgnoredRow, row.Number, "", "holds the totals of other rows, or the like, and was left out")
		case m.sides == nil && row.Filled() == 1 && slices.Contains(m.list.field.Type.Axes, fold(row.At(m.side).Text)): // as pandas names the side
		default:
			m.addRow(row, seen)
			m.addCells(row)
		}
	})
}

// addRow takes a row's id.
func (m *matrix) addRow(row *table.Row, seen map[string]int) {
	const rowBytes = 128
	cell := row.At(m.side)
	id := strings.Clone(cell.Shown())
	if first, repeated := seen[id]; repeated && id != "" {
		m.fail(row.Number, m.top.At(m.side).Text, "", "needs an id of its own down the side, but %s stands in row %d too", schema.Quote(id), first)
	} else if id == "" || cell.Kind == table.Broken {
		m.fail(row.Number, m.top.At(m.side).Text, "", "needs an id of its own down the side, got %s", schema.Quote(id))
	}
	m.charge(rowBytes + len(id))
	m.sides = append(m.sides, id)
	m.rows = append(m.rows, row.Number)
	seen[id] = row.Number
}

func (m *matrix) addCells(row *table.Row) {
	for k := m.side + 1; k < len(row.Cells); k++ {
		if row.Cells[k].Text != "" && m.top.At(k).Text == "" {
			m.fail(row.Number, "#"+strconv.Itoa(k+1), "", "has %s, but no id stands above it", schema.Quote(row.Cells[k].Text))
		}
	}
	for top, column := range m.columns {
		cell := row.At(column)
		if anchor := row.Anchor(column); anchor > m.side {
			cell = row.At(anchor)
		}
		if table.IsAbsent(cell.Text) {
			continue
		}
		start := len(m.values)
		var err error
		if m.values, err = m.append(m.grow(m.values, len(cell.Text)), cell, &m.value); err != nil {
			m.fail(row.Number, m.tops[top], "", "%s", err)
		}
		if err != nil || m.isForbidden(m.values[start:]) {
			m.values = m.values[:start]
			continue
		}
		m.addEntry(int32(top), column)
	}
}

// isForbidden reports whether a value is "inf", or huge on the bad side.
func (m *matrix) isForbidden(value []byte) bool {
	const shortestHuge = 20 // digits, with no exponent
	if len(value) < shortestHuge && bytes.IndexByte(value, 'e') < 0 && bytes.IndexByte(value, 'E') < 0 {
		return false
	}
	x := parse(string(value))
	return string(value) == table.Infinite || math.Abs(x) >= schema.Unlimited && (x < 0) == m.maximised
}

// addEntry ends the value that has just been written.
func (m *matrix) addEntry(top int32, column int) {
	const entryBytes = 16
	if len(m.entries) == cap(m.entries) && !m.charge(2*entryBytes*len(m.entries)) {
		return
	}
	m.entries = schema.Append(m.entries, entry{int32(len(m.sides) - 1), top, int32(column), uint32(len(m.values))})
}

func (m *matrix) valueOf(k int) []byte {
	if k == 0 {
		return m.values[:m.entries[0].end]
	}
	return m.values[m.entries[k-1].end:m.entries[k].end]
}

// places returns where each entry stands. It keeps nothing else of the matrix.
func (m *matrix) places() func(k int) schema.Place {
	const entryBytes, rowBytes = 16, 8
	entries, rows, at, labels := m.entries, m.rows, m.at, make([]string, len(m.top.Cells))
	for k, cell := range m.top.Cells {
		labels[k] = strings.Clone(cell.Text)
		m.kept += int64(entryBytes + len(cell.Text))
	}
	m.kept += int64(entryBytes*cap(entries) + rowBytes*cap(rows))
	return func(k int) schema.Place {
		return schema.Place{Part: at.Part, Sheet: at.Sheet, Row: rows[entries[k].side], Column: labels[entries[k].column]}
	}
}
