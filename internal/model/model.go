// Package model holds a file for each model: its request, described once, the checks that
// relate the request's fields, and its solution. A request that has been decoded is valid,
// and its ids have become dense indices.
package model

import (
	"strings"

	"alphacut/internal/model/answer"
	"alphacut/internal/model/schema"
)

// Request is the body of one model's route.
type Request interface {
	// About introduces the model.
	About() About
	// Describe returns the fields, which store what they read in this request.
	Describe() []schema.Field
	// Link relates the lists to each other, once they have been read without fault.
	Link(r *schema.Reader)
	// Check relates the other fields to each other and to the lists. It changes no list, so
	// it can be run again on a shallow copy that has other options.
	Check(r *schema.Reader)
}

// Solvable is the request of a model that has solutions, and so takes a plan of the caller's own.
type Solvable interface {
	Request
	// PlanField describes the plan, and stores what it reads in this request.
	PlanField() schema.Field
	HasPlan() bool
	// CheckPlan relates the plan to the rest, once that has been checked without fault. It changes no list.
	CheckPlan(r *schema.Reader)
}

// About is what the catalogue says of a model.
type About struct {
	Name     string
	Family   Family
	Summary  string
	Measures []Measure
	Comparison
	Solution answer.Solution // an empty one, for its type and its columns
}

// Family groups the models by task.
type Family string

// The families.
const (
	Paths      Family = "Paths"
	Trees      Family = "Trees"
	Flows      Family = "Flows"
	Choices    Family = "Assignments"
	Programs   Family = "Linear programs"
	Scheduling Family = "Scheduling"
	Calculator Family = "Calculator"
)

// Description is all that is known of a model apart from how it is solved.
type Description struct {
	About
	Request *schema.Type
	Example []byte // a request that solves
	// ExamplePlan is a plan for that request, unless the model takes none.
	ExamplePlan []byte
}

// Title returns the model's name as generated code has it.
func (a About) Title() string {
	words := strings.Split(a.Name, "-")
	for k, word := range words {
		words[k] = strings.ToUpper(word[:1]) + word[1:]
	}
	return strings.Join(words, "")
}
