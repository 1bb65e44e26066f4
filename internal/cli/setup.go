package cli

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"pslp/internal/format/input"
	"pslp/internal/format/setting"
	"pslp/internal/problem/criteria"
	"pslp/internal/problem/network"
	notes "pslp/internal/problem/note"
	"pslp/internal/problem/plan"
	"pslp/internal/render/answer"
)

// setupFlags are the choices that win over the file: a flag for each setting.
type setupFlags struct {
	texts setting.Texts
	// listsInputs says that under a window the result itself tells the user what was assumed.
	listsInputs bool

	applied  *setting.Applied
	goals    string
	readTime time.Duration
	// ofPlan holds the notes that only the last plan shows.
	ofPlan []notes.Note
}

// addSetupFlags is addNetworkFlags and the limits, for a command that has criteria.
func addSetupFlags(cmd *cobra.Command) *setupFlags { return addSettings(cmd, true) }

func addNetworkFlags(cmd *cobra.Command) *setupFlags { return addSettings(cmd, false) }

func addSettings(cmd *cobra.Command, hasCriteria bool) *setupFlags {
	f := &setupFlags{}
	for _, s := range setting.All {
		if hasCriteria || !s.OfCriteria {
			f.add(cmd, s)
		}
	}
	return f
}

func (f *setupFlags) add(cmd *cobra.Command, s *setting.Setting) {
	name, usage := string(s.Key), s.Help
	set := func(text string) error {
		if s.Many {
			text = strings.Join(append(f.texts.Lines(s.Key), text), "\n")
		}
		if text != "" { // an empty flag counts as not given, as scripts expect
			f.texts = f.texts.Merged(setting.Texts{s.Key: text})
		}
		return nil
	}
	if s.Switch {
		cmd.Flags().BoolFunc(name, usage, func(text string) error {
			if wanted, err := strconv.ParseBool(text); err == nil {
				text = strconv.FormatBool(wanted)
			}
			return set(text)
		})
		return
	}
	var choices []string
	for _, choice := range s.Choices {
		choices = append(choices, choice.Value)
	}
	if choices != nil {
		usage += ": " + strings.Join(choices, ", ")
	}
	cmd.Flags().Func(name, usage, set)
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
}

// read sets up a file, or standard input for "-", and prints what was assumed.
func (f *setupFlags) read(cmd *cobra.Command, in *inputFlags, path, goals string) (*setting.Applied, error) {
	options, err := in.options(cmd, path)
	if err != nil {
		return nil, err
	}
	if _, err := f.texts.Parse(); err != nil { // before a wait for standard input
		return nil, blameFlag(err, goals)
	}
	data, err := readBytes(cmd, path)
	if err != nil {
		return nil, err
	}
	return f.readData(cmd, displayName(path), data, options, goals)
}

func (f *setupFlags) readData(cmd *cobra.Command, name string, data []byte, options input.Options, goals string) (*setting.Applied, error) {
	start := time.Now()
	defer func() { f.readTime = time.Since(start) }()
	f.goals, options.Windowed = goals, f.texts.Windowed(setting.AsWritten)
	net, preview, err := input.Read(data, options)
	if err != nil {
		return nil, report(cmd, name, preview, err)
	}
	f.applied, err = f.texts.Apply(setting.File{Net: net, Preview: preview, Options: options}, goals)
	preview.Notes = slices.DeleteFunc(preview.Notes, f.applied.Outdates)
	_ = report(cmd, name, preview, nil) // with no error it only prints
	if err != nil {
		return nil, blameFlag(err, goals)
	}
	warn(cmd, byFlag(f.applied.Warnings()))
	if !f.listsInputs {
		for _, assumed := range f.applied.Assumptions() {
			note(cmd, "note: %s", assumed.ByFlag())
		}
	}
	return f.applied, nil
}

// leftOf is the part of a time limit that a solve may take, so that the whole command keeps to it. What follows the
// solve takes about one and a half times as long as the reading did.
func (f *setupFlags) leftOf(limit time.Duration) time.Duration {
	return max(limit-5*f.readTime/2, (limit+3)/4)
}

// blameFlag words an error of the set-up for the command line.
func blameFlag(err error, goals string) error {
	if fault, ok := errors.AsType[*criteria.Error](err); ok {
		return pointAt(fault, goals)
	}
	if fault, ok := errors.AsType[*setting.Fault](err); ok {
		return badInput("%s", fault.ByFlag())
	}
	return err
}

// answer tells the plan that was last given its warnings.
func (f *setupFlags) answer(net *network.Network, crit *criteria.Criteria, p *plan.Plan) *answer.Answer {
	return &answer.Answer{
		Net: net, Plan: p, Product: f.applied.Product.Name, Deadline: crit.Deadline(), Goals: f.goals, Date: answer.Today(),
		Inputs: f.applied.Inputs, Notes: slices.Concat(f.applied.OfFile(), f.applied.Warnings(), f.ofPlan),
	}
}

// asksWhatIf says whether a flag asks how the plan copes. Under a window, a package is no what-if.
func (f *setupFlags) asksWhatIf() bool {
	chosen, _ := f.texts.Parse() // read has checked them
	return chosen.GrowthPercent != 0 || !f.applied.Net.Windowed() && (chosen.PackageBytes != 0 || chosen.Deadline != 0)
}

func warn(cmd *cobra.Command, warnings []string) {
	for _, warning := range warnings {
		note(cmd, "warning: %s", warning)
	}
}

// addWarnings gives a plan the set-up's warnings, and those that only the plan shows. It returns the latter.
func (f *setupFlags) addWarnings(p *plan.Plan) []string {
	f.ofPlan = f.applied.About(p)
	p.Warnings = append(p.Warnings, notes.Strings(append(f.applied.Warnings(), f.ofPlan...))...)
	return byFlag(f.ofPlan)
}

func byFlag(list []notes.Note) (lines []string) {
	for _, n := range list {
		lines = append(lines, n.ByFlag())
	}
	return lines
}
