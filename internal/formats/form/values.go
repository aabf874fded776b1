package form

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// settings say how cells are read.
type settings struct {
	mark    byte // 0 if the tables have to show it
	clock   table.Clock
	started bool // the clock has a start
	relax   bool
}

func (r *reading) readSettings(s *sortedParts) error {
	if p := s.settings["decimal"]; p != nil {
		if p.text() != "." && p.text() != "," {
			return p.reject("%s", schema.NotOneOf([]string{".", ","}, p.text()))
		}
		r.settings.mark = p.text()[0]
	}
	if p := s.settings["clock.unit"]; p != nil {
		unit := strings.TrimSuffix(strings.ToLower(p.text()), "s") + "s"
		if r.settings.clock.Unit = table.Units[unit]; r.settings.clock.Unit == 0 {
			return p.reject("%s", schema.NotOneOf(slices.Sorted(maps.Keys(table.Units)), p.text()))
		}
	}
	if p := s.settings["clock.start"]; p != nil {
		if err := r.settings.clock.SetStart(p.text()); err != nil {
			return p.reject("%s", err)
		}
		r.settings.started = true
	}
	if p := s.settings["relax"]; p != nil {
		relax, err := truth(p.text())
		if err != nil {
			return p.reject("%s", err)
		}
		r.settings.relax = relax
	}
	return nil
}

// readValues sets the fields that are no tables: whole ones first, and then those with a dot.
func (r *reading) readValues(s *sortedParts) error {
	slices.SortStableFunc(s.values, func(a, b *part) int { return cmp.Compare(strings.Count(a.name, "."), strings.Count(b.name, ".")) })
	given := map[string]*part{}
	for _, p := range s.values {
		path := strings.Split(p.name, ".")
		if whole := given[path[0]]; whole != nil && !whole.isJSON() {
			return p.reject("cannot stand beside the part %q; keep one of them", whole.name)
		}
		value, err := r.valueOf(p, path)
		if err == nil {
			value, err = jsonedit.Put(r.fields.Get(path[0]), path[1:], value)
		}
		if err != nil {
			return cmp.Or(r.ctx.Err(), p.explain(err, "/"+strings.Join(path, "/")))
		}
		r.fields.Set(path[0], value)
		given[p.name] = p
		r.origins[path[0]] = func(inner []string) schema.Place {
			if len(inner) > 0 && given[path[0]] == nil {
				return schema.Place{Part: path[0] + "." + inner[0]}
			}
			return schema.Place{Part: path[0]}
		}
	}
	return nil
}

// explain makes the error of a part's value a fault of that part.
func (p *part) explain(err error, pointer string) error {
	if _, explained := errors.AsType[*schema.Invalid](err); explained {
		return err
	}
	return reject(schema.Place{Part: p.name}, pointer, "%s", err)
}

// typeAt returns the type of the value at a path, or nil if the description does not say.
func typeAt(t *schema.Type, path []string) *schema.Type {
	for _, step := range path {
		switch f := t.Field(strings.ToLower(step)); {
		case f != nil:
			t = f.Type
		case t.Item != nil && t.Class == schema.MatrixClass:
			t = &schema.Type{Class: schema.ListClass, Item: t.Item}
		case t.Item != nil:
			t = t.Item
		case t.Class == schema.FuzzyClass:
			t = schema.Number.Type
		default:
			return nil
		}
	}
	return t
}

// valueOf is value for a field at the top. A goal on a point in time may be a date.
func (r *reading) valueOf(p *part, path []string) ([]byte, error) {
	t := typeAt(r.Options.Request, path)
	if f := r.Options.Request.Field(path[0]); f == nil || !f.Instant || p.workbook || !table.LooksLikeTime(p.text()) {
		return r.value(p, t)
	}
	c, instant := r.newCells(), &field{Type: t, Instant: true}
	value, err := c.number(table.Cell{Text: p.text()}, instant)
	if instant.order.Doubtful != "" {
		err = fmt.Errorf("%s could be day first or month first; write it as 2026-12-31", schema.Quote(p.text()))
	}
	return []byte(value), err
}

// value returns the JSON of a part that holds one field.
func (r *reading) value(p *part, t *schema.Type) ([]byte, error) {
	switch {
	case p.isJSON() && (t == nil || t.Class != schema.IDClass):
		return bytes.TrimSpace(p.content), r.checkJSON(p)
	case t == nil && (p.workbook || len(p.content) > table.MaxCellBytes):
		return []byte(`""`), nil // the decoder refuses its name
	case p.workbook || len(p.content) > table.MaxCellBytes:
		return nil, errors.New("must be one value, not a file")
	}
	c := r.newCells()
	text := p.text()
	if strings.Contains(text, ".") && !strings.Contains(text, ",") && r.settings.mark != ',' {
		c.numbers.Mark = '.'
	}
	if t != nil && t.Class != schema.IDClass && r.settings.started && table.LooksLikeTime(text) {
		return nil, errors.New("could be a length of time or a time of day; give it as a number of the clock's unit")
	}
	value, err := c.append(nil, table.Cell{Text: text}, &field{Type: t})
	if err != nil && r.settings.mark == ',' { // the mark is for the tables, and 0.5 can mean only one thing
		c.numbers.Mark = 0
		value, err = c.append(nil, table.Cell{Text: text}, &field{Type: t})
	}
	if err == nil && c.numbers.Doubtful != "" && c.numbers.Mark == 0 {
		err = errors.New(schema.Quote(text) + " could have decimals or thousands; write it with a point for decimals, and no mark for thousands")
	}
	return value, err
}

var groupedByPoints = regexp.MustCompile(`^-?[1-9]\d{0,2}\.\d{3}$`)

// warnOfTypedThousands warns of a part such as goal=150.000 beside a table whose decimal mark is the comma.
func (r *reading) warnOfTypedThousands(s *sortedParts) error {
	if r.settings.mark != 0 || !slices.ContainsFunc(r.Tables, func(t *Preview) bool { return t.Decimal == "," }) {
		return nil
	}
	for _, p := range s.values {
		t := typeAt(r.Options.Request, strings.Split(p.name, "."))
		if t != nil && t.Class != schema.IDClass && len(p.content) <= table.MaxCellBytes && groupedByPoints.MatchString(p.text()) {
			r.Warnings.Add(schema.DoubtfulNumber, schema.Fault{Place: schema.Place{Part: p.name}},
				`%s is read with a decimal point, though a table has decimal commas; if the point marks thousands, add the part decimal with ","`, schema.Quote(p.text()))
		}
	}
	return nil
}
