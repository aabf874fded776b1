package modelfile

import (
	"cmp"
	"context"
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"

	"alphacut/internal/model/schema"
)

// readMPS tries the free form, and then the fixed one, whose names may hold spaces. It reports
// the fault of the form that got further.
func readMPS(ctx context.Context, text []byte) (*Request, error) {
	request, err := new(mps).read(ctx, text)
	free, failed := errors.AsType[*Error](err)
	if !failed {
		return request, err
	}
	request, err = (&mps{fixed: true}).read(ctx, text)
	if fixed, failed := errors.AsType[*Error](err); failed && fixed.Line <= free.Line {
		return nil, free
	}
	return request, err
}

// blankName starts a line of the fixed form that goes on with the last line's column.
const blankName = "            "

// split ends a line at a comment, which starts no sooner than its third field and is no known name.
func (m *mps) split(line string) []string {
	if m.fixed {
		return fixedFields(line)
	}
	fields := strings.Fields(line)
	for k := 2; k < len(fields); k++ {
		if fields[k][0] != '$' && fields[k][0] != '*' {
			continue
		}
		_, isRow := m.rowIndex[fields[k]]
		_, isColumn := m.index[fields[k]]
		if !isRow && !isColumn {
			return fields[:k]
		}
	}
	return fields
}

// fixedFields returns nothing for a line with text between its fields.
func fixedFields(line string) (fields []string) {
	end := 0
	for _, span := range [][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}} {
		if strings.TrimSpace(line[min(end, len(line)):min(span[0], len(line))]) != "" {
			return nil
		}
		end = span[1]
		field := strings.TrimSpace(line[min(span[0], len(line)):min(end, len(line))])
		if span[0] > 4 && strings.HasPrefix(field, "$") {
			break
		}
		if field != "" {
			fields = append(fields, field)
		}
	}
	return fields
}

type mps struct {
	program
	fixed bool

	line      int
	section   string
	objective string
	rowIndex  map[string]int // -1 for a row of the type N
	kinds     []byte
	rhs, span []float64 // the second is NaN for a row with no range
	sets      map[string]string
	integer   bool
	column    string // of the last line
	byLPSolve bool
}

var unsupportedSections = map[string]string{
	"QUADOBJ": "a quadratic objective", "QMATRIX": "a quadratic objective", "QSECTION": "quadratic terms", "QCMATRIX": "a quadratic constraint",
	"SOS": "SOS constraints", "SETS": "SOS constraints", "INDICATORS": "indicator constraints", "CSECTION": "a cone",
	"GENCONS": "general constraints", "PWLOBJ": "a piecewise linear objective",
}

func (m *mps) read(ctx context.Context, text []byte) (*Request, error) {
	m.rowIndex, m.sets = map[string]int{}, map[string]string{}
	for number, line := range lines(ctx, text) {
		var err error
		m.line = number
		switch {
		case strings.TrimSpace(line) == "":
		case line[0] == '*':
			m.maximise = m.maximise || strings.HasPrefix(line, "*SENSE:Max") // PuLP says it nowhere else
			m.byLPSolve = m.byLPSolve || strings.HasPrefix(line, "*<meta creator='lp_solve")
		case m.section == "ENDATA":
			err = m.checkAppendix(line)
		case m.startsSection(line):
			err = m.enter(strings.Fields(line))
		default:
			err = m.readLine(line)
		}
		if err != nil {
			return nil, err
		}
	}
	if m.section != "ENDATA" {
		return nil, cmp.Or(ctx.Err(), fault(m.line, "ends with no ENDATA; is the file cut short?"))
	}
	m.finish()
	return m.request("MPS"), nil
}

// checkAppendix passes over text after the end, but for the sections that some writers put there.
func (m *mps) checkAppendix(line string) error {
	word := strings.ToUpper(strings.Fields(line)[0])
	switch {
	case line[0] == ' ' || line[0] == '\t':
	case unsupportedSections[word] != "":
		return unsupported(m.line, unsupportedSections[word]+" ("+word+")")
	case slices.Contains([]string{"ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "OBJSENSE"}, word):
		return fault(m.line, "has the section %s after ENDATA, where it would not count; move ENDATA to the end", word)
	}
	return nil
}

// startsSection allows for free files whose data start in the first column.
func (m *mps) startsSection(line string) bool {
	if line[0] == ' ' || line[0] == '\t' {
		return false
	}
	fields := strings.Fields(line)
	word := strings.ToUpper(fields[0])
	switch {
	case m.section == "OBJSENSE" && (strings.HasPrefix(word, "MAX") || strings.HasPrefix(word, "MIN")):
		return false
	case word == "NAME":
		return m.rows == nil
	}
	return len(fields) == 1 || len(fields) == 2 && (strings.HasPrefix(word, "OBJ") || unsupportedSections[word] != "") || word == "CSECTION"
}

func (m *mps) enter(fields []string) error {
	m.section = strings.ToUpper(fields[0])
	switch {
	case unsupportedSections[m.section] != "":
		return unsupported(m.line, unsupportedSections[m.section]+" ("+m.section+")")
	case m.section == "LAZYCONS" || m.section == "USERCUTS":
		m.section = "ROWS"
	case m.section == "OBJSENS":
		m.section = "OBJSENSE"
	case !slices.Contains([]string{"NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA"}, m.section):
		return fault(m.line, "has the unknown section %s", schema.Quote(fields[0]))
	}
	if len(fields) > 1 && m.section != "NAME" {
		return m.readLine(fields[1])
	}
	return nil
}

func (m *mps) readLine(line string) error {
	switch word := strings.TrimSpace(line); m.section {
	case "OBJSENSE":
		if word = strings.ToUpper(word); !strings.HasPrefix(word, "MAX") && !strings.HasPrefix(word, "MIN") {
			return fault(m.line, "must say MIN or MAX, got %s", schema.Quote(word))
		}
		m.maximise = word[1] == 'A'
		return nil
	case "OBJNAME":
		m.objective = word
		return nil
	case "ROWS":
		return m.readRow(m.split(line))
	case "COLUMNS":
		return m.readColumn(line)
	case "RHS", "RANGES":
		return m.readSides(m.split(line))
	case "BOUNDS":
		return m.readBound(m.split(line))
	}
	return fault(m.line, "has data outside any section")
}

func (m *mps) readRow(fields []string) error {
	if len(fields) != 2 || len(fields[0]) != 1 || !strings.ContainsAny(fields[0], "NLGEnlge") {
		return fault(m.line, "must have a type (N, L, G or E) and a name")
	}
	kind, name := strings.ToUpper(fields[0])[0], fields[1]
	if _, known := m.rowIndex[name]; known {
		return fault(m.line, "names the row %s a second time", schema.Quote(name))
	}
	if kind == 'N' { // any but the first binds nothing
		m.rowIndex[name], m.objective = -1, cmp.Or(m.objective, name)
		return nil
	}
	m.rowIndex[name], m.rows = len(m.rows), append(m.rows, row{name: name, line: m.line})
	m.kinds, m.rhs, m.span = append(m.kinds, kind), append(m.rhs, 0), append(m.span, math.NaN())
	return nil
}

// eachEntry reads the pairs of a row and a number. The objective's row is -1.
func (m *mps) eachEntry(fields []string, visit func(row int, x float64)) error {
	if len(fields) == 0 || len(fields)%2 != 0 {
		return fault(m.line, "must have one or two pairs of a row and a number")
	}
	for pair := range slices.Chunk(fields, 2) {
		row, known := m.rowIndex[pair[0]]
		x, ok := parseNumber(pair[1])
		switch {
		case !known:
			return fault(m.line, "names the row %s, which ROWS does not list", schema.Quote(pair[0]))
		case !ok:
			return fault(m.line, "must have a number, got %s", schema.Quote(pair[1]))
		case row >= 0 || pair[0] == m.objective:
			visit(row, x)
		}
	}
	return nil
}

var bareMarker = regexp.MustCompile(`\s"?MARKER"?\s+"?INT(ORG|END)"?\s*$`)

func (m *mps) readColumn(line string) error {
	if strings.Contains(line, "'MARKER'") || strings.Contains(line, "MARKER") && bareMarker.MatchString(line) {
		if m.integer = strings.Contains(line[strings.LastIndex(line, "MARKER"):], "INTORG"); !m.integer && !strings.Contains(line, "INTEND") {
			return unsupported(m.line, "a marker for SOS or the like")
		}
		return nil
	}
	fields := m.split(line)
	if len(fields) == 0 {
		return fault(m.line, "must have a column, and one or two pairs of a row and a number")
	}
	if m.fixed && m.column != "" && len(fields)%2 == 0 && strings.HasPrefix(line, blankName) {
		fields = slices.Insert(fields, 0, m.column)
	}
	m.column = fields[0]
	k := m.variable(fields[0], m.line)
	v := &m.variables[k]
	v.integer = v.integer || m.integer
	return m.eachEntry(fields[1:], func(row int, x float64) {
		if row < 0 {
			v.cost += x
		} else {
			m.rows[row].terms = append(m.rows[row].terms, term{k, x})
		}
	})
}

// oneSet refuses a second set of right-hand sides, ranges or bounds.
func (m *mps) oneSet(name string) error {
	if first, seen := m.sets[m.section]; seen && first != name {
		return fault(m.line, "starts a second set, %s, in %s; keep the one that you mean", schema.Quote(name), m.section)
	}
	m.sets[m.section] = name
	return nil
}

func (m *mps) readSides(fields []string) error {
	if len(fields)%2 == 1 {
		if err := m.oneSet(fields[0]); err != nil {
			return err
		}
		fields = fields[1:]
	}
	return m.eachEntry(fields, func(row int, x float64) {
		switch {
		case m.section == "RANGES" && row >= 0:
			m.span[row] = x
		case m.section == "RANGES":
		case row < 0 && m.byLPSolve: // which writes the constant with its own sign
			m.offset = x
		case row < 0:
			m.offset = -x
		default:
			m.rhs[row] = x
		}
	})
}

func (m *mps) readBound(fields []string) error {
	if len(fields) < 2 || len(fields) > 4 {
		return fault(m.line, "must have a type, a set, a column and a number")
	}
	kind, x := strings.ToUpper(fields[0]), 0.0
	if kind == "SC" || kind == "SI" {
		return unsupported(m.line, "a semi-continuous variable ("+kind+")")
	}
	_, namesColumn := m.index[fields[len(fields)-1]]
	if fields = fields[1:]; !slices.Contains([]string{"FR", "MI", "PL", "BV"}, kind) || len(fields) == 3 || !namesColumn {
		var ok bool
		if x, ok = parseNumber(fields[len(fields)-1]); !ok || len(fields) == 1 {
			return fault(m.line, "must end with a column and a number, got %s", schema.Quote(fields[len(fields)-1]))
		}
		fields = fields[:len(fields)-1]
	}
	k, known := m.index[fields[len(fields)-1]]
	if !known {
		return fault(m.line, "names the column %s, which COLUMNS does not list", schema.Quote(fields[len(fields)-1]))
	}
	if !m.variables[k].bound(kind, x) {
		return fault(m.line, "has the unknown type of bound %s", schema.Quote(kind))
	}
	if len(fields) == 2 {
		return m.oneSet(fields[0])
	}
	return nil
}

// bound applies a bound of a type, and reports whether that is known.
func (v *variable) bound(kind string, x float64) bool {
	inf := math.Inf(1)
	switch v.integer = v.integer || kind == "BV" || kind == "LI" || kind == "UI"; kind {
	case "UP", "UI":
		v.upper, v.hasUpper = x, true
	case "LO", "LI":
		v.lower, v.hasLower = x, true
	case "PL":
		return v.bound("UP", inf)
	case "MI":
		return v.bound("LO", -inf)
	case "FX":
		return v.bound("LO", x) && v.bound("UP", x)
	case "FR":
		return v.bound("LO", -inf) && v.bound("UP", inf)
	case "BV":
		return v.bound("LO", 0) && v.bound("UP", 1)
	default:
		return false
	}
	return true
}

// finish applies the ranges, and the format's two old conventions: a marked variable with no
// bound is binary, and a negative upper bound alone removes the lower one.
func (m *mps) finish() {
	for k := range m.variables {
		if v := &m.variables[k]; v.integer && !v.hasLower && !v.hasUpper {
			v.upper = 1
		} else if v.upper < 0 && !v.hasLower {
			v.lower = math.Inf(-1)
		}
	}
	for k := range m.rows {
		r, span := &m.rows[k], m.span[k]
		if math.IsNaN(span) {
			span = map[byte]float64{'L': math.Inf(1), 'G': math.Inf(1)}[m.kinds[k]]
		}
		switch r.lower, r.upper = m.rhs[k], m.rhs[k]; {
		case m.kinds[k] == 'L' && math.IsInf(span, 0):
			r.lower = math.Inf(-1)
		case m.kinds[k] == 'G' && math.IsInf(span, 0):
			r.upper = math.Inf(1)
		case m.kinds[k] == 'L' || m.kinds[k] == 'E' && span < 0:
			r.lower -= math.Abs(span)
		default:
			r.upper += math.Abs(span)
		}
	}
}
