package engine

import (
	"context"
	"slices"

	"alphacut/examples"
	"alphacut/internal/formats/jsonsource"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/plans"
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

// posed is a request with the options that the engine adds to it.
type posed[Q any] struct {
	request  Q
	sampling plans.Sampling
}

// definition is how the engine reads and runs the requests of one model.
type definition[Q any, P request[Q]] struct {
	// fields are those that a request has beside its own, and check relates them to it. Both may be nil.
	fields func(q *posed[Q]) []schema.Field
	check  func(q *posed[Q], r *schema.Reader)
	run    func(ctx context.Context, q *posed[Q], options answer.Options) (answer.Reply, error)
}

func (d definition[Q, P]) describe(q *posed[Q]) schema.Object {
	fields := P(&q.request).Describe()
	if d.fields != nil {
		fields = append(fields, d.fields(q)...)
	}
	return schema.NewObject("", "", fields...)
}

func newModel[Q any, P request[Q]](d definition[Q, P]) Model {
	blank := new(posed[Q])
	m := Model{Description: model.Description{About: P(&blank.request).About(), Request: d.describe(blank).Type}}
	m.Example = examples.Request(m.Name)
	m.Request.Name, m.Request.Doc = m.Title()+"Request", m.Summary
	m.open = func(ctx context.Context, body []byte, options schema.Options) (*Draft, error) {
		q := new(posed[Q])
		r := read(ctx, body, options, func(r *schema.Reader) { d.describe(q).Read(r) })
		lacksList := slices.ContainsFunc(r.Missing, func(name string) bool { return m.Request.Field(name).Type.IsTable() })
		if r.Clean() && !lacksList {
			P(&q.request).Link(r)
		}
		return d.newDraft(q, r.Missing, r.Warnings, options), r.Err()
	}
	return m
}

func (d definition[Q, P]) newDraft(q *posed[Q], missing []string, warnings schema.Warnings, opened schema.Options) *Draft {
	draft := &Draft{Missing: missing, Warnings: warnings}
	draft.Finish = func(ctx context.Context, changes []byte, meter schema.Meter) (Task, error) {
		return d.finish(ctx, draft, new(*q), changes, schema.Options{Meter: meter, Partial: true, Elsewhere: opened.Elsewhere})
	}
	draft.Edit = func(ctx context.Context, edits []Edit, meter schema.Meter) (*Draft, error) {
		edited := new(*q)
		done, err := edit(ctx, d.describe(edited).Type, edits, meter)
		if !done || slices.ContainsFunc(warnings, isOfAValue) {
			return nil, err
		}
		return d.newDraft(edited, missing, warnings, opened), nil
	}
	return draft
}

func read(ctx context.Context, body []byte, options schema.Options, value func(*schema.Reader)) *schema.Reader {
	source := jsonsource.New(ctx, body)
	defer source.Close()
	r := schema.NewReader(ctx, source, options)
	value(r)
	r.Finish()
	return r
}

func (d definition[Q, P]) finish(ctx context.Context, draft *Draft, q *posed[Q], changes []byte, options schema.Options) (Task, error) {
	r, missing := schema.NewReader(ctx, nil, options), draft.Missing
	if changes != nil {
		r = read(ctx, changes, options, func(r *schema.Reader) {
			missing = slices.DeleteFunc(slices.Clone(missing), schema.Amend(r, d.describe(q)).Has)
		})
	}
	for _, name := range missing {
		r.FailAt("/"+name, "is required")
	}
	if r.Clean() {
		P(&q.request).Check(r)
	}
	if r.Clean() && d.check != nil {
		d.check(q, r)
	}
	warnings := answer.JoinWarnings(draft.Warnings, r.Warnings)
	return func(ctx context.Context, options answer.Options) (answer.Reply, error) {
		reply, err := d.run(ctx, q, options)
		if err != nil {
			return nil, err
		}
		reply.Warn(warnings)
		return reply, nil
	}, r.Err()
}

// catalogue completes some models, so that each can name the others that have a field it lacks.
func catalogue(entries ...Model) []Model {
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
