package main

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/alecthomas/kong"

	"alphacut/internal/cli"
	"alphacut/internal/memory"
)

const (
	queuePerWorker = 64
	defaultListen  = "localhost:8080"
)

// flags declares each flag once. Its variable is ALPHACUT_ and its name.
type flags struct {
	Listen  string      `default:"${listen}" placeholder:"HOST:PORT" help:"Address to listen on; :8080 means every interface (default: ${default})."`
	Workers int         `placeholder:"N" help:"Solves that run at once (default: the CPUs that the process may use)."`
	Queue   *int        `placeholder:"N" help:"Requests that may wait for a worker (default: 64 for each worker)."`
	Memory  memory.Size `placeholder:"SIZE" help:"Memory that the process may use, such as 1GiB (default: the container's limit, or else half the machine's)."`
	MaxBody memory.Size `default:"64MiB" help:"Largest request body, after decompression too."`

	Timeout         time.Duration `default:"30s" help:"Time for queueing and solving, if a request names none."`
	MaxTimeout      time.Duration `default:"5m" help:"Longest timeout that a request may name."`
	TransferTimeout time.Duration `default:"2m" help:"Longest time to read a body, or to write an answer."`
	DrainDelay      time.Duration `default:"0s" help:"After SIGTERM, how long to go on accepting while /readyz says 503."`
	GracePeriod     time.Duration `default:"35s" help:"After that, how long accepted requests have to finish."`

	TokenFile   string   `placeholder:"FILE" help:"File with the bearer token that clients must send."`
	TLSCert     string   `name:"tls-cert" placeholder:"FILE" help:"PEM certificate chain, to serve HTTPS."`
	TLSKey      string   `name:"tls-key" placeholder:"FILE" help:"PEM private key of the certificate."`
	AllowOrigin []string `placeholder:"ORIGIN" help:"Other site whose pages may call the service, such as https://example.com."`
	PprofListen string   `placeholder:"HOST:PORT" help:"Separate address for Go's profiling routes (default: none)."`

	LogFormat string     `default:"text" enum:"text,json" help:"Format of the log on standard error: text or json."`
	LogLevel  slog.Level `default:"info" help:"Least level to log: debug, info, warn or error."`

	HealthCheck bool             `env:"-" help:"Ask the server at --listen whether it is healthy, and exit with 0 or 1."`
	Version     kong.VersionFlag `env:"-" help:"Print the version and exit."`
}

func parseFlags(args []string) (*flags, error) {
	f := new(flags)
	parser, err := kong.New(f, kong.Name("alphacut"), kong.DefaultEnvars("ALPHACUT"), kong.Vars{"version": "alphacut " + version(), "listen": defaultListen},
		kong.Description("Solves optimisation problems with vague data, over HTTP. "+cli.Overview))
	if err != nil {
		return nil, err
	}
	if err := dropIdleVariables(parser, args); err != nil {
		return nil, err
	}
	if _, err := parser.Parse(args); err != nil {
		if k := slices.IndexFunc(args, cli.IsCommand); k >= 0 {
			return nil, fmt.Errorf("a command comes before its flags, as in alphacut %s MODEL --timeout 5s", args[k])
		}
		return nil, fmt.Errorf("%w; see --help", err)
	}
	if f.Workers == 0 {
		f.Workers = runtime.GOMAXPROCS(0)
	}
	if f.Queue == nil {
		f.Queue = new(queuePerWorker * f.Workers)
	}
	f.Listen, f.Timeout = cmp.Or(strings.TrimSpace(f.Listen), defaultListen), min(f.Timeout, f.MaxTimeout)
	return f, f.check()
}

// dropIdleVariables unsets the variables that are empty, as Compose makes them of an unset
// ${X}, and those whose flag is given. kong would read both, and before the flags.
//
// A token file that is named as nothing is refused: the server would run open by mistake.
func dropIdleVariables(parser *kong.Kong, args []string) error {
	given := map[*kong.Flag]string{}
	if trace, err := kong.Trace(parser, args); err == nil { // Parse reports the error
		for _, step := range trace.Path {
			if step.Flag != nil {
				given[step.Flag] = fmt.Sprint(trace.FlagValue(step.Flag))
			}
		}
	}
	for _, flag := range parser.Model.Flags {
		for _, variable := range flag.Envs {
			value, set := os.LookupEnv(variable)
			argument, outranked := given[flag]
			if outranked {
				value, set = argument, true
			}
			empty := set && strings.TrimSpace(value) == ""
			if empty && flag.Name == "token-file" {
				return fmt.Errorf("--token-file or %s is empty; name the file, or leave both out to need no token", variable)
			}
			if empty || outranked {
				if err := os.Unsetenv(variable); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (f *flags) check() error {
	const leastMemory = 64 << 20
	switch {
	case (f.TLSCert == "") != (f.TLSKey == "") && !f.HealthCheck:
		return errors.New("--tls-cert and --tls-key go together, but one is missing or empty")
	case f.Workers < 1:
		return errors.New("--workers must be 1 or more")
	case *f.Queue < 0:
		return errors.New("--queue must be 0 or more")
	case f.Memory != 0 && f.Memory < leastMemory:
		return errors.New("--memory must be 64MiB or more")
	case f.Timeout <= 0 || f.TransferTimeout <= 0:
		return errors.New("--timeout, --max-timeout and --transfer-timeout must be above 0")
	case f.DrainDelay < 0 || f.GracePeriod < 0:
		return errors.New("--drain-delay and --grace-period must not be negative")
	}
	return nil
}

// token returns the content of the token file, or "" if none is named.
func (f *flags) token() (string, error) {
	if f.TokenFile == "" {
		return "", nil
	}
	content, err := os.ReadFile(f.TokenFile)
	if err != nil {
		return "", fmt.Errorf("cannot read the token file: %w", err)
	}
	token := strings.TrimSpace(strings.TrimPrefix(string(content), "\uFEFF"))
	switch {
	case token == "":
		return "", fmt.Errorf("the token file %s is empty", f.TokenFile)
	case strings.ContainsFunc(token, unicode.IsControl):
		return "", fmt.Errorf("the token file %s must hold one line of UTF-8 text", f.TokenFile)
	}
	return token, nil
}

func (f *flags) logger() *slog.Logger {
	options := &slog.HandlerOptions{Level: f.LogLevel}
	if f.LogFormat == "json" {
		return slog.New(slog.NewJSONHandler(os.Stderr, options))
	}
	return slog.New(slog.NewTextHandler(os.Stderr, options))
}
