// Package jsonedit takes valid JSON apart and changes it, without decoding its values.
package jsonedit

import (
	"bytes"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// Member is a key with the text of its value.
type Member struct {
	Key   string
	Value []byte
}

// Object is the members of an object, in order. Keys match in any letter case, as fields do.
type Object []Member

// Kind returns the first byte of a value, or 0.
func Kind(value []byte) byte {
	if value = bytes.TrimLeft(value, " \t\r\n"); len(value) > 0 {
		return value[0]
	}
	return 0
}

// Each visits the items of a list, or the keys and values of an object in turn, with the
// offset at which each ends, until visit says to stop.
func Each(value []byte, visit func(item []byte, end int) bool) {
	dec := jsontext.NewDecoder(bytes.NewBuffer(value), jsontext.AllowDuplicateNames(true))
	if _, err := dec.ReadToken(); err != nil {
		return
	}
	for dec.PeekKind() != ']' && dec.PeekKind() != '}' {
		item, err := dec.ReadValue()
		if end := int(dec.InputOffset()); err != nil || !visit(value[end-len(item):end:end], end) {
			return
		}
	}
}

// Unquote returns the text of a string, or any other value as it is written.
func Unquote(value []byte) string {
	if text, err := jsontext.AppendUnquote(nil, value); err == nil {
		return string(text)
	}
	return string(value)
}

// Quote appends text as a string.
func Quote(out []byte, text string) []byte {
	out, _ = jsontext.AppendQuote(out, text) // which writes U+FFFD for what is not UTF-8
	return out
}

// Next starts an item of a list that is being written: it appends a comma, unless the item is the first.
func Next(out []byte) []byte {
	if last := out[len(out)-1]; last == '[' || last == '{' {
		return out
	}
	return append(out, ',')
}

// Key starts a member of an object that is being written.
func Key(out []byte, name string) []byte {
	return append(Quote(Next(out), name), ':')
}

// MaxMembers is the most members that Members returns. No request has nearly as many fields.
const MaxMembers = 10_000

// Members takes an object apart, and reports whether it is one of at most MaxMembers.
func Members(value []byte) (members Object, ok bool) {
	if Kind(value) != '{' {
		return nil, false
	}
	isKey := true
	Each(value, func(item []byte, _ int) bool {
		if isKey {
			members = append(members, Member{Key: Unquote(item)})
		} else {
			members[len(members)-1].Value = item
		}
		isKey = !isKey
		return len(members) <= MaxMembers
	})
	return members, len(members) <= MaxMembers
}

func (o Object) find(key string) int {
	return slices.IndexFunc(o, func(m Member) bool { return strings.EqualFold(strings.TrimSpace(m.Key), strings.TrimSpace(key)) })
}

// Get returns the value of a key, or nil.
func (o Object) Get(key string) []byte {
	if k := o.find(key); k >= 0 {
		return o[k].Value
	}
	return nil
}

// Set replaces a member, or adds one.
func (o *Object) Set(key string, value []byte) {
	if k := o.find(key); k >= 0 {
		(*o)[k].Value = value
	} else {
		*o = append(*o, Member{key, value})
	}
}

// Take removes a member, and returns its value or nil.
func (o *Object) Take(key string) (value []byte) {
	if k := o.find(key); k >= 0 {
		value = (*o)[k].Value
		*o = slices.Delete(*o, k, k+1)
	}
	return value
}

// Size returns about how long the object's text is.
func (o Object) Size() (size int) {
	for _, m := range o {
		size += len(m.Key) + len(m.Value) + len(`"":,`)
	}
	return size + len("{}")
}

// JSON returns the object's text.
func (o Object) JSON() []byte {
	out := append(make([]byte, 0, o.Size()), '{')
	for _, m := range o {
		out = append(Key(out, m.Key), m.Value...)
	}
	return append(out, '}')
}

// Steps returns the keys of a JSON pointer.
func Steps(pointer string) []string {
	return slices.Collect(jsontext.Pointer(pointer).Tokens())
}
