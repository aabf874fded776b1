package form

import (
	"context"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// Candidate is a model that a file may be for.
type Candidate struct {
	Name    string
	Request *schema.Type
}

// Inspection says what a file could be used for.
type Inspection struct {
	Fits   []Fit    `json:"fits"`
	Sheets []string `json:"sheets,omitempty"`
	// Positions are the rows of a sheet with the columns id, x and y, for drawing a network.
	Positions jsontext.Value `json:"positions,omitzero"`
	// Tables has an entry for each visible sheet that has rows. A whole problem has none.
	Tables []*Outline `json:"tables,omitempty"`
}

// Fit is a part of a model's form that has every required column in the file.
type Fit struct {
	Model  string `json:"model"`
	Part   string `json:"part"`
	Fields int    `json:"fields"` // how many the file holds
}

// inspectedSheets bounds the work on a workbook.
const inspectedSheets = 30

// Inspect reads a form with the one part "file". Its errors are those of Read.
func Inspect(ctx context.Context, sent []Part, candidates []Candidate, budget table.Budget) (*Inspection, error) {
	r := newReading(ctx, Options{Budget: budget, Scenarios: true})
	parts, err := r.openAll(sent)
	if err != nil {
		return nil, err
	}
	if len(parts) != 1 || parts[0].name != "file" {
		return nil, schema.Reject("", `the form must have one part, "file"`)
	}
	found := &Inspection{}
	fit, err := r.matcher(parts[0], found)
	for k := 0; k < len(candidates) && err == nil; k++ {
		r.Options.Request = candidates[k].Request
		for _, f := range fit() {
			found.Fits = append(found.Fits, Fit{candidates[k].Name, f.Part, f.Fields})
		}
		for _, outline := range found.Tables {
			r.addUses(outline, candidates[k].Name)
		}
		err = ctx.Err()
	}
	return found, err
}

// matcher opens a file, and returns a function that tries it on the reading's request.
func (r *reading) matcher(p *part, found *Inspection) (func() []Fit, error) {
	if p.isJSON() {
		return func() []Fit { return r.fitJSON(p.content) }, r.checkJSON(p)
	}
	if format := p.modelFormat(); format != nil {
		request, err := r.readModel(p, format)
		return func() []Fit {
			if !r.takes(request) {
				return nil
			}
			return r.fitJSON(request.Fields.JSON())
		}, err
	}
	sheets, err := r.sheetsOf(p)
	if err != nil {
		return nil, err
	}
	sheets = slices.DeleteFunc(sheets, func(s *table.Sheet) bool { return s.Hidden })
	sheets = sheets[:min(len(sheets), inspectedSheets)]
	for k := 0; k < len(sheets) && p.workbook; k++ {
		found.Sheets = append(found.Sheets, sheets[k].Name)
	}
	if found.Tables, err = r.outlines(sheets); err != nil {
		return nil, err
	}
	found.Positions, err = r.positions(sheets)
	return func() []Fit { return r.fitSheets(sheets) }, err
}

// fitJSON looks at the fields at the top, and at those of each list's first item.
func (r *reading) fitJSON(request []byte) []Fit {
	members, _ := jsonedit.Members(request)
	members.Take(Scenarios)
	count, lacking := known(r.Options.Request, members)
	for _, m := range members {
		if f := r.Options.Request.Field(strings.ToLower(m.Key)); f != nil && f.Type.Item != nil && jsonedit.Kind(m.Value) == '[' {
			jsonedit.Each(m.Value, func(item []byte, _ int) bool {
				inner, _ := jsonedit.Members(item)
				more, unknown := known(f.Type.Item, inner)
				count, lacking = count+more, lacking || unknown
				return false
			})
		}
	}
	if lacking || count == 0 {
		return nil
	}
	return []Fit{{Part: "file", Fields: count}}
}

// known counts the members that are fields, and reports whether any is none.
func known(t *schema.Type, members jsonedit.Object) (count int, unknown bool) {
	for _, m := range members {
		if name := strings.ToLower(m.Key); t.Field(name) != nil {
			count++
		} else if name != schema.Meta {
			unknown = true
		}
	}
	return count, unknown
}

// fitSheets offers one sheet for each list that it suits, and several as a whole problem.
func (r *reading) fitSheets(sheets []*table.Sheet) (fits []Fit) {
	whole := Fit{Part: "file"}
	for _, l := range r.lists() {
		if l.name == planPart {
			continue
		}
		most, spare := 0, sheets
		if named := l.named(sheets); named != nil {
			most, spare = 1, []*table.Sheet{named}
		}
		for k := 0; k < len(spare) && l.name != matrixPart; k++ {
			if h, err := r.findHeader(l, spare[k], r.itemFields(l), nil); err == nil && h != nil && h.fits() && (l.name != choicesPart || h.rankedColumns() != nil) { // a fault shows when the sheet is read
				most = max(most, h.matched())
			}
		}
		switch {
		case len(sheets) == 1 && most > 0:
			fits = append(fits, Fit{Part: l.name, Fields: most})
		case l.name == Scenarios || l.isAlternative():
		case most == 0 && l.field.Required:
			whole.Part = ""
		default:
			whole.Fields += most
		}
	}
	if len(sheets) > 1 && whole.Part != "" {
		return []Fit{whole}
	}
	return fits
}

// positions reads the first sheet that places nodes.
func (r *reading) positions(sheets []*table.Sheet) (jsontext.Value, error) {
	l := newList("nodes", &schema.Field{Name: "nodes"})
	fields := []field{
		{Name: "id", Type: schema.AnyID.Type, Required: true, guesses: []string{"node", "name"}},
		{Name: "x", Type: schema.Number.Type, Required: true, aliases: []string{"lon", "longitude"}},
		{Name: "y", Type: schema.Number.Type, Required: true, aliases: []string{"lat", "latitude"}},
	}
	for _, sheet := range sheets {
		h, err := r.findHeader(l, sheet, fields, nil)
		if err != nil {
			return nil, located(err, schema.Place{Part: "file", Sheet: sheet.Name})
		}
		if h == nil || !h.complete() {
			continue
		}
		t, err := r.readItems(filePart, h)
		if err != nil {
			return nil, err
		}
		return t.out, nil
	}
	return nil, nil
}
