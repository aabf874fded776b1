// Package portfolio shares the search for the best timetable between local search and proof.
//
// It works in rounds. In each, two lanes get the same counted work and the same best timetable, and their
// results are merged in a fixed order. They run at once if a second worker is idle, and else one after the other.
// So the course of a search does not depend on the load, but only how far it gets.
package portfolio
