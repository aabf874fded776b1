package e2e

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"alphacut/test/harness"
)

const ownRoads = "Origin,Destination,Minutes,Notes\nDepot,Mill,4,narrow\nMill,Clinic,6,\nDepot,Clinic,15,toll\n"

// withOwnRoads returns a page on which a table with headers of its own has been mapped.
func withOwnRoads(t *testing.T) tab {
	t.Helper()
	p := onExample(t, "shortest-path")
	p.open(faulty, named(t, "roads.csv", ownRoads))
	p.columns("arcs", "Origin", "From", "Destination", "To", "Minutes", "Length")
	p.options("source", "Depot", "target", "Clinic")
	p.await("#status", ready)
	return p
}

func TestBrowserKeepsChoicesByTheHeaders(t *testing.T) {
	p := withOwnRoads(t)
	p.open(ready, named(t, "places.csv", "id,x,y\nDepot,0,0\nMill,1,1\nClinic,2,0"))
	p.open(ready, named(t, "roads (1).csv", strings.Replace(ownRoads, "15", "9", 1)))
	p.want(`[...document.querySelectorAll(".attachment strong")].map((e) => e.textContent)`, "places.csv,roads (1).csv")
	p.solve("Optimal")
	p.want(`$(".measures dd").textContent`, "9")

	p.click(`[data-part="arcs"] .remove`)
	p.open(ready, named(t, "again.csv", ownRoads))
	p.solve("Optimal")
	p.want(`$(".measures dd").textContent`, "10")
}

func TestBrowserKeepsEachTabsOwnInput(t *testing.T) {
	p := onExample(t, "shortest-path")
	p.options("target", "Lugano")
	p.awaitSaved()
	second := p.another(p.eval("location.origin"))
	second.await("#tasks", "project")
	second.after("Optimal", func() { second.set("#model", "knapsack") })
	second.options("capacity.full", "77")
	second.awaitSaved()
	p.do(chromedp.Reload())
	p.await("#status", ready)
	p.want(`$("#model").value + " " + $("#option-target").value`, "shortest-path Lugano")
}

func TestBrowserOpensWhatAnEarlierReleaseStored(t *testing.T) {
	p := playground(t)
	p.eval(fmt.Sprintf(`indexedDB.open("alphacut").onsuccess = ({ target }) => {
		const parts = { source: "Depot", target: "Clinic", "arcs.from": "Origin", "arcs.to": "Destination", "arcs.length": "Minutes" };
		const input = { model: "pareto-path", own: true, json: "", timeout: "", parts, files: [{ file: new File([%q], "old.csv"), part: "arcs" }] };
		target.result.transaction("alphacut", "readwrite").objectStore("alphacut").put({ input, shelf: [] }, "/").onsuccess = () => { window.stored = true };
	}`, ownRoads))
	p.sees("window.stored === true")
	p.do(chromedp.Reload())
	p.press("My earlier input")
	p.solve("Optimal")
	p.await("#explanation", "Mill")
}

func TestBrowserNeverOverrulesAChoice(t *testing.T) {
	p := playground(t)
	p.choose("knapsack")
	p.open(faulty, named(t, "ideas.csv", "Name;Cost;Value\nKiln;5;9\nVan;4;6\nShop;3;4\n"))
	p.want(`$("#model").value`, "knapsack")
	p.press("Read Cost as weight")
	p.options("capacity.full", "8")
	p.solve("Optimal")
	p.await("#solution", "total value is likely 13")

	p.showExample("transportation")
	p.open("Your input", named(t, "a.csv", "id,supply\nP,5"), named(t, "b.csv", "id,demand\nS,5"), named(t, "c.csv", "from,to,cost\nP,S,2"))
	p.want(`$("#model").value`, "transportation")
	p.solve("Optimal")
}

func TestBrowserPrefersTheModelThatReadsMostAndElseAsks(t *testing.T) {
	p := playground(t)
	p.open(ready, named(t, "plan.csv", "ID,Duration,Predecessors\n1,4,\n2,3,1\n"))
	p.want(`$("#model").value`, "project")
	p.click(".remove")
	p.open(asking, named(t, "odd.csv", "Colour,Mood\nred,calm\n"))
	p.want(`$("#start").checkVisibility()`, "true")

	p.showExample("shortest-path")
	p.open(faulty, named(t, "todo.csv", "ID,Task,Days\n1,Dig,4\n2,Pour,3\n"))
	p.want(`$("#files").textContent.includes("Zurich") + " " + $("#use-0").value`, "false arcs")
}

func TestBrowserNamesTheLineOfATypoInAProgram(t *testing.T) {
	const program = "Maximize\n gain: 3 x + 2 y\nSubject To\n room: x + y <= 4\n half: x <= 3\nEnd\n"
	p := playground(t)
	p.open(faulty, named(t, "plan.lp", strings.Replace(program, "<= 3", "<= <= 3", 1)))
	p.await("#check", " 5")
	p.open(ready, named(t, "plan.lp", program))
	p.solve("Optimal")
	p.want(`$(".measures dd").textContent`, "11")
}

func TestBrowserCanBeToldThatRowOneIsData(t *testing.T) {
	p := onExample(t, "shortest-path")
	p.open(faulty, named(t, "bare.csv", "A,C,1\nA,B,2\nB,C,3\n"))
	p.columns("arcs", "A", "From", "C", "To", "1", "Length")
	p.options("source", "A", "target", "C")
	p.await("#check", "looks like an item")
	p.press("say that row 1 is data")
	p.solve("Optimal")
	p.want(`$(".measures dd").textContent + " " + $("#no-header-arcs").checked`, "1 true")
}

func TestBrowserReadsATypedNumberAsTheTableIsRead(t *testing.T) {
	p := onExample(t, "knapsack")
	p.open(incomplete, named(t, "items.csv", "id;weight;value\nKiln;90.000,50;9\nVan;50.000;6\nShop;30.000;4\n"))
	p.options("capacity.full", "150.000")
	p.solve("Optimal")
	p.await("#solution", "total value is likely 15")
}

func TestBrowserShowsEachSheetWithItsUse(t *testing.T) {
	p := playground(t)
	p.open(ready, filepath.Join(harness.Root(), "examples", "tasks", "roster.xlsx"))
	p.want(`[...document.querySelectorAll(".attachment")].map((e) => e.dataset.part + " " + (e.querySelectorAll("tbody tr").length > 2)).sort()`, "pairs true,people true,posts true")

	p.showExample("transportation")
	p.open("Your input", named(t, "lanes.csv", "Plant,Store,Rate\nKassel,Ulm,3\nKassel,Bonn,4\n"))
	p.pick("#use-0", "Routes and their costs")
	p.await("#check", "Read Plant as from; Store as to; Rate as cost")
}

func TestBrowserWorksByKeyboard(t *testing.T) {
	p := withOwnRoads(t)
	p.do(chromedp.EmulateViewport(1280, 800), chromedp.Focus(chromedp.CSS("#column-arcs-3")))
	last := p.eval(`$("#column-arcs-3").options.length - 1`)
	for p.eval(`$("#column-arcs-3").value`) != "-" {
		before := p.eval(`$("#column-arcs-3").value`)
		p.after("Your input", func() { p.do(chromedp.KeyEvent(kb.ArrowDown)) })
		if p.eval(`$("#column-arcs-3").value`) == before {
			t.Fatalf("the menu sticks at %q", before)
		}
	}
	p.want(`$("#column-arcs-3").selectedIndex`, last)
	p.await("#status", ready) // Each column that it passed has its field back.
	p.want(`$("#check").textContent`, "")

	p.eval(`for (const e of document.querySelectorAll("details")) e.open = true`)
	for range 30 {
		p.do(chromedp.KeyEvent(kb.Tab))
		p.want(`!document.activeElement.closest("#options") || document.activeElement.getBoundingClientRect().bottom <= $("#actions").getBoundingClientRect().top`, "true")
	}
}

func TestBrowserSaysReadyOnlyWhenItIs(t *testing.T) {
	s := harness.Start(t)
	p := openTab(t, s.URL+"/#knapsack")
	p.await("#status", "Optimal")
	p.after("There is no input yet", func() { p.click(".remove") })
	p.click("#json-tab")
	p.after(faulty, func() { p.set("#editor", `{"items": [`) })
	p.eval(`window.fetch = () => Promise.reject(new TypeError("down"))`)
	p.after("The server cannot be reached", func() { p.set("#editor", `{"items": []}`) })
}

func TestBrowserLeadsFromAFaultToItsCellOrControl(t *testing.T) {
	p := onExample(t, "shortest-path")
	p.open(faulty, named(t, "long.csv", rows("from,to,length,existence", 40, func(k int) string {
		return fmt.Sprintf("n%d,n%d,1,%d", k, k+1, map[bool]int{false: 1, true: 80}[k == 28])
	})))
	p.want(`$("td.faulty").parentElement.dataset.row + " " + $("td.faulty").textContent`, "30 80")

	p.open(faulty, named(t, "long.csv", "from,to,km,existance\na,b,1,old\n"))
	p.want(`/=|the part|-F /.test($("#check").textContent)`, "false")
	p.press("the menu above its column")
	p.want(`document.activeElement.id`, "column-arcs-2")
	p.press("ignore the column")
	p.columns("arcs", "km", "Length")
	p.want(`$("#check .error")`, "null")

	p.showExample("fuzzy-program")
	p.options("levels", "", "goal.full", "2700", "goal.zero", "2000")
	p.solve("Optimal")
	p.await("#status", "1 solution")

	p.showExample("linear-program")
	p.open(ready, fileWith(t, harness.SlowProgram()))
	p.options("timeout", "0.000001")
	p.solve("Not solved")
	p.want(`$("#check").textContent.includes("?timeout")`, "false")
}
