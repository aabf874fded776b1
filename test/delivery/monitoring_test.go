package delivery

import (
	"encoding/json"
	"fmt"
	"net/url"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"alphacut/examples"
	"alphacut/test/harness"
)

func TestAlertRules(t *testing.T) {
	run(t, inCheckout("deploy/monitoring"), "promtool", "test", "rules", "alerts_test.yaml")
}

const scrapeConfig = `
global: {scrape_interval: 1s}
scrape_configs: [{job_name: alphacut, static_configs: [{targets: [%q]}]}]
`

func TestEachQueryOfTheDashboardHasData(t *testing.T) {
	s, folder, address := harness.Start(t), t.TempDir(), harness.FreeAddress(t)
	config := write(t, filepath.Join(folder, "prometheus.yaml"), fmt.Sprintf(scrapeConfig, strings.TrimPrefix(s.URL, "http://")))
	harness.Launch(t, exec.Command("prometheus", "--config.file", config, "--storage.tsdb.path", folder, "--web.listen-address", address))
	var dashboard struct {
		Panels []struct{ Targets []struct{ Expr string } }
	}
	if err := json.Unmarshal([]byte(read(t, inCheckout("deploy/monitoring/dashboard.json"))), &dashboard); err != nil || len(dashboard.Panels) == 0 {
		t.Fatal(err)
	}
	for _, panel := range dashboard.Panels {
		for _, target := range panel.Targets {
			query := strings.NewReplacer("$job", "alphacut", "$__rate_interval", "1m").Replace(target.Expr)
			harness.Eventually(t, query+" has data", func() bool {
				harness.Call(s.URL+"/v1/solve/max-flow", examples.Request("max-flow"))
				harness.Call(s.URL+"/v1/solve/max-flow", []byte("{}"))
				_, answer := harness.Call("http://"+address+"/api/v1/query?query="+url.QueryEscape(query), nil)
				return strings.Contains(answer, `"value":`) && !strings.Contains(answer, "NaN")
			})
		}
	}
	_, metrics := harness.Call(s.URL+"/metrics", nil)
	check := exec.Command("promtool", "check", "metrics")
	check.Stdin = strings.NewReader(metrics)
	if output, err := check.CombinedOutput(); err != nil || len(output) > 0 {
		t.Errorf("promtool: %v\n%s", err, output)
	}
}
