// Package engine is the one way of a request: named parts or JSON in, an answer out. It knows no HTTP.
// The server and the command are thin callers of it.
//
// A request goes through these stages, whether it is a solve, a score or one scenario of many:
//
//  1. input.go turns a form into JSON, and later gives each fault its place in the user's files.
//  2. model.go decodes and checks that, and makes a Task of it.
//  3. run.go has the pool run the task, and stops waiting at the last call.
//  4. stages.go is the task: it scores the caller's plan, solves, simulates or repairs, and sums up.
//
// catalogue.go joins each model's request to those functions. It is the last place that knows their types.
package engine
