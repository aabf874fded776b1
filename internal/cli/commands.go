package cli

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"alphacut/internal/engine"
	"alphacut/internal/formats/reply"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

type solveCommand struct {
	problemFlags
	answerFlags
}

// Help is shown by kong below the usage.
func (*solveCommand) Help() string {
	return "For example: alphacut solve shortest-path arcs=@roads.csv source=Depot target=Clinic\n\n" +
		"Ctrl+C ends a search, and prints the best so far. The exit code is 0 for optimal, 1 for a failure, 2 for invalid input, " +
		"3 for infeasible, 4 for partial, 5 for unbounded, and 6 if time ran out with nothing to show."
}

// Run is called by kong.
func (c *solveCommand) Run(s *shell) error {
	return c.answer(s, append(slices.Clone(engine.Models), engine.Calculator), (*engine.Engine).Solve)
}

func (c *solveCommand) answer(s *shell, models []engine.Model, ask func(*engine.Engine, context.Context, *engine.Call) (answer.Reply, error)) error {
	format, err := s.format(&c.answerFlags)
	if err := cmp.Or(err, c.checkOutput()); err != nil {
		return err
	}
	e, call, err := s.open(&c.problemFlags, models)
	if err != nil {
		return err
	}
	call.Detail = answer.Detail(c.Detail)
	line := &progressLine{to: s.Err, began: time.Now()}
	if s.ErrIsTerminal {
		call.Progress = line.show
	}
	result, err := ask(e, s.ctx, call)
	line.end()
	if err != nil {
		return err
	}
	s.code = codeOfReply(result)
	s.warn(result.Report().Warnings, format, c.outputFlags)
	return s.write(c.outputFlags, func(w *bufio.Writer) error { return reply.Write(w, format, result, call.Model.Solution) })
}

type scoreCommand solveCommand

// Run is called by kong.
func (c *scoreCommand) Run(s *shell) error {
	return (*solveCommand)(c).answer(s, engine.Models, (*engine.Engine).Score)
}

type scenariosCommand solveCommand

// Run is called by kong.
func (c *scenariosCommand) Run(s *shell) error {
	format, err := s.format(&c.answerFlags)
	if format == reply.Workbook {
		err = badArgument("scenarios are written as they come, which a workbook cannot be; use --format csv")
	}
	if err := cmp.Or(err, c.checkOutput()); err != nil {
		return err
	}
	e, call, err := s.open(&c.problemFlags, engine.Models)
	if err != nil {
		return err
	}
	call.Detail = answer.Detail(c.Detail)
	batch, err := e.Open(s.ctx, call, longestTimeout)
	if err != nil {
		return err
	}
	defer batch.Close()
	return s.write(c.outputFlags, func(w *bufio.Writer) error {
		sink := &scenarioSink{shell: s, out: w, lines: reply.NewLines(w, format, batch.Layout())}
		err := cmp.Or(batch.Run(s.ctx, sink), sink.lines.End(batch.Len()))
		s.warn(sink.warnings, format, c.outputFlags)
		if sink.refused > 0 {
			s.fail(s.code, fmt.Sprintf("%d of %d scenarios have an error in place of an answer", sink.refused, batch.Len()))
		}
		return err
	})
}

// scenarioSink writes the outcomes of scenarios, and gathers what standard error and the exit code must say.
type scenarioSink struct {
	*shell
	out      *bufio.Writer
	lines    reply.Lines
	warnings schema.Warnings
	refused  int
}

// Take implements engine.Sink.
func (k *scenarioSink) Take(o engine.Outcome) error {
	if o.Err != nil {
		p := k.problemOf(o.Err)
		k.code = worse(k.code, codeOfProblem(p))
		k.refused++
		return k.lines.Refusal(o.Name, p)
	}
	k.code = worse(k.code, codeOfReply(o.Reply))
	for _, w := range o.Reply.Report().Warnings {
		if !slices.ContainsFunc(k.warnings, func(seen schema.Warning) bool { return seen.Detail == w.Detail }) {
			k.warnings.Add(w.Kind, w.Fault, "%s", w.Detail)
		}
	}
	return k.lines.Answer(o.Name, o.Reply)
}

// Idle implements engine.Sink.
func (k *scenarioSink) Idle() error {
	return k.out.Flush()
}

type convertCommand struct {
	problemFlags
	outputFlags
}

// Run is called by kong.
func (c *convertCommand) Run(s *shell) error {
	_, call, err := s.open(&c.problemFlags, engine.Models)
	if err := cmp.Or(err, c.checkOutput()); err != nil {
		return err
	}
	converted, err := engine.Convert(s.ctx, call)
	if err != nil {
		return err
	}
	s.warn(converted.Warnings, reply.JSON, c.outputFlags)
	return s.write(c.outputFlags, func(w *bufio.Writer) error {
		_, err := w.Write(converted.Request)
		return err
	})
}

type modelsCommand struct {
	Format string `enum:",json,text" default:"" placeholder:"FORMAT" help:"json, with each model's fields and example, or text (default: text on a terminal, and else json)."`
	outputFlags
}

// Run is called by kong.
func (c *modelsCommand) Run(s *shell) error {
	format, _ := s.format(&answerFlags{Format: c.Format, outputFlags: c.outputFlags}) // anything but text is JSON here
	return s.write(c.outputFlags, func(w *bufio.Writer) error { return engine.List(w, format, engine.Models) })
}
