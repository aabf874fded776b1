package form_test

import (
	"encoding/csv"
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"alphacut/internal/engine"
	"alphacut/internal/formats/charset"
	"alphacut/internal/formats/table"
	"alphacut/internal/memory"
	"alphacut/internal/model/schema"
	st "alphacut/internal/solvers/solvertest"
)

func pick[T any](t *rapid.T, options ...T) T { return rapid.SampledFrom(options).Draw(t, "choice") }

// saved writes rows as one of the programs that people use would.
func saved(t *rapid.T, rows [][]any) string {
	var text strings.Builder
	w := csv.NewWriter(&text)
	w.Comma, w.UseCRLF = pick(t, ',', ';', '\t', '|'), pick(t, false, true)
	mark, padding := pick(t, ".", ","), pick(t, 0, 2)
	text.WriteString(pick(t, "", "Roads of the north\n\n", fmt.Sprintf("sep=%c\n", w.Comma)))
	for _, row := range rows {
		record := make([]string, len(row)+padding)
		for k, cell := range row {
			if record[k] = fmt.Sprint(cell); fmt.Sprintf("%T", cell) == "float64" {
				record[k] = strings.Replace(fmt.Sprintf("%.2f", cell), ".", mark, 1)
			}
		}
		if _ = w.Write(record); pick(t, false, false, true) {
			_ = w.Write(make([]string, len(record)))
		}
	}
	w.Flush()
	file, _ := pick[encoding.Encoding](t, unicode.UTF8, unicode.UTF8BOM, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)).NewEncoder().String(text.String())
	return file
}

func TestARequestReadsBackTheSameInAnyDialect(t *testing.T) {
	id := rapid.StringMatching(`[A-Zé東]([a-z0-9 ,;|"'=\t-]{0,5}[a-z])?\d`)
	rapid.Check(t, func(r *rapid.T) {
		spell := pick(r, strings.ToLower, strings.ToUpper, strings.NewReplacer("_", " ").Replace)
		order := rapid.Permutation([]int{0, 1, 2, 3, 4, 5}).Draw(r, "order")
		arrange := func(cells ...any) (row []any) {
			for _, k := range order {
				row = append(row, cells[k])
			}
			return row
		}
		rows, arcs := [][]any{arrange(spell("from"), spell("to"), spell("length_low"), spell("length"), spell("length_high"), spell("existence"))}, []st.Object{}
		for range rapid.IntRange(1, 6).Draw(r, "rows") {
			from, to, low := id.Draw(r, "from"), id.Draw(r, "to"), float64(rapid.IntRange(0, 40_000).Draw(r, "low"))/4
			arc, existence := st.Object{"from": from, "to": to, "length": []float64{low, low + 1, low + 2.5}}, pick[any](r, "", 0.75, "75%")
			if existence != "" {
				arc["existence"] = 0.75
			}
			rows, arcs = append(rows, arrange(from, to, low, low+1, low+2.5, existence)), append(arcs, arc)
		}
		file := saved(r, rows)
		if pick(r, false, false, false, true) {
			file = workbook(t, rows)
		}
		if q, err := read(t, "shortest-path", "arcs", file); err != nil || !sameJSON(q.JSON, st.BodyOf(t, st.Object{"arcs": arcs})) {
			r.Fatalf("%q gives %s (%v)", file, q.JSON, err)
		}
	})
}

// FuzzForm gives any bytes to any list of any model. They are read, or refused with a reason.
func FuzzForm(f *testing.F) {
	type slot struct{ model, part string }
	var slots []slot
	for _, entry := range engine.Models {
		for _, field := range entry.Request.Fields {
			if field.Type.IsTable() {
				slots = append(slots, slot{entry.Name, field.Name})
			}
		}
		slots = append(slots, slot{entry.Name, "file"})
	}
	slots = append(slots, slot{"assignment", "matrix"})
	for k := range slots {
		f.Add(uint8(k), "from;to;length_low;length;cost;capacity\r\na;\"b\";1,5;2;3 ± 1;inf\nTotal;;1,5;2", "decimal", ",")
		f.Add(uint8(k), "id,node,name,duration,due,amount,weight,value,relation,rhs,x\na,b,c,1:30,31/12/2026,5%,1,\"(1,2,3)\",<=,4,2", "clock.start", "2026-01-01")
		f.Add(uint8(k), ",x,y\nA,1,-\nB,2,3", "spread.value", "10%")
	}
	f.Add(uint8(0), workbook(f, [][]any{{"from", "to", "length"}, {"a", "b", 1.5}}), "arcs.sheet", "Sheet1")
	f.Fuzz(func(t *testing.T, which uint8, content, name, value string) {
		s := slots[int(which)%len(slots)]
		_, err := read(t, s.model, s.part, content, "clock.unit", map[bool]string{true: "hours"}[name == "clock.start"], name, value)
		if err != nil && !errors.As(err, new(*schema.Invalid)) && !errors.As(err, new(*table.UnreadableError)) &&
			!errors.As(err, new(*charset.UnknownError)) && !errors.As(err, new(*memory.TooLargeError)) && !errors.Is(err, errUnzipped) {
			t.Fatalf("%v: %T %v", s, err, err)
		}
	})
}
