package solvers_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"runtime"
	"testing"
	"time"

	"alphacut/internal/handlers"
	"alphacut/internal/memory"
	"alphacut/internal/model"
	"alphacut/internal/model/input"
	"alphacut/internal/pool"
	"alphacut/internal/solvers"
)

// BenchmarkDeadline grows each workload to the largest body or list that is allowed,
// and sends it to a real listener with a range of timeouts. It reports the longest
// time from a deadline to the start of its answer.
func BenchmarkDeadline(b *testing.B) {
	const maxBody = 64 << 20
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			scale := 0.9 * maxBody / float64(len(bodyOf(b, w.request(fixedDice(), 1))))
			if limit, has := map[string]float64{"transportation": 15.9, "open-shop": 20, "curve": 83, "reward": 83}[w.name]; has {
				scale = min(scale, limit)
			}
			body, entry := bodyOf(b, w.request(fixedDice(), scale)), entryOf(b, w.model)
			deadlines, decode := make(chan time.Time, 1), entry.Decode
			entry.Decode = func(ctx context.Context, body []byte, meter input.Meter) (solvers.Task, error) {
				task, err := decode(ctx, body, meter)
				note := func(ctx context.Context) {
					deadline, _ := ctx.Deadline()
					deadlines <- deadline
				}
				if err != nil {
					note(ctx)
				}
				return func(ctx context.Context, options model.Options) (model.Reply, error) {
					note(ctx)
					return task(ctx, options)
				}, err
			}
			handler, _ := handlers.New(handlers.Config{
				Models: []solvers.Entry{entry}, Pool: pool.New(1, 1), Budget: memory.NewBudget(8 << 30), Logger: slog.New(slog.DiscardHandler),
				MaxTimeout: time.Hour, TransferTimeout: time.Hour, MaxBody: maxBody,
			})
			server := httptest.NewServer(handler)
			defer server.Close()
			var worst time.Duration
			for b.Loop() {
				for timeout := 200; timeout < 3000; timeout += timeout / 4 {
					runtime.GC()
					response, err := http.Post(fmt.Sprintf("%s/v1/solve/%s?detail=last&timeout=%dms", server.URL, w.model, timeout), "", bytes.NewReader(body))
					if err != nil || response.StatusCode != http.StatusOK && response.StatusCode != http.StatusGatewayTimeout {
						b.Fatal(response, err)
					}
					late := time.Duration(0)
					if len(deadlines) > 0 {
						late = time.Since(<-deadlines)
					}
					_, _ = io.Copy(io.Discard, response.Body)
					_ = response.Body.Close()
					if worst = max(worst, late); late < -200*time.Millisecond {
						break // it now ends in time
					}
				}
			}
			b.ReportMetric(worst.Seconds()*1000, "late-ms")
		})
	}
}
