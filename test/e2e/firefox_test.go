//go:build unix

package e2e

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"alphacut/test/harness"
)

// firefox is a page in a real Firefox, which is driven by its Marionette protocol: each message is its length, a colon and JSON.
type firefox struct {
	t    *testing.T
	conn net.Conn
	in   *bufio.Reader
	sent int
}

// The preferences keep Firefox to the loopback address: it resolves no name, and updates nothing.
const firefoxPreferences = `user_pref("marionette.port", 0);
user_pref("network.dns.disabled", true);
user_pref("network.proxy.type", 0);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("browser.startup.page", 0);
`

func openFirefox(t *testing.T) *firefox {
	t.Helper()
	if testing.Short() {
		t.Skip("the browser is for scripts/test --full")
	}
	if _, err := exec.LookPath("firefox-esr"); err != nil {
		lacking(t, "firefox-esr")
	}
	profile := t.TempDir()
	if err := os.WriteFile(filepath.Join(profile, "user.js"), []byte(firefoxPreferences), 0o600); err != nil {
		t.Fatal(err)
	}
	browser := exec.Command("firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", profile)
	browser.Env = append(os.Environ(), "HOME="+profile)
	browser.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := browser.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = syscall.Kill(-browser.Process.Pid, syscall.SIGKILL) // Its helpers would go on writing to the profile.
		_ = browser.Wait()
	})
	f := &firefox{t: t}
	for deadline := time.Now().Add(time.Minute); f.conn == nil; time.Sleep(100 * time.Millisecond) {
		port, err := os.ReadFile(filepath.Join(profile, "MarionetteActivePort"))
		if err == nil {
			f.conn, err = net.Dial("tcp", "127.0.0.1:"+strings.TrimSpace(string(port)))
		}
		if time.Now().After(deadline) {
			t.Fatal("Firefox did not start:", err)
		}
	}
	t.Cleanup(func() { _ = f.conn.Close() })
	f.in = bufio.NewReader(f.conn)
	f.receive() // its greeting
	f.send("WebDriver:NewSession", map[string]any{})
	return f
}

func (f *firefox) receive() []byte {
	f.t.Helper()
	var length int
	err := f.conn.SetDeadline(time.Now().Add(time.Minute))
	if err == nil {
		_, err = fmt.Fscanf(f.in, "%d:", &length)
	}
	message := make([]byte, length)
	if _, reading := io.ReadFull(f.in, message); err != nil || reading != nil {
		f.t.Fatal(err, reading)
	}
	return message
}

// send returns the value of a command's result.
func (f *firefox) send(command string, parameters map[string]any) any {
	f.t.Helper()
	f.sent++
	message, _ := json.Marshal([]any{0, f.sent, command, parameters})
	if _, err := fmt.Fprintf(f.conn, "%d:%s", len(message), message); err != nil {
		f.t.Fatal(err)
	}
	var reply [4]any // its kind, its number, an error and a result
	if err := json.Unmarshal(f.receive(), &reply); err != nil || reply[2] != nil {
		f.t.Fatal(command, err, reply[2])
	}
	result, _ := reply[3].(map[string]any)
	return result["value"]
}

func (f *firefox) eval(script string) string {
	f.t.Helper()
	return fmt.Sprint(f.send("WebDriver:ExecuteScript", map[string]any{"script": "const $ = (s) => document.querySelector(s); return " + script, "args": []any{}}))
}

func (f *firefox) await(selector, words string) {
	f.t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !strings.Contains(f.eval(fmt.Sprintf("$(%q)?.textContent", selector)), words); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			f.t.Fatalf("%s never showed %q, but the page says: %.1500s", selector, words, f.eval("document.body.innerText"))
		}
	}
}

// on sends a command to an element.
func (f *firefox) on(selector, command, text string) {
	f.t.Helper()
	element, _ := f.send("WebDriver:FindElement", map[string]any{"using": "css selector", "value": selector}).(map[string]any)
	for _, id := range element {
		f.send("WebDriver:"+command, map[string]any{"id": id, "text": text})
	}
}

func TestBrowserFirefoxDoesTheMainFlow(t *testing.T) {
	s := harness.Start(t)
	f := openFirefox(t)
	f.send("WebDriver:Navigate", map[string]any{"url": s.URL})
	f.await("#tasks", "When will my project be done?")
	f.on("#task-project", "ElementClick", "")
	f.await("#solution", "Only the critical path")

	f.on("#file", "ElementSendKeys", named(t, "mine.csv", "Step,Days,Predecessors\nDig,4,\nPour,3,Dig\n"))
	f.await("#status", faulty)
	f.on(`#column-tasks-0 option[value="id"]`, "ElementClick", "")
	f.await("#status", "Your input")
	f.on(`#column-tasks-1 option[value="duration"]`, "ElementClick", "")
	f.await("#status", ready)
	f.on(`[id="option-goal.full"]`, "ElementSendKeys", "8")
	f.on("#solve", "ElementClick", "")
	f.await(".summary", "Dig and Pour")
	f.await(".measures dd", "7")

	f.send("WebDriver:Refresh", map[string]any{})
	f.await("#status", ready)
	if got := f.eval(`$("#column-tasks-1").value + " " + $('[id="option-goal.full"]').value`); got != "duration 8" {
		t.Errorf("after a reload the input is %q", got)
	}
}
