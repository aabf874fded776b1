package form

import (
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// field is something that a table's rows give a value for.
type field struct {
	Name              string
	Type              *schema.Type // nil if it is not known
	Required, Instant bool

	unless  string   // another field whose column makes this one optional
	aliases []string // other headers that stand for it
	guesses []string // headers that stand for it if nothing else does
	single  bool     // it takes one column, whatever its type
	term    bool     // it is an entry of the row's map, and its name a user's own
	late    bool     // it gets only a column that no other field or term wants
	aside   bool     // its cells are kept for a later step, and not written

	columns [roles]int // -1 for none
	several bool       // it has columns other than the whole one
	graded  bool       // its figures show which of its ends is the low one
	mapped  bool       // a part names its columns
	guessed bool

	columnState
}

// columnState is what reading has found out about a field's cells.
type columnState struct {
	key       []byte  // as JSON, with the colon
	unit      string  // of its header, folded
	scale     float64 // from that unit to the clock's, or 0
	inPercent bool    // its bare numbers are percentages
	order     table.DateOrder
	direction int // 1 if its first end is the low one, -1 if the high one, and 0 until a row shows it
	shownIn   int // that row
	kept      []keptCell
}

// keptCell is a cell of a field that is set aside.
type keptCell struct {
	item int
	table.Cell
}

func (f *field) suffixes() map[string]role {
	switch {
	case f.single:
	case f.is(schema.FuzzyClass):
		return fuzzySuffixes
	case f.is(schema.RampClass):
		return rampSuffixes
	}
	return nil
}

func (f *field) is(class schema.Class) bool {
	return f.Type != nil && f.Type.Class == class
}

// isVague reports whether the field can take the three columns of an estimate.
func (f *field) isVague() bool {
	return !f.single && f.is(schema.FuzzyClass)
}

func (f *field) isAmount() bool {
	return f.is(schema.NumberClass) || f.is(schema.IntegerClass) || f.is(schema.FuzzyClass) || f.is(schema.RampClass)
}

// isTimed reports whether the field's cells may be times, or lengths of time.
func (f *field) isTimed() bool {
	return f.Instant || !f.term && slices.Contains(timedFields, f.Name)
}

func (f *field) has(as role) bool {
	return f.columns[as] >= 0
}

func (f *field) hasColumn() bool {
	return slices.Max(f.columns[:]) >= 0
}

// used returns the field's columns, in the order of their roles.
func (f *field) used() []int {
	return slices.DeleteFunc(slices.Clone(f.columns[:]), func(column int) bool { return column < 0 })
}

func (f *field) clearColumns() {
	for as := range roles {
		f.columns[as] = -1
	}
}

// holds reports whether the field gives the value at a path inside an item. A scenario's may be named by a pointer.
func (f *field) holds(path []string) bool {
	own := []string{f.Name}
	if strings.HasPrefix(f.Name, "/") {
		own = jsonedit.Steps(f.Name)
	}
	return len(path) >= len(own) && slices.EqualFunc(own, path[:len(own)], strings.EqualFold)
}

func idField(name string, others ...string) field {
	return field{Name: name, Type: schema.AnyID.Type, Required: true, aliases: others}
}

// itemFields returns the fields of a list's items, but for the entries of a map.
func (r *reading) itemFields(l *list) (fields []field) {
	switch t := l.field.Type; {
	case l.name == Scenarios:
		return scenarioFields(r.Options.Request)
	case l.name == choicesPart:
		return choiceFields(t)
	case t.Class == schema.MatrixClass:
		fields = []field{idField("from", "source"), idField("to", "target", "sink"), {Name: singular(l.name), Type: t.Item, Required: true}}
	default:
		fields = fieldsOf(l.name, t)
	}
	fields = append(fields, r.programFields(l, fields)...)
	if terms := l.termsField(); terms != nil && !terms.Required {
		name := singular(terms.Type.Axes[0])
		fields = append(fields, field{Name: name, Type: terms.Type, aliases: aliases[name], late: true})
	}
	if l.marks != nil {
		fields = append(fields, field{Name: planPart, aside: true, mapped: true})
	}
	for k := range fields {
		if l.defaults[fields[k].Name] != nil {
			fields[k].Required, fields[k].unless = false, ""
		}
	}
	return fields
}

// fieldsOf returns the columns of a list or a map.
func fieldsOf(list string, t *schema.Type) (fields []field) {
	if t.Class == schema.MapClass {
		key := idField(t.Axes[0])
		key.guesses = []string{"id", "name"}
		return []field{key, {Name: t.Axes[1], Type: t.Item, Required: true}}
	}
	item := objectForm(t.Item)
	if item == nil {
		return []field{{Name: list, Type: t.Item, Required: true}}
	}
	for _, f := range item.Fields {
		if f.Type.Class == schema.MapClass {
			continue
		}
		next := field{Name: f.Name, Type: f.Type, Required: f.Required, Instant: f.Instant, unless: f.Unless, aliases: aliases[f.Name], guesses: guesses[f.Name]}
		switch one := singular(list); {
		case f.Name == "name" && item.Field("id") != nil:
			next.aliases, next.guesses = []string{one + " name"}, []string{one, "activity", "activityname"}
		case f.Name == "id" && item.Field("name") != nil:
			next.guesses = []string{one + "id", one + "no", one + "number", "activityid", "no", "nr", "number", "code", "wbs"}
		case f.Name == "id" || f.Name == "name" || f.Name == "node":
			next.guesses = namesOfItems(list)
		}
		fields = append(fields, next)
	}
	return fields
}

// objectForm returns a type that is an object, or the object among its forms, or nil.
func objectForm(t *schema.Type) *schema.Type {
	if t == nil || t.Class == schema.ObjectClass {
		return t
	}
	if k := slices.IndexFunc(t.OneOf, func(form *schema.Type) bool { return form.Class == schema.ObjectClass }); k >= 0 && t.Class == schema.UnionClass {
		return t.OneOf[k]
	}
	return nil
}

// scenarioFields offers each option of a request, and each piece of one by its pointer.
func scenarioFields(request *schema.Type) []field {
	fields := []field{{Name: "name", Type: schema.AnyID.Type, guesses: []string{"id", "scenario"}}}
	for _, f := range request.Fields {
		if f.Type.IsData() || f.Name == planPart {
			continue
		}
		fields = append(fields, field{Name: f.Name, Type: f.Type, single: true, aliases: map[string][]string{"source": {"from"}, "target": {"to"}}[f.Name]})
		for _, piece := range f.Type.Fields {
			fields = append(fields, field{Name: "/" + f.Name + "/" + piece.Name, Type: piece.Type, single: true})
		}
	}
	return fields
}

// eachObject visits the members of each item of a list that has been read.
func (r *reading) eachObject(list []byte, visit func(k int, item jsonedit.Object)) {
	if jsonedit.Kind(list) != '[' {
		return
	}
	k := 0
	jsonedit.Each(list, func(item []byte, _ int) bool {
		members, _ := jsonedit.Members(item)
		visit(k, members)
		k++
		return r.ctx.Err() == nil
	})
}

// ids returns the ids of a list that has been read. An item that has none goes by its position.
func (r *reading) ids(list string) (ids []string) {
	r.eachObject(r.fields.Get(list), func(k int, item jsonedit.Object) {
		id := strconv.Itoa(k)
		for _, key := range []string{"name", "id"} {
			if value := item.Get(key); value != nil && jsonedit.Kind(value) != 'n' {
				id = jsonedit.Unquote(value)
			}
		}
		ids = append(ids, id)
	})
	return ids
}
