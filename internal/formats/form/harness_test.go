package form_test

import (
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"alphacut/internal/formats/form"
	"alphacut/internal/memory"
	"alphacut/internal/model/schema"
	st "alphacut/internal/solvers/solvertest"
)

var errUnzipped = errors.New("too much was unzipped")

type budget struct {
	*memory.Account
	left int64
}

func (b *budget) Unpack(bytes int64) error {
	if b.left -= bytes; b.left < 0 {
		return errUnzipped
	}
	return nil
}

// read takes names and contents in turn. Its faults are those of the form and of the decoder.
func read(t testing.TB, model string, parts ...string) (*form.Request, error) {
	t.Helper()
	var sent []form.Part
	for k := 0; k < len(parts); k += 2 {
		sent = append(sent, form.Part{Name: parts[k], Content: []byte(parts[k+1])})
	}
	entry, room := st.EntryOf(t, model), &budget{memory.NewBudget(64 << 20).Open(), 4 << 20}
	q, err := form.Read(t.Context(), sent, form.Options{Request: entry.Request, Budget: room})
	if err == nil {
		_, err = entry.Open(t.Context(), q.JSON, room)
	}
	if invalid, is := errors.AsType[*schema.Invalid](err); is {
		for k := range invalid.Faults {
			q.Locate(&invalid.Faults[k])
		}
	}
	return q, err
}

func sameJSON(got, want []byte) bool {
	var a, b any
	return json.Unmarshal(got, &a) == nil && json.Unmarshal(want, &b) == nil && reflect.DeepEqual(a, b)
}

func kindsOf(warnings schema.Warnings) string {
	var kinds []string
	for _, w := range warnings {
		kinds = append(kinds, string(w.Kind))
	}
	return strings.Join(kinds, " ")
}

// workbook returns a file with rows from the cell B3 of its first sheet.
func workbook(t testing.TB, rows [][]any, adjust ...func(f *excelize.File) error) string {
	t.Helper()
	f := excelize.NewFile()
	var err error
	for k := range rows {
		cell, _ := excelize.CoordinatesToCellName(2, 3+k)
		err = errors.Join(err, f.SetSheetRow("Sheet1", cell, &rows[k]))
	}
	for _, change := range adjust {
		err = errors.Join(err, change(f))
	}
	file, writing := f.WriteToBuffer()
	if err = errors.Join(err, writing, f.Close()); err != nil {
		t.Fatal(err)
	}
	return file.String()
}
