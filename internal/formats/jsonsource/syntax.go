package jsonsource

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/model/schema"
)

// MaxDepth is how deeply lists and objects may nest.
const MaxDepth = 64

const longestCause = 128 // bytes of the parser's own words

// SyntaxError is a body that is not one JSON value.
type SyntaxError struct {
	Line, Column int // from 1; the column counts characters
	Detail       string
	Advice       schema.Advice
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Detail)
}

func syntaxError(body []byte, offset int, detail string) *SyntaxError {
	before := body[:min(offset, len(body))]
	line := before[bytes.LastIndexByte(before, '\n')+1:]
	return &SyntaxError{Line: bytes.Count(before, []byte("\n")) + 1, Column: utf8.RuneCount(line) + 1, Detail: detail}
}

func (e *SyntaxError) advising(advice schema.Advice) *SyntaxError {
	e.Advice = advice
	return e
}

func repeatedKey(key string) string {
	return fmt.Sprintf("the key %s appears twice in one object; keep one", schema.Quote(key))
}

var errTooDeep = errors.New("too deep")

// walk reads one value strictly, as if it stood inside depth others. It returns
// the offset at which it stopped.
func walk(ctx context.Context, text []byte, depth int) (int, error) {
	const tokensPerLook = 1 << 16
	r := New(ctx, text)
	defer r.Close()
	r.dec.Reset(&r.buffer)
	for count := 1; ; count++ {
		_, err := r.dec.ReadToken()
		if err == nil && depth+r.dec.StackDepth() > MaxDepth {
			err = errTooDeep
		}
		if err == nil && count%tokensPerLook == 0 {
			err = ctx.Err()
		}
		if err != nil || r.dec.StackDepth() == 0 {
			return int(r.dec.InputOffset()), err
		}
	}
}

func wellFormed(ctx context.Context, value []byte, depth int) bool {
	_, err := walk(ctx, value, depth)
	return err == nil
}

// Diagnose says what keeps body from being one JSON value, if anything.
func Diagnose(ctx context.Context, body []byte) error {
	const blank = " \t\r\n"
	offset, err := walk(ctx, body, 0)
	var syntax *jsontext.SyntacticError
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case len(bytes.TrimSpace(body)) == 0:
		return syntaxError(body, 0, "the body is empty; send the problem as a JSON object")
	case err == nil && !looksLikeAFile(body):
		if rest := bytes.TrimLeft(body[offset:], blank); len(rest) > 0 {
			return syntaxError(body, len(body)-len(rest), "there is text after the JSON value; send one object for each request")
		}
		return nil
	case looksLikeAFile(body):
		return syntaxError(body, 0, "the body looks like a table or a model file, not JSON").advising(schema.SendAsPart)
	case fileName.Match(body):
		return syntaxError(body, 0, "the body looks like a file name").advising(schema.AttachFile)
	case errors.Is(err, errTooDeep):
		return syntaxError(body, offset-1, fmt.Sprintf("lists and objects nest more than %d deep", MaxDepth))
	case errors.Is(err, io.ErrUnexpectedEOF) || !errors.As(err, &syntax):
		return syntaxError(body, len(body), "the JSON ends too early; a bracket or quote is still open")
	case errors.Is(err, jsontext.ErrDuplicateName):
		return syntaxError(body, int(syntax.ByteOffset), repeatedKey(syntax.JSONPointer.LastToken()))
	}
	offset = min(int(syntax.ByteOffset), len(body))
	return syntaxError(body, offset, explain(body, offset, schema.Clip(syntax.Err.Error(), longestCause)))
}

// looksLikeAFile reports whether a body is a workbook, or lines that start with no bracket.
func looksLikeAFile(body []byte) bool {
	text := bytes.TrimSpace(body)
	return bytes.HasPrefix(body, []byte("PK\x03\x04")) ||
		!bytes.ContainsAny(text[:1], "{[/#") && !bytes.Contains(text[:min(len(text), 200)], []byte("{")) && bytes.ContainsAny(text, ",;\t\r\n")
}

// slips are what people write where JSON is expected. Each pattern is matched
// where the parser stopped, and at the start of that word.
var slips = []struct {
	pattern *regexp.Regexp
	advice  string
}{
	{regexp.MustCompile(`^[-+]?(Infinity|inf\b)`), "Infinity is not JSON; leave out an optional limit or send null for it, or else send a number up to 1e15"},
	{regexp.MustCompile(`^-?(NaN|nan\b)`), "NaN is not JSON; send a number, or null for an optional field"},
	{regexp.MustCompile(`^(None|True|False|NULL|TRUE|FALSE|undefined)\b`), "JSON spells these words null, true and false"},
	{regexp.MustCompile(`^['‘’“”„]`), `JSON takes straight double quotes (") around keys and text`},
	{regexp.MustCompile(`^(//|/\*|#)`), `JSON has no comments; put notes in a "meta" field`},
	{regexp.MustCompile(`^,\s*[}\]]`), "JSON allows no comma before a closing bracket"},
	{regexp.MustCompile(`^(\+\d|-?\.\d|-?0\d|-?\d+\.(\D|$))`), "write numbers as in 5, 0.5 or -2.5: no plus sign or leading zero, and digits on both sides of the point"},
	{regexp.MustCompile(`^[\x{00A0}\x{200B}\x{202F}\x{3000}\x{FEFF}]`), "there is an invisible or non-breaking space; replace it with a plain one"},
}

var fileName = regexp.MustCompile(`(?i)^[^\s,:\[\]{}"]{1,256}\.(json|csv|xlsx|mps|lp)$`)

func explain(body []byte, offset int, cause string) string {
	const window = 256
	if !utf8.Valid(body) {
		if r, size := utf8.DecodeRune(body[offset:]); r == utf8.RuneError && size == 1 {
			return "the text is not UTF-8; save it as UTF-8, or name its encoding, as in Content-Type: application/json; charset=windows-1252"
		}
	}
	start := offset
	for start > max(0, offset-window) && !bytes.ContainsAny(body[start-1:start], " \t\r\n,:[]{}\"") {
		start--
	}
	word := body[start:min(len(body), offset+window)]
	for _, slip := range slips {
		if slip.pattern.Match(word) || slip.pattern.Match(word[offset-start:]) {
			return slip.advice
		}
	}
	return "not JSON: " + cause
}
