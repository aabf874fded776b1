package e2e

import (
	"bytes"
	"fmt"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"alphacut/test/harness"
)

// BenchmarkMemory sends twenty 60 MiB requests at once to a server with --memory 1GiB.
// It reads the peak from /proc, so it needs Linux.
func BenchmarkMemory(b *testing.B) {
	for name, c := range map[string]struct {
		route string
		body  []byte
	}{
		"path":  {solvePath, harness.Grid(500)},
		"tree":  {"/v1/solve/spanning-tree", repeated(`{"goal":1,"edges":[`, `{"from":%[1]d,"to":%[2]d,"cost":[1,2,3]}`)},
		"flow":  {"/v1/solve/min-cost-flow", repeated(`{"supplies":{"0":1,"9999":-1},"arcs":[`, `{"from":%[1]d,"to":%[2]d,"cost":1,"capacity":5}`)},
		"names": {"/v1/solve/due-dates", repeated(`{"jobs":[`, `{"id":"job number %[1]d","duration":[1,2,3],"due":{"full":0,"zero":%[2]d9}}`)},
	} {
		b.Run(name, func(b *testing.B) {
			s := harness.Start(b, "--memory", "1GiB")
			statuses := make([]int, 20)
			for b.Loop() {
				var clients sync.WaitGroup
				for k := range statuses {
					clients.Go(func() { statuses[k], _ = harness.Call(s.URL+c.route+"?detail=last", c.body) })
				}
				clients.Wait()
				if kinds := slices.Compact(slices.Sorted(slices.Values(statuses))); !slices.Equal(kinds, []int{http.StatusOK, http.StatusTooManyRequests}) {
					b.Fatalf("got %v", statuses)
				}
			}
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.Process.Process.Pid))
			peak, _ := strconv.ParseFloat(string(regexp.MustCompile(`VmHWM:\s*(\d+)`).FindSubmatch(status)[1]), 64)
			if b.ReportMetric(peak/1024, "peak-MiB"); peak > 1<<20 {
				b.Fatal("the process passed its limit")
			}
		})
	}
}

// repeated fills a list up to 60 MiB with items that take two consecutive numbers.
func repeated(head, item string) []byte {
	body := []byte(head)
	for k := 0; len(body) < 60<<20; k++ {
		body = fmt.Appendf(body, item+",", k, k+1)
	}
	return append(bytes.TrimSuffix(body, []byte(",")), "]}"...)
}

// BenchmarkSmallBesideLarge times the README's example while every worker is busy
// and more large solves wait.
func BenchmarkSmallBesideLarge(b *testing.B) {
	s, slow := harness.Start(b), harness.SlowProgram()
	for range int(s.Metric("alphacut_workers")) + 4 {
		go harness.Call(s.URL+solveProgram+"?timeout=1m", slow)
	}
	harness.Eventually(b, "the queue fills", func() bool { return s.Metric("alphacut_queue_length") == 4 })
	var worst time.Duration
	for b.Loop() {
		start := time.Now()
		if status, text := harness.Call(s.URL+solvePath, example); status != http.StatusOK {
			b.Fatal(text)
		}
		worst = max(worst, time.Since(start))
	}
	b.ReportMetric(worst.Seconds()*1000, "worst-ms")
}
