package form

import (
	"iter"
	"slices"

	"alphacut/internal/model/schema"
)

// terms are the user's own names that may head a table's columns, as variables do in a table of
// constraints. Their cells become the entries of a map in each item.
type terms struct {
	field  *schema.Field
	exact  map[string]bool
	folded map[string]string // empty where two names fold to the same
}

// termsField returns the map among the fields of a list's items, or nil.
func (l *list) termsField() *schema.Field {
	item := objectForm(l.field.Type.Item)
	if item == nil || l.isAlternative() {
		return nil
	}
	if k := slices.IndexFunc(item.Fields, func(f schema.Field) bool { return f.Type.Class == schema.MapClass }); k >= 0 {
		return &item.Fields[k]
	}
	return nil
}

// termsOf returns nil for a list whose items have no map.
func (r *reading) termsOf(l *list) (*terms, error) {
	const listGrowth = 8 // an index of the names takes at most so many times the list's text
	f := l.termsField()
	if f == nil {
		return nil, nil
	}
	if err := r.Budget.Charge(listGrowth * int64(len(r.fields.Get(f.Type.Axes[0])))); err != nil {
		return nil, err
	}
	return newTerms(f, r.ids(f.Type.Axes[0])), r.ctx.Err()
}

func newTerms(f *schema.Field, names []string) *terms {
	t := &terms{field: f, exact: make(map[string]bool, len(names)), folded: make(map[string]string, len(names))}
	add := func(key, name string) {
		if other, taken := t.folded[key]; taken && other != name {
			name = ""
		}
		t.folded[key] = name
	}
	for _, name := range names {
		t.exact[name] = true
		add(fold(name), name)
		if bare, unit := splitUnit(name); unit != "" {
			add(fold(bare), name)
		}
	}
	return t
}

// withSuffix returns the name that a folded header has beside one of some words.
func (t *terms) withSuffix(key string, words map[string]role) (name string, as role) {
	if t.field.Type.Item.Class != schema.FuzzyClass {
		return "", whole
	}
	for stem, as := range stems(key, words) {
		if name := t.folded[stem]; name != "" {
			return name, as
		}
	}
	return "", whole
}

// stems yields what is left of a folded header without one of some words at its end or its start,
// the longest word first.
func stems(key string, words map[string]role) iter.Seq2[string, role] {
	const longestWord = len("pessimistic")
	return func(yield func(string, role) bool) {
		for size := min(len(key), longestWord); size > 0; size-- {
			if as, found := words[key[len(key)-size:]]; found && !yield(key[:len(key)-size], as) {
				return
			}
			if as, found := words[key[:size]]; found && !yield(key[size:], as) {
				return
			}
		}
	}
}
