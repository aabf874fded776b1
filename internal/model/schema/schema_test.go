package schema_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"alphacut/internal/formats/jsonsource"
	"alphacut/internal/memory"
	"alphacut/internal/model/schema"
)

// order is a small request of no model.
type order struct {
	count  int
	share  float64
	amount []float64
}

func read(t *testing.T, body string, budget int64) (order, error) {
	t.Helper()
	var q order
	line := schema.NewObject("Line", "", schema.Required("amount", schema.NonNegative, schema.Column(&q.amount), ""))
	object := schema.NewObject("", "",
		schema.Required("count", schema.Count, schema.To(&q.count), ""),
		schema.Default("share", schema.Share, schema.To(&q.share), 0.5, ""),
		schema.Optional("lines", schema.Items(line, schema.Limit{Max: 3, Bytes: 1000}), schema.Discard, ""))
	source := jsonsource.New(t.Context(), []byte(body))
	defer source.Close()
	r := schema.NewReader(t.Context(), source, schema.Options{Meter: memory.NewBudget(budget).Open()})
	object.Read(r)
	r.Finish()
	return q, r.Err()
}

func TestADescriptionBindsItsFields(t *testing.T) {
	got, err := read(t, `{"Count": "2", "share": null, "meta": [{}], "lines": [{"amount": 1.5}, {"amount": 0}]}`, 1<<30)
	if want := (order{2, 0.5, []float64{1.5, 0}}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v (%v), want %v", got, err, want)
	}
}

func TestEachFaultHasItsPointerAndItsCause(t *testing.T) {
	for body, want := range map[string][]string{
		`{}`:                          {"/count", "required"},
		`{"count": 1.5}`:              {"/count", "whole"},
		`{"count": 1, "share": 80}`:   {"/share", "at most 1, got 80"},
		`{"count": 1, "shaer": 1}`:    {"/shaer", `did you mean "share"`},
		`{"count": 1, "a/b": 1}`:      {"/a~1b", "unknown field"},
		`{"count": 1, "lines": [{}]}`: {"/lines/0/amount", "required"},
		`{"count": 1, "lines": [{"amount": 1}, {"amount": 1e16}]}`:                            {"/lines/1/amount", "1e15"},
		`{"count": 1, "lines": [{"amount": 1}, {"amount": 1}, {"amount": 1}, {"amount": 1}]}`: {"/lines", "3"},
	} {
		_, err := read(t, body, 1<<30)
		invalid, is := errors.AsType[*schema.Invalid](err)
		if !is || invalid.Faults[0].Pointer != want[0] || !strings.Contains(invalid.Faults[0].Detail, want[1]) {
			t.Errorf("%s: got %v, want %v", body, err, want)
		}
	}
}

func TestClippedTextStaysUTF8(t *testing.T) {
	const text = "東京から大阪まで"
	for size := 4; size < len(text); size++ {
		if got := schema.Clip(text, size); !utf8.ValidString(got) || got == text {
			t.Errorf("clipped to %d bytes it is %q", size, got)
		}
	}
}
