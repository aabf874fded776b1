package form

import (
	"bytes"
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/jsonsource"
	"alphacut/internal/model/schema"
)

// applyChanges follows the part "changes": an object like a scenario, whose keys are fields at the top or JSON pointers.
// It comes last, so a pointer means what it does in an answer's repair.
func (r *reading) applyChanges(s *sortedParts) error {
	const copies = 3 // of a field's text, while it is rebuilt
	p := s.settings[changesPart]
	if p == nil {
		return nil
	}
	if !p.isJSON() || jsonedit.Kind(bytes.TrimSpace(p.content)) != '{' {
		return p.reject(`must be a JSON object, such as {"/constraints/2/rhs": 354}`)
	}
	if err := r.checkJSON(p); err != nil {
		return err
	}
	changes, _ := jsonedit.Members(p.content)
	if len(changes) > jsonedit.MaxMembers {
		return p.reject("has more than %d changes, the limit", jsonedit.MaxMembers)
	}
	edits := map[string][]jsonedit.Edit{}
	for k, change := range changes {
		path := []string{change.Key}
		if strings.HasPrefix(change.Key, "/") {
			path = jsonedit.Steps(change.Key)
		}
		if len(path) > jsonsource.MaxDepth {
			return p.reject("has a pointer that leads more than %d steps deep, the limit", jsonsource.MaxDepth)
		}
		name := strings.ToLower(strings.TrimSpace(path[0]))
		edits[name] = append(edits[name], jsonedit.Edit{Path: path[1:], Value: change.Value, Tag: k})
	}
	for _, name := range slices.Sorted(maps.Keys(edits)) {
		old := r.fields.Get(name)
		if err := cmp.Or(r.ctx.Err(), r.Budget.Charge(copies*int64(len(old)+len(p.content)))); err != nil {
			return err
		}
		value, err := jsonedit.PutAll(old, edits[name])
		if e, failed := errors.AsType[*jsonedit.NoItemError](err); failed {
			return p.reject("%s %s", schema.Quote(changes[e.Tag].Key), e)
		}
		if jsonedit.Kind(value) == 'n' {
			r.fields.Take(name)
		} else {
			r.fields.Set(name, value)
		}
		r.origins[name] = orChanged(r.origins[name], edits[name])
	}
	return nil
}

// orChanged blames the part "changes" for a value that it has set.
func orChanged(from origin, edits []jsonedit.Edit) origin {
	var paths [][]string
	for _, e := range edits {
		paths = append(paths, e.Path)
	}
	return func(path []string) schema.Place {
		covers := func(own []string) bool { return len(path) >= len(own) && slices.Equal(own, path[:len(own)]) }
		if from == nil || slices.ContainsFunc(paths, covers) {
			return schema.Place{Part: changesPart}
		}
		return from(path)
	}
}
