package schema

import (
	"slices"
	"strconv"

	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
)

func describe(name string, t *Type, required bool, doc string) Field {
	return Field{Name: name, Type: t, Required: required, Doc: doc}
}

func optional(fields ...Field) []Field {
	for k := range fields {
		fields[k].Required = false
	}
	return fields
}

func numbers(least, most int) *Type {
	return &Type{Class: ListClass, Item: Number.Type, Limit: Limit{Min: least, Max: most}}
}

var (
	centerField  = describe("center", Number.Type, true, "The one value that is fully possible.")
	coreField    = describe("core", numbers(2, 2), true, "The values that are fully possible.")
	spreadFields = []Field{
		describe("left", NonNegative.Type, false, ""), describe("right", NonNegative.Type, false, ""), describe("spread", NonNegative.Type, false, "For both sides."),
	}
	estimateFields = []Field{describe("best", Number.Type, true, ""), describe("likely", Number.Type, true, ""), describe("worst", Number.Type, true, "")}
	numberFields   = newObjectType("", "", optional(slices.Concat([]Field{centerField, coreField}, spreadFields, estimateFields)...)...)
	fuzzyType      = &Type{
		Class: FuzzyClass, Name: "FuzzyNumber", Doc: "A crisp number, the corners of a triangle or a trapezoid, or a core with spreads.", Range: Number.Range,
		OneOf: []*Type{Number.Type, numbers(3, 4), {Class: UnionClass, Name: "FuzzyForm", Doc: "A fuzzy number by its `center`, by its `core`, or by three estimates.", OneOf: []*Type{
			newObjectType("CenterForm", "A centre with spreads. A missing spread is 0.", append([]Field{centerField}, spreadFields...)...),
			newObjectType("CoreForm", "A core with spreads. A missing spread is 0.", append([]Field{coreField}, spreadFields...)...),
			newObjectType("EstimateForm", "A triangle by three estimates. The best may be the lowest or the highest.", estimateFields...),
		}}},
	}
)

// The kinds of fuzzy number.
var (
	Fuzzy = Kind[fuzzy.Number]{Type: fuzzyType, Read: readNumber, literal: func(n fuzzy.Number) string { return Figure(n.Lo) }}
	// Amount has a core that is not negative.
	Amount = Kind[fuzzy.Number]{Type: fuzzyType, Read: readAmount}
	// FuzzyBound may be crisp and infinite, on either side.
	FuzzyBound = Kind[fuzzy.Number]{Type: unlimited(fuzzyType), Read: func(r *Reader) fuzzy.Number {
		if next := r.Peek(); next == '0' || next == '"' {
			return fuzzy.Crisp(r.bound())
		}
		return readNumber(r)
	}}
)

func unlimited(t *Type) *Type {
	open := *t
	open.Range.Unlimited = 1
	return &open
}

// readNumber reads a fuzzy number in any of its forms.
func readNumber(r *Reader) fuzzy.Number {
	switch r.Peek() {
	case '0', '"':
		return fuzzy.Crisp(r.number())
	case '[':
		return readCorners(r)
	case '{':
		var form numberForm
		f := r.walk(numberFields)
		for f.next() {
			form.read(r, f.name())
		}
		return form.finish(r, &f)
	}
	r.Unexpected(`a fuzzy number, such as 5, [3, 5, 9] or {"center": 5, "spread": 2}`)
	return fuzzy.Number{}
}

// readRising reads a list of numbers that never fall, as far as they fit into
// room, and returns how many there were.
func readRising(r *Reader, room []float64, limit Limit) int {
	faults, l := r.Faults(), r.list(limit)
	for l.next() {
		if x := r.number(); l.index < len(room) {
			room[l.index] = x
		}
	}
	for k := 1; k < min(l.index, len(room)) && r.Faults() == faults; k++ {
		if !approx.AtMost(room[k-1], room[k]) {
			r.Fail("must run from lowest to highest, but %s comes before %s", Figure(room[k-1]), Figure(room[k]))
		}
		room[k] = max(room[k-1], room[k])
	}
	return l.index
}

func readCorners(r *Reader) fuzzy.Number {
	var x [4]float64
	switch count := readRising(r, x[:], Limit{Max: MaxRampPoints}); count {
	case 3:
		return fuzzy.Number{Lo: x[1], Hi: x[1], Left: x[1] - x[0], Right: x[2] - x[1]}
	case 4:
		return fuzzy.Number{Lo: x[1], Hi: x[2], Left: x[1] - x[0], Right: x[3] - x[2]}
	default:
		r.Fail(`must have 3 numbers (lowest, likeliest, highest) or 4 (a trapezoid), got %d; write an interval as {"core": [lo, hi]}`, count)
		return fuzzy.Number{}
	}
}

// numberForm gathers the fields of a fuzzy number that is written as an object.
type numberForm struct {
	core                [2]float64
	left, right, spread float64
	best, likely, worst float64
}

func (n *numberForm) read(r *Reader, field string) {
	switch field {
	case "center":
		n.core[0] = r.number()
		n.core[1] = n.core[0]
	case "core":
		readRising(r, n.core[:], Limit{Min: 2, Max: 2})
	case "best":
		n.best = r.number()
	case "likely":
		n.likely = r.number()
	case "worst":
		n.worst = r.number()
	case "left":
		n.left = NonNegative.Read(r)
	case "right":
		n.right = NonNegative.Read(r)
	case "spread":
		n.spread = NonNegative.Read(r)
	}
}

func (n *numberForm) finish(r *Reader, f *walker) fuzzy.Number {
	if f.Has("best") || f.Has("likely") || f.Has("worst") {
		return n.triangle(r, f)
	}
	switch center, core := f.Has("center"), f.Has("core"); {
	case center && core:
		r.Fail(`has both "center" and "core"; keep one`)
	case !center && !core:
		r.FailIn("/center", `is required, unless there is a "core"`)
	}
	if !f.Has("left") {
		n.left = n.spread
	}
	if !f.Has("right") {
		n.right = n.spread
	}
	return fuzzy.Number{Lo: n.core[0], Hi: n.core[1], Left: n.left, Right: n.right}
}

// triangle returns the number of three estimates.
func (n *numberForm) triangle(r *Reader, f *walker) fuzzy.Number {
	for k, field := range numberFields.Fields {
		isEstimate := k >= len(numberFields.Fields)-len(estimateFields)
		switch {
		case isEstimate && !f.Has(field.Name):
			r.FailIn("/"+field.Name, `is required; an estimate has "best", "likely" and "worst"`)
		case !isEstimate && f.Has(field.Name):
			r.FailIn("/"+field.Name, `does not go with "best", "likely" and "worst"; keep one form`)
		}
	}
	low, high := min(n.best, n.worst), max(n.best, n.worst)
	if f.sound() && !(approx.AtMost(low, n.likely) && approx.AtMost(n.likely, high)) {
		r.FailIn("/likely", "must lie between the best, %s, and the worst, %s, got %s", Figure(n.best), Figure(n.worst), Figure(n.likely))
	}
	return fuzzy.Number{Lo: n.likely, Hi: n.likely, Left: max(0, n.likely-low), Right: max(0, high-n.likely)}
}

// readAmount reads a fuzzy number whose core is not negative.
func readAmount(r *Reader) fuzzy.Number {
	n := readNumber(r)
	if n.Lo < 0 {
		r.Fail("must be 0 or more, got %s", Figure(n.Lo))
	}
	return n
}

// CheckSupports makes sure that no cut of any number reaches below 0. The k-th
// number stands at list/k/field.
func CheckSupports(r *Reader, numbers []fuzzy.Number, left fuzzy.Shape, list, field string) {
	for k, n := range numbers {
		switch {
		case n.Left > 0 && !left.Bounded():
			r.FailAt("/shape", `has no left end, so %s/%d/%s could be negative; use "linear" or "power" on the left`, list, k, field)
			return
		case !approx.AtMost(n.Left, n.Lo) && r.Faults() < MaxFaults:
			r.FailAt(list+"/"+strconv.Itoa(k)+"/"+field, "reaches down to %s, but cannot be negative; narrow its left spread", Figure(n.Lo-n.Left))
		}
	}
}
