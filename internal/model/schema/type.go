// Package schema describes the fields of requests, once. From a description come the
// decoder with its checks and faults, the OpenAPI schemas, the readers of tables, the
// playground's forms and the manual's tables.
//
// Reading is strict about what could be a mistake and lenient about spelling. No single
// read returns an error: a Reader collects faults and hands back zero values.
package schema

import (
	"slices"
	"strconv"

	"alphacut/internal/fuzzy"
)

// Class is what a value is, broadly.
type Class string

// The classes.
const (
	IDClass      Class = "id"
	NumberClass  Class = "number"
	IntegerClass Class = "integer"
	BoolClass    Class = "boolean"
	ChoiceClass  Class = "choice"
	FuzzyClass   Class = "fuzzy"
	RampClass    Class = "ramp"
	ShapeClass   Class = "shape"
	ListClass    Class = "list"
	ObjectClass  Class = "object"
	MapClass     Class = "map"    // an object whose keys are the user's own
	MatrixClass  Class = "matrix" // a list of rows of numbers
	UnionClass   Class = "union"
)

// Type is what is known about a kind of value, whatever Go type holds it.
type Type struct {
	Class Class
	Name  string // in the API's description; one without a name is written in place
	Doc   string
	// Advice says where to go with a vague value, for a type that takes only plain ones.
	Advice string

	Range    Range       // of a number
	Sense    fuzzy.Sense // of a ramp; 0 if it may face either way
	Choices  []string
	Nullable bool
	Limit    Limit   // of a list
	Item     *Type   // of a list, a map or a matrix
	Fields   []Field // of an object
	OneOf    []*Type // the ways to write it in JSON, if there are several

	// Axes says how the type is laid out as a table:
	//   - for a matrix, the lists that its rows and its columns stand for;
	//   - for a map, the headers of its key and its value, or else the list that its keys name;
	//   - for a list that may come as a matrix, the fields of its side, its top and its cells;
	//   - for a list of plain values, the header of its column;
	//   - for a plan, the list in which a column may hold it.
	Axes []string
	// Ranked says that a list that may come as a matrix may also come as ranked choices.
	Ranked bool
	// Ignored names the fields that an object may have beside its own, and that are not read.
	Ignored []string

	required, idOrText uint32 // a bit for each field
}

// Range bounds a number. Its ends may be infinite.
type Range struct {
	Low, High         float64
	OpenLow, OpenHigh bool
	// Unlimited is 1 or −1 if a huge number of that sign means that there is no limit.
	Unlimited int
}

// Field is one field of an object.
type Field struct {
	Name     string
	Type     *Type
	Doc      string // one line, which may hold Markdown's backquotes
	Required bool
	Default  string // as JSON; empty if there is none, or the Doc says
	Instant  bool   // it is a point in time, and not a length of time
	Unless   string // it is required of each item that lacks this other field

	read   func(*Reader)
	absent func(*Reader)                  // may be nil
	edit   func(r *Reader, item int) bool // may be nil; see Editable
}

// Kind is a Type with the reader of its values.
type Kind[V any] struct {
	*Type
	Read    func(*Reader) V
	literal func(V) string
}

// Required describes a field that must be given. Its value goes to set.
func Required[V any](name string, kind Kind[V], set func(V), doc string) Field {
	f := Optional(name, kind, set, doc)
	f.Required = true
	return f
}

// Optional describes a field for which set is not called if it is left out.
func Optional[V any](name string, kind Kind[V], set func(V), doc string) Field {
	return Field{Name: name, Type: kind.Type, Doc: doc, read: func(r *Reader) { set(kind.Read(r)) }}
}

// Default describes a field for which set gets a fallback if it is left out.
func Default[V any](name string, kind Kind[V], set func(V), fallback V, doc string) Field {
	f := Optional(name, kind, set, doc)
	if f.absent = func(*Reader) { set(fallback) }; kind.literal != nil {
		f.Default = kind.literal(fallback)
	}
	return f
}

// AsInstant returns the field as one that a table may give as a date or a time of day.
func (f Field) AsInstant() Field {
	f.Instant = true
	return f
}

// WhenAbsent returns the field with one more thing to do if it is left out.
func (f Field) WhenAbsent(reset func()) Field {
	absent := f.absent
	f.absent = func(r *Reader) {
		absent(r)
		reset()
	}
	return f
}

// To returns a setter that stores a value.
func To[V any](variable *V) func(V) {
	return func(value V) { *variable = value }
}

// Column returns a setter that appends to a list.
func Column[V any](list *[]V) func(V) {
	return func(value V) { *list = Append(*list, value) }
}

// Discard is the setter of a list or an object whose fields store what they read.
func Discard[V any](V) {}

// Checked returns the kind with one more check of each value that is read without fault.
func (k Kind[V]) Checked(check func(*Reader, V)) Kind[V] {
	read := k.Read
	k.Read = func(r *Reader) V {
		faults, value := r.Faults(), read(r)
		if r.Faults() == faults {
			check(r, value)
		}
		return value
	}
	return k
}

// Or returns the kind with advice for a user who sends a list or an object in its place.
func (k Kind[V]) Or(advice string) Kind[V] {
	read, advised := k.Read, *k.Type
	advised.Advice = advice
	k.Type = &advised
	k.Read = func(r *Reader) (none V) {
		if next := r.Peek(); next != '[' && next != '{' {
			return read(r)
		}
		r.Skip()
		r.Fail("must be a plain %s here; %s", k.Class, advice)
		return none
	}
	return k
}

// Convert returns a kind that is read like another, and then converted.
func Convert[V, W any](kind Kind[V], convert func(V) W) Kind[W] {
	return Kind[W]{Type: kind.Type, Read: func(r *Reader) W { return convert(kind.Read(r)) }}
}

// OrWord returns a kind that is either another, or one word. Chosen is told which.
func OrWord[V any](name string, kind Kind[V], word string, chosen func(bool)) Kind[V] {
	t := *kind.Type
	t.Name, t.Choices, t.OneOf = name, []string{word}, []*Type{kind.Type, {Class: ChoiceClass, Name: name + "Word", Choices: []string{word}}}
	return Kind[V]{Type: &t, Read: func(r *Reader) (none V) {
		is := r.IsWord(word)
		if chosen(is); !is {
			return kind.Read(r)
		}
		r.Skip()
		return none
	}}
}

// Field returns the field of a name, or nil.
func (t *Type) Field(name string) *Field {
	if k := slices.IndexFunc(t.Fields, func(f Field) bool { return f.Name == name }); k >= 0 {
		return &t.Fields[k]
	}
	return nil
}

// FieldNames lists an object's fields.
func (t *Type) FieldNames() []string {
	names := make([]string, len(t.Fields))
	for k, f := range t.Fields {
		names[k] = f.Name
	}
	return names
}

// IsTable reports whether values of the type are what people keep in a table.
func (t *Type) IsTable() bool {
	return t.Class == ListClass && t.Item.Class != NumberClass && t.Item.Class != IDClass || t.Class == MapClass || t.Class == MatrixClass
}

func quoted[W ~string](word W) string {
	return strconv.Quote(string(word))
}

// IsData reports whether a field of the type is part of the problem's lists, and no option beside them.
func (t *Type) IsData() bool {
	return t.IsTable() || t.Class == ListClass && t.Item.Class == IDClass
}

// Either returns a kind that is a plain value, or else an object.
func Either[V any](name, doc string, plain, object Kind[V]) Kind[V] {
	t := &Type{Class: UnionClass, Name: name, Doc: doc, OneOf: []*Type{plain.Type, object.Type}}
	return Kind[V]{Type: t, Read: func(r *Reader) V {
		if r.Peek() == '{' {
			return object.Read(r)
		}
		return plain.Read(r)
	}}
}

// Record describes an object that is read into a value of its own. Fields gets the place where that is built.
func Record[V any](name, doc string, fields func(*V) []Field) Kind[V] {
	var value, blank V
	object := NewObject(name, doc, fields(&value)...)
	return Kind[V]{Type: object.Type, Read: func(r *Reader) V {
		value = blank
		object.Read(r)
		return value
	}}
}

// Ignoring lets an object have some more fields, which are not read.
func (k Kind[V]) Ignoring(names ...string) Kind[V] {
	k.Ignored = append(k.Ignored, names...)
	return k
}
