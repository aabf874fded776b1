package schema

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Meter accounts for memory before it is allocated.
type Meter interface {
	Charge(bytes int64) error
}

// Source yields the values of one document in order. JSON is one; whatever has objects,
// lists, text and numbers can be another.
type Source interface {
	// Peek shows what comes next: a bracket, '"' for text or a key, '0' for a number, 't',
	// 'f' or 'n' for true, false or null, and 0 if the document is broken.
	Peek() byte
	// PeekText returns the start of the text that comes next.
	PeekText() []byte
	// Bracket consumes the bracket that comes next, and reports whether all is well.
	Bracket() bool
	// Value consumes the next value, and returns what Peek would have. The text of one that
	// is no list or object is good until the next call.
	Value() (kind byte, text []byte)
	// PlainList consumes the next value if that is a list of up to some short decimals with no sign, and returns
	// what stands between its brackets. For any other value it consumes nothing, and returns nil.
	PlainList(most int) []byte
	// Pointer returns the JSON pointer of the value last read.
	Pointer() string
	// Repeated returns the error for a key, just read, that already stood in its object.
	Repeated(key string) error
	// Finish says what is wrong with the document's own syntax, if anything. Whole says
	// that a value was read to its end.
	Finish(whole bool) error
	// Size returns about how many bytes the document has.
	Size() int
}

// Options are the circumstances of a reading.
type Options struct {
	Meter Meter
	// Partial asks for no missing field at the top, and notes it instead.
	Partial bool
	// Elsewhere, if set, names the other models that have a field in a list, or at the top.
	Elsewhere func(list, field string) []string
}

// Reader walks one document, and collects what is wrong with it.
type Reader struct {
	Options
	Warnings Warnings
	Missing  []string // at the top, if Partial

	ctx     context.Context
	source  Source
	pointer func() string // set while a value stands elsewhere in the source than in the request
	faults  []Fault
	depth   int   // of objects
	item    int   // the position in the list of objects that is being read
	unpaid  int64 // bytes reserved and not yet charged to the meter
	stopped error // why reading cannot go on
}

// errMalformed and errEnough stop a reader; Err replaces them with a full report.
var (
	errMalformed = errors.New("malformed")
	errEnough    = errors.New("enough faults")
)

// chargeStep is how many reserved bytes are gathered before the meter and the
// context are consulted.
const chargeStep = 64 << 10

type gridsKey struct{}

// WithGrids returns a context in which a list that may come as a matrix may be a grid: an object with the
// ids of its "sides" and its "tops", and its "rows" of values. That is no part of the API. Forms write
// large matrices so, since that is several times quicker to read than an object for each cell.
func WithGrids(ctx context.Context) context.Context {
	return context.WithValue(ctx, gridsKey{}, true)
}

// NewReader returns a reader. One that only checks needs no source.
func NewReader(ctx context.Context, source Source, options Options) *Reader {
	return &Reader{ctx: ctx, source: source, Options: options}
}

// Finish ends the document, after its one value has been read.
func (r *Reader) Finish() {
	if r.stopped == nil || errors.Is(r.stopped, errMalformed) || errors.Is(r.stopped, errEnough) {
		if err := r.source.Finish(r.stopped == nil); err != nil {
			r.stopped = err
		}
	}
}

// Err returns an *Invalid, or the error of the source, the context or the meter.
func (r *Reader) Err() error {
	if r.pay(); len(r.faults) > 0 && (r.stopped == nil || errors.Is(r.stopped, errEnough)) {
		return &Invalid{Faults: r.faults}
	}
	return r.stopped
}

// Warn records a warning at a pointer from the top of the document.
func (r *Reader) Warn(kind WarningKind, pointer, format string, args ...any) {
	r.Warnings.Add(kind, Fault{Pointer: pointer}, format, args...)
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

// Item returns the position of the object that is being read, in its list.
func (r *Reader) Item() int {
	return r.item
}

// Pointer returns the JSON pointer of the value last read.
func (r *Reader) Pointer() string {
	if r.pointer != nil {
		return r.pointer()
	}
	return r.source.Pointer()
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
	pointer = Clip(pointer, maxPointer)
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
		r.stop(r.Meter.Charge(r.unpaid))
	}
	r.unpaid = 0
}

func (r *Reader) stop(err error) {
	if r.stopped == nil {
		r.stopped = err
	}
}

// Peek is the Source's, and 0 once reading has stopped.
func (r *Reader) Peek() byte {
	if r.stopped != nil {
		return 0
	}
	kind := r.source.Peek()
	if kind == 0 {
		r.stop(errMalformed)
	}
	return kind
}

// IsWord reports whether the next value is a word, in any letter case.
func (r *Reader) IsWord(word string) bool {
	return r.Peek() == '"' && bytes.EqualFold(bytes.TrimSpace(r.source.PeekText()), []byte(word))
}

// value consumes the next value. Its kind is 0 once reading has stopped.
func (r *Reader) value() (kind byte, text []byte) {
	if r.stopped != nil {
		return 0, nil
	}
	if kind, text = r.source.Value(); kind == 0 {
		r.stop(errMalformed)
	}
	return kind, text
}

func (r *Reader) bracket() {
	if !r.source.Bracket() {
		r.stop(errMalformed)
	}
}

// Skip consumes the next value.
func (r *Reader) Skip() {
	r.value()
}

// Unexpected consumes the next value and records that it is not what is wanted.
func (r *Reader) Unexpected(wanted string) {
	kind, text := r.value()
	r.mismatch(kind, text, wanted)
}

func (r *Reader) mismatch(kind byte, text []byte, wanted string) {
	got := Clip(string(text), maxQuoted)
	switch kind {
	case 0:
		return
	case '{':
		got = "an object"
	case '[':
		got = "a list"
	case '"':
		got = Quote(string(text))
	}
	r.Fail("must be %s, got %s", wanted, got)
}
