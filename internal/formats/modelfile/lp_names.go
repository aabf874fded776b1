package modelfile

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/model/schema"
)

// Some programs write a variable's name as their user gave it, though the format would take it
// apart: 6am is 6 times am, and buy-01 is a subtraction. The rest of the file shows what was meant.

var (
	// writerMark matches the comments with which programs start their files. They all put a space
	// between any two tokens.
	writerMark = regexp.MustCompile(`^\\(\* .* \*\\$| ?Problem name:| SCIP STATISTICS| Model | File written by HiGHS|ENCODING=)`)
	// looseWord matches a word with no relation in it that starts with a digit, or has a sign or a colon inside.
	looseWord  = regexp.MustCompile(`^(\d[^<>=*^\[\]]*|[^<>=*^\[\]]+[-+:][^<>=*^\[\]]+)$`)
	paddedPart = regexp.MustCompile(`-0\d`)
	wordPart   = regexp.MustCompile(`[\pL_][^-+:]*`)
)

// oddWord is what a file shows of a word that is no legal name, but may be meant as one.
type oddWord struct {
	line, count int
	proved      bool // it stands where nothing but a name can
}

// survey is a first look at a whole LP file.
type survey struct {
	byProgram bool
	odd       map[string]*oddWord
	lastEnd   int // the last line that says End
}

func surveyLP(ctx context.Context, text []byte) *survey {
	s := &survey{odd: map[string]*oddWord{}}
	inList := false // of bounds or of whole variables
	for number, line := range lines(ctx, text) {
		s.byProgram = s.byProgram || number == 1 && writerMark.MatchString(strings.TrimSpace(line))
		code, _, _ := strings.Cut(strings.TrimSpace(line), `\`)
		if section, rest := headingOf(code); section == "end" && rest == "" {
			s.lastEnd = number
		} else if section != "" && rest == "" {
			inList = section == "bounds" || section == "integer" || section == "binary"
		}
		s.noteWords(number, code, inList)
	}
	return s
}

func (s *survey) noteWords(line int, code string, inList bool) {
	first, afterNumber := true, false
	for word := range strings.FieldsSeq(code) {
		word = strings.TrimLeft(word, "+-")
		isNumber := isNumeral(word)
		if word != "" && !isNumber && mayBeOdd(word) && looseWord.MatchString(word) && !strings.HasSuffix(word, ":") {
			if s.odd[word] == nil {
				s.odd[strings.Clone(word)] = &oddWord{line: line}
			}
			w := s.odd[word]
			w.count++
			w.proved = w.proved || inList || paddedPart.MatchString(word) || afterNumber && isDigit(word[0]) || !first && strings.Contains(word, ":")
		}
		first, afterNumber = false, isNumber
	}
}

func isDigit(c byte) bool {
	return c >= '0' && c <= '9'
}

func isNumeral(word string) bool {
	if word == "" || !isDigit(word[0]) && word[0] != '.' {
		return false
	}
	_, err := strconv.ParseFloat(word, 64)
	return !errors.Is(err, strconv.ErrSyntax) && !strings.ContainsAny(word, "xX_")
}

// mayBeOdd is a quick test that most names fail.
func mayBeOdd(word string) bool {
	return isDigit(word[0]) || strings.ContainsAny(word, "-+:")
}

// names returns the odd words that are names. It refuses one that a program has written, but whose
// parts are variables too. Doubts are about those that were taken apart, though they look like names.
func (s *survey) names(ctx context.Context, text []byte) (names map[string]bool, doubts []Error, err error) {
	const mostDoubts = 5
	names = map[string]bool{}
	if len(s.odd) == 0 {
		return names, nil, nil
	}
	alone := s.partsThatStandAlone(ctx, text)
	byLine := func(a, b string) int { return cmp.Or(s.odd[a].line-s.odd[b].line, strings.Compare(a, b)) }
	for _, word := range slices.SortedFunc(maps.Keys(s.odd), byLine) {
		w, parts := s.odd[word], wordPart.FindAllString(word, -1)
		hasVariable := slices.ContainsFunc(parts, func(part string) bool { return alone[part] })
		switch {
		case w.proved, s.byProgram && !hasVariable:
			names[word] = true
		case s.byProgram && !isDigit(word[0]):
			return nil, nil, fault(w.line, "has %s, which could be one name or a sum; rename the variable, or put spaces around the sign", schema.Quote(word))
		case w.count > 1 && !hasVariable && len(doubts) < mostDoubts:
			doubts = append(doubts, Error{w.line, schema.Quote(word) + " is no legal name, so it was read as a product or a sum; if it is one variable, rename it"})
		}
	}
	return names, doubts, nil
}

// partsThatStandAlone finds the parts of odd words that are words of their own elsewhere.
func (s *survey) partsThatStandAlone(ctx context.Context, text []byte) map[string]bool {
	alone := map[string]bool{}
	for word := range s.odd {
		for _, part := range wordPart.FindAllString(word, -1) {
			alone[part] = false
		}
	}
	for _, line := range lines(ctx, text) {
		code, _, _ := strings.Cut(line, `\`)
		for word := range strings.FieldsSeq(code) {
			word = strings.TrimLeft(word, "+-")
			if found, isPart := alone[word]; isPart && !found {
				alone[strings.Clone(word)] = true
			}
		}
	}
	return alone
}

// checkName refuses a name that is legal, but is surely punctuation that the format lacks.
func checkName(name token) error {
	text := name.text
	switch {
	case strings.Count(text, "(") != strings.Count(text, ")") || text[0] == '(':
		return fault(name.line, "has %s, but this format has no brackets; multiply them out", schema.Quote(text))
	case strings.ContainsAny(text[len(text)-1:], ",;") || strings.ContainsAny(text[:1], ",;/"):
		return fault(name.line, "has %s, but this format has no commas, semicolons or fractions; write decimals with a point", schema.Quote(text))
	case strings.ContainsAny(text, "≤≥−×·"):
		return fault(name.line, "has %s; write signs and relations as -, <= and >=, and a product with a space", schema.Quote(text))
	}
	return nil
}
