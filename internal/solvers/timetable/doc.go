// Package timetable solves projects and job shops.
//
// A plan is an order, in which each step starts as soon as it may. No end moves earlier when a duration
// grows, so each level is one crisp problem: that of package schedule, with the durations' cut ends.
//
// project.go and job_shop.go turn a request into an instance, and an order into a solution. search.go
// is the level search. ticks.go gives a level's figures to the kernels, and times.go measures an order.
package timetable
