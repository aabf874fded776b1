package schema

import (
	"bytes"
	"math/bits"
	"slices"
	"strings"
)

// Meta is the field that any object may have, for its sender's own use.
const Meta = "meta"

// Object is the kind of an object whose fields store what they read.
type Object = Kind[Given]

// NewObject describes an object.
func NewObject(name, doc string, fields ...Field) Object {
	t := newObjectType(name, doc, fields...)
	defaults := uint32(0)
	for k, f := range fields {
		if f.absent != nil {
			defaults |= 1 << k
		}
	}
	return Object{Type: t, Read: func(r *Reader) Given {
		w := r.walk(t)
		for w.next() {
			fields[w.index].read(r)
		}
		for absent := defaults &^ w.given; absent != 0; absent &= absent - 1 {
			fields[bits.TrailingZeros32(absent)].absent(r)
		}
		return w.Given
	}}
}

// Amend reads some fields of an object that has been read before. Those that are null
// get their defaults, and the others stay.
func Amend(r *Reader, object Object) Given {
	w := r.walk(object.Type)
	for w.next() {
		object.Fields[w.index].read(r)
	}
	for k, f := range object.Fields {
		if (w.seen&^w.given)>>k&1 == 1 && f.absent != nil {
			f.absent(r)
		}
	}
	return w.Given
}

func newObjectType(name, doc string, fields ...Field) *Type {
	t := &Type{Class: ObjectClass, Name: name, Doc: doc, Fields: fields}
	for k, f := range fields {
		if f.Required {
			t.required |= 1 << k
		}
		if f.Required || f.Type.Class == IDClass {
			t.idOrText |= 1 << k
		}
	}
	return t
}

// Given is the fields that an object had, and not as null.
type Given struct {
	of    *Type
	given uint32
}

// Has reports whether a field was given.
func (g Given) Has(name string) bool {
	for k := range g.of.Fields {
		if g.of.Fields[k].Name == name {
			return g.given>>k&1 == 1
		}
	}
	return false
}

// walker goes through an object. After each next, the caller reads the field at index.
type walker struct {
	Given
	r      *Reader
	index  int
	seen   uint32 // a field that is null is seen, but not given
	faults int    // before the object
	open   bool
}

func (r *Reader) walk(t *Type) walker {
	w := walker{Given: Given{of: t}, r: r, index: -1, faults: r.Faults(), open: r.Peek() == '{'}
	if w.open {
		r.depth++
		r.bracket()
	} else {
		r.Unexpected("an object with the fields " + strings.Join(t.FieldNames(), ", "))
	}
	return w
}

func (w *walker) name() string {
	return w.of.Fields[w.index].Name
}

// find returns the position of a key, one beyond the last for Meta, or -1. Most senders
// keep one order, so the search starts after the last field.
func (w *walker) find(key []byte) int {
	fields := w.of.Fields
	for k := w.index + 1; k < len(fields); k++ {
		if string(key) == fields[k].Name {
			return k
		}
	}
	key = bytes.TrimSpace(key)
	for k := range fields {
		if name := fields[k].Name; len(name) == len(key) && strings.EqualFold(name, string(key)) {
			return k
		}
	}
	if strings.EqualFold(Meta, string(key)) {
		return len(fields)
	}
	return -1
}

// next moves to the next known field that is not null or blank. It reports unknown,
// repeated and missing fields itself.
func (w *walker) next() bool {
	r := w.r
	for w.open {
		if r.Peek() != '"' {
			w.close()
			break
		}
		_, key := r.value()
		k := w.find(key)
		switch {
		case k < 0:
			w.unknown(string(key))
			continue
		case w.seen&(1<<k) != 0:
			r.Repeated(string(key))
		}
		w.seen |= 1 << k
		if next := r.Peek(); k == len(w.of.Fields) || next == 'n' || next == '"' && w.of.idOrText>>k&1 == 0 && r.IsWord("") {
			r.Skip()
			continue
		}
		w.given, w.index = w.given|1<<k, k
		return true
	}
	return false
}

// sound reports whether the object was read without fault.
func (w *walker) sound() bool {
	return w.r.Faults() == w.faults && w.r.stopped == nil
}

func (w *walker) unknown(key string) {
	r, names := w.r, w.of.FieldNames()
	r.Skip()
	if r.stopped != nil || slices.Contains(w.of.Ignored, key) {
		return
	}
	list := ""
	if steps := strings.Split(r.Pointer(), "/"); len(steps) > 2 {
		list = strings.ToLower(steps[1])
	}
	r.Fail("unknown field %s; %s", Quote(key), r.Advise(list, key, names))
}

// Advise says what an unknown field in a list, or at the top, may have been meant as.
func (o Options) Advise(list, key string, names []string) string {
	var models []string
	if o.Elsewhere != nil {
		models = o.Elsewhere(list, strings.ToLower(strings.TrimSpace(key)))
	}
	name, likely := Nearest(key, slices.Values(names))
	switch known := "the fields here are " + strings.Join(names, ", "); {
	case len(models) > 0:
		return "this model has none, but see " + strings.Join(models, ", ") + "; " + known
	case likely:
		return "did you mean " + Quote(name) + "?"
	default:
		return known + `; data of your own can go under "meta"`
	}
}

func (w *walker) close() {
	r := w.r
	w.open = false
	r.closing('}')
	r.depth--
	for missing := w.of.required &^ w.given; missing != 0; missing &= missing - 1 {
		switch k := bits.TrailingZeros32(missing); {
		case w.seen&(1<<k) != 0:
			r.FailIn("/"+w.of.Fields[k].Name, "is required, and cannot be null")
		case r.Partial && r.depth == 0:
			r.Missing = append(r.Missing, w.of.Fields[k].Name)
		default:
			r.FailIn("/"+w.of.Fields[k].Name, "is required")
		}
	}
}

func (r *Reader) closing(bracket byte) {
	if r.Peek() == bracket {
		r.bracket()
	} else {
		r.stop(errMalformed)
	}
}

// Repeated reports that the key just read already stood in its object.
func (r *Reader) Repeated(key string) {
	if r.stopped == nil {
		r.stop(r.source.Repeated(key))
	}
}

// Map describes an object whose keys are ids of the user's own. For each, key says whether
// it is new there; then set gets its value, unless that is null. Axes are the headers of
// the same as a table.
func Map[V any](value Kind[V], example string, key func(*Reader, Spelling) (fresh bool), set func(V), axes ...string) Kind[struct{}] {
	return Kind[struct{}]{Type: &Type{Class: MapClass, Item: value.Type, Axes: axes}, Read: func(r *Reader) (none struct{}) {
		if r.Peek() != '{' {
			r.Unexpected("an object such as " + example)
			return none
		}
		r.depth++
		for r.bracket(); r.Peek() == '"'; {
			if _, text := r.value(); !key(r, spell(text)) {
				r.Repeated(string(text))
			}
			if r.Peek() == 'n' {
				r.Skip()
			} else {
				set(value.Read(r))
			}
		}
		r.depth--
		r.closing('}')
		return none
	}}
}
