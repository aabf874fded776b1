package answer

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/approx"
	"alphacut/internal/model/schema"
)

// Report is a reply for a person to read. Its text is not escaped.
type Report struct {
	Summary   string
	Lines     []string
	Reason    string
	Repair    []Change
	Warnings  schema.Warnings
	Solutions []Solution
	Plan      Solution // may be nil
	Table     *Table   // of a reply that has no solutions
}

// Note is a short account of a solution, under a heading.
type Note struct {
	Heading, Text string
}

// Table is one list of a solution, whose rows are made on demand.
type Table struct {
	Title   string // empty if the Digest tells a reader enough
	Columns []string
	Vague   []string // the columns whose cells are fuzzy numbers
	Len     int
	Row     func(k int) []Cell
	// Notable, if set, picks the rows that a reader must not miss in a long table.
	Notable func(k int) bool
	// Sparse says that the other rows are zeros, which a long table does not show.
	Sparse bool
}

// FlatColumns returns the columns with four for each fuzzy number, as a spreadsheet has them.
func (t Table) FlatColumns() (flat []string) {
	for _, column := range t.Columns {
		if slices.Contains(t.Vague, column) {
			flat = append(flat, column+"_low", column+"_core_low", column+"_core_high", column+"_high")
		} else {
			flat = append(flat, column)
		}
	}
	return flat
}

// Name returns the title or, if there is none, what the rows are.
func (t Table) Name() string {
	return cmp.Or(t.Title, t.Columns[0]+"s")
}

// CellKind says which field of a Cell is set.
type CellKind uint8

// The kinds of cell.
const (
	EmptyCell CellKind = iota
	TextCell
	NumberCell
	FuzzyCell
)

// Cell is one value of a table.
type Cell struct {
	Kind   CellKind
	Text   string
	Number float64
	Fuzzy  Fuzzy
}

// Number returns the cell of a number. An infinite one, which means no limit, is empty.
func Number[N int | int32 | int64 | float64](x N) Cell {
	if math.IsInf(float64(x), 0) {
		return Cell{}
	}
	return Cell{Kind: NumberCell, Number: float64(x)}
}

// Maybe returns the cell of a number, which is empty for nil.
func Maybe(x *float64) Cell {
	if x == nil {
		return Cell{}
	}
	return Number(*x)
}

// Text returns the cell of some text.
func Text(text string) Cell {
	return Cell{Kind: TextCell, Text: text}
}

// Name returns the cell of an id.
func Name(id schema.ID) Cell {
	if number, is := id.Number(); is {
		return Number(number)
	}
	return Text(id.Text())
}

// Vague returns the cell of a fuzzy number.
func Vague(f Fuzzy) Cell {
	return Cell{Kind: FuzzyCell, Fuzzy: f}
}

// Truth returns the cell "yes" or "no".
func Truth(is bool) Cell {
	if is {
		return Text("yes")
	}
	return Text("no")
}

// String writes a cell for a person.
func (c Cell) String() string {
	switch c.Kind {
	case NumberCell:
		return Brief(c.Number)
	case FuzzyCell:
		return c.Fuzzy.String()
	default:
		return c.Text
	}
}

// String writes the number as a request would: crisp, as a triangle or as a trapezoid.
func (f Fuzzy) String() string {
	x := f.Corners()
	switch {
	case x[0] == x[3]:
		return Brief(x[0])
	case x[1] == x[2]:
		return "[" + strings.Join([]string{Brief(x[0]), Brief(x[1]), Brief(x[3])}, ", ") + "]"
	}
	return "[" + strings.Join([]string{Brief(x[0]), Brief(x[1]), Brief(x[2]), Brief(x[3])}, ", ") + "]"
}

// Brief writes a number in full if it is short, and else with six digits, or two decimals.
func Brief(x float64) string {
	const short, digits, large, small = 12, 6, 1e4, 1e-4
	switch size := math.Abs(x); {
	case size < small:
		return strconv.FormatFloat(x+0, 'g', digits, 64)
	case approx.Shorten(x, short) == x:
		return strconv.FormatFloat(x, 'f', -1, 64)
	case size >= large:
		return strconv.FormatFloat(x, 'f', 2, 64)
	}
	return strconv.FormatFloat(x, 'g', digits, 64)
}

// Listing returns a note that lists some items, and counts those that it leaves out.
func Listing(heading string, count int, separator string, item func(k int) string) Note {
	const most, itemBytes = 24, 80
	return Note{heading, schema.EnumerateUpTo(most, count, separator, func(k int) string { return schema.Clip(item(k), itemBytes) })}
}

// ListingOf is Listing for ids.
func ListingOf(heading string, ids []schema.ID, separator string) Note {
	return Listing(heading, len(ids), separator, func(k int) string { return ids[k].Text() })
}

// Listed is a solution with what a table calls it: its number from 1, or "plan".
type Listed struct {
	Label Cell
	Solution
}

// All returns the solutions, and then the plan.
func (r Report) All() []Listed {
	all := make([]Listed, len(r.Solutions), len(r.Solutions)+1)
	for k, s := range r.Solutions {
		all[k] = Listed{Number(k + 1), s}
	}
	if r.Plan != nil {
		all = append(all, Listed{Text("plan"), r.Plan})
	}
	return all
}

// MeasureNames returns the measures of the last solution, and then those that only the plan has.
func (r Report) MeasureNames() (names []string) {
	for _, s := range append(slices.Clone(r.Solutions[max(0, len(r.Solutions)-1):]), r.Plan) {
		for k := 0; s != nil && k < len(s.AsPoint().Measures); k++ {
			if name := s.AsPoint().Measures[k].Name; !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// IsSimulated reports whether some solution, or the plan, has a simulation.
func (r Report) IsSimulated() bool {
	has := func(s Solution) bool { return s != nil && s.AsPoint().Simulation != nil }
	return has(r.Plan) || slices.ContainsFunc(r.Solutions, has)
}

// Cells returns the values of some measures. One that is missing is empty.
func (m Measures) Cells(names []string) []Cell {
	cells := make([]Cell, len(names))
	for k, name := range names {
		if value, has := m.Find(name); has {
			cells[k] = Number(value)
		}
	}
	return cells
}
