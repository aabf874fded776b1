package form

import (
	"errors"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/modelfile"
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
	if format := p.modelFormat(); format != nil {
		request, err := r.readModel(p, format)
		if err != nil {
			return err
		}
		return r.adopt(p, request)
	}
	s.sheets, err = r.sheetsOf(p)
	return err
}

// modelFormat returns nil for a part that is no model file.
func (p *part) modelFormat() *modelfile.Format {
	if p.workbook {
		return nil
	}
	return modelfile.Recognise(p.content)
}

func (r *reading) readModel(p *part, format *modelfile.Format) (*modelfile.Request, error) {
	if err := r.Budget.Charge(modelfile.Growth * int64(len(p.content))); err != nil {
		return nil, err
	}
	request, err := format.Read(r.ctx, p.content)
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
	for _, doubt := range request.Doubts {
		r.Warnings.Add(schema.DoubtfulName, schema.Fault{Place: schema.Place{Part: p.name, Row: doubt.Line}}, "%s", doubt.Detail)
	}
	r.fields = request.Fields
	for _, member := range r.fields {
		lines := request.Lines[member.Key]
		r.origins[member.Key] = func(path []string) schema.Place {
			if k, found := position(path, len(lines)); found {
				return schema.Place{Part: p.name, Row: int(lines[k])}
			}
			return schema.Place{Part: p.name}
		}
	}
	return nil
}
