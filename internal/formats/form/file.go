package form

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/modelfile"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// readFile reads the part that holds a whole problem. If it holds tables, the lists take them later.
func (r *reading) readFile(s *sortedParts) (err error) {
	p := s.file
	if p == nil {
		return nil
	}
	if p.isJSON() {
		if err := r.checkJSON(p); err != nil {
			return err
		}
		var isObject bool
		if r.fields, isObject = jsonedit.Members(p.content); !isObject {
			return p.reject("must be a whole request, in braces; send a list as the part of its own name")
		}
		for _, member := range r.fields {
			r.origins[strings.ToLower(member.Key)] = func([]string) schema.Place { return schema.Place{Part: p.name} }
		}
		return nil
	}
	if read := modelfile.Recognise(p.content); !p.workbook && read != nil {
		request, err := r.readModel(p, read)
		if err != nil {
			return err
		}
		return r.adopt(p, request)
	}
	s.sheets, err = r.sheetsOf(p)
	return err
}

func (r *reading) readModel(p *part, read func(context.Context, []byte) (*modelfile.Request, error)) (*modelfile.Request, error) {
	if err := r.Budget.Charge(modelfile.Growth * int64(len(p.content))); err != nil {
		return nil, err
	}
	request, err := read(r.ctx, p.content)
	if fault, is := errors.AsType[*modelfile.Error](err); is {
		return nil, p.rejectRow(fault.Line, "%s", fault.Detail)
	}
	return request, err
}

// takes reports whether the model has the field that a model file needs.
func (r *reading) takes(request *modelfile.Request) bool {
	list, field, nested := strings.Cut(request.Needs, ".")
	return r.Options.Request.Field(list) != nil && (!nested || typeAt(r.Options.Request, []string{list, "0", field}) != nil)
}

func (r *reading) adopt(p *part, request *modelfile.Request) error {
	if !r.takes(request) {
		return p.reject("is %s, which is for a model that has %q; this one has not", request.Format, request.Needs)
	}
	r.fields = request.Fields
	for _, member := range r.fields {
		lines := request.Lines[member.Key]
		r.origins[member.Key] = func(path []string) schema.Place {
			if k, err := strconv.Atoi(append(path, "")[0]); err == nil && k >= 0 && k < len(lines) {
				return schema.Place{Part: p.name, Row: int(lines[k])}
			}
			return schema.Place{Part: p.name}
		}
	}
	return nil
}

// claimSheets gives each list that has no part the file's sheet of its name, and leaves the others.
func claimSheets(s *sortedParts, given map[string]string) map[*list]*table.Sheet {
	named := map[*list]*table.Sheet{}
	for _, l := range s.lists {
		if sheet := l.named(s.sheets); sheet != nil && given[l.field.Name] == "" {
			named[l], given[l.field.Name] = sheet, l.name
		}
	}
	for _, l := range s.lists {
		if sheet := l.named(s.sheets); sheet != nil {
			s.sheets = slices.DeleteFunc(s.sheets, func(other *table.Sheet) bool { return other == sheet })
		}
	}
	return named
}

// readSpare reads a list from the file's spare sheet that suits it best, if any does.
func (r *reading) readSpare(l *list, s *sortedParts) error {
	if l.sheet != nil {
		return l.noSuchSheet(s.sheets)
	}
	if l.name == Scenarios {
		return nil
	}
	sheet, err := r.fitting(l, "file", s.sheets, true)
	if err != nil {
		return err
	}
	visible := slices.DeleteFunc(slices.Clone(s.sheets), func(other *table.Sheet) bool { return other.Hidden })
	for _, other := range visible { // reading it will say which column it lacks
		if sheet == nil && (isSlip(fold(other.Name), l.name) || l.field.Required && len(visible) == 1 || l.mappings != nil) {
			sheet = other
		}
	}
	if sheet == nil && l.field.Required {
		return reject(schema.Place{Part: "file"}, "/"+l.name, "has no sheet that is called %[1]q, or has its columns; name one with the part %[1]s.sheet, or send the table as the part %[1]s", l.name)
	} else if sheet == nil {
		return nil
	}
	s.sheets = slices.DeleteFunc(s.sheets, func(other *table.Sheet) bool { return other == sheet })
	return r.readSheet(l, "file", sheet)
}
