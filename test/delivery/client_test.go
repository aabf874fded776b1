package delivery

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"alphacut/test/harness"
)

// driver decodes each example strictly into the generated request type, sends it through
// the generated method, and prints what the generated answer type holds.
const driver = `package main

import ("bytes"; "context"; "encoding/json"; "fmt"; "os")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func send[Params, Body, Response any](method func(context.Context, *Params, Body, ...RequestEditorFn) (Response, error), name string) Response {
	var body Body
	decoder := json.NewDecoder(bytes.NewReader(must(os.ReadFile(os.Args[2] + "/" + name + ".json"))))
	decoder.DisallowUnknownFields()
	must(0, decoder.Decode(&body))
	return must(method(context.Background(), nil, body))
}

func main() {
	client := must(NewClientWithResponses(os.Args[1]))
	fmt.Println("evaluate", *send(client.EvaluateWithResponse, "evaluate").JSON200.Order)
%s}
`

const driverCall = `	if a := send(client.Solve%sWithResponse, %q).JSON200; len(a.Solutions) > 0 {
		fmt.Println(a.Model, a.Status)
	}
`

func TestAGeneratedClientSolvesEveryExample(t *testing.T) {
	folder := t.TempDir()
	write(t, filepath.Join(folder, "go.mod"), "module client\n\ngo 1.26.0\n\nrequire github.com/oapi-codegen/runtime v1.9.1\n")
	run(t, folder, "oapi-codegen", "-package", "main", "-generate", "types,client", "-o", "client.go", inCheckout("api/openapi.yaml"))

	files, _ := filepath.Glob(inCheckout("examples/*.json"))
	calls, want := "", "evaluate less\n"
	for _, file := range files {
		if name := strings.TrimSuffix(filepath.Base(file), ".json"); name != "evaluate" {
			method := regexp.MustCompile(`(^|-).`).ReplaceAllStringFunc(name, func(s string) string { return strings.ToUpper(s[len(s)-1:]) })
			calls, want = calls+fmt.Sprintf(driverCall, method, name), want+name+" optimal\n"
		}
	}
	write(t, filepath.Join(folder, "main.go"), fmt.Sprintf(driver, calls))
	run(t, folder, "go", "mod", "tidy")
	if got := run(t, folder, "go", "run", ".", harness.Start(t).URL, inCheckout("examples")); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
