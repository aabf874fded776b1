package form

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"alphacut/internal/approx"
	"alphacut/internal/formats/table"
)

// rowKind is what a row below the header is.
type rowKind uint8

const (
	item      rowKind = iota
	doubtful          // an item, with a warning
	undecided         // an item or a total, which the user must say
	totals
	note
)

// verdict is a row's kind and, where there is doubt, the reason as the end of a sentence.
type verdict struct {
	kind   rowKind
	reason string
}

// sieve tells a table's items from its totals and notes.
type sieve struct {
	amounts  []int   // the columns of figures
	labels   []int   // the columns in which a word such as "Total" may stand
	names    []int   // those of the labels that hold ids
	ends     []int   // those of the names that every item must have
	required [][]int // the columns of each required field
	// keepsWords says that an item may well be called "total", as a constraint or a variable is.
	keepsWords bool
	off        bool

	body        *body
	probe       cells
	all, group  sums // of the items so far, and of those since the last total
	afterTotals bool
	pending     []int // the notes since the last item
	previous    int   // the last row's number
}

// sums holds the sum of each column of amounts.
type sums struct {
	rows    int
	columns []columnSum
}

type columnSum struct {
	sum, rounding float64 // the second is how far the digits that are shown may be from the sum
	count         int
}

// mostSummed is the number of rows up to which every table is added up. A longer one is only if it
// has a row that looks like a total.
const mostSummed = 20_000

// run judges every row, and reports whether any is no plain item.
func (s *sieve) run(b *body) bool {
	count := b.preview.Count
	if s.off || count > mostSummed && b.faults == nil && (len(s.ends) > 1 || !s.hasSuspect(b)) {
		return false
	}
	s.body, s.probe, s.previous = b, b.cells, b.last
	s.all.columns, s.group.columns = make([]columnSum, len(s.amounts)), make([]columnSum, len(s.amounts))
	b.verdicts = map[int]verdict{}
	var last *table.Row // the last item, while its figures are the sums of the others
	var lastMatch match
	err := b.sheet.Each(func(row *table.Row) bool {
		if row.Number <= b.last || b.isMarkdown(row) || b.repeatsHeader(row) {
			return true
		}
		if isItem, m := s.judge(row); isItem && m.isSum {
			last, lastMatch = row.Clone(), m
		} else if isItem {
			last = nil
		}
		s.previous = row.Number
		return b.stopped == nil
	})
	b.stopped = cmp.Or(b.stopped, err)
	for _, number := range s.pending {
		s.pass(number, verdict{kind: note})
	}
	if last != nil {
		s.judgeLast(last, lastMatch)
	}
	return len(b.verdicts) > 0
}

func (s *sieve) hasSuspect(b *body) (found bool) {
	_ = b.sheet.Each(func(row *table.Row) bool { // which has been read to its end before
		found = row.Number > b.last && (s.labelOf(row) != plainLabel || s.aggregates(row))
		return !found
	})
	return found
}

// pass records a verdict, or what the part LIST.totals makes of it.
func (s *sieve) pass(number int, v verdict) {
	const verdictBytes = 96
	switch choice := strings.ToLower(s.body.list.setting("totals")); {
	case choice == "keep" && v.kind != note:
		return
	case choice == "drop" && (v.kind == doubtful || v.kind == undecided):
		v = verdict{kind: totals}
	}
	if s.body.charge(verdictBytes) {
		s.body.verdicts[number] = v
	}
}

// judge reports whether a row is an item, and how its figures compare with the rows above.
func (s *sieve) judge(row *table.Row) (isItem bool, m match) {
	figures := s.figuresOf(row)
	if isNote, anywhere := s.isNote(row, figures); isNote && anywhere {
		s.pass(row.Number, verdict{kind: note})
		return false, m
	} else if isNote {
		s.pending = append(s.pending, row.Number)
		return false, m
	}
	m = s.all.compare(figures)
	if other := s.group.compare(figures); other.isSum && !m.isSum {
		m = other
	}
	v := s.weigh(row, m)
	if v.kind != item {
		s.pass(row.Number, v)
	}
	if v.kind == totals || v.kind == undecided {
		s.afterTotals = true
		s.group = sums{columns: make([]columnSum, len(s.amounts))}
		return false, m
	}
	s.afterTotals, s.pending = false, nil
	s.all.add(figures)
	s.group.add(figures)
	return true, m
}

// weigh puts together what a row's formulas, its label and its figures say.
func (s *sieve) weigh(row *table.Row, m match) verdict {
	if s.aggregates(row) {
		return verdict{kind: totals}
	}
	l := s.labelOf(row)
	switch {
	case l == plainLabel || m.figures == 0 && !s.afterTotals && !s.lacksRequired(row):
	case s.afterTotals && (l != mentionsTotal || m.isSum), l == saysTotal && (m.isSum || m.isMean || s.lacksEnd(row)):
		return verdict{kind: totals}
	case l == saysTotal && s.keepsWords:
	case l == saysTotal:
		return verdict{undecided, ": it is called a total, but its figures are not the sums"}
	case m.rows < 2:
	case m.isSum && (l != noLabel || m.figures > 1 || s.lacksRequired(row)), m.isMean && l == saysSummary:
		return verdict{kind: totals}
	case m.isSum:
		return verdict{undecided, ": it has no name, and its figure is their sum"}
	case l == mentionsTotal && !s.keepsWords:
		return verdict{doubtful, ", by its name"}
	}
	return verdict{}
}

// judgeLast looks at a last item whose figures are the sums of the others. Among few small numbers,
// that happens by chance.
func (s *sieve) judgeLast(row *table.Row, m match) {
	const fewestRows, smallSum = 3, 30
	switch {
	case m.rows < fewestRows || len(s.ends) > 1 && !s.lacksEnd(row):
	case m.figures > 1 && m.size >= smallSum && len(s.names) > 0:
		s.pass(row.Number, verdict{undecided, ": its figures are their sums"})
	case m.size >= smallSum:
		s.pass(row.Number, verdict{doubtful, ", since its figures are the sums of the others"})
	}
}

func (s *sieve) aggregates(row *table.Row) bool {
	isAggregate := func(column int) bool { return row.At(column).Has(table.Aggregate) }
	if !slices.ContainsFunc(s.amounts, isAggregate) {
		return false
	}
	// An item may take one figure from the others, as a demand that balances the supplies does.
	isPlain := func(column int) bool { return isFigure(row.At(column)) && !isAggregate(column) }
	return s.labelOf(row) != plainLabel || !slices.ContainsFunc(s.amounts, isPlain) && len(s.amounts) > 1
}

func (s *sieve) lacksEnd(row *table.Row) bool {
	return slices.ContainsFunc(s.ends, func(column int) bool { return row.At(column).Text == "" })
}

func (s *sieve) lacksRequired(row *table.Row) bool {
	return slices.ContainsFunc(s.required, func(columns []int) bool {
		return !slices.ContainsFunc(columns, func(column int) bool { return row.At(column).Text != "" })
	})
}

// label is what a row's words say of it.
type label uint8

const (
	plainLabel    label = iota
	noLabel             // it has no id, in a table that has a column for them
	mentionsTotal       // as "North Total" does
	saysSummary         // as "Average" or "All" does
	saysTotal
)

func (s *sieve) labelOf(row *table.Row) (strongest label) {
	named := 0
	for _, column := range s.names {
		if text := row.At(column).Text; text != "" && labelOfText(text) == plainLabel {
			named++
		}
	}
	if named > 0 && named == len(s.names) {
		return plainLabel
	}
	for _, column := range s.labels {
		strongest = max(strongest, labelOfText(row.At(column).Text))
	}
	switch {
	case named > 0 && len(s.ends) > 1 && !s.lacksEnd(row): // a node may have any name
		return min(strongest, mentionsTotal)
	case named == 0 && len(s.names) > 0:
		return max(strongest, noLabel)
	case len(s.names) == 0 && strongest != saysTotal && row.FirstFilled() != slices.IndexFunc(row.Cells, hasLabel):
		return plainLabel
	}
	return strongest
}

func hasLabel(cell table.Cell) bool {
	return labelOfText(cell.Text) != plainLabel
}

func labelOfText(text string) label {
	const longest = 60
	if text == "" || len(text) > longest || text[0]-'0' <= 9 && text[len(text)-1]-'0' <= 9 {
		return plainLabel
	}
	name, _ := splitUnit(text)
	switch key := fold(name); {
	case totalWords[key]:
		return saysTotal
	case summaryWords[key]:
		return saysSummary
	}
	words := strings.Fields(name)
	if len(words) > 1 && (totalWords[fold(words[0])] || totalWords[fold(words[len(words)-1])]) {
		return mentionsTotal
	}
	return plainLabel
}

var remark = regexp.MustCompile(`(?i)^([*#(©†¹]|(notes?|sources?|n\.?b\.?|remarks?|legend|key)\b.)|:( |$)|\S+ \S+ \S+ \S+`)

// isNote reports whether a row that cannot be an item is a note. Unless it says that it is one
// anywhere, it is one only if no item follows.
func (s *sieve) isNote(row *table.Row, figures []amount) (is, anywhere bool) {
	first := row.FirstFilled()
	text := row.At(first).Text
	hasFigure := slices.ContainsFunc(figures, func(a amount) bool { return a.given })
	setOff := row.Number > s.previous+1 || s.pending != nil || s.afterTotals
	if !s.lacksRequired(row) {
		// In a list of bare names, only a row that stands apart and reads as a sentence is none.
		return setOff && !hasFigure && row.Filled() == 1 && s.all.rows > 0 && remark.MatchString(text), false
	}
	switch {
	case row.Filled() == 1 && (row.At(first+1).Has(table.Joined) || strings.HasPrefix(text, "# ")):
		return true, true
	case s.all.rows == 0:
		return false, false
	case hasFigure:
		return setOff && strings.HasSuffix(text, ":") && labelOfText(text) == plainLabel || s.pending != nil, false
	}
	return remark.MatchString(text) || setOff && (row.Filled() == 1 || s.pending != nil), false
}

// amount is a cell's number, and how far that may be from what it was rounded from.
type amount struct {
	value, rounding float64
	given           bool
}

func (s *sieve) figuresOf(row *table.Row) []amount {
	figures := make([]amount, len(s.amounts))
	for k, column := range s.amounts {
		cell := row.At(column)
		if table.IsAbsent(cell.Text) {
			continue
		}
		text, err := s.probe.number(cell, &field{Name: timedFields[0]})
		if err != nil {
			figures[k] = amount{value: math.NaN(), given: isFigure(cell)}
			continue
		}
		figures[k] = amount{value: parse(text), given: true}
		if _, decimals, has := strings.Cut(text, "."); has && cell.Kind == table.Typed && !strings.ContainsAny(decimals, "eE") {
			figures[k].rounding = math.Pow10(-len(decimals)) / 2
		}
	}
	return figures
}

func (s *sums) add(figures []amount) {
	s.rows++
	for k, a := range figures {
		if a.given {
			s.columns[k].sum += a.value
			s.columns[k].rounding += a.rounding
			s.columns[k].count++
		}
	}
}

// match is how a row's figures compare with some rows.
type match struct {
	rows, figures int
	size          float64
	isSum         bool // some figure is its column's sum, and any other its mean
	isMean        bool
}

func (s *sums) compare(figures []amount) match {
	m := match{rows: s.rows}
	sumCount, meanCount, either := 0, 0, 0
	for k, a := range figures {
		if !a.given {
			continue
		}
		m.figures++
		m.size += math.Abs(a.value)
		c := s.columns[k]
		slack := approx.Tolerance*math.Abs(a.value) + a.rounding
		isSum := c.count > 0 && math.Abs(a.value-c.sum) <= slack+c.rounding
		isMean := c.count > 0 && math.Abs(a.value-c.sum/float64(c.count)) <= slack+c.rounding/float64(c.count)
		if isSum {
			sumCount++
		}
		if isMean {
			meanCount++
		}
		if isSum || isMean {
			either++
		}
	}
	m.isSum = m.figures > 0 && either == m.figures && 2*sumCount > m.figures
	m.isMean = m.figures > 0 && meanCount == m.figures
	return m
}
