// Package openapi writes the API's description. What is the same for all models stands in
// frame.yaml; each model's path and schemas come from its description.
package openapi

import (
	_ "embed" // for the frame
	"errors"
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
	outlines       map[string]string // of the schemas, by name
	clashes        []error
}

// Write returns the text of api/openapi.yaml.
func Write(models []model.Description, calculator model.Description) ([]byte, error) {
	d := &document{outlines: map[string]string{}}
	var names, answers []string
	for _, m := range models {
		if err := d.addModel(m); err != nil {
			return nil, err
		}
		names, answers = append(names, m.Name), append(answers, ref(m.Title()+"Answer").String())
	}
	example, err := oneLine(calculator.Example)
	if err != nil {
		return nil, err
	}
	d.add("/v1/evaluate", operation{
		id: "evaluate", summary: calculator.Summary, family: calculator.Family, parameters: []string{"Timeout", "Detail", "Format"},
		bodies: jsonBody(d.request(calculator.Request), example), answers: answersOf(d.answer(calculator.Title(), calculator.About)),
	})
	d.written(reflect.TypeFor[schema.Fault](), nil)
	return []byte(strings.NewReplacer(
		"\n  $paths", d.paths.block(2), "\n    $schemas", d.schemas.block(4), "\n        $refusals", refusals().block(8),
		"$models", list(names...), "$answers", list(answers...),
	).Replace(frame)), errors.Join(d.clashes...)
}

// progressLines is typed as text, so that a generated client can take any object from a solve for its answer.
var progressLines = typed("string").described("With `progress=true`: lines of JSON, each as the schema `Line` says.")

// operation is one POST route.
type operation struct {
	id, summary     string
	family          model.Family
	parameters      []string
	bodies, answers node
}

func oneLine(example []byte) (string, error) {
	value := jsontext.Value(example).Clone()
	err := value.Format(jsontext.SpaceAfterColon(true), jsontext.SpaceAfterComma(true))
	return string(value), err
}

func holding(schema node) string {
	return node{{"schema", schema.String()}}.String()
}

func jsonBody(request node, example string) node {
	return node{{"application/json", node{{"schema", request.String()}, {"example", example}}.block(12)}}
}

func answersOf(answer node) node {
	return node{
		{"application/json", holding(answer)}, {"text/plain", holding(ref("Text"))}, {"text/csv", holding(ref("Text"))},
		{"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", holding(ref("Workbook"))},
	}
}

// addModel adds the routes that solve and score.
func (d *document) addModel(m model.Description) error {
	example, err := oneLine(m.Example)
	if err != nil {
		return err
	}
	plan, err := oneLine(m.ExamplePlan)
	if err != nil {
		return err
	}
	request := d.request(m.Request)
	bodies := func(example, form string) node {
		return jsonBody(request, example).with("multipart/form-data", holding(d.form(form, m.Request, example)))
	}
	d.add("/v1/solve/"+m.Name, operation{
		id: "solve" + m.Title(), summary: m.Summary, family: m.Family, parameters: []string{"Timeout", "Detail", "Format", "Progress"},
		bodies:  bodies(example, m.Title()+"Form"),
		answers: answersOf(d.answer(m.Title(), m.About)).with("application/x-ndjson", holding(progressLines)),
	})
	d.add("/v1/score/"+m.Name, operation{
		id: "score" + m.Title(), summary: "Scores your own plan, and solves nothing.", family: m.Family, parameters: []string{"Timeout", "Format"},
		bodies:  bodies(strings.TrimSuffix(example, "}")+`, "plan": `+plan+"}", m.Title()+"ScoreForm"),
		answers: answersOf(d.score(m.Title())),
	})
	return nil
}

func (d *document) add(path string, o operation) {
	var parameters []string
	for _, name := range o.parameters {
		parameters = append(parameters, shared("parameters", name))
	}
	var headers node
	for _, name := range []string{"X-Request-Id", "Alphacut-Status", "Alphacut-Warnings", "Alphacut-Summary"} {
		headers = headers.with(name, shared("headers", name))
	}
	success := node{{"description", "The answer."}, {"headers", headers.block(12)}, {"content", o.answers.block(12)}}
	d.paths = d.paths.with(path, node{{"post", node{
		{"operationId", o.id}, {"tags", list(string(o.family))}, {"summary", quote(o.summary)}, {"parameters", list(parameters...)},
		{"requestBody", node{{"required", "true"}, {"content", o.bodies.block(10)}}.block(8)},
		{"responses", append(node{{`"200"`, success.block(10)}}, refusals()...).block(8)},
	}.block(6)}}.block(4))
}

// shared returns a reference to a component that frame.yaml describes.
func shared(kind, name string) string {
	return node{{"$ref", quote("#/components/" + kind + "/" + name)}}.String()
}

func refusals() (responses node) {
	for _, p := range []pair{
		{"400", "BadRequest"}, {"401", "Unauthorized"}, {"403", "Forbidden"}, {"408", "SlowBody"}, {"413", "TooLarge"}, {"415", "UnsupportedEncoding"},
		{"422", "Invalid"}, {"429", "Overloaded"}, {"500", "Internal"}, {"503", "ShuttingDown"}, {"504", "TimedOut"},
	} {
		responses = responses.with(quote(p.key), shared("responses", p.value))
	}
	return responses
}
