package e2e

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"alphacut/test/harness"
)

// tab is a page in a real Chromium. Any error on its console fails the test.
type tab struct {
	t   *testing.T
	ctx context.Context
}

func findBrowser(t *testing.T) string {
	t.Helper()
	if testing.Short() {
		t.Skip("the browser is for scripts/test --full")
	}
	for _, name := range []string{os.Getenv("ALPHACUT_TEST_BROWSER"), "chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	lacking(t, "chromium")
	return ""
}

// The browser itself logs each refusal that a test provokes.
var provoked = regexp.MustCompile(`^Failed to load resource: the server responded with a status of (400|401|422)`)

func openTab(t *testing.T, url string) tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(findBrowser(t)), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), chromedp.WSURLReadTimeout(time.Minute))
	if os.Geteuid() == 0 { // Chromium does not start as root otherwise
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stop := context.WithTimeout(context.Background(), 3*time.Minute)
	ctx, closeBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	var watcher sync.WaitGroup
	messages := chromedp.Console(ctx)
	watcher.Go(func() {
		for m, err := range messages {
			if err == nil && (m.Type == "error" || m.Type == chromedp.ConsoleException) && !provoked.MatchString(m.Text) {
				t.Errorf("console: %s (%s:%d)", m.Text, m.URL, m.Line)
			}
		}
	})
	t.Cleanup(func() {
		closeTab()
		closeBrowser()
		stop()
		watcher.Wait()
	})
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(1400, 900), chromedp.Navigate(url))
	return p
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.t.Fatal(err)
	}
}

func (p tab) eval(script string) string {
	p.t.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("{ const $ = (s) => document.querySelector(s); String(eval("+fmt.Sprintf("%q", script)+")) }"))
	if err != nil {
		p.t.Fatal(script, err)
	}
	return value
}

// await waits until an element's text holds some words.
func (p tab) await(selector, words string) {
	p.t.Helper()
	_, err := chromedp.Run(p.ctx, chromedp.Poll[bool](fmt.Sprintf("document.querySelector(%q)?.textContent.includes(%q)", selector, words)))
	if err != nil {
		p.t.Fatalf("%s never showed %q, but the page says: %.1500s", selector, words, p.eval("document.body.innerText"))
	}
}

func (p tab) want(script, want string) {
	p.t.Helper()
	if got := p.eval(script); got != want {
		p.t.Fatalf("%s is %q, want %q", script, got, want)
	}
}

func (p tab) click(selector string) {
	p.t.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

func (p tab) chooseModel(name string) {
	p.t.Helper()
	p.eval(fmt.Sprintf(`$("#model").value = %q; $("#model").dispatchEvent(new Event("change"))`, name))
	p.await("#status", "Optimal")
}

func (p tab) solve(request string) {
	p.t.Helper()
	p.eval(fmt.Sprintf(`$("#editor").value = %q`, request))
	p.click("#solve")
}

func (p tab) open(content []byte) {
	p.t.Helper()
	p.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{fileWith(p.t, content)}))
	p.await("#status", "Opened")
}

// photograph saves a screenshot, if ALPHACUT_TEST_SCREENSHOTS names a folder.
func (p tab) photograph(name string) {
	p.t.Helper()
	if folder := os.Getenv("ALPHACUT_TEST_SCREENSHOTS"); folder != "" {
		picture, err := chromedp.Run(p.ctx, chromedp.FullScreenshot(100))
		if err != nil || os.WriteFile(filepath.Join(folder, name+".png"), picture, 0o600) != nil {
			p.t.Fatal("cannot save a screenshot", err)
		}
	}
}

const selection = `$("#editor").value.slice($("#editor").selectionStart, $("#editor").selectionEnd)`

func TestBrowserDrawsEveryExample(t *testing.T) {
	p := openTab(t, harness.Start(t).URL)
	p.await("#status", "Optimal")
	models := strings.Split(p.eval(`[...$("#model").options].map((o) => o.value)`), ",")
	for _, name := range models {
		p.chooseModel(name)
		p.want(`$("#solution svg, #solution table") !== null && !/NaN|undefined|Infinity/.test($("#answer").innerHTML)`, "true")
		p.photograph(name)
	}
	if len(models) < 13 {
		t.Errorf("only %v", models)
	}
	p.do(chromedp.EmulateViewport(390, 800))
	if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}},
	}); err != nil {
		t.Fatal(err)
	}
	for _, name := range models {
		p.chooseModel(name)
		p.want(`document.documentElement.scrollWidth <= innerWidth`, "true")
		p.photograph("phone-" + name)
	}
}

func TestBrowserChoosesPointsAndExports(t *testing.T) {
	s := harness.Start(t)
	p := openTab(t, s.URL)
	p.await("#solution", "necessity 0.")
	p.click("#front tbody tr:nth-child(2)")
	p.await("#front svg", "#2")
	p.do(chromedp.Focus(chromedp.CSS("#front svg")), chromedp.KeyEvent(kb.ArrowDown))
	p.await("#front svg", "#3")
	p.want(`$("#solution").textContent.includes("necessity " + $("[aria-current] td:nth-child(2)").textContent)`, "true")
	p.click("#front circle.point")
	p.await("#front svg", "#1")

	p.eval(`navigator.clipboard.writeText = async (text) => { window.copied = text }; URL.createObjectURL = (blob) => { window.saved = blob; return "#" }
		HTMLAnchorElement.prototype.click = function () { window.savedAs = this.download }`)
	p.click("#download")
	p.want(`savedAs + " " + saved.type + " " + (saved.size > 500)`, "shortest-path-answer.json application/json true")
	p.click("#curl")
	p.await("#curl", "Copied")
	if _, err := exec.LookPath("curl"); err != nil {
		lacking(t, "curl")
	}
	if output, err := exec.Command("sh", "-c", p.eval("copied")).CombinedOutput(); err != nil || !strings.Contains(string(output), `"status":"optimal"`) {
		t.Errorf("the command prints %s (%v)", output, err)
	}
}

func TestBrowserExplainsErrorsAndKeepsMarkupAsText(t *testing.T) {
	const markup = `<img src=x onerror=alert(1)>`
	p := openTab(t, harness.Start(t).URL)
	p.await("#status", "Optimal")
	request := `{"Source": "a", "target": "` + markup + `", "goal": 5, "meta": [{"arcs": 1}],
		"arcs": [{"from": "a", "to": 7, "length": "1"}, {"from": 7, "to": "` + markup + `", "length": [1, 2, 3], "existence": 80}]}`
	p.solve(request)
	p.await("#explanation", "must be between 0 and 1")
	p.want(selection, "80")
	p.photograph("error")
	p.solve(strings.Replace(request, "80", "NaN", 1))
	p.await("#explanation", "NaN is not JSON")
	p.want(selection, "NaN")
	p.solve(strings.Replace(request, "80", "0", 1))
	p.await("#explanation", `no solution: the requirements cannot all be met.No path leads from "a" to "`+markup)

	p.eval(fmt.Sprintf(`$("#editor").value = %q`, strings.Replace(request, "80", "0.8", 1)))
	p.do(chromedp.Focus(chromedp.CSS("#editor")), chromedp.KeyEvent("\r", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	p.await("#solution", markup)
	p.want(`$("#answer img")`, "null")
}

func TestBrowserHandlesLargeAndSlowRequests(t *testing.T) {
	s := harness.Start(t)
	p := openTab(t, s.URL)
	p.await("#status", "Optimal")
	p.open(harness.Grid(101))
	p.click("#solve")
	p.await("#solution", "With 40,400 arcs, this network is too large to draw")
	p.want(`document.querySelectorAll("*").length < 2000 && $("#editor").value.length < 100000`, "true")
	p.photograph("large")

	p.chooseModel("linear-program")
	p.open(harness.SlowProgram())
	p.click("#solve")
	p.await("#clock", " s")
	harness.Eventually(t, "the solve runs", func() bool { return s.Metric("alphacut_workers_busy") == 1 })
	p.click("#cancel")
	p.await("#status", "Cancelled")
	harness.Eventually(t, "the solve is cancelled", func() bool {
		return strings.Contains(s.Log(), "code=499") || strings.Contains(s.Log(), "status=partial")
	})
}

func TestBrowserAsksForATokenAndShowsTheReference(t *testing.T) {
	s := harness.Start(t, "--token-file", fileWith(t, []byte("s3cret")))
	p := openTab(t, s.URL)
	p.do(chromedp.WaitVisible(chromedp.CSS("#token")), chromedp.SendKeys(chromedp.CSS("#token"), "s3cret\r"))
	p.await("#status", "Optimal")
	p.do(chromedp.Navigate(s.URL + "/docs"))
	p.await("#reference", "A timetable of unit tasks")
	p.click("#operations-Paths-solveShortestPath button")
	p.await("#reference", "St. Moritz")
	p.photograph("reference")
}
