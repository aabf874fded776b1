package engine

import (
	"context"
	"errors"
	"time"

	"alphacut/internal/formats/form"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// Input is a request as it was sent: JSON in UTF-8, or else the parts of a form.
type Input struct {
	JSON  []byte
	Parts []form.Part
	// MayUnzip is how many bytes the parts may grow by, when they are unzipped.
	MayUnzip int64
}

// ErrUnzipped means that a form's files unzip to more than is allowed.
var ErrUnzipped = errors.New("the files unzip to too much")

// allowance is what a form may still unzip to.
type allowance struct {
	*memory.Account
	left int64
}

func (a *allowance) Unpack(bytes int64) error {
	a.left -= bytes
	if a.left < 0 {
		return ErrUnzipped
	}
	return nil
}

// document is a request as JSON, however it came.
type document struct {
	json []byte
	form *form.Request // nil if it came as JSON
}

// read takes the call's input. Even with an error, the document has the tables that were read until then.
func (c *Call) read(ctx context.Context, options form.Options) (doc *document, err error) {
	input := c.Input
	c.Input = Input{}
	doc = &document{json: input.JSON}
	if input.Parts == nil {
		return doc, nil
	}
	options.Request, options.Budget = c.Model.Request, &allowance{c.Account, input.MayUnzip}
	doc.form, err = form.Read(ctx, input.Parts, options)
	doc.json = doc.form.JSON
	return doc, doc.locate(err)
}

// decode returns the task, and gives back the memory of the input.
func (d *document) decode(ctx context.Context, call *Call) (task Task, err error) {
	held := call.Account.Held()
	if d.form == nil {
		task, err = call.Model.Decode(ctx, d.json, call.Account)
	} else {
		task, err = call.Model.Decode(schema.WithGrids(ctx), d.json, call.Account)
		held -= d.form.Kept()
		d.form.JSON = nil
	}
	d.json = nil
	call.Account.Refund(held)
	return task, err
}

// locate makes an error point into the form.
func (d *document) locate(err error) error {
	if e, is := errors.AsType[*schema.Invalid](err); is && d.form != nil {
		for k := range e.Faults {
			d.form.Locate(&e.Faults[k])
			d.form.Advise(&e.Faults[k])
		}
	}
	return err
}

// annotate adds the form's warnings to a reply, and makes all that has a pointer point into the form.
func (d *document) annotate(reply answer.Reply) {
	if d.form == nil {
		return
	}
	reply.Warn(d.form.Warnings)
	report := reply.Report()
	d.locateAll(report.Warnings)
	for k, change := range report.Repair {
		fault := schema.Fault{Pointer: change.Pointer}
		d.form.Locate(&fault)
		report.Repair[k].Place = fault.Place
	}
	if report.Plan != nil {
		violations := report.Plan.AsPoint().Violations
		for k := range violations {
			d.form.Locate(&violations[k].Fault)
		}
	}
}

func (d *document) locateAll(warnings schema.Warnings) {
	for k := 0; k < len(warnings) && d.form != nil; k++ {
		d.form.Locate(&warnings[k].Fault)
	}
}

// progress returns the hook that finishes a search's partial answers for the caller, or nil.
func (d *document) progress(call *Call) *answer.Progress {
	if call.Progress == nil {
		return nil
	}
	began := time.Now()
	return &answer.Progress{Take: func(a *answer.Answer) {
		a.Stamp(call.Model.Name, answer.Stats{SolveSeconds: time.Since(began).Seconds()})
		d.annotate(a)
		call.Progress(a)
	}}
}
