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

	"alphacut/internal/engine"
	"alphacut/internal/formats/problem"
	"alphacut/internal/formats/reply"
	"alphacut/internal/formats/text"
	"alphacut/internal/model/schema"
)

// statusClientLeft is nginx's code for a client that hung up or was cut off. It shows
// only in logs and metrics.
const statusClientLeft = 499

func shuttingDown() *problem.Document {
	return problem.New(problem.ShuttingDown, "this server is shutting down; send the request again")
}

func internalError() *problem.Document {
	return problem.New(problem.Internal, "the service failed on this request, through no fault of yours; please report it with the X-Request-Id")
}

// wording returns the advice that fits someone who calls over HTTP.
func wording(config Config) engine.Wording {
	return engine.Wording{
		Advice: map[schema.Advice]string{
			schema.AttachFile:   "with curl, put @ before the name to send the file",
			schema.SendAsPart:   "send it as a part of a form, as in curl -F arcs=@roads.csv -F source=Depot, or curl -F file=@plan.mps",
			schema.LessDetail:   "or add ?detail=last or ?detail=values to the URL",
			schema.UseScenarios: "it is for the route /v1/scenarios/{model}",
		},
		Part:       func(part string) string { return "-F " + engine.ShellWord(part) },
		MoreTime:   "allow more with ?timeout=, up to " + config.MaxTimeout.String(),
		MoreMemory: "ask for less with ?detail=last, or give the server more --memory",
		MoreInput: fmt.Sprintf("the body is above the limit of %d bytes, which holds after decompression too; "+
			"leave out spaces and unused fields, or start the server with a larger --max-body", config.MaxBody),
	}
}

// explain turns the error of any stage into a problem.
func (s *Server) explain(r *http.Request, err error, timeout time.Duration) *problem.Document {
	if p := engine.Explain(err, timeout, s.words); p != nil {
		return p
	}
	switch {
	case errors.Is(err, context.Canceled) && s.phase.Load() == closed:
		return shuttingDown()
	case errors.Is(err, context.Canceled):
		return problem.New(problem.Cancelled, "the connection was closed for sending before the answer was ready, which counts as hanging up; keep it open")
	}
	s.logFailure(exchangeOf(r).id, err)
	return internalError()
}

// refuse sends a problem at once, past any wrapper that would hold it back. If another
// answer has begun, it breaks the connection: the client must not take a part for the whole.
func refuse(r *http.Request, p *problem.Document) {
	w := exchangeOf(r)
	w.problem = p.Kind.Name
	if w.begun {
		w.fail(p.Status)
		panic(http.ErrAbortHandler)
	}
	var body bytes.Buffer
	header := w.Header()
	if formatOf(r, jsonFormat, textFormat) == textFormat {
		header.Set("Content-Type", plainText)
		body.WriteString(text.Lines(append([]string{fmt.Sprintf("error %d: %s", p.Status, p.Title)}, p.Lines()...)))
	} else {
		header.Set("Content-Type", "application/problem+json")
		_ = reply.WriteJSON(&body, p) // a problem holds only text and whole numbers
	}
	header.Set("Content-Length", strconv.Itoa(body.Len()))
	if p.Transient {
		header.Set("Retry-After", "1")
	}
	if p.Kind == problem.BadEncoding {
		header.Set("Accept-Encoding", "gzip, identity")
	}
	varyByAccept(header)
	// With the connection kept, net/http would wait for the rest of the body before it answers,
	// and a retry would reach the same full replica.
	unread := r.Body != http.NoBody && r.ContentLength != 0 && r.ProtoMajor == 1
	if unread || p.Transient {
		header.Set("Connection", "close")
	}
	control := http.NewResponseController(w)
	_ = control.SetWriteDeadline(time.Now().Add(maxStall))
	w.WriteHeader(p.Status)
	if p.Kind == problem.Cancelled {
		w.status = statusClientLeft
	}
	_, _ = w.Write(body.Bytes())
	if control.Flush() == nil && unread {
		linger(control, r.Body)
	}
}

// linger discards the rest of a refused body for a moment. Most clients read only
// after they have written, and would see a reset in place of the refusal.
func linger(control *http.ResponseController, body io.Reader) {
	const moment = 2 * time.Second
	if control.SetReadDeadline(time.Now().Add(moment)) == nil {
		_, _ = io.Copy(io.Discard, body)
	}
}
