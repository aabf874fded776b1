package handlers

import (
	"io"
	"net/http"
	"slices"
	"strings"

	"github.com/go-chi/chi/v5"

	"alphacut/internal/engine"
	"alphacut/internal/formats/problem"
	"alphacut/internal/model/schema"
)

var okBody = []byte("ok\n")

func healthy(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", plainText)
	_, _ = w.Write(okBody) // a client that has left needs no word
}

func (s *Server) ready(w http.ResponseWriter, r *http.Request) {
	if s.phase.Load() != serving {
		refuse(r, shuttingDown())
		return
	}
	healthy(w, r)
}

// document serves fixed bytes.
func document(contentType string, body []byte) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", contentType)
		_, _ = w.Write(body)
	}
}

func (s *Server) listModels(w http.ResponseWriter, r *http.Request) {
	o, p := s.parseQuery(r, modelsQuery)
	if p != nil {
		refuse(r, p)
		return
	}
	if o.format != textFormat {
		o.format = jsonFormat
	}
	s.send(w, r, o.format.contentType(), func(w io.Writer) error { return engine.List(w, o.format.name, s.config.Models) })
}

// byModel serves a route that has a model's name in it.
func (s *Server) byModel(takes query, act action) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		m, p := engine.Find(s.config.Models, chi.URLParam(r, "model"))
		if p != nil {
			refuse(r, p)
			return
		}
		s.serve(w, r, m, takes, act)
	}
}

// withModel serves a route that has its own model, or none.
func (s *Server) withModel(m *engine.Model, takes query, act action) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) { s.serve(w, r, m, takes, act) }
}

func noSuchRoute(_ http.ResponseWriter, r *http.Request) {
	refuse(r, problem.New(problem.NotFound, "there is no route %s; POST a problem to /v1/solve/{model}, and see /v1/models or /docs", schema.Quote(r.URL.Path)))
}

func (s *Server) wrongMethod(w http.ResponseWriter, r *http.Request) {
	allowed := slices.DeleteFunc([]string{http.MethodGet, http.MethodHead, http.MethodPost}, func(method string) bool {
		return !s.router.Match(chi.NewRouteContext(), method, r.URL.Path)
	})
	if len(allowed) == 0 {
		noSuchRoute(w, r)
		return
	}
	w.Header().Set("Allow", strings.Join(allowed, ", "))
	refuse(r, problem.New(problem.BadMethod, "this route takes %s, not %s", allowed[0], schema.Quote(r.Method)))
}
