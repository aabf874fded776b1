package parts

import (
	"alphacut/internal/approx"
	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// Parties are places or people, each with an id and a soft amount.
type Parties struct {
	schema.Names
	Amounts []fuzzy.Ramp
}

// Field describes the list, whose items have an id and the field of their amount.
func (p *Parties) Field(list, item, doc string, amount schema.Field) schema.Field {
	party := schema.NewObject(item, doc, p.Define("id", false, PositionDoc), amount)
	return schema.Required(list, schema.Items(party, AtLeastOne(MaxArcs, TerminalBytes)), schema.Discard, doc)
}

// WarnIfNarrow warns of the amounts that are soft only between two whole numbers.
func (p *Parties) WarnIfNarrow(r *schema.Reader, list, field string) {
	for k, amount := range p.Amounts {
		schema.WarnIfNarrow(r, amount, schema.At(list, k, field))
	}
}

// SoftAmount returns a kind of ramp that some amount of 0 or more comes up to.
func SoftAmount(ramp schema.Kind[fuzzy.Ramp]) schema.Kind[fuzzy.Ramp] {
	return ramp.Checked(func(r *schema.Reader, amount fuzzy.Ramp) {
		if max(amount.Full, amount.Zero) < 0 {
			r.Fail("must be 0 or more, got %s", schema.Figure(amount.Full))
		}
	})
}

// Party is what one of them gives or gets in a solution.
type Party struct {
	ID           schema.ID `json:"id"`
	Amount       float64   `json:"amount"`
	Satisfaction float64   `json:"satisfaction"`
}

// With returns the parties with what each gives or gets.
func (p *Parties) With(amounts []float64) []Party {
	list := make([]Party, p.Len())
	for k, id := range p.IDs {
		list[k] = Party{ID: id, Amount: approx.Tidy(amounts[k]), Satisfaction: approx.Tidy(p.Amounts[k].Satisfaction(amounts[k]))}
	}
	return list
}

// PartyTable lists some parties, and marks those that are not fully satisfied.
func PartyTable(title string, list []Party) answer.Table {
	return answer.Table{
		Title: title, Columns: []string{"id", "amount", "satisfaction"}, Len: len(list), Notable: func(k int) bool { return list[k].Satisfaction < 1 },
		Row: func(k int) []answer.Cell {
			return []answer.Cell{answer.Name(list[k].ID), answer.Number(list[k].Amount), answer.Number(list[k].Satisfaction)}
		},
	}
}
