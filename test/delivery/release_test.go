package delivery

import (
	"debug/buildinfo"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"alphacut/test/harness"
)

// serves starts a command and all its children on a free port, and uses it as a new user would.
func serves(t *testing.T, folder string, command ...string) {
	t.Helper()
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir, cmd.Env, cmd.SysProcAttr = folder, append(os.Environ(), "ALPHACUT_LISTEN=127.0.0.1:0"), &syscall.SysProcAttr{Setpgid: true}
	p := harness.Launch(t, cmd)
	t.Cleanup(func() { _ = syscall.Kill(-p.Process.Pid, syscall.SIGKILL) })
	s := harness.Await(t, p)
	status, answer := harness.Call(s.URL+"/v1/solve/shortest-path", []byte(read(t, filepath.Join(folder, "examples/shortest-path.json"))))
	if status != http.StatusOK || !strings.Contains(answer, `"optimal"`) {
		t.Errorf("the example gives %d %s", status, answer)
	}
	for path, words := range map[string]string{"/": "alphacut playground", "/static/js/main.js": "import", "/docs": "swagger"} {
		if _, page := harness.Call(s.URL+path, nil); !strings.Contains(page, words) {
			t.Errorf("%s gives %.200s", path, page)
		}
	}
}

func TestAnUnpackedReleaseWorks(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("SYSTEMS", "linux/"+runtime.GOARCH+" darwin/arm64 windows/amd64")
	run(t, "", inCheckout("scripts/release"), "v0.0.1-test", folder)
	if checked := run(t, folder, "sha256sum", "--check", "SHA256SUMS"); strings.Count(checked, ": OK") != 3 {
		t.Fatal(checked)
	}
	name := "alphacut_v0.0.1-test_linux_" + runtime.GOARCH
	run(t, folder, "tar", "-xzf", name+".tar.gz")
	folder = filepath.Join(folder, name)
	if version := run(t, folder, "./alphacut", "--version"); !strings.HasPrefix(version, "alphacut v0.0.1-test (go") {
		t.Errorf("the version is %q", version)
	}
	wantNotices(t, folder)
	serves(t, folder, "./alphacut")
}

// wantNotices checks the notices in a folder against the modules in the binary beside them.
func wantNotices(t *testing.T, folder string) {
	t.Helper()
	notices := read(t, filepath.Join(folder, "THIRD-PARTY-NOTICES.txt"))
	info, err := buildinfo.ReadFile(filepath.Join(folder, "alphacut"))
	if err != nil || len(info.Deps) == 0 {
		t.Fatal(err)
	}
	for _, module := range info.Deps {
		if !strings.Contains(notices, "== "+module.Path+"@"+module.Version+": ") {
			t.Errorf("the notices lack %s", module.Path)
		}
	}
}

func TestACloneWorksByTheReadme(t *testing.T) {
	folder := t.TempDir()
	run(t, folder, "git", "clone", "--quiet", "file://"+harness.Root(), ".")
	command := strings.Fields(regexp.MustCompile(`(?m)^go run \S+`).FindString(read(t, filepath.Join(folder, "README.md"))))
	commit := strings.TrimSpace(run(t, folder, "git", "describe", "--tags", "--always"))
	if version := run(t, folder, append(command, "--version")...); !strings.Contains(version, commit) {
		t.Errorf("the version is %q, without the commit %s", version, commit)
	}
	serves(t, folder, command...)
}
