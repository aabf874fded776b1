package handlers

import (
	"context"
	"io"
	"net/http"
	"net/url"
	"strconv"

	"alphacut/internal/engine"
	"alphacut/internal/formats/reply"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// The headers that tell what a table cannot.
const (
	statusHeader   = "Alphacut-Status"
	warningsHeader = "Alphacut-Warnings"
	summaryHeader  = "Alphacut-Summary"
)

// request is a POST whose query and body have been read.
type request struct {
	*http.Request
	options
	call *engine.Call
	// ctx ends when the client has left, or the server ends its solves.
	ctx context.Context
}

// action answers a request, or returns why it cannot.
type action func(w http.ResponseWriter, q *request) error

// serve reads a request's query and body, and has an action answer it. The model may be nil.
func (s *Server) serve(w http.ResponseWriter, r *http.Request, m *engine.Model, takes query, act action) {
	o, p := s.parseQuery(r, takes)
	if p != nil {
		refuse(r, p)
		return
	}
	e := exchangeOf(r)
	call := &engine.Call{Model: m, Account: s.config.Budget.Open(), Timeout: o.timeout, Detail: o.detail}
	defer call.Account.Close()
	if m != nil {
		e.model = m.Name
		call.Observe = func(turn engine.Turn) { s.observeTurn(e, turn) }
	}
	var err error
	if call.Input, err = s.readInput(w, r, call.Account); err == nil {
		ctx, release := patient(r)
		defer release()
		err = act(w, &request{Request: r, options: o, call: call, ctx: ctx})
	}
	if err != nil {
		call.Account.Close()
		refuse(r, s.explain(r, err, o.timeout))
	}
}

func (s *Server) solve(w http.ResponseWriter, q *request) error {
	if q.progress {
		return s.solveWithProgress(w, q)
	}
	result, err := s.engine.Solve(q.ctx, q.call)
	if err == nil {
		s.sendReply(w, q, result)
	}
	return err
}

func (s *Server) score(w http.ResponseWriter, q *request) error {
	result, err := s.engine.Score(q.ctx, q.call)
	if err == nil {
		s.sendReply(w, q, result)
	}
	return err
}

func (s *Server) sendReply(w http.ResponseWriter, q *request, result answer.Reply) {
	e := exchangeOf(q.Request)
	e.outcome, _ = result.Outcome()
	if q.format == csvFormat || q.format == workbookFormat {
		report := result.Report()
		w.Header().Set(statusHeader, string(e.outcome))
		w.Header().Set(warningsHeader, strconv.Itoa(len(report.Warnings)))
		if report.Summary != "" {
			w.Header().Set(summaryHeader, url.PathEscape(report.Summary))
		}
	}
	if q.format == workbookFormat {
		w.Header().Set("Content-Disposition", `attachment; filename="`+q.call.Model.Name+`.xlsx"`)
	}
	s.send(w, q.Request, q.format.contentType(), func(w io.Writer) error { return reply.Write(w, q.format.name, result, q.call.Model.Solution) })
}

// convert answers with the request that a form stands for.
func (s *Server) convert(w http.ResponseWriter, q *request) error {
	converted, err := engine.Convert(q.ctx, q.call)
	if err != nil {
		p := s.explain(q.Request, err, q.timeout)
		p.Tables = converted.Tables
		return p
	}
	s.send(w, q.Request, jsonType, func(w io.Writer) error {
		_, err := w.Write(converted.Request)
		return err
	})
	return nil
}

// inspect answers with the models that a file fits.
func (s *Server) inspect(w http.ResponseWriter, q *request) error {
	if q.call.Parts == nil {
		return schema.Reject("", `must be a form with the part "file"; with curl, write -F file=@roads.csv`)
	}
	found, err := engine.Inspect(q.ctx, s.config.Models, q.call)
	if err == nil {
		s.send(w, q.Request, jsonType, func(w io.Writer) error { return reply.WriteJSON(w, found) })
	}
	return err
}
