package e2e

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"alphacut/test/harness"
)

// Everyday tasks, each from files as people keep them to its answer, by the page's own controls.
func TestBrowserDoesEverydayTasks(t *testing.T) {
	folder := filepath.Join(harness.Root(), "test", "e2e", "testdata", "tasks")
	for _, c := range []struct {
		name, question string
		files          []string
		steps          func(p tab)
		measure, value string
	}{
		{"project", "project", []string{"roll-out.xlsx"}, func(p tab) { p.options("goal.full", "150", "goal.zero", "200") }, "satisfaction", "0.430464"},
		{"links", "project", []string{"links.csv"}, func(tab) {}, "makespan", "16"},
		{"flow-line", "job-shop", []string{"flow-line.csv"}, func(tab) {}, "makespan", "17"},
		{"orders", "job-shop", []string{"orders.csv"}, func(p tab) {
			p.columns("operations", "Material ready (h)", "Earliest start")
			p.options("machine_count", "2")
		}, "satisfaction", "0.4"},
		{"blend", "blend", []string{"ingredients.csv", "nutrients.csv"}, func(tab) {}, "objective", "366.676"},
		{"students", "ranked-choices", []string{"choices.csv", "topics.csv"}, func(p tab) {
			p.columns("tasks", "Project", "Id", "Max size", "Capacity")
		}, "total", "150"},
		{"portfolio", "portfolio", []string{"portfolio.xlsx"}, func(p tab) {
			p.columns("variables", "Project", "Name", "Mandatory", "At least",
				"NPV low (k€)", "Cost or gain, low", "NPV base (k€)", "Cost or gain", "NPV high (k€)", "Cost or gain, high")
			p.columns("constraints", "Budget", "Name", "Approved", "Max, fully met", "Stretch", "Max, not met at all")
			p.options("levels", "0, 1")
		}, "objective", "3,380"},
		{"distribution", "transportation", []string{"distribution.xlsx"}, func(p tab) {
			p.columns("sources", "Plant", "Id", "Capacity", "Supply, fully met", "Capacity with overtime", "Supply, not met at all")
			p.columns("sinks", "Store", "Id", "Pallets forecast", "Demand, fully met", "Pallets min", "Demand, not met at all")
			p.columns("costs", "Plant", "From", "Store", "To", "Pallets today", "My own plan")
			p.solve("Optimal")
			p.await("#solution", "72,103.55")
			p.await("#solution", "What differs")
			p.await("#solution", "Kassel") // The plants have their names on the chart's axis.
			p.want(`[...document.querySelectorAll("#solution .tick")].some((e) => e.textContent === "Kassel")`, "true")
		}, "cost", "57,648.04"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := playground(t)
			p.choose(c.question)
			var files []string
			for _, name := range c.files {
				files = append(files, filepath.Join(folder, name))
			}
			p.open("Your input", files...)
			p.photograph("opened-" + c.name)
			c.steps(p)
			p.solve("Optimal")
			p.want(fmt.Sprintf(`[...document.querySelectorAll(".measures dt")].find((e) => e.textContent === %q).nextSibling.textContent`, c.measure), c.value)
			p.photograph("task-" + c.name)
			if output := p.curl(folder); !strings.Contains(output, ": optimal") {
				t.Errorf("the command prints %s", output)
			}
			p.phone()
			p.sees(drawn)
			p.photograph("phone-task-" + c.name)
		})
	}
}

func TestBrowserSolvesEachQuestionsTemplate(t *testing.T) {
	p := playground(t)
	p.photograph("start")
	for _, task := range strings.Split(p.eval(`[...document.querySelectorAll("#tasks button")].map((b) => b.id.slice("task-".length))`), ",") {
		for p.eval(`$(".remove")`) != "null" {
			p.eval(`$(".remove").click()`)
		}
		p.eval(`$("#ask").click()`)
		p.choose(task)
		summary := p.eval(`$(".summary").textContent`)
		typed := p.eval(`JSON.stringify([...document.querySelectorAll("#options [data-part]")].filter((e) => e.value).flatMap((e) => [e.dataset.part, e.value]))`)
		var options []string
		if err := json.Unmarshal([]byte(typed), &options); err != nil {
			t.Fatal(err)
		}
		_, template := harness.Call(p.eval(fmt.Sprintf(`$("#task-%s ~ a").href`, task)), nil)
		p.open("Your input", named(t, task+".xlsx", template))
		p.options(options...)
		p.solve("Optimal")
		p.want(`$(".summary").textContent`, summary)
	}
}
