package jsonedit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/model/schema"
)

// Edit is a new value for the place at a path.
type Edit struct {
	Path  []string
	Value []byte
	Tag   int // the caller's own, for an error to name the edit by
}

// NoItemError is an edit whose path leads past the end of a list.
type NoItemError struct {
	Step       string
	Count, Tag int
}

func (e *NoItemError) Error() string {
	return fmt.Sprintf("there is no item %s in a list of %d; items are counted from 0", schema.Quote(e.Step), e.Count)
}

// Put is PutAll for one edit.
func Put(value []byte, path []string, replacement []byte) ([]byte, error) {
	return PutAll(value, []Edit{{Path: path, Value: replacement}})
}

// PutAll returns a value with some edits made, those with shorter paths first. On the way, a key that
// is missing is added, a position of "-" appends, and what is no container becomes an object.
//
// Each container is gone through twice, however many of its items change. The recursion is as deep as the longest path.
func PutAll(value []byte, edits []Edit) ([]byte, error) {
	var inner []Edit
	for _, e := range edits {
		if len(e.Path) == 0 {
			value = e.Value
		} else {
			inner = append(inner, e)
		}
	}
	if inner == nil {
		return value, nil
	}
	slices.SortStableFunc(inner, func(a, b Edit) int { return len(a.Path) - len(b.Path) })
	c := container{edits: map[int][]Edit{}}
	switch Kind(value) {
	case '[':
		if err := c.sortByPosition(value, inner); err != nil {
			return nil, err
		}
		return c.rebuild(value, "[]")
	case '{':
	default:
		value = []byte("{}")
	}
	c.sortByKey(value, inner)
	return c.rebuild(value, "{}")
}

// container holds the edits of a list or an object, by the position of the item that they go into.
type container struct {
	count int      // of the items that it has
	added []string // the keys of those that it gets; in a list they are empty
	edits map[int][]Edit
}

func (c *container) give(position int, e Edit) {
	e.Path = e.Path[1:]
	c.edits[position] = append(c.edits[position], e)
}

func (c *container) sortByPosition(list []byte, edits []Edit) error {
	Each(list, func([]byte, int) bool {
		c.count++
		return true
	})
	for _, e := range edits {
		size := c.count + len(c.added)
		position, err := strconv.Atoi(e.Path[0])
		switch {
		case e.Path[0] == "-":
			position, c.added = size, append(c.added, "")
		case err != nil || position < 0 || position >= size:
			return &NoItemError{Step: e.Path[0], Count: size, Tag: e.Tag}
		}
		c.give(position, e)
	}
	return nil
}

// sortByKey lets a key of the same spelling outrank one in another case.
func (c *container) sortByKey(object []byte, edits []Edit) {
	const missing = -1
	exact, folded := map[string]int{}, map[string]int{}
	for _, e := range edits {
		exact[e.Path[0]], folded[strings.ToLower(e.Path[0])] = missing, missing
	}
	note := func(key string, position int) {
		if exact[key] == missing {
			exact[key] = position
		}
		if _, wanted := folded[strings.ToLower(key)]; wanted {
			folded[strings.ToLower(key)] = position
		}
	}
	eachMember(object, func(key, _ []byte) {
		note(Unquote(key), c.count)
		c.count++
	})
	for _, e := range edits {
		key := e.Path[0]
		if folded[strings.ToLower(key)] == missing {
			note(key, c.count+len(c.added))
			c.added = append(c.added, key)
		}
		if position := exact[key]; position != missing {
			c.give(position, e)
		} else {
			c.give(folded[strings.ToLower(key)], e)
		}
	}
}

// eachMember visits the items of a list, with no key, or the members of an object.
func eachMember(value []byte, visit func(key, item []byte)) {
	var key []byte
	isObject := Kind(value) == '{'
	Each(value, func(item []byte, _ int) bool {
		if isObject && key == nil {
			key = item
			return true
		}
		visit(key, item)
		key = nil
		return true
	})
}

func (c *container) rebuild(value []byte, brackets string) (out []byte, err error) {
	out = append(make([]byte, 0, len(value)+len(value)/16), brackets[0])
	position := 0
	write := func(key, item []byte) {
		if edits := c.edits[position]; edits != nil && err == nil {
			item, err = PutAll(item, edits)
		}
		out = Next(out)
		if key != nil {
			out = append(append(out, key...), ':')
		}
		out = append(out, item...)
		position++
	}
	eachMember(value, write)
	for _, key := range c.added {
		if brackets == "[]" {
			write(nil, nil)
		} else {
			write(Quote(nil, key), nil)
		}
	}
	return append(out, brackets[1]), err
}
