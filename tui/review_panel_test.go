package tui

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"epitome/formats/catalogue"
	"epitome/formats/feed"
	"epitome/formats/testdata/srutest"
	"epitome/model"
	"epitome/tui/internal/terminal"
)

var shelfISBNs = []string{"9780306406157", "9791090636071", "9781861972712", "9782070360024", "9780140449136"}

// shelfOf returns a record for each ISBN, with the fields that a function gives it.
func shelfOf(fields func(n int) string) string {
	var records []string
	for n, isbn := range shelfISBNs {
		const record = "LDR 00000nam a2200000 a 4500\n001 b%d\n020 ##$a%s\n245 00$aPhare %d, 灯塔.\n%s"
		records = append(records, fmt.Sprintf(record, n, isbn, n, fields(n)))
	}
	return strings.Join(records, "\n")
}

// withOwnCatalogue gives an editor a stand-in as its only catalogue, and as the source of any import.
func withOwnCatalogue(t *testing.T, records string, options Options) Options {
	settings := catalogue.Settings{Name: "union", Kind: catalogue.SRU, URL: srutest.New(t, records).URL}
	client := catalogue.NewSRU(settings)
	options.Catalogues, options.FindIn = []*catalogue.Searcher{client}, []string{"union"}
	options.OpenImport = func(_ context.Context, request, _ string) (Import, error) {
		_, existing, _ := strings.Cut(request, " --existing ")
		sources := feed.NewImport(feed.Options{Existing: feed.Existing(existing)})
		sources.Ask(client)
		return Import{Sources: sources, Name: "@union", AsksCatalogues: true, End: func(bool) { sources.Close() }}, nil
	}
	return options
}

func TestRandomKeysInAReviewBreakNothing(t *testing.T) {
	theirs := shelfOf(func(n int) string {
		return "520 ##$a" + longAbstract(40+400*n) + "$cÉditeur\u009b2J\n520 3#$aSecond  text.$uhttp://example.org/\n"
	})
	ours := shelfOf(func(n int) string { return strings.Repeat("520 ##$aLa  marée.\n", n%3) })
	openings := []string{
		"\x10import\rx\r\r", "\x10import\rx\r\x1b[B\r", "\x10import\rx\r\x1b[A\r",
		"\x1bORmarée\rhoule\r", "\x1b[24~", "\x1b[24~", "\x1b[21~",
	}
	keys := []string{enter, "a", "e", "s", "s", "r", tab, "\x1b", "\x1a", "\x1b[A", "\x1b[B", "\x1b[D",
		"\x1b[5~", "\x1b[6~"}
	for seed := range 4 {
		options := withOwnCatalogue(t, theirs, Options{Display: model.DisplayOptions{Lang: model.Lang(seed % 2)}})
		e, path := openEditor(t, []byte(ours), options, []terminal.Abilities{capable, {}}[seed/2])
		random := rand.New(rand.NewPCG(uint64(seed), 520))
		proposalsShown := 0
		for range 300 {
			switch n := random.IntN(100); {
			case n < 8:
				e.Update(tea.WindowSizeMsg{Width: 40 + random.IntN(130), Height: 12 + random.IntN(35)})
			case e.panel == nil && n < 60:
				e.input(openings[random.IntN(len(openings))])
			default:
				e.input(keys[random.IntN(len(keys))])
			}
			checkFrame(t, e)
			if p, isQueue := e.panel.(*queuePanel); isQueue && p.proposal != nil {
				proposalsShown++
			}
		}
		e.input("\x1b")
		for !strings.Contains(e.Status.Message.Error(), "Nothing to undo") {
			e.Undo()
		}
		if err := e.Files[0].Save("", false).Run(); err != nil {
			t.Fatal(err)
		}
		if saved, _ := os.ReadFile(path); string(saved) != ours || proposalsShown == 0 {
			t.Errorf("seed %d, after %d proposals: undoing everything leaves\n%s", seed, proposalsShown, saved)
		}
	}
}
