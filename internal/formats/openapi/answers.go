package openapi

import (
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// byHand holds the schemas of the types that write their own JSON, or that frame.yaml describes.
var byHand = map[reflect.Type]node{
	reflect.TypeFor[jsontext.Value]():     ref("AnyValue"),
	reflect.TypeFor[schema.ID]():          ref("ID"),
	reflect.TypeFor[answer.Status]():      ref("Status"),
	reflect.TypeFor[model.Order]():        ref("Order"),
	reflect.TypeFor[answer.NamedValues](): typed("object").with("additionalProperties", typed("number").String()),
}

// answer describes a model's answer, from its measures and the tags of its solution's type.
func (d *document) answer(title string, about model.About) node {
	if about.Solution == nil {
		return d.written(reflect.TypeFor[model.Evaluation](), nil)
	}
	measures := d.component(title+"Measures", "measures", func() node {
		var required []string
		var properties node
		for _, m := range about.Measures {
			if m.Always {
				required = append(required, m.Name)
			}
			properties = properties.with(m.Name, typed(map[bool]string{false: "number", true: "integer"}[m.Whole]).described(m.Doc).String())
		}
		return objectOf(required, properties).described("The figures by which a solution is judged.")
	})
	solution := d.component(title+"Solution", "a solution", func() node {
		_, properties := d.members(reflect.TypeOf(about.Solution), map[reflect.Type]node{reflect.TypeFor[answer.Measures](): measures})
		return objectOf([]string{"measures"}, properties).described("One solution. Unless it is in full detail, it has only its measures.")
	})
	return d.component(title+"Answer", "an answer", func() node {
		return objectOf(d.members(reflect.TypeFor[answer.Answer](), map[reflect.Type]node{reflect.TypeFor[answer.Solution](): solution})).
			described("The solutions of a problem.")
	})
}

// score describes the reply that only scores a plan, once the model's answer has been described.
func (d *document) score(title string) node {
	return d.component(title+"Score", "a score", func() node {
		return objectOf(d.members(reflect.TypeFor[answer.Score](), map[reflect.Type]node{reflect.TypeFor[answer.Solution](): ref(title + "Solution")})).
			described("The score of your own plan.")
	})
}

func objectOf(required []string, properties node) node {
	n := typed("object")
	if required != nil {
		n = n.with("required", list(required...))
	}
	return n.with("properties", properties.block(8))
}

// members lists what a struct writes, with the fields of those that it embeds.
func (d *document) members(t reflect.Type, own map[reflect.Type]node) (required []string, properties node) {
	for f := range t.Fields() {
		name, options, _ := strings.Cut(f.Tag.Get("json"), ",")
		switch {
		case f.Anonymous && f.Type.Kind() == reflect.Pointer: // whose fields are all there, or none
			_, inner := d.members(f.Type.Elem(), own)
			properties = append(properties, inner...)
		case f.Anonymous:
			more, inner := d.members(f.Type, own)
			required, properties = append(required, more...), append(properties, inner...)
		case f.IsExported() && name != "-":
			properties = properties.with(name, d.written(f.Type, own).described(f.Tag.Get("doc")).String())
			if options == "" {
				required = append(required, name)
			}
		}
	}
	return required, properties
}

func (d *document) written(t reflect.Type, own map[reflect.Type]node) node {
	if n := append(slices.Clone(own[t]), byHand[t]...); n != nil {
		return n
	}
	switch t.Kind() {
	case reflect.Pointer:
		return d.written(t.Elem(), own)
	case reflect.Slice:
		return typed("array").with("items", d.written(t.Elem(), own).String())
	case reflect.Array:
		return typed("array").with("items", d.written(t.Elem(), own).String()).with("minItems", strconv.Itoa(t.Len())).with("maxItems", strconv.Itoa(t.Len()))
	case reflect.Struct:
		return d.component(t.Name(), t.String(), func() node { return objectOf(d.members(t, own)) })
	case reflect.String:
		return typed("string")
	case reflect.Bool:
		return typed("boolean")
	case reflect.Float64:
		return typed("number")
	default:
		return typed("integer")
	}
}
