// Package harness builds the real server, runs it on loopback, and talks to it.
package harness

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
)

// Root returns the top of the checkout.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
}

// Binary is the server that Main has built.
var Binary string

// Main builds the server and runs the tests. Call it from TestMain.
func Main(m *testing.M) {
	folder, err := os.MkdirTemp("", "alphacut")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	Binary = filepath.Join(folder, "alphacut")
	build := exec.Command("go", "build", "-o", Binary, "./cmd/server")
	build.Dir = Root()
	if output, err := build.CombinedOutput(); err != nil {
		panic(string(output))
	}
	m.Run()
}

// Eventually waits for a condition. The limit only keeps a broken test from hanging.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(2 * time.Minute); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// FreeAddress returns a loopback address that nothing listens on.
func FreeAddress(t testing.TB) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = listener.Close() }()
	return listener.Addr().String()
}

// Process is a program that a test has started. It is killed when the test ends.
type Process struct {
	*exec.Cmd
	mu     sync.Mutex
	output bytes.Buffer
	done   chan struct{}
}

// Launch starts a command.
func Launch(t testing.TB, command *exec.Cmd) *Process {
	t.Helper()
	p := &Process{Cmd: command, done: make(chan struct{})}
	command.Stdout, command.Stderr, command.WaitDelay = p, p, time.Second
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = command.Wait() // ExitCode tells
		close(p.done)
	}()
	t.Cleanup(func() {
		_ = command.Process.Kill()
		<-p.done
	})
	return p
}

func (p *Process) Write(data []byte) (int, error) {
	const kept = 1 << 20
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.output.Len() < kept {
		p.output.Write(data)
	}
	return len(data), nil
}

// Log returns what the process has printed, up to a megabyte.
func (p *Process) Log() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.output.String()
}

// ExitCode waits for the process to end.
func (p *Process) ExitCode() int {
	<-p.done
	return p.ProcessState.ExitCode()
}

// Server is a running server.
type Server struct {
	*Process
	URL string
}

var announcement = regexp.MustCompile(`listening.*?(https?://[\w.:\[\]]+)`)

// Start starts the server on a free port, unless the flags name another.
func Start(t testing.TB, flags ...string) *Server {
	t.Helper()
	return Await(t, Launch(t, exec.Command(Binary, append([]string{"--listen", "127.0.0.1:0"}, flags...)...)))
}

// Await waits until a process says where it listens.
func Await(t testing.TB, p *Process) *Server {
	t.Helper()
	Eventually(t, "the server listens", func() bool {
		select {
		case <-p.done:
			t.Fatalf("the server has ended: %s", p.Log())
		default:
		}
		return announcement.MatchString(p.Log())
	})
	return &Server{p, announcement.FindStringSubmatch(p.Log())[1]}
}

// Call sends a GET, or a POST if there is a body. A failure has the status 0.
func Call(url string, body []byte) (status int, answer string) {
	var response *http.Response
	var err error
	if body == nil {
		response, err = http.Get(url)
	} else {
		response, err = http.Post(url, "application/json", bytes.NewReader(body))
	}
	if err != nil {
		return 0, err.Error()
	}
	defer func() { _ = response.Body.Close() }()
	text, err := io.ReadAll(response.Body)
	if err != nil {
		return 0, err.Error()
	}
	return response.StatusCode, string(text)
}

// Metric returns the value of a series with no labels, or -1.
func (s *Server) Metric(name string) float64 {
	_, text := Call(s.URL+"/metrics", nil)
	_, rest, _ := strings.Cut(text, "\n"+name+" ")
	line, _, _ := strings.Cut(rest, "\n")
	if value, err := strconv.ParseFloat(line, 64); err == nil {
		return value
	}
	return -1
}

// SlowProgram returns a linear program that takes minutes, and is too large for the
// extra worker.
func SlowProgram() []byte {
	const size, levels = 2500, 1000
	r := rand.New(rand.NewPCG(1, 1))
	var variables, rows, grid []string
	for k := range size {
		var terms []string
		for _, j := range r.Perm(size)[:8] {
			terms = append(terms, fmt.Sprintf(`"%d": %d`, j, 1+r.IntN(9)))
		}
		variables = append(variables, fmt.Sprintf(`{"name": %d, "cost": %d}`, k, 1+r.IntN(9)))
		rows = append(rows, fmt.Sprintf(`{"terms": {%s}, "relation": ">=", "rhs": [%d, 10, 11]}`, strings.Join(terms, ", "), r.IntN(9)))
	}
	for k := range levels {
		grid = append(grid, fmt.Sprint(float64(k)/levels))
	}
	return fmt.Appendf(nil, `{"interaction": "ellipsoid", "shape": "power", "levels": [%s], "variables": [%s], "constraints": [%s]}`,
		strings.Join(grid, ","), strings.Join(variables, ","), strings.Join(rows, ","))
}

// Grid returns a shortest-path request on a square grid, with four arcs for each node.
func Grid(side int) []byte {
	r := rand.New(rand.NewPCG(1, 1))
	body := fmt.Appendf(nil, `{"source": 0, "target": %d, "goal": {"full": %d, "zero": %d}, "arcs": [`, side*side-1, 20*side, 300*side)
	for v := range side * side {
		for _, w := range []int{v - side, v - 1, v + 1, v + side} {
			if w >= 0 && w < side*side && (w/side == v/side || w%side == v%side) {
				body = fmt.Appendf(body, "\n"+`{"from":%d,"to":%d,"length":[9,%d,99],"existence":%g},`, v, w, 10+r.IntN(80), min(1, float64(1+r.IntN(60))/20))
			}
		}
	}
	return append(body[:len(body)-1], "]}"...)
}

// HardShop returns a job shop that has a plan at once, and no proof for hours.
func HardShop() []byte {
	const jobs, machines = 30, 20
	r := rand.New(rand.NewPCG(1, 1))
	var operations []string
	for job := range jobs {
		for _, machine := range r.Perm(machines) {
			operations = append(operations, fmt.Sprintf(`{"job": %d, "machine": %d, "duration": %d}`, job, machine, 1+r.IntN(99)))
		}
	}
	return []byte(`{"operations": [` + strings.Join(operations, ",") + "]}")
}
