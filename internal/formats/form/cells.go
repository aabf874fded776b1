package form

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// cells writes the cells of one table as JSON.
type cells struct {
	numbers table.Numbers
	clock   *table.Clock
	serial  string // the first instant that may be a date whose format was lost
}

var relations = map[string]string{"≤": "<=", "⩽": "<=", "≦": "<=", "=<": "<=", "≥": ">=", "⩾": ">=", "≧": ">=", "=>": ">=", "==": "="}

// append writes a cell that is not empty as a value of a field.
func (c *cells) append(out []byte, cell table.Cell, f *field) ([]byte, error) {
	switch t := f.Type; {
	case cell.Kind == table.Broken:
		return out, errors.New(cell.Text)
	case t != nil && t.Class == schema.IDClass:
		return appendID(out, cell.Text), nil
	case cell.Text[0] == '{':
		if !jsontext.Value(cell.Text).IsValid() {
			return out, fmt.Errorf("starts like JSON, but is none: %s", schema.Quote(cell.Text))
		}
		return append(out, cell.Text...), nil
	case t == nil, t.Class == schema.ShapeClass, t.Class == schema.ObjectClass, t.Class == schema.MapClass, t.Class == schema.UnionClass:
	case t.Class == schema.ChoiceClass:
		if cell.Text = strings.TrimPrefix(cell.Text, "'"); relations[cell.Text] != "" {
			cell.Text = relations[cell.Text]
		}
	case t.Choices != nil && slices.Contains(t.Choices, strings.ToLower(cell.Text)):
	case t.Class == schema.BoolClass:
		is, err := truth(cell.Text)
		return strconv.AppendBool(out, is), err
	case t.Class == schema.ListClass:
		return c.appendList(out, listSeparator.Split(strings.Trim(cell.Text, "[]() "), -1), f)
	default:
		return c.appendAmount(out, cell, f)
	}
	return jsonedit.Quote(out, cell.Text), nil
}

// appendID writes a whole number in its plain form as a number, and all else as text.
func appendID(out []byte, text string) []byte {
	const exactDigits = 15
	plain := len(text) <= exactDigits && (text[0] != '0' || len(text) == 1)
	for k := 0; plain && k < len(text); k++ {
		plain = text[k]-'0' <= 9
	}
	if plain {
		return append(out, text...)
	}
	return jsonedit.Quote(out, text)
}

func truth(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "y", "1":
		return true, nil
	case "false", "no", "n", "0":
		return false, nil
	}
	return false, fmt.Errorf("must be true, false, yes, no, 1 or 0, got %s", schema.Quote(text))
}

// number returns a number, or a time by the clock, as JSON writes it.
func (c *cells) number(cell table.Cell, f *field) (string, error) {
	if cell.Kind == table.Broken {
		return "", errors.New(cell.Text)
	}
	text, err := c.numbers.Read(cell)
	if err != nil && table.LooksLikeTime(cell.Text) {
		x, err := c.clock.Read(cell.Text, f.Instant, &f.order)
		return figure(x), err
	}
	if f.Instant && err == nil && c.serial == "" && c.clock.CouldBeSerial(text) {
		c.serial = cell.Text
	}
	return text, err
}

var (
	listSeparator = regexp.MustCompile(`\s*[,;\s]\s*`)
	plusMinus     = regexp.MustCompile(`\s*(±|\+/-|\+-)\s*`)
	inBrackets    = regexp.MustCompile(`^\(\p{Sc}?[\d.]+(,[\d.]+)?\)$`) // a negative amount, where no fuzzy number can stand
	likeATime     = regexp.MustCompile(`^0\d[0-5]\d$`)
)

// appendAmount writes a number, or a fuzzy number that stands in one cell.
func (c *cells) appendAmount(out []byte, cell table.Cell, f *field) ([]byte, error) {
	if f.Type.Class == schema.NumberClass && cell.Text[0] == '(' && inBrackets.MatchString(cell.Text) {
		cell.Text = "-" + cell.Text[1:len(cell.Text)-1]
	}
	text, err := c.number(cell, f)
	switch {
	case err == nil && cell.Text[0] == '0' && len(cell.Text) == len("0930") && likeATime.MatchString(cell.Text):
		return jsonedit.Quote(out, cell.Text), nil // so that the decoder warns of it
	case err == nil && text == table.Infinite && f.Type.Range.Unlimited == 0 && f.Instant && !f.Required:
		return append(out, "null"...), nil
	case err == nil:
		return append(out, text...), nil
	}
	if ends := cell.Text[:1] + cell.Text[len(cell.Text)-1:]; ends == "[]" || ends == "()" {
		for _, separator := range []string{";", ", ", ",", " "} {
			if corners := strings.Split(strings.TrimSpace(cell.Text[1:len(cell.Text)-1]), separator); len(corners) >= 3 {
				return c.appendList(out, corners, f)
			}
		}
	}
	if halves := plusMinus.Split(cell.Text, -1); len(halves) == 2 {
		return c.appendSpread(out, table.Cell{Text: halves[0]}, table.Cell{Text: halves[1]}, f)
	}
	if f.Type.Class == schema.FuzzyClass && strings.ContainsAny(cell.Text, "0123456789") && strings.ContainsAny(cell.Text, "-–/([") && !table.LooksLikeTime(cell.Text) {
		err = fmt.Errorf("%w; a vague one is written (9, 12, 16) or 12 ± 3", err)
	}
	return out, err
}

func (c *cells) appendList(out []byte, items []string, f *field) ([]byte, error) {
	for k, item := range items {
		text, err := c.number(table.Cell{Text: strings.TrimSpace(item)}, f)
		if err != nil {
			return out, err
		}
		out = append(append(out, "[,"[min(k, 1)]), text...)
	}
	return append(out, ']'), nil
}

// appendSpread writes a centre with a spread, which is relative to it if it is a percentage.
func (c *cells) appendSpread(out []byte, center, spread table.Cell, f *field) ([]byte, error) {
	middle, err := c.number(center, f)
	if err != nil {
		return out, err
	}
	width, err := c.number(spread, f)
	if strings.HasSuffix(spread.Text, "%") {
		width = figure(math.Abs(parse(middle)) * parse(width))
	}
	return fmt.Appendf(out, `{"center":%s,"spread":%s}`, middle, width), err
}

// parse converts a number that is known to be well formed. One too large is infinite.
func parse(number string) float64 {
	x, _ := strconv.ParseFloat(number, 64)
	return x
}

func figure(x float64) string {
	if !(math.Abs(x) < schema.Unlimited) {
		return table.Infinite
	}
	return strconv.FormatFloat(x, 'g', 15, 64)
}
