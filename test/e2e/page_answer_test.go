package e2e

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"alphacut/test/harness"
)

// sheetsIn returns the text of each sheet of a workbook, with its name first.
func sheetsIn(t *testing.T, file []byte) string {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	for _, name := range book.GetSheetList() {
		rows, err := book.GetRows(name)
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprintln(&text, name, rows)
	}
	return text.String()
}

func wantAll(t *testing.T, text string, pieces ...string) {
	t.Helper()
	for _, piece := range pieces {
		if !strings.Contains(text, piece) {
			t.Errorf("%q is not in %.3000s", piece, text)
		}
	}
}

func TestBrowserMarksAnAnswerToAnotherQuestion(t *testing.T) {
	p := onExample(t, "shortest-path")
	p.after("Out of date", func() { p.options("target", "Lugano") })
	p.want(`$("#download-csv").disabled && $("#result").inert`, "true")
	p.photograph("outdated")
	p.after("Optimal", func() { p.options("target", "Milan") })
	p.want(`$("#download-csv").disabled`, "false")
}

// hardShop is a job shop that no search proves in seconds.
func hardShop() string {
	const machines = 15
	r := rand.New(rand.NewPCG(3, 3))
	var route []int
	return rows("job,machine,duration", 20*machines, func(k int) string {
		if k%machines == 0 {
			route = r.Perm(machines)
		}
		return fmt.Sprintf("J%d,M%d,%d", k/machines, route[k%machines], 1+r.IntN(99))
	})
}

func TestBrowserShowsASearchAndSavesThePlanThatWasKept(t *testing.T) {
	s := harness.Start(t)
	p := openTab(t, s.URL)
	p.await("#tasks", "project")
	p.open(ready, named(t, "shop.csv", hardShop()))
	p.click("#solve")
	p.await("#status", "with a gap of at most")
	p.await("#solution", "The machines")
	p.photograph("searching")
	p.after("Partial", func() { p.press("Stop and keep this") })
	harness.Eventually(t, "the search ends", func() bool { return s.Metric("alphacut_workers_busy") == 0 })
	p.eval(`window.fetch = () => { throw new Error("a download must not solve again") }`)
	makespan := strings.ReplaceAll(p.eval(`$(".measures dd").textContent`), ",", "")
	saved := string(p.download("#download-csv"))
	if count := strings.Count(saved, "\npartial,1,"+makespan+","); count != 300 {
		t.Errorf("%d rows have the makespan %s in %.500s", count, makespan, saved)
	}
}

func TestBrowserSavesTheChosenPointOfALargeFront(t *testing.T) {
	p := playground(t)
	p.open(incomplete, named(t, "pipes.csv", rows("from,to,capacity,existence", 6000, func(k int) string {
		return fmt.Sprintf("in,out,1,%s", []string{"1", "0.5", "0.25"}[min(k, 2)])
	})))
	p.options("source", "in", "target", "out")
	p.solve("Optimal")
	p.click("#front tbody tr:nth-child(2)")
	p.sees(`$(".measures dd")?.textContent === "2"`)
	if saved := string(p.download("#download-csv")); strings.Count(saved, "\n") != 3 || strings.Count(saved, "\noptimal,2,2,0.5,in,out,") != 2 {
		t.Errorf("the file is %.500s", saved)
	}
}

func TestBrowserSavesEveryTableOnScreen(t *testing.T) {
	p := onExample(t, "due-dates")
	p.open(faulty, filepath.Join(harness.Root(), "examples", "tasks", "print-shop.csv"))
	p.options("clock.start", "08:00", "clock.unit", "minutes", "measure", "necessity")
	p.solve("Optimal")
	wantAll(t, sheetsIn(t, p.download("#download-xlsx")), "[status optimal]", "likely start", "Wedding cards 09:10 09:55 10:15 10:00 0.7 at risk")

	p.showExample("linear-program")
	p.options("sensitivity", "true")
	p.solve("Optimal")
	wantAll(t, sheetsIn(t, p.download("#download-xlsx")), "The trade-off", "shadow price", "reduced cost")

	p.showExample("knapsack")
	p.open(incomplete, named(t, "odd.csv", "id,weight,value\n=1+1,1,1\n_x0041_ <&> 😀,1,1\n"))
	p.options("capacity.full", "5")
	p.solve("Optimal")
	wantAll(t, sheetsIn(t, p.download("#download-xlsx")), "[=1+1 yes", "[_x0041_ <&> 😀 yes")
	wantAll(t, string(p.download("#download-csv")), ",'=1+1,")
}

func TestBrowserComparesScenariosAndOpensOne(t *testing.T) {
	p := onExample(t, "pareto-path")
	p.open(incomplete, named(t, "roads.csv", "from;to;length\nA;B;[1, 5, 30]\nA;B;[9, 10, 11]\nA;C;[1, 2, 3]"))
	p.open(ready, named(t, "trips.csv", "name,source,target\nfar,A,B\nnear,A,C\n"))
	p.solve("Done")
	p.await("#solution h2", "lower is better")
	wantAll(t, sheetsIn(t, p.download("#download-xlsx")), "[far optimal  9 10 10 11 1 5 5 30]", "[near optimal best ")
	p.press("far")
	p.await("#front", "The trade-off")
	p.await("#explanation", "Scenario far")
	p.after("Done", func() { p.click("#all-scenarios") })

	p.showExample("spanning-tree")
	p.open(ready, named(t, "links.csv", "from,to,cost_low,cost,cost_high\nA,B,8,10,14\n"))
	p.open(ready, named(t, "budgets.csv", "name,goal\ntight,1\nloose,20\n"))
	p.solve("Done")
	p.await("#solution h2", "The necessity of each scenario: higher is better")
	p.await("#explanation", "in the scenario tight, no solution meets the goal")
	p.want(`[...$("#solution tbody").rows].find((row) => row.cells[2].textContent === "best").cells[0].textContent`, "loose")
}

func TestBrowserBringsTheAnswerIntoViewOnAPhone(t *testing.T) {
	const inView = `$("#status").getBoundingClientRect().top >= 0 && $("#status").getBoundingClientRect().bottom < innerHeight / 2`
	p := onExample(t, "shortest-path")
	p.phone()
	p.solve("Optimal")
	p.sees(inView)
	p.eval("scrollTo(0, 0)")
	p.options("target", "Nowhere")
	p.solve("Not solved")
	p.sees(`$("#check").getBoundingClientRect().bottom <= innerHeight`)
}

func TestBrowserDrawsFiguresThatAgreeWithTheirTables(t *testing.T) {
	p := onExample(t, "pareto-path")
	p.open(incomplete, named(t, "wide.csv", "from;to;length\nA;B;[10, 20, 40, 50]"))
	p.options("source", "A", "target", "B", "samples", "100")
	p.solve("Optimal")
	p.want(`[...document.querySelectorAll("#solution .card")].find((e) => e.textContent.startsWith("How long")).querySelector("svg").lastElementChild.parentElement.textContent.endsWith("#130")`, "true")
	p.want(`$("#solution .card:last-child tbody tr").cells[5].textContent`, "30")
}

func TestBrowserRepairsWithOneClick(t *testing.T) {
	p := onExample(t, "project")
	p.open(ready, named(t, "tasks.csv", "id,duration,crew\nroof,4,5\n"), named(t, "resources.csv", "id,capacity\ncrew,3\n"))
	p.solve("Infeasible")
	p.photograph("repair")
	p.after("Optimal", func() { p.click("#repair") })
	p.await("#files", "from 3 to 5")
	p.after("Out of date", func() { p.click("#undo") })
}

func TestBrowserProposesAGoal(t *testing.T) {
	p := playground(t)
	for _, model := range []string{"random-spanning-tree", "bottleneck-tree", "flexible-flow"} {
		p.showExample(model)
		p.options("goal.full", "", "goal.zero", "")
		p.solve("Optimal")
		p.await("#explanation", "proposed from your data")
		p.want(`const x = Number($(".measures dd").textContent); x > 0 && x < 1`, "true")
	}
}
