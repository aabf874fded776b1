package delivery

import (
	"fmt"
	"net/http"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"

	"alphacut/examples"
	"alphacut/test/harness"
)

// The proxy does not retry, so that it cannot hide a request that a replica has lost.
const proxyConfig = `
defaults
  mode http
  retries 0
  timeout connect 5s
  timeout client 1m
  timeout server 1m
listen alphacut
  bind %s
  balance roundrobin
  option httpchk GET /readyz
  timeout check 5s
  default-server check inter 200ms fall 1 rise 1
  server 0 %s
  server 1 %s
  server 2 %s
`

func TestARollingRestartLosesNoRequest(t *testing.T) {
	front, addresses := harness.FreeAddress(t), []string{harness.FreeAddress(t), harness.FreeAddress(t), harness.FreeAddress(t)}
	replicas := make([]*harness.Server, len(addresses))
	start := func(k int) { replicas[k] = harness.Start(t, "--listen", addresses[k], "--drain-delay", "2s") }
	for k := range replicas {
		start(k)
	}
	config := write(t, filepath.Join(t.TempDir(), "haproxy.cfg"), fmt.Sprintf(proxyConfig, front, addresses[0], addresses[1], addresses[2]))
	harness.Launch(t, exec.Command("haproxy", "-db", "-f", config))
	harness.Eventually(t, "the proxy answers", func() bool {
		status, _ := harness.Call("http://"+front+"/readyz", nil)
		return status == http.StatusOK
	})

	var clients sync.WaitGroup
	var served atomic.Int64
	var finished atomic.Bool
	defer clients.Wait()
	defer finished.Store(true)
	for _, body := range [][]byte{examples.Request("shortest-path"), examples.Request("shortest-path"), harness.Grid(30), harness.Grid(100)} {
		clients.Go(func() {
			for ; !finished.Load(); served.Add(1) {
				if status, text := harness.Call("http://"+front+"/v1/solve/shortest-path", body); status != http.StatusOK || !strings.Contains(text, `"optimal"`) {
					t.Errorf("lost a request: %d %.200s", status, text)
					return
				}
			}
		})
	}
	inUse := func(k int) {
		harness.Eventually(t, "a replica gets requests", func() bool { return strings.Count(replicas[k].Log(), "status=optimal") > 50 || t.Failed() })
	}
	for k, replica := range replicas {
		inUse(k)
		if err := replica.Process.Process.Signal(syscall.SIGTERM); err != nil || replica.ExitCode() != 0 {
			t.Fatal(err, replica.ExitCode())
		}
		start(k)
		inUse(k)
	}
	t.Logf("%d requests were served", served.Load())
}
