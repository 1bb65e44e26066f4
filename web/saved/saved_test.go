package saved_test

import (
	"encoding/json"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pslp/internal/dev/fixture"
	"pslp/internal/format/input"
	"pslp/web/saved"
	"pslp/web/shell"
	"pslp/web/state"
)

const sites = "Site,Parent,Bandwidth,Clients\nZürich,,,900\nLab,Zürich,2,120\n"

type tab struct {
	*state.State
	keeper  *saved.Keeper
	session *fixture.Storage
}

func newTab(local *fixture.Storage) tab { return reopened(local, fixture.NewStorage()) }

func reopened(local, session *fixture.Storage) tab {
	s := shell.Opening()
	keeper := saved.NewKeeper(s, local, session)
	keeper.Resume()
	return tab{s, keeper, session}
}

func (b tab) paste(text string) error {
	b.Replace("", state.Source{Text: text})
	return b.keeper.Save(saved.Content)
}

// shelved lists the texts that a new tab can reach.
func shelved(local *fixture.Storage) (texts []string) {
	b := newTab(local)
	texts = append(texts, b.Text())
	for _, earlier := range b.Earlier {
		b.keeper.Open(earlier.ID)
		texts = append(texts, b.Text())
	}
	slices.Sort(texts)
	return texts
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func sample(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	must(t, err)
	return data
}

func TestTheFirstVersionsStillOpen(t *testing.T) {
	local := fixture.NewStorage()
	must(t, json.Unmarshal(sample(t, "storage-1.json"), &local.Values))
	link, err := saved.ReadLink(strings.TrimSpace(string(sample(t, "link-1.txt"))))
	must(t, err)
	linked := shell.Opening()
	link.OpenIn(linked, "")
	for _, s := range []*state.State{newTab(local).State, linked} {
		if w := s.Work; w.Source.Text != sites || w.Source.Choices.BandwidthUnit != "Mbit/s" || w.Criteria != "-lex[-pserv]" || !s.Live || w.OfLists["grow"] != "50" {
			t.Errorf("got %+v", w)
		}
	}
}

func TestEverySourceComesBackFromStorageAndFiles(t *testing.T) {
	for _, source := range []state.Source{
		{},
		{Text: "text:" + sites, Choices: input.Options{Root: "Lab", Clients: new(int64(0)), Columns: map[string]string{"D": "ignore"}}},
		{File: []byte("PK\x03\x04\x00\xff"), FileName: "sites.xlsx"},
	} {
		for _, content := range []func(state.Source) string{saved.Content, saved.SmallContent} {
			local := fixture.NewStorage()
			b := newTab(local)
			b.Replace("", source)
			must(t, b.keeper.Save(content))
			data, err := b.keeper.File().Write()
			must(t, err)
			file, err := saved.ReadFile(data)
			must(t, err)
			other := newTab(fixture.NewStorage())
			other.keeper.OpenFile("", file)
			for _, got := range []tab{newTab(local), reopened(local, b.session), other} {
				if !reflect.DeepEqual(got.Work.Source, source) {
					t.Errorf("stored %+v, and got %+v", source, got.Work.Source)
				}
			}
		}
	}
}

func TestALinkThatIsCutShortSaysSo(t *testing.T) {
	fragment, err := saved.Link{Text: sites}.Fragment()
	must(t, err)
	for cut := len("#pslp"); cut < len(fragment)-2; cut++ {
		if _, err := saved.ReadLink(fragment[:cut]); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Errorf("%s gave %v", fragment[:cut], err)
		}
	}
}

func TestNoTabWritesOverAnother(t *testing.T) {
	local := fixture.NewStorage()
	first := newTab(local)
	must(t, first.paste(sites))
	second := newTab(local)
	second.Type(sites + "second")
	must(t, second.keeper.Save(saved.Content))
	first = reopened(local, first.session)
	first.Type(first.Text() + "first")
	must(t, first.keeper.Save(saved.Content))
	if got := shelved(local); !slices.Equal(got, []string{sites + "first", sites + "second"}) {
		t.Errorf("the shelf holds %q", got)
	}
}

func TestWorkPutAsideTwiceIsListedOnce(t *testing.T) {
	local := fixture.NewStorage()
	b := newTab(local)
	for _, text := range []string{"one", "two", "one", "", "three"} {
		must(t, b.paste(text))
	}
	if got := shelved(local); !slices.Equal(got, []string{"one", "three", "two"}) {
		t.Errorf("the shelf holds %q", got)
	}
}

func TestAFailedSaveLeavesTheLastOneWhole(t *testing.T) {
	local := fixture.NewStorage()
	local.Room = 500
	b := newTab(local)
	must(t, b.paste(strings.Repeat(sites, 7)))
	if b.Type(strings.Repeat(sites, 9)); b.keeper.Save(saved.Content) == nil {
		t.Fatal("a save into a full storage went well")
	}
	if got := shelved(local); !slices.Equal(got, []string{strings.Repeat(sites, 7)}) {
		t.Errorf("the shelf holds %q", got)
	}
	must(t, b.keeper.Save(saved.SmallContent))
}

func TestWhatANewerReleaseWroteIsRefusedAndKept(t *testing.T) {
	const key, record = "pslp/work/later", `{"version":99,"criteria":[]}`
	local := fixture.NewStorage()
	local.Values[key] = record
	b := newTab(local)
	_, linked := saved.ReadLink("#pslp99=abc")
	_, filed := saved.ReadFile([]byte(`{"format":"pslp-work/99"}`))
	for _, message := range []string{b.Notices[0].Text, linked.Error(), filed.Error()} {
		if !strings.Contains(message, "newer") {
			t.Errorf("got %v", message)
		}
	}
	if must(t, b.paste(sites)); local.Values[key] != record {
		t.Error("it was written over")
	}
}
