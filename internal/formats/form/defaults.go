package form

import (
	"maps"
	"slices"
	"strings"

	"alphacut/internal/formats/jsonedit"
	"alphacut/internal/model/schema"
)

// addDefault takes a part such as default.variables.integer.
func (s *sortedParts) addDefault(p *part) error {
	name, field, _ := strings.Cut(p.tail(), ".")
	l := s.list(name)
	if l != nil && l.isAlternative() {
		l = s.list(l.field.Name)
	}
	if l == nil || objectForm(l.field.Type.Item) == nil {
		var names []string
		for _, l := range s.lists {
			if objectForm(l.field.Type.Item) != nil && !l.isAlternative() {
				names = append(names, l.name)
			}
		}
		return p.reject("must be default.LIST.FIELD, where the list is one of: %s", strings.Join(names, ", "))
	}
	if item := objectForm(l.field.Type.Item); item.Field(field) == nil {
		return p.reject("names no field of %s; its fields are %s", l.name, strings.Join(item.FieldNames(), ", "))
	}
	l.defaults[field] = p
	return nil
}

// applyDefaults gives each item the values that it lacks.
func (r *reading) applyDefaults(s *sortedParts) error {
	for _, l := range s.lists {
		var defaults jsonedit.Object
		for _, name := range slices.Sorted(maps.Keys(l.defaults)) {
			p := l.defaults[name]
			value, err := r.value(p, objectForm(l.field.Type.Item).Field(name).Type)
			if err != nil {
				return p.explain(err, "")
			}
			if r.fields.Get(l.name) == nil {
				return p.reject("is for the list %q, but the form has none", l.name)
			}
			defaults.Set(name, value)
		}
		if defaults == nil {
			continue
		}
		err := r.rewrite(l.name, func(item *jsonedit.Object) {
			for _, d := range defaults {
				if own := item.Get(d.Key); own == nil || jsonedit.Kind(own) == 'n' {
					item.Set(d.Key, d.Value)
				}
			}
		})
		if err != nil {
			return err
		}
		r.origins[l.name] = orDefault(r.origins[l.name], l)
	}
	return nil
}

// orDefault blames the part of a default for a value that stands in no column.
func orDefault(from origin, l *list) origin {
	name, defaults := l.name, l.defaults
	return func(path []string) schema.Place {
		place := schema.Place{Part: name}
		if from != nil {
			place = from(path)
		}
		if len(path) > 1 && defaults[path[1]] != nil && place.Column == "" && place.Row > 0 {
			return schema.Place{Part: defaults[path[1]].name}
		}
		return place
	}
}
