package handlers_test

import (
	"encoding/json"
	"io"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"

	"alphacut/internal/engine"
)

func routeOf(entry engine.Model) string {
	if entry.Name == engine.Calculator.Name {
		return "/v1/evaluate"
	}
	return "/v1/solve/" + entry.Name
}

var everyEntry = append(slices.Clone(engine.Models), engine.Calculator)

func TestEachModelIsDescribedWithItsExample(t *testing.T) {
	s := start(t)
	for _, entry := range everyEntry {
		var request any
		path := contract().Paths.Value(routeOf(entry))
		if err := json.Unmarshal(entry.Example, &request); err != nil || path == nil {
			t.Fatalf("%s has no path in openapi.yaml (%v)", entry.Name, err)
		}
		described := path.Post.RequestBody.Value.Content["application/json"]
		if err := described.Schema.Value.VisitJSON(request); err != nil || !reflect.DeepEqual(described.Example, request) {
			t.Errorf("the example of %s in openapi.yaml is not the one in examples/ (%v)", entry.Name, err)
		}
		for _, query := range []string{"", "?detail=values", "?detail=last", "?format=text", "?format=csv"} {
			s.post(routeOf(entry)+query, string(entry.Example)).want(t, http.StatusOK)
		}
	}
	s.get("/v1/models").want(t, http.StatusOK, `"name":"open-shop"`)
	s.get("/v1/models?format=text").want(t, http.StatusOK, "\nopen-shop  ")
	s.get("/openapi.yaml").want(t, http.StatusOK, "openapi: 3.0")
	s.post(solvePath, strings.Replace(example, `"source": "Zurich"`, `"source": "Lucerne", "min_existence": 0.9`, 1)).want(t, http.StatusOK, `"infeasible"`, `"solutions":[]`)
}

func TestEachErrorHasItsStatus(t *testing.T) {
	s := start(t)
	s.post(solvePath, "{\n ]").want(t, http.StatusBadRequest, `"line":2,"column":2`)
	s.post(solvePath, "{}").want(t, http.StatusUnprocessableEntity, `"pointer":"/arcs"`, `"pointer":"/source"`)
	for query, words := range map[string]string{
		"timout=1": "timout", "timeout=soon": "such as 500ms", "timeout=0": "above 0", "timeout=nan": "above 0", "timeout=9h": "at most 5m0s",
		"detail=some": `\"values\"`, "detail=last&detail=full": "more than once", "format=xml": `\"text\"`, "a=%zz": "malformed",
	} {
		s.post(solvePath+"?"+query, example).want(t, http.StatusBadRequest, words)
	}
	s.post("/v1/solve/shortest_path", example).want(t, http.StatusNotFound, "Did you mean shortest-path?", "open-shop")
	for _, target := range []string{"/nowhere", "/static/", "/static/js/types.d.ts", "/static/swagger/none.js", "/static/../playground.go"} {
		s.get(target).want(t, http.StatusNotFound)
	}
	if allow := s.get(solvePath).want(t, http.StatusMethodNotAllowed).header.Get("Allow"); allow != http.MethodPost {
		t.Errorf("Allow is %q", allow)
	}
	huge := strings.Repeat(" ", 4<<20) + example
	s.post(solvePath, huge).want(t, http.StatusRequestEntityTooLarge, "--max-body")
	s.post(solvePath, gzipped(huge), "Content-Encoding", "gzip").want(t, http.StatusRequestEntityTooLarge)
	s.post(solvePath, example, "Content-Encoding", "br").want(t, http.StatusUnsupportedMediaType, "gzip")
	s.post(solvePath, example, "Content-Type", "text/plain; charset=klingon").want(t, http.StatusUnsupportedMediaType, "klingon")
	s.post("/v1/solve/inaccurate", "{}").want(t, http.StatusUnprocessableEntity, "problem:inaccurate", "rescale")
	s.post("/v1/solve/endless?timeout=1ms", "{}").want(t, http.StatusGatewayTimeout, "?timeout=")
	s.post("/v1/solve/unfinished?timeout=0.2", "{}").want(t, http.StatusOK, `"partial"`)
}

func TestTextIsForATerminal(t *testing.T) {
	s, hostile := start(t), strings.ReplaceAll(example, "Chur", `C\u001b[2J\n\u202e`)
	s.post(solvePath, hostile, "Accept", "text/plain").want(t, http.StatusOK,
		"shortest-path: optimal\n\n#  necessity  existence  length           route\n1  0.142857   0.95       [285, 305, 350]  Zurich → C\\x1b[2J\\n\\u202e → St. Moritz → Milan\n")
	s.post(solvePath+"?format=text", `{"\n": 1}`).want(t, http.StatusUnprocessableEntity, "error 422: The request is not valid\n/\\n: unknown field", "\n/source: is required\n")
	for accept, text := range map[string]bool{
		"*/*": false, "application/json, text/plain, */*": false, "text/plain;q=0": false, "text/plain, */*;q=0.1": true, "application/json;q=0.5, TEXT/PLAIN": true,
	} {
		if kind := s.post(solvePath, example, "Accept", accept).header.Get("Content-Type"); strings.HasPrefix(kind, "text/plain") != text {
			t.Errorf("Accept: %s gives %s", accept, kind)
		}
	}
}

func TestOnlyLargeAnswersAreCompressed(t *testing.T) {
	s, jobs := start(t), `{"jobs": [`+strings.Repeat(`{"duration": 1, "due": 9}, `, 3000)+`{"duration": 1, "due": 9}]}`
	plain, packed := s.post("/v1/solve/due-dates", jobs), s.post("/v1/solve/due-dates", jobs, "Accept-Encoding", "gzip")
	reader, err := gzip.NewReader(strings.NewReader(packed.body))
	if err != nil || packed.header.Get("Content-Encoding") != "gzip" {
		t.Fatal(err, packed.header)
	}
	if text, _ := io.ReadAll(reader); (reply{body: string(text)}).withoutStats() != plain.withoutStats() {
		t.Error("the compressed answer differs")
	}
	s.post(solvePath, example, "Accept-Encoding", "gzip").want(t, http.StatusOK, "optimal")
}
