package handlers

import (
	"bufio"
	"io"
	"net/http"
	"strconv"
	"sync"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

const (
	jsonType  = "application/json"
	plainText = "text/plain; charset=utf-8"
	csvType   = "text/csv; charset=utf-8"
)

// content writes a body.
type content func(io.Writer) error

const bufferSize = 64 << 10

var buffers = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, bufferSize) }}

// send streams a successful response, so that a large one is never held as text.
func (s *Server) send(w http.ResponseWriter, r *http.Request, contentType string, body content) {
	paced := &pacedWriter{pace: s.newPace(w), response: w}
	buffer, _ := buffers.Get().(*bufio.Writer)
	buffer.Reset(paced)
	defer func() {
		buffer.Reset(nil)
		buffers.Put(buffer)
	}()
	w.Header().Set("Content-Type", contentType)
	varyByAccept(w.Header())
	if err := body(buffer); err != nil {
		if !exchangeOf(r).begun { // after that, an error means that the client has left
			s.logFailure(r, err)
		}
		internalError().write(r)
		return
	}
	if paced.bytes == 0 {
		w.Header().Set("Content-Length", strconv.Itoa(buffer.Buffered()))
	}
	_ = buffer.Flush() // a client that has left needs no word
}

// anyText lets a message quote a file whose bytes were cut short.
var anyText = jsontext.AllowInvalidUTF8(true)

func jsonOf[T any](value T) content {
	return func(w io.Writer) error {
		// Keys are distinct by construction, so the encoder need not remember them.
		if err := json.MarshalWrite(w, value, jsontext.AllowDuplicateNames(true), anyText); err != nil {
			return err
		}
		_, err := io.WriteString(w, "\n")
		return err
	}
}

// textOf writes text that is safe to print.
func textOf(body string) content {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, body)
		return err
	}
}
