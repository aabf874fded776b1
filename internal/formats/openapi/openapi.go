// Package openapi writes the API's description. What is the same for all models stands in
// frame.yaml; each model's path and schemas come from its description.
package openapi

import (
	_ "embed" // for the frame
	"reflect"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/model"
	"alphacut/internal/model/schema"
)

//go:embed frame.yaml
var frame string

type document struct {
	paths, schemas node
	named          map[string]bool
}

// Write returns the text of api/openapi.yaml.
func Write(models []model.Description, calculator model.Description) ([]byte, error) {
	d := &document{named: map[string]bool{}}
	var names []string
	for _, entry := range models {
		if err := d.add("/v1/solve/"+entry.Name, "solve"+entry.Title(), entry); err != nil {
			return nil, err
		}
		names = append(names, entry.Name)
	}
	if err := d.add("/v1/evaluate", "evaluate", calculator); err != nil {
		return nil, err
	}
	d.written(reflect.TypeFor[schema.Fault](), nil)
	return []byte(strings.NewReplacer(
		"\n  $paths", d.paths.block(2), "\n    $schemas", d.schemas.block(4), "\n        $refusals", refusals().block(8), "$models", list(names...),
	).Replace(frame)), nil
}

func (d *document) add(path, operation string, entry model.Description) error {
	example := jsontext.Value(entry.Example).Clone()
	if err := example.Format(jsontext.SpaceAfterColon(true), jsontext.SpaceAfterComma(true)); err != nil {
		return err
	}
	holding := func(s node) string { return node{{"schema", s.String()}}.String() }
	bodies := node{{"application/json", node{{"schema", d.request(entry.Request).String()}, {"example", string(example)}}.block(12)}}
	if entry.Solution != nil {
		bodies = bodies.with("multipart/form-data", holding(d.form(entry.Title()+"Form", entry.Request)))
	}
	answers := node{{"application/json", holding(d.answer(entry.Title(), entry.About))}, {"text/plain", holding(ref("Text"))}, {"text/csv", holding(ref("Text"))}}
	var parameters []string
	for _, name := range []string{"Timeout", "Detail", "Format"} {
		parameters = append(parameters, node{{"$ref", quote("#/components/parameters/" + name)}}.String())
	}
	d.paths = d.paths.with(path, node{{"post", node{
		{"operationId", operation}, {"tags", list(string(entry.Family))}, {"summary", quote(entry.Summary)}, {"parameters", list(parameters...)},
		{"requestBody", node{{"required", "true"}, {"content", bodies.block(10)}}.block(8)},
		{"responses", append(node{{`"200"`, node{{"description", "The answer."}, {"content", answers.block(12)}}.block(10)}}, refusals()...).block(8)},
	}.block(6)}}.block(4))
	return nil
}

func refusals() (responses node) {
	for _, p := range []pair{
		{"400", "BadRequest"}, {"401", "Unauthorized"}, {"403", "Forbidden"}, {"408", "SlowBody"}, {"413", "TooLarge"}, {"415", "UnsupportedEncoding"},
		{"422", "Invalid"}, {"429", "Overloaded"}, {"500", "Internal"}, {"503", "ShuttingDown"}, {"504", "TimedOut"},
	} {
		responses = responses.with(quote(p.key), node{{"$ref", quote("#/components/responses/" + p.value)}}.String())
	}
	return responses
}
