// Package form turns named parts, such as tables and model files, into the JSON request that they
// stand for, and remembers where each value came from. It knows no model: a request's description
// says which parts and columns there can be. The checks of the values are left to the request's decoder.
//
// A table goes through these stages:
//
//  1. sheets.go gives each list its sheet.
//  2. find.go finds the header, which may take two rows and have a row of units below it.
//  3. header.go matches its cells to fields, and review.go refuses what could be a slip.
//  4. sieve.go tells the items from totals and notes.
//  5. items.go or matrix.go writes the rows, and cells.go reads each cell with all the evidence:
//     its format, its header's unit, and what the other cells show.
//
// A late row may be the first to show a table's decimal mark or its order of dates. The rows are
// then read again, so that every cell is read by the same rule.
package form
