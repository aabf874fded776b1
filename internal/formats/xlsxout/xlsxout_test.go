package xlsxout_test

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"alphacut/internal/formats/reply"
	"alphacut/internal/model/answer"
	st "alphacut/internal/solvers/solvertest"
)

func TestAWorkbookLeadsWithTheSummaryAndKeepsTextAsText(t *testing.T) {
	ids := []string{"=1+1", "007", "a<b & \"c\"", "_x0041_", "bell\a", "2026-12-31"}
	var items []st.Object
	for _, id := range ids {
		items = append(items, st.Object{"id": id, "weight": 0.1, "value": 1})
	}
	result, err := st.TaskOf(t, "knapsack", st.Object{"items": items, "capacity": 1})(t.Context(), answer.Options{Detail: answer.Full, Memory: st.RoomyAccount()})
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	w := bufio.NewWriter(&file)
	if err := errors.Join(reply.Write(w, reply.Workbook, result, st.EntryOf(t, "knapsack").Solution), w.Flush()); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	first, _ := book.GetRows(book.GetSheetName(0))
	if !strings.Contains(fmt.Sprint(first), "Take ") {
		t.Errorf("the first sheet holds %v", first)
	}
	rows, _ := book.GetRows("items")
	column := slices.Index(rows[0], "id")
	for k, id := range ids {
		cell, _ := excelize.CoordinatesToCellName(column+1, k+2)
		formula, _ := book.GetCellFormula("items", cell)
		kind, _ := book.GetCellType("items", cell)
		if isText := kind == excelize.CellTypeInlineString || kind == excelize.CellTypeSharedString; rows[k+1][column] != id || formula != "" || !isText {
			t.Errorf("%q became %q, of the type %v with the formula %q", id, rows[k+1][column], kind, formula)
		}
	}
}
