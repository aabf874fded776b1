// Command describe writes what follows from the models' descriptions: api/openapi.yaml, and
// the tables of fields in the manual. Run it from the top of the checkout.
package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"alphacut/internal/engine"
	"alphacut/internal/formats/fields"
	"alphacut/internal/formats/openapi"
	"alphacut/internal/model"
)

func main() {
	files, err := generate(".")
	for name, text := range files {
		if err == nil {
			err = os.WriteFile(name, text, 0o644)
		}
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "describe:", err)
		os.Exit(1)
	}
}

// marked is a model's table in the manual.
var marked = regexp.MustCompile(`(?s)(<!-- fields of ([a-z-]+) -->\n).*?(<!-- end -->)`)

// generate returns what each file should hold. Every model must have its table.
func generate(root string) (map[string][]byte, error) {
	var models []model.Description
	for _, m := range engine.Models {
		models = append(models, m.Description)
	}
	document, err := openapi.Write(models, engine.Calculator.Description)
	if err != nil {
		return nil, err
	}
	files, lacking := map[string][]byte{filepath.Join(root, "api", "openapi.yaml"): document}, append(slices.Clone(engine.Models), engine.Calculator)
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md")) // the pattern is well formed
	for _, name := range pages {
		page, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		files[name] = marked.ReplaceAllFunc(page, func(old []byte) []byte {
			match := marked.FindSubmatch(old)
			k := slices.IndexFunc(lacking, func(e engine.Model) bool { return e.Name == string(match[2]) })
			if k < 0 {
				return old
			}
			table := fields.Markdown(lacking[k].Request)
			lacking = slices.Delete(lacking, k, k+1)
			return slices.Concat(match[1], []byte(table), match[3])
		})
	}
	if len(lacking) > 0 {
		return nil, fmt.Errorf("no page under docs has the lines <!-- fields of %s --> and <!-- end -->", lacking[0].Name)
	}
	return files, nil
}
