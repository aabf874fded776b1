package handlers

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"os"
	"strings"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding"

	"alphacut/internal/engine"
	"alphacut/internal/formats/charset"
	"alphacut/internal/formats/problem"
	"alphacut/internal/formats/table"
	"alphacut/internal/memory"
	"alphacut/internal/model/schema"
	"alphacut/internal/pool"
)

// firstBuffer is the most that a body is granted before any of it has come.
const firstBuffer = 64 << 10

// readInput reads a body as JSON or as a form, unless the server has no room for its request. Its
// memory is charged to the account.
func (s *Server) readInput(w http.ResponseWriter, r *http.Request, account *memory.Account) (input engine.Input, err error) {
	if s.phase.Load() == closed {
		return input, shuttingDown()
	}
	if r.ContentLength > engine.SmallInput && s.config.Pool.Full() {
		return input, pool.ErrFull
	}
	contentType := r.Header.Get("Content-Type")
	named, err := charset.Named(contentType)
	if err != nil {
		return input, err
	}
	body, err := s.readBytes(w, r, account)
	if err != nil {
		return input, err
	}
	if boundary := formBoundary(contentType, body); boundary != "" {
		input.MayUnzip = s.config.MaxBody - int64(len(body))
		input.Parts, err = splitForm(body, boundary, account)
	} else {
		input.JSON, err = toUTF8(body, named, account)
	}
	return input, err
}

func (s *Server) readBytes(w http.ResponseWriter, r *http.Request, account *memory.Account) ([]byte, error) {
	gzipped, err := isGzipped(r.Header)
	if err != nil {
		return nil, err
	}
	if r.ContentLength > s.config.MaxBody {
		return nil, s.tooLarge()
	}
	paced := &pacedReader{pace: s.newPace(w), body: http.MaxBytesReader(nil, r.Body, s.config.MaxBody)}
	source, size := io.Reader(paced), r.ContentLength
	if gzipped {
		if source, err = gzip.NewReader(paced); err != nil {
			return nil, s.unreadable(err, gzipped)
		}
		size = -1
	}
	body, err := s.readAll(source, size, account)
	if err != nil {
		return nil, s.unreadable(err, gzipped)
	}
	paced.finish()
	r.ContentLength = 0 // nothing is left to read
	return body, nil
}

func toUTF8(body []byte, named encoding.Encoding, account *memory.Account) ([]byte, error) {
	if bytes.HasPrefix(body, []byte{0x1F, 0x8B}) {
		return nil, problem.New(problem.BadRequest, "the body is compressed; add the header Content-Encoding: gzip")
	}
	if workbook, err := table.IsWorkbook(body); workbook || err != nil {
		return nil, problem.New(problem.BadRequest, "the body is a workbook or a document, not JSON; send a file as a part of a form, as with curl -F file=@book.xlsx")
	}
	from := charset.Of(body, named)
	if from != nil {
		if err := account.Charge(charset.Growth * int64(len(body))); err != nil {
			return nil, err
		}
	}
	text, badLine := charset.Decode(body, from)
	if badLine > 0 {
		return nil, problem.New(problem.BadRequest, "line %d holds bytes that are not text in the body's encoding; send UTF-8", badLine)
	}
	return text, nil
}

func isGzipped(header http.Header) (bool, error) {
	switch coding := strings.Join(header.Values("Content-Encoding"), ", "); strings.ToLower(coding) {
	case "", "identity":
		return false, nil
	case "gzip", "x-gzip":
		return true, nil
	default:
		return false, problem.New(problem.BadEncoding, "the Content-Encoding %s is not known; send the body plain, or with gzip", schema.Quote(coding))
	}
}

// readAll reads a body of a declared size, or of -1. The buffer grows with what
// has arrived, so a mere declaration takes nothing from the budget.
func (s *Server) readAll(source io.Reader, size int64, account *memory.Account) ([]byte, error) {
	growth := int64(8)
	if size < 0 {
		size, growth = s.config.MaxBody, 2
	}
	var body []byte
	for {
		if old := int64(cap(body)); int64(len(body)) == old {
			room := min(max(firstBuffer, growth*old), size+1) // one more, to see the end
			if err := account.Charge(room); err != nil {
				return nil, err
			}
			body = append(make([]byte, 0, room), body...)
			account.Refund(old)
		}
		n, err := source.Read(body[len(body):cap(body)])
		body = body[:len(body)+n]
		switch {
		case int64(len(body)) > size:
			return nil, s.tooLarge()
		case errors.Is(err, io.EOF):
			return body, nil
		case err != nil:
			return nil, err
		}
	}
}

func (s *Server) tooLarge() *problem.Document {
	return problem.New(problem.LargeBody, "%s", s.words.MoreInput)
}

// unreadable explains why a body could not be read.
func (s *Server) unreadable(err error, gzipped bool) error {
	_, explained := errors.AsType[*problem.Document](err)
	_, overBudget := errors.AsType[*memory.TooLargeError](err)
	_, overLimit := errors.AsType[*http.MaxBytesError](err)
	switch {
	case explained, overBudget, errors.Is(err, memory.ErrBusy):
		return err
	case overLimit:
		return s.tooLarge()
	case errors.Is(err, os.ErrDeadlineExceeded):
		return problem.New(problem.SlowBody, "a body must not pause for %s, must come at %d KiB a second or faster, and must be complete within %s",
			maxStall, leastRate>>10, s.config.TransferTimeout)
	case gzipped:
		return problem.New(problem.BadRequest, "the body is not a whole gzip stream, though Content-Encoding says so; with curl, send it with --data-binary")
	}
	return problem.New(problem.BadRequest, "the body ended before its declared length")
}
