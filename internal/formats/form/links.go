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
	"unicode"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// knownIDs returns the ids that a cell may list: those of another list, or of the table's own rows.
func (t *items) knownIDs(list string) map[string]bool {
	const idBytes = 64
	if t.known != nil {
		return t.known
	}
	t.known = map[string]bool{}
	add := func(id string) {
		if t.charge(idBytes + len(id)) {
			t.known[strings.Clone(id)] = true
		}
	}
	if list != t.list.name {
		for _, id := range t.ids(list) {
			add(id)
		}
		return t.known
	}
	own, count := cmp.Or(t.header.field("id"), t.header.field("name")), 0
	firstRows(t.sheet, t.last, math.MaxInt, func(row *table.Row) {
		add(cmp.Or(row.At(own.columns[whole]).Shown(), strconv.Itoa(count)))
		count++
	})
	return t.known
}

// splitIDs takes a cell apart at semicolons, or else commas, or else spaces, as far as it must to
// reach pieces that are known. What is nowhere known stays whole, for the decoder to name.
func splitIDs(text string, isKnown func(string) bool) []string {
	return splitAt(strings.TrimSpace(text), isKnown, []string{"\n", ";", ",", " "})
}

func splitAt(text string, isKnown func(string) bool, separators []string) (ids []string) {
	if text == "" {
		return nil
	}
	if len(separators) == 0 || isKnown(text) {
		return []string{text}
	}
	pieces := strings.Split(text, separators[0])
	for k := 0; k < len(pieces); k++ {
		piece := strings.TrimSpace(pieces[k])
		for end := min(len(pieces), k+4); end > k+1 && separators[0] != "\n" && separators[0] != ";"; end-- { // a name or a lag may hold the separator
			if joined := strings.TrimSpace(strings.Join(pieces[k:end], separators[0])); isKnown(joined) && !slices.ContainsFunc(pieces[k+1:end], isKnown) {
				piece, k = joined, end-1
				break
			}
		}
		ids = append(ids, splitAt(piece, isKnown, separators[1:])...)
	}
	if separators[0] == " " && !slices.ContainsFunc(ids, isKnown) && !slices.ContainsFunc(ids, startsWithFigure) {
		return []string{text}
	}
	return ids
}

var (
	// linkPattern matches a predecessor as project tools write it: an id, a type of link and a lag.
	linkPattern = regexp.MustCompile(`(?i)^(.+?) ?(FS|SS|FF|SF)? ?(?:([-+]) ?(\d+(?:\.\d+|,\d+ ?\pL+)?) ?([\pL%]*)\??)?$`)
	decimalID   = regexp.MustCompile(`^\d+\.\d+$`)
)

// appendLinks writes a cell that lists ids, each of which may have a type of link and a lag.
func (t *items) appendLinks(out []byte, cell table.Cell, f *field) (_ []byte, err error) {
	known := t.knownIDs(f.Type.Axes[0])
	text, takesLags := cell.Shown(), objectForm(f.Type.Item) != nil
	switch {
	case cell.Kind == table.Broken:
		return out, errors.New(cell.Text)
	case known[text]:
	case table.IsAbsent(text) || strings.EqualFold(text, "none"):
		return append(out, "[]"...), nil
	case strings.HasSuffix(text, ".0") && known[strings.TrimSuffix(text, ".0")]: // as pandas saves a column with gaps
		text = strings.TrimSuffix(text, ".0")
	case decimalID.MatchString(text) || table.LooksLikeTime(text):
		return out, fmt.Errorf("%s is no id; a spreadsheet may have turned a list into a number or a date. Format the column as text, and write the list with semicolons", schema.Quote(text))
	}
	isLink := func(piece string) bool {
		if piece = strings.TrimSpace(piece); known[piece] || !takesLags {
			return known[piece]
		}
		match := linkPattern.FindStringSubmatch(piece)
		return match != nil && known[match[1]] && (match[5] == "" || lagUnit(match[5]) != 0 || !known[match[5]])
	}
	out = append(out, '[')
	for _, piece := range splitIDs(text, isLink) {
		out = jsonedit.Next(t.grow(out, len(piece)))
		match := linkPattern.FindStringSubmatch(piece)
		if known[piece] || !takesLags || match == nil || !known[match[1]] && !isNumber(table.Cell{Text: match[1]}) || match[1] == piece {
			out = appendID(out, piece)
		} else if out, err = t.appendLink(out, match); err != nil {
			return out, fmt.Errorf("%s %w", schema.Quote(piece), err)
		}
	}
	return append(out, ']'), nil
}

// lagUnit also knows "edays", which project tools write for days that run through weekends.
func lagUnit(word string) time.Duration {
	return cmp.Or(table.TimeUnit(word), table.TimeUnit(strings.TrimPrefix(strings.ToLower(word), "e")))
}

func (t *items) appendLink(out []byte, match []string) (_ []byte, err error) {
	id, kind, sign, lag, word := match[1], strings.ToUpper(match[2]), match[3], match[4], match[5]
	if number := strings.TrimRightFunc(lag, unicode.IsLetter); number != lag { // it has a decimal comma
		lag, word = strings.Replace(strings.TrimSpace(number), ",", ".", 1), lag[len(number):]+word
	}
	switch {
	case kind == "FF" || kind == "SF":
		return out, errors.New("ties this task's end to another task, but only its start can wait; write FS or SS, or split the task in two")
	case sign == "-" && parse(lag) > 0:
		return out, errors.New("has a negative lag; write SS with a positive one, which counts from the other task's start")
	case word != "" && lagUnit(word) == 0:
		return out, errors.New("has a lag that is in no known unit; give it in hours, days or weeks, or as a bare number")
	case word != "":
		unit := lagUnit(word)
		lag, err = t.span(match[0], table.Span{Seconds: parse(lag) * unit.Seconds(), Unit: unit})
	case lag != "":
		lag = figure(parse(lag) * cmp.Or(t.header.field("duration").scale, 1))
	}
	out = appendID(append(out, `{"task":`...), id)
	if kind == "SS" {
		out = append(out, `,"from":"start"`...)
	}
	if lag != "" {
		out = append(jsonedit.Key(out, "lag"), lag...)
	}
	return append(out, '}'), err
}

// withUnits matches a name with the share of it that is needed, as project tools write it: Crew[200%].
var withUnits = regexp.MustCompile(`^(.+?) ?\[(\d+(?:\.\d+)?)(%?)\]$`)

// appendNames writes the entries of a cell that names some keys of a map, each for an amount of 1.
func (t *items) appendNames(out []byte, cell table.Cell) ([]byte, error) {
	if cell.Kind == table.Broken {
		return out, errors.New(cell.Text)
	}
	listed := t.header.terms.exact
	if table.IsAbsent(cell.Text) && !listed[cell.Text] {
		return out, nil
	}
	var seen []string
	for _, name := range splitAt(cell.Shown(), func(piece string) bool { return listed[strings.TrimSpace(piece)] }, []string{"\n", ";", ","}) {
		amount := 1.0
		if match := withUnits.FindStringSubmatch(name); match != nil && !listed[name] {
			name, amount = match[1], parse(match[2])
			if match[3] != "" {
				amount /= 100
			}
		}
		if !slices.Contains(seen, name) {
			seen = append(seen, name)
			out = append(jsonedit.Key(t.grow(out, len(name)), name), figure(amount)...)
		}
	}
	return out, nil
}
