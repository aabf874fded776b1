package handlers_test

import (
	"context"
	"crypto/tls"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"alphacut/internal/handlers"
	"alphacut/internal/model/answer"
)

func impatient(c *handlers.Config) { c.TransferTimeout = 400 * time.Millisecond }

// deafConn stops reading from its socket on demand, as a client does whose output is blocked.
type deafConn struct {
	net.Conn
	deaf *atomic.Bool
	done <-chan struct{}
}

func (c deafConn) Read(data []byte) (int, error) {
	if c.deaf.Load() {
		<-c.done
		return 0, io.EOF
	}
	return c.Conn.Read(data)
}

// stall posts a request, and stops reading once the answer has begun. The client's
// windows are wide, so that it is the socket that fills.
func (s *service) stall(target, body string) {
	s.t.Helper()
	var deaf atomic.Bool
	transport := s.Client().Transport.(*http.Transport).Clone()
	transport.HTTP2 = &http.HTTP2Config{MaxReceiveBufferPerStream: 1 << 30, MaxReceiveBufferPerConnection: 1 << 30}
	transport.DialContext = func(ctx context.Context, network, address string) (net.Conn, error) {
		connection, err := new(net.Dialer).DialContext(ctx, network, address)
		return deafConn{connection, &deaf, s.t.Context().Done()}, err
	}
	request, _ := http.NewRequestWithContext(s.t.Context(), http.MethodPost, s.URL+target, strings.NewReader(body))
	response, err := transport.RoundTrip(request)
	if err != nil || (response.ProtoMajor == 2) != s.EnableHTTP2 {
		s.t.Fatal(response, err)
	}
	deaf.Store(true)
	s.t.Cleanup(func() { _ = response.Body.Close() })
}

func TestAClientThatStopsReadingIsCutOff(t *testing.T) {
	underBothProtocols(t, func(t *testing.T) {
		s := start(t, impatient, func(c *handlers.Config) {
			c.Models = append(c.Models, fake("long", func(_ context.Context, o answer.Options) (answer.Reply, error) {
				return &answer.Answer{Reason: strings.Repeat("more than a socket holds ", 2<<20)}, o.Memory.Charge(1 << 20)
			}))
		})
		s.stall("/v1/solve/long", "{}")
		eventually(t, func() bool { return s.config.Budget.Used() == 0 && strings.Contains(s.log.String(), "code=") })
		if log := s.log.String(); !strings.Contains(log, "code=499") {
			t.Errorf("the log says %s", log)
		}
	})
}

func TestOnlyTransfersHaveTheTransferTimeout(t *testing.T) {
	underBothProtocols(t, func(t *testing.T) {
		s := start(t, impatient)
		s.post("/v1/solve/unfinished?timeout=1s", "{}").want(t, http.StatusOK)
		body, feed := io.Pipe()
		defer func() { _ = feed.Close() }()
		go func() { _, _ = feed.Write([]byte("{")) }()
		response, err := s.Client().Post(s.URL+solvePath, "", body)
		if err != nil || response.StatusCode != http.StatusRequestTimeout {
			t.Fatal(response, err)
		}
		_ = response.Body.Close()
	})
}

func TestAClientThatHalfClosesGetsARealStatus(t *testing.T) {
	s := start(t, func(c *handlers.Config) { c.Models[0].Decode = fakes[1].Decode })
	for route, status := range map[string]int{"/v1/solve/lateness": http.StatusUnprocessableEntity, solvePath: http.StatusBadRequest} {
		connection, err := net.Dial("tcp", s.Listener.Addr().String())
		if err != nil {
			t.Fatal(err)
		}
		_, _ = fmt.Fprintf(connection, "POST %s HTTP/1.1\r\nHost: x\r\nContent-Length: 2\r\n\r\n{}", route)
		_ = connection.(*net.TCPConn).CloseWrite()
		wantStatusLine(t, connection, status)
	}
	eventually(t, func() bool { return strings.Contains(s.log.String(), "code=499") })
}

func TestALPNNamesReachNoLogUnderHTTP2(t *testing.T) {
	s := start(t)
	config := s.Client().Transport.(*http.Transport).TLSClientConfig.Clone()
	config.NextProtos = []string{"forged\x1b[2J"}
	if _, err := tls.Dial("tcp", s.Listener.Addr().String(), config); err == nil {
		t.Fatal("the handshake succeeded")
	}
	if eventually(t, func() bool { return strings.Contains(s.log.String(), "handshake") }); strings.Contains(s.log.String(), "forged") {
		t.Error(s.log.String())
	}
}

func TestAcceptIsRankedAsTheRFCSays(t *testing.T) {
	s := start(t)
	for accept, text := range map[string]bool{
		"text/plain;q=0.5, application/*": false, "text/*": true, "text/*, text/plain;q=0": false, "application/json;q=0.2\ntext/plain": true,
		"*/*;q=0.9, application/json;q=0.1": true, "text/plain; charset=utf-8": true, "text/html,application/xml;q=0.9,*/*;q=0.8": false,
	} {
		request, _ := http.NewRequestWithContext(t.Context(), http.MethodGet, s.URL+"/v1/models", nil)
		request.Header["Accept"] = strings.Split(accept, "\n")
		response, err := s.Client().Do(request)
		if err != nil || strings.HasPrefix(response.Header.Get("Content-Type"), "text/plain") != text || !strings.HasSuffix(strings.Join(response.Header["Vary"], ","), "Accept") {
			t.Fatalf("Accept: %s gives %v (%v)", accept, response.Header, err)
		}
		_ = response.Body.Close()
	}
	if s.post(solvePath, example, "Content-Encoding", "br").header.Get("Accept-Encoding") == "" {
		t.Error("a 415 lacks Accept-Encoding")
	}
}

func TestOriginsAreNormalisedOrRefused(t *testing.T) {
	for given, sent := range map[string]string{
		"https://Example.com": "https://example.com", "HTTPS://example.com:443/": "https://example.com", "http://[0:0::1]:81": "http://[::1]:81",
	} {
		start(t, func(c *handlers.Config) { c.Origins = []string{given} }).post(solvePath, example, "Origin", sent, "Sec-Fetch-Site", "cross-site").want(t, http.StatusOK)
	}
	s := start(t)
	s.post(solvePath, example, "Origin", "http://proxy.example").want(t, http.StatusForbidden, "proxy_set_header Host $http_host")
	for _, given := range []string{"*", "https://*.example.com", "example.com", "null", "https://example.com/app", "https://me@example.com", "https://bücher.example"} {
		s.config.Origins = []string{given}
		if _, err := handlers.New(s.config); err == nil {
			t.Errorf("%s was accepted", given)
		}
	}
}

func TestTheReplacementCharacterIsTextInEveryEncoding(t *testing.T) {
	body := encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))(strings.ReplaceAll(example, "Chur", "Ch\uFFFDr"))
	start(t).post(solvePath, body).want(t, http.StatusOK, "Ch\uFFFDr")
}
