package openapi

import (
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// node is a YAML mapping. Its values are already written, in flow style.
type node []pair

type pair struct {
	key, value string
}

func (n node) with(key, value string) node {
	return append(n, pair{key, value})
}

func (n node) described(doc string) node {
	switch {
	case doc == "":
		return n
	case len(n) == 1 && n[0].key == "$ref": // which may have nothing beside it
		n = node{{"allOf", list(n.String())}}
	}
	return n.with("description", quote(doc))
}

func (n node) String() string {
	items := make([]string, len(n))
	for k, p := range n {
		items[k] = p.key + ": " + p.value
	}
	return "{" + strings.Join(items, ", ") + "}"
}

// block writes a line for each pair.
func (n node) block(indent int) string {
	var text strings.Builder
	for _, p := range n {
		if text.WriteString("\n" + strings.Repeat(" ", indent) + p.key + ":"); !strings.HasPrefix(p.value, "\n") {
			text.WriteString(" ")
		}
		text.WriteString(p.value)
	}
	return text.String()
}

func list(items ...string) string {
	return "[" + strings.Join(items, ", ") + "]"
}

func quote(text string) string {
	quoted, _ := jsontext.AppendQuote(nil, text) // the text is the program's own, and valid
	return string(quoted)
}

func quoteAll(words []string) string {
	quoted := make([]string, len(words))
	for k, word := range words {
		quoted[k] = quote(word)
	}
	return list(quoted...)
}

func ref(name string) node {
	return node{{"$ref", quote("#/components/schemas/" + name)}}
}

func typed(name string) node {
	switch name {
	case "number":
		return node{{"type", name}, {"format", "double"}}
	case "integer":
		return node{{"type", name}, {"format", "int64"}}
	}
	return node{{"type", name}}
}
