package openapi

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"alphacut/internal/formats/fields"
	"alphacut/internal/model/schema"
)

// component returns a reference to a schema, which is built when it is first named.
// The outline tells it from another schema that has the same name by mistake.
func (d *document) component(name, outline string, build func() node) node {
	first, isNamed := d.outlines[name]
	if !isNamed {
		d.outlines[name] = outline
		body := build()
		d.schemas = d.schemas.with(name, body.block(6))
	} else if first != outline {
		d.clashes = append(d.clashes, fmt.Errorf("two schemas are named %s: %s, and %s", name, first, outline))
	}
	return ref(name)
}

func (d *document) request(t *schema.Type) node {
	if t.Name == "" || t.Nullable {
		return d.inPlace(t)
	}
	outline := fmt.Sprint(t.Class, t.Choices)
	for _, f := range t.Fields {
		outline += " " + f.Name
	}
	return d.component(t.Name, outline, func() node { return d.inPlace(t).described(t.Doc) })
}

func (d *document) inPlace(t *schema.Type) node {
	if t.OneOf != nil {
		var forms []string
		for k, form := range t.OneOf {
			if k == 0 && t.Nullable { // Only a schema with a type can allow null.
				form = new(*form)
				form.Nullable = true
			}
			forms = append(forms, d.request(form).String())
		}
		return node{{"oneOf", list(forms...)}}
	}
	switch t.Class {
	case schema.IDClass:
		return node{{"oneOf", list(typed("string").String(), typed("integer").String())}}
	case schema.ChoiceClass:
		n := typed("string").with("enum", quoteAll(t.Choices))
		if t.Name == "Relation" { // whose words are no identifiers
			n = n.with("x-enum-varnames", "[Exactly, AtMost, AtLeast]")
		}
		return n
	case schema.ListClass:
		return counted(typed("array").with("items", d.request(t.Item).String()), t.Limit)
	case schema.MatrixClass:
		return counted(typed("array").with("items", typed("array").with("items", d.request(t.Item).String()).String()), t.Limit)
	case schema.MapClass:
		return typed("object").with("additionalProperties", d.request(t.Item).String())
	case schema.ObjectClass:
		return d.object(t)
	case schema.BoolClass:
		return typed("boolean")
	default:
		return bounded(t)
	}
}

func counted(n node, limit schema.Limit) node {
	if limit.Min > 0 {
		n = n.with("minItems", strconv.Itoa(limit.Min))
	}
	return n.with("maxItems", strconv.Itoa(limit.Max))
}

func bounded(t *schema.Type) node {
	n := typed(string(t.Class))
	end := func(name string, x float64, open bool) {
		if !math.IsInf(x, 0) {
			n = n.with("m"+name, schema.Figure(x))
		}
		if open {
			n = n.with("exclusiveM"+name, "true")
		}
	}
	end("inimum", t.Range.Low, t.Range.OpenLow)
	if end("aximum", t.Range.High, t.Range.OpenHigh); t.Nullable {
		n = n.with("nullable", "true")
	}
	return n
}

// object gives defaults in words: with the keyword, some generators make a field required.
func (d *document) object(t *schema.Type) node {
	var required []string
	var properties node
	for _, f := range t.Fields {
		if f.Required {
			required = append(required, f.Name)
		}
		properties = properties.with(f.Name, d.request(f.Type).described(meaning(f)).String())
	}
	n := typed("object")
	if required != nil {
		n = n.with("required", list(required...))
	} else {
		n = n.with("minProperties", "1")
	}
	return n.with("additionalProperties", strconv.FormatBool(t.Ignored != nil)).with("properties", properties.with(schema.Meta, ref("Meta").String()).block(8))
}

func meaning(f schema.Field) string {
	doc := f.Doc
	if direction := fields.Direction(f.Type); direction != "" {
		doc = "A" + direction[1:] + ". " + doc
	}
	if f.Default != "" {
		doc += " The default is " + f.Default + "."
	}
	return strings.TrimSpace(doc)
}

// form describes the same request as multipart/form-data. A reference page fills in each part's example, so
// the whole example stands in one part, and the others are empty.
func (d *document) form(name string, t *schema.Type, example string) node {
	return d.component(name, "a form", func() node {
		file := typed("string").with("format", "binary")
		properties := node{
			{"file", file.described("A whole problem: JSON, MPS, LP, DIMACS, or a workbook with a sheet for each list.").String()},
			{"json", typed("string").described("In place of `file`: a whole problem as text. Other parts replace its fields.").with("example", quote(example)).String()},
		}
		for _, f := range t.Fields {
			if f.Type.IsTable() || f.Name == "plan" {
				properties = properties.with(f.Name, file.described("A table (CSV or xlsx), or JSON. "+f.Doc).String())
			} else {
				properties = properties.with(f.Name, typed("string").described(meaning(f)).with("example", `""`).String())
			}
		}
		return typed("object").described("The request as a form. Further parts: `goal.full` and the like, `LIST.FIELD` for the column of a field, "+
			"`LIST.sheet`, `LIST.header`, `LIST.totals`, `LIST.ignore`, `changes`, `default.LIST.FIELD`, `plan.column`, `spread.FIELD`, `decimal`, `clock.start`, `clock.unit` and `relax`.").
			with("additionalProperties", typed("string").String()).with("properties", properties.block(8))
	})
}
