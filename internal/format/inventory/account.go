package inventory

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"pslp/internal/format/reading"
	"pslp/internal/format/sheet"
	"pslp/internal/format/text"
)

// Account says what a list was taken for, and each of its columns. It quotes no cell, and leaves out a column of passwords.
type Account struct {
	Name    string
	Kind    Kind
	Rows    int
	Columns []reading.Column
}

const kindQuestion = "kind:"

// KindID is the key in Options.Answers that overrules the list's kind.
func (a Account) KindID() string { return kindQuestion + a.Name }

// ColumnID is the key in Options.Columns that overrules a column's role.
func (a Account) ColumnID(c reading.Column) string { return a.Name + ":" + c.Letter }

// String is the account as the command prints it.
func (a Account) String() string {
	if a.Kind == Ignored {
		return a.Name + " is left out"
	}
	var used, ignored []string
	for _, c := range a.Columns {
		if header := text.Name(cmp.Or(c.Header, "column "+c.Letter)); c.Role == roleIgnore {
			ignored = append(ignored, header)
		} else {
			used = append(used, header+"="+c.Role)
		}
	}
	told := fmt.Sprintf("%s is read as %s: %s", a.Name, a.Kind, strings.Join(used, ", "))
	if ignored != nil {
		told += "; ignored: " + strings.Join(ignored, ", ")
	}
	return told
}

func (l *List) account() Account {
	a := Account{Name: l.Name, Kind: l.Kind, Rows: l.count}
	for _, c := range l.columns {
		if !c.isSecret() && (c.header != "" || c.samples != nil) {
			a.Columns = append(a.Columns, reading.Column{Letter: sheet.Letter(c.index), Header: strings.Clone(c.header), Role: cmp.Or(c.role, roleIgnore)})
		}
	}
	return a
}

// aliases are the names that a user may call a list by: its own, that without the folder, and a sheet's alone.
func (l *List) aliases() []string {
	names := []string{l.Name, l.Name[strings.LastIndexAny(l.Name, `/\`)+1:]}
	if _, name, ok := strings.Cut(l.Name, ", sheet "); ok {
		names = append(names, name)
	}
	return names
}

// overrule records the user's choices of kinds and roles.
func (j *join) overrule() {
	for _, l := range j.lists {
		for _, name := range l.aliases() {
			answer := j.answer(kindQuestion + name)
			if at := slices.IndexFunc(Kinds, func(k Kind) bool { return text.Letters(string(k)) == text.Letters(answer) }); at >= 0 {
				l.chosenKind = cmp.Or(l.chosenKind, Kinds[at])
			} else if answer != "" {
				j.job.Fail("", "%s is no kind of list; choose one of %s", text.Quote(answer), text.List(Kinds, func(k Kind) string { return string(k) }))
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(j.job.Columns)) {
		role := strings.ToLower(text.Trim(j.job.Columns[key]))
		if role == "" {
			continue
		}
		if roles := Kind("").Roles(); !slices.Contains(roles, role) {
			if role = newColumn(0, role).suggests; role == "" {
				j.job.Fail(reading.Columns, "%s is no role of a column; choose one of %s", text.Quote(j.job.Columns[key]), strings.Join(roles, ", "))
			}
		}
		columns := j.columnsCalled(key)
		if columns == nil {
			j.job.Warn(reading.Columns, "no list has a column %s; write its header, or FILE:HEADER, or FILE:LETTER", text.Quote(key))
		}
		for _, c := range columns {
			if c.chosen = role; c.isSecret() && role != roleIgnore {
				j.job.Fail("", "the column %s holds passwords, and is never read; choose another", text.Quote(key))
			}
		}
	}
}

// columnsCalled finds FILE:HEADER or FILE:LETTER, or a HEADER in every list that has it.
func (j *join) columnsCalled(key string) (found []*column) {
	for _, l := range j.lists {
		header, named := key, len(j.lists) == 1
		for _, name := range l.aliases() {
			if rest, ok := strings.CutPrefix(key, name+":"); ok {
				header, named = rest, true
			}
		}
		at := slices.IndexFunc(l.columns, func(c *column) bool { return named && sheet.Letter(c.index) == header })
		if at < 0 {
			at = slices.IndexFunc(l.columns, func(c *column) bool { return c.header != "" && text.Fold(c.header) == text.Fold(header) })
		}
		if at >= 0 {
			found = append(found, l.columns[at])
		}
	}
	return found
}

// needs lists what a kind of list cannot do without: one role of each entry.
var needs = map[Kind][][]string{
	SiteLinks: {{roleSites}},
	Circuits:  {{roleFrom, roleTo, roleSite}},
	Subnets:   {{roleSubnet}, {roleSite}},
	Devices:   {{roleSite, roleAddress}},
	Servers:   {{roleName}},
}

// isUsable fails where a list lacks a column that its kind needs, or has one that it has no use for.
func (l *List) isUsable(job *reading.Job) bool {
	usable := true
	for _, roles := range needs[l.Kind] {
		if !slices.ContainsFunc(roles, l.has) {
			usable = false
			job.Fail(reading.Columns, "%s lists %s, but no column gives their %s; say which does, or export it again", l.Name, l.Kind, strings.Join(roles, " or "))
		}
	}
	for _, c := range l.columns {
		if c.role != "" && !slices.Contains(l.Kind.Roles(), c.role) {
			job.Warn(reading.Columns, "%s lists %s, which have no %s, so %v is ignored; choose one of %s", l.Name, l.Kind, c.role, c, strings.Join(l.Kind.Roles(), ", "))
			c.role = ""
		}
	}
	return usable
}

const wantedColumns = "export site links (Name, Cost, SitesIncluded), circuits (Side A, Side Z, Commit Rate), subnets (Name, Site), " +
	"devices (Name, and ADSiteName or IPAddresses; Intune's list has no site) or servers (Name, IsPXE)"

// refuseUnknown is for a list of no kind. A workbook may well hold such sheets beside its lists.
func (j *join) refuseUnknown(l *List) {
	if l.InWorkbook && slices.ContainsFunc(j.lists, func(other *List) bool { return other.Kind != "" }) {
		j.job.Warn("", "%s is left out, having the columns of no list that pslp imports", l.Name)
		return
	}
	j.job.Fail(reading.Columns, "%s has the columns of no list that pslp imports; leave it out, say what its columns are, or %s", l.Name, wantedColumns)
}
