package cli

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"pslp/internal/render/planfile"
)

// output is the flags -o and --format of a command that writes a result.
type output struct {
	path, format string
	formats      []string
}

// addOutputFlags offers the given formats. The first is the default, unless the -o file's ending names another.
func addOutputFlags(cmd *cobra.Command, formats ...string) *output {
	o := &output{formats: formats}
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "write the result to `FILE`")
	choiceFlag(cmd, &o.format, "format", "", "`FORMAT` of the result, by default the -o file's ending or the first of", formats...)
	return o
}

// choiceFlag adds a flag whose values the help lists and the shell completes.
func choiceFlag(cmd *cobra.Command, value *string, name, byDefault, usage string, choices ...string) {
	cmd.Flags().StringVar(value, name, byDefault, usage+": "+strings.Join(choices, ", "))
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

// settle fixes the format, and finds before a long run what would keep its result from being written.
func (o *output) settle(cmd *cobra.Command) error {
	if o.format == "" {
		o.format = planfile.OfEnding(strings.ToLower(strings.TrimPrefix(filepath.Ext(o.path), ".")))
		if !slices.Contains(o.formats, o.format) {
			o.format = o.formats[0]
		}
	}
	if !slices.Contains(o.formats, o.format) {
		return badInput("--format: %q is not offered here; choose one of %s", o.format, strings.Join(o.formats, ", "))
	}
	if o.toStdout() {
		if o.format == "xlsx" && isTerminal(cmd.OutOrStdout()) {
			return badInput("a workbook cannot be shown on a terminal; add -o FILE.xlsx")
		}
		return nil
	}
	if folder, err := os.Stat(filepath.Dir(o.path)); err != nil || !folder.IsDir() {
		return badInput("-o: there is no folder %s; create it, or choose another", filepath.Dir(o.path))
	}
	if file, err := os.Stat(o.path); err == nil && file.IsDir() {
		return badInput("-o: %s is a folder; name a file in it", o.path)
	}
	return nil
}

func (o *output) toStdout() bool { return o.path == "" || o.path == "-" }

// write takes the whole result, so that a failure before it leaves an existing file as it was.
func (o *output) write(cmd *cobra.Command, result []byte) error {
	if o.toStdout() {
		_, err := cmd.OutOrStdout().Write(result)
		return err
	}
	return os.WriteFile(o.path, result, 0o666)
}

func (o *output) writeJSON(cmd *cobra.Command, result any) error {
	text, err := indentedJSON(result)
	if err != nil {
		return err
	}
	return o.write(cmd, text)
}

func indentedJSON(value any) ([]byte, error) {
	var compact, text bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	if err == nil { // the encoder's own indenting copies a long text many times as it grows
		err = json.Indent(&text, compact.Bytes(), "", " ")
	}
	return text.Bytes(), err
}

func isTerminal(stream io.Writer) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
