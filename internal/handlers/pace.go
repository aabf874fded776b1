package handlers

import (
	"io"
	"net/http"
	"time"
)

// A transfer is cut off when it stalls, when it falls behind a least rate, or
// when it has taken the configured time. Until then it holds memory.
const (
	maxStall  = 10 * time.Second
	leastRate = 32 << 10 // bytes a second, after a start of maxStall
)

// pace is the clock of one transfer.
type pace struct {
	control *http.ResponseController
	start   time.Time
	most    time.Duration
	bytes   int64
}

func (s *Server) newPace(w http.ResponseWriter) pace {
	return pace{control: http.NewResponseController(w), start: time.Now(), most: s.config.TransferTimeout}
}

func (p *pace) deadline() time.Time {
	earned := time.Duration(p.bytes/leastRate) * time.Second
	return p.start.Add(min(p.most, maxStall+min(earned, time.Since(p.start))))
}

// A connection that cannot take a deadline has the server's own timeouts, so the
// errors of setting one are ignored.

type pacedReader struct {
	pace
	body io.Reader
}

func (p *pacedReader) Read(buffer []byte) (int, error) {
	_ = p.control.SetReadDeadline(p.deadline())
	n, err := p.body.Read(buffer)
	p.bytes += int64(n)
	return n, err
}

// finish lifts the deadlines, which would otherwise cut off a long solve.
func (p *pacedReader) finish() {
	_ = p.control.SetReadDeadline(time.Time{})
	_ = p.control.SetWriteDeadline(time.Time{})
}

type pacedWriter struct {
	pace
	response io.Writer
}

func (p *pacedWriter) Write(buffer []byte) (int, error) {
	if p.bytes == 0 { // the time until now was the encoder's, not the client's
		p.start = time.Now()
	}
	_ = p.control.SetWriteDeadline(p.deadline())
	n, err := p.response.Write(buffer)
	p.bytes += int64(n)
	return n, err
}
