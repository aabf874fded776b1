// Package fields shows a request's description to people and to forms: as the JSON of
// GET /v1/models, and as the manual's tables.
package fields

import (
	"math"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/schema"
)

// Info describes one field.
type Info struct {
	Name      string         `json:"name"`
	Kind      schema.Class   `json:"kind"`
	Label     string         `json:"label"`
	Meaning   string         `json:"meaning"`
	Advanced  bool           `json:"advanced,omitzero"`
	Required  bool           `json:"required"`
	Default   jsontext.Value `json:"default,omitzero"`
	Minimum   *float64       `json:"minimum,omitzero"`
	Maximum   *float64       `json:"maximum,omitzero"`
	Choices   []string       `json:"choices,omitzero"`
	Direction string         `json:"direction,omitzero"`
	Instant   bool           `json:"instant,omitzero"`
	Table     bool           `json:"table,omitzero"`
	MaxItems  int            `json:"max_items,omitzero"`
	Fields    []Info         `json:"fields,omitzero"`
}

// advanced holds the options that a first question can do without.
var advanced = []string{
	"shape", "isolated", "offset", "gap", "reward", "interaction", "samples", "correlation", "lower_bounds", "existence_rule",
	"min_existence", "min_preference", "min_suitability", "level", "optimism", "slack", "lambda", "front",
}

// Of describes the fields of a request.
func Of(request *schema.Type) []Info {
	return of("", request)
}

func of(parent string, t *schema.Type) (list []Info) {
	for _, f := range t.Fields {
		info := Info{
			Name: f.Name, Label: schema.Label(parent, f.Name), Advanced: parent == "" && slices.Contains(advanced, f.Name),
			Kind: f.Type.Class, Meaning: f.Doc, Required: f.Required, Choices: f.Type.Choices,
			Direction: Direction(f.Type), Instant: f.Instant, Table: f.Type.IsTable(), MaxItems: f.Type.Limit.Max,
		}
		if f.Default != "" {
			info.Default = jsontext.Value(f.Default)
		}
		if within := f.Type.Range; f.Type.Class == schema.NumberClass || f.Type.Class == schema.IntegerClass {
			info.Minimum, info.Maximum = finite(within.Low), finite(within.High)
		}
		if inner := innerObject(f.Type); inner != nil {
			info.Fields = of(f.Name, inner)
		}
		list = append(list, info)
	}
	return list
}

func finite(x float64) *float64 {
	if math.IsInf(x, 0) {
		return nil
	}
	return &x
}

func innerObject(t *schema.Type) *schema.Type {
	if t.Class == schema.ListClass {
		t = t.Item
	}
	if t.Class != schema.ObjectClass {
		return nil
	}
	return t
}

// Direction returns "at most" or "at least" for a ramp that faces one way.
func Direction(t *schema.Type) string {
	return map[fuzzy.Sense]string{fuzzy.NoMore: "at most", fuzzy.NoLess: "at least"}[t.Sense]
}

// Markdown returns a table of an object's fields, with those of its lists' items below each list.
func Markdown(t *schema.Type) string {
	var table strings.Builder
	table.WriteString("| Field | Kind | Default | Meaning |\n| --- | --- | --- | --- |\n")
	var write func(prefix string, t *schema.Type)
	write = func(prefix string, t *schema.Type) {
		for _, f := range t.Fields {
			fallback := ""
			if f.Required {
				fallback = "required"
			} else if f.Default != "" {
				fallback = "`" + strings.Trim(f.Default, `"`) + "`"
			}
			table.WriteString("| `" + prefix + f.Name + "` | " + kindOf(f.Type) + " | " + fallback + " | " + f.Doc + " |\n")
			if inner := innerObject(f.Type); inner != nil && f.Name != "plan" { // The manual has one table for all plans.
				write(prefix+f.Name+".", inner)
			}
		}
	}
	write("", t)
	return table.String()
}

func kindOf(t *schema.Type) string {
	switch t.Class {
	case schema.ChoiceClass:
		return "`" + strings.Join(t.Choices, "`, `") + "`"
	case schema.NumberClass, schema.IntegerClass:
		return strings.TrimSuffix(string(t.Class)+", "+t.Range.String(), ", ")
	case schema.RampClass:
		return strings.TrimSuffix("ramp, "+Direction(t), ", ")
	case schema.FuzzyClass:
		return "fuzzy number"
	case schema.ListClass, schema.MapClass:
		if t.Item.Class != schema.ObjectClass {
			return string(t.Class) + ": " + kindOf(t.Item)
		}
	case schema.UnionClass:
		return strings.ToLower(t.Name)
	default:
	}
	return string(t.Class)
}
