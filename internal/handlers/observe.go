package handlers

import (
	"context"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"regexp"
	"runtime/debug"
	"strings"
	"sync/atomic"
	"time"

	"github.com/go-chi/chi/v5"

	"alphacut/internal/engine"
	"alphacut/internal/model/answer"
	"alphacut/internal/pool"
)

const (
	requestIDHeader = "X-Request-Id"
	maxRequestID    = 128
)

// exchange is a response writer that notes what the log line needs.
type exchange struct {
	http.ResponseWriter
	id      string
	status  int
	begun   bool // the status is settled, even by a write that failed
	bytes   int64
	model   string
	outcome answer.Status
	problem string       // the kind of the refusal, or of a stream's last
	queued  atomic.Int64 // nanoseconds, in all its turns

	scenarios, refusedScenarios int
}

type exchangeKey struct{}

func exchangeOf(r *http.Request) *exchange {
	e, _ := r.Context().Value(exchangeKey{}).(*exchange)
	return e
}

func (e *exchange) WriteHeader(status int) {
	e.status, e.begun = status, true
	e.ResponseWriter.WriteHeader(status)
}

func (e *exchange) Write(data []byte) (int, error) {
	e.begun = true
	n, err := e.ResponseWriter.Write(data)
	if e.bytes += int64(n); err != nil {
		e.fail(statusClientLeft)
	}
	return n, err
}

// FlushError serves http.ResponseController.
func (e *exchange) FlushError() error {
	e.begun = true
	err := http.NewResponseController(e.ResponseWriter).Flush()
	if err != nil {
		e.fail(statusClientLeft)
	}
	return err
}

// Flush serves the wrappers that know only http.Flusher.
func (e *exchange) Flush() {
	_ = e.FlushError() // which has noted a failure
}

// fail notes why an answer that began as a success did not arrive whole.
func (e *exchange) fail(status int) {
	if e.status < http.StatusBadRequest {
		e.status = status
	}
}

// Unwrap serves http.ResponseController.
func (e *exchange) Unwrap() http.ResponseWriter {
	return e.ResponseWriter
}

// observe gives each request an id, a log line and its metrics, and turns a
// panic outside the pool into a 500.
func (s *Server) observe(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		start := time.Now()
		e := &exchange{ResponseWriter: w, id: requestID(r.Header.Get(requestIDHeader)), status: http.StatusOK}
		r = r.WithContext(context.WithValue(r.Context(), exchangeKey{}, e))
		w.Header().Set(requestIDHeader, e.id)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		if s.phase.Load() != serving {
			w.Header().Set("Connection", "close")
		}
		defer func() { s.record(r, e, time.Since(start)) }()
		defer func() {
			value := recover()
			if err, _ := value.(error); errors.Is(err, http.ErrAbortHandler) {
				panic(value)
			}
			if value != nil {
				s.logFailure(e.id, &pool.PanicError{Value: fmt.Sprint(value), Stack: debug.Stack()})
				refuse(r, internalError())
			}
		}()
		next.ServeHTTP(e, r)
		if e.bytes > bufferSize {
			e.Flush() // so that the log knows whether the end got out too
		}
	})
}

// requestID keeps a client's id if it is short and plain, and else makes one.
func requestID(given string) string {
	odd := func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && !strings.ContainsRune("-_.:/+", r)
	}
	if given != "" && len(given) <= maxRequestID && !strings.ContainsFunc(given, odd) {
		return given
	}
	var id [8]byte
	binary.BigEndian.PutUint64(id[:], rand.Uint64())
	return hex.EncodeToString(id[:])
}

// traceParent matches the header of W3C Trace Context, with its trace id.
var traceParent = regexp.MustCompile(`^[0-9a-f]{2}-([0-9a-f]{32})-[0-9a-f]{16}-[0-9a-f]{2}(?:-|$)`)

// observeTurn counts a turn at the pool. A late one comes after its request has been answered and counted,
// so all that is new in it is a panic.
func (s *Server) observeTurn(e *exchange, turn engine.Turn) {
	_, panicked := errors.AsType[*pool.PanicError](turn.Err)
	if panicked {
		s.metrics.panics.WithLabelValues(e.model).Inc()
	}
	if !turn.Late {
		e.queued.Add(int64(turn.Queued))
		s.metrics.observeSolve(e.model, turn)
	} else if panicked {
		s.logFailure(e.id, turn.Err)
	}
}

// record logs and counts a request. Of the client's text it uses only the two ids.
func (s *Server) record(r *http.Request, e *exchange, took time.Duration) {
	route, method := chi.RouteContext(r.Context()).RoutePattern(), "other"
	if route == "" {
		route = "other"
	}
	switch r.Method {
	case http.MethodGet, http.MethodHead, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete, http.MethodOptions:
		method = r.Method
	}
	s.metrics.observeRequest(route, method, e.status, took)
	attributes := append(make([]slog.Attr, 0, 12),
		slog.String("id", e.id), slog.String("method", method), slog.String("route", route), slog.Int("code", e.status),
		slog.Float64("seconds", took.Seconds()), slog.Int64("bytes", e.bytes), slog.String("client", r.RemoteAddr))
	if e.model != "" {
		attributes = append(attributes, slog.String("model", e.model), slog.Float64("queue_seconds", time.Duration(e.queued.Load()).Seconds()))
	}
	if e.problem != "" {
		attributes = append(attributes, slog.String("problem", e.problem))
	}
	if e.scenarios > 0 {
		attributes = append(attributes, slog.Int("scenarios", e.scenarios), slog.Int("scenarios_refused", e.refusedScenarios))
	}
	if match := traceParent.FindStringSubmatch(r.Header.Get("Traceparent")); match != nil && strings.Trim(match[1], "0") != "" {
		attributes = append(attributes, slog.String("trace_id", match[1]))
	}
	if e.outcome != "" {
		attributes = append(attributes, slog.String("status", string(e.outcome)))
	}
	s.config.Logger.LogAttrs(r.Context(), slog.LevelInfo, "request", attributes...)
}

func (s *Server) logFailure(id string, err error) {
	attributes := []slog.Attr{slog.String("id", id), slog.String("error", err.Error())}
	if e, ok := errors.AsType[*pool.PanicError](err); ok {
		attributes = append(attributes, slog.String("stack", string(e.Stack)))
	}
	s.config.Logger.LogAttrs(context.Background(), slog.LevelError, "request failed", attributes...)
}
