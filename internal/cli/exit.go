package cli

import (
	"alphacut/internal/formats/problem"
	"alphacut/internal/model/answer"
)

// ExitCode says how a command ended. docs/command.md lists them for users.
type ExitCode int

// The exit codes.
const (
	Success    ExitCode = 0
	Failure    ExitCode = 1 // of the program, or of writing the answer
	Invalid    ExitCode = 2 // the arguments or the request
	Infeasible ExitCode = 3 // the problem, or the plan that was scored
	Partial    ExitCode = 4
	Unbounded  ExitCode = 5
	TimedOut   ExitCode = 6 // with nothing to show
)

func codeOfReply(r answer.Reply) ExitCode {
	switch status, _ := r.Outcome(); status {
	case answer.Infeasible:
		return Infeasible
	case answer.Partial:
		return Partial
	case answer.Unbounded:
		return Unbounded
	case answer.Scored:
		if !r.Report().Plan.AsPoint().Feasible {
			return Infeasible
		}
	case answer.Optimal:
	}
	return Success
}

func codeOfProblem(p *problem.Document) ExitCode {
	switch p.Kind {
	case problem.TimedOut:
		return TimedOut
	case problem.Internal, problem.Overloaded:
		return Failure
	}
	return Invalid
}

// worse returns the code of several scenarios: the lowest that is not Success.
func worse(a, b ExitCode) ExitCode {
	if a == Success || b == Success {
		return max(a, b)
	}
	return min(a, b)
}
