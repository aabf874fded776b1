package modelfile

import (
	"bytes"
	"context"
	"regexp"
	"slices"
	"strings"
)

// Format is a kind of model file.
type Format struct {
	Name string
	Read func(context.Context, []byte) (*Request, error)
}

var (
	startOfDIMACS  = regexp.MustCompile(`^p\s+\w+\s+\d`)
	startOfMPS     = regexp.MustCompile(`(?i)^(NAME|ROWS|OBJSENSE|OBJNAME)(\s|$)`)
	startOfLP      = regexp.MustCompile(`(?i)^(min|max)(imi[sz]e|imum)?(\s|:|$)`)
	startOfLPSolve = regexp.MustCompile(`(?i)^(/\*|//|(min|max)(imi[sz]e)?\s*:.*;)`)
	mpsHeading     = regexp.MustCompile(`(?im)(^|\r)(ROWS|COLUMNS|ENDATA)[ \t]*(\r|$)`)
	lpHeading      = regexp.MustCompile(`(?im)(^|\r)[ \t]*((subject to|such that|s\.t\.|st)[ \t:]+[^\r\n]*[<>=].*|(subject to|such that|s\.t\.|st|bounds|end)[ \t:]*)(\r|$)`)
)

// Recognise returns the format of a file, or nil if it is no model file.
//
// The first line that is no comment names the format, and a heading further down must bear it out,
// since a table may start with "Name" or "Max" too. Two headings outweigh a slip in the first line.
func Recognise(text []byte) *Format {
	first := firstStatement(text)
	mpsHeadings, lpHeadings := countHeadings(mpsHeading, text), countHeadings(lpHeading, text)
	switch {
	case startOfDIMACS.MatchString(first):
		return &Format{"DIMACS", readDIMACS}
	case startOfMPS.MatchString(first) && mpsHeadings > 0:
		return &Format{"MPS", readMPS}
	case startOfLPSolve.MatchString(first) && lpHeadings == 0 && bytes.Contains(text, []byte(";")):
		return &Format{"lp_solve", refuseLPSolve}
	case strings.HasPrefix(first, `\`), startOfLP.MatchString(first) && (lpHeadings > 0 || !strings.Contains(first, "\t") && !strings.ContainsAny(first, ",;|")):
		return &Format{"LP", readLP}
	case mpsHeadings > 1:
		return &Format{"MPS", readMPS}
	case lpHeadings > 1 && bytes.ContainsAny(text, "<>="):
		return &Format{"LP", readLP}
	}
	return nil
}

// firstStatement returns the first line that is no comment of MPS or DIMACS.
func firstStatement(text []byte) string {
	const mostComments = 10_000
	for number, line := range lines(context.Background(), text) {
		line = strings.TrimSpace(line)
		if line != "" && line[0] != '*' && line[0] != 'c' || number == mostComments {
			return line
		}
	}
	return ""
}

// countHeadings counts up to two, near the start and the end of a file.
func countHeadings(heading *regexp.Regexp, text []byte) int {
	const start, end = 8 << 10, 1 << 10
	if len(text) > start+end {
		text = slices.Concat(text[:start], []byte("…"), text[len(text)-end:])
	}
	return len(heading.FindAllIndex(text, 2))
}

func refuseLPSolve(context.Context, []byte) (*Request, error) {
	return nil, lpSolveFault(1)
}

func lpSolveFault(line int) error {
	return fault(line, "looks like lp_solve's format, which is not read; have lp_solve write it with -wfmps, or use the CPLEX LP format")
}
