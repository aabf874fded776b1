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

	"alphacut/internal/formats/charset"
	"alphacut/internal/formats/table"
	"alphacut/internal/memory"
	"alphacut/internal/model/schema"
)

// firstBuffer is the most that a body is granted before any of it has come.
const firstBuffer = 64 << 10

// readBody returns a form with its boundary, or else the body as UTF-8. Its capacity is
// charged to the account.
func (s *Server) readBody(w http.ResponseWriter, r *http.Request, account *memory.Account) (body []byte, boundary string, err error) {
	contentType := r.Header.Get("Content-Type")
	named, err := charset.Named(contentType)
	if err == nil {
		body, err = s.readBytes(w, r, account)
	}
	if boundary = formBoundary(contentType, body); err == nil && boundary == "" {
		body, err = toUTF8(body, named, account)
	}
	return body, boundary, err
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
		return nil, newProblem(badRequest, "the body is compressed; add the header Content-Encoding: gzip")
	}
	if workbook, err := table.IsWorkbook(body); workbook || err != nil {
		return nil, newProblem(badRequest, "the body is a workbook or a document, not JSON; send a file as a part of a form, as with curl -F file=@book.xlsx")
	}
	from := charset.Of(body, named)
	if from != nil {
		if err := account.Charge(charset.Growth * int64(len(body))); err != nil {
			return nil, err
		}
	}
	text, badLine := charset.Decode(body, from)
	if badLine > 0 {
		return nil, newProblem(badRequest, "line %d holds bytes that are not text in the body's encoding; send UTF-8", badLine)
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
		return false, newProblem(badEncoding, "the Content-Encoding %s is not known; send the body plain, or with gzip", schema.Quote(coding))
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

func (s *Server) tooLarge() *problem {
	return newProblem(largeBody, "the body is above the limit of %d bytes, which holds after decompression too; "+
		"leave out spaces and unused fields, or start the server with a larger --max-body", s.config.MaxBody)
}

// unreadable explains why a body could not be read.
func (s *Server) unreadable(err error, gzipped bool) error {
	_, explained := errors.AsType[*problem](err)
	_, overBudget := errors.AsType[*memory.TooLargeError](err)
	_, overLimit := errors.AsType[*http.MaxBytesError](err)
	switch {
	case explained, overBudget, errors.Is(err, memory.ErrBusy):
		return err
	case overLimit:
		return s.tooLarge()
	case errors.Is(err, os.ErrDeadlineExceeded):
		return newProblem(slowBody, "a body must not pause for %s, must come at %d KiB a second or faster, and must be complete within %s",
			maxStall, leastRate>>10, s.config.TransferTimeout)
	case gzipped:
		return newProblem(badRequest, "the body is not a whole gzip stream, though Content-Encoding says so; with curl, send it with --data-binary")
	}
	return newProblem(badRequest, "the body ended before its declared length")
}
