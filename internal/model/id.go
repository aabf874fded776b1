package model

import (
	"math"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/model/input"
)

// ID names a node, a job or a variable, as the user spelt it. The text "7" and
// the number 7 are two spellings of one id.
type ID struct {
	text   string
	number int64 // notNumber if the text is not a whole number in its plain form
}

const notNumber = math.MinInt64

// position returns the id that an item has by default.
func position(k int) ID {
	return ID{number: int64(k)}
}

func (id ID) isText() bool {
	return id.text != "" || id.number == notNumber
}

// Text returns the id bare. It may hold any character.
func (id ID) Text() string {
	if id.isText() {
		return id.text
	}
	return strconv.FormatInt(id.number, 10)
}

// String returns the id fit for a message: short, and quoted if it is text.
func (id ID) String() string {
	if id.isText() {
		return input.Quote(id.text)
	}
	return id.Text()
}

// MarshalJSONTo writes the id as it was spelt.
func (id ID) MarshalJSONTo(enc *jsontext.Encoder) error {
	if id.isText() {
		return enc.WriteToken(jsontext.String(id.text))
	}
	return enc.WriteToken(jsontext.Int(id.number))
}

// spelling is an id whose text still lies in the reader's buffer, so that
// looking it up allocates nothing.
type spelling struct {
	text   []byte
	number int64
}

func (s spelling) id() ID {
	return ID{string(s.text), s.number}
}

func (id ID) spelling() spelling {
	return spelling{[]byte(id.text), id.number}
}

func readSpelling(r *input.Reader) spelling {
	switch r.Peek() {
	case '"':
		return spell(r.Text())
	case '0':
		return spelling{number: r.Whole()}
	}
	r.Unexpected("an id: text or a whole number")
	return spelling{}
}

func readID(r *input.Reader) ID {
	return readSpelling(r).id()
}

func spell(text []byte) spelling {
	const longestNumber = 17 // a sign, and the digits of 1e15
	digits, sign, number := text, int64(1), int64(0)
	if len(text) > 0 && text[0] == '-' {
		digits, sign = text[1:], -1
	}
	if len(digits) == 0 || len(text) > longestNumber || digits[0] == '0' && len(text) > 1 {
		return spelling{text, notNumber}
	}
	for _, c := range digits {
		if c-'0' > 9 {
			return spelling{text, notNumber}
		}
		number = number*10 + int64(c-'0')
	}
	return spelling{text, sign * number}
}
