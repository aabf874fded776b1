package form

import (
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
		var vague []string
		for _, l := range r.Options.Request.Fields {
			if l.Type.Class != schema.ListClass {
				continue
			}
			for _, f := range l.Type.Item.Fields {
				if f.Type.Class != schema.FuzzyClass && (f.Type.Class != schema.MapClass || f.Type.Item.Class != schema.FuzzyClass) {
					continue
				}
				if vague = append(vague, f.Name); f.Name != p.tail() {
					continue
				}
				if err := r.rewrite(l.Name, func(item *jsonedit.Object) { widen(item, &f, shares) }); err != nil {
					return err
				}
			}
		}
		switch {
		case vague == nil:
			return p.reject("cannot be used, since this model has no fuzzy numbers")
		case !slices.Contains(vague, p.tail()) && r.Options.Request.Field("constraints") != nil && len(vague) == 1:
			return p.reject("names no field that can be vague here, only %s can; fuzzy-program takes vague costs and coefficients", vague[0])
		case !slices.Contains(vague, p.tail()):
			return p.reject("names no field that can be vague; this model has %s", strings.Join(vague, ", "))
		}
	}
	return nil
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

func widen(item *jsonedit.Object, f *schema.Field, shares [2]float64) {
	triangle := func(value []byte) []byte {
		x, err := strconv.ParseFloat(strings.TrimSpace(jsonedit.Unquote(value)), 64)
		if size := math.Abs(x); err == nil && size > 0 && size < schema.Unlimited {
			return fmt.Appendf(nil, `{"center":%s,"left":%s,"right":%s}`, value, figure(size*shares[0]), figure(size*shares[1]))
		}
		return value
	}
	switch value := item.Get(f.Name); {
	case value == nil:
	case f.Type.Class == schema.FuzzyClass:
		item.Set(f.Name, triangle(value))
	case jsonedit.Kind(value) == '{':
		out, count := []byte{'{'}, 0
		jsonedit.Each(value, func(piece []byte, _ int) bool {
			if count%2 == 0 {
				out = append(append(append(out, ","[:min(count, 1)]...), piece...), ':')
			} else {
				out = append(out, triangle(piece)...)
			}
			count++
			return true
		})
		item.Set(f.Name, append(out, '}'))
	}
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
func (r *reading) rewrite(list string, change func(item *jsonedit.Object)) (err error) {
	value := r.fields.Get(list)
	if jsonedit.Kind(value) != '[' {
		return nil
	}
	out, paid := []byte{'['}, 0
	jsonedit.Each(value, func(item []byte, _ int) bool {
		if members, isObject := jsonedit.Members(item); isObject {
			change(&members)
			item = members.JSON()
		}
		if out = append(append(out, ","[:min(len(out)-1, 1)]...), item...); cap(out) > paid {
			err, paid = r.Budget.Charge(int64(cap(out)-paid)), cap(out)
		}
		return err == nil && r.ctx.Err() == nil
	})
	if r.fields.Set(list, append(out, ']')); err != nil {
		return err
	}
	return r.ctx.Err()
}
