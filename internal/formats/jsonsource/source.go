// Package jsonsource feeds JSON to a schema.Reader, and says in a user's words what keeps
// a body from being JSON.
package jsonsource

import (
	"bytes"
	"context"
	"errors"
	"io"
	"sync"

	"github.com/go-json-experiment/json/jsontext"
)

// Source is a schema.Source. Its errors are a *SyntaxError, or the context's.
type Source struct {
	ctx    context.Context
	body   []byte
	buffer bytes.Buffer
	dec    jsontext.Decoder
	text   []byte // room to unquote a string
}

var sources = sync.Pool{New: func() any { return new(Source) }}

// New returns the source of a body, which must be closed.
func New(ctx context.Context, body []byte) *Source {
	s, _ := sources.Get().(*Source)
	s.ctx, s.body, s.buffer = ctx, body, *bytes.NewBuffer(body)
	// The reader finds repeated keys more cheaply, and in any letter case.
	s.dec.Reset(&s.buffer, jsontext.AllowDuplicateNames(true))
	return s
}

// Close lets the source be used for another body.
func (s *Source) Close() {
	s.ctx, s.body, s.buffer, s.text = nil, nil, bytes.Buffer{}, nil
	s.dec.Reset(&s.buffer)
	sources.Put(s)
}

// Peek implements schema.Source.
func (s *Source) Peek() byte {
	return byte(s.dec.PeekKind())
}

// PeekText implements schema.Source. Escapes stay as they are.
func (s *Source) PeekText() []byte {
	_, text, _ := bytes.Cut(s.body[s.dec.InputOffset():], []byte(`"`))
	text, _, _ = bytes.Cut(text, []byte(`"`))
	return text
}

// Bracket implements schema.Source.
func (s *Source) Bracket() bool {
	_, err := s.dec.ReadToken()
	return err == nil && s.dec.StackDepth() <= MaxDepth
}

// Value implements schema.Source.
func (s *Source) Value() (kind byte, text []byte) {
	raw, err := s.dec.ReadValue()
	if err != nil {
		return 0, nil
	}
	switch kind = raw[0]; kind {
	case '"':
		if bytes.IndexByte(raw, '\\') < 0 {
			return kind, raw[1 : len(raw)-1]
		}
		s.text, _ = jsontext.AppendUnquote(s.text[:0], raw)
		return kind, s.text
	case '{', '[':
		if !wellFormed(s.ctx, raw, s.dec.StackDepth()) {
			return 0, nil
		}
		return kind, nil
	case 't', 'f', 'n':
		return kind, raw
	}
	return '0', raw
}

// PlainList implements schema.Source.
func (s *Source) PlainList(most int) []byte {
	const mostDigits = 15
	if s.dec.PeekKind() != '[' {
		return nil
	}
	_, rest, _ := bytes.Cut(s.body[s.dec.InputOffset():], []byte("["))
	digits, commas := 0, 0
	for k, c := range rest {
		switch {
		case (c-'0' <= 9 || c == '.') && digits < mostDigits:
			digits++
		case c == ',' && digits > 0 && commas+1 < most:
			digits, commas = 0, commas+1
		case c == ' ' && digits == 0:
		case c == ']' && digits > 0:
			if _, err := s.dec.ReadValue(); err != nil {
				return nil // The caller meets the same fault when it reads the list piece by piece.
			}
			return rest[:k]
		default:
			return nil
		}
	}
	return nil
}

// Pointer implements schema.Source.
func (s *Source) Pointer() string {
	return string(s.dec.StackPointer())
}

// Repeated implements schema.Source.
func (s *Source) Repeated(key string) error {
	return syntaxError(s.body, max(0, int(s.dec.InputOffset())-len(key)-2), repeatedKey(key))
}

// Finish implements schema.Source.
func (s *Source) Finish(whole bool) error {
	if whole {
		if _, err := s.dec.ReadToken(); errors.Is(err, io.EOF) {
			return nil
		}
	}
	return Diagnose(s.ctx, s.body)
}

// Size implements schema.Source.
func (s *Source) Size() int {
	return len(s.body)
}
