package main

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/http/pprof"
	"os"
	"time"

	"alphacut/internal/handlers"
)

// lastWords is how long solves that were aborted have to say so.
const lastWords = time.Second

// service is the running server.
type service struct {
	flags   *flags
	logger  *slog.Logger
	handler *handlers.Server
	server  *http.Server
	abort   context.CancelFunc // ends every solve
	failed  chan error
}

func listen(ctx context.Context, address, flag string) (net.Listener, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if cause, ok := errors.AsType[*net.OpError](err); ok {
		return nil, fmt.Errorf("cannot listen on %s: %w; choose another address with %s HOST:PORT", address, cause.Err, flag)
	}
	return listener, err
}

func (s *service) start(ctx context.Context, memoryLimit int64) error {
	f := s.flags
	s.server = s.handler.HTTPServer()
	s.server.BaseContext = func(net.Listener) context.Context { return ctx }
	scheme, serve := "http", s.server.Serve
	if f.TLSCert != "" {
		certificate, err := tls.LoadX509KeyPair(f.TLSCert, f.TLSKey)
		if err != nil {
			return fmt.Errorf("cannot load --tls-cert and --tls-key: %w", err)
		}
		s.server.TLSConfig = &tls.Config{Certificates: []tls.Certificate{certificate}, MinVersion: tls.VersionTLS12}
		scheme, serve = "https", func(l net.Listener) error { return s.server.ServeTLS(l, "", "") }
	}
	listener, err := listen(ctx, f.Listen, "--listen")
	if err != nil {
		return err
	}
	if f.PprofListen != "" {
		if err := s.startProfiling(ctx); err != nil {
			return err
		}
	}
	go func() { s.failed <- serve(listener) }()
	s.logger.Info("listening", "url", scheme+"://"+listener.Addr().String(), "version", shortVersion(),
		"workers", f.Workers, "queue", *f.Queue, "memory_mib", memoryLimit>>20, "token", f.TokenFile != "")
	if address, ok := listener.Addr().(*net.TCPAddr); ok && !address.IP.IsLoopback() && f.TokenFile == "" {
		s.logger.Warn("anyone who can reach this address may use the service; set --token-file, or keep it behind a gateway")
	}
	return nil
}

func (s *service) startProfiling(ctx context.Context) error {
	listener, err := listen(ctx, s.flags.PprofListen, "--pprof-listen")
	if err != nil {
		return err
	}
	routes := http.NewServeMux()
	routes.HandleFunc("/debug/pprof/", pprof.Index)
	routes.HandleFunc("/debug/pprof/profile", pprof.Profile)
	routes.HandleFunc("/debug/pprof/symbol", pprof.Symbol)
	routes.HandleFunc("/debug/pprof/trace", pprof.Trace)
	go func() {
		s.failed <- (&http.Server{Handler: routes, ReadHeaderTimeout: s.server.ReadHeaderTimeout}).Serve(listener)
	}()
	s.logger.Info("profiling", "url", "http://"+listener.Addr().String()+"/debug/pprof/")
	return nil
}

// stop shuts down in good order, unless another signal comes.
func (s *service) stop(signals <-chan os.Signal) error {
	done := make(chan struct{})
	go func() {
		defer close(done)
		s.drain()
	}()
	select {
	case <-done:
		s.logger.Info("stopped")
		return nil
	case <-signals:
		return errors.New("stopped at once by a second signal")
	}
}

func (s *service) drain() {
	s.handler.Drain()
	s.logger.Info("shutting down", "drain_delay", s.flags.DrainDelay, "grace_period", s.flags.GracePeriod)
	time.Sleep(s.flags.DrainDelay)
	s.handler.Close()
	overdue := time.AfterFunc(s.flags.GracePeriod, func() {
		s.logger.Warn("the grace period is over; ending the solves that remain")
		s.abort()
	})
	defer overdue.Stop()
	ctx, cancel := context.WithTimeout(context.Background(), s.flags.GracePeriod+lastWords)
	defer cancel()
	if err := s.server.Shutdown(ctx); err != nil {
		s.logger.Warn("some connections did not finish")
	}
}
