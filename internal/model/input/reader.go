// Package input reads JSON straight into typed values. It is strict about what
// could be a mistake, lenient about spelling, and reports each fault with a JSON
// pointer and a sentence.
//
// A Reader never returns an error from a single read. It collects faults and
// hands back zero values, so that decoders read like the grammar they accept.
package input

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/go-json-experiment/json/jsontext"
)

// Meter accounts for memory before it is allocated.
type Meter interface {
	Charge(bytes int64) error
}

// Reader walks one JSON document.
type Reader struct {
	ctx       context.Context
	meter     Meter
	body      []byte
	source    bytes.Buffer
	dec       jsontext.Decoder
	text      []byte // room to unquote a string
	faults    []Fault
	unpaid    int64 // bytes reserved and not yet charged to the meter
	openEnded bool  // a huge number is an infinity
	stopped   error // why reading cannot go on
}

// errMalformed and errEnough stop a reader; Read replaces them with a full report.
var (
	errMalformed = errors.New("malformed")
	errEnough    = errors.New("enough faults")
)

// chargeStep is how many reserved bytes are gathered before the meter and the
// context are consulted.
const chargeStep = 64 << 10

var readers = sync.Pool{New: func() any { return new(Reader) }}

// Read runs decode on body and then, if that found no fault, check. It returns
// a *SyntaxError, an *Invalid, or the error of the context or the meter.
func Read(ctx context.Context, body []byte, meter Meter, decode, check func(*Reader)) error {
	r, _ := readers.Get().(*Reader)
	defer r.recycle()
	r.ctx, r.meter, r.body, r.source = ctx, meter, body, *bytes.NewBuffer(body)
	// Fields finds repeated keys more cheaply, and in any letter case.
	r.dec.Reset(&r.source, jsontext.AllowDuplicateNames(true))

	decode(r)
	if r.stopped == nil {
		if _, err := r.dec.ReadToken(); !errors.Is(err, io.EOF) {
			r.stop(errMalformed)
		}
	}
	if errors.Is(r.stopped, errMalformed) || errors.Is(r.stopped, errEnough) {
		if err := diagnose(ctx, body); err != nil {
			return err
		}
	}
	if r.Clean() {
		check(r)
		r.pay()
	}
	if len(r.faults) > 0 && (r.stopped == nil || errors.Is(r.stopped, errEnough)) {
		return &Invalid{Faults: r.faults}
	}
	return r.stopped
}

func (r *Reader) recycle() {
	r.ctx, r.meter, r.body, r.source = nil, nil, nil, bytes.Buffer{}
	r.text, r.faults, r.unpaid, r.stopped = nil, nil, 0, nil
	r.dec.Reset(&r.source)
	readers.Put(r)
}

// Size returns the length of the document in bytes.
func (r *Reader) Size() int {
	return len(r.body)
}

// Clean reports whether everything so far was read without fault.
func (r *Reader) Clean() bool {
	return r.stopped == nil && len(r.faults) == 0
}

// Faults returns how many faults there are, so that a decoder can skip a check
// on parts that are already wrong.
func (r *Reader) Faults() int {
	return len(r.faults)
}

// Pointer returns the JSON pointer of the value last read.
func (r *Reader) Pointer() string {
	return string(r.dec.StackPointer())
}

// Fail records a fault in the value last read.
func (r *Reader) Fail(format string, args ...any) {
	r.FailIn("", format, args...)
}

// FailIn records a fault at a path, such as "/lower", inside the value last read.
func (r *Reader) FailIn(path, format string, args ...any) {
	if r.stopped == nil {
		r.FailAt(r.Pointer()+path, format, args...)
	}
}

// FailAt records a fault at a pointer from the top of the document. A value's
// first fault is its only one, since later ones mostly follow from it.
func (r *Reader) FailAt(pointer, format string, args ...any) {
	pointer = clip(pointer, maxPointer)
	known := func(f Fault) bool { return strings.EqualFold(f.Pointer, pointer) }
	if r.stopped != nil || slices.ContainsFunc(r.faults, known) {
		return
	}
	r.faults = append(r.faults, Fault{Pointer: pointer, Detail: fmt.Sprintf(format, args...)})
	if len(r.faults) == MaxFaults {
		r.stop(errEnough)
	}
}

// Abandon records a fault that makes it pointless to read on.
func (r *Reader) Abandon(pointer, format string, args ...any) {
	r.FailAt(pointer, format, args...)
	r.stop(errEnough)
}

// Reserve accounts for memory that the request will need.
func (r *Reader) Reserve(bytes int) {
	if r.unpaid += int64(bytes); r.unpaid >= chargeStep {
		r.pay()
	}
}

func (r *Reader) pay() {
	if r.stopped == nil {
		r.stop(r.ctx.Err())
	}
	if r.stopped == nil {
		r.stop(r.meter.Charge(r.unpaid))
	}
	r.unpaid = 0
}

func (r *Reader) stop(err error) {
	if r.stopped == nil {
		r.stopped = err
	}
}

// Peek returns the first byte of the next value: '0' for any number, and 0 once
// reading has stopped.
func (r *Reader) Peek() byte {
	if r.stopped != nil {
		return 0
	}
	kind := r.dec.PeekKind()
	if kind == 0 {
		r.stop(errMalformed)
	}
	return byte(kind)
}

// value consumes the next value and returns its text, or nil.
func (r *Reader) value() []byte {
	if r.stopped != nil {
		return nil
	}
	raw, err := r.dec.ReadValue()
	if err != nil {
		r.stop(errMalformed)
		return nil
	}
	if (raw[0] == '{' || raw[0] == '[') && !wellFormed(r.ctx, raw, r.dec.StackDepth()) {
		r.stop(errMalformed)
		return nil
	}
	return raw
}

// delimiter consumes the bracket that Peek has shown.
func (r *Reader) delimiter() {
	if _, err := r.dec.ReadToken(); err != nil || r.dec.StackDepth() > MaxDepth {
		r.stop(errMalformed)
	}
}

// Skip consumes the next value.
func (r *Reader) Skip() {
	r.value()
}

// Unexpected consumes the next value and records that it is not what is wanted.
func (r *Reader) Unexpected(wanted string) {
	r.mismatch(r.value(), wanted)
}

func (r *Reader) mismatch(raw []byte, wanted string) {
	if raw == nil {
		return
	}
	got := clip(string(raw), maxQuoted)
	switch raw[0] {
	case '{':
		got = "an object"
	case '[':
		got = "a list"
	case '"':
		got = Quote(string(r.unquote(raw)))
	}
	r.Fail("must be %s, got %s", wanted, got)
}

// unquote returns the text of a valid JSON string, good until the next call.
func (r *Reader) unquote(raw []byte) []byte {
	if bytes.IndexByte(raw, '\\') < 0 {
		return raw[1 : len(raw)-1]
	}
	r.text, _ = jsontext.AppendUnquote(r.text[:0], raw)
	return r.text
}
