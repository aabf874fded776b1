package e2e

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"

	"alphacut/test/harness"
)

func TestBrowserRunsWhatTheReferenceFillsIn(t *testing.T) {
	s := harness.Start(t)
	for _, c := range []struct{ operation, kind string }{
		{"Service-solveScenarios", "application/json"},
		{"Service-solveScenarios", "multipart/form-data"},
		{"Service-convertForm", "multipart/form-data"},
		{"Paths-solveShortestPath", "multipart/form-data"},
		{"Paths-scoreShortestPath", "multipart/form-data"},
	} {
		p, block := openTab(t, s.URL+"/docs"), "#operations-"+c.operation
		p.click(block + " button")
		p.click(block + " .try-out__btn")
		menu := block + " .body-param-content-type select"
		p.do(chromedp.WaitReady(chromedp.CSS(menu)))
		p.eval(fmt.Sprintf(`const menu = $(%q); menu.value = %q; menu.dispatchEvent(new Event("change", {bubbles: true}))`, menu, c.kind))
		if c.kind != "application/json" {
			p.do(chromedp.WaitReady(chromedp.CSS(block + ` [data-property-name="json"]`)))
		}
		p.click(block + " .execute")
		p.await(block+" .curl-command", c.kind)
		p.await(block+" .live-responses-table tbody .response-col_status", "200")
	}
}
