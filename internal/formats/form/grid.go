package form

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// grid is a field that JSON has as rows of numbers, by the positions of two lists' items.
type grid struct {
	*body
	field     *schema.Field
	ids       [2][]string
	positions [2]map[string]int
}

// newGrid takes the ids from the two lists or, for one that the form lacks, those given here.
func (b *body) newGrid(f *schema.Field, fallback ...[]string) *grid {
	g := &grid{body: b, field: f}
	for axis, list := range f.Type.Axes {
		if g.ids[axis] = b.ids(list); g.ids[axis] == nil {
			g.ids[axis] = fallback[axis]
		}
		g.positions[axis] = map[string]int{}
		for k, id := range g.ids[axis] {
			g.positions[axis][id] = k
		}
	}
	return g
}

func (g *grid) has(axis int, id string) bool {
	_, has := g.positions[axis][id]
	return has
}

// respell gives each heading that is an id in another letter case, and of no other, that id's own.
func (g *grid) respell(headings []string) {
	spellings := map[string][]string{}
	for _, id := range slices.Concat(g.ids[0], g.ids[1]) {
		if key := strings.ToLower(id); !slices.Contains(spellings[key], id) {
			spellings[key] = append(spellings[key], id)
		}
	}
	for k, heading := range headings {
		if known := spellings[strings.ToLower(heading)]; len(known) == 1 {
			headings[k] = known[0]
		}
	}
}

func (g *grid) check(axis int, id string, row int, column string) {
	if ids := g.ids[axis]; !g.has(axis, id) {
		g.fail(row, column, "", "%s is none of the %s, which are %s", schema.Quote(id), g.field.Type.Axes[axis],
			schema.Enumerate(len(ids), ", ", func(k int) string { return schema.Quote(ids[k]) }))
	}
}

// checkAll asks for a row or a column for each item, since one that is left out looks like a slip.
func (g *grid) checkAll(axis int, given []string, what string) {
	sorted := slices.Sorted(slices.Values(given))
	for _, id := range g.ids[axis] {
		if _, found := slices.BinarySearch(sorted, id); !found {
			g.fail(0, "", "", `has no %s for %s of the %s; add one, with "-" where there is no route`, what, schema.Quote(id), g.field.Type.Axes[axis])
		}
	}
}

// route is a cell of a grid, by the ids of its two ends.
type route struct {
	ends  [2]string
	value []byte
}

// write sets the field from some routes, with null for all the others.
func (g *grid) write(count int, routeAt func(k int) route, placeOf func(k int) schema.Place) error {
	const slotBytes = 4
	rows, columns := len(g.ids[0]), len(g.ids[1])
	if g.faults != nil || !g.charge(slotBytes*rows*columns) {
		return cmp.Or(g.invalid(), g.stopped)
	}
	filled := make([]int32, rows*columns) // one more than the route's number
	size := len("[],")*rows + len("null,")*rows*columns + len("[]")
	for k := range count {
		r := routeAt(k)
		slot := &filled[g.positions[0][r.ends[0]]*columns+g.positions[1][r.ends[1]]]
		if *slot != 0 {
			return reject(placeOf(k), g.pointer, "repeats the route of row %d; give it once", placeOf(int(*slot-1)).Row)
		}
		*slot = int32(k + 1)
		size += len(r.value) - len("null")
	}
	if !g.charge(size) {
		return g.stopped
	}
	out := append(make([]byte, 0, size), '[')
	for row := range rows {
		out = append(jsonedit.Next(out), '[')
		for _, k := range filled[row*columns : (row+1)*columns] {
			if k > 0 {
				out = append(jsonedit.Next(out), routeAt(int(k-1)).value...)
			} else {
				out = append(jsonedit.Next(out), "null"...)
			}
		}
		out = append(out, ']')
	}
	g.fields.Set(g.field.Name, append(out, ']'))
	g.kept += int64(slotBytes * len(filled))
	at := g.at
	g.origins[g.field.Name] = func(path []string) schema.Place {
		row, hasRow := position(path, rows)
		if column, hasColumn := position(path[min(1, len(path)):], columns); hasRow && hasColumn && filled[row*columns+column] > 0 {
			return placeOf(int(filled[row*columns+column] - 1))
		}
		return at
	}
	return g.ctx.Err()
}

// asGrid fills a grid from a list of routes.
func (t *items) asGrid() error {
	const routeBytes = 128
	if !t.charge(routeBytes * len(t.rows)) {
		return t.stopped
	}
	var routes []route
	var ends [2][]string
	t.eachObject(t.out, func(_ int, item jsonedit.Object) {
		r := route{value: item.Get(t.plain[2].Name)}
		if r.value == nil || parse(string(r.value)) >= schema.Unlimited {
			r.value = []byte("null")
		}
		for axis := range ends {
			r.ends[axis] = jsonedit.Unquote(item.Get(t.plain[axis].Name))
			ends[axis] = append(ends[axis], r.ends[axis])
		}
		routes = append(routes, r)
	})
	distinct := func(ids []string) []string { return slices.Compact(slices.Sorted(slices.Values(ids))) }
	g := t.newGrid(t.list.field, distinct(ends[0]), distinct(ends[1]))
	for k, r := range routes {
		for axis, id := range r.ends {
			g.check(axis, id, int(t.rows[k]), t.header.label(t.plain[axis].columns[whole]))
		}
	}
	from, name := t.origin(), t.plain[2].Name
	return g.write(len(routes), func(k int) route { return routes[k] }, func(k int) schema.Place { return from([]string{strconv.Itoa(k), name}) })
}

// looksLikeRoutes reports whether a table with headers of its own is a list of routes, and no matrix:
// two of its columns hold names, or ids of the two lists.
func (r *reading) looksLikeRoutes(l *list, h *header) bool {
	known := map[string]bool{}
	for _, list := range l.field.Type.Axes {
		for _, id := range r.ids(list) {
			known[id] = true
		}
	}
	if slices.ContainsFunc(h.top.Cells, func(c table.Cell) bool { return known[c.Text] }) {
		return false
	}
	if pairsNames(h) {
		return true
	}
	rows, routes := 0, 0
	firstRows(h.sheet, h.last, previewRows, func(row *table.Row) {
		rows++
		names := slices.DeleteFunc(slices.Clone(row.Cells), func(c table.Cell) bool { return !known[c.Text] })
		if len(names) > 1 && slices.ContainsFunc(row.Cells, isFigure) && !slices.ContainsFunc(names[1:], isNumber) {
			routes++
		}
	})
	return rows > 0 && routes == rows
}

// pairsNames reports whether a table's first rows start with two names, of which one comes again. A matrix has each name once.
func pairsNames(h *header) bool {
	seen := map[string]bool{}
	areNames, repeats := true, false
	firstRows(h.sheet, h.last, searchedRows, func(row *table.Row) {
		for _, cell := range []table.Cell{row.At(0), row.At(1)} {
			areNames = areNames && !isFigure(cell) && !table.IsAbsent(cell.Text)
		}
		repeats = repeats || seen[row.At(0).Text]
		seen[strings.Clone(row.At(0).Text)] = true
	})
	return areNames && repeats
}

// asRoutes matches a matrix's ids to the two lists. It may stand either way round.
func (m *matrix) asRoutes(f *schema.Field) error {
	g := m.newGrid(f, m.sides, m.tops)
	g.respell(m.tops)
	side, top := 0, 1
	if len(m.tops) > 0 && !g.has(1, m.tops[0]) && g.has(0, m.tops[0]) {
		side, top = 1, 0
	}
	for k, id := range m.sides {
		g.check(side, id, m.rows[k], m.top.At(m.side).Text)
	}
	for _, id := range m.tops {
		g.check(top, id, m.top.Number, id)
	}
	g.checkAll(side, m.sides, "row")
	g.checkAll(top, m.tops, "column")
	return g.write(len(m.entries), func(k int) (r route) {
		r.ends[side], r.ends[top] = m.sides[m.entries[k].side], m.tops[m.entries[k].top]
		r.value = m.valueOf(k)
		return r
	}, m.places())
}
