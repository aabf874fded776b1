// Package problem holds the documents, as RFC 9457 has them, that say why a request has no answer.
package problem

import (
	"fmt"

	"alphacut/internal/formats/form"
	"alphacut/internal/model/schema"
)

// Kind is a type of problem. Its status is HTTP's, which lines of a stream repeat.
type Kind struct {
	Status      int
	Name, Title string
}

// The kinds of problem.
var (
	BadRequest   = Kind{400, "bad-request", "The request cannot be read"}
	Cancelled    = Kind{400, "client-left", "The client closed the connection"}
	Unauthorized = Kind{401, "unauthorized", "A token is needed"}
	CrossOrigin  = Kind{403, "cross-origin", "Pages of other sites may not call this service"}
	NotFound     = Kind{404, "not-found", "Not found"}
	BadMethod    = Kind{405, "method-not-allowed", "Wrong method"}
	SlowBody     = Kind{408, "slow-body", "The body came too slowly"}
	LargeBody    = Kind{413, "body-too-large", "The body is too large"}
	BadEncoding  = Kind{415, "unsupported-encoding", "Unknown encoding"}
	Invalid      = Kind{422, "invalid-request", "The request is not valid"}
	Inaccurate   = Kind{422, "inaccurate", "The solver could not reach its accuracy"}
	Overloaded   = Kind{429, "overloaded", "The server is busy"}
	Internal     = Kind{500, "internal", "Internal error"}
	ShuttingDown = Kind{503, "shutting-down", "The server is shutting down"}
	TimedOut     = Kind{504, "timeout", "Time ran out"}
)

// Document is one problem.
type Document struct {
	Type   string          `json:"type"`
	Title  string          `json:"title"`
	Status int             `json:"status"`
	Detail string          `json:"detail"`
	Errors []schema.Fault  `json:"errors,omitempty"`
	Line   int             `json:"line,omitzero"` // of a fault in the JSON itself
	Column int             `json:"column,omitzero"`
	Tables []*form.Preview `json:"tables,omitempty"`

	Kind Kind `json:"-"`
	// Transient says that the same request may succeed a moment later.
	Transient bool `json:"-"`
}

// New returns a problem with a sentence.
func New(kind Kind, format string, args ...any) *Document {
	p := &Document{
		Type: "urn:alphacut:problem:" + kind.Name, Title: kind.Title, Status: kind.Status, Detail: fmt.Sprintf(format, args...),
		Kind: kind, Transient: kind == Overloaded || kind == ShuttingDown,
	}
	if kind.Status == Invalid.Status {
		p.Errors = []schema.Fault{{Detail: p.Detail}}
	}
	return p
}

func (p *Document) Error() string {
	return p.Detail
}

// Lines returns a line for each fault, or else the one sentence.
func (p *Document) Lines() (lines []string) {
	for _, fault := range p.Errors {
		lines = append(lines, fault.String())
	}
	if lines == nil {
		return []string{p.Detail}
	}
	return lines
}
