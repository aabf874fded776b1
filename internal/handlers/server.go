// Package handlers is the HTTP face of the service. It knows no model by name.
package handlers

import (
	"fmt"
	"log/slog"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/go-chi/chi/v5"
	"github.com/klauspost/compress/gzhttp"
	"github.com/klauspost/compress/gzip"

	"alphacut/api"
	"alphacut/examples"
	"alphacut/internal/engine"
	"alphacut/internal/memory"
	"alphacut/internal/playground"
	"alphacut/internal/pool"
)

// gzipFrom is the size from which an answer is compressed, if the client accepts
// that. A smaller one fits a few packets as it is.
const gzipFrom = 4 << 10

// Config is everything that a Server needs.
type Config struct {
	Models     []engine.Model
	Calculator engine.Model
	Pool       *pool.Pool
	Budget     *memory.Budget
	Logger     *slog.Logger
	Version    string

	Timeout, MaxTimeout time.Duration // for queueing and solving
	LastCall            time.Duration // how long after its deadline a solver may still hand in an answer
	TransferTimeout     time.Duration // for reading a body, and for writing an answer
	MaxBody             int64
	Token               string   // empty if none is needed
	Origins             []string // other sites whose pages may call the service
}

// Server is an http.Handler.
type Server struct {
	config  Config
	engine  *engine.Engine
	words   engine.Wording
	metrics *metrics
	router  *chi.Mux
	phase   atomic.Int32
}

// The phases of a server's life.
const (
	serving  int32 = iota
	draining       // still solving, but asking for no more traffic
	closed
)

// New returns a server, or an error if an origin is malformed.
func New(config Config) (*Server, error) {
	s := &Server{config: config, words: wording(config), metrics: newMetrics(config), router: chi.NewRouter()}
	s.engine = &engine.Engine{Pool: config.Pool, Budget: config.Budget, LastCall: config.LastCall}
	origins, err := guardOrigins(config.Origins)
	if err != nil {
		return nil, err
	}
	compress, err := gzhttp.NewWrapper(gzhttp.MinSize(gzipFrom), gzhttp.CompressionLevel(gzip.BestSpeed), gzhttp.EnableZstd(false))
	if err != nil {
		return nil, fmt.Errorf("setting up gzip: %w", err)
	}
	s.router.Use(s.observe, origins)
	s.router.NotFound(noSuchRoute)
	s.router.MethodNotAllowed(s.wrongMethod)
	get(s.router, "/healthz", healthy)
	get(s.router, "/readyz", s.ready)
	page := playground.Handler(examples.Tables, http.HandlerFunc(noSuchRoute))
	for _, pattern := range []string{"/", "/docs", "/static/*"} {
		get(s.router, pattern, page.ServeHTTP)
	}
	s.router.Group(func(r chi.Router) {
		r.Use(requireToken(config.Token))
		get(r, "/metrics", s.metrics.handler.ServeHTTP)
		get(r, "/openapi.yaml", compress(document("application/yaml", api.OpenAPI)))
		get(r, "/v1/models", compress(http.HandlerFunc(s.listModels)))
		r.Post("/v1/solve/{model}", compress(s.byModel(solveQuery, s.solve)))
		r.Post("/v1/score/{model}", compress(s.byModel(scoreQuery, s.score)))
		r.Post("/v1/scenarios/{model}", compress(s.byModel(scenariosQuery, s.scenarios)))
		r.Post("/v1/convert/{model}", compress(s.byModel(readingQuery, s.convert)))
		r.Post("/v1/inspect", compress(s.withModel(nil, readingQuery, s.inspect)))
		r.Post("/v1/evaluate", compress(s.withModel(&s.config.Calculator, scoreQuery, s.solve)))
	})
	return s, nil
}

func get(r chi.Router, pattern string, handler http.HandlerFunc) {
	r.Get(pattern, handler)
	r.Head(pattern, handler)
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.router.ServeHTTP(w, r)
}

// Drain turns /readyz to 503 and ends each connection after its next answer,
// while requests are still served.
func (s *Server) Drain() {
	s.phase.Store(draining)
}

// Close refuses further solves. Those that have been accepted go on.
func (s *Server) Close() {
	s.phase.Store(closed)
}
