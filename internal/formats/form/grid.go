package form

import (
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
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

// write sets the field from some cells, with null for all the others.
func (g *grid) write(count int, cell func(k int) (ends [2]string, value []byte, at schema.Place)) error {
	const cellBytes = 16
	rows, columns := len(g.ids[0]), len(g.ids[1])
	if g.faults != nil {
		return &schema.Invalid{Faults: g.faults}
	}
	if err := g.Budget.Charge(cellBytes * int64(rows) * int64(columns)); err != nil {
		return err
	}
	filled := make([]int32, rows*columns) // one more than the cell's number
	for k := range count {
		ends, _, at := cell(k)
		slot := &filled[g.positions[0][ends[0]]*columns+g.positions[1][ends[1]]]
		if *slot != 0 {
			_, _, first := cell(int(*slot - 1))
			return reject(at, g.pointer, "repeats the route of row %d; give it once", first.Row)
		}
		*slot = int32(k + 1)
	}
	out := []byte{'['}
	for row := range rows {
		out = append(out, ",["[1-min(row, 1):]...)
		for column, k := range filled[row*columns : (row+1)*columns] {
			value := []byte("null")
			if k > 0 {
				_, value, _ = cell(int(k - 1))
			}
			out = append(append(out, ","[:min(column, 1)]...), value...)
		}
		out = append(out, ']')
	}
	g.fields.Set(g.field.Name, append(out, ']'))
	g.origins[g.field.Name] = func(path []string) schema.Place {
		if len(path) >= 2 {
			row, _ := strconv.Atoi(path[0]) // the decoder's own pointer
			column, _ := strconv.Atoi(path[1])
			if k := filled[row*columns+column]; k > 0 {
				_, _, at := cell(int(k - 1))
				return at
			}
		}
		return g.at
	}
	return g.ctx.Err()
}

// routesOf fills a grid from a list of routes.
func (r *reading) routesOf(l *list, t *items) error {
	const routeBytes = 96
	if err := r.Budget.Charge(routeBytes * int64(len(t.rows))); err != nil {
		return err
	}
	r.keepsAll = true
	var ends [2][]string
	var values [][]byte
	t.eachItem(func(_ int, item jsonedit.Object) {
		for axis := range ends {
			ends[axis] = append(ends[axis], jsonedit.Unquote(item.Get(t.active[axis].Name)))
		}
		if values = append(values, item.Get(t.active[2].Name)); values[len(values)-1] == nil {
			values[len(values)-1] = []byte("null")
		}
	})
	distinct := func(ids []string) []string { return slices.Compact(slices.Sorted(slices.Values(ids))) }
	g := t.newGrid(l.field, distinct(ends[0]), distinct(ends[1]))
	column := func(k int) string { return t.header.label(t.active[k].columns[whole]) }
	for k := range values {
		for axis := range ends {
			g.check(axis, ends[axis][k], int(t.rows[k]), column(axis))
		}
	}
	return g.write(len(values), func(k int) ([2]string, []byte, schema.Place) {
		return [2]string{ends[0][k], ends[1][k]}, values[k], t.place(int(t.rows[k]), column(2))
	})
}
