package delivery

import (
	"encoding/json"
	"fmt"
	"net/url"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"alphacut/examples"
	"alphacut/test/harness"
)

func TestAlertRules(t *testing.T) {
	run(t, inCheckout("deploy/monitoring"), "promtool", "test", "rules", "alerts_test.yaml")
}

func TestEachAlertIsTestedBothWaysAndShippedForKubernetes(t *testing.T) {
	rules, tests := read(t, inCheckout("deploy/monitoring/alerts.yaml")), read(t, inCheckout("deploy/monitoring/alerts_test.yaml"))
	for _, alert := range regexp.MustCompile(`alert: (\w+)`).FindAllStringSubmatch(rules, -1) {
		if !strings.Contains(tests, alert[1]+" fires when") || !strings.Contains(tests, alert[1]+" is silent when") {
			t.Errorf("%s lacks a test", alert[1])
		}
	}
	var want map[string]any
	if err := yaml.Unmarshal([]byte(rules), &want); err != nil || !reflect.DeepEqual(render(t, true).rule.Spec, want) {
		t.Errorf("the PrometheusRule differs from alerts.yaml (%v)", err)
	}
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
