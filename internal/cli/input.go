package cli

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"regexp"
	"runtime"
	"strings"
	"time"

	"alphacut/internal/engine"
	"alphacut/internal/formats/charset"
	"alphacut/internal/formats/form"
	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/problem"
	"alphacut/internal/memory"
	"alphacut/internal/model/schema"
	"alphacut/internal/pool"
)

// problemFlags are the arguments that pose a problem.
type problemFlags struct {
	Model   string      `arg:"" help:"The model, such as project or shortest-path. alphacut models lists them."`
	Inputs  []string    `arg:"" optional:"" name:"part" help:"NAME=VALUE or NAME=@FILE, as curl -F takes them, or the FILE of a whole problem. - or nothing reads standard input."`
	Timeout string      `default:"30s" placeholder:"TIME" help:"Time for solving, such as 500ms, 5m or a number of seconds (default: ${default})."`
	Memory  memory.Size `placeholder:"SIZE" help:"Memory to use, such as 1GiB (default: the container's limit, or else half the machine's)."`
}

// longestTimeout only keeps the arithmetic of deadlines in range.
const longestTimeout = 1000 * time.Hour

// open returns an engine, and the call that the arguments make.
func (s *shell) open(f *problemFlags, models []engine.Model) (*engine.Engine, *engine.Call, error) {
	m, p := engine.Find(models, f.Model)
	if p != nil {
		return nil, nil, p
	}
	var fault string
	if s.timeout, fault = engine.ParseTimeout(f.Timeout, longestTimeout); fault != "" {
		return nil, nil, badArgument("--timeout %s", fault)
	}
	// Nobody else waits here, so a solver that is late may still hand in its plan.
	e := &engine.Engine{Pool: pool.New(runtime.GOMAXPROCS(0), 1), Budget: s.Budget(int64(f.Memory)), LastCall: 10 * engine.LastCall}
	call := &engine.Call{Model: m, Account: e.Budget.Open(), Timeout: s.timeout}
	files := &reader{shell: s, account: call.Account, left: mostInput}
	var err error
	call.Input, err = files.input(f.Inputs)
	return e, call, err
}

func badArgument(format string, args ...any) error {
	return problem.New(problem.BadRequest, format, args...)
}

// reader reads the files that arguments name.
type reader struct {
	*shell
	account *memory.Account
	left    int64
	usedIn  bool
}

var (
	partArgument = regexp.MustCompile(`(?s)^([^=/\\]+)=(.*)$`)
	typeSuffix   = regexp.MustCompile(`;\s*type=(.*)$`)
)

func (r *reader) input(args []string) (input engine.Input, err error) {
	if len(args) == 0 {
		if r.InIsTerminal {
			return input, badArgument("there is no problem to read; name its parts, as in arcs=@roads.csv source=Depot, or its file")
		}
		args = []string{"-"}
	}
	for _, arg := range args {
		part, err := r.part(arg)
		if err != nil {
			return input, err
		}
		input.Parts = append(input.Parts, part)
	}
	input.MayUnzip = r.left
	if content := input.Parts[0].Content; len(args) == 1 && !partArgument.MatchString(args[0]) {
		if text, badLine := charset.Decode(content, charset.Of(content, nil)); badLine == 0 && (jsonedit.Kind(text) == '{' || jsonedit.Kind(text) == 0) {
			return engine.Input{JSON: text}, nil
		}
	}
	return input, nil
}

// part reads one argument. One that has no name is the whole problem.
func (r *reader) part(arg string) (part form.Part, err error) {
	name, value := "file", "@"+arg
	if match := partArgument.FindStringSubmatch(arg); match != nil {
		name, value = match[1], match[2]
	}
	if !strings.HasPrefix(value, "@") && !strings.HasPrefix(value, "<") {
		return form.Part{Name: name, Content: []byte(value)}, nil
	}
	part = form.Part{Name: name, IsFile: true}
	path := value[1:]
	if match := typeSuffix.FindStringSubmatch(path); match != nil {
		path, part.ContentType = strings.TrimSuffix(path, match[0]), match[1]
	}
	part.Content, err = r.file(path)
	return part, err
}

func (r *reader) file(path string) ([]byte, error) {
	source := r.In
	if path == "-" && r.usedIn {
		return nil, badArgument("standard input is named twice, but can be read only once")
	}
	r.usedIn = r.usedIn || path == "-"
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, unreadable(path, err)
		}
		defer func() { _ = file.Close() }() // it was only read
		source = file
	}
	var content bytes.Buffer
	for step := int64(1 << 16); ; step *= 2 {
		if err := r.account.Charge(2 * step); err != nil {
			return nil, err
		}
		n, err := io.CopyN(&content, source, step)
		r.left -= n
		switch {
		case r.left < 0:
			return nil, engine.ErrUnzipped
		case errors.Is(err, io.EOF):
			return content.Bytes(), nil
		case err != nil:
			return nil, unreadable(path, err)
		}
	}
}

func unreadable(path string, err error) error {
	if inner, is := errors.AsType[*fs.PathError](err); is {
		err = inner.Err
	}
	return badArgument("cannot read %s: %s", schema.Quote(path), err)
}
