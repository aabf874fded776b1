// Package symmetry finds columns of a program that can change places, such as those of alike bins or people.
//
// It picks a leader, and its orbit under the symmetries that keep all earlier leaders in place. Some optimum
// has each leader at least as large as the rest of its orbit (Liberti and Ostrowski, 2014; Salvagnin, 2018).
//
// Colour refinement proposes the symmetries, and each is checked entry by entry. So it may miss some, but is
// never wrong. One refinement takes a few passes over the matrix, and the work has a limit.
package symmetry
