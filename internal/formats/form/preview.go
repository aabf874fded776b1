package form

import (
	"slices"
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
	// Terms says for each column whose coefficients or amounts it holds, where that is one of the user's own names.
	Terms []string `json:"terms,omitempty"`
	// Slots lists what a column can be said to hold.
	Slots     []Slot `json:"slots,omitempty"`
	HeaderRow int    `json:"header_row,omitzero"`
	Decimal   string `json:"decimal,omitempty"` // the mark, if it is known

	sheet *table.Sheet // nil unless the options ask for previews
}

// Slot is a field, or one role of a field that takes several columns. The part LIST.NAME gives it a column.
type Slot struct {
	Name     string `json:"name"`
	Field    string `json:"field"`
	Label    string `json:"label"`
	Required bool   `json:"required,omitzero"`
	Several  bool   `json:"several,omitzero"` // it takes any number of columns, in their order
}

// PreviewRow is one of a table's first rows, or one that has a fault.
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

// ShowRows adds the rows of some faults to the previews.
func (q *Request) ShowRows(faults []schema.Fault) {
	for _, p := range q.Tables {
		wanted := map[int]bool{}
		for _, fault := range faults {
			if fault.Part == p.Part && fault.Sheet == p.Sheet && fault.Row > p.HeaderRow {
				wanted[fault.Row] = true
			}
		}
		for _, row := range p.Rows {
			delete(wanted, row.Row)
		}
		if p.sheet == nil || len(wanted) == 0 {
			continue
		}
		_ = p.sheet.Each(func(row *table.Row) bool { // A fault of the file has been reported already.
			if wanted[row.Number] {
				p.Rows = append(p.Rows, PreviewRow{row.Number, previewOf(row)})
				delete(wanted, row.Number)
			}
			return len(wanted) > 0
		})
		slices.SortFunc(p.Rows, func(a, b PreviewRow) int { return a.Row - b.Row })
	}
}

// mark says what a column holds, if it is one of those that are shown.
func (p *Preview) mark(column int, slot string) {
	if column >= 0 && column < len(p.Fields) {
		p.Fields[column] = slot
	}
}

func (p *Preview) markTerm(column int, name string) {
	if p.Terms == nil {
		p.Terms = make([]string, len(p.Header))
	}
	if column >= 0 && column < len(p.Terms) {
		p.Terms[column] = schema.Clip(name, previewBytes)
	}
}

var (
	roleSuffixes = [roles]string{low: "_low", coreLow: "_core_low", coreHigh: "_core_high", high: "_high", spread: "_spread", full: "_full", zero: "_zero", power: "_power"}
	roleLabels   = [roles]string{
		low: ", low", coreLow: ", likely from", coreHigh: ", likely to", high: ", high", spread: " ±",
		full: ", fully met", zero: ", not met at all", power: ", power",
	}
)

// describeColumns tells the preview what each column holds, as a header that needs no part would, and what it could hold.
func (t *items) describeColumns() {
	p := t.preview
	p.Fields = make([]string, len(p.Header))
	for _, f := range t.header.fields {
		for as, column := range f.columns {
			p.mark(column, schema.Clip(f.Name, previewBytes)+roleSuffixes[as])
			if f.term {
				p.markTerm(column, f.Name)
			}
		}
		if t.Previews && !f.term && f.Name != planPart && len(p.Slots) < 4*previewColumns {
			p.Slots = append(p.Slots, t.slotsOf(f)...)
		}
	}
	if !t.Previews {
		return
	}
	if plan := t.Options.Request.Field(planPart); plan != nil && slices.Contains(plan.Type.Axes, t.list.name) {
		p.Slots = append(p.Slots, Slot{Name: planPart, Field: planPart, Label: "My own plan"})
	}
}

func (t *items) slotsOf(f *field) (slots []Slot) {
	used := []role{whole}
	switch {
	case f.isVague():
		used = []role{low, whole, high, coreLow, coreHigh, spread}
	case f.suffixes() != nil:
		used = []role{whole, full, zero, power}
	}
	for _, as := range used {
		slots = append(slots, Slot{
			Name: f.Name + roleSuffixes[as], Field: f.Name, Label: schema.Label(t.list.name, f.Name) + roleLabels[as],
			Required: f.Required, Several: f.Name == ranksField,
		})
	}
	return slots
}
