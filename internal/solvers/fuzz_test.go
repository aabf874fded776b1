package solvers_test

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"testing"
	"time"

	"github.com/go-json-experiment/json"

	"alphacut/internal/memory"
	"alphacut/internal/model"
	"alphacut/internal/model/input"
	"alphacut/internal/solvers"
)

var entries = append(slices.Clone(solvers.Models), solvers.Calculator)

// expected reports whether an error is one that a client gets explained, not as a 500.
func expected(err error) bool {
	_, syntax := errors.AsType[*input.SyntaxError](err)
	_, invalid := errors.AsType[*input.Invalid](err)
	_, inaccurate := errors.AsType[*model.InaccurateError](err)
	_, tooLarge := errors.AsType[*memory.TooLargeError](err)
	return syntax || invalid || inaccurate || tooLarge
}

// survive decodes and solves a body. It is small, so a solve that times out hangs.
func survive(t *testing.T, entry solvers.Entry, body []byte) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 8*time.Second)
	defer cancel()
	account := memory.NewBudget(16 << 20).Open()
	task, err := entry.Decode(ctx, body, account)
	var reply model.Reply
	if err == nil {
		reply, err = task(ctx, model.Options{Detail: model.Full, Memory: account})
	}
	if err == nil {
		reply.Report()
		_, err = json.Marshal(reply) // which refuses NaN, infinities and repeated keys
	}
	if err != nil && !expected(err) || ctx.Err() != nil {
		t.Fatalf("%s: %v, %v on %s", entry.Name, err, ctx.Err(), body)
	}
}

func FuzzDecode(f *testing.F) {
	for k, entry := range entries {
		f.Add(uint8(k), entry.Example)
	}
	for _, body := range []string{``, `null`, `[`, `{"arcs": [{"from": 1e400}]}`, `{"meta": [[{"a": 1, "a": 2}]]}`, "{\"\xff\": NaN}", `{"jobs": [null], "JOBS": 1}`} {
		f.Add(uint8(0), []byte(body))
	}
	f.Fuzz(func(t *testing.T, which uint8, body []byte) {
		entry := entries[int(which)%len(entries)]
		if _, err := entry.Decode(t.Context(), body, roomyAccount()); err != nil && !expected(err) {
			t.Fatalf("%s: %v on %q", entry.Name, err, body)
		}
	})
}

// FuzzSolve mutates the text of each model's example.
func FuzzSolve(f *testing.F) {
	for k, entry := range entries {
		f.Add(uint8(k), entry.Example)
	}
	f.Fuzz(func(t *testing.T, which uint8, body []byte) { survive(t, entries[int(which)%len(entries)], body) })
}

var (
	numeral  = regexp.MustCompile(`-?\d[\d.e+-]*`)
	extremes = []string{
		"0", "1", "2", "3", "-1", "0.5", "0.1", "0.30000000000000004", "0.3333333333333333", "0.999999999999", "1e-9", "1e-15", "1e-200", "5e-324",
		"1e6", "1e15", "-1e15", "999999999999999.9", "0.25", "8",
	}
	options = []string{
		``, `"shape": "power",`, `"shape": "exponential",`, `"shape": {"kind": "rational", "p": 0.25},`, `"shape": {"kind": "power", "p": 8},`,
		`"existence_rule": "product",`, `"directed": false,`, `"interaction": "ellipsoid",`, `"lower_bounds": "if_present",`,
	}
)

// FuzzNumbers puts extreme numbers into valid requests. Far more of its inputs reach
// a solver than of FuzzSolve's. Each pair of bytes picks a number and its new value.
func FuzzNumbers(f *testing.F) {
	type base struct {
		entry solvers.Entry
		body  []byte
	}
	var bases []base
	for _, entry := range entries {
		bases = append(bases, base{entry, entry.Example})
	}
	for _, w := range workloads {
		if body := bodyOf(f, w.request(fixedDice(), 1e-6)); w.name != "path-product" {
			bases = append(bases, base{entryOf(f, w.model), body})
		}
	}
	bases = append(bases, base{entryOf(f, "flexible-flow"), bodyOf(f, object{"source": 0, "target": 1, "goal": fixedDice().ramp(-1, 3, 3, 1),
		"arcs": []softPipe{{link{0, 2}, fixedDice().ramp(1, 4, 4, 1), fixedDice().ramp(-1, 2, 2, 1)}, {link{2, 1}, fixedDice().ramp(1, 3, 9, 1), fixedDice().ramp(-1, 1, 1, 1)}}})},
		base{entryOf(f, "min-cost-flow"), bodyOf(f, object{"arcs": []pipe{{link{0, 1}, 3, 1, new(2.0), 1}, {link{1, 2}, 3, 2, new(-4.0), 0.5}, {link{2, 0}, 5, 1, new(1.0), 1}}})})
	for k := range bases {
		f.Add(uint8(k), uint8(0), []byte{2, 15, 5, 13, 9, 0})
		f.Add(uint8(k), uint8(k), []byte{1, 12, 4, 17})
	}
	f.Fuzz(func(t *testing.T, which, option uint8, edits []byte) {
		b := bases[int(which)%len(bases)]
		body := slices.Concat([]byte("{"+options[int(option)%len(options)]), b.body[1:])
		for ; len(edits) >= 2; edits = edits[2:] {
			places := numeral.FindAllIndex(body, -1)
			at := places[int(edits[0])%len(places)]
			body = slices.Concat(body[:at[0]], []byte(extremes[int(edits[1])%len(extremes)]), body[at[1]:])
		}
		survive(t, b.entry, body)
	})
}
