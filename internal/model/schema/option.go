package schema

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/go-playground/validator/v10"
)

// options checks the fields at the top of a request. The items of long lists are checked
// in plain code, which is far quicker.
var options = validator.New()

// rule returns the range as the validator's tags.
func (w Range) rule() string {
	var tags []string
	if !math.IsInf(w.Low, 0) {
		tags = append(tags, map[bool]string{false: "gte=", true: "gt="}[w.OpenLow]+Figure(w.Low))
	}
	if !math.IsInf(w.High, 0) {
		tags = append(tags, map[bool]string{false: "lte=", true: "lt="}[w.OpenHigh]+Figure(w.High))
	}
	return strings.Join(tags, ",")
}

var comparisons = map[string]string{"gte": "at least", "gt": "above", "lte": "at most", "lt": "below"}

func checkOption(r *Reader, x float64, rule string) {
	if failures, failed := errors.AsType[validator.ValidationErrors](options.Var(x, rule)); failed {
		r.Fail("must be %s %s, got %s", comparisons[failures[0].Tag()], failures[0].Param(), Figure(x))
	}
}

// Bool is true or false, which may stand in quotes.
var Bool = Kind[bool]{Type: &Type{Class: BoolClass}, literal: strconv.FormatBool, Read: func(r *Reader) bool {
	kind, text := r.value()
	truth := bytes.EqualFold(text, []byte("true"))
	if !truth && !bytes.EqualFold(text, []byte("false")) {
		r.mismatch(kind, text, "true or false")
	}
	return truth
}}

// Choice describes one of some words, in any letter case.
func Choice[W ~string](name, doc string, words ...W) Kind[W] {
	t := &Type{Class: ChoiceClass, Name: name, Doc: doc}
	for _, word := range words {
		t.Choices = append(t.Choices, string(word))
	}
	rule := "oneof=" + strings.Join(t.Choices, " ")
	return Kind[W]{Type: t, literal: quoted[W], Read: func(r *Reader) W {
		kind, text := r.value()
		if kind != '"' {
			r.mismatch(kind, text, "text in quotes")
			return words[0]
		}
		got := strings.ToLower(string(bytes.TrimSpace(text)))
		k := slices.Index(t.Choices, got)
		if r.depth == 1 && options.Var(got, rule) != nil || k < 0 {
			r.Fail("%s", NotOneOf(t.Choices, got))
		}
		return words[max(k, 0)]
	}}
}

// NotOneOf is the sentence for a word that is not among the options.
func NotOneOf(words []string, got string) string {
	last := len(words) - 1
	return `must be "` + strings.Join(words[:last], `", "`) + `" or "` + words[last] + `", got ` + Quote(got)
}
