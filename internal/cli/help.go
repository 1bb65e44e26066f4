package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"pslp/internal/format/setting"
)

func init() { cobra.AddTemplateFunc("flagsByTopic", flagsByTopic) }

// flagsByTopic lists a command's flags under headings, since one that solves has over fifty.
func flagsByTopic(cmd *cobra.Command) string {
	const width = 120
	left := map[string]bool{}
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) { left[flag.Name] = true })
	topic := func(title string, names []string) string {
		flags := pflag.NewFlagSet(title, pflag.ContinueOnError)
		flags.SortFlags = false
		for _, name := range names {
			if left[name] {
				flags.AddFlag(cmd.Flags().Lookup(name))
				delete(left, name)
			}
		}
		if !flags.HasFlags() {
			return ""
		}
		return title + ":\n" + flags.FlagUsagesWrapped(width) + "\n"
	}
	var text string
	if left[string(setting.Window)] {
		var settings []string
		for _, s := range setting.All {
			settings = append(settings, string(s.Key))
		}
		reader := &cobra.Command{}
		addInputFlags(reader)
		text = topic("Your set-up", settings) + topic("Reading the file", flagNames(reader))
	}
	return text + topic("Flags", flagNames(cmd))
}

func flagNames(cmd *cobra.Command) (names []string) {
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	return names
}
