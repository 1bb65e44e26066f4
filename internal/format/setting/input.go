package setting

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"pslp/internal/format/bandwidth"
	"pslp/internal/format/reading"
	"pslp/internal/problem/network"
	"pslp/internal/problem/note"
	"pslp/internal/problem/product"
	"pslp/internal/problem/setup"
)

// Source says who gave an input.
type Source string

// The sources.
const (
	Chosen   Source = "chosen"
	FromFile Source = "file"
	Assumed  Source = "assumed"
	Default  Source = "default" // nobody, and it goes without saying
)

// Input is one thing that shaped a plan.
type Input struct {
	// Key is that of a setting, or the flag of a reader's option, or empty for a further server type.
	Key   Key    `json:"setting,omitempty"`
	Label string `json:"label"`
	// Text is the value as one would type it, and Phrase tells it within a sentence.
	Text   string `json:"text"`
	Phrase string `json:"phrase"`
	Source Source `json:"source"`
}

// Used is what a setting comes to, whether or not it is among the Inputs.
func (a *Applied) Used(key Key) Input { return a.used[key] }

func (a *Applied) listInputs(values setup.Setup, inFile Texts) {
	inUse := a.texts // of a faulty set-up, the texts themselves are shown
	if a.Net != nil {
		values.PackageBytes, values.Packages, values.Exempt = 0, nil, slices.Compact(slices.Sorted(slices.Values(values.Exempt)))
		values = values.With(setup.Of(a.Net.Instance))
		if a.Net.Windowed() && values.Packages == nil {
			values.Packages = []setup.Package{setup.Package(a.Net.Tightest)}
		}
		inUse = Written(values)
	}
	a.used = map[Key]Input{}
	for _, s := range All {
		input := Input{Key: s.Key, Label: s.Label, Text: cmp.Or(inUse[s.Key], s.usual)}
		input.Source = a.source(s, input.Text, inFile)
		input.Phrase = a.phrase(s, input.Text, &values)
		if a.Net != nil {
			a.refine(&input, inFile)
		}
		a.used[s.Key] = input
		if a.Net != nil && a.shapesPlan(s, input) {
			a.Inputs = append(a.Inputs, input)
		}
	}
	if a.Net != nil {
		a.listOtherTypes()
		a.listReading()
	}
}

func (a *Applied) source(s *Setting, inUse string, inFile Texts) Source {
	switch {
	case a.chosen.has(s.Key), s.OfType && a.file.OwnTypes && inUse != s.usual:
		return Chosen
	case a.fileGives(s, inFile) && inUse == cmp.Or(inFile[s.Key], s.usual):
		return FromFile
	case a.texts.has(s.Key), inUse != s.usual && s.Choices == nil:
		return Assumed
	}
	return Default
}

// refine covers the settings that depend on others.
func (a *Applied) refine(input *Input, inFile Texts) {
	first, windowed := a.Net.ServerTypes[0], a.Net.Windowed()
	switch key := input.Key; {
	case key == Price && first.Unpriced:
		input.Source, input.Phrase = Assumed, "no price yet"
	case key == Upkeep && !first.Upkeep.Given:
		input.Source, input.Text = Default, cmp.Or(when(windowed && first.Yearly.Given, "0"), "the price")
		if input.Text != "0" && !first.Unpriced && slices.ContainsFunc(a.Net.Facilities, func(f network.Facility) bool { return network.Total(f.Existing) > 0 }) {
			input.Source, input.Phrase = Assumed, "keeping a "+a.Product.Word()+" costs as much as a new one"
		}
	case key == Window && a.chosen.has(Stretch) && windowed:
		input.Source = Chosen
	case key == Window && windowed && !slices.ContainsFunc(a.Net.Facilities, func(f network.Facility) bool { return !f.Window.Given }):
		input.Source, input.Phrase = FromFile, "a night of its own for every site"
	case key == Package && windowed && (a.chosen.wants(PackageSize) || !a.texts.has(Package) && inFile.has(PackageSize)):
		input.Source = cmp.Or(Source(when(a.chosen.wants(PackageSize), string(Chosen))), FromFile)
	case key == Years && input.Source == Default && a.hasRunningCosts():
		input.Source = Assumed
	case key == FailoverWindow && input.Text == "" && windowed:
		_, longest := a.Net.Windows()
		input.Text = network.Duration(longest)
		input.Source, input.Phrase = Assumed, a.phrase(Of(key), input.Text, nil)
	case key == Feeding && input.Source == Default && a.Product.GuessedFeeding:
		input.Source = Assumed
	case key == Currency:
		input.Phrase = ""
	}
}

func (a *Applied) hasRunningCosts() bool {
	return a.Net.CloudPrice.Given || slices.ContainsFunc(a.Net.ServerTypes, func(kind network.ServerType) bool { return kind.Yearly.Value > 0 }) ||
		slices.ContainsFunc(a.Net.Facilities, func(f network.Facility) bool { return f.Upgrade.Value.Yearly > 0 })
}

func (a *Applied) shapesPlan(s *Setting, input Input) bool {
	windowed := a.Net.Windowed()
	switch {
	case input.Source == Default, input.Phrase == "", !s.Applies(windowed):
		return false
	case s.Key == PackageSize && windowed, s.Key == FailoverWindow && !a.Net.Failover, s.Key == OtherPrice && len(a.Net.ServerTypes) == 1:
		return false
	}
	return input.Text != None && input.Text != No || s.Key == CloudPrice || s.Key == ServerSpeed
}

func (a *Applied) phrase(s *Setting, inUse string, values *setup.Setup) string {
	switch {
	case inUse == "":
		return ""
	case s.Key == Product:
		p, _ := product.Named(inUse) // an unknown one has no title
		return p.Title
	case s.Key == Package:
		var each []string
		for _, p := range values.Packages {
			each = append(each, packagePhrase(p))
		}
		return strings.Join(each, "; ")
	case s.Key == Exempt && len(values.Exempt) > 3:
		inUse = strconv.Itoa(len(values.Exempt)) + " sites"
	case (s.Key == Price || s.Key == Yearly || s.Key == Upkeep || s.Key == OtherPrice || s.Key == CloudPrice) && inUse != None && inUse != same:
		inUse = WithCurrency(inUse, values.Currency)
	}
	inUse = strings.ReplaceAll(inUse, "\n", ", ")
	told := cmp.Or(plainer[strings.Replace(s.phrase, "{}", inUse, 1)], s.phrase)
	word := a.Product.Word()
	if s.OfType && a.Net != nil {
		word = a.Word(0)
	}
	return strings.NewReplacer("{}", inUse, "{server}", word, "{servers}", a.Product.Words()).Replace(told)
}

// WithCurrency writes an amount as €5,200, or 5,200 CHF.
func WithCurrency(figure, currency string) string {
	if last, _ := utf8.DecodeLastRuneInString(currency); unicode.Is(unicode.Sc, last) {
		return currency + figure
	}
	return strings.TrimSpace(figure + " " + currency)
}

func (a *Applied) listOtherTypes() {
	windowed := a.Net.Windowed()
	for _, kind := range a.Net.ServerTypes[1:] {
		amount := func(cents network.Cents) string { return WithCurrency(money.write(cents), a.Net.Currency) }
		figures := count(0).write(kind.Capacity) + " clients" + when(windowed && kind.Speed.Given, ", "+bandwidth.Format(kind.Speed.Value)) +
			", " + cmp.Or(when(kind.Unpriced, "no price yet"), amount(kind.Cost)) +
			when(windowed && kind.Yearly.Given, " and "+amount(kind.Yearly.Value)+" a year") + when(kind.Upkeep.Given, ", "+amount(kind.Upkeep.Value)+" to keep")
		source := Assumed
		if a.file.OwnTypes {
			source = Chosen
		} else if len(a.file.Net.ServerTypes) > 1 {
			source = FromFile
		}
		a.Inputs = append(a.Inputs, Input{Label: kind.Name, Text: figures, Phrase: kind.Name + ": " + figures, Source: source})
	}
}

// listReading adds the choices that acted while the file was read.
func (a *Applied) listReading() {
	if a.file.Preview == nil {
		return
	}
	for _, q := range a.file.Preview.Questions {
		if region := q.Region(); region != "" {
			source := Assumed
			if answers := a.file.Options.Answers; answers[q.ID] != "" || answers[reading.HubOf+q.Answer] != "" {
				source = Chosen
			}
			a.Inputs = append(a.Inputs, Input{Key(reading.Hub), "Hub of " + region, q.Answer, q.Answer + " as the hub of " + region, source})
		}
	}
	if vpn := a.file.Options.VPNSpeed; vpn != "" && a.file.Preview.NeedsVPN {
		if kbits, err := readSpeed(typed(vpn)); err == nil {
			vpn = bandwidth.Format(kbits)
		}
		a.Inputs = append(a.Inputs, Input{Key(reading.VPNSpeed), "Speed of the VPN", vpn, "a VPN of " + vpn, Chosen})
	}
}

// Outdates says whether a reader's note tells of a default that has not come into use, or that Assumptions tells.
func (a *Applied) Outdates(n reading.Note) bool {
	return n.Assumes != "" && (a.windowed && !n.Warning || a.texts.wants(Product) && n.Assumes != reading.MinBandwidth ||
		slices.ContainsFunc(All, func(s *Setting) bool { return s.Field == n.Assumes && a.texts.wants(s.Key) }))
}

// OfFile gives the reader's warnings that still hold.
func (a *Applied) OfFile() (notes []note.Note) {
	if a.file.Preview == nil {
		return nil
	}
	for _, n := range a.file.Preview.Notes {
		if n.Warning && !a.Outdates(n) {
			notes = append(notes, note.Note{Kind: note.OfFile, Setting: string(n.Option), Text: n.Text})
		}
	}
	return notes
}

// Assumptions tells what was assumed under a window, for the command and the API, which have no form to show it in.
func (a *Applied) Assumptions() (notes []note.Note) {
	for _, input := range a.Inputs {
		if input.Source == Assumed && a.windowed && Of(input.Key) != nil && input.Key != Price {
			notes = append(notes, note.Assumed(string(input.Key), input.Phrase))
		}
	}
	return notes
}

// Warnings are the Notes, and for the command and the API, the prices that are missing.
func (a *Applied) Warnings() (notes []note.Note) {
	for k, kind := range a.Net.ServerTypes {
		if kind.Unpriced && (a.Product.Name != "" || a.windowed) && (k == 0 || !a.Net.ServerTypes[0].Unpriced) {
			notes = append(notes, note.Unpriced(cmp.Or(when(k == 0, string(Price)), string(OtherPrice)), cmp.Or(when(k == 0, a.Product.Word()), kind.Name)))
		}
	}
	return append(notes, a.Notes...)
}
