package form

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"alphacut/internal/formats/charset"
	"alphacut/internal/formats/jsonsource"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// MaxParts is the most parts of a form.
const MaxParts = 200

// Part is a named value or file, as it was sent.
type Part struct {
	Name        string
	Content     []byte
	ContentType string // only its charset counts
	IsFile      bool
}

// part is one part of a form, unzipped. Unless it is a workbook, it is UTF-8.
type part struct {
	name     string // in lower case
	content  []byte
	workbook bool
}

func (p *part) text() string {
	return table.Clean(string(p.content))
}

// tail returns what follows the first dot of the name.
func (p *part) tail() string {
	_, tail, _ := strings.Cut(p.name, ".")
	return tail
}

func (p *part) reject(format string, args ...any) *schema.Invalid {
	return p.rejectRow(0, format, args...)
}

func (p *part) rejectRow(row int, format string, args ...any) *schema.Invalid {
	return reject(schema.Place{Part: p.name, Row: row}, "", format, args...)
}

func (p *part) isEmpty() bool {
	return len(bytes.TrimSpace(p.content)) == 0 || len(p.content) <= table.MaxCellBytes && p.text() == ""
}

// openAll returns the parts that are not empty.
func (r *reading) openAll(sent []Part) (parts []*part, err error) {
	const maxName = 128
	if len(sent) > MaxParts {
		return nil, schema.Reject("", "the form has more than %d parts, the limit; send a list as one table", MaxParts)
	}
	for _, raw := range sent {
		p := &part{name: schema.Clip(strings.ToLower(strings.TrimSpace(raw.Name)), maxName), content: raw.Content}
		if err := r.open(p, raw.ContentType); err != nil {
			return nil, err
		}
		switch {
		case p.isEmpty() && raw.IsFile:
			return nil, p.reject("is an empty file")
		case p.isEmpty():
		case slices.ContainsFunc(parts, func(other *part) bool { return other.name == p.name }):
			return nil, p.reject("is given more than once")
		default:
			parts = append(parts, p)
		}
	}
	return parts, nil
}

// open unzips a part, and decodes its text.
func (r *reading) open(p *part, contentType string) (err error) {
	if bytes.HasPrefix(p.content, []byte{0x1F, 0x8B}) {
		if err := r.gunzip(p); err != nil {
			return err
		}
	}
	if p.workbook, err = table.IsWorkbook(p.content); err != nil {
		return fmt.Errorf("the part %s %w", schema.Quote(p.name), err)
	} else if p.workbook {
		return nil
	}
	named, err := charset.Named(contentType)
	if err != nil {
		return err
	}
	from := charset.Of(p.content, named)
	if from == nil {
		badLine := charset.BadLine(p.content)
		if badLine == 0 {
			p.content, _ = charset.Decode(p.content, nil)
			return nil
		}
		if hasUTF8(p.content) {
			return p.rejectRow(badLine, "holds bytes that are not UTF-8, though other rows are; save the file again as CSV UTF-8")
		}
		from = charmap.Windows1252
		r.Warnings.Add(schema.AssumedEncoding, schema.Fault{Place: schema.Place{Part: p.name, Row: badLine}},
			"is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as CSV UTF-8, or name the part's charset")
	}
	if err := r.Budget.Charge(charset.Growth * int64(len(p.content))); err != nil {
		return err
	}
	text, badLine := charset.Decode(p.content, from)
	p.content = text
	if badLine > 0 {
		return p.rejectRow(badLine, "holds bytes that are not text in the file's encoding; save it as CSV UTF-8")
	}
	return nil
}

// hasUTF8 reports whether text has a byte-order mark, or an accented Latin letter in UTF-8.
// Windows-1252 would turn that into two other letters, and so one id into two.
func hasUTF8(text []byte) bool {
	for k := 1; k < len(text); k++ {
		if text[k-1] == 0xC3 && text[k]&0xE0 == 0xA0 && text[k-1-min(k-1, 1)] < 0x80 && text[min(k+1, len(text)-1)] < 0x80 {
			return true
		}
	}
	return bytes.HasPrefix(text, []byte("\uFEFF"))
}

// gunzip reads twice, so that a file that is too large is refused before any room is made for it.
func (r *reading) gunzip(p *part) error {
	const step = 1 << 20
	broken := p.reject("is not a whole gzip file")
	stream, err := gzip.NewReader(bytes.NewReader(p.content))
	if err != nil {
		return broken
	}
	size, refund := int64(0), int64(len(p.content))
	for err == nil {
		var n int64
		n, err = io.CopyN(io.Discard, stream, step)
		if err := errors.Join(r.ctx.Err(), r.Budget.Unpack(n-refund)); err != nil {
			return err
		}
		size, refund = size+n, 0
	}
	if !errors.Is(err, io.EOF) || stream.Reset(bytes.NewReader(p.content)) != nil {
		return broken
	}
	if err := r.Budget.Charge(size); err != nil {
		return err
	}
	p.content = make([]byte, size)
	_, err = io.ReadFull(stream, p.content)
	return err
}

// startOfJSON also matches an object below a comment or a Markdown fence, so that the fault is named as one of JSON.
var startOfJSON = regexp.MustCompile(`^\s*((?:(?://|\x60{3}).*\s+)*\{|\[\s*([-\d"{[\]]|null))`)

func (p *part) isJSON() bool {
	return !p.workbook && startOfJSON.Match(p.content)
}

// checkJSON says where a part stops being JSON.
func (r *reading) checkJSON(p *part) error {
	err := jsonsource.Diagnose(r.ctx, p.content)
	if syntax, is := errors.AsType[*jsonsource.SyntaxError](err); is {
		return p.rejectRow(syntax.Line, "%s", syntax)
	}
	return err
}
