package handlers

import (
	"bufio"
	"io"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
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

func jsonOf[T any](value T) content {
	return func(w io.Writer) error {
		// Keys are distinct by construction, so the encoder need not remember them.
		if err := json.MarshalWrite(w, value, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true)); err != nil {
			return err
		}
		_, err := io.WriteString(w, "\n")
		return err
	}
}

// textOf writes some lines and then an aligned table.
func textOf(lines []string, table [][]string) content {
	return func(w io.Writer) error {
		var text strings.Builder
		for _, line := range lines {
			text.WriteString(printable(line) + "\n")
		}
		if len(lines) > 0 && len(table) > 0 {
			text.WriteString("\n")
		}
		align(&text, table)
		_, err := io.WriteString(w, text.String())
		return err
	}
}

// align pads each column to its widest cell. Users' text, whose width on screen
// is not known, stands only in the last column.
func align(text *strings.Builder, table [][]string) {
	if len(table) == 0 {
		return
	}
	widths := make([]int, len(table[0]))
	for _, row := range table {
		for k, cell := range row {
			widths[k] = max(widths[k], utf8.RuneCountInString(cell))
		}
	}
	for _, row := range table {
		var line string
		for k, cell := range row[:len(row)-1] {
			line += cell + strings.Repeat(" ", widths[k]-utf8.RuneCountInString(cell)+2)
		}
		text.WriteString(strings.TrimRight(line+printable(row[len(row)-1]), " ") + "\n")
	}
}

// printable escapes what a terminal would act on instead of showing.
func printable(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			safe.WriteRune(r)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return safe.String()
}
