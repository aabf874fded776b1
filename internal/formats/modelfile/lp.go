package modelfile

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"
	"strings"

	"alphacut/internal/model/schema"
)

type lpFile struct {
	program
	scanner
	binaries []int32
}

func readLP(ctx context.Context, text []byte) (*Request, error) {
	found := surveyLP(ctx, text)
	names, doubts, err := found.names(ctx, text)
	if err != nil {
		return nil, err
	}
	next, stop := iter.Pull2(lines(ctx, text))
	defer stop()
	f := &lpFile{scanner: scanner{nextLine: next, names: names, lastEnd: found.lastEnd}}
	f.isVariable = func(name string) bool {
		_, known := f.index[name]
		return known
	}
	if err := cmp.Or(f.readSections(ctx), f.doubt); err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	for _, k := range f.binaries {
		v := &f.variables[k]
		v.lower, v.upper = max(v.lower, 0), min(v.upper, 1)
	}
	f.offset += f.constant
	request := f.request("LP")
	request.Doubts = doubts
	return request, nil
}

func (f *lpFile) readSections(ctx context.Context) error {
	f.take()
	for {
		heading := f.take()
		word := strings.ToLower(heading.text)
		switch {
		case heading.kind == endOfFile:
			return fault(heading.line, "ends with no End; is the file cut short?")
		case heading.kind == labelToken && (strings.HasPrefix(word, "max") || strings.HasPrefix(word, "min")):
			return lpSolveFault(heading.line)
		case heading.kind != sectionToken:
			return unexpected(heading, "a section such as Minimize or Subject To")
		case heading.text == "end":
			return f.checkEnd()
		}
		for count := 0; f.ahead.kind != sectionToken && f.ahead.kind != endOfFile; count++ {
			if err := cmp.Or(f.readItem(heading, count), ctx.Err()); err != nil {
				return err
			}
		}
		f.maximise = f.maximise || heading.text == "max"
	}
}

// checkEnd refuses more of the model after its end, where LINDO has its whole variables and bounds.
// Other text may stand there.
func (f *lpFile) checkEnd() error {
	const looked = 8
	for range looked {
		t := f.take()
		isLINDO := slices.Contains([]string{"gin", "int", "inte", "free", "slb", "sub"}, strings.ToLower(t.text))
		if t.kind == sectionToken || t.kind == relationToken || t.startsLine && (isLINDO || f.isVariable(t.text)) {
			return fault(t.line, "has more of the model after End, where it would not count; list whole variables under Generals, and bounds under Bounds, before End")
		}
	}
	return nil
}

// name takes a variable, and returns its index.
func (f *lpFile) name() (int32, error) {
	t := f.take()
	if t.kind != nameToken {
		return 0, unexpected(t, "a variable")
	}
	known := len(f.variables)
	k := f.variable(t.text, t.line)
	if len(f.variables) > known {
		return k, checkName(t)
	}
	return k, nil
}

func (f *lpFile) readItem(heading token, count int) error {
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
		k, err := f.name()
		if err != nil {
			return err
		}
		f.variables[k].integer = true
		if heading.text == "binary" {
			f.binaries = append(f.binaries, k)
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

// sum reads terms for as long as a sign leads to another. On the right of a relation, a number that
// ends its line ends the sum: the row is empty, and what follows is the next.
func (f *lpFile) sum(onRight bool) (terms []term, constant float64, err error) {
	for first := true; ; first = false {
		x, signed := f.sign()
		if !signed && (!first || f.ahead.kind != numberToken && f.ahead.kind != nameToken) {
			return terms, constant, nil
		}
		counted := f.ahead.kind == numberToken
		if counted {
			x *= f.take().value
			if f.ahead.text == "*" {
				f.take()
			}
		}
		switch {
		case onRight && first && counted && f.ahead.startsLine:
			return nil, x, nil
		case f.ahead.kind == nameToken:
			k, err := f.name()
			if err != nil {
				return nil, 0, err
			}
			terms = append(terms, term{k, x})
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
	terms, constant, err := f.sum(false)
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

func (v *variable) limit(relation string, x float64) {
	limit(&v.lower, &v.upper, relation, x)
	v.hasLower = v.hasLower || relation != "<"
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
	terms, constant, err := f.sum(false)
	if err != nil {
		return err
	}
	relation := f.take()
	if relation.kind != relationToken {
		return unexpected(relation, "a sign, or <=, >= or =")
	}
	if terms == nil {
		left := constant
		terms, constant, err = f.sum(true)
		if terms == nil {
			limit(&r.lower, &r.upper, relation.text, constant-left)
			f.rows = append(f.rows, r)
			return err
		}
		limit(&r.lower, &r.upper, mirrored(relation.text), left-constant)
		if err != nil || f.ahead.kind != relationToken {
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
	k, err := f.name()
	if err != nil {
		return err
	}
	v := &f.variables[k]
	if leading != "" {
		v.limit(leading, x)
	}
	switch {
	case f.ahead.kind == relationToken:
		relation := f.take().text
		x, err := f.number()
		v.limit(relation, x)
		return err
	case leading == "" && strings.EqualFold(f.ahead.text, "free"):
		f.take()
		if !v.hasLower { // CBC writes an upper bound first, and then says that there is no lower one
			v.lower = math.Inf(-1)
		}
	case leading == "":
		return unexpected(f.ahead, `<=, >=, = or "free"`)
	}
	return nil
}
