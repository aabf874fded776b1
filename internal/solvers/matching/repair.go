package matching

import (
	"context"
	"slices"

	"alphacut/internal/approx"
	"alphacut/internal/model"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
	"alphacut/internal/solvers/repair"
)

// RepairNeeds lowers the needs of posts.
func RepairNeeds(ctx context.Context, q *model.Staffing, _ answer.Options, refusal *answer.Answer) (err error) {
	people := int32(q.People.Len())
	n := repair.Network{Nodes: q.People.Len() + q.Posts.Len()}
	required := make([]float64, n.Nodes) // the pairs that each is in for certain
	for pair, h := range q.Suitability {
		_, isRequired := slices.BinarySearch(q.Required, int32(pair))
		switch suits := h > 0 && approx.AtMost(q.MinSuitability, h); {
		case isRequired && !suits:
			return nil
		case isRequired:
			required[q.Left[pair]]++
			required[people+q.Right[pair]]++
		case suits:
			n.Add(q.Left[pair], people+q.Right[pair], 1)
		}
	}
	for person := range people {
		free := q.People.Amounts[person].WholeLimit(repair.Level) - required[person]
		if free < 0 {
			return nil
		}
		n.Give(person, free)
	}
	for k, need := range q.Posts.Amounts {
		post := people + int32(k)
		n.Want(repair.Demand{
			Node: post, Amount: max(0, need.WholeLimit(repair.Level)-required[post]), Met: required[post],
			Ramp: need, At: schema.At("/posts", k, "need"), Name: "the need of " + q.Posts.IDs[k].Text(),
		})
	}
	refusal.Repair, _, err = n.LowerDemands(ctx)
	return err
}
