package form

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"alphacut/internal/formats/table"
)

// heading is a header's cell.
type heading struct {
	text, key, unit string // the last two are folded
	field           *field // nil if the column is not used
	isIgnored       bool   // a part says so; it then has no text, and matches nothing
}

// fold drops what headers may differ in: case, width, spaces and punctuation.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || strings.ContainsRune("-–._/:*#", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, width.Fold.String(text))
}

var (
	bracketed = regexp.MustCompile(`^(.*\S)\s*[(\[]([^()\[\]]*)[)\]]$`)
	// unitWord matches a unit of time as a header's last word. A bare "min" is the low end of a number.
	unitWord = regexp.MustCompile(`(?i)^(?:(.*?\pL)[ _](?:in[ _])?)?(seconds|minutes|mins|hours|hrs|days|weeks)$`)
)

// splitUnit takes a header such as "Length (km)" apart.
func splitUnit(text string) (name, unit string) {
	if strings.ContainsAny(text, ")]）］") {
		if match := bracketed.FindStringSubmatch(width.Fold.String(text)); match != nil {
			return match[1], fold(strings.TrimPrefix(match[2], "in "))
		}
	}
	return text, ""
}

func headings(row *table.Row) []heading {
	list := make([]heading, len(row.Cells))
	count := map[string]int{}
	hasMax := false
	for k, cell := range row.Cells {
		name, unit := splitUnit(cell.Text)
		list[k] = heading{text: cell.Text, key: fold(name), unit: unit}
		count[list[k].key]++
		hasMax = hasMax || unit == "max" || strings.HasSuffix(list[k].key, "max")
	}
	for k := range list { // "Cost (min)" is in minutes, unless it stands beside "Cost (max)"
		h := &list[k]
		if count[h.key] > 1 && isRoleWord(h.unit) && (h.unit != "min" || hasMax) {
			h.key, h.unit = h.key+h.unit, ""
		}
	}
	return list
}

// timeWord returns the folded name and the unit of a header such as "Duration in hours", or of "Hours".
func timeWord(text string) (key, unit string) {
	if match := unitWord.FindStringSubmatch(text); match != nil {
		return fold(match[1]), fold(match[2])
	}
	return "", ""
}

// isRoleWord reports whether a folded word names a piece of a fuzzy number or of a ramp.
func isRoleWord(word string) bool {
	_, ofNumber := fuzzySuffixes[word]
	_, ofRamp := rampSuffixes[word]
	_, ofEstimate := estimateWords[word]
	return ofNumber || ofRamp || ofEstimate
}

// joinRows makes one header of two rows, of which the upper one has the names of groups of columns.
func joinRows(upper, lower *table.Row) *table.Row {
	joined := &table.Row{Number: upper.Number, Cells: make([]table.Cell, max(len(upper.Cells), len(lower.Cells)))}
	group := ""
	for k := range joined.Cells {
		above, below := upper.At(k).Text, lower.At(k).Text
		if above != "" || below == "" {
			group = above
		}
		switch name, unit := splitUnit(group); {
		case below == "" || below == above:
			joined.Cells[k].Text = above
		case !isRoleWord(fold(below)) || group == "":
			joined.Cells[k].Text = below
		case unit != "":
			joined.Cells[k].Text = name + " " + below + " (" + unit + ")"
		default:
			joined.Cells[k].Text = name + " " + below
		}
		startsGroup := isRoleWord(fold(below)) && upper.At(k+1).Text == "" && lower.At(k+1).Text != ""
		if above != "" && below != "" && isUnit(below) && !startsGroup {
			joined.Cells[k].Text = above + " (" + strings.Trim(below, "()[]") + ")"
		}
	}
	return joined
}

// isUnit reports whether text is surely a unit, such as "kg", "k€", "EUR/t" or anything but a number in brackets.
func isUnit(text string) bool {
	const longest = 24
	bare := strings.TrimPrefix(strings.Trim(text, "()[] "), "in ")
	switch first, _, _ := strings.Cut(bare, "/"); {
	case bare == "" || len(text) > longest || startsWithFigure(text):
		return false
	case text[0] == '(' || text[0] == '[':
		return true
	default:
		return unitNames[strings.ToLower(first)] || table.TimeUnit(first) != 0 || table.IsPriced(strings.TrimLeft(first, "kM"))
	}
}

// startsWithFigure reports whether a digit comes before any letter, but for a currency's name.
func startsWithFigure(text string) bool {
	digit := strings.IndexFunc(text, unicode.IsDigit)
	return digit >= 0 && (!strings.ContainsFunc(text[:digit], unicode.IsLetter) || table.IsPriced(text))
}
