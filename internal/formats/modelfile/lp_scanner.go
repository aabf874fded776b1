package modelfile

import (
	"regexp"
	"strings"
	"unicode"

	"alphacut/internal/model/schema"
)

type tokenKind byte

const (
	endOfFile tokenKind = iota
	sectionToken
	labelToken
	nameToken
	numberToken
	signToken
	relationToken // its text is "<", ">" or "="
	strayToken
)

type token struct {
	kind       tokenKind
	text       string
	value      float64 // of a number or a sign
	line       int
	startsLine bool
}

var (
	// keyword matches a section's heading. Its groups are in the order of sections.
	keyword = regexp.MustCompile(`(?i)^(?:(min(?:imi[sz]e|imum)?)|(max(?:imi[sz]e|imum)?)|` +
		`(subject\s+to|such\s+that|s\.t\.|st\.?|lazy\s+constraints|user\s+cuts)|(bounds?)|(general\s+constraints|pwlobj)|` +
		`(generals?|gen|integers?|ints?)|(binary|binaries|bin)|(semi-continuous|semis?)|(sos[12]?)|(end))(?:\s*:?\s*$|\s+)`)
	sections      = []string{"min", "max", "rows", "bounds", "general constraints", "integer", "binary", "semi-continuous", "SOS", "end"}
	leadingNumber = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)
	glpkConstant  = regexp.MustCompile(`^\\\* constant term = (\S+) \*\\`)
)

// layout is how a file sets its headings off from what stands below them.
type layout struct {
	indent, headingIndent int  // of this line, and of the last heading
	itemsIndented         bool // in this section
	capitals              bool // the first heading starts with one
}

// scanner splits the lines of an LP file into tokens, as they are asked for.
type scanner struct {
	nextLine func() (int, string, bool)
	rest     string
	line     int
	fresh    bool // no token of the line has been taken
	section  string
	constant float64 // which GLPK writes only as a comment
	ahead    token

	names      map[string]bool // that are not legal
	lastEnd    int
	isVariable func(name string) bool
	layout     layout
	doubt      error // a word that could be a heading or a variable
}

func (s *scanner) take() token {
	t := s.ahead
	s.ahead = s.scan()
	return t
}

func (s *scanner) scan() token {
	for s.rest = strings.TrimSpace(s.rest); s.rest == "" || s.rest[0] == '\\'; s.rest = strings.TrimSpace(s.rest) {
		if match := glpkConstant.FindStringSubmatch(s.rest); match != nil {
			s.constant, _ = parseNumber(match[1]) // anything else is just a comment
		}
		line, text, more := s.nextLine()
		if !more {
			return token{line: s.line, text: "the end of the file"}
		}
		s.line, s.rest, s.fresh = line, text, true
		s.layout.indent = len(text) - len(strings.TrimLeft(text, " \t"))
	}
	t := token{line: s.line, startsLine: s.fresh}
	s.fresh = false
	if t.startsLine && s.scanSection() {
		t.kind, t.text = sectionToken, s.section
		return t
	}
	s.layout.itemsIndented = s.layout.itemsIndented || s.layout.indent > s.layout.headingIndent
	if s.scanOddWord(&t) {
		return t
	}
	length := s.classify(&t)
	if t.text == "" {
		t.text = s.rest[:length]
	}
	s.rest = strings.TrimSpace(s.rest[length:])
	if (t.kind == nameToken || t.kind == numberToken) && strings.HasPrefix(s.rest, ":") {
		t.kind, s.rest = labelToken, s.rest[1:]
	}
	return t
}

// scanOddWord takes a name or a label that the format's own rules would take apart.
func (s *scanner) scanOddWord(t *token) bool {
	if len(s.names) == 0 && !t.startsLine {
		return false
	}
	word := s.rest
	if end := strings.IndexAny(word, " \t"); end >= 0 {
		word = word[:end]
	}
	label, isLabel := strings.CutSuffix(word, ":")
	switch {
	case s.names[word]:
		t.kind, t.text = nameToken, word
	case isLabel && t.startsLine && label != "" && mayBeOdd(label) && looseWord.MatchString(label):
		t.kind, t.text = labelToken, label
	default:
		return false
	}
	s.rest = s.rest[len(word):]
	return true
}

// headingOf returns the section that a line's first word may name, and the rest of the line.
func headingOf(code string) (section, rest string) {
	if code == "" || !strings.ContainsRune("mslubgpie", unicode.ToLower(rune(code[0]))) {
		return "", ""
	}
	match := keyword.FindStringSubmatch(code)
	for k := 1; k < len(match); k++ {
		if match[k] != "" {
			return sections[k-1], code[len(match[0]):]
		}
	}
	return "", ""
}

// scanSection takes a heading. The same word as a label or a variable is none.
func (s *scanner) scanSection() bool {
	code, _, _ := strings.Cut(s.rest, `\`)
	section, rest := headingOf(code)
	opens := section == "min" || section == "max"
	if section == "" || opens != (s.section == "") {
		return false
	}
	takesTerms := opens || section == "rows" && (s.section == "min" || s.section == "max")
	switch {
	case rest != "" && strings.ContainsAny(rest[:1], "<>=:"):
		return false
	case !takesTerms && (rest != "" && strings.ContainsAny(rest[:1], "+-") || strings.EqualFold(rest, "free")):
		return false
	case section == "end" && strings.Contains(code, ":"):
		return false
	case !opens && s.meansVariable(strings.Fields(code)[0], section):
		return false
	}
	s.layout = layout{indent: s.layout.indent, headingIndent: s.layout.indent, capitals: s.layout.capitals || opens && code[0] == 'M'}
	s.section, s.rest = section, rest
	return true
}

// meansVariable reports whether a word that could head a section is a variable here.
func (s *scanner) meansVariable(word, section string) bool {
	inList := s.section == "integer" || s.section == "binary"
	switch {
	case s.ahead.kind == signToken:
		return true
	case section == "end":
		return s.line < s.lastEnd
	case !s.isVariable(word):
		return false
	case s.layout.indent > s.layout.headingIndent:
		return true
	case !inList:
		return false
	case section == s.section, s.layout.capitals && word == strings.ToLower(word):
		return true
	case !s.layout.itemsIndented:
		s.doubt = fault(s.line, "has %s, which could be a heading or the variable of that name; rename the variable", schema.Quote(word))
	}
	return false
}

// classify sets a token's kind and value, and returns its length.
func (s *scanner) classify(t *token) int {
	switch c := s.rest[0]; {
	case strings.HasPrefix(s.rest, "->"):
		t.kind = strayToken
		return 2
	case c == '+' || c == '-':
		t.kind, t.value = signToken, 1
		if c == '-' {
			t.value = -1
		}
		return 1
	case c == '<' || c == '>' || c == '=':
		sign := s.rest[:min(2, len(s.rest))]
		if sign != "<=" && sign != ">=" && sign != "=<" && sign != "=>" && sign != "==" {
			sign = sign[:1]
		}
		if t.kind, t.text = relationToken, strings.Trim(sign, "="); t.text == "" {
			t.text = "="
		}
		return len(sign)
	case strings.ContainsRune("[]*^:", rune(c)):
		t.kind = strayToken
		return 1
	}
	length := nameLength(s.rest)
	if c := s.rest[0]; (c-'0' <= 9 || c == '.') && !strings.HasPrefix(s.rest[length:], ":") {
		if number := leadingNumber.FindString(s.rest); number != "" {
			t.kind = numberToken
			t.value, _ = parseNumber(number) // the pattern has checked it
			return len(number)
		}
	}
	if t.kind = nameToken; strings.EqualFold(s.rest[:length], "inf") || strings.EqualFold(s.rest[:length], "infinity") {
		t.kind = numberToken
		t.value, _ = parseNumber("inf")
	}
	return length
}

// nameLength lets a name hold signs inside its square brackets, as Gurobi writes them.
func nameLength(text string) int {
	depth := 0
	for k := range len(text) {
		switch c := text[k]; {
		case c == '[':
			depth++
		case c == ']' && depth > 0:
			depth--
		case c <= ' ' || depth == 0 && strings.IndexByte(`+-<>=:*^]\`, c) >= 0:
			return max(k, 1)
		}
	}
	return len(text)
}
