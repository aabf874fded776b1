package e2e

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"alphacut/test/harness"
)

const (
	selection = `$("#editor").value.slice($("#editor").selectionStart, $("#editor").selectionEnd)`
	drawn     = `$("#solution svg, #solution canvas") !== null && !/NaN|undefined|Infinity/.test($("#answer").innerHTML) && document.documentElement.scrollWidth <= innerWidth`
	// cutOff says that the table of a front has a column that is not in view.
	cutOff = `[...document.querySelectorAll("#front .scroll")].some((e) => e.scrollWidth > e.clientWidth)`

	ready      = "Your input is ready"
	incomplete = "Your input is not complete"
	faulty     = "Your input needs a change"
	asking     = "What do you want to decide?"
	markup     = `<img src=x onerror=alert(1)>`
)

// overlapsIn returns a script that counts the pairs of labels in a figure that cover each other.
func overlapsIn(figure string) string {
	return `const boxes = [...$("` + figure + `").querySelectorAll("text")].map((e) => e.getBoundingClientRect());
		boxes.flatMap((a, k) => boxes.slice(0, k).filter((b) => a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom)).length`
}

func playground(t *testing.T) tab {
	t.Helper()
	p := openTab(t, harness.Start(t).URL)
	p.await("#tasks", "When will my project be done?")
	return p
}

// onExample opens the page by a link to a model's example.
func onExample(t *testing.T, model string) tab {
	t.Helper()
	p := openTab(t, harness.Start(t).URL+"/#"+model)
	p.await("#status", "Optimal")
	return p
}

func named(t *testing.T, name, content string) string {
	t.Helper()
	name = filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func TestBrowserDrawsEveryExample(t *testing.T) {
	p := playground(t)
	models := strings.Split(p.eval(`[...$("#model").options].map((o) => o.value).filter(Boolean)`), ",")
	if len(models) < 22 {
		t.Errorf("only %v", models)
	}
	for _, screen := range []string{"", "phone-"} {
		for _, name := range models {
			p.after("Optimal", func() { p.set("#model", name) })
			p.photograph(screen + name)
			p.want(drawn, "true")
			p.want(overlapsIn("#solution svg"), "0")
			p.want(cutOff, "false")
			p.want(`$("#explanation").firstElementChild.matches(".summary") && [...document.querySelectorAll(".meaning")].every((e) => e.textContent)`, "true")
			p.want(`[...document.querySelectorAll(".field")].every((f) => f.querySelector("label").textContent && f.lastChild.textContent)`, "true")
		}
		p.phone()
	}
}

func TestBrowserChoosesPointsAndExports(t *testing.T) {
	p := onExample(t, "shortest-path")
	p.await("#solution", "necessity 0.")
	p.click("#front tbody tr:nth-child(2)")
	p.await("#front svg", "#2")
	p.await("#solution", "new since #1")
	p.do(chromedp.Focus(chromedp.CSS("#front svg")), chromedp.KeyEvent(kb.ArrowDown))
	p.await("#solution", "necessity 0.6486")
	p.click("#front circle.point")
	p.await("#front svg", "#1")

	if saved := string(p.download("#download")); !strings.HasPrefix(saved, `{"model":"shortest-path"`) {
		t.Errorf("the JSON is %s", saved)
	}
	if output := p.curl(filepath.Join(harness.Root(), "examples", "shortest-path")); !strings.Contains(output, "Zurich → Lucerne → Lugano → Milan") {
		t.Errorf("the command prints %s", output)
	}
}

func TestBrowserExplainsErrorsInJSON(t *testing.T) {
	p := onExample(t, "shortest-path")
	p.want(`String($("#editor").checkVisibility())`, "false")
	p.click("#json-tab")
	p.do(chromedp.WaitVisible(chromedp.CSS("#editor")))
	harness.Eventually(t, "the form is shown as JSON", func() bool { return strings.Contains(p.eval(`$("#editor").value`), `"length": [35, 40, 55]`) })
	request := `{"Source": "a", "target": "` + markup + `", "goal": 5, "directed": "false", "meta": [{"arcs": 1}],
		"arcs": [{"from": 7, "to": "a", "length": "1"}, {"from": 7, "to": "` + markup + `", "length": [1, 2, 3], "existence": 80}]}`
	for value, want := range map[string]string{"80": "80", "NaN": "NaN", `1, "colour": 2`: `"colour"`} {
		p.set("#editor", strings.Replace(request, "80", value, 1))
		p.solve("Not solved")
		p.want(selection, want)
	}
	p.photograph("error")
	p.set("#editor", strings.Replace(request, "80", "0", 1))
	p.solve("Infeasible")
	p.await("#explanation", `no path leads from "a" to "`+markup)

	p.set("#editor", strings.Replace(request, "80", "0.8", 1))
	p.do(chromedp.Focus(chromedp.CSS("#editor")), chromedp.KeyEvent("\r", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	p.await("#solution", markup)
	p.want(`$("#solution .card:last-child tbody tr").innerText.split("\t").slice(1, 3)`, "a,7") // in the direction of travel
	p.want(`$("main img")`, "null")
	if output := p.curl(t.TempDir()); !strings.Contains(output, "optimal") {
		t.Errorf("the command prints %s", output)
	}
}

func TestBrowserPointsAtCellsAndKeepsMarkupAsText(t *testing.T) {
	p, table := playground(t), "from,to,"+markup+",existence\na,"+markup+",3,80\n"
	p.open("Your input", named(t, "first.csv", "from,to,length\na,b,1"))
	p.set("#model", "shortest-path")
	p.click(".remove")
	p.open(faulty, named(t, `it's; "odd".csv`, table))
	p.await("#check", `has no column for "length"`)
	p.after(faulty, func() { p.set("#column-arcs-2", "length") })
	p.await("#check", "row 2, column existence: must be between 0 and 1")
	p.want(`$("td.faulty").textContent`, "80")
	p.photograph("cell")

	file := named(t, `it's; "odd".csv`, strings.Replace(table, "80", "80%", 1))
	p.open(incomplete, file)
	p.solve("Not solved")
	p.want(`$("input.faulty").dataset.part`, "source")
	p.options("source", "a", "target", markup)
	p.solve("Optimal")
	p.want(`$("main img")`, "null")
	if output := p.curl(filepath.Dir(file)); !strings.Contains(output, "a → "+markup) {
		t.Errorf("the command prints %s", output)
	}
	p.open(faulty, named(t, "scan.pdf", "%PDF-1.7"))
	p.await("#check", "save it as .xlsx")
}

func TestBrowserNeverDiscardsInput(t *testing.T) {
	p := playground(t)
	p.open(incomplete, named(t, "mine.csv", "from,to,length\nhere,there,3"))
	p.options("source", "here", "target", "there")
	p.after(ready, func() { p.set("#model", "pareto-path") })
	p.showExample("knapsack")
	p.after(ready, func() { p.click("#back") })
	p.await("#files", "mine.csv")
	p.awaitSaved()
	p.do(chromedp.Reload())
	p.await("#files", "there")
	p.solve("Optimal")
	p.want(`$("#model").value + " " + $("#solution .card:last-child tbody tr").innerText.split("\t").slice(1, 3)`, "pareto-path here,there")
}

func rows(header string, count int, row func(k int) string) string {
	lines := []string{header}
	for k := range count {
		lines = append(lines, row(k))
	}
	return strings.Join(lines, "\n")
}

func TestBrowserDrawsRealSizes(t *testing.T) {
	const side = 101
	p, r := playground(t), rand.New(rand.NewPCG(1, 1))
	grid := func(header string) string {
		return rows(header, 4*side*(side-1), func(k int) string {
			line, step := k/4/(side-1), k/4%(side-1)
			a, b := [][2]int{{line*side + step, line*side + step + 1}, {step*side + line, step*side + line + side}}[k%2], k/2%2
			return fmt.Sprintf("%d,%d,%d,%.1f", a[b], a[1-b], 1+r.IntN(30), min(1, 0.3+1.5*r.Float64()))
		})
	}
	places := rows("id,x,y", side*side, func(k int) string {
		return fmt.Sprintf("%d,%.2f,%.2f", k, float64(k%side)+r.Float64()/2, float64(k/side)/2)
	})
	pairs := func(k int) string {
		return fmt.Sprintf("w%d,t%d,%d,%.1f", k/8, (k/8+k%8*7)%100, r.IntN(90), 1-float64(k%8)/10)
	}
	for _, c := range []struct {
		model   string
		files   map[string]string
		options []string
	}{
		{"shortest-path", map[string]string{"a.csv": grid("from,to,length,existence")}, []string{"source", "510", "target", "9690"}},
		{"max-flow", map[string]string{"a.csv": grid("from,to,capacity,existence"), "b.csv": places}, []string{"source", "510", "target", "9690"}},
		{"spanning-tree", map[string]string{"a.csv": rows("from,to,cost", 600, func(k int) string { return fmt.Sprint(k/2+1, ",", max(0, k/2-r.IntN(12)), ",", r.IntN(50)) })}, nil},
		{"tardy-jobs", map[string]string{"a.csv": rows("duration,duration_spread,due", 3000, func(int) string { return fmt.Sprint(5+r.IntN(20), ",3,", r.IntN(35_000)) })}, nil},
		{"open-shop", map[string]string{"a.csv": rows("end_full,end_zero", 300, func(k int) string { return fmt.Sprint(k+r.IntN(9), ",", k+40) })}, []string{"machines", "4"}},
		{"assignment", map[string]string{"a.csv": rows("worker,task,value,preference", 800, pairs)}, nil},
		{"project", map[string]string{"a.csv": rows("id,duration_low,duration,duration_high,after", 500, func(k int) string {
			return fmt.Sprintf("task %d,2,%d,12,%s", k, 3+r.IntN(6), strings.Repeat(fmt.Sprint("task ", k-1-r.IntN(min(k, 12)+1)/2), min(k/9, 1)))
		})}, nil},
		{"knapsack", map[string]string{"a.csv": rows("weight,value", 2000, func(int) string { return fmt.Sprint(1+r.IntN(99), ",", r.IntN(500)) })}, []string{"capacity.full", "30000", "goal.full", "9"}},
	} {
		var files []string
		for name, content := range c.files {
			files = append(files, named(t, name, content))
		}
		p.showExample(c.model)
		p.open("Your input", files...)
		p.options(c.options...)
		p.solve("Optimal")
		p.photograph("large-" + c.model)
		p.want(drawn+` && document.querySelectorAll("*").length < 6000`, "true")
		switch c.model {
		case "max-flow":
			p.click("#front tbody tr:nth-child(1)") // which has to be solved in full
			p.await("#solution", "used by #")
			p.do(chromedp.Focus(chromedp.CSS("canvas")), chromedp.KeyEvent("+++++++"))
			p.click("canvas")
			p.await(".map", "; flow/capacity ")
			p.photograph("zoomed")
		case "project":
			p.want(overlapsIn(".lanes svg"), "0")
			p.eval(`$(".lanes").scrollTop = 1e6`)
			p.await(".lanes", "task 499")
		case "tardy-jobs":
			p.eval(`[...document.querySelectorAll("#solution .card")].filter((e) => e.textContent.startsWith("The chances")).forEach((e) => e.remove())`)
			p.want(`$("#solution tbody tr").className`, "flagged")
			p.click("#solution th button")
			p.set("#solution input", "2999")
			p.want(`[...$("#solution tbody").rows].every((row) => row.innerText.replaceAll(",", "").includes("2999")) && $("[aria-sort]").innerText`, "place")
		}
	}
}

func TestBrowserCancelsASolveAndAStream(t *testing.T) {
	s := harness.Start(t)
	p := openTab(t, s.URL)
	p.await("#tasks", "project")
	p.open(ready, fileWith(t, harness.SlowProgram()))
	p.click("#solve")
	harness.Eventually(t, "the solve runs", func() bool { return s.Metric("alphacut_workers_busy") == 1 })
	p.click("#cancel")
	harness.Eventually(t, "the solve is cancelled", func() bool { return s.Metric("alphacut_workers_busy") == 0 })

	p.open(ready, fileWith(t, harness.Grid(60)))
	p.open(ready, named(t, "trips.csv", rows("source,target", 100_000, func(k int) string { return fmt.Sprint(k%1000, ",", 3599-k%777) })))
	p.click("#solve")
	p.await("#solution", "of each scenario")
	p.want(`$("progress").max`, "100000")
	p.after("Cancelled", func() { p.click("#cancel") })
	p.await("#status", "of 100,000 scenarios")
	p.want(drawn, "true")
	p.photograph("stream")
	solved := p.eval(`$("#status").textContent.match(/([\d,]+) of/)[1].replaceAll(",", "")`)
	saved := string(p.download("#download-csv"))
	if got := fmt.Sprint(strings.Count(saved, "\ncancelled: ") + strings.Count(saved, "\n\"cancelled: ")); got != solved {
		t.Errorf("%s scenarios are shown, and %s saved", solved, got)
	}
}

func TestBrowserAsksForATokenAndShowsTheReference(t *testing.T) {
	s := harness.Start(t, "--token-file", fileWith(t, []byte("s3cret")))
	p := openTab(t, s.URL)
	p.do(chromedp.WaitVisible(chromedp.CSS("#token")), chromedp.SendKeys(chromedp.CSS("#token"), "s3cret\r"))
	p.choose("project")
	p.do(chromedp.Navigate(s.URL + "/docs"))
	p.await("#reference", "A timetable in which every job")
	p.click("#operations-Paths-solveShortestPath button")
	p.await("#reference", "St. Moritz")
	p.photograph("reference")
}
