package parts

import (
	"slices"

	"alphacut/internal/crisp/graph"
	"alphacut/internal/model/schema"
)

// Pairs says which member of one side may go with which of the other.
type Pairs struct {
	Planned[PairsPlan]
	Left, Right []int32
	OwnIDs      schema.Names
	Required    []int32 // the pairs that every solution has, in rising order
}

// RequiredField describes whether an item of a list must be in every solution. It notes the positions of those that must.
func RequiredField(positions *[]int32) schema.Field {
	position := schema.Kind[int32]{Type: schema.Bool.Type, Read: func(r *schema.Reader) int32 {
		if schema.Bool.Read(r) {
			return int32(r.Item())
		}
		return -1
	}}
	f := schema.Optional("required", position, func(k int32) {
		if k >= 0 {
			*positions = append(*positions, k)
		}
	}, "Every solution must have it.")
	f.Default = "false"
	return f
}

// CheckDistinct makes sure that no pair is listed twice.
func (p *Pairs) CheckDistinct(r *schema.Reader, left, right *schema.Names, field string) {
	byLeft, seen := graph.NewStar(left.Len(), p.Left), make([]int32, right.Len())
	for u := range int32(left.Len()) {
		for _, pair := range byLeft.At(u) {
			v := p.Right[pair]
			if earlier := seen[v] - 1; earlier >= 0 && p.Left[earlier] == u && r.Faults() < schema.MaxFaults {
				r.FailAt(schema.At("/pairs", int(pair), field).Pointer(), "%s and %s are already the pair %d; list each pair once", left.IDs[u], right.IDs[v], earlier)
			}
			seen[v] = pair + 1
		}
	}
}

// Renumber turns the indices of the names that pairs have mentioned into those of a list.
func Renumber(r *schema.Reader, indices []int32, mentioned, listed *schema.Names, field string) {
	number := make([]int32, mentioned.Len())
	for k, id := range mentioned.IDs {
		var found bool
		if number[k], found = listed.Find(id); !found && r.Faults() < schema.MaxFaults {
			listed.Resolve(r, id, schema.At("/pairs", slices.Index(indices, int32(k)), field), "no "+field+" has the id %s")
		}
	}
	for k, index := range indices {
		indices[k] = number[index]
	}
}
