// Package reply writes answers in the form that a caller asks for. The server and the command both
// write through it, so they give the same bytes.
package reply

import (
	"io"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/formats/csvout"
	"alphacut/internal/formats/text"
	"alphacut/internal/formats/xlsxout"
	"alphacut/internal/model/answer"
)

// Format is a form of answer.
type Format string

// The formats.
const (
	JSON     Format = "json"
	Text     Format = "text"
	CSV      Format = "csv"
	Workbook Format = "xlsx"
)

// Write writes a reply. Empty is a solution of its model, for the columns of a table; it is nil if that has none.
func Write(w io.Writer, format Format, r answer.Reply, empty answer.Solution) error {
	switch format {
	case Text:
		return text.Write(w, r.Report())
	case CSV:
		return csvout.Write(w, r.Report(), empty)
	case Workbook:
		return xlsxout.Write(w, r.Report())
	default:
		return WriteJSON(w, r)
	}
}

// WriteJSON writes a value on a line of its own.
func WriteJSON[T any](w io.Writer, value T) error {
	// Keys are distinct by construction, so the encoder need not remember them. A message may quote a
	// file whose bytes were cut short.
	if err := json.MarshalWrite(w, value, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true)); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\n")
	return err
}
