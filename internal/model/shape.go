package model

import (
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

// The range of a shape's or a ramp's exponent. Beyond it, levels that differ
// by less than the measures' accuracy would mean quite different cuts.
const (
	minExponent     = 0.25
	maxExponent     = 8
	defaultExponent = 2
)

var (
	sidesSchema = input.NewSchema("", "kind p left right")
	shapeSchema = input.NewSchema("kind", "p")
)

// readShapes reads one shape for both sides, or one for each.
func readShapes(r *input.Reader) fuzzy.Shapes {
	if r.Peek() != '{' {
		shape := readShape(r)
		return fuzzy.Shapes{Left: shape, Right: shape}
	}
	var sides fuzzy.Shapes
	both := fuzzy.Shape{P: defaultExponent}
	f := r.Object(sidesSchema)
	for f.Next() {
		switch f.Name {
		case "left":
			sides.Left = readShape(r)
		case "right":
			sides.Right = readShape(r)
		default:
			readShapeField(r, &both, f.Name)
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

func readShape(r *input.Reader) fuzzy.Shape {
	shape := fuzzy.Shape{P: defaultExponent}
	if r.Peek() != '{' {
		readShapeField(r, &shape, "kind")
		return canonical(shape)
	}
	for f := r.Object(shapeSchema); f.Next(); {
		readShapeField(r, &shape, f.Name)
	}
	return canonical(shape)
}

func readShapeField(r *input.Reader, shape *fuzzy.Shape, field string) {
	if field == "p" {
		shape.P = r.Between(minExponent, maxExponent)
	} else {
		shape.Kind = fuzzy.Kind(r.Choice("linear", "power", "exponential", "rational"))
	}
}

// canonical gives equal shapes equal values.
func canonical(shape fuzzy.Shape) fuzzy.Shape {
	if shape.Kind == fuzzy.Linear || shape.Kind == fuzzy.Power && shape.P == 1 {
		return fuzzy.Shape{}
	}
	return shape
}
