package form

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// ranksField is the part of choices that names the columns of the ranks.
const ranksField = "ranks"

var (
	rankInDigits = regexp.MustCompile(`^(?:(\d+)(?:st|nd|rd|th)?(?:choice|preference|pref|wish|pick|option|rank|priority)|(?:choice|preference|pref|wish|pick|option|rank|priority)(?:no)?(\d+)|(\d+)(?:st|nd|rd|th))$`)
	rankInWords  = regexp.MustCompile(`^(first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth)(?:choice|preference|wish|pick|option)?$`)
	ordinals     = strings.Fields("first second third fourth fifth sixth seventh eighth ninth tenth")
)

func choiceFields(pairs *schema.Type) []field {
	worker := idField(pairs.Axes[0])
	worker.guesses = strings.Fields("id name fullname student studentid studentname person employee participant applicant member email emailaddress")
	return []field{worker, {Name: ranksField, late: true}}
}

// rankOf returns the rank that a folded header names, or 0.
func rankOf(key string) int {
	if match := rankInDigits.FindStringSubmatch(key); match != nil {
		rank, _ := strconv.Atoi(match[1] + match[2] + match[3]) // one that is too large is none
		return rank
	}
	if match := rankInWords.FindStringSubmatch(key); match != nil {
		return slices.Index(ordinals, match[1]) + 1
	}
	return 0
}

// rankedColumn is a column of choices.
type rankedColumn struct {
	rank, column int
}

// rankedColumns returns the columns that the part choices.ranks names, or else those that show their rank.
func (h *header) rankedColumns() (columns []rankedColumn) {
	ranks := h.field(ranksField)
	if k := slices.IndexFunc(h.list.mappings, func(p *part) bool { return p.tail() == ranksField }); k >= 0 {
		p := h.list.mappings[k]
		for rank, name := range strings.Split(p.text(), ",") {
			if column := h.find(name); column >= 0 {
				columns = append(columns, rankedColumn{rank + 1, column})
			} else {
				h.fail(p.name, "", "there is no column %s; the table has %s", schema.Quote(name), h.columnNames())
			}
		}
	} else {
		for column, head := range h.headings {
			if rank := cmp.Or(rankOf(head.key), rankOf(head.unit)); rank > 0 && head.field == nil {
				columns = append(columns, rankedColumn{rank, column})
			}
		}
	}
	if columns == nil {
		h.fail("", "", `has no column such as "1st choice" or "Choice 1"; it has %s. Name them in order, with the part %s.ranks=FIRST,SECOND`, h.columnNames(), choicesPart)
	}
	for _, c := range columns {
		h.headings[c.column].field = ranks
	}
	slices.SortStableFunc(columns, func(a, b rankedColumn) int { return a.rank - b.rank })
	return columns
}

// readChoices reads a row of ranked choices for each worker, as pairs whose values are their ranks.
func (r *reading) readChoices(l *list, part string, sheet *table.Sheet) error {
	h, err := r.mustFindHeader(l, part, sheet, r.itemFields(l), nil)
	if err != nil {
		return err
	}
	t := &items{body: r.newBody(l, part, sheet, h.top, h.last), header: h}
	columns := h.rankedColumns()
	defer func() {
		t.describeColumns()
		for _, c := range columns {
			t.preview.mark(c.column, ranksField)
		}
	}()
	h.review()
	if h.faults != nil {
		return t.refuseHeader()
	}
	worker := h.fields[0].columns[whole]
	m := &matrix{body: t.body, side: worker}
	err = t.read(&sieve{required: [][]int{{worker}}}, func() {
		t.prepare()
		m.reset()
		seen, tasks := map[string]int{}, map[string]int32{}
		t.each(func(row *table.Row) {
			t.noteSpareCells(row)
			m.addRow(row, seen)
			m.addChoices(row, columns, tasks)
		})
	})
	if err != nil {
		return err
	}
	r.tables[l.name] = t
	if r.fields.Get("sense") == nil {
		r.fields.Set("sense", []byte(`"min"`))
	}
	return m.asPairs(l.field)
}

// addChoices adds an entry for each task that a row names. One that it names twice keeps its better rank.
func (m *matrix) addChoices(row *table.Row, columns []rankedColumn, tasks map[string]int32) {
	const taskBytes = 96
	first := len(m.entries)
	for _, c := range columns {
		cell := row.At(c.column)
		if cell.Kind == table.Broken {
			m.fail(row.Number, m.top.At(c.column).Text, "", "%s", cell.Text)
		}
		if table.IsAbsent(cell.Text) {
			continue
		}
		task, known := tasks[cell.Shown()]
		if !known && m.charge(taskBytes+len(cell.Text)) {
			task = int32(len(m.tops))
			m.tops = append(m.tops, strings.Clone(cell.Shown()))
			tasks[m.tops[task]] = task
		}
		if slices.ContainsFunc(m.entries[first:], func(e entry) bool { return e.top == task }) {
			m.warn(schema.DoubtfulRow, row.Number, m.top.At(c.column).Text, "names %s a second time; its better rank counts", schema.Quote(cell.Text))
			continue
		}
		m.values = strconv.AppendInt(m.grow(m.values, 0), int64(c.rank), 10)
		m.addEntry(task, c.column)
	}
}
