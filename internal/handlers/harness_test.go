package handlers_test

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"go.uber.org/goleak"

	"alphacut/api"
	"alphacut/examples"
	"alphacut/internal/engine"
	"alphacut/internal/handlers"
	"alphacut/internal/memory"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/pool"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const solvePath = "/v1/solve/shortest-path"

var example = string(examples.Request("shortest-path"))

// contract is the API's description. Its answers are closed here, so that a field
// that it does not describe fails a test.
var contract = sync.OnceValue(func() *openapi3.T {
	document, err := openapi3.NewLoader().LoadFromData(api.OpenAPI)
	if err == nil {
		err = document.Validate(context.Background())
	}
	if err != nil {
		panic(err)
	}
	for _, schema := range document.Components.Schemas {
		if len(schema.Value.Properties) > 0 {
			schema.Value.AdditionalProperties.Has = new(false)
		}
	}
	return document
})

type lockedBuffer struct {
	sync.Mutex
	text strings.Builder
}

func (b *lockedBuffer) Write(data []byte) (int, error) {
	b.Lock()
	defer b.Unlock()
	return b.text.Write(data)
}

func (b *lockedBuffer) String() string {
	b.Lock()
	defer b.Unlock()
	return b.text.String()
}

// service is the handler on a real listener, with some more models that misbehave.
type service struct {
	*httptest.Server
	t       *testing.T
	handler *handlers.Server
	config  handlers.Config
	log     lockedBuffer
}

func fake(name string, task engine.Task) engine.Model {
	return engine.Model{Description: model.Description{About: model.About{Name: name}, Request: &schema.Type{}, Example: []byte("{}")}, Decode: func(context.Context, []byte, schema.Meter) (engine.Task, error) { return task, nil }}
}

var fakes = []engine.Model{
	fake("panics", func(context.Context, answer.Options) (answer.Reply, error) { panic("boom") }),
	fake("endless", func(ctx context.Context, _ answer.Options) (answer.Reply, error) {
		<-ctx.Done()
		return nil, ctx.Err()
	}),
	fake("unfinished", func(ctx context.Context, _ answer.Options) (answer.Reply, error) {
		<-ctx.Done()
		return &answer.Answer{Status: answer.Partial}, nil
	}),
	fake("inaccurate", func(context.Context, answer.Options) (answer.Reply, error) {
		return nil, &answer.InaccurateError{Detail: "rescale"}
	}),
}

// http2 in a test's name makes its service speak that protocol, over TLS.
const http2 = "HTTP2"

func underBothProtocols(t *testing.T, test func(t *testing.T)) {
	t.Parallel()
	t.Run("HTTP1", test)
	t.Run(http2, test)
}

func start(t *testing.T, adjust ...func(*handlers.Config)) *service {
	t.Helper()
	s := &service{t: t}
	s.config = handlers.Config{
		Models: slices.Concat(engine.Models, fakes), Calculator: engine.Calculator, Pool: pool.New(1, 1), Budget: memory.NewBudget(64 << 20),
		Logger: slog.New(slog.NewTextHandler(&s.log, nil)), Timeout: time.Minute, MaxTimeout: 5 * time.Minute, TransferTimeout: time.Minute, MaxBody: 4 << 20,
		LastCall: time.Minute, // so that a busy machine cannot turn a partial answer into a 504
	}
	for _, change := range adjust {
		change(&s.config)
	}
	var err error
	if s.handler, err = handlers.New(s.config); err != nil {
		t.Fatal(err)
	}
	s.Server = httptest.NewUnstartedServer(nil)
	if s.Config, s.EnableHTTP2 = s.handler.HTTPServer(), strings.Contains(t.Name(), http2); s.EnableHTTP2 {
		s.StartTLS()
	} else {
		s.Start()
	}
	s.Client().Transport.(*http.Transport).DisableCompression = true
	t.Cleanup(func() {
		s.CloseClientConnections()
		s.Close() // which does not wait for the handlers of HTTP/2
		eventually(t, func() bool { return s.config.Budget.Used() == 0 && s.config.Pool.Load().Busy == 0 })
	})
	return s
}

type reply struct {
	status int
	header http.Header
	body   string
}

// send takes headers as names and values in turn. It checks the reply against the contract.
func (s *service) send(ctx context.Context, method, target, body string, headers ...string) reply {
	s.t.Helper()
	request, _ := http.NewRequestWithContext(ctx, method, s.URL+target, strings.NewReader(body))
	for k := 0; k < len(headers); k += 2 {
		request.Header.Set(headers[k], headers[k+1])
	}
	response, err := s.Client().Do(request)
	if err != nil {
		return reply{body: err.Error()}
	}
	defer func() { _ = response.Body.Close() }()
	text, _ := io.ReadAll(response.Body)
	s.conform(request, response, text)
	return reply{response.StatusCode, response.Header, string(text)}
}

func (s *service) conform(request *http.Request, response *http.Response, body []byte) {
	s.t.Helper()
	kind, _, _ := strings.Cut(response.Header.Get("Content-Type"), ";")
	schema := contract().Components.Schemas["Problem"]
	if path := contract().Paths.Value(request.URL.Path); path != nil && path.GetOperation(request.Method) != nil {
		described := path.GetOperation(request.Method).Responses.Status(response.StatusCode)
		if described == nil || described.Value.Content[kind] == nil {
			s.t.Errorf("%s has no response %d of the type %s", request.URL.Path, response.StatusCode, kind)
			return
		}
		schema = described.Value.Content[kind].Schema
		if kind == "application/x-ndjson" {
			schema = contract().Components.Schemas["Line"]
		}
	} else if response.StatusCode < http.StatusBadRequest {
		return
	}
	var value any
	if strings.HasSuffix(kind, "json") && response.Header.Get("Content-Encoding") == "" {
		_ = json.NewDecoder(bytes.NewReader(body)).Decode(&value)
		if err := schema.Value.VisitJSON(value); err != nil {
			s.t.Errorf("%s breaks the contract: %.600v", request.URL.Path, err)
		}
	}
}

func (s *service) post(target, body string, headers ...string) reply {
	s.t.Helper()
	return s.send(s.t.Context(), http.MethodPost, target, body, headers...)
}

func (s *service) get(target string, headers ...string) reply {
	s.t.Helper()
	return s.send(s.t.Context(), http.MethodGet, target, "", headers...)
}

func (r reply) want(t *testing.T, status int, words ...string) reply {
	t.Helper()
	if r.status != status || slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(r.body, w) }) {
		t.Errorf("got %d %.500s\nwant %d with %q", r.status, r.body, status, words)
	}
	return r
}

// withoutStats returns an answer without its timings.
func (r reply) withoutStats() string {
	answer, _, _ := strings.Cut(r.body, `"stats"`)
	return answer
}

func eventually(t *testing.T, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting")
		}
	}
}
