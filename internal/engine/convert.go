package engine

import (
	"context"
	"errors"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/formats/form"
	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/jsonsource"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// Conversion is how a form was read. With an error, it has only the tables.
type Conversion struct {
	Request  []byte // as JSON, with the other two under "meta"
	Warnings schema.Warnings
	Tables   []*form.Preview
}

// Convert returns the request that a form stands for. It checks the values, but asks for no missing field at the top.
func Convert(ctx context.Context, call *Call) (c Conversion, err error) {
	ctx, cancel := context.WithTimeout(ctx, call.Timeout+freeDecoding)
	defer cancel()
	doc, err := call.read(ctx, form.Options{Scenarios: true, Previews: true})
	if doc.form != nil {
		c.Tables, c.Warnings = doc.form.Tables, doc.form.Warnings
	}
	var draft *Draft
	if err == nil {
		draft, err = doc.check(ctx, call)
		err = doc.locate(err)
	}
	if invalid, is := errors.AsType[*schema.Invalid](err); is {
		doc.showRows(invalid.Faults)
	}
	if err != nil {
		return c, err
	}
	c.Warnings = answer.JoinWarnings(c.Warnings, draft.Warnings)
	doc.locateAll(c.Warnings)
	var doubts []schema.Fault
	for _, w := range c.Warnings {
		doubts = append(doubts, w.Fault)
	}
	doc.showRows(doubts)
	c.Request, err = c.withNotes(doc.json)
	return c, err
}

func (d *document) showRows(faults []schema.Fault) {
	if d.form != nil {
		d.form.ShowRows(faults)
	}
}

// check reads the problem without its scenarios.
func (d *document) check(ctx context.Context, call *Call) (*Draft, error) {
	if err := call.Account.Charge(2 * int64(len(d.json))); err != nil {
		return nil, err
	}
	text := d.json
	if members, _ := jsonedit.Members(text); members.Take(form.Scenarios) != nil {
		if err := jsonsource.Diagnose(ctx, text); err != nil {
			return nil, err
		}
		text = members.JSON()
	}
	draft, err := call.Model.Open(ctx, text, call.Account)
	if err == nil && len(draft.Missing) == 0 {
		_, err = draft.Finish(ctx, nil, call.Account)
	}
	return draft, err
}

func (c *Conversion) withNotes(text []byte) ([]byte, error) {
	notes, err := json.Marshal(struct {
		Warnings schema.Warnings `json:"warnings,omitempty"`
		Tables   []*form.Preview `json:"tables,omitempty"`
	}{c.Warnings, c.Tables}, jsontext.AllowInvalidUTF8(true))
	request, _ := jsonedit.Members(text)
	added, _ := jsonedit.Members(notes)
	meta, _ := jsonedit.Members(request.Get(schema.Meta))
	for _, m := range added {
		meta.Set(m.Key, m.Value)
		request.Set(schema.Meta, meta.JSON())
	}
	return append(request.JSON(), '\n'), err
}

// Inspect says which of some models a form's one file fits. The call has no model.
func Inspect(ctx context.Context, models []Model, call *Call) (*form.Inspection, error) {
	ctx, cancel := context.WithTimeout(ctx, call.Timeout)
	defer cancel()
	candidates := make([]form.Candidate, len(models))
	for k, m := range models {
		candidates[k] = form.Candidate{Name: m.Name, Request: m.Request}
	}
	return form.Inspect(ctx, call.Parts, candidates, &allowance{call.Account, call.MayUnzip})
}
