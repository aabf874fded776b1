package handlers

import (
	"context"
	"net/http"

	"alphacut/internal/formats/form"
	"alphacut/internal/memory"
	"alphacut/internal/model/schema"
)

// inspect answers with the models that a file fits.
func (s *Server) inspect(w http.ResponseWriter, r *http.Request) {
	o, p := s.parseQuery(r, "timeout")
	if p != nil {
		p.write(r)
		return
	}
	account := s.config.Budget.Open()
	defer account.Close()
	found, err := s.inspection(w, r, o, account)
	if err != nil {
		s.explain(r, err, o.timeout).write(r)
		return
	}
	s.send(w, r, jsonType, jsonOf(found))
}

func (s *Server) inspection(w http.ResponseWriter, r *http.Request, o options, account *memory.Account) (*form.Inspection, error) {
	body, boundary, err := s.admit(w, r, account)
	if err != nil {
		return nil, err
	}
	if boundary == "" {
		return nil, schema.Reject("", `must be a form with the part "file"; with curl, write -F file=@roads.csv`)
	}
	var candidates []form.Candidate
	for _, entry := range s.config.Models {
		candidates = append(candidates, form.Candidate{Name: entry.Name, Request: entry.Request})
	}
	ctx, release := patient(r)
	defer release()
	ctx, cancel := context.WithTimeout(ctx, o.timeout)
	defer cancel()
	parts, err := splitForm(body, boundary, account)
	if err != nil {
		return nil, err
	}
	return form.Inspect(ctx, parts, candidates, s.allowanceAfter(body, account))
}
