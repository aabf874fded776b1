package handlers

import (
	"bufio"
	"net/http"
	"time"
)

// longestSilence is how long a stream of JSON lines may send nothing before it sends a space, so that a
// gateway keeps it open. It is looked at once a second.
const longestSilence = 1500 * time.Millisecond

// stream is a response that is sent piece by piece. It cuts off a reader that stalls. Between writes
// there is no deadline, since in HTTP/2 one would end a stream that is only waiting for a solver.
type stream struct {
	buffer   *bufio.Writer
	format   format
	response http.ResponseWriter
	control  *http.ResponseController
	patience time.Duration // with one write
	latest   time.Time     // at which any write may end
	lastSent time.Time
}

func (s *Server) newStream(w http.ResponseWriter, f format) *stream {
	now := time.Now()
	out := &stream{
		format: f, response: w, control: http.NewResponseController(w),
		patience: min(maxStall, s.config.TransferTimeout), latest: now.Add(s.config.MaxTimeout + s.config.TransferTimeout), lastSent: now,
	}
	out.buffer = bufio.NewWriterSize(out, bufferSize)
	w.Header().Set("Content-Type", f.contentType())
	w.Header().Set("X-Accel-Buffering", "no") // or nginx would hold the lines back
	varyByAccept(w.Header())
	return out
}

// Write sends what the buffer passes on.
func (s *stream) Write(data []byte) (int, error) {
	_ = s.control.SetWriteDeadline(time.Now().Add(min(s.patience, time.Until(s.latest))))
	n, err := s.response.Write(data)
	if err == nil {
		err = s.control.Flush()
	}
	if err == nil {
		_ = s.control.SetWriteDeadline(time.Time{})
	}
	s.lastSent = time.Now()
	return n, err
}

// Idle sends what is buffered, or a space if there has been nothing for long.
func (s *stream) Idle() error {
	if s.format == linesFormat && s.buffer.Buffered() == 0 && time.Since(s.lastSent) > longestSilence {
		_ = s.buffer.WriteByte(' ') // the flush reports a failure
	}
	return s.buffer.Flush()
}

func (s *stream) finish() error {
	err := s.buffer.Flush()
	_ = s.control.SetWriteDeadline(time.Now().Add(maxStall)) // for the end of the gzip stream
	return err
}

// abort breaks the connection, so that no client takes a part of a stream for the whole.
func abort(r *http.Request) {
	exchangeOf(r).fail(statusClientLeft)
	panic(http.ErrAbortHandler)
}
