package engine_test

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

	"alphacut/internal/engine"
	"alphacut/internal/handlers"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/pool"
	st "alphacut/internal/solvers/solvertest"
)

// BenchmarkDeadline grows each workload to the limit of its lists, and serves it on a
// real listener. It ends requests at a range of times, by a deadline and by hanging up,
// and reports the longest waits from then on: for the answer, and for the worker.
func BenchmarkDeadline(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			body := st.BodyOf(b, w.request(fixedDice(), w.largest))
			t := newTrial(b, st.EntryOf(b, w.model), st.TaskOf(b, w.model, string(body)))
			for b.Loop() {
				for _, timeout := range []time.Duration{200 * time.Millisecond, 500 * time.Millisecond} {
					t.expire(body, timeout)
				}
				for after := 20 * time.Millisecond; after < 3*time.Second && t.expire(nil, after); after += after / 2 {
					t.hangUp(after * 5 / 4)
				}
			}
			b.ReportMetric(t.answer.Seconds()*1000, "answer-ms")
			b.ReportMetric(t.worker.Seconds()*1000, "worker-ms")
			b.ReportMetric(t.abandoned.Seconds()*1000, "hang-up-ms")
		})
	}
}

// trial is a server with one worker. An empty body stands for a request that has been
// decoded before, which saves most of the benchmark's time.
type trial struct {
	*testing.B
	url       string
	workers   *pool.Pool
	deadlines chan time.Time // one for each request

	answer, worker, abandoned time.Duration
}

func newTrial(b *testing.B, entry engine.Model, decoded engine.Task) *trial {
	b.Helper()
	t, decode := &trial{B: b, workers: pool.New(1, 1), deadlines: make(chan time.Time, 1)}, entry.Decode
	note := func(ctx context.Context) {
		deadline, _ := ctx.Deadline()
		t.deadlines <- deadline
	}
	entry.Decode = func(ctx context.Context, body []byte, meter schema.Meter) (engine.Task, error) {
		task, err := decoded, error(nil)
		if len(body) > 0 {
			task, err = decode(ctx, body, meter)
		}
		if err != nil {
			note(ctx)
		}
		return func(ctx context.Context, options answer.Options) (answer.Reply, error) {
			note(ctx)
			return task(ctx, options)
		}, err
	}
	handler, _ := handlers.New(handlers.Config{
		Models: []engine.Model{entry}, Pool: t.workers, Budget: memory.NewBudget(8 << 30), Logger: slog.New(slog.DiscardHandler),
		MaxTimeout: time.Hour, TransferTimeout: time.Hour, MaxBody: 256 << 20,
	})
	server := httptest.NewServer(handler)
	b.Cleanup(server.Close)
	t.url = fmt.Sprintf("%s/v1/solve/%s?detail=last&timeout=", server.URL, entry.Name)
	return t
}

// post returns when the answer began, or the context ended.
func (t *trial) post(ctx context.Context, body []byte, timeout time.Duration) time.Time {
	request, _ := http.NewRequestWithContext(ctx, http.MethodPost, t.url+timeout.String(), bytes.NewReader(body))
	response, err := http.DefaultClient.Do(request) //nolint:bodyclose // closed below, once it has been drained
	if err != nil && ctx.Err() != nil {
		return time.Now()
	}
	if err != nil || response.StatusCode != http.StatusOK && response.StatusCode != http.StatusGatewayTimeout {
		t.Fatal(response, err)
	}
	go func() {
		_, _ = io.Copy(io.Discard, response.Body)
		_ = response.Body.Close()
	}()
	return time.Now()
}

// idle waits for the worker to come free.
func (t *trial) idle() time.Time {
	for t.workers.Load().Busy > 0 {
		time.Sleep(time.Millisecond)
	}
	return time.Now()
}

// expire reports whether the request lasted until its deadline.
func (t *trial) expire(body []byte, timeout time.Duration) bool {
	runtime.GC()
	answered, freed := t.post(t.Context(), body, timeout), t.idle()
	if len(t.deadlines) == 0 { // it ran out between decoding and solving
		return true
	}
	deadline := <-t.deadlines
	t.answer, t.worker = max(t.answer, answered.Sub(deadline)), max(t.worker, freed.Sub(deadline))
	return answered.After(deadline)
}

func (t *trial) hangUp(after time.Duration) {
	runtime.GC()
	ctx, cancel := context.WithTimeout(t.Context(), after)
	defer cancel()
	gone := t.post(ctx, nil, time.Minute)
	<-t.deadlines
	t.abandoned = max(t.abandoned, t.idle().Sub(gone))
}
