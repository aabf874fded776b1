package model

import (
	"strconv"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/input"
)

var numberSchema = input.NewSchema("", "center core left right spread")

// readNumber reads a fuzzy number in any of its forms.
func readNumber(r *input.Reader) fuzzy.Number {
	switch r.Peek() {
	case '0', '"':
		return fuzzy.Crisp(r.Number())
	case '[':
		return readCorners(r)
	case '{':
		var form numberForm
		f := r.Object(numberSchema)
		for f.Next() {
			form.read(r, f.Name)
		}
		return form.finish(r, &f)
	}
	r.Unexpected(`a fuzzy number, such as 5, [3, 5, 9] or {"center": 5, "spread": 2}`)
	return fuzzy.Number{}
}

// readRising reads a list of numbers that never fall, as far as they fit into
// room, and returns how many there were.
func readRising(r *input.Reader, room []float64, limit input.Limit) int {
	faults, l := r.Faults(), r.List(limit)
	for l.Next() {
		if x := r.Number(); l.Index < len(room) {
			room[l.Index] = x
		}
	}
	for k := 1; k < min(l.Index, len(room)) && r.Faults() == faults; k++ {
		if !fuzzy.AtMost(room[k-1], room[k]) {
			r.Fail("must run from lowest to highest, but %s comes before %s", input.Figure(room[k-1]), input.Figure(room[k]))
		}
		room[k] = max(room[k-1], room[k])
	}
	return l.Index
}

func readCorners(r *input.Reader) fuzzy.Number {
	var x [4]float64
	switch count := readRising(r, x[:], input.Limit{Max: MaxArcs}); count {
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
}

func (n *numberForm) read(r *input.Reader, field string) {
	switch field {
	case "center":
		n.core[0] = r.Number()
		n.core[1] = n.core[0]
	case "core":
		readRising(r, n.core[:], input.Limit{Min: 2, Max: 2})
	case "left":
		n.left = r.NonNegative()
	case "right":
		n.right = r.NonNegative()
	case "spread":
		n.spread = r.NonNegative()
	}
}

func (n *numberForm) finish(r *input.Reader, f *input.Fields) fuzzy.Number {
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

// readAmount reads a fuzzy number whose core is not negative.
func readAmount(r *input.Reader) fuzzy.Number {
	n := readNumber(r)
	if n.Lo < 0 {
		r.Fail("must be 0 or more, got %s", input.Figure(n.Lo))
	}
	return n
}

// checkSupports makes sure that no cut of any number reaches below 0. The k-th
// number stands at list/k/field.
func checkSupports(r *input.Reader, numbers []fuzzy.Number, left fuzzy.Shape, list, field string) {
	for k, n := range numbers {
		switch {
		case n.Left > 0 && !left.Bounded():
			r.FailAt("/shape", `has no left end, so %s/%d/%s could be negative; use "linear" or "power" on the left`, list, k, field)
			return
		case !fuzzy.AtMost(n.Left, n.Lo) && r.Faults() < input.MaxFaults:
			r.FailAt(list+"/"+strconv.Itoa(k)+"/"+field, "reaches down to %s, but cannot be negative; narrow its left spread", input.Figure(n.Lo-n.Left))
		}
	}
}

// Fuzzy is a fuzzy number as answers show it.
type Fuzzy struct {
	Core  [2]float64 `json:"core"`
	Left  float64    `json:"left"`
	Right float64    `json:"right"`
}

// FuzzyOf returns n as answers show it.
func FuzzyOf(n fuzzy.Number) Fuzzy {
	return Fuzzy{[2]float64{fuzzy.Tidy(n.Lo), fuzzy.Tidy(n.Hi)}, fuzzy.Tidy(n.Left), fuzzy.Tidy(n.Right)}
}
