package modelfile_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"alphacut/internal/formats/modelfile"
	st "alphacut/internal/solvers/solvertest"
)

// outline writes a program as "x[0,3]i | x:1 <= 4", so that a convention shows at a glance.
func outline(t *testing.T, text string) string {
	t.Helper()
	format := modelfile.Recognise([]byte(text))
	if format == nil {
		return "no model file"
	}
	q, err := format.Read(t.Context(), []byte(text))
	if err != nil {
		return "refused: " + err.Error()
	}
	var p struct {
		Offset    float64
		Variables []struct {
			Name          string
			Lower         float64
			Upper         *float64
			Free, Integer bool
		}
		Constraints []struct {
			Terms    json.RawMessage
			Relation string
			RHS      float64
		}
	}
	if err := json.Unmarshal(q.Fields.JSON(), &p); err != nil {
		t.Fatal(err)
	}
	var words []string
	for _, v := range p.Variables {
		lower, upper := fmt.Sprint(v.Lower), ""
		if v.Free {
			lower = ""
		}
		if v.Upper != nil {
			upper = fmt.Sprint(*v.Upper)
		}
		words = append(words, v.Name+"["+lower+","+upper+"]"+map[bool]string{true: "i"}[v.Integer])
	}
	for _, c := range p.Constraints {
		words = append(words, fmt.Sprintf("| %s %s %v", strings.NewReplacer(`"`, "", "{", "", "}", "").Replace(string(c.Terms)), c.Relation, c.RHS))
	}
	if p.Offset != 0 {
		words = append(words, fmt.Sprint("+ ", p.Offset))
	}
	return strings.Join(words, " ")
}

func mpsWith(kind, sections string) string {
	return "NAME\nROWS\n N c\n " + kind + " r\nCOLUMNS\n x c 1 r 1\nRHS\n B r 10\n" + sections + "ENDATA\n"
}

func TestEachConventionIsFollowed(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"a positive range on E":  {mpsWith("E", "RANGES\n R r 3\n"), "x[0,] | x:1 >= 10 | x:1 <= 13"},
		"a negative range on E":  {mpsWith("E", "RANGES\n R r -3\n"), "x[0,] | x:1 >= 7 | x:1 <= 10"},
		"a range on L":           {mpsWith("L", "RANGES\n R r -3\n"), "x[0,] | x:1 >= 7 | x:1 <= 10"},
		"a range on G":           {mpsWith("G", "RANGES\n R r -3\n"), "x[0,] | x:1 >= 10 | x:1 <= 13"},
		"a negative UP":          {mpsWith("L", "BOUNDS\n UP B x -2\n"), "x[,-2] | x:1 <= 10"},
		"a negative UP, with LO": {mpsWith("L", "BOUNDS\n LO B x -5\n UP B x -2\n"), "x[-5,-2] | x:1 <= 10"},
		"MI keeps the top":       {mpsWith("L", "BOUNDS\n UP B x 4\n MI B x\n"), "x[,4] | x:1 <= 10"},
		"BV":                     {mpsWith("L", "BOUNDS\n BV B x\n"), "x[0,1]i | x:1 <= 10"},
		"FX":                     {mpsWith("L", "BOUNDS\n FX B x 3\n"), "x[3,3] | x:1 <= 10"},
		"a constant":             {mpsWith("L", " B c 5\n"), "x[0,] | x:1 <= 10 + -5"},
		"lp_solve's constant":    {"*<meta creator='lp_solve v5.5'>\n" + mpsWith("L", " B c 5\n"), "x[0,] | x:1 <= 10 + 5"},
		"a second set":           {mpsWith("L", " C r 5\n"), "refused: starts a second set"},
		"text after the end":     {mpsWith("L", "") + "IMPORTANCES\nx 2\n\x1a", "x[0,] | x:1 <= 10"},
		"a section after it":     {mpsWith("L", "") + "QUADOBJ\n x x 2\n", "refused: has a quadratic"},
		"a marker with no bound": {"ROWS\n N c\nCOLUMNS\n M 'MARKER' 'INTORG'\n x c 1\n M 'MARKER' 'INTEND'\nENDATA", "x[0,1]i"},
		"a row with a star":      {"ROWS\n N c\n L *r\nCOLUMNS\n x c 1 *r 2 * why\nENDATA", "x[0,] | x:2 <= 0"},
		"a blank name":           {"NAME\nROWS\n N  c\n L  r\nCOLUMNS\n    x         c                  1.0\n              r                  2.0\nENDATA", "x[0,] | x:2 <= 0"},

		"free after a bound":     {"min\n x\nst\nbounds\n x <= 6\n x Free\nend", "x[,6]"},
		"an empty row":           {"min\n x\nst\n <= 5\n x >= 4\nend", "x[0,] |  <= 5 | x:1 >= 4"},
		"a row of a constant":    {"min\n x\nst\n a: 0 >= -5\n - x >= 4\nend", "x[0,] |  >= -5 | x:-1 >= 4"},
		"a number first":         {"min\n x\nst\n 3 >= x + 1\nend", "x[0,] | x:1 <= 2"},
		"keywords as variables":  {"Minimize\n o: 2 end + bin + gen\nSubject To\nGenerals\nend\nbin\ngen\nEnd", "end[0,]i bin[0,]i gen[0,]i"},
		"a heading or a name":    {"min\n o: 2 bin + x\nst\ngenerals\nx\nbin\nend", `refused: has "bin"`},
		"a coefficient up close": {"min\n 2x + y\nst\n 2x-y >= 1\nend", "x[0,] y[0,] | x:2,y:-1 >= 1"},
		"a name with a digit":    {"\\* rota *\\\nMinimize\nOBJ: 6am + 2 noon\nSubject To\nc: 6am >= 1\nEnd", "6am[0,] noon[0,] | 6am:1 >= 1"},
		"a name with a hyphen":   {"min\n buy-01\nst\n dock-1: buy-01 >= 1\nend", "buy-01[0,] | buy-01:1 >= 1"},
		"a name with a colon":    {"min\n o: 2 at_08:30\nst\nbounds\n at_08:30 <= 6\nend", "at_08:30[0,6]"},
		"a name or a sum":        {"\\* p *\\\nMinimize\nOBJ: a + a-b\nSubject To\nEnd", `refused: has "a-b"`},
		"brackets":               {"min\n x\nst\n 2(x + y) <= 5\nend", `refused: has "(x"`},
		"LINDO's whole variable": {"MAX X\nST\n X < 5\nEND\nGIN X", "refused: has more of the model after End"},
		"lp_solve's comment":     {"/* cost */\nmax: +3 x;\nc: +x <= 4;", "refused: looks like lp_solve"},
		"a slip in the sense":    {"Maximze\n x\nSubject To\n x <= 1\nEnd", "refused: needs a section"},
		"a table of names":       {"Name\tWeight\nkiln\t5", "no model file"},
		"a table of limits":      {"Max load,Name\n5,kiln", "no model file"},
	} {
		got := outline(t, c.text)
		isRefusedAsWanted := strings.HasPrefix(c.want, "refused") && strings.HasPrefix(got, c.want)
		if got != c.want && !isRefusedAsWanted {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestADeclaredNodeExistsWithNoArc(t *testing.T) {
	solve := func(model, text string) st.Answer {
		q, err := modelfile.Recognise([]byte(text)).Read(t.Context(), []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		return st.Solve(t, model, string(q.Fields.JSON()))
	}
	st.Near(t, "value", solve("max-flow", "c---\np max 3 1\nn 1 s\nn 3 t\na 1 2 8").Solutions[0].Measures["value"], 0, 1)
	st.WantStatus(t, solve("assignment", "p asn 4 2\nn 1\nn 2\na 1 3 2\na 1 4 7"), "infeasible", 0)
}
