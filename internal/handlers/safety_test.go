package handlers_test

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"alphacut/internal/engine"
	"alphacut/internal/handlers"
	"alphacut/internal/memory"
	"alphacut/internal/model/answer"
)

// large is a body that may not use the extra worker.
var large = strings.Repeat(" ", 100<<10) + "{}"

func TestAPanicIsA500AndAMetric(t *testing.T) {
	s := start(t)
	if body := s.post("/v1/solve/panics", "{}").want(t, http.StatusInternalServerError).body; strings.Contains(body, "boom") {
		t.Errorf("the panic shows: %s", body)
	}
	s.post(solvePath, example).want(t, http.StatusOK)
	s.get("/metrics").want(t, http.StatusOK, `alphacut_solver_panics_total{model="panics"} 1`,
		`alphacut_solve_duration_seconds_count{model="shortest-path",status="optimal"} 1`, `alphacut_solutions_sum{model="shortest-path"} 3`,
		`alphacut_http_requests_total{code="500",method="POST",route="/v1/solve/{model}"} 1`, "alphacut_queue_wait_seconds_count 2", "go_goroutines")
	if !strings.Contains(s.log.String(), "panic: boom") {
		t.Error("the panic is not logged")
	}
}

func TestOverloadIsA429AndHangingUpFreesAWorker(t *testing.T) {
	underBothProtocols(t, func(t *testing.T) {
		s := start(t)
		ctx, hangUp := context.WithCancel(t.Context())
		for range 2 {
			go s.send(ctx, http.MethodPost, "/v1/solve/endless", large)
		}
		eventually(t, s.config.Pool.Full)
		if s.post("/v1/solve/endless", large).want(t, http.StatusTooManyRequests, "queue").header.Get("Retry-After") == "" {
			t.Error("no Retry-After")
		}
		s.post(solvePath, example).want(t, http.StatusOK)
		s.get("/readyz").want(t, http.StatusOK)
		s.get("/metrics").want(t, http.StatusOK, "alphacut_workers 1", "alphacut_workers_busy 1", "alphacut_queue_length 1")
		hangUp()
		eventually(t, func() bool { return strings.Count(s.log.String(), "code=499") == 2 })
	})
}

func TestTheDeadlineHoldsEvenIfASolverIgnoresIt(t *testing.T) {
	underBothProtocols(t, func(t *testing.T) {
		release := make(chan struct{})
		defer close(release)
		s := start(t, func(c *handlers.Config) {
			c.LastCall = engine.LastCall
			c.Models = append(c.Models, fake("deaf", func(context.Context, answer.Options) (answer.Reply, error) {
				<-release
				return &answer.Answer{}, nil
			}))
		})
		s.post("/v1/solve/deaf?timeout=0.1", "{}", "Accept-Encoding", "gzip").want(t, http.StatusGatewayTimeout, "no solution to show")
		eventually(t, func() bool { return strings.Contains(s.log.String(), "code=504") }) // so the response has ended
	})
}

func TestTheMemoryBudgetAdmitsRequests(t *testing.T) {
	s := start(t, func(c *handlers.Config) { c.Budget = memory.NewBudget(32 << 20) })
	arcs := func(count int) string {
		return `{"source": 1, "target": 2, "arcs": [` + strings.Repeat(`{"from":1,"to":2},`, count) + `{"from":1,"to":2}]}`
	}
	s.post("/v1/solve/max-flow", arcs(200_000)).want(t, http.StatusUnprocessableEntity, "30 MiB of memory")
	other := s.config.Budget.Open()
	if err := other.Charge(30 << 20); err != nil {
		t.Fatal(err)
	}
	s.post("/v1/solve/max-flow", arcs(10_000)).want(t, http.StatusTooManyRequests, "memory")
	s.post(solvePath, example).want(t, http.StatusOK)
	other.Close()
	s.post("/v1/solve/max-flow", arcs(10_000)).want(t, http.StatusOK)
}

// dial sends the start of a request by hand.
func (s *service) dial(headers, body string) *net.TCPConn {
	s.t.Helper()
	connection, err := net.Dial("tcp", s.Listener.Addr().String())
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { _ = connection.Close() })
	_, _ = fmt.Fprintf(connection, "POST %s HTTP/1.1\r\nHost: x\r\n%s\r\n\r\n%s", solvePath, headers, body)
	return connection.(*net.TCPConn)
}

func wantStatusLine(t *testing.T, connection net.Conn, status int) {
	t.Helper()
	line := make([]byte, len("HTTP/1.1 200"))
	if _, err := io.ReadFull(connection, line); err != nil || string(line) != fmt.Sprint("HTTP/1.1 ", status) {
		t.Errorf("got %q, %v; want %d", line, err, status)
	}
	_ = connection.Close()
}

func TestSlowAndBrokenClients(t *testing.T) {
	s := start(t, func(c *handlers.Config) { c.TransferTimeout = 500 * time.Millisecond })
	trickler := s.dial("Content-Length: 4000000", "{")
	if eventually(t, func() bool { return s.config.Budget.Used() > 0 || strings.Contains(s.log.String(), "408") }); s.config.Budget.Used() > 64<<10 {
		t.Errorf("a mere declaration holds %d bytes", s.config.Budget.Used())
	}
	wantStatusLine(t, trickler, http.StatusRequestTimeout)

	short := s.dial("Content-Length: 500", "{}")
	_ = short.CloseWrite()
	wantStatusLine(t, short, http.StatusBadRequest)
}

func TestAGzipStreamThatNeverEndsIsCutOff(t *testing.T) {
	const header, emptyBlock = "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x00", "\x00\x00\x00\xff\xff"
	chunk := func(data string) string { return fmt.Sprintf("%x\r\n%s\r\n", len(data), data) }
	connection := start(t).dial("Content-Encoding: gzip\r\nTransfer-Encoding: chunked", chunk(header)+chunk(strings.Repeat(emptyBlock, 1<<20)))
	wantStatusLine(t, connection, http.StatusRequestEntityTooLarge)
}

func TestDrainingAndClosing(t *testing.T) {
	underBothProtocols(t, func(t *testing.T) {
		s := start(t)
		s.handler.Drain()
		s.get("/readyz").want(t, http.StatusServiceUnavailable)
		s.post(solvePath, example).want(t, http.StatusOK)
		s.handler.Close()
		s.get("/healthz").want(t, http.StatusOK)
		if s.post(solvePath, example).want(t, http.StatusServiceUnavailable).header.Get("Retry-After") == "" {
			t.Error("no Retry-After")
		}
	})
}

func TestATokenGuardsAllButHealthAndStaticFiles(t *testing.T) {
	s := start(t, func(c *handlers.Config) { c.Token = "s3cret" })
	for _, target := range []string{"/healthz", "/readyz", "/", "/docs", "/static/js/main.js", "/static/swagger/swagger-ui.css"} {
		s.get(target).want(t, http.StatusOK)
	}
	for _, target := range []string{"/metrics", "/v1/models", "/openapi.yaml"} {
		s.get(target).want(t, http.StatusUnauthorized)
		s.get(target, "Authorization", "bearer s3cret").want(t, http.StatusOK)
	}
	for _, wrong := range []string{"", "s3cret", "Basic s3cret", "Bearer s3cret2", "Bearer"} {
		s.post(solvePath, example, "Authorization", wrong).want(t, http.StatusUnauthorized)
		s.post("/v1/evaluate", example, "Authorization", wrong).want(t, http.StatusUnauthorized)
	}
}

func TestOtherSitesNeedToBeTrusted(t *testing.T) {
	const friend = "https://friend.example"
	s := start(t, func(c *handlers.Config) { c.Origins = []string{friend} })
	s.post(solvePath, example, "Origin", "https://foe.example", "Sec-Fetch-Site", "cross-site").want(t, http.StatusForbidden, "--allow-origin")
	s.post(solvePath, example, "Origin", s.URL, "Sec-Fetch-Site", "same-origin").want(t, http.StatusOK)
	for method, status := range map[string]int{http.MethodOptions: http.StatusNoContent, http.MethodPost: http.StatusOK} {
		r := s.send(t.Context(), method, solvePath, example, "Origin", friend, "Sec-Fetch-Site", "cross-site").want(t, status)
		if r.header.Get("Access-Control-Allow-Origin") != friend {
			t.Errorf("%s lacks its CORS header", method)
		}
	}
	if policy := s.get("/").header.Get("Content-Security-Policy"); !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
		t.Errorf("the policy is %q", policy)
	}
}

func TestAClientsTextReachesNoLogOrLabel(t *testing.T) {
	s := start(t)
	if id := s.get("/healthz", "X-Request-Id", "trace-1").header.Get("X-Request-Id"); id != "trace-1" {
		t.Errorf("a plain id came back as %q", id)
	}
	for _, id := range []string{`forged" code=200`, strings.Repeat("forged", 99)} {
		if got := s.send(t.Context(), "forged", "/forged%0Alevel=ERROR", "", "X-Request-Id", id).header.Get("X-Request-Id"); len(got) != 16 {
			t.Errorf("the id came back as %q", got)
		}
	}
	s.post("/v1/solve/forged", example)
	metrics := s.get("/metrics").body
	eventually(t, func() bool { return strings.Count(s.log.String(), "\n") == 5 })
	if log := s.log.String(); strings.Contains(metrics+log, "forged") || !strings.Contains(log, "id=trace-1") {
		t.Errorf("the log is %s", log)
	}
}

// goneClient takes no byte, and counts the answers that are begun.
type goneClient struct {
	*httptest.ResponseRecorder
	begun int
}

func (g *goneClient) Write([]byte) (int, error) {
	g.begun = max(g.begun, 1)
	return 0, io.ErrClosedPipe
}

func (g *goneClient) WriteHeader(int) { g.begun++ }

func TestAClientThatLeavesAsItsAnswerBeginsIsNoFailure(t *testing.T) {
	wordy := fake("wordy", nil)
	wordy.Summary = strings.Repeat("longer than any buffer ", 50_000)
	for _, encoding := range []string{"identity", "gzip"} {
		s := start(t, func(c *handlers.Config) { c.Models = append(c.Models, wordy) })
		client := &goneClient{ResponseRecorder: httptest.NewRecorder()}
		request := httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/v1/models", nil)
		request.Header.Set("Accept-Encoding", encoding)
		func() {
			defer func() { _ = recover() }() // net/http does the same for an aborted answer
			s.handler.ServeHTTP(client, request)
		}()
		if log := s.log.String(); client.begun != 1 || !strings.Contains(log, "code=499") || strings.Contains(log, "request failed") {
			t.Errorf("%s: %d answers were begun, and the log says %s", encoding, client.begun, log)
		}
	}
}

// brittle is a long answer whose encoding panics near its end.
type brittle struct{ answer.Answer }

func (*brittle) MarshalJSONTo(out *jsontext.Encoder) error {
	_ = out.WriteToken(jsontext.BeginArray)
	for range 50_000 {
		_ = out.WriteToken(jsontext.String("longer than any buffer"))
	}
	panic("boom")
}

func TestAPanicInTheMidstOfAnAnswerCutsItOff(t *testing.T) {
	underBothProtocols(t, func(t *testing.T) {
		for _, encoding := range []string{"identity", "gzip"} {
			s := start(t, func(c *handlers.Config) {
				c.Models = append(c.Models, fake("brittle", func(context.Context, answer.Options) (answer.Reply, error) { return &brittle{}, nil }))
			})
			request, _ := http.NewRequestWithContext(t.Context(), http.MethodPost, s.URL+"/v1/solve/brittle", strings.NewReader("{}"))
			request.Header.Set("Accept-Encoding", encoding)
			response, err := s.Client().Do(request)
			if err == nil {
				_, err = io.Copy(io.Discard, response.Body)
				_ = response.Body.Close()
			}
			eventually(t, func() bool { return strings.Contains(s.log.String(), "code=500") })
			if err == nil || !strings.Contains(s.log.String(), "panic: boom") {
				t.Errorf("%s: reading the answer gave %v, and the log says %.200s", encoding, err, s.log.String())
			}
		}
	})
}
