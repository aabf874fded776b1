package delivery

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"alphacut/test/harness"
)

const typescriptStart = `import createClient from "openapi-fetch";
import type { paths } from "./api.js";

const client = createClient<paths>({ baseUrl: %q });
`

// Each example is written out as a literal, so that the compiler checks it against the generated types.
func TestAGeneratedTypeScriptClientSolvesEveryExample(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"package.json", "package-lock.json", ".npmrc"} {
		write(t, filepath.Join(folder, name), read(t, inCheckout("test/delivery/typescript/"+name)))
	}
	run(t, folder, "npm", "ci", "--silent", "--no-audit", "--no-fund")
	run(t, folder, "npx", "openapi-typescript", inCheckout("api/openapi.yaml"), "--output", "api.d.ts")

	files, _ := filepath.Glob(inCheckout("examples/*.json"))
	program, want := fmt.Sprintf(typescriptStart, harness.Start(t).URL), ""
	for _, file := range files {
		name := strings.TrimSuffix(filepath.Base(file), ".json")
		route, field, value := "/v1/solve/"+name, "status", "optimal"
		if name == "evaluate" {
			route, field, value = "/v1/evaluate", "order", "less"
		}
		program += fmt.Sprintf("{\nconst { data } = await client.POST(%q, { body: %s});\nconsole.log(%q, typeof data === \"object\" && data.%s);\n}\n", route, read(t, file), name, field)
		want += name + " " + value + "\n"
	}
	write(t, filepath.Join(folder, "main.ts"), program)
	run(t, folder, "npx", "tsc", "--strict", "--skipLibCheck", "--target", "es2022", "--module", "nodenext", "main.ts")
	if got := run(t, folder, "node", "main.js"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
