package reading

import (
	"fmt"
	"slices"
	"strings"

	"pslp/internal/format/text"
)

// Question is a point on which a file can be read in several ways. Until it has an answer, the file is refused.
type Question struct {
	// ID is the key of the answer in Options.Answers.
	ID   string `json:"id"`
	Text string `json:"text"`
	// Choices come with the likeliest first.
	Choices []Choice `json:"choices"`
	// Answer is the value of the choice that was made, if one was.
	Answer string `json:"answer,omitempty"`
}

// Choice is one way to read a file.
type Choice struct {
	Value string `json:"value"`
	Label string `json:"label"`
	// Flag makes the choice on the command line, where another than --answer does.
	Flag string `json:"-"`
}

// Ask gives the place of the choice that the user has made. Where there is none yet it fails, and gives 0: the reader
// goes on with the likeliest, so that the user hears of all questions at once. A question is asked once for each ID.
func (j *Job) Ask(place Fault, q Question) int {
	chosen := slices.IndexFunc(q.Choices, func(c Choice) bool { return text.Fold(c.Value) == text.Fold(j.Answers[q.ID]) })
	if slices.ContainsFunc(j.Preview.Questions, func(asked Question) bool { return asked.ID == q.ID }) {
		return max(chosen, 0)
	}
	if chosen >= 0 {
		q.Answer = q.Choices[chosen].Value
	} else {
		place.Option, place.Question, place.choices = Answer, q.ID, q.flags()
		j.FailAt(place, "%s", q.Text)
	}
	j.Preview.Questions = append(j.Preview.Questions, q)
	return max(chosen, 0)
}

// Assume is Ask for a question whose first choice is taken, with a warning, until the user makes one.
func (j *Job) Assume(q Question) int {
	if _, answered := j.Answers[q.ID]; answered {
		return j.Ask(Fault{}, q)
	}
	if slices.ContainsFunc(j.Preview.Questions, func(asked Question) bool { return asked.ID == q.ID }) {
		return 0
	}
	q.Answer = q.Choices[0].Value
	j.Preview.Questions = append(j.Preview.Questions, q)
	j.Warn("", "%s", q.Text)
	q.Choices = q.Choices[1:]
	j.Preview.Notes[len(j.Preview.Notes)-1].choices = q.flags()
	return 0
}

// flags lists the choices for the command line.
func (q Question) flags() string {
	var out strings.Builder
	for _, c := range q.Choices {
		flag := c.Flag
		if flag == "" {
			flag = Flag(Answer, q.ID+"="+c.Value)
		}
		fmt.Fprintf(&out, "\n  %s  for %s", flag, c.Label)
	}
	return out.String()
}

// Flag writes an option and its value so that a shell passes them on as they are.
func Flag(option Option, value string) string {
	if strings.Trim(value, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789=-_.") != "" {
		value = "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
	}
	return "--" + string(option) + " " + value
}
