package form_test

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/model/schema"
)

// reading is a form, and what it gives: a field's JSON with the kinds of its warnings, or words of its refusal.
type reading struct {
	model          string
	parts          []string
	field          string
	want, warnings string
	refusal        string
}

func (c reading) check(t *testing.T) {
	t.Helper()
	q, err := read(t, c.model, c.parts...)
	if c.refusal != "" {
		invalid, is := errors.AsType[*schema.Invalid](err)
		if !is || !strings.Contains(fmt.Sprint(invalid.Faults[0], invalid.Faults[0].Proposal), c.refusal) {
			t.Fatalf("got %s (%v), want a refusal with %q", q.JSON, err, c.refusal)
		}
		return
	}
	members, _ := jsonedit.Members(q.JSON)
	if got := members.Get(c.field); err != nil || !sameJSON(got, []byte(c.want)) || kindsOf(q.Warnings) != c.warnings {
		t.Fatalf("got %s with %v (%v)", got, q.Warnings, err)
	}
}

func checkAll(t *testing.T, cases map[string]reading) {
	t.Helper()
	for name, c := range cases {
		t.Run(name, c.check)
	}
}

func TestRowsThatAreNoItemsAreLeftOut(t *testing.T) {
	const (
		head  = "id,weight,value\n"
		rows  = "kiln,5,60\nvan,4,30\nroof,3,25\n"
		three = `[{"id":"kiln","weight":5,"value":60},{"id":"van","weight":4,"value":30},{"id":"roof","weight":3,"value":25}`
	)
	drops := func(text, warnings string, more ...string) reading {
		return reading{model: "knapsack", parts: append([]string{"items", text}, more...), field: "items", want: three + "]", warnings: warnings}
	}
	keeps := func(text, item, warnings string, more ...string) reading {
		c := drops(text, warnings, more...)
		c.want = three + "," + item + "]"
		return c
	}
	asks := func(text, words string) reading {
		return reading{model: "knapsack", parts: []string{"items", text}, refusal: words}
	}
	checkAll(t, map[string]reading{
		"totals with no label":   drops(head+rows+",12,115", "ignored-row"),
		"totals in German":       drops(head+rows+"Gesamt:,12,115", "ignored-row"),
		"totals and a mean":      drops(head+rows+"Total,12,115\nAverage,4,38.33", "ignored-row ignored-row"),
		"subtotals":              drops(head+"kiln,5,60\nvan,4,30\nNorth Total,9,90\nroof,3,25\nSubtotal,3,25\nGrand Total,12,115", "ignored-row ignored-row ignored-row"),
		"stale totals":           asks(head+rows+"Total,12,116", "items.totals=drop"),
		"totals on top":          asks(head+"Total,12,115\n"+rows, "items.totals=drop"),
		"sums under any name":    asks(head+rows+"Everything,12,115", "items.totals=keep"),
		"stale totals, dropped":  drops(head+rows+"Total,12,116", "ignored-row", "items.totals", "drop"),
		"an item called Total":   keeps(head+rows+"Total,2,7", `{"id":"Total","weight":2,"value":7}`, "", "items.totals", "keep"),
		"an item called Max":     keeps(head+rows+"Max,2,7", `{"id":"Max","weight":2,"value":7}`, ""),
		"a name with Total":      keeps(head+rows+"Total refit,2,7", `{"id":"Total refit","weight":2,"value":7}`, "doubtful-row"),
		"notes":                  drops(head+rows+"\nSource: finance, March\nBudget:,20", "ignored-row ignored-row"),
		"an item with no values": asks(head+rows+"shed", "is required"),
		"units":                  drops(head+",t,EUR\n"+rows, "ignored-row"),
		"words for numbers":      asks(head+"shed,five,sixty\n"+rows, "must be a number"),
		"R's row names":          drops(head+"1,kiln,5,60\n2,van,4,30\n3,roof,3,25", "ignored-column"),
		"no header":              drops(rows, "", "items.header", "none", "items.id", "1", "items.weight", "2", "items.value", "3"),
		"a sum by its formula": drops(workbook(t, [][]any{{"id", "weight", "value"}, {"kiln", 5, 60}, {"van", 4, 30}, {"roof", 3, 25}, {"Lot", 9, 90}},
			func(f *excelize.File) error {
				return errors.Join(f.SetCellFormula("Sheet1", "C7", "SUM(C4:C5)"), f.SetCellFormula("Sheet1", "D7", "SUM(D4:D5)"))
			}), "ignored-row"),
	})
}

func TestCellsAreReadWithAllTheEvidence(t *testing.T) {
	jobs := func(text, want, warnings string, more ...string) reading {
		return reading{model: "due-dates", parts: append([]string{"jobs", text}, more...), field: "jobs", want: want, warnings: warnings}
	}
	edges := func(cost, want, warnings string) reading {
		return reading{model: "knapsack", parts: []string{"items", "weight," + cost}, field: "items", want: `[{"weight":1,"value":` + want + `}]`, warnings: warnings}
	}
	refuses := func(model, part, text, words string) reading {
		return reading{model: model, parts: []string{part, text}, refusal: words}
	}
	checkAll(t, map[string]reading{
		"a header's unit":        jobs("Duration (min),Due (days)\n45,1", `[{"duration":0.75,"due":24}]`, "", "clock.unit", "hours"),
		"a unit in words":        jobs("Duration in hours,Due\n2,1", `[{"duration":120,"due":1}]`, "", "clock.unit", "minutes"),
		"a row of units":         jobs("duration,due\n(min),(h)\n30,2", `[{"duration":0.5,"due":2}]`, "ignored-row", "clock.unit", "hours"),
		"two units, no clock":    refuses("due-dates", "jobs", "Duration (min),Due (h)\n45,1", "clock.unit"),
		"one unit, no clock":     jobs("duration,due\n3 days,5 days", `[{"duration":3,"due":5}]`, ""),
		"minutes and seconds":    jobs("Duration (mm:ss),due\n12:30,20", `[{"duration":12.5,"due":20}]`, "", "clock.unit", "minutes"),
		"after midnight":         jobs("duration,due\n1,02:00", `[{"duration":1,"due":-20}]`, "doubtful-number", "clock.unit", "hours", "clock.start", "22:00"),
		"a compact date":         jobs("duration,due\n1,20260329", `[{"duration":1,"due":2}]`, "doubtful-number", "clock.unit", "days", "clock.start", "2026-03-27"),
		"no value":               jobs("duration,due\n1,NA\n2,3", `[{"duration":1},{"duration":2,"due":3}]`, ""),
		"hard and soft rows":     jobs("duration,due,due_full,due_zero\n1,4,,\n2,,5,9", `[{"duration":1,"due":4},{"duration":2,"due":{"full":5,"zero":9}}]`, ""),
		"best and worst":         jobs("Duration best,Duration,Worst duration,due\n3,5,9,6", `[{"duration":[3,5,9],"due":6}]`, ""),
		"an estimate's own name": jobs("Hours optimistic,Hours most likely,Hours pessimistic,due\n3,5,9,6", `[{"duration":[3,5,9],"due":6}]`, "assumed-column"),
		"the best is high":       edges("Value best,Value likely,Value worst\n1,9,5,3", "[3,5,9]", ""),
		"ends that change over":  refuses("knapsack", "items", "weight,Value best,Value,Value worst\n1,9,5,3\n1,3,5,9", "other way round"),
		"a header of two rows":   edges("Value,,\n,Low,Usual,High\n1,3,5,9", "[3,5,9]", ""),
		"a spread in per cent":   edges("value,Value spread (%)\n1,200,10", `{"center":200,"spread":20}`, ""),
		"a negative amount":      edges("value\n1,\"$ (1,200.50)\"", "-1200.5", ""),
		"a negative or a triple": refuses("knapsack", "items", "weight,value\n1,\"(1,250,500)\"", "negative amount"),
		"a point and a price":    edges("value\n1,1.200 €", "1.2", "doubtful-number"),
		"a format's per cent": {model: "knapsack", field: "items", want: `[{"weight":1,"value":{"center":200,"spread":100}}]`, parts: []string{"items",
			workbook(t, [][]any{{"weight", "value", "value_spread"}, {1, 200, 0.5}}, func(f *excelize.File) error {
				style, err := f.NewStyle(&excelize.Style{NumFmt: 9})
				return errors.Join(err, f.SetCellStyle("Sheet1", "D4", "D4", style))
			})}},
		"shares in per cent": {model: "max-flow", parts: []string{"arcs", "from,to,Existence (%)\na,b,1\nb,c,80"}, field: "arcs",
			want: `[{"from":"a","to":"b","existence":0.01},{"from":"b","to":"c","existence":0.8}]`},
		"other headers": refuses("shortest-path", "arcs", "Origin,Destination,Minutes\nA,B,5", "[arcs.from=Origin arcs.to=Destination arcs.length=Minutes]"),
		"spaces":        refuses("shortest-path", "arcs", "from to length\nA B 2", "spaces do not separate"),
		"a model file":  refuses("shortest-path", "arcs", "p sp 2 1\na 1 2 5", "DIMACS"),
	})
}

func TestMatricesLoseTheirMarginsAndNoWorker(t *testing.T) {
	const pairs = `[{"worker":"Ines","task":"N","value":8},{"worker":"Ines","task":"S","value":2},{"worker":"Omar","task":"N","value":4}]`
	gives := func(text, warnings string, more ...string) reading {
		return reading{model: "assignment", parts: append([]string{"matrix", text}, more...), field: "pairs", want: pairs, warnings: warnings}
	}
	checkAll(t, map[string]reading{
		"margins":         gives("worker,N,S,All\nInes,8,2,10\nOmar,4,,4\nAll,12,2,14", "ignored-column ignored-row"),
		"means":           gives("worker,N,S,All\nInes,8,2,5.1\nOmar,4,,4\nAll,6.2,2,4.4", "ignored-column ignored-row"),
		"a pivot table":   gives("Sum of x,Column Labels\nRow Labels,N,S,Grand Total\nInes,8,2,10\nOmar,4,,4\nGrand Total,12,2,14", "ignored-column ignored-row"),
		"R's row names":   gives("N,S\nInes,8,2\nOmar,4,NA", ""),
		"minus infinity":  gives(",N,S\nInes,8,2\nOmar,4,-inf", ""),
		"a huge cost":     gives(",N,S\nInes,8,2\nOmar,4,1e+30", "", "sense", "min"),
		"a huge gain":     {model: "assignment", parts: []string{"matrix", ",N\nInes,1e+30"}, refusal: "at most 1e15"},
		"no ids":          {model: "assignment", parts: []string{"matrix", "N,S\n4.5,1\n2.25,6"}, refusal: "down the side"},
		"an empty worker": {model: "assignment", parts: []string{"matrix", ",N\nann,1\nbob,-"}, field: "workers", want: `[{"id":"ann"},{"id":"bob"}]`},
		"choices": {model: "assignment", parts: []string{"choices", "Student,2nd choice,First choice\nann,S,N\nbob,,S"}, field: "pairs",
			want: `[{"worker":"ann","task":"N","value":1},{"worker":"ann","task":"S","value":2},{"worker":"bob","task":"S","value":1}]`},
		"choices with a default": {model: "assignment", parts: []string{"choices", "Name,A,B\nann,S,N", "choices.ranks", "B,A", "default.tasks.capacity", "4"}, field: "tasks",
			want: `[{"id":"N","capacity":4},{"id":"S","capacity":4}]`},
	})
}

func TestAProgramMayHaveARowForEachVariable(t *testing.T) {
	const variables = "Name,Cost,Capex (k€),Capex worst (k€),Protein,Requires\na,5,400,500,8,\nb,3,200,,0,a"
	const requirement = `{"name":"b requires a","terms":{"b":1,"a":-1},"relation":"<=","rhs":0}`
	program := func(constraints, want string) reading {
		return reading{model: "fuzzy-program", parts: []string{"variables", variables, "constraints", constraints}, field: "constraints", want: want}
	}
	checkAll(t, map[string]reading{
		"columns and ramps": program("name,min,max_full,max_zero\nCapex,,600,660\nprotein,4,9,\nTotal,1,1,",
			`[{"name":"Capex","terms":{"a":[400,400,500],"b":200},"relation":"<=","rhs":600,"tolerance":{"full":0,"zero":60}},
			{"name":"protein (min)","terms":{"a":8},"relation":">=","rhs":4}, {"name":"protein (max)","terms":{"a":8},"relation":"<=","rhs":9},
			{"name":"Total","terms":{"a":1,"b":1},"relation":"=","rhs":1},`+requirement+`]`),
		"no such column":       {model: "fuzzy-program", parts: []string{"variables", variables, "constraints", "name,max\nFibre,3"}, refusal: `"Fibre" has no terms`},
		"a ramp the wrong way": {model: "fuzzy-program", parts: []string{"variables", variables, "constraints", "name,max_full,max_zero\nProtein,3,2"}, refusal: "swap them"},
		"bounds and defaults": {model: "fuzzy-program", parts: []string{"variables", "name,Must,upper\na,yes,\nb,,3", "variables.lower", "Must", "default.variables.upper", "1"},
			field: "variables", want: `[{"name":"a","lower":1,"upper":1},{"name":"b","upper":3}]`},
	})
}

// Room for a long table is made once, from the length of its first rows. The later ones here are longer.
func TestALongTableLosesNoRow(t *testing.T) {
	text, items := []string{"id,weight,value"}, []string{}
	for k := range 10_000 {
		id := strings.Repeat("x", 1+k/5000*60) + strconv.Itoa(k)
		text = append(text, id+",2,3")
		items = append(items, `{"id":"`+id+`","weight":2,"value":3}`)
	}
	reading{model: "knapsack", parts: []string{"items", strings.Join(text, "\n")}, field: "items", want: "[" + strings.Join(items, ",") + "]"}.check(t)
}
