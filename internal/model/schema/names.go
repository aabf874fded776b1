package schema

import (
	"fmt"
	"strconv"
	"strings"
)

// nameBytes is what an id takes, without its text.
const nameBytes = 200

// Names numbers ids from 0, in the order in which they appear.
type Names struct {
	IDs []ID

	small   []int32 // index + 1 of each small whole number, which most ids are
	numbers map[int64]int32
	texts   map[string]int32
}

// Len returns the number of ids.
func (n *Names) Len() int {
	return len(n.IDs)
}

// Pick returns the ids of some indices.
func (n *Names) Pick(indices []int32) []ID {
	ids := make([]ID, len(indices))
	for k, index := range indices {
		ids[k] = n.IDs[index]
	}
	return ids
}

func (n *Names) find(s Spelling) (index int32, found bool) {
	switch {
	case s.number == notNumber:
		index, found = n.texts[string(s.text)]
	case s.number >= 0 && s.number < int64(len(n.small)):
		index, found = n.small[s.number]-1, n.small[s.number] != 0
	default:
		index, found = n.numbers[s.number]
	}
	return index, found
}

// Intern returns the index of an id, and whether it is new.
func (n *Names) Intern(r *Reader, s Spelling) (index int32, fresh bool) {
	// The table of small numbers may take about as much memory as the body.
	const bodyBytesPerSlot, leastSlots = 4, 64
	if index, found := n.find(s); found {
		return index, false
	}
	r.Reserve(nameBytes + len(s.text))
	id, index := s.ID(), int32(len(n.IDs))
	n.IDs = Append(n.IDs, id)
	slots := int64(leastSlots + r.source.Size()/bodyBytesPerSlot)
	switch {
	case s.number == notNumber:
		if n.texts == nil {
			n.texts = map[string]int32{}
		}
		n.texts[id.text] = index
	case s.number >= 0 && s.number < slots:
		if have := int64(len(n.small)); s.number >= have {
			more := min(slots, 2*s.number+leastSlots) - have
			r.Reserve(bodyBytesPerSlot * int(more))
			n.small = append(n.small, make([]int32, more)...)
		}
		n.small[s.number] = index + 1
	default:
		if n.numbers == nil {
			n.numbers = map[int64]int32{}
		}
		n.numbers[s.number] = index
	}
	return index, true
}

// Add is Intern for an id that has been read before.
func (n *Names) Add(r *Reader, id ID) (index int32, fresh bool) {
	return n.Intern(r, id.spelling())
}

// Find returns the index of an id.
func (n *Names) Find(id ID) (index int32, found bool) {
	return n.find(id.spelling())
}

// Member is the kind of an id that may be new. It gives its index.
func (n *Names) Member() Kind[int32] {
	return Kind[int32]{Type: idType, Read: func(r *Reader) int32 {
		index, _ := n.Intern(r, readSpelling(r))
		return index
	}}
}

// Define describes the field that names an item of a list. Each must be different, and
// the default is the position.
func (n *Names) Define(name string, required bool, doc string) Field {
	add := func(r *Reader, id Spelling, path string) {
		if index, fresh := n.Intern(r, id); !fresh {
			r.FailIn(path, "%s is already the %s of item %d; each must be different", id.ID(), name, index)
		}
	}
	f := Field{Name: name, Type: idType, Doc: doc, Required: required, read: func(r *Reader) { add(r, readSpelling(r), "") }}
	if !required {
		f.absent = func(r *Reader) { add(r, Spelling{number: int64(r.item)}, "/"+name) }
	}
	return f
}

// OwnID is Define for a long list whose items mostly have no id. The names stay empty
// unless one has.
func (n *Names) OwnID() Field {
	f := n.Define("id", false, "An id of your own, which the answer repeats. The default is the position.")
	read, absent := f.read, f.absent
	f.read = func(r *Reader) {
		for k := n.Len(); k < r.item && r.Clean(); k++ {
			n.Intern(r, Spelling{number: int64(k)})
		}
		read(r)
	}
	f.absent = func(r *Reader) {
		if n.Len() > 0 {
			absent(r)
		}
	}
	return f
}

// Own returns an item's own id, or nil if no item has one.
func (n *Names) Own(index int32) *ID {
	if n.Len() == 0 {
		return nil
	}
	return &n.IDs[index]
}

// PickOwn is Pick, but returns nil if no item has an id of its own.
func (n *Names) PickOwn(indices []int32) []ID {
	if n.Len() == 0 {
		return nil
	}
	return n.Pick(indices)
}

// Resolve returns the index of an id that must be known. Otherwise it records a
// fault at the pointer, with a sentence such as "no arc names the node %s".
func (n *Names) Resolve(r *Reader, id ID, at Location, sentence string) int32 {
	index, found := n.find(id.spelling())
	if !found && r.Faults() < MaxFaults {
		r.FailAt(at.Pointer(), "%s%s", fmt.Sprintf(sentence, id), n.suggest(id))
	}
	return index
}

func (n *Names) suggest(id ID) string {
	if whole, isFloat := strings.CutSuffix(strings.TrimRight(id.text, "0"), "."); isFloat { // as pandas saves a column with gaps
		if _, found := n.find(spell([]byte(whole))); found {
			return "; did you mean " + Quote(whole) + "?"
		}
	}
	texts := func(yield func(string) bool) {
		for _, known := range n.IDs {
			if !yield(known.Text()) {
				return
			}
		}
	}
	if name, likely := Nearest(id.text, texts); likely && id.number == notNumber {
		return "; did you mean " + Quote(name) + "?"
	}
	return ""
}

// Location is a pointer that is spelt out only if it is needed.
type Location struct {
	List  string // or the whole pointer, if there is no field
	Index int
	Field string
}

// At returns the location of a field of an item of a list.
func At(list string, index int, field string) Location {
	return Location{list, index, field}
}

// Pointer returns the location as a JSON pointer.
func (l Location) Pointer() string {
	if l.Field == "" {
		return l.List
	}
	return l.List + "/" + strconv.Itoa(l.Index) + "/" + l.Field
}
