package form

import (
	"slices"

	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// Outline is one table of a file, before it is read for any model.
type Outline struct {
	Sheet  string       `json:"sheet,omitempty"`
	Header []string     `json:"header"`
	Rows   []PreviewRow `json:"rows"`
	// IsMatrix says that its first rows have a name, and then only figures.
	IsMatrix bool  `json:"matrix,omitzero"`
	Uses     []Use `json:"uses"`

	sheet *table.Sheet
}

// Use is a part of a model's form that has some of a table's columns.
type Use struct {
	Model    string `json:"model"`
	Part     string `json:"part"`
	Columns  int    `json:"columns"`  // how many it would read
	Complete bool   `json:"complete"` // it lacks none
}

func (r *reading) outlines(sheets []*table.Sheet) (list []*Outline, err error) {
	anything := newList("", &schema.Field{})
	for _, sheet := range sheets {
		h, err := r.findHeader(anything, sheet, nil, nil)
		if err != nil {
			return nil, located(err, schema.Place{Part: filePart, Sheet: sheet.Name})
		}
		if h == nil {
			continue
		}
		outline := &Outline{Sheet: sheet.Name, Header: previewOf(h.top), IsMatrix: len(h.headings) > 2, sheet: sheet}
		firstRows(sheet, h.last, previewRows, func(row *table.Row) {
			outline.Rows = append(outline.Rows, PreviewRow{row.Number, previewOf(row)})
			outline.IsMatrix = outline.IsMatrix && !slices.ContainsFunc(row.Cells[min(1, len(row.Cells)):], isWord)
		})
		list = append(list, outline)
	}
	return list, nil
}

func isWord(cell table.Cell) bool {
	return !table.IsAbsent(cell.Text) && !isFigure(cell) && !isNumber(cell)
}

// addUses tries a table as each list of the reading's request.
func (r *reading) addUses(outline *Outline, model string) {
	for _, l := range r.lists() {
		if l.name == planPart || l.name == matrixPart {
			continue
		}
		h, err := r.findHeader(l, outline.sheet, r.itemFields(l), nil)
		if err != nil || h == nil { // A fault shows when the table is read.
			continue
		}
		isOnlyAssumed := h.assumed != nil && h.matched() == 1 // Any estimate would do for that, so it is no evidence.
		if l.name == choicesPart && h.rankedColumns() == nil || h.usedColumns() == 0 || isOnlyAssumed {
			continue
		}
		outline.Uses = append(outline.Uses, Use{Model: model, Part: l.name, Columns: h.usedColumns(), Complete: h.fits()})
	}
}
