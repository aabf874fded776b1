// Package cli is the command line's face of the engine: files in, an answer and an exit code out.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/alecthomas/kong"

	"alphacut/internal/engine"
	"alphacut/internal/formats/problem"
	"alphacut/internal/formats/text"
	"alphacut/internal/memory"
	"alphacut/internal/model/schema"
	"alphacut/internal/pool"
)

// Environment is what a command has around it.
type Environment struct {
	In       io.Reader
	Out, Err io.Writer
	// These say which of the three are terminals.
	InIsTerminal, OutIsTerminal, ErrIsTerminal bool
	// Budget returns the requests' share of so much memory, or of the machine's if that is 0.
	Budget func(limit int64) *memory.Budget
}

// commands declares the commands and their flags.
type commands struct {
	Solve     solveCommand     `cmd:"" help:"Solve a problem."`
	Score     scoreCommand     `cmd:"" help:"Score a plan of your own."`
	Scenarios scenariosCommand `cmd:"" help:"Solve many variants of one problem."`
	Convert   convertCommand   `cmd:"" help:"Show the request that some files stand for, as JSON."`
	Models    modelsCommand    `cmd:"" help:"List the models."`
}

// Overview lists the commands, for the help of the server.
const Overview = "With no server, it has the commands solve, score, scenarios, convert and models; see alphacut solve --help."

// IsCommand reports whether a word names a command.
func IsCommand(word string) bool {
	return slices.Contains([]string{"solve", "score", "scenarios", "convert", "models"}, word)
}

// Run runs a command, and returns its exit code. Once the context ends, a search gives the best that it has.
func Run(ctx context.Context, args []string, env Environment) ExitCode {
	var c commands
	helped := false
	parser, err := kong.New(&c, kong.Name("alphacut"), kong.Writers(env.Out, env.Err), kong.Exit(func(int) { helped = true }))
	if err != nil {
		return env.fail(Failure, err.Error())
	}
	// curl's -F is passed over, so that its arguments can be pasted.
	parsed, err := parser.Parse(slices.DeleteFunc(slices.Clone(args), func(arg string) bool { return arg == "-F" }))
	switch {
	case helped:
		return Success
	case err != nil:
		return env.fail(Invalid, err.Error()+"; see alphacut "+args[0]+" --help")
	}
	s := &shell{Environment: env, ctx: ctx}
	if err := parsed.Run(s); err != nil {
		return s.explain(err)
	}
	return s.code
}

// shell is one run of a command.
type shell struct {
	Environment
	ctx     context.Context
	timeout time.Duration
	code    ExitCode
}

func (e Environment) fail(code ExitCode, lines ...string) ExitCode {
	for _, line := range lines {
		_, _ = fmt.Fprintln(e.Err, "alphacut:", text.Printable(line)) // there is nowhere else to say it
	}
	return code
}

// mostInput is the most bytes of all the files together, after unzipping.
const mostInput = 1 << 30

var wording = engine.Wording{
	Advice: map[schema.Advice]string{
		schema.AttachFile:   "put @ before the name to read the file",
		schema.SendAsPart:   "name it as a part, as in arcs=@roads.csv or file=@plan.mps",
		schema.LessDetail:   "or add --detail last or --detail values",
		schema.UseScenarios: "it is for the command alphacut scenarios",
	},
	Part:       engine.ShellWord,
	MoreTime:   "allow more with --timeout",
	MoreMemory: "ask for less with --detail last, or allow more with --memory",
	MoreInput:  "the files are above the limit of 1 GiB, which holds after unzipping too",
}

// problemOf returns the problem of an error, as the server would have it.
func (s *shell) problemOf(err error) *problem.Document {
	if p := engine.Explain(err, s.timeout, wording); p != nil {
		return p
	}
	if errors.Is(err, context.Canceled) {
		return problem.New(problem.TimedOut, "the search was stopped before it had a solution to show")
	}
	if panicked, is := errors.AsType[*pool.PanicError](err); is {
		_, _ = s.Err.Write(panicked.Stack)
	}
	return problem.New(problem.Internal, "%s", err)
}

func (s *shell) explain(err error) ExitCode {
	p := s.problemOf(err)
	return s.fail(codeOfProblem(p), p.Lines()...)
}
