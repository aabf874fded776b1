package form

import (
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// matrixPart is the part in which a list of pairs can come as a matrix.
const matrixPart = "matrix"

// matrix is a table with ids along the top and down the side.
type matrix struct {
	*body
	side    int // the column of the side's ids
	value   field
	columns []int // those with an id on top
	names   []string
	rows    []int
	values  []byte // of the cells that are filled, as JSON
	entries []entry
}

// entry is a filled cell. Its value ends where the next one's starts.
type entry struct {
	row, column int32 // among the ids
	end         int
}

func firstFilled(row *table.Row) int {
	return slices.IndexFunc(row.Cells, func(c table.Cell) bool { return c.Text != "" })
}

// findTop returns the first row with something to the right of where the next row starts.
func findTop(sheet *table.Sheet) (top *table.Row, side int, err error) {
	var last *table.Row
	err = sheet.Each(func(row *table.Row) bool {
		if side = firstFilled(row); last != nil {
			side = min(side, firstFilled(last))
			if slices.ContainsFunc(last.Cells[side+1:], func(c table.Cell) bool { return c.Text != "" }) && (firstFilled(row) == side) && !isTitle(last, row) {
				top = last
			}
		}
		last = clone(row)
		return top == nil
	})
	return top, side, err
}

// isTitle reports whether a row has one cell, above a row of several that holds no number.
func isTitle(row, next *table.Row) bool {
	filled := func(r *table.Row) []table.Cell {
		return slices.DeleteFunc(slices.Clone(r.Cells), func(c table.Cell) bool { return c.Text == "" })
	}
	return len(filled(row)) == 1 && len(filled(next)) > 2
}

func (r *reading) readMatrix(l *list, part string, sheet *table.Sheet) error {
	top, side, err := findTop(sheet)
	at := schema.Place{Part: part, Sheet: sheet.Name}
	if err != nil {
		return located(err, at)
	}
	var probe table.Numbers
	if top == nil {
		return reject(at, "/"+l.field.Name, "must be a matrix, with ids along the top and down the side")
	} else if _, err := probe.Read(top.At(side)); err == nil {
		at.Row = top.Number
		return reject(at, "/"+l.field.Name, "starts with a number; a matrix needs ids along the top and down the side, with a word or nothing in the corner")
	}
	m := &matrix{body: r.newBody(l, part, sheet, top), side: side, value: field{Type: l.field.Type.Item}}
	if l.name == matrixPart {
		m.value.Type = l.field.Type.Item.Field(l.field.Type.Axes[2]).Type
	}
	if err := m.read(m.pass); err != nil {
		return err
	}
	r.keepsAll = true
	if l.name == matrixPart {
		return m.asPairs(l.field)
	}
	return m.asRoutes(l.field)
}

func (m *matrix) pass() bool {
	m.columns, m.names, m.rows, m.values, m.entries = nil, nil, nil, m.values[:0], m.entries[:0]
	seen, remarks := map[string]bool{}, m.remarks()
	for k := m.side + 1; k < len(m.top.Cells); k++ {
		switch id := m.top.Cells[k].Text; {
		case seen[id]:
			m.fail(m.top.Number, id, "", "stands twice along the top")
		case saysTotal(m.top.Cells[k]):
			m.warn(schema.IgnoredColumn, m.top.Number, id, "the column %s was taken for totals, and ignored", schema.Quote(id))
		case id != "" && remarks[k]:
			m.warn(schema.IgnoredColumn, m.top.Number, id, "the column %s holds only words, and was ignored", schema.Quote(id))
		case id != "":
			m.columns, seen[id] = append(m.columns, k), true
		}
	}
	clear(seen)
	m.each(func(column int) bool { return column > m.side }, func(row *table.Row) {
		id := row.At(m.side)
		if id.Text == "" || seen[id.Text] || id.Kind == table.Broken {
			m.fail(row.Number, m.top.At(m.side).Text, "", "needs an id of its own down the side, got %s", schema.Quote(id.Text))
		}
		m.row(row)
		m.names, m.rows, seen[id.Text] = append(m.names, id.Text), append(m.rows, row.Number), true
	})
	return false
}

// remarks returns, by column, whether it holds words and nothing else.
func (m *matrix) remarks() []bool {
	words, values, undecided := make([]bool, len(m.top.Cells)), make([]bool, len(m.top.Cells)), len(m.top.Cells)-m.side-1
	_ = m.sheet.Each(func(row *table.Row) bool { // the pass meets the same fault
		for k := m.side + 1; k < len(words) && row.Number > m.top.Number; k++ {
			if cell := row.At(k); cell.Text != "" && !values[k] {
				first, _ := utf8.DecodeRuneInString(cell.Text)
				_, err := new(table.Numbers).Read(cell)
				if words[k] = err != nil && cell.Kind == table.Typed && unicode.IsLetter(first); !words[k] {
					values[k] = true
					undecided--
				}
			}
		}
		return undecided > 0
	})
	return words
}

func (m *matrix) row(row *table.Row) {
	const entryBytes = 32
	for k := m.side + 1; k < len(row.Cells); k++ {
		if row.Cells[k].Text != "" && m.top.At(k).Text == "" {
			m.fail(row.Number, "#"+strconv.Itoa(k+1), "", "has %s, but no id stands above it", schema.Quote(row.Cells[k].Text))
		}
	}
	if m.stopped == nil {
		m.stopped = m.Budget.Charge(entryBytes * int64(len(row.Cells)))
	}
	for j, k := range m.columns {
		cell := row.At(k)
		if cell.Text == "" || cell.Text == "-" || cell.Text == "–" || cell.Text == "—" {
			continue
		}
		start := len(m.values)
		var err error
		if m.values, err = m.append(m.grow(m.values), cell, &m.value); err != nil {
			m.fail(row.Number, m.top.Cells[k].Text, "", "%s", err)
		}
		if string(m.values[start:]) == table.Infinite {
			m.values = m.values[:start]
			continue
		}
		m.entries = append(m.entries, entry{int32(len(m.names)), int32(j), len(m.values)})
	}
}

func (m *matrix) valueOf(k int) []byte {
	if k == 0 {
		return m.values[:m.entries[0].end]
	}
	return m.values[m.entries[k-1].end:m.entries[k].end]
}

func (m *matrix) topID(column int32) string {
	return m.top.Cells[m.columns[column]].Text
}

func (m *matrix) placeOf(k int) schema.Place {
	return m.place(m.rows[m.entries[k].row], m.topID(m.entries[k].column))
}

// asPairs writes an item for each cell that is filled.
func (m *matrix) asPairs(f *schema.Field) error {
	axes, out := f.Type.Axes, []byte{'['}
	for k, e := range m.entries {
		if out = m.grow(out); m.stopped != nil {
			return m.stopped
		}
		out = appendID(append(jsonedit.Quote(append(out, ",{"[1-min(k, 1):]...), axes[0]), ':'), m.names[e.row])
		out = appendID(append(jsonedit.Quote(append(out, ','), axes[1]), ':'), m.topID(e.column))
		out = append(append(append(jsonedit.Quote(append(out, ','), axes[2]), ':'), m.valueOf(k)...), '}')
	}
	m.fields.Set(f.Name, append(out, ']'))
	m.origins[f.Name] = func(path []string) schema.Place {
		if k, err := strconv.Atoi(append(path, "")[0]); err == nil && k >= 0 && k < len(m.entries) {
			return m.placeOf(k)
		}
		return m.at
	}
	return nil
}

// asRoutes matches the ids to the two lists. The matrix may stand either way round.
func (m *matrix) asRoutes(f *schema.Field) error {
	tops := make([]string, len(m.columns))
	for j := range tops {
		tops[j] = m.topID(int32(j))
	}
	g := m.newGrid(f, m.names, tops)
	g.respell(tops)
	turned := len(tops) > 0 && !g.has(1, tops[0]) && g.has(0, tops[0])
	side, top := 0, 1
	if turned {
		side, top = 1, 0
	}
	for k, id := range m.names {
		g.check(side, id, m.rows[k], m.top.At(m.side).Text)
	}
	for _, id := range tops {
		g.check(top, id, m.top.Number, id)
	}
	g.checkAll(side, m.names, "row")
	g.checkAll(top, tops, "column")
	return g.write(len(m.entries), func(k int) (ends [2]string, value []byte, at schema.Place) {
		ends[side], ends[top] = m.names[m.entries[k].row], tops[m.entries[k].column]
		return ends, m.valueOf(k), m.placeOf(k)
	})
}
