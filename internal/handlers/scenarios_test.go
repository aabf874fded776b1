package handlers_test

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/klauspost/compress/gzip"

	"alphacut/internal/engine"
	"alphacut/internal/handlers"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/pool"
)

const scenariosPath = "/v1/scenarios/shortest-path"

func withScenarios(problem, list string) string {
	return strings.Replace(problem, "{", `{"scenarios": `+list+`, `, 1)
}

func TestAScenarioIsAPlainSolveWhateverRanBefore(t *testing.T) {
	s := start(t, func(c *handlers.Config) { c.Pool = pool.New(3, 8) })
	changes := [][3]string{ // a scenario, and the same change to the text
		{`{"/arcs/2/existence": 0}`, `"existence": 0.6`, `"existence": 0`},
		{`{"target": "Lugano"}`, `"target": "Milan"`, `"target": "Lugano"`},
		{`{"measure": "possibility"}`, `necessity`, `possibility`},
		{`{"directed": false, "source": "Chur"}`, `"source": "Zurich"`, `"source": "Chur", "directed": false`},
		{`{"min_existence": 0.9}`, `{`, `{"min_existence": 0.9,`},
		{`{"/goal/full": 100}`, `"full": 200`, `"full": 100`},
		{`{}`, "", ""},
	}
	var list []string
	for k := range 3 * len(changes) {
		list = append(list, changes[k%len(changes)][0])
	}
	lines := strings.Split(s.post(scenariosPath, withScenarios(example, "["+strings.Join(list, ",")+"]")).want(t, http.StatusOK).body, "\n")
	for k := range list {
		c := changes[k%len(changes)]
		want := strings.Replace(s.post(solvePath, strings.Replace(example, c[1], c[2], 1)).withoutStats(), "{", fmt.Sprintf(`{"scenario":%d,`, k), 1)
		if got := (reply{body: lines[k]}).withoutStats(); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
	if lines[len(list)] != `{"done":21}` {
		t.Errorf("the last line is %s", lines[len(list)])
	}
	s.get("/metrics").want(t, http.StatusOK, `alphacut_solve_duration_seconds_count{model="shortest-path",status="optimal"} 42`)
}

func TestEveryModelTakesScenariosInEveryFormat(t *testing.T) {
	s := start(t)
	for _, entry := range engine.Models {
		route, body := "/v1/scenarios/"+entry.Name, withScenarios(string(entry.Example), `[{"name": "as is"}, {"nonsense": 1}]`)
		_, plain, _ := strings.Cut(s.post(routeOf(entry), string(entry.Example)).withoutStats(), "{")
		s.post(route, body).want(t, http.StatusOK, `{"scenario":"as is",`+plain, `{"scenario":1,"error":`, `{"done":2}`)
		s.post(route+"?format=csv", body).want(t, http.StatusOK, "scenario,status,solution,", "as is,optimal,1,", "1,error 422,")
		s.post(route+"?format=text", body).want(t, http.StatusOK, "as is", "error 422", "done: 2")
	}
}

func TestAFaultIsTheProblemsOrOneScenarios(t *testing.T) {
	s := start(t)
	s.post(scenariosPath, example).want(t, http.StatusUnprocessableEntity, `"pointer":"/scenarios"`)
	s.post(scenariosPath, withScenarios(strings.Replace(example, "0.6", "60", 1), "[{}]")).want(t, http.StatusUnprocessableEntity, "/arcs/2/existence")
	s.post(scenariosPath, withScenarios(example, `[{"/arcs/99/existence": 0}]`)).want(t, http.StatusOK, `"status":422`, `{"done":1}`)
	s.postForm(scenariosPath, "arcs", roads, "scenarios", "source,target\nb,@c\nb,nowhere").want(t, http.StatusOK, `"mean":1,`, `"part":"scenarios","row":3`, `{"done":2}`)
	s.postForm(scenariosPath, "arcs", roads, "scenarios", "source,target,/arcs/0/length,/arcs/1/existence\nb,@c,-1,1\nb,@c,1,60").
		want(t, http.StatusOK, `"row":2,"column":"/arcs/0/length"`, `"row":3,"column":"/arcs/1/existence"`)
}

// gated is a model whose scenarios each wait for a ticket, and have a long answer.
type gated struct {
	tickets chan struct{}
	begun   atomic.Int64
}

const gatedPath, gatedCount = "/v1/scenarios/gated", 5000

var gatedBody = `{"scenarios": [` + strings.Repeat("{},", gatedCount-1) + "{}]}"

func startGated(t *testing.T, answerBytes int, adjust ...func(*handlers.Config)) (*service, *gated) {
	t.Helper()
	g := &gated{tickets: make(chan struct{}, gatedCount)}
	entry := fake("gated", nil)
	entry.Open = func(context.Context, []byte, schema.Meter) (*engine.Draft, error) {
		return &engine.Draft{Finish: func(context.Context, []byte, schema.Meter) (engine.Task, error) {
			return func(ctx context.Context, _ answer.Options) (answer.Reply, error) {
				g.begun.Add(1)
				select {
				case <-g.tickets:
					return &answer.Answer{Status: answer.Infeasible, Reason: strings.Repeat("x", answerBytes)}, nil
				case <-ctx.Done():
					return nil, ctx.Err()
				}
			}, nil
		}}, nil
	}
	return start(t, append(adjust, func(c *handlers.Config) { c.Models = append(c.Models, entry) })...), g
}

func (g *gated) allow(count int) {
	for range count {
		g.tickets <- struct{}{}
	}
}

// open starts the gated stream, and returns a function that reads its next line.
func (s *service) open(ctx context.Context, encoding string) (next func() string) {
	s.t.Helper()
	request, _ := http.NewRequestWithContext(ctx, http.MethodPost, s.URL+gatedPath, strings.NewReader(gatedBody))
	request.Header.Set("Accept-Encoding", encoding)
	response, err := s.Client().Do(request)
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { _ = response.Body.Close() })
	var body io.Reader = response.Body
	if encoding == "gzip" {
		if body, err = gzip.NewReader(body); err != nil {
			s.t.Fatal(err)
		}
	}
	lines := bufio.NewReader(body)
	return func() string {
		line, _ := lines.ReadString('\n')
		return line
	}
}

func TestLinesComeAsTheyAreKnownAndHangingUpStopsTheWork(t *testing.T) {
	underBothProtocols(t, func(t *testing.T) {
		for _, encoding := range []string{"identity", "gzip"} {
			s, g := startGated(t, 5000)
			ctx, hangUp := context.WithCancel(t.Context())
			g.allow(1)
			next := s.open(ctx, encoding)
			for k := range 3 {
				if line := next(); !strings.HasPrefix(line, fmt.Sprintf(`{"scenario":%d,`, k)) || !json.Valid([]byte(line)) {
					t.Fatalf("got %.80s", line)
				}
				g.allow(1)
			}
			hangUp()
			eventually(t, func() bool { return s.config.Budget.Used() == 0 })
			if begun := g.begun.Load(); begun > 10 {
				t.Fatalf("%d scenarios were begun", begun)
			}
		}
	})
}

func TestAStreamGivesWayToAnotherRequest(t *testing.T) {
	underBothProtocols(t, func(t *testing.T) {
		s, g := startGated(t, 1)
		g.allow(1)
		s.open(t.Context(), "identity")
		eventually(t, func() bool { return g.begun.Load() >= 2 })
		s.post(solvePath, example).want(t, http.StatusOK) // a small one does not even wait
		large := make(chan reply)
		go func() { large <- s.post(solvePath, example+strings.Repeat(" ", 100_000)) }()
		eventually(t, func() bool { return s.config.Pool.Load().Waiting > 0 })
		g.allow(1)
		(<-large).want(t, http.StatusOK)
	})
}

func TestAReaderThatStallsHoldsNoWorkerAndIsCutOff(t *testing.T) {
	underBothProtocols(t, func(t *testing.T) {
		s, g := startGated(t, 200_000, impatient)
		g.allow(gatedCount)
		s.stall(gatedPath, gatedBody)
		s.post(solvePath, example+strings.Repeat(" ", 100_000)).want(t, http.StatusOK)
		eventually(t, func() bool { return s.config.Budget.Used() == 0 && strings.Contains(s.log.String(), "code=499") })
		if begun := g.begun.Load(); begun > gatedCount/5 {
			t.Fatalf("%d scenarios ran ahead of the reader", begun)
		}
	})
}

func TestAnAcceptedStreamGoesOnAfterShutdownBegins(t *testing.T) {
	underBothProtocols(t, func(t *testing.T) {
		s, g := startGated(t, 1)
		g.allow(1)
		next, refused := s.open(t.Context(), "identity"), 0
		s.handler.Close()
		g.allow(gatedCount - 1)
		for range gatedCount {
			refused += strings.Count(next(), `"status":503`)
		}
		if last := next(); refused > 0 || last != fmt.Sprintf("{\"done\":%d}\n", gatedCount) {
			t.Fatalf("%d were refused, and the last line is %q", refused, last)
		}
	})
}
