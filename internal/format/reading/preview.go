package reading

// Preview is what was understood of a file. A reading that fails fills in as much as it got to.
type Preview struct {
	// Format is json, table, xlsx, graphml or generator.
	Format    string   `json:"format"`
	Encoding  string   `json:"encoding,omitempty"`
	Separator string   `json:"separator,omitempty"`
	Sheets    []string `json:"sheets,omitempty"`
	Sheet     string   `json:"sheet,omitempty"`
	HeaderRow int      `json:"headerRow,omitempty"`
	Columns   []Column `json:"columns,omitempty"`
	// Roots are values for Options.Root, the likeliest first.
	Roots   []string `json:"roots,omitempty"`
	Root    string   `json:"root,omitempty"`
	Sites   int      `json:"sites"`
	Clients int64    `json:"clients"`
	Depth   int      `json:"depth"`
	Groups  []string `json:"groups,omitempty"`
	Types   []string `json:"types,omitempty"`
	Notes   []Note   `json:"notes,omitempty"`
	// Given lists the settings that the file has. The others are defaults.
	Given []Setting `json:"given,omitempty"`
	// Unpriced lists the server types whose cost a table or a graph does not give.
	Unpriced []int `json:"unpriced,omitempty"`
	// RootSpeed is the root's own speed in kbit/s, where a table gives one and no window makes it the root's upload.
	RootSpeed int64 `json:"rootSpeed,omitempty"`
	// NeedsVPN says that the file has remote clients, and so takes Options.VPNSpeed.
	NeedsVPN bool `json:"needsVpn,omitempty"`
	// Questions are those that the file raises, the answered ones too.
	Questions []Question `json:"questions,omitempty"`
}

// Column is what became of a table's column.
type Column struct {
	Letter string `json:"letter"`
	Header string `json:"header"`
	// Role is one of input.Roles.
	Role string `json:"role"`
	// Detail is the column's unit, group or server type.
	Detail  string   `json:"detail,omitempty"`
	Samples []string `json:"samples,omitempty"`
}

// Note is something that was assumed or left out. A warning is a note that may well change the plan.
type Note struct {
	Text    string `json:"text"`
	Warning bool   `json:"warning,omitempty"`
	// Option is the one that would decide otherwise, if any.
	Option Option `json:"option,omitempty"`
	// Assumes is the setting whose default the note tells of, if any.
	Assumes Setting `json:"assumes,omitempty"`
	choices string
}

// String is the note as the command prints it.
func (n Note) String() string {
	if n.Warning {
		return "warning: " + n.Text + n.Option.hint() + n.choices
	}
	return "note: " + n.Text + n.Option.hint()
}
