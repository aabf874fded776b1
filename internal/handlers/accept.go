package handlers

import (
	"net/http"
	"slices"
	"strings"

	"github.com/munnerz/goautoneg"
)

// format is a form of answer: its name in ?format, and its media type.
type format struct {
	name, kind, subtype string
}

var (
	jsonFormat = format{"json", "application", "json"}
	textFormat = format{"text", "text", "plain"}
	csvFormat  = format{"csv", "text", "csv"}
)

// formatOf returns the form that the client asks for, among JSON and some others: by
// ?format, or else by Accept. JSON wins a tie, since many libraries list text too.
func formatOf(r *http.Request, others ...format) format {
	if r.URL.RawQuery != "" {
		if name := r.URL.Query().Get("format"); name != "" {
			if k := slices.IndexFunc(others, func(f format) bool { return strings.EqualFold(f.name, name) }); k >= 0 {
				return others[k]
			}
			return jsonFormat
		}
	}
	accept := strings.ToLower(strings.Join(r.Header.Values("Accept"), ","))
	if accept == "" || accept == "*/*" {
		return jsonFormat
	}
	ranges, best := goautoneg.ParseAccept(accept), jsonFormat
	quality, precision := best.rank(ranges)
	for _, f := range others {
		if q, p := f.rank(ranges); q > quality || q == quality && q > 0 && p > precision {
			best, quality, precision = f, q, p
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
