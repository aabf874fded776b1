package handlers_test

import (
	"bytes"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func encoded(e encoding.Encoding) func(string) string {
	return func(text string) string {
		text, _ = e.NewEncoder().String(text)
		return text
	}
}

func rewritten(pattern, replacement string) func(string) string {
	return func(text string) string { return regexp.MustCompile(pattern).ReplaceAllString(text, replacement) }
}

// shouted puts the names of fields and options in capitals, but no id.
func shouted(text string) string {
	return regexp.MustCompile(`"[a-z_]+":|"(necessity|max-min|max)"`).ReplaceAllStringFunc(text, func(word string) string {
		if slices.Contains([]string{"doors", "windows", "chairs", "tables", "shelves", "crew"}, strings.Trim(word, `":`)) {
			return word
		}
		return strings.ToUpper(word)
	})
}

func TestEverySpellingGivesTheSameAnswer(t *testing.T) {
	same := func(text string) string { return text }
	s := start(t)
	for name, c := range map[string]struct {
		spell   func(string) string
		headers []string
	}{
		"curl's form type": {same, []string{"Content-Type", "application/x-www-form-urlencoded"}},
		"gzip":             {gzipped, []string{"Content-Encoding", "GZIP"}},
		"gzipped UTF-16":   {func(s string) string { return gzipped(encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM))(s)) }, []string{"Content-Encoding", "gzip"}},
		"byte-order mark":  {encoded(unicode.UTF8BOM), []string{"Content-Type", "application/json; charset=ISO-8859-1"}},
		"UTF-16 LE":        {encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)), nil},
		"UTF-16 BE":        {encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)), []string{"Content-Type", "text/json; charset=utf-16"}},
		"UTF-16, marked":   {encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)), []string{"Content-Type", "application/json; charset=utf-8"}},
		"UTF-32":           {encoded(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)), nil},
		"Windows-1252":     {encoded(charmap.Windows1252), []string{"Content-Type", `application/json; Charset="cp1252"`}},
		"Shift JIS":        {encoded(japanese.ShiftJIS), []string{"Content-Type", "application/json;charset=Shift_JIS"}},
		"CRLF and tabs":    {rewritten(`\n +`, "\r\n\t"), nil},
		"escaped text":     {rewritten(`§`, `\u00a7`), nil},
		"quoted numbers":   {rewritten(`([ \[])(-?[\d.]+|true)\b`, `$1"$2"`), nil},
		"whole as decimal": {rewritten(`([ \[]\d+)([,}\]])`, `$1.0e0$2`), nil},
		"capitals":         {shouted, nil},
		"meta":             {rewritten(`\{(\s*"(?:from|id|name|node|source|jobs|goal)")`, `{"meta": {"note": [null, 1e999]}, $1`), nil},
		"null":             {rewritten(`^\{`, `{"meta": null, `), nil},
	} {
		for _, entry := range everyEntry {
			clean := regexp.MustCompile(`"(Zurich|Leeds|Lille|Ada|menus|white|brakes)"`).ReplaceAllString(string(entry.Example), `"§$1"`)
			want := s.post(routeOf(entry), clean).want(t, http.StatusOK)
			if got := s.post(routeOf(entry), c.spell(clean), c.headers...); got.withoutStats() != want.withoutStats() {
				t.Errorf("%s, %s: got %.300s", name, entry.Name, got.body)
			}
		}
	}
}

func TestABodyThatCannotBeReadSaysWhy(t *testing.T) {
	s, packed := start(t), gzipped(example)
	s.post(solvePath, packed).want(t, http.StatusBadRequest, "add the header Content-Encoding: gzip")
	for _, broken := range []string{example, "", packed[:len(packed)/2], packed[:len(packed)-6] + "broken"} {
		s.post(solvePath, broken, "Content-Encoding", "gzip").want(t, http.StatusBadRequest, "not a whole gzip stream")
	}
	s.post(solvePath, encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))(example)+"x").want(t, http.StatusBadRequest, "not text in the body's encoding")
}
