package handlers

import (
	"context"
	"crypto/tls"
	"log"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"time"
)

// The handlers lift the read and write timeouts while a solve runs.
const (
	headerTimeout  = 10 * time.Second
	plainTimeout   = 30 * time.Second
	idleTimeout    = 2 * time.Minute
	maxHeaderBytes = 64 << 10
)

// HTTPServer returns a server for the handler, with the limits that it relies on.
func (s *Server) HTTPServer() *http.Server {
	return &http.Server{
		Handler: s, ErrorLog: log.New(connectionLog{s.config.Logger}, "", 0),
		ReadHeaderTimeout: headerTimeout, ReadTimeout: plainTimeout, WriteTimeout: s.config.TransferTimeout + plainTimeout,
		IdleTimeout: idleTimeout, MaxHeaderBytes: maxHeaderBytes, ConnState: prepare,
		// In HTTP/2 a write deadline only queues a reset, behind the bytes that are not being read.
		HTTP2: &http.HTTP2Config{WriteByteTimeout: min(maxStall, s.config.TransferTimeout)},
	}
}

// mostUnsent is how many bytes may wait in a connection's send queue, beyond those that are on their way.
// By default megabytes do, and one write then blocks for longer than maxStall, though the client reads steadily.
const mostUnsent = 128 << 10

func prepare(conn net.Conn, state http.ConnState) {
	if state != http.StateNew {
		return
	}
	if secure, is := conn.(*tls.Conn); is {
		conn = secure.NetConn()
	}
	if tcp, is := conn.(*net.TCPConn); is {
		limitUnsent(tcp)
	}
}

// connectionLog takes net/http's complaints. They quote a client's bytes, such as its
// ALPN names, in brackets or quotes, so each ends at the first of those.
type connectionLog struct {
	logger *slog.Logger
}

func (c connectionLog) Write(line []byte) (int, error) {
	text := string(line)
	if end := strings.IndexFunc(text, func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`("'`, r) }); end >= 0 {
		text = text[:end]
	}
	c.logger.Warn(strings.TrimSpace(text))
	return len(line), nil
}

// halfClosedTime is how long a request goes on though its connection seems closed. In
// HTTP/1.1 a client that has only shut its sending side, as nc does, looks the same as one
// that has left, and most solves are done by then.
const halfClosedTime = 100 * time.Millisecond

// patient returns a context that ends with the request's, but not within halfClosedTime.
func patient(r *http.Request) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(r.Context()))
	earliest := time.Now().Add(halfClosedTime)
	stop := context.AfterFunc(r.Context(), func() { time.AfterFunc(time.Until(earliest), cancel) })
	return ctx, func() {
		stop()
		cancel()
	}
}
