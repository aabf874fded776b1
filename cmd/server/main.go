// Command server runs the alphacut service.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"alphacut/internal/engine"
	"alphacut/internal/handlers"
	"alphacut/internal/pool"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "alphacut:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	f, err := parseFlags(args)
	if err != nil {
		return err
	}
	if f.HealthCheck {
		return checkHealth(f)
	}
	token, err := f.token()
	if err != nil {
		return err
	}
	logger, limit := f.logger(), memoryLimit(f.Memory)
	handler, err := handlers.New(handlers.Config{
		Models: engine.Models, Calculator: engine.Calculator,
		Pool: pool.New(f.Workers, *f.Queue), Budget: limitMemory(limit), Logger: logger, Version: shortVersion(),
		Timeout: f.Timeout, MaxTimeout: f.MaxTimeout, LastCall: handlers.LastCall, TransferTimeout: f.TransferTimeout,
		MaxBody: int64(f.MaxBody), Token: token, Origins: f.AllowOrigin,
	})
	if err != nil {
		return err
	}
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	solves, abort := context.WithCancel(context.Background())
	defer abort()
	s := &service{flags: f, logger: logger, handler: handler, abort: abort, failed: make(chan error, 2)}
	if err := s.start(solves, limit); err != nil {
		return err
	}
	select {
	case err := <-s.failed:
		return err
	case <-signals:
		return s.stop(signals)
	}
}
