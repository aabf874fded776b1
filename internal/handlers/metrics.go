package handlers

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"alphacut/internal/engine"
	"alphacut/internal/pool"
)

// secondsBuckets run from 50 µs to 5 minutes.
var secondsBuckets = []float64{
	50e-6, 100e-6, 250e-6, 500e-6, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 120, 300,
}

type metrics struct {
	handler         http.Handler
	solveDuration   *prometheus.HistogramVec
	queueWait       prometheus.Histogram
	firstWait       prometheus.Histogram
	scenarios       *prometheus.CounterVec
	solutions       *prometheus.HistogramVec
	panics          *prometheus.CounterVec
	requests        *prometheus.CounterVec
	requestDuration *prometheus.HistogramVec
}

func newMetrics(config Config) *metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewBuildInfoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	with := promauto.With(registry)
	histogram := func(name, help string, buckets []float64, labels ...string) *prometheus.HistogramVec {
		return with.NewHistogramVec(prometheus.HistogramOpts{Name: name, Help: help, Buckets: buckets}, labels)
	}
	counter := func(name, help string, labels ...string) *prometheus.CounterVec {
		return with.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, labels)
	}
	gauge := func(name, help string, value func() int64) {
		with.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help}, func() float64 { return float64(value()) })
	}
	gauge("alphacut_workers", "Workers, without the extra one for small requests.", func() int64 { return int64(config.Pool.Load().Workers) })
	gauge("alphacut_workers_busy", "Workers that are solving.", func() int64 { return int64(config.Pool.Load().Busy) })
	gauge("alphacut_queue_length", "Requests that wait for a worker.", func() int64 { return int64(config.Pool.Load().Waiting) })
	gauge("alphacut_memory_budget_bytes", "Memory that requests may hold together.", config.Budget.Size)
	gauge("alphacut_memory_reserved_bytes", "Memory that requests hold now.", config.Budget.Used)
	with.NewGauge(prometheus.GaugeOpts{
		Name: "alphacut_build_info", Help: "Always 1; the label holds the version.", ConstLabels: prometheus.Labels{"version": config.Version},
	}).Set(1)

	m := &metrics{
		handler:         promhttp.HandlerFor(registry, promhttp.HandlerOpts{}),
		solveDuration:   histogram("alphacut_solve_duration_seconds", "Time in a solver.", secondsBuckets, "model", "status"),
		solutions:       histogram("alphacut_solutions", "Solutions in an answer.", []float64{0, 1, 2, 5, 10, 25, 50, 100, 250, 1000, 10000}, "model"),
		panics:          counter("alphacut_solver_panics_total", "Solves that ended in a panic.", "model"),
		requests:        counter("alphacut_http_requests_total", "HTTP requests.", "route", "method", "code"),
		requestDuration: histogram("alphacut_http_request_duration_seconds", "Time from a request's header to its answer's end.", secondsBuckets, "route"),
		scenarios:       counter("alphacut_scenarios_total", "Lines of streams of scenarios, by the status that each would have had alone.", "model", "code"),
		firstWait: with.NewHistogram(prometheus.HistogramOpts{
			Name: "alphacut_request_queue_wait_seconds", Help: "Time that a request waited for its first worker. A stream of scenarios counts once.", Buckets: secondsBuckets,
		}),
		queueWait: with.NewHistogram(prometheus.HistogramOpts{
			Name: "alphacut_queue_wait_seconds", Help: "Time spent waiting for a worker.", Buckets: secondsBuckets,
		}),
	}
	// A counter that starts at 0 lets an alert see its first increase.
	for _, entry := range slices.Concat(config.Models, []engine.Model{config.Calculator}) {
		m.panics.WithLabelValues(entry.Name)
	}
	for _, entry := range config.Models {
		m.scenarios.WithLabelValues(entry.Name, strconv.Itoa(http.StatusGatewayTimeout))
	}
	return m
}

func (m *metrics) observeRequest(route, method string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, method, strconv.Itoa(status)).Inc()
	m.requestDuration.WithLabelValues(route).Observe(took.Seconds())
}

func (m *metrics) observeScenario(model string, status int) {
	m.scenarios.WithLabelValues(model, strconv.Itoa(status)).Inc()
}

func (m *metrics) observeSolve(model string, turn engine.Turn) {
	if errors.Is(turn.Err, pool.ErrFull) {
		return
	}
	m.queueWait.Observe(turn.Queued.Seconds())
	if !turn.Follows {
		m.firstWait.Observe(turn.Queued.Seconds())
	}
	if !turn.Started {
		return
	}
	status := "refused"
	switch _, panicked := errors.AsType[*pool.PanicError](turn.Err); {
	case turn.Err == nil:
		outcome, solutions := turn.Reply.Outcome()
		status = string(outcome)
		m.solutions.WithLabelValues(model).Observe(float64(solutions))
	case panicked:
		status = "panic"
	case errors.Is(turn.Err, context.DeadlineExceeded):
		status = "timeout"
	case errors.Is(turn.Err, context.Canceled):
		status = "cancelled"
	}
	m.solveDuration.WithLabelValues(model, status).Observe(turn.Ran.Seconds())
}
