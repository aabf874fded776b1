package form

import (
	"slices"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/model/schema"
)

// gridFrom is the number of cells from which a matrix is written as a grid, where that is allowed.
const gridFrom = 50_000

// asPairs writes an item for each cell that is filled.
func (m *matrix) asPairs(f *schema.Field) error {
	out := []byte{'['}
	if m.Grids && f.Type.Ranked && m.list.name == matrixPart && len(m.entries) >= gridFrom {
		out = m.writeGrid()
	} else {
		for k := 0; k < len(m.entries) && m.stopped == nil; k++ {
			side, top := m.sides[m.entries[k].side], m.tops[m.entries[k].top]
			out = append(jsonedit.Next(m.grow(out, len(side)+len(top)+len(m.valueOf(k)))), '{')
			out = appendID(jsonedit.Key(out, f.Type.Axes[0]), side)
			out = appendID(jsonedit.Key(out, f.Type.Axes[1]), top)
			out = append(jsonedit.Key(out, f.Type.Axes[2]), m.valueOf(k)...)
			out = append(out, '}')
		}
		out = append(out, ']')
	}
	m.fields.Set(f.Name, out)
	placeOf, count, at := m.places(), len(m.entries), m.at
	m.origins[f.Name] = func(path []string) schema.Place {
		if k, found := position(path, count); found {
			return placeOf(k)
		}
		return at
	}
	m.offerSide(f.Type.Axes[0], m.sides, func(e entry) int32 { return e.side })
	m.offerSide(f.Type.Axes[1], m.tops, func(e entry) int32 { return e.top })
	return m.stopped
}

// writeGrid writes the ids once, and then the values row by row. See schema.WithGrids.
func (m *matrix) writeGrid() []byte {
	size := len(m.values) + len(m.entries) + len("[],")*len(m.sides) + len("null,")*(len(m.sides)*len(m.tops)-len(m.entries))
	for _, id := range slices.Concat(m.sides, m.tops) {
		size += len(id) + len(`"",`)
	}
	if !m.charge(size) {
		return nil
	}
	out := append(make([]byte, 0, size+len(`{"sides":[],"tops":[],"rows":[]}`)), `{"sides":`...)
	out = appendIDs(out, m.sides)
	out = appendIDs(append(out, `,"tops":`...), m.tops)
	out = append(out, `,"rows":[`...)
	k := 0
	for side := range int32(len(m.sides)) {
		out = append(jsonedit.Next(out), '[')
		for top := range int32(len(m.tops)) {
			if k < len(m.entries) && m.entries[k].side == side && m.entries[k].top == top {
				out = append(jsonedit.Next(out), m.valueOf(k)...)
				k++
			} else {
				out = append(jsonedit.Next(out), "null"...)
			}
		}
		out = append(out, ']')
	}
	return append(out, "]}"...)
}

// offerSide writes a margin's ids as a list, which the request gets if one of them is in no pair, or if
// there are defaults for it.
func (m *matrix) offerSide(member string, ids []string, of func(entry) int32) {
	list := member + "s"
	if !m.Options.Request.Field(m.list.field.Name).Type.Ranked {
		return
	}
	paired := make([]bool, len(ids))
	for _, e := range m.entries {
		paired[of(e)] = true
	}
	out := []byte{'['}
	for _, id := range ids {
		out = append(appendID(append(jsonedit.Next(out), `{"id":`...), id), '}')
	}
	m.charge(2 * len(out))
	m.reading.sides = append(m.reading.sides, side{list: list, items: append(out, ']'), needed: slices.Contains(paired, false), at: m.at})
}

// side is a list that a matrix's margin stands for.
type side struct {
	list   string
	items  []byte
	needed bool
	at     schema.Place
}

// addSides gives the request the margins that it needs and lacks.
func (r *reading) addSides(s *sortedParts) {
	for _, margin := range r.sides {
		if r.fields.Get(margin.list) == nil && (margin.needed || len(s.list(margin.list).defaults) > 0) {
			r.fields.Set(margin.list, margin.items)
			at := margin.at
			r.origins[margin.list] = func([]string) schema.Place { return at }
		}
	}
}
