package formats

import (
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"epitome/model"
)

// checkSieve seeks the texts and some words of each record. It returns how many records an absent word lets through.
func checkSieve(t *testing.T, name string, all []*Entry) (passed int) {
	t.Helper()
	absent := newSieve("zqxjkvw", false)
	for _, e := range all {
		std, r := e.Standard(), e.Record()
		if part := e.Searchable(); !slices.Equal(std.Names(part), std.Names(r)) ||
			!reflect.DeepEqual(std.Keys(part), std.Keys(r)) {
			t.Errorf("%s, record %d: the searchable fields lack a name or a key", name, e.Number())
		}
		texts := slices.Concat(std.ISBNs(r), []string{r.ID(), std.Title(r)}, std.Names(r))
		for _, i := range std.Abstracts(r) {
			texts = append(texts, std.Text(r.Fields[i]))
		}
		words := strings.Fields(strings.Join(texts, " "))
		for _, word := range slices.Concat(words[:min(len(words), 30)], texts) {
			s := newSieve(word, true)
			if s != nil && !s.mayHold(e) {
				t.Errorf("%s, record %d: %q (%q) is sifted out", name, e.Number(), word, model.Fold(word))
			}
		}
		if absent.mayHold(e) {
			passed++
		}
	}
	return passed
}

func TestTheSieveKeepsEveryRecordThatHoldsAWord(t *testing.T) {
	for _, name := range fixtures(t) {
		passed := checkSieve(t, name, entries(t, fixture(t, name)))
		if passed > 0 && strings.HasSuffix(name, ".mrc") {
			t.Errorf("%s: %d records get through without the word", name, passed)
		}
	}
}

func TestTheSieveOnTheCorpus(t *testing.T) {
	paths, err := filepath.Glob(corpus(t) + "/*/*")
	must(t, err)
	for _, path := range paths {
		data, _ := os.ReadFile(path)
		all, _ := tryEntries(data, Options{})
		checkSieve(t, path, all)
	}
}

func TestTheSieveOnOtherScripts(t *testing.T) {
	const text = "Чёрное МОРЕ, Θάλασσας, 海洋文学, ﬁne Œuvre, 바다"
	stored, _ := convert(t, []byte(marc8Record+text), Target{Syntax: ISO2709, Charset: "utf-8"})
	e := entries(t, stored)[0]
	words := map[string]bool{"черное": true, "θαλασσασ": true, "文学": true, "fine": true, "oeuvre": true,
		"море fine": true, "море река": false, "fine zebra": false, "река": false, "学文": false}
	for word, want := range words {
		if newSieve(word, false).mayHold(e) != want {
			t.Errorf("%s: not %v", word, want)
		}
	}
	if newSieve("바다", false) != nil {
		t.Error("Hangul is sifted")
	}
}

func TestTheSieveCanKeepToTheSearchableFields(t *testing.T) {
	const others = "Whales.\n650 #0$aDolphins\n700 1#$aMelville\n"
	stored, _ := convert(t, []byte(marc8Record+others), Target{Syntax: ISO2709, Charset: "utf-8"})
	e := entries(t, stored)[0]
	for word, want := range map[string]bool{"whales": true, "melville": true, "dolphins": false} {
		if newSieve(word, true).mayHold(e) != want || !newSieve(word, false).mayHold(e) {
			t.Errorf("%s: not %v", word, want)
		}
	}
}
