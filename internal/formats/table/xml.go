package table

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"unicode/utf16"

	"alphacut/internal/formats/charset"
)

// longestToken is the most bytes of one tag or text. The decoder holds each whole.
const longestToken = 32 * MaxCellBytes

var errLongToken = fault(0, "has a cell of more than %d bytes, the limit", MaxCellBytes)

// tokenGuard fails once a token has become too long.
type tokenGuard struct {
	io.Reader
	read int // since the last token
}

func (g *tokenGuard) Read(buffer []byte) (int, error) {
	if g.read > longestToken {
		return 0, errLongToken
	}
	n, err := g.Reader.Read(buffer)
	g.read += n
	return n, err
}

// walk visits the starts and the ends of a part's elements. At an end it passes the text in
// the element, unless that is a phonetic hint.
func (w *workbook) walk(part string, start func(xml.StartElement) error, end func(name string, text []byte) error) error {
	const tokensPerLook, deepest = 1 << 12, 64
	if w.parts[part] == nil {
		return errDamaged
	}
	stream, err := w.parts[part].Open()
	if err != nil {
		return errDamaged
	}
	defer func() { _ = stream.Close() }() // it was only read
	guard := &tokenGuard{Reader: asUTF8(stream)}
	dec := xml.NewDecoder(guard)
	dec.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var text []byte
	depth, phonetic := 0, false
	for count := 0; count%tokensPerLook != 0 || w.ctx.Err() == nil; count++ {
		token, err := dec.RawToken()
		guard.read = 0
		switch {
		case errors.Is(err, io.EOF) && depth == 0 && count > 0:
			return nil
		case errors.Is(err, errLongToken):
			return errLongToken
		case err != nil || depth > deepest:
			return errDamaged
		}
		switch t := token.(type) {
		case xml.StartElement:
			depth++
			text = text[:0]
			phonetic = phonetic || t.Name.Local == "rPh"
			err = start(t)
		case xml.CharData:
			text = appendUpTo(text, t)
		case xml.EndElement:
			depth--
			if !phonetic {
				err = end(t.Name.Local, text)
			}
			phonetic = phonetic && t.Name.Local != "rPh"
		}
		if err != nil {
			return err
		}
	}
	return w.ctx.Err()
}

// asUTF8 decodes a part that is in UTF-16, which the standard allows beside UTF-8.
func asUTF8(stream io.Reader) io.Reader {
	buffered := bufio.NewReader(stream)
	start, _ := buffered.Peek(len("<?xml")) // the decoder meets the same error
	if from := charset.Of(start, nil); from != nil {
		return from.NewDecoder().Reader(buffered)
	}
	return buffered
}

// appendUpTo stops appending once the text is too long for any cell.
func appendUpTo(text, more []byte) []byte {
	if len(text) > longestToken {
		return text
	}
	return append(text, more...)
}

func ignoreStart(xml.StartElement) error { return nil }
func ignoreEnd(string, []byte) error     { return nil }

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isSet(e xml.StartElement, name string) bool {
	value := attribute(e, name)
	return value == "1" || value == "true"
}

var escapes = regexp.MustCompile(`(_x[0-9A-Fa-f]{4}_)+`)

// cellText undoes a workbook's escapes, each of which is one unit of UTF-16.
func cellText(text []byte) string {
	if !bytes.Contains(text, []byte("_x")) {
		return Clean(string(text))
	}
	return Clean(string(escapes.ReplaceAllFunc(text, func(run []byte) []byte {
		var units []uint16
		for code := range slices.Chunk(run, len("_x0000_")) {
			unit, _ := strconv.ParseUint(string(code[2:6]), 16, 16) // the pattern has checked it
			units = append(units, uint16(unit))
		}
		return []byte(string(utf16.Decode(units)))
	})))
}
