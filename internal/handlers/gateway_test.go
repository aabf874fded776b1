package handlers_test

import (
	"bytes"
	"context"
	"encoding/json"
	"math"
	"net/http"
	"strings"
	"testing"

	"alphacut/internal/engine"
	"alphacut/internal/handlers"
	"alphacut/internal/model/answer"
	"alphacut/test/harness"
)

func TestARequestThatOnlyWaitedIsToldToComeAgain(t *testing.T) {
	s := start(t)
	ctx, hangUp := context.WithCancel(t.Context())
	defer hangUp()
	go s.send(ctx, http.MethodPost, "/v1/solve/endless", large)
	eventually(t, func() bool { return s.config.Pool.Load().Busy == 1 })
	r := s.post("/v1/solve/endless?timeout=0.2", large).want(t, http.StatusGatewayTimeout, "wait")
	if r.header.Get("Retry-After") == "" || strings.Contains(r.body, "allow more") {
		t.Errorf("got %v, %s", r.header, r.body)
	}
}

func TestA429ClosesItsConnection(t *testing.T) {
	s := start(t)
	ctx, hangUp := context.WithCancel(t.Context())
	defer hangUp()
	for range 2 {
		go s.send(ctx, http.MethodPost, "/v1/solve/endless", large)
	}
	eventually(t, s.config.Pool.Full)
	request, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, s.URL+"/v1/solve/endless", strings.NewReader(large))
	response, err := s.Client().Do(request)
	if err != nil {
		t.Fatal(err)
	}
	if _ = response.Body.Close(); response.StatusCode != http.StatusTooManyRequests || !response.Close {
		t.Errorf("got %d, and the connection closes: %v", response.StatusCode, response.Close)
	}
}

func TestALogLineHasTheWaitTheProblemAndTheTrace(t *testing.T) {
	const trace = "4bf92f3577b34da6a3ce929d0e0e4736"
	s := start(t)
	s.post(solvePath, "{}", "traceparent", "00-"+trace+"-00f067aa0ba902b7-01").want(t, http.StatusUnprocessableEntity)
	s.post(solvePath, example, "traceparent", "00-forged level=ERROR").want(t, http.StatusOK)
	eventually(t, func() bool { return strings.Contains(s.log.String(), "status=optimal") })
	log := s.log.String()
	for _, words := range []string{"trace_id=" + trace, "invalid-request", "queue_seconds="} {
		if !strings.Contains(log, words) || strings.Contains(log, "forged") {
			t.Errorf("the log lacks %s, or holds a client's text:\n%s", words, log)
		}
	}
}

func TestAStreamCountsEachLineButWaitsOnce(t *testing.T) {
	s := start(t)
	body := strings.Replace(example, "{", `{"scenarios": [{}, {}, {"target": "Nowhere"}],`, 1)
	s.post("/v1/scenarios/shortest-path", body, "Accept", "application/x-ndjson, text/plain;q=0.1").want(t, http.StatusOK, `{"done":3}`)
	eventually(t, func() bool { return strings.Contains(s.log.String(), "scenarios=3 scenarios_refused=1") })
	s.get("/metrics").want(t, http.StatusOK, "alphacut_request_queue_wait_seconds_count 1",
		`alphacut_scenarios_total{code="200",model="shortest-path"} 2`, `alphacut_scenarios_total{code="422",model="shortest-path"} 1`)
}

func TestAPanicAfterTheLastCallIsStillLoggedAndCounted(t *testing.T) {
	release := make(chan struct{})
	s := start(t, func(c *handlers.Config) {
		c.LastCall = engine.LastCall
		c.Models = append(c.Models, fake("late", func(context.Context, answer.Options) (answer.Reply, error) {
			<-release
			panic("late boom")
		}))
	})
	s.post("/v1/solve/late?timeout=0.1", "{}").want(t, http.StatusGatewayTimeout)
	close(release)
	eventually(t, func() bool {
		return strings.Contains(s.log.String(), "late boom") && strings.Contains(s.get("/metrics").body, `alphacut_solver_panics_total{model="late"} 1`)
	})
}

func TestProgressSendsPlansUntilTheClientHasSeenEnough(t *testing.T) {
	s := start(t)
	request, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, s.URL+"/v1/solve/job-shop?progress=true", bytes.NewReader(harness.HardShop()))
	response, err := s.Client().Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	lines, last := json.NewDecoder(response.Body), math.Inf(1)
	for range 2 {
		var line struct {
			Status    string
			Solutions []struct {
				Measures struct{ Makespan, Bound float64 }
			}
		}
		if err := lines.Decode(&line); err != nil || line.Status != "partial" {
			t.Fatalf("got %v (%v)", line, err)
		}
		m := line.Solutions[0].Measures
		if m.Makespan > last || m.Bound <= 0 || m.Bound >= m.Makespan {
			t.Errorf("got %v after the makespan %v", m, last)
		}
		last = m.Makespan
	}
}

func TestProgressEndsWithThePlainAnswerAndGoesOnlyWithJSON(t *testing.T) {
	s := start(t)
	want := s.post(solvePath, example).withoutStats()
	if got := s.post(solvePath+"?progress=true", example).want(t, http.StatusOK).withoutStats(); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	s.post(solvePath+"?progress=true&format=csv", example).want(t, http.StatusBadRequest, "progress")
	s.post(solvePath+"?progress=true", "{}").want(t, http.StatusUnprocessableEntity)
}
