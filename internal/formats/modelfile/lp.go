package modelfile

import (
	"cmp"
	"context"
	"iter"
	"math"
	"strings"

	"alphacut/internal/model/schema"
)

type lpFile struct {
	program
	scanner
}

func readLP(ctx context.Context, text []byte) (*Request, error) {
	next, stop := iter.Pull2(lines(ctx, text))
	defer stop()
	f := &lpFile{scanner: scanner{nextLine: next}}
	var binaries []int32
	for f.take(); ; {
		heading := f.take()
		if heading.kind == endOfFile {
			return nil, cmp.Or(ctx.Err(), fault(heading.line, "ends with no End; is the file cut short?"))
		}
		if word := strings.ToLower(heading.text); heading.kind != sectionToken && (strings.HasPrefix(word, "max") || strings.HasPrefix(word, "min")) {
			return nil, fault(heading.line, "looks like lp_solve's format, which is not read; have lp_solve write it with -wfmps, or use the CPLEX LP format")
		} else if heading.kind != sectionToken {
			return nil, unexpected(heading, "a section such as Minimize or Subject To")
		}
		if heading.text == "end" {
			break
		}
		for count := 0; f.ahead.kind != sectionToken && f.ahead.kind != endOfFile; count++ {
			if err := cmp.Or(f.readItem(heading, count, &binaries), ctx.Err()); err != nil {
				return nil, err
			}
		}
		f.maximise = f.maximise || heading.text == "max"
	}
	for _, k := range binaries {
		v := &f.variables[k]
		v.lower, v.upper = max(v.lower, 0), min(v.upper, 1)
	}
	f.offset += f.constant
	return f.request("LP"), nil
}

func (f *lpFile) readItem(heading token, count int, binaries *[]int32) error {
	switch heading.text {
	case "min", "max":
		if count > 0 && f.ahead.kind == labelToken {
			return unsupported(f.ahead.line, `several objectives, or no line "Subject To"`)
		} else if count > 0 {
			return unexpected(f.ahead, `a sign or "Subject To"`)
		}
		return f.readObjective()
	case "rows":
		return f.readRow()
	case "bounds":
		return f.readBound()
	case "integer", "binary":
		name := f.take()
		if name.kind != nameToken {
			return unexpected(name, "a variable")
		}
		k := f.variable(name.text, name.line)
		if f.variables[k].integer = true; heading.text == "binary" {
			*binaries = append(*binaries, k)
		}
		return nil
	}
	return unsupported(heading.line, "a section of "+heading.text)
}

func unexpected(t token, wanted string) error {
	switch {
	case t.kind == strayToken && t.text == "->":
		return unsupported(t.line, "an indicator constraint")
	case t.kind == strayToken && t.text != ":":
		return unsupported(t.line, "a quadratic term")
	case t.kind == endOfFile:
		return fault(t.line, "ends where it needs %s", wanted)
	}
	return fault(t.line, "needs %s, got %s", wanted, schema.Quote(t.text))
}

func (f *lpFile) sign() (sign float64, given bool) {
	for sign = 1; f.ahead.kind == signToken; given = true {
		sign *= f.take().value
	}
	return sign, given
}

func (f *lpFile) number() (float64, error) {
	sign, _ := f.sign()
	t := f.take()
	if t.kind != numberToken {
		return 0, unexpected(t, "a number")
	}
	return sign * t.value, nil
}

// sum reads terms for as long as a sign leads to another.
func (f *lpFile) sum() (terms []term, constant float64, err error) {
	for first := true; ; first = false {
		x, signed := f.sign()
		if !signed && (!first || f.ahead.kind != numberToken && f.ahead.kind != nameToken) {
			return terms, constant, nil
		}
		counted := f.ahead.kind == numberToken
		if counted {
			if x *= f.take().value; f.ahead.text == "*" {
				f.take()
			}
		}
		switch {
		case f.ahead.kind == nameToken:
			name := f.take()
			terms = append(terms, term{f.variable(name.text, name.line), x})
		case counted:
			constant += x
		default:
			return nil, 0, unexpected(f.ahead, "a number or a variable")
		}
	}
}

func (f *lpFile) readObjective() error {
	if f.ahead.kind == labelToken {
		f.take()
	}
	terms, constant, err := f.sum()
	for _, t := range terms {
		f.variables[t.variable].cost += t.coefficient
	}
	f.offset = constant
	return err
}

// limit applies "what relation x" to an interval.
func limit(lower, upper *float64, relation string, x float64) {
	if relation != "<" {
		*lower = x
	}
	if relation != ">" {
		*upper = x
	}
}

func mirrored(relation string) string {
	return map[string]string{"<": ">", ">": "<", "=": "="}[relation]
}

// readRow also takes a number first, with a relation on one side of the terms or on both.
func (f *lpFile) readRow() error {
	r := row{line: f.ahead.line, lower: math.Inf(-1), upper: math.Inf(1)}
	if f.ahead.kind == labelToken {
		r.name = strings.Clone(f.take().text)
	}
	terms, constant, err := f.sum()
	if err != nil {
		return err
	}
	relation := f.take()
	if relation.kind != relationToken {
		return unexpected(relation, "a sign, or <=, >= or =")
	}
	if terms == nil {
		left := constant
		terms, constant, err = f.sum()
		if limit(&r.lower, &r.upper, mirrored(relation.text), left-constant); err != nil || f.ahead.kind != relationToken {
			f.rows = append(f.rows, row{r.name, r.line, terms, r.lower, r.upper})
			return err
		}
		relation = f.take()
	}
	rhs, err := f.number()
	if err == nil && !f.ahead.startsLine && f.ahead.kind != labelToken && f.ahead.kind != endOfFile {
		return unexpected(f.ahead, "the end of the line, since only a number may follow the relation")
	}
	limit(&r.lower, &r.upper, relation.text, rhs-constant)
	r.terms = terms
	f.rows = append(f.rows, r)
	return err
}

func (f *lpFile) readBound() error {
	var leading string
	var x float64
	if f.ahead.kind != nameToken {
		var err error
		if x, err = f.number(); err != nil {
			return err
		}
		if f.ahead.kind != relationToken {
			return unexpected(f.ahead, "<=, >= or =")
		}
		leading = mirrored(f.take().text)
	}
	name := f.take()
	if name.kind != nameToken {
		return unexpected(name, "a variable")
	}
	k := f.variable(name.text, name.line)
	v := &f.variables[k]
	if leading != "" {
		limit(&v.lower, &v.upper, leading, x)
	}
	switch {
	case f.ahead.kind == relationToken:
		relation := f.take().text
		x, err := f.number()
		limit(&v.lower, &v.upper, relation, x)
		return err
	case leading == "" && strings.EqualFold(f.ahead.text, "free"):
		f.take()
		v.lower, v.upper = math.Inf(-1), math.Inf(1)
	case leading == "":
		return unexpected(f.ahead, `<=, >=, = or "free"`)
	}
	return nil
}
