package model

import (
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

	people, posts schema.Names // as the pairs mention them
}

// About implements Request.
func (*Staffing) About() About {
	return About{
		Name: "staffing", Family: Choices, Summary: "Who fills which post, when head counts and loads are soft and not everyone suits each post.",
		Measures: []Measure{
			always("satisfaction", "The least over loads and needs."), always("cost", "The total."), always("suitability", "The least among the pairs that are used."),
		},
		Solution: Roster{},
	}
}

// Describe implements Request.
func (q *Staffing) Describe() []schema.Field {
	pair := schema.NewObject("Candidacy", "A person who could fill a post.",
		schema.Required("person", q.people.Member(), schema.Column(&q.Left), "One of `people`."),
		schema.Required("post", q.posts.Member(), schema.Column(&q.Right), "One of `posts`."),
		schema.EditableColumn(schema.Default("suitability", schema.Share, schema.Column(&q.Suitability), 1, "How well the person suits the post. 0 means not at all."), &q.Suitability),
		schema.EditableColumn(schema.Default("cost", schema.NonNegative, schema.Column(&q.Costs), 0, "What it costs if the pair is used."), &q.Costs), q.OwnIDs.OwnID())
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
	Assignments []Posting `json:"assignments" doc:"By rising pair."`
	Request     *Staffing `json:"-"`
}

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
	posts := make([]parts.Party, q.Posts.Len())
	for _, a := range s.Assignments {
		posts[q.Right[a.Pair]].Amount++
	}
	for k := range posts {
		posts[k].ID, posts[k].Satisfaction = q.Posts.IDs[k], q.Posts.Amounts[k].Satisfaction(posts[k].Amount)
	}
	return append(tables, parts.PartyTable("posts", posts))
}
