package form

import (
	"strings"

	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// Preview shows how a table was read.
type Preview struct {
	List   string       `json:"list"`
	Part   string       `json:"part"`
	Sheet  string       `json:"sheet,omitempty"`
	Header []string     `json:"header"`
	Rows   []PreviewRow `json:"rows"`
	Count  int          `json:"count"`
	// Fields says what each column holds, such as "length_low". A matrix has none.
	Fields []string `json:"fields,omitempty"`
}

// PreviewRow is one of a table's first rows.
type PreviewRow struct {
	Row   int      `json:"row"`
	Cells []string `json:"cells"`
}

const previewRows, previewColumns, previewBytes = 8, 60, 200

func (p *Preview) add(row *table.Row) {
	p.Count++
	if len(p.Rows) < previewRows {
		p.Rows = append(p.Rows, PreviewRow{row.Number, previewOf(row)})
	}
}

func previewOf(row *table.Row) []string {
	texts := make([]string, min(len(row.Cells), previewColumns))
	for k := range texts {
		texts[k] = strings.Clone(schema.Clip(row.Cells[k].Text, previewBytes))
	}
	return texts
}

// contents names what each of the first columns holds, as a header that needs no part would.
func (h *header) contents(columns int) []string {
	suffixes := [roles]string{low: "_low", coreLow: "_core_low", coreHigh: "_core_high", high: "_high", spread: "_spread", full: "_full", zero: "_zero", power: "_power"}
	names := make([]string, columns)
	for _, f := range h.fields {
		for as, column := range f.columns {
			if column >= 0 && column < columns {
				names[column] = schema.Clip(f.Name, previewBytes) + suffixes[as]
			}
		}
	}
	return names
}
