package input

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
	Pointer string `json:"pointer"`
	Detail  string `json:"detail"`
}

// Invalid is a request that is JSON, but not one that can be solved.
type Invalid struct {
	Faults []Fault
}

// Reject returns an Invalid with one fault.
func Reject(pointer, format string, args ...any) *Invalid {
	return &Invalid{Faults: []Fault{{Pointer: pointer, Detail: fmt.Sprintf(format, args...)}}}
}

func (e *Invalid) Error() string {
	first := e.Faults[0]
	sentence := first.Detail
	if first.Pointer != "" {
		sentence = first.Pointer + ": " + sentence
	}
	if more := len(e.Faults) - 1; more > 0 {
		sentence += fmt.Sprintf(" (and %d more)", more)
	}
	return sentence
}

// Quote makes a user's text safe for a message: short, quoted and escaped.
func Quote(text string) string {
	return strconv.Quote(clip(text, maxQuoted))
}

// Figure writes a number for a message, with no trace of rounding.
func Figure(x float64) string {
	return strconv.FormatFloat(x+0, 'g', 12, 64)
}

func clip(text string, size int) string {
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
