package handlers

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"alphacut/internal/engine"
	"alphacut/internal/formats/problem"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// options is how the client wants its request handled.
type options struct {
	timeout  time.Duration
	detail   answer.Detail
	format   format
	progress bool
}

// query is what a route takes.
type query struct {
	names   []string
	formats []format
}

var (
	answerFormats = []format{jsonFormat, textFormat, csvFormat, workbookFormat}

	solveQuery     = query{[]string{"timeout", "detail", "format", "progress"}, answerFormats}
	scoreQuery     = query{[]string{"timeout", "detail", "format"}, answerFormats}
	scenariosQuery = query{[]string{"timeout", "detail", "format"}, []format{linesFormat, textFormat, csvFormat}}
	readingQuery   = query{[]string{"timeout"}, []format{jsonFormat}}
	// The list of models has no table, but has always answered format=csv with JSON.
	modelsQuery = query{[]string{"format"}, []format{jsonFormat, textFormat, csvFormat}}
)

// parseQuery reads the query, in which only the known parameters may stand.
func (s *Server) parseQuery(r *http.Request, takes query) (options, *problem.Document) {
	o := options{timeout: s.config.Timeout, detail: answer.Full, format: formatOf(r, takes.formats...)}
	if r.URL.RawQuery == "" {
		return o, nil
	}
	given, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return o, problem.New(problem.BadRequest, "the query %s is malformed; write it as ?name=value&name=value", schema.Quote(r.URL.RawQuery))
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		value := strings.ToLower(given.Get(name))
		var fault string
		switch {
		case !slices.Contains(takes.names, name):
			return o, problem.New(problem.BadRequest, "unknown query parameter %s; this route takes %s", schema.Quote(name), strings.Join(takes.names, ", "))
		case len(given[name]) > 1:
			fault = "is given more than once"
		case name == "timeout":
			o.timeout, fault = engine.ParseTimeout(value, s.config.MaxTimeout)
		case name == "detail":
			o.detail, fault = answer.Detail(value), oneOf(value, string(answer.Full), string(answer.Values), string(answer.Last))
		case name == "format":
			fault = oneOf(value, takes.formatNames()...)
		case name == "progress":
			o.progress, fault = value == "true", oneOf(value, "true", "false")
		}
		if fault != "" {
			return o, problem.New(problem.BadRequest, "the query parameter %s %s", name, fault)
		}
	}
	if o.progress && o.format != jsonFormat {
		return o, problem.New(problem.BadRequest, "progress gives lines of JSON, so it does not go with the format %s", o.format.name)
	}
	return o, nil
}

func (q query) formatNames() (names []string) {
	for _, f := range q.formats {
		names = append(names, string(f.name))
	}
	return names
}

func oneOf(value string, words ...string) (fault string) {
	if slices.Contains(words, value) {
		return ""
	}
	return schema.NotOneOf(words, value)
}
