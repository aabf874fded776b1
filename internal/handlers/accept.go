package handlers

import (
	"net/http"
	"slices"
	"strings"

	"github.com/munnerz/goautoneg"

	"alphacut/internal/formats/reply"
)

// format is a form of answer: its name in ?format, and its media type.
type format struct {
	name          reply.Format
	kind, subtype string
}

var (
	jsonFormat     = format{reply.JSON, "application", "json"}
	linesFormat    = format{reply.JSON, "application", "x-ndjson"}
	textFormat     = format{reply.Text, "text", "plain"}
	csvFormat      = format{reply.CSV, "text", "csv"}
	workbookFormat = format{reply.Workbook, "application", "vnd.openxmlformats-officedocument.spreadsheetml.sheet"}
)

func (f format) contentType() string {
	if f.kind == "text" {
		return "text/" + f.subtype + "; charset=utf-8"
	}
	return f.kind + "/" + f.subtype
}

// formatOf returns the form that the client asks for, among some: by ?format, or else by Accept. The
// first is a kind of JSON. It wins a tie, since many libraries list text too.
func formatOf(r *http.Request, offered ...format) format {
	best := offered[0]
	if r.URL.RawQuery != "" {
		if name := r.URL.Query().Get("format"); name != "" {
			k := slices.IndexFunc(offered, func(f format) bool { return strings.EqualFold(string(f.name), name) })
			return offered[max(k, 0)]
		}
	}
	accept := strings.ToLower(strings.Join(r.Header.Values("Accept"), ","))
	if accept == "" || accept == "*/*" {
		return best
	}
	ranges := goautoneg.ParseAccept(accept)
	quality, precision := 0.0, 0
	for k, f := range append([]format{jsonFormat, linesFormat}, offered[1:]...) {
		const byName = 3
		q, p := f.rank(ranges)
		if k == 1 && p < byName { // Lines of JSON stand in for JSON only where they are asked for by name.
			continue
		}
		if q > quality || q == quality && q > 0 && p > precision {
			best, quality, precision = offered[max(k-1, 0)], q, p
		}
	}
	return best
}

// rank returns the quality of the most specific range that matches, as RFC 9110 says in
// 12.5.1, and how specific that is.
func (f format) rank(ranges []goautoneg.Accept) (quality float64, precision int) {
	for _, a := range ranges {
		if p := 1 + slices.Index([]string{"*/*", f.kind + "/*", f.kind + "/" + f.subtype}, a.Type+"/"+a.SubType); p > precision {
			quality, precision = a.Q, p
		}
	}
	return quality, precision
}

func varyByAccept(header http.Header) {
	if !slices.Contains(header.Values("Vary"), "Accept") {
		header.Add("Vary", "Accept")
	}
}
