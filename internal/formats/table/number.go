package table

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"alphacut/internal/model/schema"
)

// Numbers reads the numbers of one table, which has one decimal mark.
type Numbers struct {
	// Mark is '.' or ',', once it was given or a cell has shown it.
	Mark byte
	// Doubtful is the first cell that was read while the mark was unknown, and that depends on it.
	Doubtful string
	// CommaGroups says that some cell has marked its thousands with commas.
	CommaGroups bool

	shownBy string
}

// Infinite is what "inf" is read as.
const Infinite = "1e30"

var (
	wholeInGroups = regexp.MustCompile(`^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d\d)+_\d{3}$`) // the second as in India
	scientific    = regexp.MustCompile(`^([\d.,_]+)([eE][-+]?\d{1,3})?$`)
	unlimited     = regexp.MustCompile(`(?i)^(inf|infinity|infinite|unlimited|∞)$`)
	errNoNumber   = errors.New("must be a number")
)

// Read returns a cell's number as JSON writes it.
func (n *Numbers) Read(cell Cell) (string, error) {
	if cell.Kind == Stored {
		return cell.Text, nil
	}
	switch point, plain := plainNumber(cell.Text); {
	case plain && (point < 0 || n.Mark == '.'):
		return cell.Text, nil
	case cell.Text == "":
		return "", errNoNumber
	}
	text, err := n.readTyped(cell.Text)
	if errors.Is(err, errNoNumber) {
		return "", fmt.Errorf("%w, got %s", err, schema.Quote(cell.Text))
	}
	return text, err
}

// plainNumber reports whether text is digits with at most a minus and a point, as JSON has them.
func plainNumber(text string) (point int, plain bool) {
	text, point = strings.TrimPrefix(text, "-"), -1
	for k := range len(text) {
		if c := text[k]; c == '.' && point < 0 && k > 0 && k < len(text)-1 {
			point = k
		} else if c-'0' > 9 {
			return point, false
		}
	}
	return point, text != "" && (text[0] != '0' || len(text) == 1 || point == 1)
}

// plainSign writes minus signs as hyphens, and the spaces and apostrophes of thousands as
// underscores.
func plainSign(r rune) rune {
	switch {
	case strings.ContainsRune("−–‒‐‑﹣", r):
		return '-'
	case strings.ContainsRune(" '’", r), unicode.Is(unicode.Sc, r):
		return '_'
	}
	return r
}

// currencyName matches the codes and short names of currencies that have no sign of their own in Unicode.
var currencyName = regexp.MustCompile(`(^|[ (\d-])(?:CHF|EUR|USD|GBP|JPY|CNY|RMB|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|INR|BRL|MXN|ZAR|SGD|HKD|KRW|TRY|RUB|AED|` +
	`(?:US|R|A|C|CA|AU|NZ|HK|S|MX)\$|S?Fr\.?|[Kk]r\.?|Rs\.?|zł|Kč|Ft|lei|円|元)($|[ )\d-])`)

// withoutCurrency drops a currency's name, and reports whether the text has a currency at all.
func withoutCurrency(text string) (bare string, priced bool) {
	isSign := func(r rune) bool { return unicode.Is(unicode.Sc, r) }
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		return text, strings.ContainsFunc(text, isSign)
	}
	bare = currencyName.ReplaceAllString(text, "$1$2")
	return bare, bare != text
}

// IsPriced reports whether text has a currency's sign or name.
func IsPriced(text string) bool {
	_, priced := withoutCurrency(text)
	return priced
}

// IsAbsent reports whether text is empty, or a word that programs and people write for no value.
func IsAbsent(text string) bool {
	if len(text) > len("<NA>") || text != "" && text[0]-'0' <= 9 {
		return false
	}
	switch strings.ToLower(text) {
	case "", "na", "nan", "nat", "null", "n/a", "n.a.", "<na>", `\n`, "-", "--", "–", "—":
		return true
	}
	return false
}

func (n *Numbers) readTyped(typed string) (string, error) {
	if strings.Contains(typed, "_") {
		return "", errNoNumber
	}
	text, priced := withoutCurrency(width.Fold.String(typed))
	text, sign := strings.Trim(strings.Map(plainSign, text), "_"), ""
	if priced && text == "-" { // an accounting format's zero
		return "0", nil
	}
	if rest, negative := strings.CutPrefix(text, "-"); negative {
		text, sign = rest, "-"
	} else if rest, negative := strings.CutSuffix(text, "-"); negative && !strings.HasSuffix(rest, ",") && !strings.HasSuffix(rest, ".") { // "5.-" is a price
		text, sign = rest, "-"
	} else {
		text = strings.TrimPrefix(text, "+")
	}
	text, percent := strings.CutSuffix(text, "%")
	if text = strings.Trim(text, "_"); unlimited.MatchString(text) {
		return sign + Infinite, nil
	}
	match := scientific.FindStringSubmatch(text)
	if match == nil || percent && match[2] != "" {
		return "", errNoNumber
	}
	byPoint, byComma := digits(match[1], ".", ","), digits(match[1], ",", ".")
	if match[2] != "" && byPoint != "" && byComma != "" && byPoint != byComma { // no one groups thousands before an exponent
		byPoint, byComma = digits(match[1], ".", "_"), digits(match[1], ",", "_")
	}
	if percent {
		match[2] = "e-2"
	}
	chosen, err := n.choose(typed, byPoint, byComma)
	if chosen != "" && chosen == byPoint && strings.Contains(match[1], ",") {
		n.CommaGroups = true
	}
	return sign + chosen + match[2], err
}

// digits returns a number as JSON has it, if it is well formed with these two marks.
func digits(text, decimal, thousands string) string {
	whole, fraction, _ := strings.Cut(text, decimal)
	whole = strings.ReplaceAll(whole, thousands, "_")
	if whole+fraction == "" || strings.ContainsAny(fraction, ".,_") || strings.ContainsAny(whole, ".,") || strings.Contains(whole, "_") && !wholeInGroups.MatchString(whole) {
		return ""
	}
	if whole = strings.TrimLeft(strings.ReplaceAll(whole, "_", ""), "0"); whole == "" {
		whole = "0"
	}
	return strings.TrimSuffix(whole+"."+fraction, ".")
}

// choose takes the reading under the table's mark, which a cell with only one reading shows.
func (n *Numbers) choose(typed, byPoint, byComma string) (string, error) {
	switch {
	case byPoint == "" && byComma == "":
		return "", errNoNumber
	case byPoint == byComma:
		return byPoint, nil
	case n.Mark != 0:
	case byComma == "":
		n.Mark, n.shownBy = '.', typed
	case byPoint == "":
		n.Mark, n.shownBy = ',', typed
	case n.Doubtful == "":
		n.Doubtful = typed
	}
	chosen := byPoint
	if n.Mark == ',' {
		chosen = byComma
	}
	switch {
	case chosen != "":
		return chosen, nil
	case n.shownBy != "":
		return "", fmt.Errorf("%s has another decimal mark than %s; a table must keep to one", schema.Quote(typed), schema.Quote(n.shownBy))
	}
	return "", fmt.Errorf("%s is no number with the decimal mark %q", schema.Quote(typed), string(n.Mark))
}
