package form

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// The parts that are no field of a request, but stand for one or beside them.
const (
	// Scenarios is the list that a form for many questions has beside its model's.
	Scenarios   = "scenarios"
	filePart    = "file"
	jsonPart    = "json" // the file as text, for a client that can fill in no file
	matrixPart  = "matrix"
	choicesPart = "choices"
	planPart    = "plan"
	changesPart = "changes"
)

// Options say what a form may hold, and what it may take.
type Options struct {
	Request   *schema.Type
	Scenarios bool // it may have them
	// Grids lets a large matrix be written as a grid, which only a decoder with the same option reads.
	Grids bool
	// Previews asks for a preview of every table, even after a fault, and keeps the sheets for ShowRows.
	Previews bool
	Budget   table.Budget
}

// Request is what a form says.
type Request struct {
	JSON     []byte
	Warnings schema.Warnings
	Tables   []*Preview

	origins     map[string]origin // by top-level field
	kept        int64
	unusedNames []unusedNames
}

// origin returns the place of the value at a path inside one top-level field.
type origin func(path []string) schema.Place

// position returns the item that a path starts with, if that is one of so many.
func position(path []string, count int) (k int, found bool) {
	if len(path) == 0 {
		return 0, false
	}
	k, err := strconv.Atoi(path[0])
	return k, err == nil && k >= 0 && k < count
}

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
	return q.kept
}

// reading is the state of one form.
type reading struct {
	Options
	*Request
	ctx      context.Context
	settings settings
	fields   jsonedit.Object
	tables   map[string]*items // by list
	// sides are the lists that a matrix's margins stand for, in case the form lacks them.
	sides []side
}

func newReading(ctx context.Context, options Options) *reading {
	return &reading{Options: options, Request: &Request{origins: map[string]origin{}}, ctx: ctx, tables: map[string]*items{}}
}

// Read reads a form. Its errors are a *schema.Invalid, a *table.UnreadableError, a
// *charset.UnknownError, or the context's or the budget's. Even with an error, the request has the
// tables that were read until then.
func Read(ctx context.Context, sent []Part, options Options) (*Request, error) {
	r := newReading(ctx, options)
	parts, err := r.openAll(sent)
	if err != nil {
		return r.Request, err
	}
	sorted, err := r.sort(parts)
	r.Grids = r.Grids && err == nil && !sorted.rewritesItems()
	for _, step := range []func(*sortedParts) error{
		r.readSettings, r.readFile, r.readValues, r.readLists, r.applyDefaults, r.completeProgram, r.readPlanColumn, r.applySpreads, r.relax,
		r.applyChanges, r.warnOfTypedThousands,
	} {
		if err == nil {
			err = step(sorted)
		}
	}
	if err == nil {
		err = r.Budget.Charge(int64(r.fields.Size()))
	}
	if err == nil {
		r.warnOfSpareColumns(sorted)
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

func (s *sortedParts) list(name string) *list {
	if k := slices.IndexFunc(s.lists, func(l *list) bool { return l.name == name }); k >= 0 {
		return s.lists[k]
	}
	return nil
}

// rewritesItems reports whether a later step changes the items of some list.
func (s *sortedParts) rewritesItems() bool {
	return s.spreads != nil || s.settings[changesPart] != nil || slices.ContainsFunc(s.lists, func(l *list) bool { return len(l.defaults) > 0 })
}

// list is a field that can come as a table, with the parts that concern it.
type list struct {
	name     string // of its part
	field    *schema.Field
	content  *part
	settings map[string]*part // by the words of listSettings
	mappings []*part
	defaults map[string]*part // by field
	source   *table.Sheet     // of the file, if it has no part of its own
	// marks is the part that names a column of this list as the plan.
	marks *part
}

var (
	settingNames = []string{"decimal", "relax", "clock.start", "clock.unit", changesPart}
	listSettings = []string{"sheet", "header", "totals", "ignore"}
)

func newList(name string, f *schema.Field) *list {
	return &list{name: name, field: f, settings: map[string]*part{}, defaults: map[string]*part{}}
}

// setting returns the text of a part such as arcs.sheet, or nothing.
func (l *list) setting(word string) string {
	if p := l.settings[word]; p != nil {
		return p.text()
	}
	return ""
}

// tablePart returns some part that has a meaning only if the list is a table, or nil.
func (l *list) tablePart() *part {
	for _, word := range listSettings {
		if l.settings[word] != nil {
			return l.settings[word]
		}
	}
	if l.mappings != nil {
		return l.mappings[0]
	}
	return nil
}

// isAlternative reports whether the list is another layout of a field that has a part of its own.
func (l *list) isAlternative() bool {
	return l.name != l.field.Name
}

func (r *reading) lists() (lists []*list) {
	for k := range r.Options.Request.Fields {
		f := &r.Options.Request.Fields[k]
		if f.Type.IsTable() || f.Name == planPart {
			lists = append(lists, newList(f.Name, f))
		}
		if f.Type.IsTable() && len(f.Type.Axes) == 3 {
			lists = append(lists, newList(matrixPart, f))
		}
		if f.Type.Ranked {
			lists = append(lists, newList(choicesPart, f))
		}
	}
	if r.Scenarios {
		lists = append(lists, newList(Scenarios, &schema.Field{Name: Scenarios, Type: &schema.Type{Class: schema.ListClass}}))
	}
	return lists
}

func (r *reading) sort(parts []*part) (*sortedParts, error) {
	s := &sortedParts{settings: map[string]*part{}, lists: r.lists()}
	for _, p := range parts {
		var err error
		head, tail, dotted := strings.Cut(p.name, ".")
		switch l := s.list(head); {
		case (p.name == filePart || p.name == jsonPart) && s.file != nil:
			err = p.reject("cannot stand beside the part %q, since each holds the whole problem; empty one of them", s.file.name)
		case p.name == filePart, p.name == jsonPart:
			s.file = p
		case slices.Contains(settingNames, p.name):
			s.settings[p.name] = p
		case head == "spread" && dotted:
			s.spreads = append(s.spreads, p)
		case head == "default":
			err = s.addDefault(p)
		case l == nil:
			err = r.checkName(p, head)
			s.values = append(s.values, p)
		case !dotted:
			l.content = p
		case slices.Contains(listSettings, tail):
			l.settings[tail] = p
		case head == planPart && tail == "column":
			err = s.addPlanColumn(l, p)
		default:
			l.mappings = append(l.mappings, p)
		}
		if err != nil {
			return nil, err
		}
	}
	return s, nil
}

// checkName refuses a slip in one of the form's own names. The decoder knows the request's.
func (r *reading) checkName(p *part, head string) error {
	nearest, likely := schema.Nearest(p.name, slices.Values(slices.Concat(settingNames, []string{filePart}, r.Options.Request.FieldNames())))
	switch {
	case r.Options.Request.Field(head) != nil:
	case head == "spread":
		return p.reject("must name a field, as in spread.length=10%%")
	case head == "clock":
		return p.reject("is no part of a form; a clock has clock.start and clock.unit")
	case head == Scenarios:
		return p.reject("is not for a single solve").Advising(schema.UseScenarios)
	case likely && r.Options.Request.Field(nearest) == nil:
		return p.reject("is no part of a form; did you mean %q?", nearest)
	}
	return nil
}

func reject(at schema.Place, pointer, format string, args ...any) *schema.Invalid {
	return &schema.Invalid{Faults: []schema.Fault{{Pointer: pointer, Detail: fmt.Sprintf(format, args...), Place: at}}}
}

// located gives a fault of a file its place.
func located(err error, at schema.Place) error {
	if fault, is := errors.AsType[*table.Error](err); is {
		at.Row = fault.Row
		return reject(at, "", "%s", fault.Detail)
	}
	return err
}
