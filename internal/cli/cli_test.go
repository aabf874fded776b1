package cli_test

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"alphacut/internal/cli"
	"alphacut/internal/memory"
	"alphacut/test/harness"
)

const roads = "../../examples/shortest-path/arcs.csv"

// outcome is what a run of the command leaves.
type outcome struct {
	code     cli.ExitCode
	out, err string
}

func runIn(ctx context.Context, env cli.Environment, input string, args ...string) outcome {
	var out, err strings.Builder
	env.In, env.Out, env.Err = strings.NewReader(input), &out, &err
	env.Budget = func(int64) *memory.Budget { return memory.NewBudget(1 << 30) }
	code := cli.Run(ctx, args, env)
	return outcome{code, out.String(), err.String()}
}

func TestEachEndHasItsExitCodeAndItsStream(t *testing.T) {
	const (
		apart   = `{"arcs": [{"from": 1, "to": 2, "length": 1}], "source": 2, "target": 1}`
		endless = `{"variables": [{"name": "x", "cost": -1}], "constraints": []}`
		tooMuch = `{"items": [{"weight": 5, "value": 1}], "capacity": 4, "plan": {"items": [0]}}`
		twins   = `{"arcs": [{"from": "a", "to": "b", "length": 1}, {"from": "B", "to": "a", "length": 1}], "source": "a", "target": "b"}`
	)
	route := "shortest-path arcs=@" + roads + " source=Zurich "
	for _, c := range []struct {
		args, input string
		want        outcome
	}{
		{"solve " + route + "target=Milan", "", outcome{cli.Success, `"status":"optimal"`, ""}},
		{"solve " + route + "-F target=Milan --format csv", "", outcome{cli.Success, "solution,mean,existence", ""}},
		{"solve shortest-path", twins, outcome{cli.Success, `"similar-ids"`, "warning: /arcs/1/from"}},
		{"solve shortest-path -", apart, outcome{cli.Infeasible, `"infeasible"`, ""}},
		{"solve linear-program", endless, outcome{cli.Unbounded, `"unbounded"`, ""}},
		{"score knapsack", tooMuch, outcome{cli.Infeasible, `"feasible":false`, ""}},
		{"score knapsack - capacity=5", tooMuch, outcome{cli.Success, `"feasible":true`, ""}},
		{"scenarios " + route + "scenarios=@-", "target\nMilan\nMilna\n", outcome{cli.Invalid, `{"done":2}`, "1 of 2 scenarios"}},
		{"convert " + route, "", outcome{cli.Success, `"source":"Zurich"`, ""}},
		{"models", "", outcome{cli.Success, `"name":"job-shop"`, ""}},
		{"solve --help", "", outcome{cli.Success, "exit code", ""}},
		{"solve " + route + "target=Milna", "", outcome{cli.Invalid, "", `did you mean "Milan"`}},
		{"solve shortest-path arcs=roads.csv", "", outcome{cli.Invalid, "", "put @ before the name"}},
		{"solve shortest-path arcs=@absent.csv", "", outcome{cli.Invalid, "", `cannot read "absent.csv"`}},
		{"solve shortest-path arcs=@- scenarios=@-", "from", outcome{cli.Invalid, "", "named twice"}},
		{"solve project - goal=3", `{"tasks": [{"duration": "x"}]}`, outcome{cli.Invalid, "", "file, /tasks/0/duration: must be"}},
		{"solve project", "// my plan\n{\"tasks\": []}", outcome{cli.Invalid, "", "comment"}},
		{"solve shortest-pth", "", outcome{cli.Invalid, "", "shortest-path"}},
		{"solve shortest-path --timeout soon", "", outcome{cli.Invalid, "", "--timeout"}},
		{"solve shortest-path --colour", "", outcome{cli.Invalid, "", "alphacut solve --help"}},
	} {
		got := runIn(t.Context(), cli.Environment{}, c.input, strings.Fields(c.args)...)
		holds := func(text, words string) bool { return strings.Contains(text, words) && (words != "" || text == "") }
		if got.code != c.want.code || !holds(got.out, c.want.out) || !holds(got.err, c.want.err) {
			t.Errorf("%s:\ngot  %v\nwant %v", c.args, got, c.want)
		}
	}
}

func TestATerminalGetsTextAndNoWorkbook(t *testing.T) {
	terminal := cli.Environment{InIsTerminal: true, OutIsTerminal: true}
	args := []string{"solve", "shortest-path", "arcs=@" + roads, "source=Zurich", "target=Milan"}
	if got := runIn(t.Context(), terminal, "", args...); !strings.Contains(got.out, "shortest-path: optimal") {
		t.Errorf("got %v", got)
	}
	if got := runIn(t.Context(), terminal, "", append(args, "--format=xlsx")...); got.code != cli.Invalid || got.out != "" {
		t.Errorf("a workbook gives %v", got)
	}
	if got := runIn(t.Context(), terminal, "", args[:2]...); !strings.Contains(got.err, "no problem to read") {
		t.Errorf("with no parts it gives %v", got)
	}
}

func TestTheOutputFileHasTheFormatOfItsNameAndOutlivesARefusal(t *testing.T) {
	file := filepath.Join(t.TempDir(), "routes.CSV")
	for target, code := range map[string]cli.ExitCode{"Milan": cli.Success, "Nowhere": cli.Invalid} {
		if err := os.WriteFile(file, []byte("old"), 0o600); err != nil {
			t.Fatal(err)
		}
		got := runIn(t.Context(), cli.Environment{}, "", "solve", "shortest-path", "arcs=@"+roads, "source=Zurich", "target="+target, "-o", file)
		content, _ := os.ReadFile(file)
		if want := map[cli.ExitCode]string{cli.Success: "solution,mean", cli.Invalid: "old"}[code]; got.code != code || got.out != "" || !strings.Contains(string(content), want) {
			t.Errorf("to %s: got %v, and the file holds %.40q", target, got, content)
		}
	}
}

// interrupter is a terminal at which Ctrl+C is pressed as soon as it shows a line of progress.
type interrupter func()

func (press interrupter) Write(line []byte) (int, error) {
	press()
	return len(line), nil
}

func TestAnInterruptedSearchPrintsItsBestPlan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var out strings.Builder
	code := cli.Run(ctx, []string{"solve", "job-shop", "--timeout=5m"}, cli.Environment{
		In: bytes.NewReader(harness.HardShop()), Out: &out, Err: interrupter(cancel), ErrIsTerminal: true,
		Budget: func(int64) *memory.Budget { return memory.NewBudget(1 << 30) },
	})
	if code != cli.Partial || !strings.Contains(out.String(), `"operations"`) || !strings.Contains(out.String(), `"bound"`) {
		t.Errorf("got the code %d and %.300s", code, out.String())
	}
}
