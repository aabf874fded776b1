package handlers

import (
	"bytes"
	"mime"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"alphacut/internal/memory"
	"alphacut/internal/model/input"
)

// namedCharset returns the encoding that a Content-Type names. It returns nil
// for none and for Unicode, whose form the bytes themselves tell more surely.
func namedCharset(contentType string) (encoding.Encoding, error) {
	_, rest, found := strings.Cut(contentType, ";")
	if !found {
		return nil, nil
	}
	_, parameters, _ := mime.ParseMediaType("any/type;" + rest)
	switch name := strings.ToLower(parameters["charset"]); name {
	case "", "utf-8", "utf8", "utf-8-sig", "us-ascii", "ascii", "utf-16", "utf-16le", "utf-16be", "utf-32", "utf-32le", "utf-32be":
		return nil, nil
	default:
		charset, err := htmlindex.Get(strings.NewReplacer("latin-1", "latin1", "cp932", "shift_jis").Replace(name))
		if err != nil || charset == encoding.Replacement {
			return nil, newProblem(badEncoding, "the charset %s is not known; send UTF-8", input.Quote(name))
		}
		return charset, nil
	}
}

// sniff recognises UTF-16 and UTF-32 by a byte-order mark, or by the zero bytes
// of the first character, which in JSON is ASCII.
func sniff(body []byte) encoding.Encoding {
	if len(body) < 4 {
		return nil
	}
	switch {
	case body[0] == 0 && body[1] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case body[2] == 0 && body[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case body[0] == 0, body[0] == 0xFE && body[1] == 0xFF:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case body[1] == 0, body[0] == 0xFF && body[1] == 0xFE:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return nil
}

// toUTF8 converts a body. What its bytes show outranks the charset that is named.
func toUTF8(body []byte, charset encoding.Encoding, account *memory.Account) ([]byte, error) {
	const worstGrowth = 4 // three bytes for one, and the decoder's slack
	if text, marked := bytes.CutPrefix(body, []byte("\uFEFF")); marked {
		return text, nil
	}
	if bytes.HasPrefix(body, []byte{0x1F, 0x8B}) {
		return nil, newProblem(badRequest, "the body is compressed; add the header Content-Encoding: gzip")
	}
	if wide := sniff(body); wide != nil {
		charset = wide
	}
	if charset == nil {
		return body, nil
	}
	if err := account.Charge(worstGrowth * int64(len(body))); err != nil {
		return nil, err
	}
	text, err := charset.NewDecoder().Bytes(body)
	if at := bytes.IndexRune(text, utf8.RuneError); err != nil || at >= 0 {
		return nil, newProblem(badRequest, "line %d holds bytes that are not text in the body's encoding; send UTF-8",
			1+bytes.Count(text[:max(at, 0)], []byte("\n")))
	}
	return text, nil
}
