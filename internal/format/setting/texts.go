package setting

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"pslp/internal/format/text"
	"pslp/internal/problem/setup"
	"pslp/internal/problem/suggest"
)

// Texts is a set-up as the user wrote it, so that what cannot be read is not lost. A setting with no text is left to
// the file, or else assumed; None leaves it to the file alone. Nothing changes a Texts.
type Texts map[Key]string

// Fault is why a set-up cannot be used. Key is empty where no one setting is to blame.
type Fault struct {
	Key Key
	Err error
}

// Error names the setting as a form does.
func (f *Fault) Error() string {
	if s := Of(f.Key); s != nil {
		return s.Label + ": " + f.Err.Error()
	}
	return f.Err.Error()
}

// ByFlag is Error for the command and the API, which know a setting by its flag.
func (f *Fault) ByFlag() string {
	switch {
	case errors.Is(f.Err, setup.ErrNoPackage):
		return "--within needs a package; add --package-size, such as 2GB"
	case errors.Is(f.Err, errNoPackage):
		return "a window needs a package; add --package, such as 1.5GB"
	}
	return when(f.Key != "", "--"+string(f.Key)+": ") + f.Err.Error()
}

var errNoPackage = errors.New("a window needs a package; give its size, such as 1.5 GB")

func (f *Fault) Unwrap() error { return f.Err }

// With is the set-up after one text has changed. A new window ends a stretch.
func (t Texts) With(key Key, written string) Texts {
	if key == Window {
		t = t.with(Stretch, "")
	}
	return t.with(key, written)
}

func (t Texts) with(key Key, written string) Texts { return t.Merged(Texts{key: written}) }

// Merged is the set-up with another's texts in place of its own.
func (t Texts) Merged(other Texts) Texts {
	changed := Texts{}
	maps.Copy(changed, t)
	maps.Copy(changed, other)
	maps.DeleteFunc(changed, func(_ Key, written string) bool { return written == "" })
	return changed
}

func (t Texts) has(key Key) bool { return text.Trim(t[key]) != "" }

// Lines gives the values of a setting: at most one, unless it is Many.
func (t Texts) Lines(key Key) []string {
	lines := []string{t[key]}
	if Of(key).Many {
		lines = strings.Split(t[key], "\n")
	}
	return slices.DeleteFunc(lines, func(line string) bool { return text.Trim(line) == "" })
}

// Parse reads every text. Its error is a *Fault.
func (t Texts) Parse() (s setup.Setup, err error) {
	var named string
	for _, declared := range All {
		for _, line := range t.Lines(declared.Key) {
			e := typed(line)
			e.currency = &named
			if err := declared.take(e, &s); err != nil {
				return s, &Fault{declared.Key, fmt.Errorf("%s %w", text.Quote(e.Text), err)}
			}
		}
	}
	s.Currency = cmp.Or(s.Currency, named)
	return s, nil
}

func (s *Setting) take(e entry, into *setup.Setup) error {
	if s.unset != None && s.unset != "" && text.Fold(e.Text) == s.unset {
		return nil
	}
	return s.read(e, into)
}

// Written gives the texts of the choices that a set-up makes.
func Written(s setup.Setup) Texts {
	t := Texts{}
	for _, declared := range All {
		if lines := declared.write(&s); lines != nil {
			t[declared.Key] = strings.Join(lines, "\n")
		}
	}
	return t
}

// Cured is the set-up after the choices of a cure, or of a point of a curve: setup.Setup.With for texts.
func (t Texts) Cured(cure setup.Setup) Texts {
	if cure.Packages != nil {
		t = t.With(PackageSize, "")
	}
	written := Written(cure)
	if written.has(Exempt) {
		written[Exempt] = strings.Join(append(t.Lines(Exempt), written[Exempt]), "\n")
	}
	for _, s := range All {
		if written.has(s.Key) {
			t = t.With(s.Key, written[s.Key])
		}
	}
	return t
}

// FromJSON reads the members of an object. Each is a flag's name, perhaps in camel case, with its text or its list of
// texts, or else a member of a cure's set-up, which wins.
func FromJSON(members map[string]json.RawMessage) (Texts, error) {
	t, cure := Texts{}, setup.Setup{}
	for _, key := range slices.Sorted(maps.Keys(members)) {
		var declared *Setting
		if i := slices.IndexFunc(All, func(s *Setting) bool { return text.Letters(string(s.Key)) == text.Letters(key) }); i >= 0 {
			declared = All[i]
		}
		raw := members[key]
		var one string
		var many []string
		switch {
		case declared != nil && json.Unmarshal(raw, &one) == nil:
			t[declared.Key] = one
		case declared != nil && declared.Many && json.Unmarshal(raw, &many) == nil:
			t[declared.Key] = strings.Join(many, "\n")
		case takesMember(&cure, key, raw):
		case declared != nil:
			t[declared.Key] = string(raw)
		default:
			return nil, unknownMember(key)
		}
	}
	return t.Cured(cure), nil
}

// takesMember says whether a member chooses something in a cure's set-up.
func takesMember(cure *setup.Setup, key string, raw json.RawMessage) bool {
	var one setup.Setup
	member, err := json.Marshal(map[string]json.RawMessage{key: raw})
	if err != nil || json.Unmarshal(member, &one) != nil || len(Written(one)) == 0 {
		return false
	}
	*cure = cure.With(one)
	return true
}

func unknownMember(key string) error {
	var keys []string
	for _, s := range All {
		keys = append(keys, string(s.Key))
	}
	return fmt.Errorf("there is no setting %s with such a value; %s", text.Quote(key), nearest(key, keys))
}

func nearest(word string, known []string) string {
	if near, ok := suggest.Nearest(word, known); ok {
		return "did you mean " + text.Quote(near) + "?"
	}
	return "choose one of " + text.List(known, text.Name)
}
