package form

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// The lists of a program, and the columns that only its tables have.
const (
	variablesList   = "variables"
	constraintsList = "constraints"
	requiresField   = "requires"
	totalRow        = "total"
)

// programFields returns the columns that a program's tables may have beside their items' fields.
func (r *reading) programFields(l *list, own []field) []field {
	switch {
	case r.Options.Request.Field(constraintsList) == nil || own == nil:
	case l.name == variablesList:
		return []field{{Name: requiresField, aside: true, late: true}}
	case l.name == constraintsList:
		return []field{
			{Name: "min", Type: schema.AtLeast.Type, late: true, aliases: []string{"minimum", "at least"}},
			{Name: "max", Type: schema.Ceiling.Type, late: true, aliases: []string{"maximum", "at most", "available"}},
		}
	}
	return nil
}

// program writes the constraints that tables give in other ways than JSON has: by a column of the
// variables, by ramps, and by what each variable requires.
type program struct {
	*reading
	variables *items // nil if they are no table
	names     []string
	source    origin // of the constraints as they were read
	out       []byte
	origins   []origin // of each that is written
}

func (r *reading) completeProgram(*sortedParts) error {
	variables, constraints := r.tables[variablesList], r.tables[constraintsList]
	list := r.fields.Get(constraintsList)
	switch {
	case variables != nil && (variables.header.supplies(requiresField) || constraints == nil && jsonedit.Kind(list) == '['):
	case constraints != nil && (constraints.termless || constraints.header.hasRamps()):
	default:
		return nil
	}
	p := &program{reading: r, variables: variables, names: r.ids(variablesList), source: r.origins[constraintsList], out: []byte{'['}}
	if p.source == nil {
		p.source = func([]string) schema.Place { return schema.Place{Part: constraintsList} }
	}
	columns, err := p.readColumns(list)
	r.eachObject(list, func(k int, row jsonedit.Object) {
		if err == nil {
			err = p.addRow(k, row, columns, constraints != nil && len(constraints.entries) == 0)
		}
	})
	if err == nil {
		err = p.addRequirements()
	}
	r.fields.Set(constraintsList, append(p.out, ']'))
	origins, source := p.origins, p.source
	r.origins[constraintsList] = func(path []string) schema.Place {
		if k, found := position(path, len(origins)); found {
			return origins[k](path[1:])
		}
		return source(nil)
	}
	return cmp.Or(err, r.ctx.Err())
}

func lacksTerms(row jsonedit.Object) bool {
	terms := row.Get("terms")
	return terms == nil || string(terms) == "{}"
}

// termColumn is a constraint's terms, as a column of the variables has them.
type termColumn struct {
	terms []byte
	place func(variable string) schema.Place
}

// readColumns reads the table of variables again, for the columns of the constraints that have no terms.
func (p *program) readColumns(constraints []byte) (map[string]*termColumn, error) {
	var wanted []string
	p.eachObject(constraints, func(_ int, row jsonedit.Object) {
		if lacksTerms(row) && row.Get("name") != nil {
			wanted = append(wanted, jsonedit.Unquote(row.Get("name")))
		}
	})
	if wanted == nil || p.variables == nil {
		return nil, nil
	}
	first := p.variables
	coefficients := *typeAt(p.Options.Request, []string{constraintsList, "0", "terms"})
	coefficients.Item = schema.Fuzzy.Type // the decoder says if the model takes only plain ones
	again := newList(first.list.name, first.list.field)
	again.settings["ignore"] = first.list.settings["ignore"]
	h := p.newHeader(again, first.top, nil, newTerms(&schema.Field{Name: "terms", Type: &coefficients}, wanted))
	h.sheet, h.last = first.sheet, first.last
	h.review()
	if h.faults != nil {
		return nil, (&items{body: first.body, header: h}).refuseHeader()
	}
	second := &items{body: first.body, header: h}
	byRow := map[int32][]byte{}
	err := second.read(&sieve{off: true}, func() {
		second.prepare()
		firstRows(h.sheet, h.last, math.MaxInt, func(row *table.Row) {
			if _, isItem := slices.BinarySearch(first.rows, int32(row.Number)); isItem && second.stopped == nil {
				start := len(second.out)
				second.row(row)
				byRow[int32(row.Number)] = second.out[start:]
			}
		})
		second.warnings = nil
	})
	if err != nil || !second.charge(3*len(second.out)) {
		return nil, cmp.Or(err, second.stopped)
	}
	return p.transpose(h, byRow, first), nil
}

// transpose turns each variable's coefficients, by constraint, into each constraint's terms.
func (p *program) transpose(h *header, byRow map[int32][]byte, first *items) map[string]*termColumn {
	columns := map[string]*termColumn{}
	names, rows, at := p.names, first.rows, first.at
	for name, f := range h.byTerm {
		for _, k := range f.used() {
			first.unused[k] = false
			first.preview.markTerm(k, name)
		}
		if !f.hasColumn() {
			continue
		}
		label := h.label(f.used()[0])
		columns[name] = &termColumn{terms: []byte{'{'}, place: func(variable string) schema.Place {
			return schema.Place{Part: at.Part, Sheet: at.Sheet, Row: int(rows[max(0, slices.Index(names, variable))]), Column: label}
		}}
	}
	for k, row := range rows {
		written, _ := jsonedit.Members(bytes.TrimPrefix(byRow[row], []byte(",")))
		entries, _ := jsonedit.Members(written.Get("terms"))
		for _, entry := range entries {
			c := columns[entry.Key]
			c.terms = append(jsonedit.Key(c.terms, names[k]), entry.Value...)
		}
	}
	for _, c := range columns {
		c.terms = append(c.terms, '}')
	}
	return columns
}

// addRow writes one constraint, or two for one that has both ramps.
func (p *program) addRow(k int, row jsonedit.Object, columns map[string]*termColumn, needsColumn bool) error {
	source := p.source
	from := func(path []string) schema.Place { return source(append([]string{strconv.Itoa(k)}, path...)) }
	name := jsonedit.Unquote(row.Get("name"))
	switch column := columns[name]; {
	case !lacksTerms(row):
	case column != nil:
		row.Set("terms", column.terms)
		own := from
		from = func(path []string) schema.Place {
			if len(path) > 1 && path[0] == "terms" {
				return column.place(path[1])
			}
			return own(path)
		}
	case fold(name) == totalRow:
		row.Set("terms", p.sumOfAll())
	case needsColumn && p.variables != nil:
		return reject(from([]string{"name"}), "/"+constraintsList+"/"+strconv.Itoa(k), "%s has no terms, and the variables have no column of that name; they have %s",
			schema.Quote(name), p.variables.header.columnNames())
	}
	least, most := row.Take("min"), row.Take("max")
	switch {
	case least == nil && most == nil:
		return p.write(row, from)
	case row.Get("rhs") != nil || row.Get("relation") != nil || row.Get("tolerance") != nil:
		return reject(from([]string{"rhs"}), "", `has "min" or "max" beside "relation", "rhs" or "tolerance"; keep one way to give its limit`)
	case bytes.Equal(least, most) && jsonedit.Kind(least) != '{':
		return p.addLimit(row, "min", "=", least, from)
	case least == nil || most == nil:
		return cmp.Or(p.addLimit(row, "min", ">=", least, from), p.addLimit(row, "max", "<=", most, from))
	}
	named := func(end string) jsonedit.Object {
		own := slices.Clone(row)
		if name != "" {
			own.Set("name", jsonedit.Quote(nil, name+" ("+end+")"))
		}
		return own
	}
	return cmp.Or(p.addLimit(named("min"), "min", ">=", least, from), p.addLimit(named("max"), "max", "<=", most, from))
}

func (p *program) sumOfAll() []byte {
	terms := []byte{'{'}
	for _, name := range p.names {
		terms = append(jsonedit.Key(terms, name), '1')
	}
	return append(terms, '}')
}

// addLimit writes a ramp as a right-hand side with a tolerance.
func (p *program) addLimit(row jsonedit.Object, end, relation string, limit []byte, from origin) error {
	if limit == nil {
		return nil
	}
	at := func(path []string) schema.Place {
		if len(path) > 0 && (path[0] == "rhs" || path[0] == "tolerance") {
			return from([]string{end})
		}
		return from(path)
	}
	row = slices.Clone(row)
	row.Set("relation", jsonedit.Quote(nil, relation))
	row.Set("rhs", limit)
	if ramp, _ := jsonedit.Members(limit); ramp.Get("full") != nil && ramp.Get("zero") != nil {
		way, side := parse(string(ramp.Get("zero")))-parse(string(ramp.Get("full"))), "below"
		if end == "min" {
			way, side = -way, "above"
		}
		if way < 0 {
			return reject(at([]string{"rhs"}), "", `has its "zero" %s its "full", but a %s can only be eased the other way; swap them`, side, end)
		}
		row.Set("rhs", ramp.Get("full"))
		ramp.Set("full", []byte("0"))
		ramp.Set("zero", []byte(schema.Figure(way)))
		row.Set("tolerance", ramp.JSON())
	}
	return p.write(row, at)
}

// addRequirements writes x ≤ y for each variable x that requires a variable y.
func (p *program) addRequirements() error {
	if p.variables == nil || !p.variables.header.supplies(requiresField) {
		return nil
	}
	f, known := p.variables.header.field(requiresField), p.variables.knownIDs(variablesList)
	for _, cell := range f.kept {
		at := p.variables.place(int(p.variables.rows[cell.item]), p.variables.header.label(f.columns[whole]))
		if table.IsAbsent(cell.Text) && !known[cell.Text] {
			continue
		}
		own := p.names[cell.item]
		for _, other := range splitIDs(cell.Shown(), func(id string) bool { return known[strings.TrimSpace(id)] }) {
			if other == own {
				return reject(at, "", "names its own variable; name those that %s needs", schema.Quote(own))
			}
			row := jsonedit.Object{
				{Key: "name", Value: jsonedit.Quote(nil, own+" requires "+other)},
				{Key: "terms", Value: jsonedit.Object{{Key: own, Value: []byte("1")}, {Key: other, Value: []byte("-1")}}.JSON()},
				{Key: "relation", Value: []byte(`"<="`)},
				{Key: "rhs", Value: []byte("0")},
			}
			if err := p.write(row, func([]string) schema.Place { return at }); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *program) write(row jsonedit.Object, from origin) error {
	const originBytes, growth = 160, 4
	if err := p.Budget.Charge(int64(originBytes + growth*row.Size())); err != nil {
		return err
	}
	p.kept += originBytes
	p.out = append(jsonedit.Next(p.out), row.JSON()...)
	p.origins = append(p.origins, from)
	return nil
}
