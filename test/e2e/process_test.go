// Package e2e tests the real binary: as a process, from a shell, and in a browser.
package e2e

import (
	"bytes"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"alphacut/examples"
	"alphacut/test/harness"
)

func TestMain(m *testing.M) { harness.Main(m) }

const (
	solvePath    = "/v1/solve/shortest-path"
	solveProgram = "/v1/solve/linear-program"
)

var example = examples.Request("shortest-path")

func fileWith(t *testing.T, content []byte) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(name, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

func TestABadStartIsOneLineAndExit1(t *testing.T) {
	taken := strings.TrimPrefix(harness.Start(t).URL, "http://")
	for want, flags := range map[string][]string{
		"cannot listen on " + taken:    {"--listen", taken},
		"is empty":                     {"--token-file", fileWith(t, []byte(" \n"))},
		"cannot read the token file":   {"--token-file", filepath.Join(t.TempDir(), "absent")},
		"cannot load --tls-cert":       {"--tls-cert", fileWith(t, nil), "--tls-key", fileWith(t, nil)},
		"--tls-key":                    {"--tls-cert", fileWith(t, nil)},
		"is not a size":                {"--memory", "lots"},
		"--workers must be":            {"--workers=-1"},
		"write an origin as":           {"--allow-origin", "example.com"},
		"ALPHACUT_TOKEN_FILE is empty": {"--token-file", ""},
		"a wildcard":                   {"--allow-origin", "*"},
		"unknown flag":                 {"--port", "1"},
	} {
		p := harness.Launch(t, exec.Command(harness.Binary, append([]string{"--listen", "127.0.0.1:0"}, flags...)...))
		if code := p.ExitCode(); code != 1 || !strings.Contains(p.Log(), want) || strings.Count(p.Log(), "\n") != 1 {
			t.Errorf("%v: exit %d with %q", flags, code, p.Log())
		}
	}
}

func TestVariablesSetFlags(t *testing.T) {
	command := exec.Command(harness.Binary)
	command.Env = append(os.Environ(), "ALPHACUT_LISTEN=127.0.0.1:0", "ALPHACUT_WORKERS=3", "ALPHACUT_MAX_BODY=100", "ALPHACUT_LOG_FORMAT=json",
		"ALPHACUT_VERSION=1", "ALPHACUT_HEALTH_CHECK=true") // the last two are commands, not settings
	s := harness.Await(t, harness.Launch(t, command))
	if status, _ := harness.Call(s.URL+solvePath, example); status != http.StatusRequestEntityTooLarge || !strings.Contains(s.Log(), `"workers":3,"queue":192`) {
		t.Fatalf("got %d and %s", status, s.Log())
	}
}

func withVariables(t *testing.T, variables []string, flags ...string) *harness.Process {
	t.Helper()
	command := exec.Command(harness.Binary, flags...)
	command.Env = append(os.Environ(), variables...)
	return harness.Launch(t, command)
}

func TestAnEmptyVariableIsUnsetAndAFlagOutranksAny(t *testing.T) {
	s := harness.Await(t, withVariables(t, []string{"ALPHACUT_WORKERS=many", "ALPHACUT_MEMORY=", "ALPHACUT_TIMEOUT= ", "ALPHACUT_LOG_FORMAT=",
		"ALPHACUT_TLS_CERT=", "ALPHACUT_TLS_KEY=", "ALPHACUT_ALLOW_ORIGIN="}, "--workers=3", "--listen", "127.0.0.1:0"))
	if !strings.Contains(s.Log(), "workers=3") || strings.Contains(s.Log(), "WARN") {
		t.Error(s.Log())
	}
	for want, variables := range map[string][]string{
		"ALPHACUT_TOKEN_FILE is empty": {"ALPHACUT_TOKEN_FILE="}, "go together": {"ALPHACUT_TLS_CERT=", "ALPHACUT_TLS_KEY=key.pem"},
	} {
		if p := withVariables(t, variables, "--listen", "127.0.0.1:0"); p.ExitCode() != 1 || !strings.Contains(p.Log(), want) {
			t.Errorf("%v gives %s", variables, p.Log())
		}
	}
}

func TestHealthCheckFlag(t *testing.T) {
	for address, want := range map[string]int{strings.TrimPrefix(harness.Start(t).URL, "http://"): 0, harness.FreeAddress(t): 1} {
		if code := harness.Launch(t, exec.Command(harness.Binary, "--health-check", "--listen", address)).ExitCode(); code != want {
			t.Errorf("exit %d, want %d", code, want)
		}
	}
}

// occupy starts a slow solve, waits until it runs, and returns its status to come.
func occupy(t *testing.T, s *harness.Server, query string) <-chan int {
	t.Helper()
	result := make(chan int, 1)
	go func() {
		status, _ := harness.Call(s.URL+solveProgram+query, harness.SlowProgram())
		result <- status
	}()
	harness.Eventually(t, "a worker is busy", func() bool { return s.Metric("alphacut_workers_busy") > 0 })
	return result
}

func terminate(t *testing.T, s *harness.Server) {
	t.Helper()
	if err := s.Process.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
}

func TestShutdownDrainsAndFinishesAcceptedRequests(t *testing.T) {
	s := harness.Start(t, "--drain-delay", "2s")
	result := occupy(t, s, "?timeout=3s")
	terminate(t, s)
	harness.Eventually(t, "/readyz says 503", func() bool {
		status, _ := harness.Call(s.URL+"/readyz", nil)
		return status == http.StatusServiceUnavailable
	})
	if status, text := harness.Call(s.URL+solvePath, example); status != http.StatusOK {
		t.Errorf("while draining: %d %s", status, text)
	}
	if status := <-result; status != http.StatusOK && status != http.StatusGatewayTimeout {
		t.Errorf("the accepted request got %d", status)
	}
	if code := s.ExitCode(); code != 0 {
		t.Errorf("exit %d: %s", code, s.Log())
	}
}

func TestTheEndOfTheGracePeriodGivesThePlanSoFar(t *testing.T) {
	s := harness.Start(t, "--grace-period", "50ms")
	result := make(chan string, 1)
	go func() {
		_, answer := harness.Call(s.URL+"/v1/solve/job-shop?timeout=5m", append(harness.HardShop(), bytes.Repeat([]byte(" "), 1<<17)...))
		result <- answer
	}()
	harness.Eventually(t, "a worker is busy", func() bool { return s.Metric("alphacut_workers_busy") > 0 })
	terminate(t, s)
	if answer, code := <-result, s.ExitCode(); !strings.Contains(answer, `"status":"partial"`) || !strings.Contains(answer, `"operations":[{`) || code != 0 {
		t.Errorf("got %.300s and exit %d", answer, code)
	}
}

func TestASecondSignalStopsAtOnce(t *testing.T) {
	s := harness.Start(t, "--drain-delay", "1h")
	terminate(t, s)
	harness.Eventually(t, "shutdown has begun", func() bool { return strings.Contains(s.Log(), "shutting down") })
	if terminate(t, s); s.ExitCode() != 1 {
		t.Error(s.Log())
	}
}

func TestSmallRequestsPassLongOnes(t *testing.T) {
	s := harness.Start(t, "--workers", "1", "--queue", "0")
	occupy(t, s, "?timeout=5m")
	small, _ := harness.Call(s.URL+solvePath, example)
	if large, _ := harness.Call(s.URL+solveProgram, harness.SlowProgram()); small != http.StatusOK || large != http.StatusTooManyRequests {
		t.Errorf("the small request got %d, and the large one %d", small, large)
	}
}

func TestProfilingHasItsOwnAddress(t *testing.T) {
	address := harness.FreeAddress(t)
	s := harness.Start(t, "--pprof-listen", address)
	public, _ := harness.Call(s.URL+"/debug/pprof/", nil)
	if private, _ := harness.Call("http://"+address+"/debug/pprof/heap", nil); public != http.StatusNotFound || private != http.StatusOK {
		t.Errorf("got %d and %d", public, private)
	}
}

func TestHTTPSWithAToken(t *testing.T) {
	key, _ := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	template := &x509.Certificate{IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}, NotAfter: time.Now().Add(time.Hour)}
	certificate, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	private, _ := x509.MarshalPKCS8PrivateKey(key)
	if err != nil {
		t.Fatal(err)
	}
	roots, certificatePEM := x509.NewCertPool(), pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate})
	roots.AppendCertsFromPEM(certificatePEM)
	s := harness.Start(t, "--token-file", fileWith(t, []byte("s3cret\r\n")), "--tls-cert", fileWith(t, certificatePEM),
		"--tls-key", fileWith(t, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private})))
	transport := &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots}, ForceAttemptHTTP2: true}
	for token, want := range map[string]int{"s3cret": http.StatusOK, "s3cre": http.StatusUnauthorized} {
		request, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, s.URL+solvePath, strings.NewReader(string(example)))
		request.Header.Set("Authorization", "Bearer "+token)
		response, err := transport.RoundTrip(request)
		if err != nil || response.StatusCode != want || response.ProtoMajor != 2 {
			t.Fatal(response, err)
		}
		_ = response.Body.Close()
	}
	if p := withVariables(t, []string{"ALPHACUT_TLS_CERT=any", "ALPHACUT_LISTEN=" + strings.TrimPrefix(s.URL, "https://")}, "--health-check"); p.ExitCode() != 0 {
		t.Error(p.Log())
	}
	if strings.Contains(s.Log(), "s3cre") {
		t.Error("the log holds the token")
	}
}

func TestSilentClientsAreCutOff(t *testing.T) {
	if testing.Short() {
		t.Skip("it waits out the real timeouts")
	}
	t.Parallel()
	address := strings.TrimPrefix(harness.Start(t).URL, "http://")
	connections := map[string]net.Conn{}
	for want, sent := range map[string]string{
		"":             "POST " + solvePath + " HTTP/1.1\r\nHost: x\r\n",
		"HTTP/1.1 408": "POST " + solvePath + " HTTP/1.1\r\nHost: x\r\nContent-Length: 60000000\r\n\r\n{",
	} {
		connection, err := net.Dial("tcp", address)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = io.WriteString(connection, sent)
		connections[want] = connection
	}
	for want, connection := range connections {
		_ = connection.SetDeadline(time.Now().Add(time.Minute))
		if got, err := io.ReadAll(connection); err != nil || !strings.HasPrefix(string(got), want) {
			t.Errorf("got %q, %v", got, err)
		}
		_ = connection.Close()
	}
}
