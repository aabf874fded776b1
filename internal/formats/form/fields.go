package form

import (
	"slices"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// role is what a column holds of its field.
type role int

const (
	whole role = iota
	low
	coreLow
	coreHigh
	high
	spread
	full
	zero
	power
	roles
)

var (
	fuzzySuffixes = map[string]role{"low": low, "min": low, "corelow": coreLow, "corehigh": coreHigh, "high": high, "max": high, "spread": spread}
	rampSuffixes  = map[string]role{"full": full, "zero": zero, "power": power}
)

// field is something that a table's rows give a value for.
type field struct {
	Name              string
	Type              *schema.Type // nil if it is not known
	Required, Instant bool

	aliases []string // other headers that stand for it
	guesses []string // headers that stand for it if nothing else does
	single  bool     // it takes one column, whatever its type
	term    bool     // it is an entry of the row's map, and its name a user's own

	key     []byte     // as JSON, with the colon
	columns [roles]int // -1 for none
	several bool       // it has columns other than the whole one
	mapped  bool       // a part names its columns
	guessed bool
	order   table.DateOrder
}

func (f *field) suffixes() map[string]role {
	switch {
	case f.single || f.Type == nil:
	case f.Type.Class == schema.FuzzyClass:
		return fuzzySuffixes
	case f.Type.Class == schema.RampClass:
		return rampSuffixes
	}
	return nil
}

func (f *field) isID() bool {
	return f.Type != nil && f.Type.Class == schema.IDClass
}

// used returns the field's columns, in the order of their roles.
func (f *field) used() []int {
	return slices.DeleteFunc(slices.Clone(f.columns[:]), func(column int) bool { return column < 0 })
}

// itemFields returns the fields of a list's items. A map's entries follow the others.
func (r *reading) itemFields(l *list) (fields []field, nested string) {
	t := l.field.Type
	switch {
	case l.name == Scenarios:
		return scenarioFields(r.Options.Request), ""
	case t.Class == schema.MapClass:
		return []field{{Name: t.Axes[0], Type: schema.AnyID.Type, Required: true, guesses: []string{"id", "name"}}, {Name: t.Axes[1], Type: t.Item, Required: true}}, ""
	case t.Class == schema.MatrixClass:
		return []field{
			{Name: "from", Type: schema.AnyID.Type, Required: true, aliases: []string{"source"}},
			{Name: "to", Type: schema.AnyID.Type, Required: true, aliases: []string{"target", "sink"}},
			{Name: singular(l.name), Type: t.Item, Required: true},
		}, ""
	case t.Item.Class != schema.ObjectClass:
		return []field{{Name: l.name, Type: t.Item, Required: true}}, ""
	}
	var entries []field
	for _, f := range t.Item.Fields {
		if f.Type.Class == schema.MapClass {
			nested = f.Name
			for _, id := range r.ids(f.Type.Axes[0]) {
				entries = append(entries, field{Name: id, Type: f.Type.Item, term: true})
			}
			continue
		}
		next := field{Name: f.Name, Type: f.Type, Required: f.Required, Instant: f.Instant}
		switch f.Name {
		case "from":
			next.aliases = []string{"source"}
		case "to":
			next.aliases = []string{"target"}
		case "due":
			next.aliases = []string{"due date", "due time", "due by"}
		case "id", "name", "node":
			item := singular(l.name)
			next.guesses = []string{"id", "name", item, item + "id", item + "name", item + "no", item + "number"}
		}
		fields = append(fields, next)
	}
	return append(fields, entries...), nested
}

// holds reports whether the field gives the value at a path inside an item. A scenario's may be named by a pointer.
func (f *field) holds(path []string) bool {
	own := []string{f.Name}
	if strings.HasPrefix(f.Name, "/") {
		own = jsonedit.Steps(f.Name)
	}
	return len(path) >= len(own) && slices.EqualFunc(own, path[:len(own)], strings.EqualFold)
}

// scenarioFields offers each option of a request, and each piece of one by its pointer.
func scenarioFields(request *schema.Type) []field {
	fields := []field{{Name: "name", Type: schema.AnyID.Type, guesses: []string{"id", "scenario"}}}
	for _, f := range request.Fields {
		if f.Type.IsTable() {
			continue
		}
		fields = append(fields, field{Name: f.Name, Type: f.Type, single: true, aliases: map[string][]string{"source": {"from"}, "target": {"to"}}[f.Name]})
		for _, piece := range f.Type.Fields {
			fields = append(fields, field{Name: "/" + f.Name + "/" + piece.Name, Type: piece.Type, single: true})
		}
	}
	return fields
}

func singular(list string) string {
	if list == "people" {
		return "person"
	}
	return strings.TrimSuffix(list, "s")
}

// ids returns the ids of a list that has been read. An item that has none goes by its position.
func (r *reading) ids(list string) (ids []string) {
	items := r.fields.Get(list)
	if jsonedit.Kind(items) != '[' {
		return nil
	}
	jsonedit.Each(items, func(item []byte, _ int) bool {
		members, _ := jsonedit.Members(item)
		id := schema.Position(len(ids)).Text()
		for _, key := range []string{"id", "name"} {
			if value := members.Get(key); value != nil && jsonedit.Kind(value) != 'n' {
				id = jsonedit.Unquote(value)
			}
		}
		ids = append(ids, id)
		return true
	})
	return ids
}
