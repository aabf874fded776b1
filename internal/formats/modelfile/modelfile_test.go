package modelfile_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/formats/modelfile"
	st "alphacut/internal/solvers/solvertest"
)

// One program: the most of 3x + 2y − z + 5 with 2 ≤ x + y ≤ 4.5, x − z ≤ 4, x whole and at most 3, z at least −2.
const (
	fixedMPS = `* a comment
NAME          PLAN
OBJSENSE
    MAX
ROWS
 N  gain
 L  mix cap
 L  link
COLUMNS
    M1        'MARKER'                 'INTORG'
    item x    gain               3.0   mix cap            1.0
    item x    link               1.0
    M2        'MARKER'                 'INTEND'
    y         gain               2.0   mix cap            1.0
    z         gain              -1.0   link              -1.0
RHS
              gain              -5.0   mix cap            4.5
              link               4.0
RANGES
    R         mix cap            2.5
BOUNDS
 UP B         item x             3.0
 LO B         z                 -2.0
ENDATA
`
	freeMPS = "NAME\nOBJSENSE MAXIMIZE\nROWS\n N gain\n G mix\n L link\nCOLUMNS\n x gain 3 mix 1\n x link 1\n y gain 2 mix 1\n z gain -1 link -1\n" +
		"RHS\n B gain -5 mix 2\n B link 4\nRANGES\n R mix 2.5\nBOUNDS\n UI B x 3\n LO B z -2\n UP B y 1e30\nENDATA\n"
	cplexLP = "\\ a comment\nMaximize\n gain: 3 x + 2y\n - z + 5\nSubject To\n mix: 2 <= x + y <= 4.5\n x - z =< 4\nBounds\n x <= 3\n -2 <= z <= +inf\nGenerals\n x\nEnd\n"
)

var files = []struct {
	model, text, measure string
	want                 float64
}{
	{"linear-program", fixedMPS, "objective", 18},
	{"linear-program", strings.ReplaceAll(freeMPS, "\n", "\r\n"), "objective", 18},
	{"linear-program", strings.ReplaceAll(fixedMPS, "'", " "), "objective", 18},
	{"fuzzy-program", cplexLP, "objective", 18},
	{"max-flow", "c pipes\np max 3 3\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\na 1 3 2\n", "value", 6},
	{"min-cost-flow", "p min 3 3\nn 1 4\nn 3 -4\na 1 2 0 5 1\na 2 3 0 5 1\na 1 3 1 9 7\n", "cost", 13},
	{"assignment", "p asn 4 4\nn 1\nn 2\na 1 3 5\na 1 4 1\na 2 3 2\na 2 4 9\n", "total", 3},
}

func TestFilesHaveTheirOptima(t *testing.T) {
	for _, c := range files {
		q, err := modelfile.Recognise([]byte(c.text)).Read(t.Context(), []byte(c.text))
		if err != nil {
			t.Fatalf("%v in %s", err, c.text)
		}
		st.Near(t, c.measure, st.Solve(t, c.model, string(q.Fields.JSON())).Solutions[0].Measures[c.measure], c.want, 1)
	}
}

func TestWhatCannotBeCarriedOverIsRefusedByName(t *testing.T) {
	for words, text := range map[string]string{
		"QUADOBJ":   strings.Replace(freeMPS, "ENDATA", "QUADOBJ\n x x 1\nENDATA", 1),
		"semi-cont": strings.Replace(freeMPS, " UI ", " SC ", 1),
		"ENDATA":    strings.Replace(freeMPS, "ENDATA", "", 1),
		"quadratic": strings.Replace(cplexLP, "+ 5", "+ [ x ^ 2 ] / 2", 1),
		"sos":       strings.Replace(cplexLP, "End", "SOS\n s: S1:: x:1 y:2\nEnd", 1),
		"indicator": strings.Replace(cplexLP, "x - z =< 4", "x = 1 -> z <= 4", 1),
		"arcs":      "p max 3 3\nn 1 s\nn 3 t\na 1 2 5\n",
	} {
		_, err := modelfile.Recognise([]byte(text)).Read(t.Context(), []byte(text))
		if !errors.As(err, new(*modelfile.Error)) || !strings.Contains(strings.ToLower(err.Error()), strings.ToLower(words)) {
			t.Errorf("got %v, want a word on %s", err, words)
		}
	}
}

func FuzzMPS(f *testing.F) { fuzzFiles(f, fixedMPS, freeMPS) }
func FuzzLP(f *testing.F) {
	fuzzFiles(f, cplexLP, "min\nst\nc: -1e3 a >= -2\nbinary\na\nbounds\nb free\nend")
}
func FuzzDIMACS(f *testing.F) {
	fuzzFiles(f, files[4].text, files[5].text, files[6].text, "p sp 2 1\na 1 2 3", "p min 2 0\nn 1 4\nn 1 4")
}

func fuzzFiles(f *testing.F, seeds ...string) {
	for _, text := range seeds {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		format := modelfile.Recognise(text)
		if format == nil {
			return
		}
		q, err := format.Read(t.Context(), text)
		if err != nil && !errors.As(err, new(*modelfile.Error)) || err == nil && !jsontext.Value(q.Fields.JSON()).IsValid(jsontext.AllowInvalidUTF8(true)) {
			t.Fatalf("got %v", err)
		}
	})
}
