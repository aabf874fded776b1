package e2e

import (
	"context"
	"encoding/base64"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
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
var provoked = regexp.MustCompile(`^Failed to load resource: the server responded with a status of (400|401|415|422|504)`)

func openTab(t *testing.T, url string) tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(findBrowser(t)), chromedp.DisableGPU,
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"), chromedp.WSURLReadTimeout(time.Minute))
	if os.Geteuid() == 0 { // Chromium does not start as root otherwise
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stop := context.WithTimeout(context.Background(), 10*time.Minute)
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
	if err := chromedp.Do(ctx); err != nil { // the browser lives as long as the first context that it is used with
		t.Fatal(err)
	}
	p.do(chromedp.EmulateViewport(1400, 1100), chromedp.Navigate(url))
	return p
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	ctx, stop := context.WithTimeout(p.ctx, time.Minute)
	defer stop()
	if err := chromedp.Do(ctx, steps...); err != nil {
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

// everyMoment polls by the clock, since a tab in the background gets no frames.
var everyMoment = chromedp.WithPollingInterval(20 * time.Millisecond)

// await waits until an element's text holds some words.
func (p tab) await(selector, words string) {
	p.t.Helper()
	_, err := chromedp.Run(p.ctx, chromedp.Poll[bool](fmt.Sprintf("document.querySelector(%q)?.textContent.includes(%q)", selector, words), everyMoment))
	if err != nil {
		p.t.Fatalf("%s never showed %q, but the page says: %.1500s", selector, words, p.eval(`($("#answer") ?? document.body).innerText.replace(/\s+/g, " ")`))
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

// set gives a field a value, as typing or choosing would.
func (p tab) set(selector, value string) {
	p.t.Helper()
	p.do(chromedp.WaitReady(chromedp.CSS(selector)))
	p.eval(fmt.Sprintf(`const e = $(%q); e.value = %q; e.dispatchEvent(new Event(e.tagName === "SELECT" ? "change" : "input"))`, selector, value))
}

// options takes the names and the values of options in turn.
func (p tab) options(pairs ...string) {
	p.t.Helper()
	for k := 0; k < len(pairs); k += 2 {
		p.set(fmt.Sprintf(`#options [data-part=%q]`, pairs[k]), pairs[k+1])
	}
}

// after does something, and waits for the status to be written again with some words.
func (p tab) after(words string, act func()) {
	p.t.Helper()
	p.eval(`$("#status").replaceChildren()`)
	act()
	p.await("#status", words)
}

// sees waits until a script is true.
func (p tab) sees(script string) {
	p.t.Helper()
	if _, err := chromedp.Run(p.ctx, chromedp.Poll[bool]("(($) => "+script+")((s) => document.querySelector(s))", everyMoment)); err != nil {
		p.t.Fatalf("%s never came true, and the page says: %.2500s", script, p.eval(`document.body.innerText.replace(/\s+/g, " ")`))
	}
}

func (p tab) showExample(model string) {
	p.t.Helper()
	p.after("Optimal", func() { p.eval(fmt.Sprintf(`$("#model").value = %q; $("#reset").click()`, model)) })
}

// choose picks a model or a question, and waits for its example.
func (p tab) choose(task string) {
	p.t.Helper()
	p.after("Optimal", func() { p.click("#task-" + task) })
}

// pick chooses in a menu by the words that it shows, and waits until the input has been read again.
func (p tab) pick(selector, words string) {
	p.t.Helper()
	p.do(chromedp.WaitReady(chromedp.CSS(selector)))
	value := p.eval(fmt.Sprintf(`[...$(%q).options].find((o) => o.text === %q)?.value`, selector, words))
	if value == "undefined" {
		p.t.Fatalf("%s has no %q, but %s", selector, words, p.eval(fmt.Sprintf(`[...$(%q).options].map((o) => o.text).join(" | ")`, selector)))
	}
	p.after("Your input", func() { p.set(selector, value) })
}

// columns takes the headers of a part's table and what each holds, in turn.
func (p tab) columns(part string, pairs ...string) {
	p.t.Helper()
	for k := 0; k < len(pairs); k += 2 {
		p.pick(fmt.Sprintf(`[data-part=%q] select[aria-label="What the column %s holds"]`, part, pairs[k]), pairs[k+1])
	}
}

// press clicks the first button that starts with some words.
func (p tab) press(words string) {
	p.t.Helper()
	find := fmt.Sprintf(`[...document.querySelectorAll("button")].find((b) => b.checkVisibility() && b.textContent.startsWith(%q))`, words)
	p.sees(find + " !== undefined")
	p.eval(find + ".click()")
}

// download returns the file that a button saves.
func (p tab) download(selector string) []byte {
	p.t.Helper()
	p.eval(`window.saved = undefined; HTMLAnchorElement.prototype.click = () => {}
		URL.createObjectURL = (blob) => { const r = new FileReader(); r.onload = () => { window.saved = r.result.split(",")[1] }; r.readAsDataURL(blob); return "#" }`)
	p.click(selector)
	p.sees("window.saved !== undefined")
	content, err := base64.StdEncoding.DecodeString(p.eval("saved"))
	if err != nil {
		p.t.Fatal(err)
	}
	return content
}

// awaitSaved waits until the page could be left without a question.
func (p tab) awaitSaved() {
	p.t.Helper()
	p.sees(`dispatchEvent(new Event("beforeunload", { cancelable: true }))`)
}

// another opens a second tab of the same browser.
func (p tab) another(url string) tab {
	p.t.Helper()
	ctx, closeTab := chromedp.NewContext(p.ctx)
	p.t.Cleanup(closeTab)
	if err := chromedp.Do(ctx); err != nil {
		p.t.Fatal(err)
	}
	other := tab{p.t, ctx}
	other.do(chromedp.Navigate(url))
	return other
}

func (p tab) solve(outcome string) {
	p.t.Helper()
	p.after(outcome, func() { p.eval(`$("#solve").click()`) }) // A reading that comes back may move the button under a pointer.
}

func (p tab) open(outcome string, files ...string) {
	p.t.Helper()
	p.after(outcome, func() { p.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), files)) })
}

// phone makes the page narrow and dark.
func (p tab) phone() {
	p.t.Helper()
	p.do(chromedp.EmulateViewport(390, 800))
	if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}},
	}); err != nil {
		p.t.Fatal(err)
	}
}

// curl runs the command that the page copies, in a folder.
func (p tab) curl(folder string) string {
	p.t.Helper()
	if _, err := exec.LookPath("curl"); err != nil {
		lacking(p.t, "curl")
	}
	p.eval(`window.copied = undefined; navigator.clipboard.writeText = async (text) => { window.copied = text }`)
	p.click("#curl")
	p.sees("window.copied !== undefined")
	shell := exec.Command("sh", "-c", p.eval("copied"))
	shell.Dir = folder
	output, err := shell.CombinedOutput()
	if err != nil {
		p.t.Fatalf("%s prints %s (%v)", p.eval("copied"), output, err)
	}
	return string(output)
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
