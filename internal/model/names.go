package model

import (
	"fmt"
	"strconv"

	"alphacut/internal/model/input"
)

// Names numbers ids from 0, in the order in which they appear.
type Names struct {
	IDs []ID `validate:"-"`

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

func (n *Names) find(s spelling) (index int32, found bool) {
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

// intern returns the index of an id, and whether it is new.
func (n *Names) intern(r *input.Reader, s spelling) (index int32, fresh bool) {
	// The table of small numbers may take about as much memory as the body.
	const bodyBytesPerSlot, leastSlots = 4, 64
	if index, found := n.find(s); found {
		return index, false
	}
	r.Reserve(nameBytes + len(s.text))
	id, index := s.id(), int32(len(n.IDs))
	n.IDs = input.Append(n.IDs, id)
	slots := int64(leastSlots + r.Size()/bodyBytesPerSlot)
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

// read reads an id that may be new.
func (n *Names) read(r *input.Reader) int32 {
	index, _ := n.intern(r, readSpelling(r))
	return index
}

// define adds the id of the item just read, which must be new.
func (n *Names) define(r *input.Reader, id ID, field string) {
	if index, fresh := n.intern(r, id.spelling()); !fresh {
		r.FailIn("/"+field, "%s is already the %s of item %d; each must be different", id, field, index)
	}
}

// resolve returns the index of an id that must be known. Otherwise it records a
// fault at the pointer, with a sentence such as "no arc names the node %s".
func (n *Names) resolve(r *input.Reader, id ID, at place, sentence string) int32 {
	index, found := n.find(id.spelling())
	if !found && r.Faults() < input.MaxFaults {
		r.FailAt(at.pointer(), "%s%s", fmt.Sprintf(sentence, id), n.suggest(id))
	}
	return index
}

func (n *Names) suggest(id ID) string {
	texts := func(yield func(string) bool) {
		for _, known := range n.IDs {
			if !yield(known.Text()) {
				return
			}
		}
	}
	if name, likely := input.Nearest(id.text, texts); likely && id.number == notNumber {
		return "; did you mean " + input.Quote(name) + "?"
	}
	return ""
}

// place is a pointer that is spelt out only if it is needed.
type place struct {
	list  string // or the whole pointer, if there is no field
	index int
	field string
}

func (p place) pointer() string {
	if p.field == "" {
		return p.list
	}
	return p.list + "/" + strconv.Itoa(p.index) + "/" + p.field
}
