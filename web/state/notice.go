package state

import "slices"

// Notice tells of something that happened beside the main job. It may offer one action.
type Notice struct {
	Topic, Text string
	Warning     bool
	// Lasting keeps it up through a change of the work, which takes any other notice away.
	Lasting bool
	// Link is shown ready to copy.
	Link                     string
	ActionLabel, Action, Arg string
}

// Notify shows a notice, in place of any other on its topic.
func (s *State) Notify(notice Notice) {
	s.Dismiss(notice.Topic)
	s.Notices = append(s.Notices, notice)
}

// Warn is Notify for a warning with no action.
func (s *State) Warn(topic, text string) { s.Notify(Notice{Topic: topic, Text: text, Warning: true}) }

// Dismiss removes the notice on a topic.
func (s *State) Dismiss(topic string) {
	s.Notices = slices.DeleteFunc(s.Notices, func(n Notice) bool { return n.Topic == topic })
}

func (s *State) dismissPassing() {
	s.Notices = slices.DeleteFunc(s.Notices, func(n Notice) bool { return !n.Lasting })
}
