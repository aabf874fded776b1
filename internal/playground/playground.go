// Package playground embeds the page at / and the API reference at /docs. Both are
// static: they hold no data, and load nothing from another host.
package playground

import (
	"embed"
	"io/fs"
	"net/http"
	"path"
	"strings"

	swagger "github.com/swaggest/swgui/v5/static"
	"github.com/vearutop/statigz"
)

//go:embed static
var files embed.FS

// policy lets a page load only its own files and talk only to its own server.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

var pages = map[string]string{"/": "static/index.html", "/docs": "static/docs.html"}

// The types are fixed here, since a system's own table may call a script plain text.
var types = map[string]string{
	".html": "text/html; charset=utf-8", ".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml",
	".csv": "text/csv; charset=utf-8", ".json": "application/json", ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

// Handler serves /, /docs and the files under /static/, with the examples' tables under
// /static/examples/, and each example as a workbook under /static/templates/. It hands any other path on.
func Handler(tables fs.FS, notFound http.Handler) http.Handler {
	const swaggerPath = "/static/swagger/"
	reference := http.StripPrefix(swaggerPath, statigz.FileServer(swagger.FS))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name, isPage := pages[r.URL.Path]
		if !isPage {
			name = strings.TrimPrefix(r.URL.Path, "/")
		}
		content, err := files.ReadFile(name)
		if table, isTable := strings.CutPrefix(name, "static/examples/"); isTable {
			content, err = fs.ReadFile(tables, table)
		}
		if file, isTemplate := strings.CutPrefix(name, "static/templates/"); isTemplate && path.Ext(file) == ".xlsx" {
			content, err = template(tables, strings.TrimSuffix(file, ".xlsx"))
		}
		packed, isSwagger := strings.CutPrefix(r.URL.Path, swaggerPath)
		if isSwagger {
			_, err = fs.Stat(swagger.FS, packed+".gz")
		}
		if err != nil || types[path.Ext(name)] == "" {
			notFound.ServeHTTP(w, r)
			return
		}
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("Content-Type", types[path.Ext(name)])
		w.Header().Set("Referrer-Policy", "no-referrer")
		w.Header().Set("Cache-Control", "no-cache")
		if isSwagger {
			reference.ServeHTTP(w, r)
			return
		}
		_, _ = w.Write(content) // a client that has left needs no word
	})
}
