package form_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	jsonv2 "github.com/go-json-experiment/json"
	"github.com/xuri/excelize/v2"

	"alphacut/internal/engine"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	st "alphacut/internal/solvers/solvertest"
)

func TestEachModelsTablesSolveAsItsJSONExampleDoes(t *testing.T) {
	for _, entry := range engine.Models {
		t.Run(entry.Name, func(t *testing.T) {
			var fields map[string]json.RawMessage
			files, _ := filepath.Glob(filepath.Join("..", "..", "..", "examples", entry.Name, "*.csv"))
			if err := json.Unmarshal(entry.Example, &fields); err != nil || len(files) == 0 {
				t.Fatal("there is no example in CSV", err)
			}
			var parts []string
			for _, name := range files {
				text, _ := os.ReadFile(name)
				list := strings.TrimSuffix(filepath.Base(name), ".csv")
				parts = append(parts, list, string(text))
				delete(fields, list)
			}
			q, err := read(t, entry.Name, append(parts, "file", string(st.BodyOf(t, fields)))...)
			if err != nil || len(q.Warnings) > 0 {
				t.Fatal(err, q.Warnings)
			}
			solve := func(body []byte) answer.Reply {
				reply, err := st.TaskOf(t, entry.Name, string(body))(t.Context(), answer.Options{Memory: st.RoomyAccount()})
				if err != nil {
					t.Fatal(err)
				}
				return reply
			}
			got, _ := jsonv2.Marshal(solve(q.JSON))
			if want, _ := jsonv2.Marshal(solve(entry.Example)); !sameJSON(got, want) {
				t.Fatalf("got %s, want %s", got, want)
			}
		})
	}
}

func TestFormsAreReadAsTheyWereMeant(t *testing.T) {
	style := func(cell, format string) func(*excelize.File) error {
		return func(f *excelize.File) error {
			id, err := f.NewStyle(&excelize.Style{CustomNumFmt: &format})
			return errors.Join(err, f.SetCellStyle("Sheet1", cell, cell, id))
		}
	}
	for name, c := range map[string]struct {
		model          string
		parts          []string
		want, warnings string
	}{
		"named columns": {"shortest-path", []string{"arcs", "A,B,lo,mid,hi,open\nx,007,1,2,4,80%", "arcs.from", "A", "arcs.to", "B", "arcs.length", "lo,mid,hi", "arcs.existence", "open", "goal.full", "3", "goal.zero", "5"},
			`{"arcs": [{"from": "x", "to": "007", "length": [1, 2, 4], "existence": 0.8}], "goal": {"full": 3, "zero": 5}}`, ""},
		"vague cells": {"shortest-path", []string{"arcs", "Source;Target;Length (km)\n1;2;\"(9; 12,5; 16)\"\n2;3;12 ± 3"},
			`{"arcs": [{"from": 1, "to": 2, "length": [9, 12.5, 16]}, {"from": 2, "to": 3, "length": {"center": 12, "spread": 3}}]}`, ""},
		"a late decimal comma": {"max-flow", []string{"arcs", "from;to;capacity\na;b;1.234\nb;c;2,5"},
			`{"arcs": [{"from": "a", "to": "b", "capacity": 1234}, {"from": "b", "to": "c", "capacity": 2.5}]}`, ""},
		"totals and notes": {"max-flow", []string{"arcs", "from,to,capacity,note\na,b,1,new\nb,c,2\nTotal,,3"},
			`{"arcs": [{"from": "a", "to": "b", "capacity": 1}, {"from": "b", "to": "c", "capacity": 2}]}`, "ignored-row ignored-column"},
		"Windows text": {"max-flow", []string{"arcs", "from,to\r\nK\xf6ln,Bonn\r\n"}, `{"arcs": [{"from": "Köln", "to": "Bonn"}]}`, "assumed-encoding"},
		"clock times": {"tardy-jobs", []string{"jobs", "id,duration,due\na,1:30,9:45\nb,20,31.12.2026 08:00", "clock.start", "2026-12-30 08:00", "clock.unit", "minutes"},
			`{"jobs": [{"id": "a", "duration": 90, "due": 105}, {"id": "b", "duration": 20, "due": 1440}]}`, ""},
		"names of months": {"tardy-jobs", []string{"jobs", "duration;due\n1;2 Jan 2027\n1;Jan 3, 2027 12:00\n1;04-January-2027", "clock.start", "2027-01-01", "clock.unit", "days"},
			`{"jobs": [{"duration": 1, "due": 1}, {"duration": 1, "due": 2.5}, {"duration": 1, "due": 3}]}`, ""},
		"a date that lost its format": {"tardy-jobs", []string{"jobs", "duration,due\n1,46389.5", "clock.start", "2027-01-01", "clock.unit", "hours"},
			`{"jobs": [{"duration": 1, "due": 46389.5}]}`, "doubtful-number"},
		"an accountant's negatives": {"min-cost-flow", []string{"supplies", "node;amount\na;(1.200,5)\nb;7-"}, `{"supplies": {"a": -1200.5, "b": -7}}`, ""},
		"pasted from a terminal":    {"max-flow", []string{"arcs", "```csv\nfrom,to\n\x1b[32ma\x1b[0m,b\x00\n```\n"}, `{"arcs": [{"from": "a", "to": "b"}]}`, ""},
		"a matrix with remarks": {"transportation", []string{"sources", "id,supply\nA,1", "sinks", "id,demand\nx,1", "costs", ",X,Note\nA,4,checked"},
			`{"sources": [{"id": "A", "supply": 1}], "sinks": [{"id": "x", "demand": 1}], "costs": [[4]]}`, "ignored-column"},
		"an invisible value": {"max-flow", []string{"arcs", "from,to\na,b", "source", "\u200B"}, `{"arcs": [{"from": "a", "to": "b"}]}`, ""},
		"Markdown":           {"tardy-jobs", []string{"jobs", "| Job No. | Duration | Due date |\n|:-:|---:|---|\n| 7 | 1 | 2 |"}, `{"jobs": [{"id": 7, "duration": 1, "due": 2}]}`, ""},
		"a spread": {"spanning-tree", []string{"edges", "from,to,cost\na,b,-20", "spread.cost", "10%,30%"},
			`{"edges": [{"from": "a", "to": "b", "cost": {"center": -20, "left": 2, "right": 6}}]}`, ""},
		"a matrix in another order": {"transportation", []string{"sources", "id,supply\nA,1\nB,2", "sinks", "id,demand\nx,1\ny,2", "costs", ",y,x\nB,4,-\nA,2,1"},
			`{"sources": [{"id": "A", "supply": 1}, {"id": "B", "supply": 2}], "sinks": [{"id": "x", "demand": 1}, {"id": "y", "demand": 2}], "costs": [[1, 2], [null, 4]]}`, ""},
		"stored values": {"max-flow", []string{"arcs", workbook(t, [][]any{{"from", "to", "capacity"}, {"a", "b", 1.23456}, {nil, "c", 2}}, style("D4", "0.0"),
			func(f *excelize.File) error {
				return errors.Join(f.MergeCell("Sheet1", "B4", "B5"), f.SetRowVisible("Sheet1", 5, false))
			})},
			`{"arcs": [{"from": "a", "to": "b", "capacity": 1.23456}, {"from": "a", "to": "c", "capacity": 2}]}`, "hidden-rows"},
		"dates from 1904": {"tardy-jobs", []string{"clock.start", "1904-01-02", "clock.unit", "hours", "jobs", workbook(t, [][]any{{"duration", "due"}, {1, 2.5}}, style("C4", "yyyy-mm-dd hh:mm"),
			func(f *excelize.File) error {
				return f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)})
			})},
			`{"jobs": [{"duration": 1, "due": 36}]}`, ""},
	} {
		t.Run(name, func(t *testing.T) {
			if q, err := read(t, c.model, c.parts...); err != nil || !sameJSON(q.JSON, []byte(c.want)) || kindsOf(q.Warnings) != c.warnings {
				t.Fatalf("got %s with %v (%v)", q.JSON, q.Warnings, err)
			}
		})
	}
}

func TestAFaultNamesItsCell(t *testing.T) {
	for name, c := range map[string]struct {
		model, part, content string
		row                  int
		column, words        string
	}{
		"a value out of range": {"max-flow", "arcs", "Pipes\n\nFrom,To,Existence\na,b,1\n\nb,c,80", 6, "Existence", "between 0 and 1"},
		"a misspelt header":    {"max-flow", "arcs", "from,to,existance\na,b,0.5", 1, "existance", `much like "existence"`},
		"a doubtful mark":      {"max-flow", "arcs", "from;to;capacity\na;b;1,234", 2, "capacity", "decimal"},
		"two marks":            {"max-flow", "arcs", "from;to;capacity\na;b;1,5\nb;c;2.5", 3, "capacity", "another decimal mark"},
		"cells that slipped":   {"max-flow", "arcs", "from,to,capacity\na,b,1,5", 2, "", "more cells than the header"},
		"an interval":          {"spanning-tree", "edges", "from;to;cost\na;b;(9,12)", 2, "cost", "a vague one is written"},
		"a Swiss price":        {"spanning-tree", "edges", "from;to;cost\na;b;5.-", 2, "cost", "must be a number"},
		"an open quote":        {"max-flow", "arcs", "from,to\na,\"b\nc,d", 2, "", "quote"},
		"a time with no clock": {"tardy-jobs", "jobs", "duration,due\n1,9:30", 2, "due", "clock"},
		"a date cell":          {"tardy-jobs", "jobs", workbook(t, [][]any{{"duration", "due"}, {1, time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC)}}), 4, "due", "clock"},
		"a formula": {"max-flow", "arcs", workbook(t, [][]any{{"from", "to", "capacity"}, {"a", "b"}},
			func(f *excelize.File) error { return f.SetCellFormula("Sheet1", "D4", "1+1") }), 4, "capacity", "formula"},
		"a formula with a stand-in": {"max-flow", "arcs", workbook(t, [][]any{{"from", "to", "capacity"}, {"a", "b", 0}}, func(f *excelize.File) error {
			return errors.Join(f.SetCellFormula("Sheet1", "D4", "1+1"), f.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
		}), 4, "capacity", "formula"},
		"lp_solve's format": {"linear-program", "file", "max: 3x;\nx <= 4;", 1, "", "lp_solve"},
		"a model file":      {"linear-program", "file", "NAME\nROWS\n N c\nCOLUMNS\n x r 1\nENDATA", 5, "", `"r"`},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := read(t, c.model, c.part, c.content)
			invalid, is := errors.AsType[*schema.Invalid](err)
			if !is {
				t.Fatalf("got %v", err)
			}
			if f := invalid.Faults[0]; f.Part != c.part || f.Row != c.row || f.Column != c.column || !strings.Contains(f.Detail, c.words) {
				t.Fatalf("got %#v", f)
			}
		})
	}
}

func TestFilesOfOtherKindsSayHowToSaveThem(t *testing.T) {
	for _, file := range []string{"%PDF-1.7", "\xD0\xCF\x11\xE0\xA1\xB1", "<html><table>"} {
		if _, err := read(t, "max-flow", "arcs", file); !errors.As(err, new(*table.UnreadableError)) {
			t.Errorf("%q gives %v", file, err)
		}
	}
}

func TestAWorkbookThatUnzipsToTooMuchIsRefused(t *testing.T) {
	small := workbook(t, [][]any{{"from", "to"}, {"a", "b"}})
	original, _ := zip.NewReader(strings.NewReader(small), int64(len(small)))
	var bomb bytes.Buffer
	w := zip.NewWriter(&bomb)
	for _, file := range original.File {
		from, _ := file.Open()
		to, _ := w.Create(file.Name)
		if _, _ = io.Copy(to, from); strings.HasSuffix(file.Name, "sheet1.xml") {
			_, _ = to.Write(bytes.Repeat([]byte{' '}, 16<<20))
		}
	}
	_ = w.Close()
	if _, err := read(t, "max-flow", "arcs", bomb.String()); !errors.Is(err, errUnzipped) {
		t.Fatalf("got %v", err)
	}
}

func TestPartsThatOverruleATable(t *testing.T) {
	const roads = "a,b,km,existance\nx,y,3,old\n"
	mapped := []string{"arcs", roads, "arcs.from", "#1", "arcs.to", "b", "arcs.length", "#3", "arcs.ignore", "existance"}
	for _, c := range []struct {
		name           string
		parts          []string
		want, warnings string
	}{
		{"a column by its place, and one that is ignored", mapped, `{"arcs":[{"from":"x","to":"y","length":3}]}`, ""},
		{
			"changes by name and by pointer", slices.Concat(mapped, []string{"goal", "9", "changes", `{"/arcs/0/length": [1, 2, 3], "source": "x", "goal": null}`}),
			`{"arcs":[{"from":"x","to":"y","length":[1,2,3]}],"source":"x"}`, "",
		},
		{
			"a point beside decimal commas", []string{"arcs", "from;to;length\nx;y;2,5\n", "goal", "150.000"},
			`{"arcs":[{"from":"x","to":"y","length":2.5}],"goal":150}`, "doubtful-number",
		},
	} {
		q, err := read(t, "shortest-path", c.parts...)
		if err != nil || !sameJSON(q.JSON, []byte(c.want)) || kindsOf(q.Warnings) != c.warnings {
			t.Errorf("%s: got %s with %v (%v)", c.name, q.JSON, q.Warnings, err)
		}
	}
	for changes, want := range map[string]string{`{"/arcs/7/length": 1}`: "/arcs/7/length", `{"/arcs/0/existence": 80}`: "between 0 and 1", "5": "JSON object"} {
		_, err := read(t, "shortest-path", slices.Concat(mapped, []string{"changes", changes})...)
		invalid, _ := errors.AsType[*schema.Invalid](err)
		if invalid == nil || invalid.Faults[0].Part != "changes" || !strings.Contains(invalid.Faults[0].Detail, want) {
			t.Errorf("%s: got %v", changes, err)
		}
	}
}
