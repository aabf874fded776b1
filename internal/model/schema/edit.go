package schema

import (
	"reflect"
	"slices"
)

// Editable returns a field of a list's items, whose value can be changed for one item after the
// request has been read and linked. The list is first made the request's own. Then the field
// reads its value as usual, and put moves that to the item.
//
// Put must leave the request as reading it anew would. Where it cannot, as for a value that
// the item's checks might refuse, it returns false, and the request is of no further use.
func Editable[T any](f Field, list *[]T, put func(item int) bool) Field {
	owned := false
	f.edit = func(r *Reader, item int) bool {
		if item >= len(*list) {
			return false
		}
		if !owned {
			r.Reserve(len(*list) * int(reflect.TypeFor[T]().Size()))
			*list, owned = append(slices.Grow([]T{}, len(*list)+1), *list...), true
		}
		f.read(r)
		return r.Clean() && put(item)
	}
	return f
}

// EditableColumn is Editable for a field that Column stores, and that nothing else depends on.
func EditableColumn[V any](f Field, list *[]V) Field {
	return Editable(f, list, func(item int) bool {
		MoveLast(list, item)
		return true
	})
}

// EditableIn is Editable for a field that is stored in a variable, and from there in a part of the item.
func EditableIn[T, V any](f Field, list *[]T, read *T, part func(*T) *V) Field {
	return Editable(f, list, func(item int) bool {
		*part(&(*list)[item]) = *part(read)
		return true
	})
}

// MoveLast moves the value that a column has just been given to an item.
func MoveLast[V any](list *[]V, item int) {
	last := len(*list) - 1
	(*list)[item], *list = (*list)[last], (*list)[:last]
}

// Cell names one field of one item of a list at the top of a request.
type Cell struct {
	List  string
	Item  int
	Field string
}

// Editor returns what reads a new value for a cell of an object, or nil if its field is not
// editable. That reports whether it could.
func (t *Type) Editor(c Cell) func(*Reader) bool {
	list := t.Field(c.List)
	if list == nil || list.Type.Class != ListClass || list.Type.Item.Class != ObjectClass {
		return nil
	}
	f := list.Type.Item.Field(c.Field)
	if f == nil || f.edit == nil {
		return nil
	}
	return func(r *Reader) bool {
		r.depth = 2
		return f.edit(r, c.Item)
	}
}
