package handlers

import (
	"context"
	"errors"
	"io"
	"net/http"

	"github.com/go-json-experiment/json"

	"alphacut/internal/engine"
	"alphacut/internal/formats/form"
	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/pool"
)

// upload is a request's body as JSON, however it came.
type upload struct {
	json []byte
	form *form.Request // nil if it came as JSON
	// ctx ends when decoding has taken too long, or the client has left.
	ctx     context.Context
	release func()
}

// admit reads a body, unless the server has no room for its request. A form has a boundary.
func (s *Server) admit(w http.ResponseWriter, r *http.Request, account *memory.Account) (body []byte, boundary string, err error) {
	if s.phase.Load() == closed {
		return nil, "", shuttingDown()
	}
	if r.ContentLength > smallBody && s.config.Pool.Full() {
		return nil, "", pool.ErrFull
	}
	return s.readBody(w, r, account)
}

// receive reads a body as JSON. Even with an error, the upload must be released.
func (s *Server) receive(w http.ResponseWriter, r *http.Request, o options, as form.Options, account *memory.Account) (u upload, err error) {
	u.release = func() {}
	body, boundary, err := s.admit(w, r, account)
	if err != nil {
		return u, err
	}
	if u.ctx, u.release = patient(r); len(body) > smallBody || boundary != "" {
		ctx, cancel := context.WithTimeout(u.ctx, o.timeout+freeDecoding)
		release := u.release
		u.ctx, u.release = ctx, func() {
			cancel()
			release()
		}
	}
	if u.json = body; boundary != "" {
		as.Budget = s.allowanceAfter(body, account)
		parts, splitErr := splitForm(body, boundary, account)
		if splitErr != nil {
			return u, splitErr
		}
		u.form, err = form.Read(u.ctx, parts, as)
		u.json = u.form.JSON
	}
	return u, err
}

// allowance is what a form may still unzip to.
type allowance struct {
	*memory.Account
	left     int64
	exceeded func() *problem
}

func (s *Server) allowanceAfter(body []byte, account *memory.Account) *allowance {
	return &allowance{Account: account, left: s.config.MaxBody - int64(len(body)), exceeded: s.tooLarge}
}

func (a *allowance) Unpack(bytes int64) error {
	if a.left -= bytes; a.left < 0 {
		return a.exceeded()
	}
	return nil
}

// locate makes an error point into the form.
func (u *upload) locate(err error) error {
	if e, is := errors.AsType[*schema.Invalid](err); is && u.form != nil {
		for k := range e.Faults {
			u.form.Locate(&e.Faults[k])
		}
	}
	return err
}

// annotate adds the form's warnings to a reply, and makes the others point into the form.
func (u *upload) annotate(reply answer.Reply) {
	if u.form != nil {
		reply.Warn(u.form.Warnings)
		u.locateAll(reply.Report().Warnings)
	}
}

func (u *upload) locateAll(warnings schema.Warnings) {
	for k := 0; k < len(warnings) && u.form != nil; k++ {
		u.form.Locate(&warnings[k].Fault)
	}
}

// convert answers with the request that a form stands for.
func (s *Server) convert(w http.ResponseWriter, r *http.Request, entry *engine.Model) {
	o, p := s.parseQuery(r, "timeout")
	if p != nil {
		p.write(r)
		return
	}
	exchangeOf(r).model = entry.Name
	account := s.config.Budget.Open()
	defer account.Close()
	u, err := s.receive(w, r, o, form.Options{Request: entry.Request, Scenarios: true}, account)
	defer u.release()
	var request jsonedit.Object
	if err == nil {
		request, err = u.converted(entry, account)
	}
	if err != nil {
		if p = s.explain(r, u.locate(err), o.timeout); u.form != nil {
			p.Tables = u.form.Tables
		}
		p.write(r)
		return
	}
	s.send(w, r, jsonType, func(w io.Writer) error {
		_, err := w.Write(append(request.JSON(), '\n'))
		return err
	})
}

func (u *upload) converted(entry *engine.Model, account *memory.Account) (jsonedit.Object, error) {
	if err := account.Charge(2 * int64(len(u.json))); err != nil {
		return nil, err
	}
	problem, meta := u.json, struct {
		Warnings schema.Warnings `json:"warnings,omitempty"`
		Tables   []*form.Preview `json:"tables,omitempty"`
	}{}
	if u.form != nil {
		members, _ := jsonedit.Members(u.json)
		members.Take(form.Scenarios)
		problem, meta.Warnings, meta.Tables = members.JSON(), u.form.Warnings, u.form.Tables
	}
	draft, err := entry.Open(u.ctx, problem, account)
	if err == nil && len(draft.Missing) == 0 {
		_, err = draft.Finish(u.ctx, nil, account)
	}
	if err != nil {
		return nil, err
	}
	meta.Warnings = answer.JoinWarnings(meta.Warnings, draft.Warnings)
	u.locateAll(meta.Warnings)
	request, _ := jsonedit.Members(u.json)
	notes, err := json.Marshal(meta, anyText)
	added, _ := jsonedit.Members(notes)
	own, _ := jsonedit.Members(request.Get(schema.Meta))
	for _, m := range added {
		own.Set(m.Key, m.Value)
		request.Set(schema.Meta, own.JSON())
	}
	return request, err
}
