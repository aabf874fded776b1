package input

import (
	"bytes"
	"math/bits"
	"slices"
	"strings"
)

// Schema lists the fields of one kind of object.
type Schema struct {
	names    []string
	required uint32 // a bit for each name
}

// ignored is the field that any object may have, for its sender's own use.
const ignored = "meta"

// NewSchema takes the required and the optional names, each parted by spaces.
func NewSchema(required, optional string) *Schema {
	names := strings.Fields(required)
	mask := uint32(1)<<len(names) - 1
	return &Schema{names: append(append(names, strings.Fields(optional)...), ignored), required: mask}
}

// Names returns the fields that carry meaning.
func (s *Schema) Names() []string {
	return s.names[:len(s.names)-1]
}

// find returns the position of a key, or -1. Most senders keep one order, so the
// search starts at a guess.
func (s *Schema) find(key []byte, guess int) int {
	for k := guess; k < len(s.names); k++ {
		if string(key) == s.names[k] {
			return k
		}
	}
	key = bytes.TrimSpace(key)
	return slices.IndexFunc(s.names, func(name string) bool {
		return len(name) == len(key) && strings.EqualFold(name, string(key))
	})
}

// Fields walks an object. After each Next, the caller reads the value of Name.
type Fields struct {
	Name string

	r           *Reader
	schema      *Schema
	seen, given uint32 // a field that is null is seen, but not given
	next        int
	faults      int // before the object
	open        bool
}

// Object starts to read an object.
func (r *Reader) Object(schema *Schema) Fields {
	f := Fields{r: r, schema: schema, faults: r.Faults(), open: r.Peek() == '{'}
	if f.open {
		r.delimiter()
	} else {
		r.Unexpected("an object with the fields " + strings.Join(schema.Names(), ", "))
	}
	return f
}

// Next moves to the next known field that is not null. It reports unknown,
// repeated and missing fields itself.
func (f *Fields) Next() bool {
	r := f.r
	for f.open {
		if r.Peek() != '"' {
			f.close()
			break
		}
		key := r.Text()
		k := f.schema.find(key, f.next)
		switch {
		case k < 0:
			f.unknown(string(key))
			continue
		case f.seen&(1<<k) != 0:
			r.Repeated(string(key))
		}
		f.seen |= 1 << k
		if k == len(f.schema.names)-1 || r.Peek() == 'n' {
			r.Skip()
			continue
		}
		f.given |= 1 << k
		f.Name, f.next = f.schema.names[k], k+1
		return true
	}
	return false
}

// Has reports whether a field was given, and not as null.
func (f *Fields) Has(name string) bool {
	return f.given&(1<<slices.Index(f.schema.names, name)) != 0
}

// Sound reports whether the object was read without fault.
func (f *Fields) Sound() bool {
	return f.r.Faults() == f.faults && f.r.stopped == nil
}

func (f *Fields) unknown(key string) {
	f.r.Skip()
	names := f.schema.Names()
	if name, likely := Nearest(key, slices.Values(names)); likely {
		f.r.Fail("unknown field %s; did you mean %q?", Quote(key), name)
	} else {
		f.r.Fail("unknown field %s; the nearest is %q. The fields here are %s; data of your own can go under \"meta\"",
			Quote(key), name, strings.Join(names, ", "))
	}
}

func (f *Fields) close() {
	f.open = false
	f.r.closing('}')
	for missing := f.schema.required &^ f.given; missing != 0; missing &= missing - 1 {
		k := bits.TrailingZeros32(missing)
		if f.seen&(1<<k) != 0 {
			f.r.FailIn("/"+f.schema.names[k], "is required, and cannot be null")
		} else {
			f.r.FailIn("/"+f.schema.names[k], "is required")
		}
	}
}

func (r *Reader) closing(bracket byte) {
	if r.Peek() == bracket {
		r.delimiter()
	} else {
		r.stop(errMalformed)
	}
}

// Repeated reports that the key just read already stood in its object.
func (r *Reader) Repeated(key string) {
	if r.stopped == nil {
		r.stop(syntaxError(r.body, max(0, int(r.dec.InputOffset())-len(key)-2), repeatedKey(key)))
	}
}

// Entries reads an object whose keys are the user's own. For each key, entry
// reads the value, after it has used the key and reported a repeat.
func (r *Reader) Entries(wanted string, entry func(key []byte)) {
	if r.Peek() != '{' {
		r.Unexpected(wanted)
		return
	}
	for r.delimiter(); r.Peek() == '"'; {
		entry(r.Text())
	}
	r.closing('}')
}
