package e2e

// testdata/released holds the last release's API description, and the names of its flags,
// variables and metrics.

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"

	"alphacut/test/harness"
)

func TestReleasedFlagsVariablesAndMetricsRemain(t *testing.T) {
	s := harness.Start(t)
	harness.Call(s.URL+solvePath, example)
	help, _ := exec.Command(harness.Binary, "--help").Output()
	_, metrics := harness.Call(s.URL+"/metrics", nil)
	today := regexp.MustCompile(`--[a-z-]+|(?i:alphacut)_\w+(\{.*\})?`).FindAllString(string(help)+regexp.MustCompile(`="[^"]*"`).ReplaceAllString(metrics, ""), -1)
	released, err := os.ReadFile("testdata/released/names.txt")
	if err != nil {
		t.Fatal(err)
	}
	for name := range strings.FieldsSeq(string(released)) {
		if !slices.Contains(today, name) {
			t.Errorf("%s is gone", name)
		}
	}
}

// comparison finds what a client of the old description can no longer send, or rely on getting.
type comparison struct {
	sent   bool
	seen   map[[2]*openapi3.Schema]bool
	breaks []string
}

// forms returns the alternatives of a schema, each with its allOf merged.
func forms(s *openapi3.Schema) (all []*openapi3.Schema) {
	for _, branch := range slices.Concat(s.OneOf, s.AnyOf) {
		all = append(all, forms(branch.Value)...)
	}
	if len(s.AllOf) == 1 && s.Properties == nil {
		return forms(s.AllOf[0].Value)
	}
	if all != nil && s.Properties == nil {
		return all
	}
	return []*openapi3.Schema{s}
}

func members(s *openapi3.Schema) (properties openapi3.Schemas, required []string) {
	properties, required = openapi3.Schemas{}, s.Required
	for _, part := range s.AllOf {
		inner, needed := members(part.Value)
		for name, property := range inner {
			properties[name] = property
		}
		required = slices.Concat(required, needed)
	}
	for name, property := range s.Properties {
		properties[name] = property
	}
	return properties, required
}

// compare wants a counterpart for each form of the old schema. An old object with no required
// field may have been split into several, which then count together.
func (c *comparison) compare(at string, old, now *openapi3.SchemaRef) {
	if old == nil || now != nil && c.seen[[2]*openapi3.Schema{old.Value, now.Value}] {
		return
	}
	if now == nil {
		c.breaks = append(c.breaks, at+" is gone")
		return
	}
	c.seen[[2]*openapi3.Schema{old.Value, now.Value}] = true
	for _, was := range forms(old.Value) {
		kin := slices.DeleteFunc(forms(now.Value), func(is *openapi3.Schema) bool {
			return was.Type != nil && is.Type != nil && !is.Type.Is(was.Type.Slice()[0])
		})
		if len(kin) == 0 {
			c.breaks = append(c.breaks, at+" has lost a type")
			continue
		}
		c.compare(at+"/0", was.Items, kin[0].Items)
		for _, choice := range was.Enum {
			if kin[0].Enum != nil && !slices.Contains(kin[0].Enum, choice) {
				c.breaks = append(c.breaks, at+" has lost a choice")
			}
		}
		c.compareMembers(at, was, kin)
	}
}

func (c *comparison) compareMembers(at string, was *openapi3.Schema, kin []*openapi3.Schema) {
	properties, required := members(was)
	for name, property := range properties {
		var counterpart *openapi3.SchemaRef
		for _, is := range kin {
			if now, _ := members(is); now[name] != nil {
				counterpart = now[name]
			}
		}
		c.compare(at+"/"+name, property, counterpart)
	}
	_, needed := members(kin[0])
	if !c.sent {
		needed, required = required, needed
	}
	for _, name := range needed {
		if len(kin) == 1 && !slices.Contains(required, name) {
			c.breaks = append(c.breaks, at+"/"+name+" has changed whether it is required")
		}
	}
}

func breaks(old, now *openapi3.T) (found []string) {
	for route, item := range old.Paths.Map() {
		for method, was := range item.Operations() {
			if now.Paths.Value(route) == nil || now.Paths.Value(route).GetOperation(method) == nil {
				found = append(found, method+" "+route+" is gone")
				continue
			}
			is := now.Paths.Value(route).GetOperation(method)
			sent, got := comparison{sent: true, seen: map[[2]*openapi3.Schema]bool{}}, comparison{seen: map[[2]*openapi3.Schema]bool{}}
			for _, p := range was.Parameters {
				var counterpart *openapi3.SchemaRef
				if q := is.Parameters.GetByInAndName(p.Value.In, p.Value.Name); q != nil {
					counterpart = q.Schema
				}
				sent.compare(route+"?"+p.Value.Name, p.Value.Schema, counterpart)
			}
			if was.RequestBody != nil {
				sent.compare(route+" request", was.RequestBody.Value.Content["application/json"].Schema, is.RequestBody.Value.Content["application/json"].Schema)
			}
			for kind, content := range was.Responses.Status(200).Value.Content {
				got.compare(route+" answer", content.Schema, is.Responses.Status(200).Value.Content[kind].Schema)
			}
			found = slices.Concat(found, sent.breaks, got.breaks)
		}
	}
	return found
}

func TestTheReleasedAPIRemains(t *testing.T) {
	load := func(name string) *openapi3.T {
		document, err := openapi3.NewLoader().LoadFromFile(name)
		if err != nil {
			t.Fatal(err)
		}
		return document
	}
	released, today := load("testdata/released/openapi.yaml"), load(filepath.Join(harness.Root(), "api", "openapi.yaml"))
	if found := breaks(released, today); found != nil {
		t.Error(strings.Join(found, "\n"))
	}
	delete(today.Components.Schemas["MaxFlowRequest"].Value.Properties, "lower_bounds")
	if !slices.Contains(breaks(released, today), "/v1/solve/max-flow request/lower_bounds is gone") {
		t.Error("a field that was taken away went unnoticed")
	}
}
