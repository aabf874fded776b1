package schema

import (
	"slices"

	"alphacut/internal/fuzzy"
)

// The range of a shape's or a ramp's exponent. Beyond it, levels that differ
// by less than the measures' accuracy would mean quite different cuts.
const (
	minExponent     = 0.25
	maxExponent     = 8
	defaultExponent = 2
)

var (
	exponent  = NumberIn(Range{Low: minExponent, High: maxExponent})
	shapeKind = Choice("ShapeKind", "At r spreads from the core, membership is 1 − r, 1 − rᵖ, exp(−rᵖ) or 1 / (1 + rᵖ).", "linear", "power", "exponential", "rational")
	shapeForm = newObjectType("ShapeForm", "A shape with its exponent.",
		describe("kind", shapeKind.Type, true, ""), Field{Name: "p", Type: exponent.Type, Default: Figure(defaultExponent)})
	shapeType   = &Type{Class: ShapeClass, Name: "Shape", Doc: "How membership falls on one side of the core.", OneOf: []*Type{shapeKind.Type, shapeForm}}
	shapeSides  = newObjectType("ShapeSides", "A shape for each side. A missing one is linear.", describe("left", shapeType, false, ""), describe("right", shapeType, false, ""))
	sidesFields = newObjectType("", "", optional(slices.Concat(shapeForm.Fields, shapeSides.Fields)...)...)
)

// Shapes is one shape for both sides, or one for each.
var Shapes = Kind[fuzzy.Shapes]{Read: readShapes, literal: func(fuzzy.Shapes) string { return `"linear"` }, Type: &Type{
	Class: ShapeClass, Name: "Shapes", Doc: "How membership falls outside the core, for all the fuzzy numbers of a request.",
	Choices: shapeKind.Choices, OneOf: []*Type{shapeKind.Type, shapeForm, shapeSides},
}}

// readShapes reads one shape for both sides, or one for each.
func readShapes(r *Reader) fuzzy.Shapes {
	if r.Peek() != '{' {
		shape := readShape(r)
		return fuzzy.Shapes{Left: shape, Right: shape}
	}
	var sides fuzzy.Shapes
	both := fuzzy.Shape{P: defaultExponent}
	f := r.walk(sidesFields)
	for f.next() {
		switch f.name() {
		case "left":
			sides.Left = readShape(r)
		case "right":
			sides.Right = readShape(r)
		default:
			readShapeField(r, &both, f.name())
		}
	}
	switch sided := f.Has("left") || f.Has("right"); {
	case sided && (f.Has("kind") || f.Has("p")):
		r.Fail(`takes "kind" and "p" for both sides, or "left" and "right", but not a mix`)
	case f.Has("kind"):
		return fuzzy.Shapes{Left: canonical(both), Right: canonical(both)}
	case !sided:
		r.FailIn("/kind", "is required")
	}
	return sides
}

func readShape(r *Reader) fuzzy.Shape {
	shape := fuzzy.Shape{P: defaultExponent}
	if r.Peek() != '{' {
		readShapeField(r, &shape, "kind")
		return canonical(shape)
	}
	for f := r.walk(shapeForm); f.next(); {
		readShapeField(r, &shape, f.name())
	}
	return canonical(shape)
}

func readShapeField(r *Reader, shape *fuzzy.Shape, field string) {
	if field == "p" {
		shape.P = exponent.Read(r)
	} else {
		shape.Kind = fuzzy.Kind(slices.Index(shapeKind.Choices, shapeKind.Read(r)))
	}
}

// canonical gives equal shapes equal values.
func canonical(shape fuzzy.Shape) fuzzy.Shape {
	if shape.Kind == fuzzy.Linear || shape.Kind == fuzzy.Power && shape.P == 1 {
		return fuzzy.Shape{}
	}
	return shape
}
