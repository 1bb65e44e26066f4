package saved

import (
	"encoding/json"
	"errors"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pslp/internal/format/input"
	"pslp/web/setup"
	"pslp/web/state"
)

const sites = "Site,Parent,Bandwidth,Clients\nZürich,,,900\nLab,Zürich,2,120\n"

// memory is a storage that refuses any value longer than its room.
type memory struct {
	values map[string]string
	room   int
}

func newMemory() *memory { return &memory{map[string]string{}, 1 << 20} }

func (m *memory) Get(key string) string { return m.values[key] }
func (m *memory) Remove(key string)     { delete(m.values, key) }
func (m *memory) Keys() []string        { return slices.Collect(maps.Keys(m.values)) }

func (m *memory) Set(key, value string) error {
	if len(value) > m.room {
		return errors.New("full")
	}
	m.values[key] = value
	return nil
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func checkSample(t *testing.T, source state.Source, q Question) {
	t.Helper()
	if source.Text != sites || source.Choices.BandwidthUnit != "Mbit/s" || q.Criteria != "-lex[-pserv]" || !q.Solved ||
		q.OfLists != (setup.Form{Growth: "50", AsSaved: true}) {
		t.Errorf("got %+v and %+v", source, q)
	}
}

func TestTheFirstVersionsStillOpen(t *testing.T) {
	stored, err := os.ReadFile("testdata/storage-1.json")
	must(t, err)
	storage := newMemory()
	must(t, json.Unmarshal(stored, &storage.values))
	work, source, err := NewShelf(storage).Open("sample")
	must(t, err)
	checkSample(t, source, work.Question)

	fragment, err := os.ReadFile("testdata/link-1.txt")
	must(t, err)
	link, err := ReadLink(strings.TrimSpace(string(fragment)))
	must(t, err)
	checkSample(t, link.Source(), link.Question)
}

func TestTheSecondVersionsStillOpen(t *testing.T) {
	data, err := os.ReadFile("testdata/work-2.json")
	must(t, err)
	file, err := ReadFile(data)
	must(t, err)
	fragment, err := os.ReadFile("testdata/link-2.txt")
	must(t, err)
	link, err := ReadLink(strings.TrimSpace(string(fragment)))
	must(t, err)
	shelf := NewShelf(newMemory())
	must(t, shelf.Adopt(file.Earlier))
	work, source, err := shelf.Open(shelf.Others()[0].ID)
	must(t, err)
	for _, l := range []Link{file.Current, link, NewLink(source, work.Question)} {
		if l.Text != sites || l.OfLists != (setup.Form{Product: "bigfix", Price: "€5,200", Within: "6 h"}) {
			t.Errorf("got %+v", l)
		}
	}
}

func TestEverySourceComesBackFromStorageAndLinks(t *testing.T) {
	for _, source := range []state.Source{
		{},
		{Text: "text:" + sites, Choices: input.Options{Root: "Lab", Clients: new(int64(0)), Columns: map[string]string{"D": "ignore"}}},
		{File: []byte("PK\x03\x04\x00\xff"), FileName: "sites.xlsx"},
	} {
		for _, content := range []func(state.Source) string{Content, SmallContent} {
			shelf := NewShelf(newMemory())
			must(t, shelf.Save(Work{}, source, content))
			if _, got, err := NewShelf(shelf.storage).Open(shelf.ID); err != nil || !reflect.DeepEqual(got, source) {
				t.Errorf("stored %+v, and got %+v, %v", source, got, err)
			}
		}
		fragment, err := NewLink(source, Question{}).Fragment()
		must(t, err)
		if link, err := ReadLink(fragment); err != nil || !reflect.DeepEqual(link.Source(), source) {
			t.Errorf("linked %+v, and got %+v, %v", source, link, err)
		}
		for cut := len(linkStart); cut < len(fragment)-2; cut++ {
			if _, err := ReadLink(fragment[:cut]); err == nil || !strings.Contains(err.Error(), "cut short") {
				t.Errorf("%s gave %v", fragment[:cut], err)
			}
		}
	}
}

func TestNoTabWritesOverAnother(t *testing.T) {
	storage := newMemory()
	first, second := NewShelf(storage), NewShelf(storage)
	must(t, first.Save(Work{Saved: 1}, state.Source{Text: "shared"}, Content))
	_, _, err := second.Open(first.ID)
	must(t, err)
	must(t, second.Save(Work{Saved: 2}, state.Source{Text: "second"}, Content))
	must(t, first.Save(Work{Saved: 3}, state.Source{Text: "first"}, Content))
	var texts []string
	for _, entry := range NewShelf(storage).Others() {
		_, source, _ := NewShelf(storage).Open(entry.ID)
		texts = append(texts, source.Text)
	}
	if !slices.Equal(texts, []string{"first", "second"}) {
		t.Errorf("the shelf holds %q", texts)
	}
}

func TestWorkPutAsideTwiceIsListedOnce(t *testing.T) {
	shelf := NewShelf(newMemory())
	for at, text := range []string{"one", "two", "one"} {
		must(t, shelf.Save(Work{Saved: int64(at)}, state.Source{Text: text}, Content))
		shelf.Leave()
	}
	if got := shelf.Others(); len(got) != 2 || got[0].Saved != 2 {
		t.Errorf("the shelf holds %+v", got)
	}
}

func TestAFailedSaveLeavesTheLastOneWhole(t *testing.T) {
	storage := newMemory()
	storage.room = 500
	shelf, long := NewShelf(storage), state.Source{Text: strings.Repeat(sites, 100)}
	must(t, shelf.Save(Work{}, state.Source{Text: sites}, Content))
	if shelf.Save(Work{}, long, Content) == nil {
		t.Fatal("a save into a full storage went well")
	}
	if _, source, _ := NewShelf(storage).Open(shelf.ID); source.Text != sites {
		t.Errorf("the storage now holds %q", source.Text)
	}
	must(t, shelf.Save(Work{}, long, SmallContent))
}

func TestWhatANewerReleaseWroteIsRefusedAndKept(t *testing.T) {
	const record = `{"version":3,"criteria":[]}`
	storage := newMemory()
	storage.values[workKey+"later"] = record
	shelf := NewShelf(storage)
	_, _, stored := shelf.Open("later")
	_, linked := ReadLink("#pslp3=abc")
	for _, err := range []error{stored, linked} {
		if err == nil || !strings.Contains(err.Error(), "newer") {
			t.Errorf("got %v", err)
		}
	}
	must(t, shelf.Save(Work{}, state.Source{Text: sites}, Content))
	if storage.values[workKey+"later"] != record {
		t.Error("it was written over")
	}
}
