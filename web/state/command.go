package state

import (
	"cmp"
	"strings"

	"pslp/internal/format/reading"
	"pslp/internal/solve"
)

// Command is the command line that gives the page's plan. It is empty while there is a fault.
func (s *State) Command() string {
	if !s.Solvable() {
		return ""
	}
	w := s.Work
	line := s.Applied.Command(cmp.Or(w.Source.FileName, pastedName), w.Criteria)
	if s.needsDownload() {
		line = strings.Join(append([]string{"pslp solve", s.FileName(sitesForTheCommand)}, s.Applied.Flags(w.Criteria)...), " ")
	}
	if w.Engine != solve.Auto {
		line += " " + reading.Flag("engine", w.Engine)
	}
	if s.TimeLimit > 0 {
		line += " " + reading.Flag("time-limit", s.TimeLimit.String())
	}
	return line
}

const pastedName = "sites.txt"

// needsDownload says that the user has no file of the sites as they are solved.
func (s *State) needsDownload() bool {
	source := s.Work.Source
	return s.held != nil || s.ownsTypes(s.Work) || source.Import != nil || source.Gaps != nil || source.Example.ID != ""
}

// CommandNotice shows the Command, and says where its file comes from.
func (s *State) CommandNotice() Notice {
	notice := Notice{Topic: "command", Link: s.Command(), Text: "It gives this plan for " + s.Work.Source.FileName + "."}
	switch {
	case s.needsDownload():
		notice.Text = "It reads your sites, with your changes, from " + s.FileName(sitesForTheCommand) + "."
		notice.ActionLabel, notice.Action, notice.Arg = "Download that file", "download", sitesForTheCommand.ID()
	case s.Work.Source.FileName == "":
		notice.Text = "It gives this plan once you have saved your list as " + pastedName + "."
	}
	return notice
}
