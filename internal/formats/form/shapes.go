package form

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/model/schema"
)

// as returns the items in the shape of a type, with the places of their values.
func (t *items) as(kind *schema.Type) ([]byte, origin, error) {
	if objectForm(kind.Item) != nil || kind.Item == nil {
		return t.out, t.origin(), nil
	}
	if !t.charge(len(t.out)) {
		return nil, nil, t.stopped
	}
	if kind.Class == schema.MapClass {
		return t.asMap()
	}
	return t.asValues()
}

// origin returns the place of a path that starts with an item's position.
func (t *items) origin() origin {
	type holder struct {
		field  field
		labels [roles]string
	}
	var holders []holder // and not the header, which would keep the file
	for _, f := range slices.Concat(t.plain, t.entries) {
		h := holder{field: field{Name: strings.Clone(f.Name)}}
		for as, column := range f.columns {
			if column >= 0 {
				h.labels[as] = strings.Clone(t.header.label(column))
			}
		}
		holders = append(holders, h)
	}
	const rowBytes, holderBytes = 8, 512
	t.kept += int64(rowBytes*len(t.rows) + holderBytes*len(holders))
	rows, at, nested := t.rows, t.at, ""
	if t.header.terms != nil {
		nested = t.header.terms.field.Name
	}
	return func(path []string) schema.Place {
		place := at
		if k, found := position(path, len(rows)); found {
			place.Row = int(rows[k])
		}
		path = path[min(1, len(path)):]
		if len(path) > 1 && path[0] == nested {
			path, place.Column = path[1:], path[1]
		}
		for _, h := range holders {
			if h.field.holds(path) {
				place.Column = cmp.Or(h.labels[rampSuffixes[path[len(path)-1]]], cmp.Or(h.labels[:]...))
			}
		}
		return place
	}
}

// asValues turns items of one field into a list of its values.
func (t *items) asValues() ([]byte, origin, error) {
	out, from, name := []byte{'['}, t.origin(), t.plain[0].Name
	t.eachObject(t.out, func(_ int, item jsonedit.Object) { out = append(jsonedit.Next(out), item[0].Value...) })
	return append(out, ']'), func(path []string) schema.Place { return from(slices.Insert(path, min(1, len(path)), name)) }, t.ctx.Err()
}

// asMap turns items of a key and a value into one object.
func (t *items) asMap() ([]byte, origin, error) {
	const keyBytes = 64
	out, positions, from := []byte{'{'}, map[string]int{}, t.origin()
	key, value := t.plain[0], t.plain[1]
	label := t.header.label(key.columns[whole])
	if !t.charge(keyBytes * len(t.rows)) {
		return nil, nil, t.stopped
	}
	t.kept += int64(keyBytes*len(t.rows) + len(t.out))
	t.eachObject(t.out, func(k int, item jsonedit.Object) {
		id := jsonedit.Unquote(item.Get(key.Name))
		switch first, repeated := positions[id]; {
		case item.Get(key.Name) == nil:
			t.fail(int(t.rows[k]), label, "", "is required")
		case repeated:
			t.fail(int(t.rows[k]), label, schema.Step(id), "%s stands in row %d too; give it once", schema.Quote(id), t.rows[first])
		case item.Get(value.Name) != nil:
			out = append(jsonedit.Key(out, id), item.Get(value.Name)...)
			positions[id] = k
		}
	})
	return append(out, '}'), func(path []string) schema.Place {
		if len(path) == 0 {
			return from(nil)
		}
		return from([]string{strconv.Itoa(positions[path[0]])})
	}, cmp.Or(t.ctx.Err(), t.invalid())
}
