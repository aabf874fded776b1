package e2e

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"alphacut/test/harness"
)

// The tutorial's five tasks, done in the page by its steps. Its commands are tested with the manual's.
func TestBrowserDoesTheTutorialsTasks(t *testing.T) {
	p, folder := playground(t), filepath.Join(harness.Root(), "examples", "tasks")
	open := func(outcome string, names ...string) {
		for k := range names {
			names[k] = filepath.Join(folder, names[k])
		}
		p.open(outcome, names...)
	}
	decide := func(name, model, page, printed string) {
		p.want(`$("#model").value`, model)
		p.solve("Optimal")
		p.await("#answer", page)
		p.photograph("task-" + name)
		if output := p.curl(folder); !strings.Contains(output, printed) {
			t.Errorf("%s: the command prints %s", name, output)
		}
	}

	open("Not solved", "roads.csv", "places.csv")
	for column, field := range []string{"from", "to", "length_low", "length", "length_high", "existence"} {
		p.after("o", func() { p.set(fmt.Sprint("#column-arcs-", column), field) })
	}
	p.options("source", "Depot", "target", "Clinic", "directed", "false", "measure", "necessity", "goal.full", "30", "goal.zero", "55")
	decide("routes", "shortest-path", "Bypass", "Depot → Mill Lane → Ford → Clinic")
	open(ready, "trips.csv")
	p.solve("Done")
	p.await("#solution", "evening")
	p.photograph("task-trips")

	open(ready, "cables.xlsx")
	p.options("goal.full", "120", "goal.zero", "170")
	decide("cables", "spanning-tree", "Observatory", "Sports hall  Observatory")

	open(ready, "workshop.lp")
	p.after(ready, func() { p.set("#model", "fuzzy-program") })
	p.options("spread.terms", "5%", "levels", "0, 1")
	decide("workshop", "fuzzy-program", "timber", "tables = ")

	open(ready, "roster.xlsx")
	decide("roster", "staffing", "Tue night", "Agency")

	open("Not solved", "print-shop.csv")
	p.after("Not solved", func() { p.set("#model", "due-dates") })
	p.options("clock.start", "08:00", "clock.unit", "minutes", "measure", "necessity")
	decide("print-shop", "due-dates", "09:45", "Menus, Ballots")
}
