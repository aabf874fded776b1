package handlers

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"

	"alphacut/internal/formats/charset"
	"alphacut/internal/formats/form"
	"alphacut/internal/formats/jsonsource"
	"alphacut/internal/formats/table"
	"alphacut/internal/formats/text"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/pool"
)

// kind is a type of problem.
type kind struct {
	status      int
	name, title string
}

// statusClientLeft is nginx's code for a client that hung up or was cut off. It shows
// only in logs and metrics.
const statusClientLeft = 499

var (
	badRequest   = kind{http.StatusBadRequest, "bad-request", "The request cannot be read"}
	unauthorized = kind{http.StatusUnauthorized, "unauthorized", "A token is needed"}
	crossOrigin  = kind{http.StatusForbidden, "cross-origin", "Pages of other sites may not call this service"}
	notFound     = kind{http.StatusNotFound, "not-found", "Not found"}
	badMethod    = kind{http.StatusMethodNotAllowed, "method-not-allowed", "Wrong method"}
	slowBody     = kind{http.StatusRequestTimeout, "slow-body", "The body came too slowly"}
	largeBody    = kind{http.StatusRequestEntityTooLarge, "body-too-large", "The body is too large"}
	badEncoding  = kind{http.StatusUnsupportedMediaType, "unsupported-encoding", "Unknown encoding"}
	invalid      = kind{http.StatusUnprocessableEntity, "invalid-request", "The request is not valid"}
	inaccurate   = kind{http.StatusUnprocessableEntity, "inaccurate", "The solver could not reach its accuracy"}
	overloaded   = kind{http.StatusTooManyRequests, "overloaded", "The server is busy"}
	clientLeft   = kind{http.StatusBadRequest, "client-left", "The client closed the connection"}
	internal     = kind{http.StatusInternalServerError, "internal", "Internal error"}
	unavailable  = kind{http.StatusServiceUnavailable, "shutting-down", "The server is shutting down"}
	timedOut     = kind{http.StatusGatewayTimeout, "timeout", "Time ran out"}
)

// problem is an RFC 9457 problem document.
type problem struct {
	Type   string          `json:"type"`
	Title  string          `json:"title"`
	Status int             `json:"status"`
	Detail string          `json:"detail"`
	Errors []schema.Fault  `json:"errors,omitempty"`
	Line   int             `json:"line,omitzero"` // of a fault in the JSON itself
	Column int             `json:"column,omitzero"`
	Tables []*form.Preview `json:"tables,omitempty"`
}

func newProblem(k kind, format string, args ...any) *problem {
	p := &problem{Type: "urn:alphacut:problem:" + k.name, Title: k.title, Status: k.status, Detail: fmt.Sprintf(format, args...)}
	if k.status == http.StatusUnprocessableEntity {
		p.Errors = []schema.Fault{{Detail: p.Detail}}
	}
	return p
}

func (p *problem) Error() string {
	return p.Detail
}

func shuttingDown() *problem {
	return newProblem(unavailable, "this server is shutting down; send the request again")
}

func internalError() *problem {
	return newProblem(internal, "the service failed on this request, through no fault of yours; please report it with the X-Request-Id")
}

// explain turns the error of any stage into a problem.
func (s *Server) explain(r *http.Request, err error, timeout time.Duration) *problem {
	const mebibyte = 1 << 20
	if p, ok := errors.AsType[*problem](err); ok {
		return p
	}
	if e, ok := errors.AsType[*jsonsource.SyntaxError](err); ok {
		p := newProblem(badRequest, "%s", e)
		p.Line, p.Column = e.Line, e.Column
		return p
	}
	if e, ok := errors.AsType[*schema.Invalid](err); ok {
		p := newProblem(invalid, "%s", e)
		p.Errors = e.Faults
		return p
	}
	_, unknownCharset := errors.AsType[*charset.UnknownError](err)
	if _, unreadable := errors.AsType[*table.UnreadableError](err); unreadable || unknownCharset {
		return newProblem(badEncoding, "%s", err)
	}
	if e, ok := errors.AsType[*answer.InaccurateError](err); ok {
		return newProblem(inaccurate, "%s", e)
	}
	if e, ok := errors.AsType[*memory.TooLargeError](err); ok {
		return newProblem(invalid, "this request needs more than the %d MiB of memory that one request may use here; "+
			"make the problem smaller, ask for less with ?detail=last, or give the server more --memory", e.Limit/mebibyte)
	}
	switch {
	case errors.Is(err, pool.ErrFull), errors.Is(err, memory.ErrBusy):
		return newProblem(overloaded, "%s; try again in a moment", err)
	case errors.Is(err, context.DeadlineExceeded):
		return newProblem(timedOut, "there was no solution to show after %s; allow more with ?timeout=, up to %s", timeout, s.config.MaxTimeout)
	case errors.Is(err, context.Canceled) && s.phase.Load() == closed:
		return shuttingDown()
	case errors.Is(err, context.Canceled):
		return newProblem(clientLeft, "the connection was closed for sending before the answer was ready, which counts as hanging up; keep it open")
	}
	s.logFailure(r, err)
	return internalError()
}

// write sends the problem at once, past any wrapper that would hold it back. If another
// answer has begun, it breaks the connection: the client must not take a part for the whole.
func (p *problem) write(r *http.Request) {
	w := exchangeOf(r)
	if w.begun {
		w.fail(p.Status)
		panic(http.ErrAbortHandler)
	}
	contentType, content := "application/problem+json", jsonOf(p)
	if formatOf(r, textFormat) == textFormat {
		contentType, content = plainText, textOf(text.Lines(p.lines()))
	}
	var body bytes.Buffer
	_ = content(&body) // a problem holds only valid text and whole numbers
	header := w.Header()
	header.Set("Content-Type", contentType)
	header.Set("Content-Length", strconv.Itoa(body.Len()))
	if p.Status == overloaded.status || p.Status == unavailable.status {
		header.Set("Retry-After", "1")
	}
	if p.Status == badEncoding.status {
		header.Set("Accept-Encoding", "gzip, identity")
	}
	varyByAccept(header)
	// With the connection kept, net/http would wait for the rest of the body
	// before it answers.
	unread := r.Body != http.NoBody && r.ContentLength != 0 && r.ProtoMajor == 1
	if unread {
		header.Set("Connection", "close")
	}
	control := http.NewResponseController(w)
	_ = control.SetWriteDeadline(time.Now().Add(maxStall))
	if w.WriteHeader(p.Status); p.Title == clientLeft.title {
		w.status = statusClientLeft
	}
	_, _ = w.Write(body.Bytes())
	if control.Flush() == nil && unread {
		linger(control, r.Body)
	}
}

func (p *problem) lines() []string {
	lines := []string{fmt.Sprintf("error %d: %s", p.Status, p.Title)}
	for _, fault := range p.Errors {
		lines = append(lines, fault.String())
	}
	if len(p.Errors) == 0 {
		lines = append(lines, p.Detail)
	}
	return lines
}

// linger discards the rest of a refused body for a moment. Most clients read only
// after they have written, and would see a reset in place of the refusal.
func linger(control *http.ResponseController, body io.Reader) {
	const moment = 2 * time.Second
	if control.SetReadDeadline(time.Now().Add(moment)) == nil {
		_, _ = io.Copy(io.Discard, body)
	}
}
