// Package lcg proves timetables optimal, and finds better ones, by lazy clause generation (Ohrimenko, Stuckey
// and Codish, 2009).
//
// Every variable is a whole number with two bounds, and a literal is a bound. No literal is made in advance, so
// the size of a tick does not matter. Each deduction has a reason, and each conflict gives a clause over the
// bounds that caused it. The deductions are:
//
//   - differences, for links and for the order of two steps that cannot overlap;
//   - edge finding on a resource that takes one step at a time (Carlier and Pinson, 1994; explained as by Vilím, 2005);
//   - the timetable of any other resource (Schutt, Feydy, Stuckey and Wallace, 2011).
//
// The search branches on what has been in the most conflicts, toward the best timetable, and restarts. It takes
// exponential time in the worst case. It is deterministic, and can pause after any conflict.
package lcg
