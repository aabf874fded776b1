package form

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// cells writes the cells of one table as JSON, and gathers what they show of each other.
type cells struct {
	numbers table.Numbers
	clock   *table.Clock
	// timeUnit is the one unit that headers and cells have named, where there is no clock to convert them.
	timeUnit time.Duration
	// bracketedGroups is the first cell such as (1,250,500), which an accountant means as one negative amount.
	bracketedGroups string
	hasTriples      bool // a cell such as (9,12,16) can only be a fuzzy number
	doubts          []doubt
	again           bool // a cell has shown something that the cells before it were read without
}

// doubt is the first cell of some kind that may have been meant in another way.
type doubt struct {
	text, detail string
}

func (r *reading) newCells() cells {
	return cells{numbers: table.Numbers{Mark: r.settings.mark}, clock: &r.settings.clock}
}

func (c *cells) beginPass() {
	c.numbers.Doubtful, c.bracketedGroups, c.doubts, c.again = "", "", nil, false
}

func (c *cells) wantsAnotherPass() bool {
	return c.again || c.numbers.Doubtful != "" && c.numbers.Mark == ','
}

func (c *cells) doubt(text, detail string) {
	if !slices.ContainsFunc(c.doubts, func(d doubt) bool { return d.detail == detail }) {
		c.doubts = append(c.doubts, doubt{text, detail})
	}
}

var relations = map[string]string{"≤": "<=", "⩽": "<=", "≦": "<=", "=<": "<=", "≥": ">=", "⩾": ">=", "≧": ">=", "=>": ">=", "==": "="}

// append writes a cell that is not empty as a value of a field.
func (c *cells) append(out []byte, cell table.Cell, f *field) ([]byte, error) {
	switch t := f.Type; {
	case cell.Kind == table.Broken:
		return out, errors.New(cell.Text)
	case f.is(schema.IDClass):
		return appendID(out, cell.Shown()), nil
	case cell.Text[0] == '{':
		if !jsontext.Value(cell.Text).IsValid() {
			return out, fmt.Errorf("starts like JSON, but is none: %s", schema.Quote(cell.Text))
		}
		return append(out, cell.Text...), nil
	case t == nil, t.Class == schema.ShapeClass, t.Class == schema.ObjectClass, t.Class == schema.MapClass, t.Class == schema.UnionClass:
	case t.Class == schema.ChoiceClass:
		cell.Text = strings.TrimPrefix(cell.Text, "'")
		cell.Text = cmp.Or(relations[cell.Text], cell.Text)
	case t.Choices != nil && slices.Contains(t.Choices, strings.ToLower(cell.Text)):
	case t.Class == schema.BoolClass:
		is, err := truth(cell.Text)
		return strconv.AppendBool(out, is), err
	case t.Class == schema.ListClass && t.Item.Class == schema.IDClass:
		return appendIDs(out, listSeparator.Split(strings.Trim(cell.Text, "[]() "), -1)), nil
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
	plain := text != "" && len(text) <= exactDigits && (text[0] != '0' || len(text) == 1)
	for k := 0; plain && k < len(text); k++ {
		plain = text[k]-'0' <= 9
	}
	if plain {
		return append(out, text...)
	}
	return jsonedit.Quote(out, text)
}

func appendIDs(out []byte, ids []string) []byte {
	out = append(out, '[')
	for _, id := range ids {
		out = appendID(jsonedit.Next(out), id)
	}
	return append(out, ']')
}

var (
	trueWords  = wordSet("true yes y t 1 1.0 1,0 1.00 x ✓ ✔ wahr ja vrai oui verdadero sí si vero")
	falseWords = wordSet("false no n f 0 0.0 0,0 0.00 falsch nein faux non falso")
)

func truth(text string) (bool, error) {
	word := strings.ToLower(text)
	if trueWords[word] || falseWords[word] {
		return trueWords[word], nil
	}
	return false, fmt.Errorf("must be true, false, yes, no, 1 or 0, got %s", schema.Quote(text))
}

// number returns a number in its field's unit, or a time by the clock, as JSON writes it.
func (c *cells) number(cell table.Cell, f *field) (string, error) {
	if cell.Kind == table.Broken {
		return "", errors.New(cell.Text)
	}
	text, err := c.numbers.Read(cell)
	switch {
	case err != nil:
		return c.time(cell.Text, f, err)
	case f.scale != 0:
		return figure(parse(text) * f.scale), nil
	case f.Instant:
		return c.instant(cell.Text, text, f)
	case f.unit == "%" && f.Type.Range.High == 1 && !isPercentage(cell):
		return c.share(text, f), nil
	}
	return text, nil
}

func isPercentage(cell table.Cell) bool {
	return cell.Has(table.Percent) || strings.HasSuffix(cell.Text, "%") || strings.HasSuffix(cell.Text, "％")
}

// share reads a bare number from 0 to 1 whose header says per cent. The column is in per cent if any is above 1.
func (c *cells) share(number string, f *field) string {
	if parse(number) > 1 && !f.inPercent {
		f.inPercent, c.again = true, true
	}
	if f.inPercent {
		return figure(parse(number) / 100)
	}
	return number
}

var (
	listSeparator = regexp.MustCompile(`\s*[,;\s]\s*`)
	plusMinus     = regexp.MustCompile(`\s*(±|\+/-|\+-)\s*`)
	// inBrackets matches what may be an accountant's negative amount, with its currency outside or inside.
	inBrackets = regexp.MustCompile(`^([^\d(]*)\(([^()]+)\)([^\d)]*)$`)
	inGroups   = regexp.MustCompile(`^\([1-9]\d{0,2}(,\d{3}){2,3}\)$`)
)

// appendAmount writes a number, or a fuzzy number that stands in one cell.
func (c *cells) appendAmount(out []byte, cell table.Cell, f *field) ([]byte, error) {
	text, err := c.number(cell, f)
	switch {
	case err != nil:
		return c.appendOther(out, cell, f, err)
	case cell.Text[0] == '0' && schema.LooksLikeClockTime(cell.Text) && !strings.Contains(cell.Text, "."):
		return jsonedit.Quote(out, cell.Text), nil // so that the decoder warns of it
	case text == table.Infinite && f.Type.Range.Unlimited == 0 && f.Instant && !f.Required:
		return append(out, "null"...), nil
	}
	return append(out, text...), nil
}

// appendOther writes a cell that is no plain number, or else fails with the error that says so.
func (c *cells) appendOther(out []byte, cell table.Cell, f *field, notPlain error) ([]byte, error) {
	if text, is := c.negativeAmount(cell.Text, f); is {
		return append(out, text...), nil
	}
	if corners := cornersOf(cell.Text); corners != nil {
		if inGroups.MatchString(cell.Text) {
			c.bracketedGroups = cmp.Or(c.bracketedGroups, cell.Text)
		} else {
			c.hasTriples = c.hasTriples || cell.Text[0] == '(' && !strings.ContainsAny(cell.Text, " ;")
		}
		return c.appendList(out, corners, f)
	}
	if halves := plusMinus.Split(cell.Text, -1); len(halves) == 2 {
		return c.appendSpread(out, table.Cell{Text: halves[0]}, table.Cell{Text: halves[1]}, f)
	}
	if is, err := truth(cell.Text); err == nil && f.is(schema.NumberClass) && f.Type.Range.Unlimited != 0 && f.Type.Range.Low < 0 && !f.Instant {
		return append(out, map[bool]byte{false: '0', true: '1'}[is]), nil // a variable's bound
	}
	if f.is(schema.FuzzyClass) && cell.Kind == table.Typed && twoFigures.MatchString(cell.Text) && !table.LooksLikeTime(cell.Text) {
		return out, fmt.Errorf("%w; a vague one is written (9, 12, 16) or 12 ± 3", notPlain)
	}
	return out, notPlain
}

var twoFigures = regexp.MustCompile(`\d[^\d.,]+\d|\d\.\.+\d|^[~≈(\[].*\d|^(?i:about|ca|approx).*\d`)

// negativeAmount reads "(1,200.00)" or "$ (45)". In a fuzzy field, "(1,200)" could be two corners, so there
// a comma needs a currency or decimals beside it, or other cells that mark thousands with it.
func (c *cells) negativeAmount(typed string, f *field) (number string, is bool) {
	match := inBrackets.FindStringSubmatch(typed)
	if match == nil || strings.ContainsAny(match[2], "-−;") || strings.Contains(match[2], ", ") {
		return "", false
	}
	commas := strings.Count(match[2], ",")
	isPlain := !table.IsPriced(typed) && !strings.Contains(match[2], ".")
	if !f.is(schema.NumberClass) && (isPlain && (commas > 1 || commas == 1 && !c.numbers.CommaGroups) || strings.Count(match[2], " ") > 1 && commas == 0) {
		return "", false
	}
	text, err := c.numbers.Read(table.Cell{Text: strings.TrimSpace(match[1] + match[2] + match[3])})
	return "-" + text, err == nil
}

// cornersOf returns the three or more numbers in a cell such as "(9, 12, 16)", or nil.
func cornersOf(text string) []string {
	if ends := text[:1] + text[len(text)-1:]; ends != "[]" && ends != "()" {
		return nil
	}
	for _, separator := range []string{";", ", ", ",", " "} {
		if corners := strings.Split(strings.TrimSpace(text[1:len(text)-1]), separator); len(corners) >= 3 {
			return corners
		}
	}
	return nil
}

func (c *cells) appendList(out []byte, items []string, f *field) ([]byte, error) {
	out = append(out, '[')
	for _, item := range items {
		text, err := c.number(table.Cell{Text: strings.TrimSpace(item)}, f)
		if err != nil {
			return out, err
		}
		out = append(jsonedit.Next(out), text...)
	}
	return append(out, ']'), nil
}

// appendSpread writes a centre with a spread, which is relative to it if it is a percentage.
func (c *cells) appendSpread(out []byte, center, spread table.Cell, f *field) ([]byte, error) {
	middle, err := c.number(center, f)
	if err != nil {
		return out, err
	}
	var width string
	if isPercentage(spread) && !isPercentage(center) || strings.HasSuffix(spread.Text, "%") {
		width, err = c.numbers.Read(spread)
		width = figure(math.Abs(parse(middle)) * parse(width))
	} else {
		width, err = c.number(spread, f)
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
		if x < 0 {
			return "-" + table.Infinite
		}
		return table.Infinite
	}
	return strconv.FormatFloat(x, 'g', 15, 64)
}
