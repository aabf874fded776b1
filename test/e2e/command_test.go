package e2e

import (
	"bytes"
	"os/exec"
	"testing"

	"alphacut/internal/engine"
	"alphacut/test/harness"
)

func TestTheCommandGivesTheSameBytesAsTheRoute(t *testing.T) {
	s := harness.Start(t)
	for _, m := range engine.Models {
		for _, format := range []string{"json", "text", "csv", "xlsx"} {
			command := exec.Command(harness.Binary, "solve", m.Name, "--format", format)
			command.Stdin = bytes.NewReader(m.Example)
			got, err := command.Output()
			_, want := harness.Call(s.URL+"/v1/solve/"+m.Name+"?format="+format, m.Example)
			if err != nil || timings.ReplaceAllString(string(got), "") != timings.ReplaceAllString(want, "") {
				t.Errorf("%s as %s (%v):\ngot  %.300q\nwant %.300q", m.Name, format, err, got, want)
			}
		}
	}
}
