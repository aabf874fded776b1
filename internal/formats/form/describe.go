package form

import (
	"cmp"
	"slices"
	"strings"

	"alphacut/internal/model/schema"
)

// Description says what a model's form takes beside the request's own fields.
type Description struct {
	Tables   []TablePart `json:"tables"`
	Settings []Setting   `json:"settings"`
}

// TablePart is a part that takes a table.
type TablePart struct {
	Part     string `json:"part"`
	Field    string `json:"field"` // of the request, which several parts may be layouts of
	Label    string `json:"label"`
	Meaning  string `json:"meaning"`
	Required bool   `json:"required"`        // the field is
	Matrix   bool   `json:"matrix,omitzero"` // it may have ids along the top and down the side
	// Names are what people often call such a table, in lower case.
	Names []string `json:"names"`
}

// Setting is a part that says how tables are read. It has the shape of a field's description.
type Setting struct {
	Name     string       `json:"name"`
	Kind     schema.Class `json:"kind"`
	Label    string       `json:"label"`
	Meaning  string       `json:"meaning"`
	Required bool         `json:"required"`
	Choices  []string     `json:"choices,omitzero"`
	Advanced bool         `json:"advanced,omitzero"`
}

var layoutMeanings = map[string]string{
	matrixPart:  "Ids down the side and along the top, and a figure in each cell.",
	choicesPart: "A row for each person, with a column for each choice.",
	Scenarios:   "A row for each variant of the question.",
}

var tableNames = map[string]string{
	"arcs":        "roads links pipes network",
	"edges":       "links cables network",
	"variables":   "candidates projects ingredients products",
	"constraints": "budgets limits nutrients requirements",
	"items":       "candidates projects",
	"sources":     "plants factories depots warehouses suppliers supply",
	"sinks":       "stores shops customers demand",
	"costs":       "lanes routes rates freight",
	"tasks":       "topics courses activities",
	"people":      "staff employees",
	"posts":       "shifts",
	"resources":   "crews teams",
	"operations":  "orders routings",
}

// Describe returns the form of a request.
func Describe(request *schema.Type) Description {
	const text = schema.Class("text")
	var d Description
	r := &reading{Options: Options{Request: request, Scenarios: true}}
	for _, l := range r.lists() {
		d.Tables = append(d.Tables, TablePart{
			Part: l.name, Field: l.field.Name, Label: schema.Label("", l.name), Meaning: cmp.Or(layoutMeanings[l.name], l.field.Doc),
			Required: l.field.Required, Matrix: l.mayBeMatrix(), Names: strings.Fields(l.name + " " + tableNames[l.name]),
		})
	}
	isTimed := hasItemField(request, func(f schema.Field) bool { return f.Instant })
	d.Settings = []Setting{
		{Name: "clock.start", Kind: text, Label: "Time 0", Meaning: "Such as 2026-03-02 08:00. With a unit, it lets a table hold dates and times.", Advanced: !isTimed},
		{Name: "clock.unit", Kind: schema.ChoiceClass, Label: "Unit of time", Meaning: "Of all durations and times.", Choices: []string{"seconds", "minutes", "hours", "days"}, Advanced: !isTimed},
		{Name: "decimal", Kind: schema.ChoiceClass, Label: "Decimal mark", Meaning: "For a table whose cells do not show it.", Choices: []string{".", ","}, Advanced: true},
	}
	for _, name := range vagueFields(request) {
		d.Settings = append(d.Settings, Setting{
			Name: "spread." + name, Kind: text, Label: "Make vague: " + strings.ToLower(schema.Label("", name)),
			Meaning: "Widens each exact figure: 10% each way, or 10%,30% down and up.",
		})
	}
	if hasItemField(request, func(f schema.Field) bool { return f.Name == "integer" }) {
		d.Settings = append(d.Settings, Setting{Name: "relax", Kind: schema.BoolClass, Label: "Allow fractions", Meaning: "Lets whole variables take any value.", Advanced: true})
	}
	return d
}

func (l *list) mayBeMatrix() bool {
	return l.name == matrixPart || l.field.Type.Class == schema.MatrixClass
}

func hasItemField(request *schema.Type, matches func(schema.Field) bool) bool {
	return slices.ContainsFunc(request.Fields, func(l schema.Field) bool {
		item := objectForm(l.Type.Item)
		return item != nil && slices.ContainsFunc(item.Fields, matches)
	})
}

// vagueFields returns the names that a part spread.FIELD may have.
func vagueFields(request *schema.Type) (names []string) {
	for _, l := range request.Fields {
		switch {
		case l.Type.Class == schema.MatrixClass && l.Type.Item.Class == schema.FuzzyClass:
			names = append(names, singular(l.Name))
		case l.Type.Class == schema.ListClass:
			for _, f := range l.Type.Item.Fields {
				if takesSpread(f) {
					names = append(names, f.Name)
				}
			}
		}
	}
	return names
}

func takesSpread(f schema.Field) bool {
	return f.Type.Class == schema.FuzzyClass || f.Type.Class == schema.MapClass && f.Type.Item.Class == schema.FuzzyClass
}
