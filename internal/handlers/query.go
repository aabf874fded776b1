package handlers

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// options is how the client wants its request handled.
type options struct {
	timeout time.Duration
	detail  answer.Detail
	format  format
}

// parseQuery reads the query, in which only the known parameters may stand.
func (s *Server) parseQuery(r *http.Request, known ...string) (options, *problem) {
	o := options{timeout: s.config.Timeout, detail: answer.Full, format: formatOf(r, textFormat, csvFormat)}
	if r.URL.RawQuery == "" {
		return o, nil
	}
	query, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return o, newProblem(badRequest, "the query %s is malformed; write it as ?name=value&name=value", schema.Quote(r.URL.RawQuery))
	}
	for _, name := range slices.Sorted(maps.Keys(query)) {
		value := strings.ToLower(query.Get(name))
		var fault string
		switch {
		case !slices.Contains(known, name):
			return o, newProblem(badRequest, "unknown query parameter %s; this route takes %s", schema.Quote(name), strings.Join(known, ", "))
		case len(query[name]) > 1:
			fault = "is given more than once"
		case name == "timeout":
			o.timeout, fault = parseTimeout(value, s.config.MaxTimeout)
		case name == "detail":
			o.detail, fault = answer.Detail(value), oneOf(value, string(answer.Full), string(answer.Values), string(answer.Last))
		case name == "format":
			fault = oneOf(value, "json", "text", "csv")
		}
		if fault != "" {
			return o, newProblem(badRequest, "the query parameter %s %s", name, fault)
		}
	}
	return o, nil
}

func oneOf(value string, words ...string) (fault string) {
	if slices.Contains(words, value) {
		return ""
	}
	return schema.NotOneOf(words, value)
}

func parseTimeout(text string, most time.Duration) (timeout time.Duration, fault string) {
	seconds, err := strconv.ParseFloat(text, 64)
	if err != nil {
		timeout, err = time.ParseDuration(text)
		seconds = timeout.Seconds()
	}
	switch {
	case err != nil || !(seconds > 0):
		return 0, "must be a time above 0, such as 500ms, 5s or a number of seconds, got " + schema.Quote(text)
	case seconds > most.Seconds():
		return 0, "must be at most " + most.String() + " on this server, got " + schema.Quote(text)
	}
	return time.Duration(seconds * float64(time.Second)), ""
}
