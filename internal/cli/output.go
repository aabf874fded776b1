package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"alphacut/internal/formats/reply"
	"alphacut/internal/formats/text"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// outputFlags say where an answer goes.
type outputFlags struct {
	Output string `short:"o" placeholder:"FILE" help:"File to write, in place of standard output."`
}

// answerFlags say how an answer is written.
type answerFlags struct {
	Format string `enum:",json,text,csv,xlsx" default:"" placeholder:"FORMAT" help:"json, text, csv or xlsx (default: by the name of --output, text on a terminal, and else json)."`
	Detail string `enum:"full,values,last" default:"full" help:"full; values for the measures only; or last for only the last solution in full."`
	outputFlags
}

var formatsByExtension = map[string]reply.Format{".txt": reply.Text, ".csv": reply.CSV, ".xlsx": reply.Workbook}

func (s *shell) format(f *answerFlags) (reply.Format, error) {
	onTerminal := s.OutIsTerminal && f.Output == ""
	switch format := cmp.Or(reply.Format(f.Format), formatsByExtension[strings.ToLower(filepath.Ext(f.Output))]); {
	case format == reply.Workbook && onTerminal:
		return "", badArgument("a workbook cannot be shown on a terminal; add --output FILE.xlsx")
	case format != "":
		return format, nil
	case onTerminal:
		return reply.Text, nil
	}
	return reply.JSON, nil
}

// write creates the output only now, so that a refusal leaves a file of that name as it was.
func (s *shell) write(f outputFlags, content func(*bufio.Writer) error) error {
	out, finish := s.Out, func() error { return nil }
	if f.Output != "" && f.Output != "-" {
		file, err := os.Create(f.Output)
		if err != nil {
			return err
		}
		out, finish = file, file.Close
	}
	buffer := bufio.NewWriter(out)
	return cmp.Or(content(buffer), buffer.Flush(), finish())
}

// checkOutput refuses, before a long search, a file that could not be written after it.
func (f outputFlags) checkOutput() error {
	if folder, err := os.Stat(filepath.Dir(f.Output)); err != nil || !folder.IsDir() {
		return badArgument("--output: there is no folder %s", schema.Quote(filepath.Dir(f.Output)))
	}
	return nil
}

// warn writes warnings to standard error, unless the terminal shows them in the answer.
func (s *shell) warn(warnings schema.Warnings, format reply.Format, f outputFlags) {
	if format != reply.Text || !s.OutIsTerminal || f.Output != "" {
		_, _ = io.WriteString(s.Err, text.Warnings(warnings)) // there is nowhere else to say it
	}
}

// progressLine is one line on a terminal that shows a search's best measures.
type progressLine struct {
	to    io.Writer
	began time.Time

	mu           sync.Mutex
	shown, ended bool
}

const clearLine = "\r\x1b[K"

func (p *progressLine) show(partial answer.Reply) {
	solutions := partial.Report().Solutions
	var figures []string
	for _, m := range solutions[len(solutions)-1].AsPoint().Measures {
		figures = append(figures, m.Name+" "+answer.Brief(m.Value))
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.ended {
		p.shown = true
		_, _ = fmt.Fprintf(p.to, "%s%.1f s: %s (Ctrl+C keeps it)", clearLine, time.Since(p.began).Seconds(), strings.Join(figures, ", "))
	}
}

func (p *progressLine) end() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.ended = true
	if p.shown {
		_, _ = io.WriteString(p.to, clearLine)
	}
}
