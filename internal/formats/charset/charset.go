// Package charset turns text as people save it into UTF-8.
package charset

import (
	"bytes"
	"cmp"
	"fmt"
	"mime"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Growth is the most memory that decoding takes, as a multiple of the text: three bytes
// for one, and the decoder's slack.
const Growth = 4

var mark = []byte("\uFEFF")

// UnknownError is a charset that is named but not known.
type UnknownError struct {
	Name string
}

func (e *UnknownError) Error() string {
	const longest = 64
	return fmt.Sprintf("the charset %.*q is not known; send UTF-8", longest, e.Name)
}

// Named returns the encoding that a Content-Type names. It returns nil for none and for
// Unicode, whose form the bytes themselves tell more surely.
func Named(contentType string) (encoding.Encoding, error) {
	_, rest, found := strings.Cut(contentType, ";")
	if !found {
		return nil, nil
	}
	_, parameters, _ := mime.ParseMediaType("any/type;" + rest)
	switch name := strings.ToLower(parameters["charset"]); name {
	case "", "utf-8", "utf8", "utf-8-sig", "us-ascii", "ascii", "utf-16", "utf-16le", "utf-16be", "utf-32", "utf-32le", "utf-32be", "cp65001":
		return nil, nil
	default:
		charset, err := lookUp(name)
		if err != nil || charset == nil || charset == encoding.Replacement {
			return nil, &UnknownError{name}
		}
		return charset, nil
	}
}

// otherNames holds the names that Windows, Java and Python use, and the web's index lacks.
var otherNames = map[string]string{
	"latin-1": "latin1", "ansi": "windows-1252", "mac-roman": "macintosh", "macroman": "macintosh", "cp874": "windows-874",
	"cp932": "shift_jis", "windows-932": "shift_jis", "shift-jis": "shift_jis", "cp936": "gbk", "ms936": "gbk", "windows-936": "gbk",
	"cp949": "euc-kr", "ms949": "euc-kr", "cp950": "big5", "ms950": "big5", "windows-950": "big5",
}

// lookUp asks the web's index, and then IANA's, which has the code pages of DOS.
func lookUp(name string) (encoding.Encoding, error) {
	name = cmp.Or(otherNames[strings.ReplaceAll(name, "_", "-")], name)
	found, err := htmlindex.Get(name)
	if err != nil {
		found, err = htmlindex.Get(strings.ReplaceAll(name, "_", "-"))
	}
	if err != nil {
		found, err = ianaindex.IANA.Encoding(name)
	}
	return found, err
}

// Of returns the encoding of some text, or nil for UTF-8. What its bytes show outranks the
// one that is named: a byte-order mark, or the zero bytes of ASCII in UTF-16 and UTF-32.
func Of(text []byte, named encoding.Encoding) encoding.Encoding {
	const window = 256 // a title in another script may come before the first ASCII
	zero := bytes.IndexByte(text[:min(len(text), window)], 0)
	switch {
	case bytes.HasPrefix(text, mark):
		return nil
	case len(text) < 4:
		return named
	case text[0] == 0 && text[1] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case text[2] == 0 && text[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case text[0] == 0xFF && text[1] == 0xFE:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case text[0] == 0xFE && text[1] == 0xFF:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case zero < 0 || zero > 1 && bytes.Count(text[:min(len(text), window)], []byte{0}) < 4:
		return named
	case zero%2 == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
}

// Decode returns the text as UTF-8 with no byte-order mark. If it holds bytes that are no
// text in the encoding, it returns the line of the first, from 1. UTF-8 itself is not checked.
func Decode(text []byte, from encoding.Encoding) (decoded []byte, badLine int) {
	if from == nil {
		return bytes.TrimPrefix(text, mark), 0
	}
	decoded, err := from.NewDecoder().Bytes(text)
	if at := bytes.IndexRune(decoded, utf8.RuneError); err != nil || at >= 0 {
		// A decoder writes U+FFFD for what it cannot read, but the text may hold one itself.
		if again, err := from.NewEncoder().Bytes(decoded); err != nil || !bytes.Equal(again, text) {
			return nil, 1 + bytes.Count(decoded[:max(at, 0)], []byte("\n"))
		}
	}
	return bytes.TrimPrefix(decoded, mark), 0
}

// BadLine returns the first line, from 1, that is not UTF-8, or else 0.
func BadLine(text []byte) int {
	if utf8.Valid(text) {
		return 0
	}
	for number := 1; ; number++ {
		var line []byte
		if line, text, _ = bytes.Cut(text, []byte("\n")); !utf8.Valid(line) {
			return number
		}
	}
}
