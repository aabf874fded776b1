// Package model holds the requests and answers of every model. A request that
// has been decoded is valid, and its ids have become dense indices.
package model

import (
	"context"
	"errors"
	"reflect"
	"strings"

	"github.com/go-playground/validator/v10"

	"alphacut/internal/model/input"
)

// Request is the body of one model's route.
//
// Its options are checked by their `validate` tags, and named by their `field`
// tags. Long lists are checked as they are read, which is far quicker.
type Request interface {
	// decode reads the body, and checks each value by itself.
	decode(r *input.Reader)
	// check tests what relates several values, if each of them is sound.
	check(r *input.Reader)
}

// Decode fills a request from JSON. See input.Read for its errors.
func Decode(ctx context.Context, body []byte, meter input.Meter, q Request) error {
	return input.Read(ctx, body, meter, func(r *input.Reader) {
		isObject := r.Peek() == '{'
		if q.decode(r); isObject {
			checkOptions(r, q)
		}
	}, q.check)
}

var options = newValidator()

func newValidator() *validator.Validate {
	v := validator.New()
	v.RegisterTagNameFunc(func(f reflect.StructField) string { return f.Tag.Get("field") })
	return v
}

var comparisons = map[string]string{"gte": "at least", "gt": "above", "lte": "at most", "lt": "below"}

func checkOptions(r *input.Reader, q Request) {
	var failures validator.ValidationErrors
	if !errors.As(options.Struct(q), &failures) {
		return
	}
	for _, f := range failures {
		pointer, value := "/"+f.Field(), reflect.ValueOf(f.Value())
		if f.Tag() == "oneof" {
			r.FailAt(pointer, "%s", input.NotOneOf(strings.Fields(f.Param()), value.String()))
			continue
		}
		got := value.Convert(reflect.TypeFor[float64]()).Float()
		r.FailAt(pointer, "must be %s %s, got %s", comparisons[f.Tag()], f.Param(), input.Figure(got))
	}
}
