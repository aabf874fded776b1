package schema

import (
	"math"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"
)

// ID names a node, a job or a variable, as the user spelt it. The text "7" and
// the number 7 are two spellings of one id.
type ID struct {
	text   string
	number int64 // notNumber if the text is not a whole number in its plain form
}

const notNumber = math.MinInt64

// Position returns the id that an item has by default.
func Position(k int) ID {
	return ID{number: int64(k)}
}

func (id ID) isText() bool {
	return id.text != "" || id.number == notNumber
}

// Number returns the id's value, and whether it was spelt as a number.
func (id ID) Number() (int64, bool) {
	return id.number, !id.isText()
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
		return Quote(id.text)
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

// Spelling is an id whose text still lies in the reader's buffer, so that
// looking it up allocates nothing.
type Spelling struct {
	text   []byte
	number int64
}

// ID returns the id for keeping.
func (s Spelling) ID() ID {
	return ID{string(s.text), s.number}
}

func (id ID) spelling() Spelling {
	return Spelling{[]byte(id.text), id.number}
}

var idType = &Type{Class: IDClass, Name: "ID", Doc: "Names a node, a job or a variable. 7 and \"7\" are one id, and it is echoed as it first appeared."}

// AnyID is an id that is kept as it is.
var AnyID = Kind[ID]{Type: idType, Read: readID}

func readSpelling(r *Reader) Spelling {
	switch r.Peek() {
	case '"':
		_, text := r.value()
		return spell(text)
	case '0':
		return Spelling{number: r.whole()}
	}
	r.Unexpected("an id: text or a whole number")
	return Spelling{}
}

func readID(r *Reader) ID {
	return readSpelling(r).ID()
}

func spell(text []byte) Spelling {
	const longestNumber = 17 // a sign, and the digits of 1e15
	digits, sign, number := text, int64(1), int64(0)
	if len(text) > 0 && text[0] == '-' {
		digits, sign = text[1:], -1
	}
	if len(digits) == 0 || len(text) > longestNumber || digits[0] == '0' && len(text) > 1 {
		return Spelling{text, notNumber}
	}
	for _, c := range digits {
		if c-'0' > 9 {
			return Spelling{text, notNumber}
		}
		number = number*10 + int64(c-'0')
	}
	return Spelling{text, sign * number}
}
