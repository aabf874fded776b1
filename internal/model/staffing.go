package model

import (
	"iter"

	"alphacut/internal/fuzzy"
	"alphacut/internal/model/answer"
	"alphacut/internal/model/parts"
	"alphacut/internal/model/schema"
)

// Staffing asks for the front of satisfied loads and needs against suitability.
// A pair's Left is its person, and its Right its post.
type Staffing struct {
	parts.Pairs
	People, Posts      parts.Parties
	Suitability, Costs []float64
	MinSuitability     float64
	Vague              parts.VagueCosts

	people, posts schema.Names // as the pairs mention them
}

// About implements Request.
func (*Staffing) About() About {
	return About{
		Name: "staffing", Family: Choices, Summary: "Who fills which post, when head counts and loads are soft and not everyone suits each post.",
		Measures: []Measure{
			satisfaction("the load or the need that fares worst"),
			always("cost", lower, "The cost of the pairs that are used."),
			always("suitability", higher, "From 0 to 1: how well the least suited person suits the post."),
		},
		Comparison: Comparison{JudgedBy: []string{"satisfaction"}, Safety: []string{"suitability"}, Floor: "min_suitability", Plan: pairsPlan},
		Solution:   Roster{},
	}
}

// Describe implements Request.
func (q *Staffing) Describe() []schema.Field {
	var cost fuzzy.Number
	costField := schema.Default("cost", parts.NonNegativeCost, schema.To(&cost), fuzzy.Number{}, "What it costs if the pair is used. A vague cost counts by its mean.")
	costField.Default = "0"
	costField = schema.Editable(costField, &q.Costs, func(pair int) bool {
		q.Costs[pair] = cost.Lo
		return cost.IsCrisp() && !q.Vague.Any()
	})
	pair := schema.NewObject("Candidacy", "A person who could fill a post.",
		schema.Required("person", q.people.Member(), schema.Column(&q.Left), "One of `people`."),
		schema.Required("post", q.posts.Member(), schema.Column(&q.Right), "One of `posts`."),
		schema.EditableColumn(schema.Default("suitability", schema.Share, schema.Column(&q.Suitability), 1, "How well the person suits the post. 0 means not at all."), &q.Suitability),
		costField, parts.RequiredField(&q.Required), q.OwnIDs.OwnID(),
	).Checked(func(r *schema.Reader, _ schema.Given) {
		q.Costs = schema.Append(q.Costs, q.Vague.Note(r, len(q.Costs), cost))
	})
	return []schema.Field{
		q.People.Field("people", "Person", "Someone who can fill posts.",
			schema.EditableColumn(schema.Default("load", parts.SoftAmount(schema.Ceiling), schema.Column(&q.People.Amounts), fuzzy.Hard(fuzzy.NoMore, 1), "How many posts the person takes."), &q.People.Amounts)),
		q.Posts.Field("posts", "Post", "A shift or a place to fill.",
			schema.EditableColumn(schema.Required("need", parts.SoftAmount(schema.AtLeast), schema.Column(&q.Posts.Amounts), "How many people it wants."), &q.Posts.Amounts)),
		schema.Required("pairs", schema.Items(pair, parts.AtLeastOne(parts.MaxArcs, 2*parts.FlowArcBytes)), schema.Discard, "Who could fill what. Each is listed, and used, at most once."),
		parts.Least("min_suitability", &q.MinSuitability),
	}
}

// Link implements Request.
func (q *Staffing) Link(r *schema.Reader) {
	q.People.Review(r, schema.Use{List: "/people", Field: "id"})
	q.Posts.Review(r, schema.Use{List: "/posts", Field: "id"})
	parts.Renumber(r, q.Left, &q.people, &q.People.Names, "person")
	if parts.Renumber(r, q.Right, &q.posts, &q.Posts.Names, "post"); r.Clean() {
		q.CheckDistinct(r, &q.People.Names, &q.Posts.Names, "post")
	}
}

// Check implements Request.
func (q *Staffing) Check(r *schema.Reader) {
	q.People.WarnIfNarrow(r, "/people", "load")
	q.Posts.WarnIfNarrow(r, "/posts", "need")
}

// Posting is a pair that is used.
type Posting struct {
	Pair   int32      `json:"pair" doc:"Its position in the request."`
	ID     *schema.ID `json:"id,omitzero" doc:"Its own id, if any pair has one."`
	Person schema.ID  `json:"person"`
	Post   schema.ID  `json:"post"`
}

// Roster is a solution of the staffing model.
type Roster struct {
	answer.Point
	Assignments []Posting     `json:"assignments" doc:"By rising pair."`
	Total       *answer.Fuzzy `json:"total,omitzero" doc:"If some cost is vague: the fuzzy sum."`
	Request     *Staffing     `json:"-"`
}

// NewRoster returns the solution of some pairs, which are in rising order.
func (q *Staffing) NewRoster(point answer.Point, pairs []int32) Roster {
	postings := make([]Posting, len(pairs))
	for k, pair := range pairs {
		postings[k] = Posting{Pair: pair, ID: q.OwnIDs.Own(pair), Person: q.People.IDs[q.Left[pair]], Post: q.Posts.IDs[q.Right[pair]]}
	}
	return Roster{Point: point, Assignments: postings, Total: q.Vague.Total(q.Purchases(postings)), Request: q}
}

// Purchases yields some postings with their costs.
func (q *Staffing) Purchases(postings []Posting) iter.Seq[parts.Purchase] {
	return func(yield func(parts.Purchase) bool) {
		for _, p := range postings {
			if !yield(parts.Purchase{Item: p.Pair, Cost: q.Vague.Of(p.Pair, q.Costs[p.Pair]), Amount: 1}) {
				return
			}
		}
	}
}

// Posts returns how many people each post has.
func (s Roster) Posts() []parts.Party {
	counts := make([]float64, s.Request.Posts.Len())
	for _, a := range s.Assignments {
		counts[s.Request.Right[a.Pair]]++
	}
	return s.Request.Posts.With(counts)
}

// Digest implements answer.Solution.
func (s Roster) Digest() []answer.Note { return parts.TotalNote(s.Total) }

// Entries implements answer.Solution.
func (s Roster) Entries() int { return 2 * len(s.Assignments) }

// Tables implements answer.Solution.
func (s Roster) Tables() []answer.Table {
	q := s.Request
	tables := []answer.Table{{Title: "assignments", Columns: []string{"pair", "id", "person", "post", "pair_suitability", "pair_cost"}, Len: len(s.Assignments), Row: func(k int) []answer.Cell {
		a := s.Assignments[k]
		return []answer.Cell{answer.Number(a.Pair), parts.OwnCell(a.ID, a.Pair), answer.Name(a.Person), answer.Name(a.Post), answer.Number(q.Suitability[a.Pair]), answer.Number(q.Costs[a.Pair])}
	}}}
	if q == nil {
		return tables
	}
	return append(tables, parts.PartyTable("posts", s.Posts()))
}

// PlanField implements Solvable.
func (q *Staffing) PlanField() schema.Field {
	return q.DescribePlan("RosterPlan", q.Sides(), "pair_suitability", "pair_cost")
}

// CheckPlan implements Solvable.
func (q *Staffing) CheckPlan(r *schema.Reader) {
	q.CompletePlan(r, q.Sides())
}

// Sides returns the people and the posts.
func (q *Staffing) Sides() parts.PairSides {
	return parts.PairSides{Left: &q.People.Names, Right: &q.Posts.Names, LeftWord: "person", RightWord: "post"}
}
