package engine

import (
	"context"
	"slices"

	"alphacut/examples"
	"alphacut/internal/formats/jsonsource"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// Model is one model.
type Model struct {
	model.Description
	// Decode turns JSON into a task. Its errors are a *schema.Invalid, a
	// *jsonsource.SyntaxError, or the context's or the meter's.
	Decode func(ctx context.Context, body []byte, meter schema.Meter) (Task, error)
	// Open is Decode for a request that may lack fields at its top.
	Open func(ctx context.Context, body []byte, meter schema.Meter) (*Draft, error)
	// Elsewhere names the other models of its family that have a field in a list, or at the top.
	Elsewhere func(list, field string) []string

	open func(ctx context.Context, body []byte, options schema.Options) (*Draft, error)
}

// Task solves one valid request. It may be run more than once.
type Task func(ctx context.Context, options answer.Options) (answer.Reply, error)

// Draft is a request whose values have been read, and its lists related to each other.
type Draft struct {
	Missing  []string // the required fields that it lacks
	Warnings schema.Warnings
	// Finish checks the request, and returns its task. Changes, if there are any, is a JSON
	// object with top-level fields that are no tables. The draft itself stays as it is.
	Finish func(ctx context.Context, changes []byte, meter schema.Meter) (Task, error)
	// Edit returns a draft with new values in some cells, or nil if only reading the changed
	// request can tell what they give.
	Edit func(ctx context.Context, edits []Edit, meter schema.Meter) (*Draft, error)
}

// request is a pointer to a request type.
type request[Q any] interface {
	*Q
	model.Request
}

type solver[P model.Request, R answer.Reply] func(context.Context, P, answer.Options) (R, error)

func entry[Q any, P request[Q], R answer.Reply](solve solver[P, R]) Model {
	blank := P(new(Q))
	e := Model{Description: model.Description{About: blank.About(), Request: describe(blank).Type}}
	e.Example = examples.Request(e.Name)
	e.Request.Name, e.Request.Doc = e.Title()+"Request", e.Summary
	e.open = func(ctx context.Context, body []byte, options schema.Options) (*Draft, error) {
		q := P(new(Q))
		r := read(ctx, body, options, func(r *schema.Reader) { describe(q).Read(r) })
		lacksList := slices.ContainsFunc(r.Missing, func(name string) bool { return e.Request.Field(name).Type.IsTable() })
		if r.Clean() && !lacksList {
			q.Link(r)
		}
		return newDraft(q, r.Missing, r.Warnings, options.Elsewhere, solve), r.Err()
	}
	return e
}

func newDraft[Q any, P request[Q], R answer.Reply](q P, missing []string, warnings schema.Warnings, elsewhere func(list, field string) []string, solve solver[P, R]) *Draft {
	d := &Draft{Missing: missing, Warnings: warnings}
	d.Finish = func(ctx context.Context, changes []byte, meter schema.Meter) (Task, error) {
		return finish(ctx, d, P(new(*q)), changes, schema.Options{Meter: meter, Partial: true, Elsewhere: elsewhere}, solve)
	}
	d.Edit = func(ctx context.Context, edits []Edit, meter schema.Meter) (*Draft, error) {
		edited := P(new(*q))
		if done, err := edit(ctx, describe(edited).Type, edits, meter); !done || slices.ContainsFunc(warnings, isOfAValue) {
			return nil, err
		}
		return newDraft(edited, missing, warnings, elsewhere, solve), nil
	}
	return d
}

func describe(q model.Request) schema.Object {
	return schema.NewObject("", "", q.Describe()...)
}

func read(ctx context.Context, body []byte, options schema.Options, value func(*schema.Reader)) *schema.Reader {
	source := jsonsource.New(ctx, body)
	defer source.Close()
	r := schema.NewReader(ctx, source, options)
	value(r)
	r.Finish()
	return r
}

func finish[P model.Request, R answer.Reply](ctx context.Context, d *Draft, q P, changes []byte, options schema.Options, solve solver[P, R]) (Task, error) {
	r, missing := schema.NewReader(ctx, nil, options), d.Missing
	if changes != nil {
		r = read(ctx, changes, options, func(r *schema.Reader) {
			missing = slices.DeleteFunc(slices.Clone(missing), schema.Amend(r, describe(q)).Has)
		})
	}
	for _, name := range missing {
		r.FailAt("/"+name, "is required")
	}
	if r.Clean() {
		q.Check(r)
	}
	warnings := answer.JoinWarnings(d.Warnings, r.Warnings)
	return func(ctx context.Context, options answer.Options) (answer.Reply, error) {
		reply, err := solve(ctx, q, options)
		if err != nil {
			return nil, err
		}
		reply.Warn(warnings)
		return reply, nil
	}, r.Err()
}

// acquainted completes some entries, so that each can name the others that have a field it lacks.
func acquainted(entries ...Model) []Model {
	for k := range entries {
		e := &entries[k]
		e.Elsewhere = func(list, field string) (models []string) {
			for _, other := range entries {
				if other.Name != e.Name && other.Family == e.Family && other.has(list, field) {
					models = append(models, other.Name)
				}
			}
			return models
		}
		e.Open = func(ctx context.Context, body []byte, meter schema.Meter) (*Draft, error) {
			return e.open(ctx, body, schema.Options{Meter: meter, Partial: true, Elsewhere: e.Elsewhere})
		}
		e.Decode = func(ctx context.Context, body []byte, meter schema.Meter) (Task, error) {
			d, err := e.open(ctx, body, schema.Options{Meter: meter, Elsewhere: e.Elsewhere})
			if err != nil {
				return nil, err
			}
			return d.Finish(ctx, nil, meter)
		}
	}
	return entries
}

func (e *Model) has(list, field string) bool {
	t := e.Request
	if f := t.Field(list); f != nil && f.Type.Item != nil {
		t = f.Type.Item
	} else if list != "" {
		return false
	}
	return t.Field(field) != nil
}
