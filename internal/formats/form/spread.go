package form

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/formats/table"
	"alphacut/internal/model/schema"
)

// applySpreads makes the crisp numbers of some fields triangles.
func (r *reading) applySpreads(s *sortedParts) error {
	for _, p := range s.spreads {
		shares, err := readShares(p)
		if err != nil {
			return err
		}
		if err := r.widenField(p.tail(), shares); err != nil {
			return err
		}
		vague := vagueFields(r.Options.Request)
		switch {
		case vague == nil:
			return p.reject("cannot be used, since this model has no fuzzy numbers")
		case !slices.Contains(vague, p.tail()) && r.crispAdvice(p.tail()) != "":
			return p.reject("names no field that can be vague here, only %s can; %s", strings.Join(vague, ", "), r.crispAdvice(p.tail()))
		case !slices.Contains(vague, p.tail()):
			return p.reject("names no field that can be vague; this model has %s", strings.Join(vague, ", "))
		}
	}
	return nil
}

// widenField widens the field of a name in each list that has it.
func (r *reading) widenField(name string, shares [2]float64) (err error) {
	for _, l := range r.Options.Request.Fields {
		switch item := l.Type.Item; {
		case l.Type.Class == schema.MatrixClass && item.Class == schema.FuzzyClass && name == singular(l.Name):
			err = r.widenGrid(l.Name, shares)
		case l.Type.Class == schema.ListClass && item.Class == schema.ObjectClass && item.Field(name) != nil && takesSpread(*item.Field(name)):
			err = r.rewrite(l.Name, func(members *jsonedit.Object) { widen(members, item.Field(name), shares) })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// crispAdvice returns what a request's description says to someone who wants a plain field to be vague.
func (r *reading) crispAdvice(name string) string {
	for _, l := range r.Options.Request.Fields {
		if item := objectForm(l.Type.Item); item != nil && item.Field(name) != nil {
			t := item.Field(name).Type
			return cmp.Or(t.Item, t).Advice
		}
	}
	return ""
}

// readShares reads "10%" or "10%,30%" as the shares below and above.
func readShares(p *part) (shares [2]float64, err error) {
	pieces := strings.SplitAfter(p.text(), "%")
	malformed := p.reject("must be a share such as 10%%, or two such as 10%%,30%% for below and above, got %s", schema.Quote(p.text()))
	if count := len(pieces) - 1; count < 1 || count > len(shares) || pieces[count] != "" {
		return shares, malformed
	}
	for k := range shares {
		var numbers table.Numbers
		piece := strings.TrimLeft(pieces[min(k, len(pieces)-2)], ",;± ")
		text, err := numbers.Read(table.Cell{Text: strings.ReplaceAll(piece, ",", ".")})
		if shares[k] = parse(text); err != nil || shares[k] < 0 || shares[k] > schema.MaxMagnitude {
			return shares, malformed
		}
	}
	return shares, nil
}

// widened returns a crisp number as a triangle, and any other value as it is.
func widened(value []byte, shares [2]float64) []byte {
	x, err := strconv.ParseFloat(strings.TrimSpace(jsonedit.Unquote(value)), 64)
	if size := math.Abs(x); err == nil && size > 0 && size < schema.Unlimited {
		return fmt.Appendf(nil, `{"center":%s,"left":%s,"right":%s}`, value, figure(size*shares[0]), figure(size*shares[1]))
	}
	return value
}

func widen(item *jsonedit.Object, f *schema.Field, shares [2]float64) {
	switch value := item.Get(f.Name); {
	case value == nil:
	case f.Type.Class == schema.FuzzyClass:
		item.Set(f.Name, widened(value, shares))
	case jsonedit.Kind(value) == '{':
		out, isKey := []byte{'{'}, true
		jsonedit.Each(value, func(piece []byte, _ int) bool {
			if isKey {
				out = append(append(jsonedit.Next(out), piece...), ':')
			} else {
				out = append(out, widened(piece, shares)...)
			}
			isKey = !isKey
			return true
		})
		item.Set(f.Name, append(out, '}'))
	}
}

func (r *reading) widenGrid(name string, shares [2]float64) error {
	return r.rewriteItems(name, func(row []byte) []byte {
		if jsonedit.Kind(row) != '[' {
			return row
		}
		out := []byte{'['}
		jsonedit.Each(row, func(cell []byte, _ int) bool {
			out = append(jsonedit.Next(out), widened(cell, shares)...)
			return true
		})
		return append(out, ']')
	})
}

// relax drops the integrality of variables.
func (r *reading) relax(s *sortedParts) error {
	const list, integer = "variables", "integer"
	if !r.settings.relax {
		return nil
	}
	if typeAt(r.Options.Request, []string{list, "0", integer}) == nil {
		return s.settings["relax"].reject("is for the variables of a program, and this model has none")
	}
	return r.rewrite(list, func(item *jsonedit.Object) { item.Take(integer) })
}

// rewrite changes each object of a list.
func (r *reading) rewrite(list string, change func(item *jsonedit.Object)) error {
	return r.rewriteItems(list, func(item []byte) []byte {
		members, isObject := jsonedit.Members(item)
		if !isObject {
			return item
		}
		change(&members)
		return members.JSON()
	})
}

func (r *reading) rewriteItems(list string, changed func(item []byte) []byte) (err error) {
	value := r.fields.Get(list)
	if jsonedit.Kind(value) != '[' {
		return nil
	}
	out := []byte{'['}
	jsonedit.Each(value, func(item []byte, _ int) bool {
		item = changed(item)
		if need := len(out) + len(item) + len(",]"); need > cap(out) {
			if err = r.Budget.Charge(2 * int64(need)); err != nil {
				return false
			}
			out = append(make([]byte, 0, 2*need), out...)
		}
		out = append(jsonedit.Next(out), item...)
		return r.ctx.Err() == nil
	})
	r.fields.Set(list, append(out, ']'))
	return cmp.Or(err, r.ctx.Err())
}
