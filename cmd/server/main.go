// Command server is the alphacut binary. With no command it serves HTTP.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"

	"alphacut/internal/cli"
	"alphacut/internal/engine"
	"alphacut/internal/handlers"
	"alphacut/internal/memory"
	"alphacut/internal/pool"
)

func main() {
	args := os.Args[1:]
	if len(args) > 0 && cli.IsCommand(args[0]) {
		os.Exit(int(runCommand(args)))
	}
	if err := serve(args); err != nil {
		fmt.Fprintln(os.Stderr, "alphacut:", err)
		os.Exit(1)
	}
}

// runCommand lets the first Ctrl+C end a search, and a second one the process.
func runCommand(args []string) cli.ExitCode {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)
	return cli.Run(ctx, args, cli.Environment{
		In: os.Stdin, Out: os.Stdout, Err: os.Stderr,
		InIsTerminal: isTerminal(os.Stdin), OutIsTerminal: isTerminal(os.Stdout), ErrIsTerminal: isTerminal(os.Stderr),
		Budget: func(limit int64) *memory.Budget { return limitMemory(memoryLimit(limit)) },
	})
}

func isTerminal(file *os.File) bool {
	return term.IsTerminal(int(file.Fd()))
}

func serve(args []string) error {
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
	logger, limit := f.logger(), memoryLimit(int64(f.Memory))
	handler, err := handlers.New(handlers.Config{
		Models: engine.Models, Calculator: engine.Calculator,
		Pool: pool.New(f.Workers, *f.Queue), Budget: limitMemory(limit), Logger: logger, Version: shortVersion(),
		Timeout: f.Timeout, MaxTimeout: f.MaxTimeout, LastCall: engine.LastCall, TransferTimeout: f.TransferTimeout,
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
