package engine

import (
	"context"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/model/schema"
)

// Edit is a cell's new value, as JSON.
type Edit struct {
	schema.Cell
	Value []byte
}

// isOfAValue reports whether a warning may be about a value that an edit replaces.
func isOfAValue(w schema.Warning) bool {
	return w.Kind == schema.DoubtfulNumber
}

// edit reports whether every value was taken, with no fault and no warning.
func edit(ctx context.Context, request *schema.Type, edits []Edit, meter schema.Meter) (done bool, err error) {
	for _, e := range edits {
		editor := request.Editor(e.Cell)
		if editor == nil {
			return false, nil
		}
		r := read(ctx, e.Value, schema.Options{Meter: meter}, func(r *schema.Reader) { done = r.Peek() != 'n' && !r.IsWord("") && editor(r) })
		if !done || len(r.Warnings) > 0 {
			return false, ctx.Err()
		}
		if err := r.Err(); err != nil {
			return false, err
		}
	}
	return true, nil
}

// editsIn returns the changes that name a cell of a list, and the others.
func (s *Scenarios) editsIn(changes jsonedit.Object) (edits []Edit, others jsonedit.Object) {
	for _, change := range changes {
		if path := pathOf(change.Key); len(path) == 3 && !strings.EqualFold(path[0], "plan") && s.problem.Get(path[0]) != nil {
			if item, err := strconv.Atoi(path[1]); err == nil && item >= 0 {
				edits = append(edits, Edit{schema.Cell{List: strings.ToLower(path[0]), Item: item, Field: strings.ToLower(path[2])}, change.Value})
				continue
			}
		}
		others = append(others, change)
	}
	return edits, others
}

// edited returns no task if the problem must be decoded again.
func (s *Scenarios) edited(ctx context.Context, edits []Edit, others jsonedit.Object, own string, meter schema.Meter) (Task, error) {
	changed, lists, err := s.apply(ctx, others, own, meter)
	if lists || err != nil {
		return nil, err
	}
	draft, err := s.draft.Edit(ctx, edits, meter)
	if draft == nil {
		return nil, err
	}
	task, err := draft.Finish(ctx, changed.JSON(), meter)
	return s.beside(task, nil), err
}
