// Package form turns a multipart form into the JSON request that it stands for, and remembers
// where each value came from. It knows no model: a request's description says which parts and
// columns there can be. The checks of the values are left to the request's own decoder.
package form

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// Scenarios is the name of the list that a form for many questions has beside its model's.
const Scenarios = "scenarios"

// Options say what a form may hold, and what it may take.
type Options struct {
	Request   *schema.Type
	Scenarios bool // it may have them
	Budget    table.Budget
}

// Request is what a form says.
type Request struct {
	JSON     []byte
	Warnings schema.Warnings
	Tables   []*Preview

	origins  map[string]origin // by top-level field
	kept     int64
	keepsAll bool // the places of a matrix hold on to the whole form
}

// origin returns the place of the value at a path inside one top-level field.
type origin func(path []string) schema.Place

// Locate fills in where a fault's value stands in the form.
func (q *Request) Locate(fault *schema.Fault) {
	path := jsonedit.Steps(fault.Pointer)
	if fault.Part != "" || len(path) == 0 {
		return
	}
	if from := q.origins[strings.ToLower(path[0])]; from != nil {
		fault.Place = from(path[1:])
	} else {
		fault.Part = path[0]
	}
}

// Kept returns the memory that Locate needs, beside the JSON.
func (q *Request) Kept() int64 {
	if q.keepsAll {
		return math.MaxInt64
	}
	return q.kept
}

// reading is the state of one form.
type reading struct {
	Options
	*Request
	ctx      context.Context
	settings settings
	fields   jsonedit.Object
}

// Read reads a form. Its errors are a *schema.Invalid, a *MalformedError, a
// *table.UnreadableError, a *charset.UnknownError, or the context's or the budget's. Even with
// an error, the request has the tables that were read until then.
func Read(ctx context.Context, body []byte, boundary string, options Options) (*Request, error) {
	r := &reading{Options: options, Request: &Request{origins: map[string]origin{}}, ctx: ctx}
	parts, err := r.split(body, boundary)
	if err != nil {
		return r.Request, err
	}
	sorted, err := r.sort(parts)
	for _, step := range []func(*sortedParts) error{r.readSettings, r.readFile, r.readLists, r.readValues, r.applySpreads, r.relax} {
		if err == nil {
			err = step(sorted)
		}
	}
	if err == nil {
		err = r.Budget.Charge(int64(r.fields.Size()))
	}
	if err == nil {
		r.JSON = r.fields.JSON()
	}
	for _, p := range parts { // which places still name
		p.content = nil
	}
	return r.Request, err
}

// sortedParts is a form's parts by what they are for.
type sortedParts struct {
	file     *part
	settings map[string]*part
	spreads  []*part
	values   []*part
	lists    []*list
	sheets   []*table.Sheet // of the file, if it is a table
}

// list is a field that can come as a table, with the parts that concern it.
type list struct {
	name     string // of its part
	field    *schema.Field
	content  *part
	sheet    *part
	mappings []*part
}

var settingNames = []string{"decimal", "relax", "clock.start", "clock.unit"}

func (r *reading) lists() (lists []*list) {
	for k := range r.Options.Request.Fields {
		f := &r.Options.Request.Fields[k]
		if f.Type.IsTable() {
			lists = append(lists, &list{name: f.Name, field: f})
		}
		if f.Type.Class == schema.ListClass && f.Type.Axes != nil {
			lists = append(lists, &list{name: matrixPart, field: f})
		}
	}
	if r.Scenarios {
		lists = append(lists, &list{name: Scenarios, field: &schema.Field{Name: Scenarios, Type: &schema.Type{Class: schema.ListClass}}})
	}
	return lists
}

func (r *reading) sort(parts []*part) (*sortedParts, error) {
	s := &sortedParts{settings: map[string]*part{}, lists: r.lists()}
	for _, p := range parts {
		head, tail, dotted := strings.Cut(p.name, ".")
		at := slices.IndexFunc(s.lists, func(l *list) bool { return l.name == head })
		switch {
		case p.name == "file":
			s.file = p
		case slices.Contains(settingNames, p.name):
			s.settings[p.name] = p
		case head == "spread" && dotted:
			s.spreads = append(s.spreads, p)
		case at >= 0 && !dotted:
			s.lists[at].content = p
		case at >= 0 && tail == "sheet":
			s.lists[at].sheet = p
		case at >= 0:
			s.lists[at].mappings = append(s.lists[at].mappings, p)
		default:
			if err := r.checkName(p, head); err != nil {
				return nil, err
			}
			s.values = append(s.values, p)
		}
	}
	return s, nil
}

// checkName refuses a slip in one of the form's own names. The decoder knows the request's.
func (r *reading) checkName(p *part, head string) error {
	nearest, likely := schema.Nearest(p.name, slices.Values(slices.Concat(settingNames, []string{"file"}, r.Options.Request.FieldNames())))
	switch {
	case r.Options.Request.Field(head) != nil:
	case head == "spread":
		return p.reject("must name a field, as in spread.length=10%%")
	case head == "clock":
		return p.reject("is no part of a form; a clock has clock.start and clock.unit")
	case head == Scenarios:
		return p.reject("is for the route /v1/scenarios/{model}")
	case likely && r.Options.Request.Field(nearest) == nil:
		return p.reject("is no part of a form; did you mean %q?", nearest)
	}
	return nil
}

func reject(at schema.Place, pointer, format string, args ...any) error {
	return &schema.Invalid{Faults: []schema.Fault{{Pointer: pointer, Detail: fmt.Sprintf(format, args...), Place: at}}}
}
