package handlers

import (
	"net/http"
	"slices"
	"strings"

	"github.com/go-chi/chi/v5"
	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/engine"
	"alphacut/internal/formats/fields"
	"alphacut/internal/formats/text"
	"alphacut/internal/model"
	"alphacut/internal/model/schema"
)

var okBody = []byte("ok\n")

func healthy(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", plainText)
	_, _ = w.Write(okBody) // a client that has left needs no word
}

func (s *Server) ready(w http.ResponseWriter, r *http.Request) {
	if s.phase.Load() != serving {
		shuttingDown().write(r)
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

type modelList struct {
	Models []modelInfo `json:"models"`
}

type modelInfo struct {
	Name    string         `json:"name"`
	Family  model.Family   `json:"family"`
	Summary string         `json:"summary"`
	Example jsontext.Value `json:"example"`
	Fields  []fields.Info  `json:"fields"`
}

func (s *Server) listModels(w http.ResponseWriter, r *http.Request) {
	o, p := s.parseQuery(r, "format")
	if p != nil {
		p.write(r)
		return
	}
	list, table := modelList{}, [][]string{{"model", "summary"}}
	for _, entry := range s.config.Models {
		list.Models = append(list.Models, modelInfo{entry.Name, entry.Family, entry.Summary, entry.Example, fields.Of(entry.Request)})
		table = append(table, []string{entry.Name, entry.Summary})
	}
	if o.format == textFormat {
		s.send(w, r, plainText, textOf(text.Align(table)))
	} else {
		s.send(w, r, jsonType, jsonOf(list))
	}
}

// byModel serves a route that has a model's name in it.
func (s *Server) byModel(serve func(http.ResponseWriter, *http.Request, *engine.Model)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		name := chi.URLParam(r, "model")
		if entry, found := s.models[name]; found {
			serve(w, r, entry)
		} else {
			s.noSuchModel(r, name)
		}
	}
}

func (s *Server) noSuchModel(r *http.Request, name string) {
	var names []string
	for _, entry := range s.config.Models {
		names = append(names, entry.Name)
	}
	hint := ""
	if nearest, likely := schema.Nearest(name, slices.Values(names)); likely {
		hint = " Did you mean " + nearest + "?"
	}
	newProblem(notFound, "there is no model %s.%s The models are %s", schema.Quote(name), hint, strings.Join(names, ", ")).write(r)
}

func (s *Server) evaluate(w http.ResponseWriter, r *http.Request) {
	s.solve(w, r, &s.config.Calculator)
}

func noSuchRoute(_ http.ResponseWriter, r *http.Request) {
	newProblem(notFound, "there is no route %s; POST a problem to /v1/solve/{model}, and see /v1/models or /docs", schema.Quote(r.URL.Path)).write(r)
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
	newProblem(badMethod, "this route takes %s, not %s", allowed[0], schema.Quote(r.Method)).write(r)
}
