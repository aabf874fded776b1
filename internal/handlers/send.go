package handlers

import (
	"bufio"
	"io"
	"net/http"
	"strconv"
	"sync"
)

const (
	jsonType  = "application/json"
	plainText = "text/plain; charset=utf-8"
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
			s.logFailure(exchangeOf(r).id, err)
		}
		refuse(r, internalError())
		return
	}
	if paced.bytes == 0 {
		w.Header().Set("Content-Length", strconv.Itoa(buffer.Buffered()))
	}
	_ = buffer.Flush() // a client that has left needs no word
}
