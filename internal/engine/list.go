package engine

import (
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/formats/fields"
	"alphacut/internal/formats/form"
	"alphacut/internal/formats/problem"
	"alphacut/internal/formats/reply"
	"alphacut/internal/formats/text"
	"alphacut/internal/model"
	"alphacut/internal/model/schema"
)

// Find returns the model of a name, or else the problem that lists those there are.
func Find(models []Model, name string) (*Model, *problem.Document) {
	for k := range models {
		if models[k].Name == name {
			return &models[k], nil
		}
	}
	var names []string
	for _, m := range models {
		names = append(names, m.Name)
	}
	hint := ""
	if nearest, likely := schema.Nearest(name, slices.Values(names)); likely {
		hint = " Did you mean " + nearest + "?"
	}
	return nil, problem.New(problem.NotFound, "there is no model %s.%s The models are %s", schema.Quote(name), hint, strings.Join(names, ", "))
}

type modelList struct {
	Models []modelInfo `json:"models"`
}

type modelInfo struct {
	Name     string          `json:"name"`
	Family   model.Family    `json:"family"`
	Summary  string          `json:"summary"`
	Example  jsontext.Value  `json:"example"`
	Fields   []fields.Info   `json:"fields"`
	Measures []model.Measure `json:"measures"`
	model.Comparison
	Form form.Description `json:"form"`
}

// List writes some models as text, or with their fields and examples as JSON.
func List(w io.Writer, format reply.Format, models []Model) error {
	if format == reply.Text {
		rows := [][]string{{"model", "summary"}}
		for _, m := range models {
			rows = append(rows, []string{m.Name, m.Summary})
		}
		_, err := io.WriteString(w, text.Align(rows))
		return err
	}
	var list modelList
	for _, m := range models {
		list.Models = append(list.Models, modelInfo{
			Name: m.Name, Family: m.Family, Summary: m.Summary, Example: m.Example,
			Fields: fields.Of(m.Request), Measures: m.Measures, Comparison: m.Comparison, Form: form.Describe(m.Request),
		})
	}
	return reply.WriteJSON(w, list)
}
