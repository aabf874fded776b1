package e2e

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"alphacut/test/harness"
)

// lacking skips a test for want of a program. In CI that is a failure.
func lacking(t *testing.T, program string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed", program)
	}
	t.Skipf("%s is not installed", program)
}

func manual(t *testing.T) map[string]string {
	t.Helper()
	names, _ := filepath.Glob(filepath.Join(harness.Root(), "docs", "*.md"))
	pages := map[string]string{}
	for _, name := range append(names, filepath.Join(harness.Root(), "README.md")) {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		pages[name] = string(text)
	}
	return pages
}

var (
	// A shell block that an output block follows is run, and its output compared.
	transcript = regexp.MustCompile("(?s)```sh\n((?:[^`]|`[^`])*)```\n\n```(?:text|json)\n(.*?)```")
	timings    = regexp.MustCompile(`_seconds": ?[\d.e-]+`)
)

var update = flag.Bool("update", false, "Write what the manual's commands print into the manual.")

// asOnATerminal defines the command for a shell whose output is captured. It prints text, as it does on a terminal,
// unless its output goes on to a pipe. The text holds the warnings, so a terminal does not get them twice.
const asOnATerminal = `exec 3>&1
alphacut() {
  if [[ /dev/stdout -ef /dev/fd/3 && ! "$*" =~ ^convert|--format|--output ]]; then
    "$BINARY" "$@" --format text 2>&1 >&3 | sed '/^warning: /d'
  else
    "$BINARY" "$@"
  fi
}
`

// wrapped breaks long lines of prose between words, as a terminal would break them.
func wrapped(output string) string {
	const width = 120
	var page strings.Builder
	for line := range strings.Lines(output) {
		isProse := !strings.Contains(line, "  ") && !strings.HasPrefix(line, "{")
		for isProse && len(line) > width && strings.Contains(line[:width], " ") {
			end := strings.LastIndexByte(line[:width], ' ')
			page.WriteString(line[:end] + "\n")
			line = line[end+1:]
		}
		page.WriteString(line)
	}
	return page.String()
}

func TestCommandsInTheManualPrintWhatItShows(t *testing.T) {
	for _, program := range []string{"bash", "curl", "jq", "python3"} {
		if _, err := exec.LookPath(program); err != nil {
			lacking(t, program)
		}
	}
	address, blocks := strings.TrimPrefix(harness.Start(t).URL, "http://"), map[string]int{}
	here := strings.NewReplacer("localhost:8080", address, "go run ./cmd/server ", "alphacut ")
	for name, page := range manual(t) {
		folder := t.TempDir()
		if err := os.CopyFS(filepath.Join(folder, "examples"), os.DirFS(filepath.Join(harness.Root(), "examples"))); err != nil {
			t.Fatal(err)
		}
		for _, block := range transcript.FindAllStringSubmatch(page, -1) {
			shell := exec.Command("bash", "-euo", "pipefail", "-c", asOnATerminal+here.Replace(block[1]))
			shell.Dir, shell.Env = folder, append(os.Environ(), "BINARY="+harness.Binary)
			output, err := shell.CombinedOutput()
			got := wrapped(string(output))
			blocks[filepath.Base(name)]++
			switch {
			case err == nil && timings.ReplaceAllString(got, "") == timings.ReplaceAllString(block[2], ""):
			case err == nil && *update:
				page = strings.Replace(page, block[0], strings.TrimSuffix(block[0], block[2]+"```")+got+"```", 1)
				if err := os.WriteFile(name, []byte(page), 0o600); err != nil {
					t.Fatal(err)
				}
			default:
				t.Errorf("%s:\n%s\nprints (%v)\n%s\nand not\n%s", filepath.Base(name), block[1], err, got, block[2])
			}
		}
	}
	if blocks["README.md"] == 0 || blocks["tutorial.md"] < 3 || blocks["clients.md"] < 2 {
		t.Errorf("too few commands were found: %v", blocks)
	}
}

func TestTheManualShowsTheClientsThatItRuns(t *testing.T) {
	page := manual(t)[filepath.Join(harness.Root(), "docs", "clients.md")]
	for _, name := range []string{"project.py", "project.go"} {
		code, err := os.ReadFile(filepath.Join(harness.Root(), "examples", "clients", name))
		if err != nil || !strings.Contains(page, string(code)) {
			t.Errorf("clients.md does not show %s as it is (%v)", name, err)
		}
	}
}

func TestLinksInTheManualLeadSomewhere(t *testing.T) {
	for name, page := range manual(t) {
		for _, link := range regexp.MustCompile(`\]\(([^)#:]*)(?:#([^)]*))?\)`).FindAllStringSubmatch(page, -1) {
			target := name
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(name), link[1])
			}
			content, _ := os.ReadFile(target)
			heading := regexp.MustCompile(`(?im)^#+ ` + strings.ReplaceAll(link[2], "-", "[ -]") + `\??$`)
			if _, err := os.Stat(target); err != nil || link[2] != "" && !heading.Match(content) {
				t.Errorf("%s: %s leads nowhere", filepath.Base(name), link[0])
			}
		}
	}
}

func TestTheManualNamesEveryFlagAndMetric(t *testing.T) {
	s := harness.Start(t)
	harness.Call(s.URL+solvePath, example)
	help, _ := exec.Command(harness.Binary, "--help").Output()
	_, metrics := harness.Call(s.URL+"/metrics", nil)
	names := regexp.MustCompile(`(?m)(?:^ +|# TYPE )(--[a-z-]+|alphacut_\w+)`).FindAllStringSubmatch(string(help)+metrics, -1)
	page := manual(t)[filepath.Join(harness.Root(), "docs", "operations.md")]
	for _, name := range names {
		if !strings.Contains(page, "`"+name[1]) {
			t.Errorf("operations.md lacks %s", name[1])
		}
	}
	if len(names) < 25 {
		t.Errorf("only %d names were found", len(names))
	}
}
