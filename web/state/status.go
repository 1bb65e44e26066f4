package state

import (
	"fmt"
	"strings"

	"pslp/internal/problem/plan"
	"pslp/internal/render/words"
	"pslp/internal/solve"
)

// Tone sorts a status, for its colour and its icon.
type Tone string

// The tones of a status.
const (
	Quiet   Tone = "quiet"
	Working Tone = "working"
	Good    Tone = "good"
	Warn    Tone = "warn"
	Bad     Tone = "bad"
)

// Status is the one line that says where things stand. Its Headline is "Optimal" when, and only when, every level
// is proven for the input as it stands.
type Status struct {
	Tone             Tone
	Headline, Detail string
}

// Status works out the status line.
func (s *State) Status() Status {
	switch {
	case !s.Started:
		return Status{Working, "Loading", "The solver runs in this tab, so nothing is uploaded."}
	case s.Due():
		return Status{Working, "Solving", ""}
	case s.Run != nil && !s.RunIsCurrent():
		return Status{Working, "Solving", "This run is of the input as it was before your change. Press Solve to start again."}
	case s.Run != nil:
		return s.Run.status()
	case s.Reading:
		return Status{Working, "Reading", s.activity}
	case s.Work.Source.Join.AtFault():
		return s.Work.Source.Join.status()
	case s.Work.Source.Empty():
		return Status{Quiet, "No sites yet", "Paste your site list, or drop a file."}
	case len(s.Faults) > 0 && s.Faults[0].Question != "":
		return Status{Warn, "Question", "The file can be read in more than one way. Choose under Sites."}
	case len(s.Faults) > 0:
		return Status{Bad, "Error in the network", words.Sentence(FaultText(s.Faults[0].Place(), s.Faults[0].Message))}
	case s.SetUpFault != nil:
		return Status{Bad, "Error in the set-up", words.Sentence(firstLine(s.SetUpFault.Error()))}
	case s.CriteriaFault != nil:
		return Status{Bad, "Error in the criteria", s.CriteriaFaultText()}
	case s.TimeLimitFault != nil:
		return Status{Bad, "Error in the time limit", words.Sentence(s.TimeLimitFault.Error())}
	case s.Failure != "":
		return Status{Bad, "Not solved", words.Sentence(s.Failure)}
	case s.Result != nil:
		return s.resultStatus()
	case s.Outdated:
		return Status{Quiet, "Changed", "Press Solve for a plan of the new input."}
	}
	return Status{Quiet, "Ready", "Press Solve to find the best plan."}
}

// FaultText puts the place of a fault, if it has one, before its message.
func FaultText(place, message string) string {
	if place == "" {
		return message
	}
	return place + ": " + message
}

// CriteriaFaultText names the character at fault, counting from 1.
func (s *State) CriteriaFaultText() string {
	return words.Sentence(fmt.Sprintf("at character %d: %s", s.CriteriaFault.Pos+1, s.CriteriaFault.Message))
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// status leaves out the figures that change all the time, which a screen reader would never stop reading.
func (r *Run) status() Status {
	status := Status{Working, "Solving", r.Phase}
	if r.OnServer {
		status.Headline = "Solving on the server"
	}
	if r.Stopping {
		status.Detail = "The server has not yet heard that it should stop, so the job may go on. The page keeps trying."
		return status
	}
	if p := r.Progress; p != nil && r.Phase == "" && r.Slow {
		status.Detail = fmt.Sprintf("Goal %d of %d: %s.", p.Level+1, p.Levels, p.Label)
	}
	return status
}

// resultStatus tells an architect what is claimed, and a researcher how it was proven too.
func (s *State) resultStatus() Status {
	status := s.Result.status()
	if r := s.Result; r.Net.Windowed() && !s.Researching && r.Origin == "" && r.Plan.Status != plan.Unknown {
		status.Detail = s.Answer().Claim()
	}
	return status
}

func (r *Result) status() Status {
	p := r.Plan
	switch {
	case r.Origin != "":
		return Status{Quiet, "Showing " + r.Origin, "Press Solve to go back to the best plan."}
	case p.Status == plan.Optimal:
		return Status{Good, "Optimal", "It is proven that no plan is better. " + r.effort()}
	case p.Status == plan.Infeasible:
		return Status{Bad, "Infeasible", "It is proven that no plan exists. " + r.effort()}
	case p.Status == plan.Feasible:
		return Status{Warn, stopHeadline(p.Stopped), fmt.Sprintf("This is the best plan found, with %d of %s proven. %s",
			provenLevels(p), words.Count(len(p.Levels), "goal"), r.effort())}
	}
	return Status{Warn, stopHeadline(p.Stopped), "No plan had been found yet."}
}

func provenLevels(p *plan.Plan) (proven int) {
	for _, level := range p.Levels {
		if level.Proven {
			proven++
		}
	}
	return proven
}

func stopHeadline(cause plan.Stop) string {
	switch cause {
	case plan.TimeLimit, plan.MemoryLimit:
		return "Stopped at the " + string(cause)
	case plan.EngineFailure:
		return "Stopped by an engine failure"
	}
	return "Stopped"
}

func (r *Result) effort() string {
	const millisecond = 0.001
	text := "It took " + words.Duration(max(millisecond, r.Plan.Seconds))
	if r.Plan.Engine != "" {
		text += " with " + engineNames.Replace(r.Plan.Engine)
	}
	if r.Job != "" {
		text += " on the server"
	}
	return text + "."
}

var engineNames = strings.NewReplacer(
	solve.Tree, "tree search", solve.MILP, "branch and cut", solve.LPSolve, "lp_solve", "+", ", then ")
