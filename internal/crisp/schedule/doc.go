// Package schedule holds the crisp problem that projects and shops come down to, and what needs no search:
// critical paths, lower bounds, a first timetable, and the way from a timetable to an order.
//
// The problem: steps wait for one another along links. Each is done in one of its modes, which has a
// duration, a release, and needs of renewable resources. The value of a timetable is the greatest end plus
// tail. With tails of 0 that is the makespan, and with due dates for negative tails the maximum lateness.
// It is NP-hard.
//
// Time is counted in whole ticks. A mode that needs a resource lasts at least one, so that it has a place
// in the order even if it takes no time. Problem.Unit ticks make one unit of the caller's, which is more
// than all such single ticks together.
//
// The packages below search: tabu for shops, genetic for projects, and lcg for proofs. Package portfolio
// shares the work among them.
package schedule
