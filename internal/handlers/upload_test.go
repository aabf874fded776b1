package handlers_test

import (
	"encoding/csv"
	"mime/multipart"
	"net/http"
	"reflect"
	"strings"
	"testing"
)

// postForm takes the names and the contents of parts in turn.
func (s *service) postForm(target string, parts ...string) reply {
	s.t.Helper()
	var body strings.Builder
	w := multipart.NewWriter(&body)
	for k := 0; k < len(parts); k += 2 {
		_ = w.WriteField(parts[k], parts[k+1])
	}
	_ = w.Close()
	return s.post(target, body.String(), "Content-Type", w.FormDataContentType())
}

const roads = "from,to,length,note\n=A1,b,12345678.25,x\nb,@c,1\n"

func TestAFormIsSolvedAndConverted(t *testing.T) {
	s, parts := start(t), []string{"arcs", gzipped(roads), "source", "=A1", "target", "@c"}
	s.postForm(solvePath, parts...).want(t, http.StatusOK, `"mean":12345679.25`, `"kind":"ignored-column"`, `"column":"note"`)
	converted := s.postForm("/v1/convert/shortest-path", parts...).want(t, http.StatusOK, `"warnings"`, `"fields":["from","to","length",""]`)
	s.post(solvePath, converted.body).want(t, http.StatusOK, `"mean":12345679.25`)
	s.postForm("/v1/convert/shortest-path", "arcs", roads).want(t, http.StatusOK)
	s.postForm(solvePath, "arcs", roads+"b,c,-1", "source", "b", "target", "c").want(t, http.StatusUnprocessableEntity, `"part":"arcs"`, `"row":4`, `"column":"length"`)
}

func TestACSVAnswerKeepsDigitsAndDisarmsFormulas(t *testing.T) {
	r := start(t).postForm(solvePath+"?format=csv", "arcs", roads, "source", "=A1", "target", "@c")
	text, marked := strings.CutPrefix(r.body, "\uFEFF")
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || !marked || len(rows) != 3 || r.header.Get("Alphacut-Status") != "optimal" || r.header.Get("Alphacut-Warnings") != "1" {
		t.Fatal(err, r)
	}
	got := map[string]string{}
	for k, name := range rows[0] {
		if name == "solution" || name == "mean" || name == "from" || name == "to" {
			got[name] = rows[1][k] + " " + rows[2][k]
		}
	}
	if want := map[string]string{"solution": "1 1", "mean": "12345679.25 12345679.25", "from": "'=A1 b", "to": "b '@c"}; !reflect.DeepEqual(got, want) {
		t.Fatalf("got %v", got)
	}
}

func TestUploadsKeepToTheLimits(t *testing.T) {
	s := start(t)
	s.postForm(solvePath, "arcs", gzipped(roads+strings.Repeat("\n", 5<<20))).want(t, http.StatusRequestEntityTooLarge, "--max-body")
	s.postForm(solvePath, "arcs", "%PDF-1.7").want(t, http.StatusUnsupportedMediaType, "CSV")
	s.postForm(solvePath, "arcs", strings.Repeat("a,", 20_001)).want(t, http.StatusUnprocessableEntity, "20000 columns")
	s.postForm(solvePath, "source", "a", "source", "b").want(t, http.StatusUnprocessableEntity, "source")
	s.post(solvePath, roads).want(t, http.StatusBadRequest, "-F")
}

func TestRespelledIdsAndHopelessGoalsAreWarnedOf(t *testing.T) {
	s := start(t)
	for old, c := range map[string]struct{ respelled, kind string }{
		`"from": "Lugano"`:  {`"from": "lugano "`, "similar-ids"},
		`"from": "Lucerne"`: {`"from": ""`, "empty-id"},
		`"zero": 330`:       {`"zero": "0930"`, "doubtful-number"},
		`200, "zero": 330`:  {`20, "zero": 33`, "goal-out-of-reach"},
	} {
		s.post(solvePath, strings.Replace(example, old, c.respelled, 1)).want(t, http.StatusOK, `"kind":"`+c.kind+`"`)
	}
	if r := s.post(solvePath, example); strings.Contains(r.body, "warnings") {
		t.Errorf("the example gets %s", r.body)
	}
}

func TestAFileIsMatchedToModels(t *testing.T) {
	s := start(t)
	for file, fit := range map[string]string{
		roads:                                `{"model":"pareto-path","part":"arcs","fields":3}`,
		example:                              `{"fits":[{"model":"shortest-path","part":"file","fields":8}]}`,
		"p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n": `{"model":"max-flow","part":"file","fields":6}`,
		"Node;Lon;Lat\na;1,5;2":              `"positions":[{"id":"a","x":1.5,"y":2}]`,
		"colour,size\nred,1":                 `{"fits":[],"tables":[{"header":["colour","size"]`,
	} {
		s.postForm("/v1/inspect", "file", file).want(t, http.StatusOK, fit)
	}
	s.postForm("/v1/inspect", "arcs", roads).want(t, http.StatusUnprocessableEntity, "one part")
	s.post("/v1/inspect", example).want(t, http.StatusUnprocessableEntity, "-F file=")
}
