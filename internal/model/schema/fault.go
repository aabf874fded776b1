package schema

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// MaxFaults is the most faults that are reported for one request.
const MaxFaults = 20

const (
	maxQuoted  = 64  // bytes of a user's text in a message
	maxPointer = 256 // bytes of a pointer, which holds users' keys
)

// Fault is one thing that is wrong with a request, and where.
type Fault struct {
	Pointer string `json:"pointer" doc:"A JSON pointer to the value, or to where a missing one belongs."`
	Detail  string `json:"detail"`
	Place
	Proposal []string `json:"proposal,omitempty" doc:"Parts of a form, each as name=value, that may mend the fault."`
	Advice   Advice   `json:"-"`
}

// Advice is a way round a fault that depends on how the request was sent. Each caller words it for its own users.
type Advice uint8

// The kinds of advice.
const (
	NoAdvice     Advice = iota
	AttachFile          // a file's name was sent in place of its content
	SendAsPart          // a file was sent in place of JSON
	LessDetail          // the answer is too large
	UseScenarios        // scenarios were sent to a single solve
)

// Place is where a value stands in an upload, as its user sees it.
type Place struct {
	Part   string `json:"part,omitempty" doc:"The part of a form."`
	Sheet  string `json:"sheet,omitempty"`
	Row    int    `json:"row,omitzero" doc:"The file's own row or line, from 1."`
	Column string `json:"column,omitempty" doc:"The column's header."`
}

func (p Place) String() string {
	words := []string{p.Part}
	if p.Sheet != "" {
		words = append(words, "sheet "+Quote(p.Sheet))
	}
	if p.Row > 0 {
		words = append(words, "row "+strconv.Itoa(p.Row))
	}
	if p.Column != "" {
		words = append(words, "column "+Quote(p.Column))
	}
	return strings.Join(words, ", ")
}

func (f Fault) String() string {
	switch {
	case f.isInsideJSON():
		return f.Part + ", " + f.Pointer + ": " + f.Detail
	case f.Part != "":
		return f.Place.String() + ": " + f.Detail
	case f.Pointer != "":
		return f.Pointer + ": " + f.Detail
	}
	return f.Detail
}

// isInsideJSON reports whether a fault lies within a part that has no rows, so that only its pointer says where.
func (f Fault) isInsideJSON() bool {
	holdsAll := f.Part == "file" || f.Part == "json"
	return f.Place == Place{Part: f.Part} && f.Part != "" && (holdsAll && f.Pointer != "" || strings.HasPrefix(f.Pointer, "/"+f.Part+"/"))
}

// Warning is something in a valid request that is probably not what was meant.
type Warning struct {
	Kind WarningKind `json:"kind"`
	Fault
}

// WarningKind names what a warning is about.
type WarningKind string

// The kinds of warning.
const (
	SimilarIDs      WarningKind = "similar-ids"
	EmptyID         WarningKind = "empty-id"
	DoubtfulNumber  WarningKind = "doubtful-number"
	GoalOutOfReach  WarningKind = "goal-out-of-reach"
	IgnoredColumn   WarningKind = "ignored-column"
	AssumedColumn   WarningKind = "assumed-column"
	DoubtfulRow     WarningKind = "doubtful-row"
	DoubtfulName    WarningKind = "doubtful-name"
	LeftOut         WarningKind = "left-out"
	NarrowRamp      WarningKind = "narrow-ramp"
	IgnoredRow      WarningKind = "ignored-row"
	HiddenRows      WarningKind = "hidden-rows"
	AssumedEncoding WarningKind = "assumed-encoding"
)

// Warnings is a list of at most MaxFaults, in which no kind crowds out the others.
type Warnings []Warning

// Add appends a warning, if there is room.
func (list *Warnings) Add(kind WarningKind, at Fault, format string, args ...any) {
	if list.HasRoom(kind) {
		at.Pointer, at.Detail = Clip(at.Pointer, maxPointer), fmt.Sprintf(format, args...)
		*list = append(*list, Warning{kind, at})
	}
}

// HasRoom reports whether Add would keep one more warning of a kind.
func (list *Warnings) HasRoom(kind WarningKind) bool {
	count := 0
	for _, w := range *list {
		if w.Kind == kind {
			count++
		}
	}
	return len(*list) < MaxFaults && count < MaxFaults/2
}

// Invalid is a request that can be read, but not one that can be solved.
type Invalid struct {
	Faults []Fault
}

// Reject returns an Invalid with one fault.
func Reject(pointer, format string, args ...any) *Invalid {
	return &Invalid{Faults: []Fault{{Pointer: pointer, Detail: fmt.Sprintf(format, args...)}}}
}

// Advising returns the error with some advice on its first fault.
func (e *Invalid) Advising(advice Advice) *Invalid {
	e.Faults[0].Advice = advice
	return e
}

func (e *Invalid) Error() string {
	sentence := e.Faults[0].String()
	if more := len(e.Faults) - 1; more > 0 {
		sentence += fmt.Sprintf(" (and %d more)", more)
	}
	return sentence
}

// Quote makes a user's text safe for a message: short, quoted and escaped.
func Quote(text string) string {
	return strconv.Quote(Clip(text, maxQuoted))
}

// Figure writes a number for a message, with no trace of rounding.
func Figure(x float64) string {
	return strconv.FormatFloat(x+0, 'g', 12, 64)
}

// Clip cuts text short, at a whole character.
func Clip(text string, size int) string {
	if len(text) <= size {
		return text
	}
	for size > 0 && !utf8.RuneStart(text[size]) {
		size--
	}
	return text[:size] + "…"
}

var pointerEscapes = strings.NewReplacer("~", "~0", "/", "~1")

// Step returns the part of a JSON pointer that leads into a key.
func Step(key string) string {
	return "/" + pointerEscapes.Replace(key)
}

// Enumerate lists items for a message, and counts those that it leaves out.
func Enumerate(count int, separator string, item func(k int) string) string {
	const inMessage = 12
	return EnumerateUpTo(inMessage, count, separator, item)
}

// EnumerateUpTo is Enumerate with a limit of its own.
func EnumerateUpTo(most, count int, separator string, item func(k int) string) string {
	parts := make([]string, min(count, most))
	for k := range parts {
		parts[k] = item(k)
	}
	if count > most {
		parts = append(parts, fmt.Sprintf("… (%d more)", count-most))
	}
	return strings.Join(parts, separator)
}
