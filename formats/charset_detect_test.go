package formats

import (
	"bytes"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/iso2709"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// A sample is some sentences of summaries, written for these tests, and the sets that hold them.
type sample struct {
	language, sets string
	sentences      []string
}

func samples(t failer) []sample {
	var all []sample
	for row := range strings.Lines(string(readFile(t, "../testdata/cases/scripts.tsv"))) {
		cells := strings.Split(strings.TrimSpace(row), "\t")
		if !strings.HasPrefix(row, "#") {
			all = append(all, sample{language: cells[0], sets: cells[1], sentences: cells[2:]})
		}
	}
	return all
}

// labels are leader/09 of MARC 21, and the codes of UNIMARC 100 $a.
var labels = []string{" ", "a", "50  ", "0103", "01  ", "    ", "0102", "0104", "0179", "0189", "0110"}

// labelled returns a record in ISO 2709 that says one thing of its set and is in another.
func labelled(t failer, summary string, set *charset.Set, label, language string) []byte {
	field := func(tag, text string) model.Field {
		return model.Field{Tag: tag, Ind1: " ", Ind2: " ", Subfields: []model.Subfield{{Code: "a", Value: text}}}
	}
	r := model.Record{Leader: "00000nam0 2200000   450 ", Fields: []model.Field{
		field("100", "20200101d2020    m  y0frey"+label+"    ba"), field("101", language), field("200", "T"),
		field("330", summary),
	}}
	if len(label) == 1 {
		r = model.Record{Leader: "00000nam " + label + "2200000 a 4500", Fields: []model.Field{
			{Tag: "008", Value: "200101s2020    xxu           000 0 " + language + " d"}, field("245", "T"),
			field("520", summary),
		}}
	}
	data, err := iso2709.Syntax{}.Write(nil, r, syntax.Context{Set: set})
	must(t, err)
	return data
}

func summaryOf(e *Entry) string {
	fields := e.Record().Fields
	return norm.NFC.String(fields[len(fields)-1].Get("a"))
}

func isOnLabel(f model.Finding) bool { return f.Rule == "charset-label" }

func warnsOfLabel(e *Entry) bool {
	return slices.ContainsFunc(e.Check(model.CheckOptions{}), isOnLabel)
}

func TestASummaryInAnySetUnderAnyLabelIsReadRightOrLeftAlone(t *testing.T) {
	for _, s := range samples(t) {
		t.Run(s.language, rapid.MakeCheck(func(t *rapid.T) {
			name := rapid.SampledFrom(strings.Fields(s.sets+" utf-8")).Draw(t, "set")
			label := rapid.SampledFrom(labels).Draw(t, "label")
			language := rapid.SampledFrom([]string{s.language, "eng", "und"}).Draw(t, "language")
			sentences := rapid.Permutation(s.sentences).Draw(t, "sentences")
			summary := strings.Join(sentences[:rapid.IntRange(1, len(sentences)).Draw(t, "length")], " ")
			data := labelled(t, summary, charset.Named(name), label, language)

			e := entries(t, data)[0]
			changed, _ := typed(e, ".")
			switch {
			case e.Doubt().IsZero() && summaryOf(e) != summary:
				t.Fatalf("read as %s: %s", e.Charset(), summaryOf(e))
			case !e.Doubt().IsZero() && (!warnsOfLabel(e) || e.Replace(changed) == nil):
				t.Fatalf("in doubt, but not left alone with a warning")
			}

			named, err := tryEntries(data, Options{Charset: name})
			must(t, err)
			changed, _ = typed(named[0], " "+sentences[0])
			must(t, named[0].Replace(changed))
			if summaryOf(named[0]) != summary {
				t.Fatalf("with --charset: %s", summaryOf(named[0]))
			}
		}))
	}
}

func TestTheLikelySetIsNamed(t *testing.T) {
	for _, s := range samples(t) {
		summary := strings.Join(s.sentences, " ")
		for name := range strings.FieldsSeq(s.sets) {
			e := entries(t, labelled(t, summary, charset.Named(name), " ", s.language))[0]
			isNamed := e.Doubt().IsZero() || strings.Contains(e.Doubt().Error(), "--charset "+e.verdict.set.ID())
			if summaryOf(e) != summary || !isNamed || charset.Named(e.verdict.set.ID()) != e.verdict.set {
				t.Errorf("%s in %s is taken for %s: %s", s.language, name, e.Charset(), e.Doubt())
			}
		}
	}
}

func TestATrueLabelRaisesNoDoubt(t *testing.T) {
	trueLabels := map[string]string{
		"marc-8": " ", "iso5426": "0103", "cp866": "0179", "cp1251": "0189", "koi8-r": "0199", "gbk": "0110",
		"iso5428": "0105",
	}
	for _, s := range samples(t) {
		for name := range strings.FieldsSeq(s.sets) {
			for _, sentence := range s.sentences {
				if trueLabels[name] == "" {
					continue
				}
				e := entries(t, labelled(t, sentence, charset.Named(name), trueLabels[name], s.language))[0]
				if summaryOf(e) != sentence || warnsOfLabel(e) {
					t.Errorf("%s in %s: %v", sentence, name, e.Storage().Faults())
				}
			}
		}
	}
}

func TestTheFileSettlesWhatOneRecordCannot(t *testing.T) {
	// The same bytes are Avilés in Latin-1 and Avilš in MARC-8.
	unclear := labelled(t, "Avilés.", charset.Latin1, " ", "eng")
	if e := entries(t, unclear)[0]; e.Doubt().IsZero() {
		t.Errorf("alone, it is taken for %s", e.Charset())
	}
	ascii := bytes.Repeat(labelled(t, "Plain.", charset.MARC8, " ", "eng"), 5000)
	for set, want := range map[*charset.Set]string{charset.Latin1: "Avilés.", charset.MARC8: "Avilš."} {
		evident := bytes.Repeat(labelled(t, "Un été à Québec, près du môle.", set, " ", "fre"), 20)
		for _, data := range [][]byte{slices.Concat(unclear, evident), slices.Concat(ascii, unclear, evident, ascii)} {
			for _, got := range readingsOnCores(t, data) {
				if !slices.Contains(got, want) {
					t.Errorf("among records in %s, no %q", set.Name, want)
				}
			}
		}
	}
}

// readingsOnCores returns the summaries that are sure, as Read gives them and as Each does on some cores.
func readingsOnCores(t *testing.T, data []byte) [][]string {
	var inOrder []string
	for _, e := range entries(t, data) {
		inOrder = append(inOrder, summaryOf(e)+e.Doubt().Error())
	}
	all := [][]string{inOrder}
	for _, cores := range []int{1, 5} {
		before := runtime.GOMAXPROCS(cores)
		r, err := NewReader(bytes.NewReader(data), "test", Options{})
		must(t, err)
		var got []string
		read := func(e *Entry) (string, bool) { return summaryOf(e) + e.Doubt().Error(), true }
		must(t, Each(t.Context(), r, read, func(summary string) error {
			got = append(got, summary)
			return nil
		}))
		runtime.GOMAXPROCS(before)
		all = append(all, got)
	}
	return all
}

func TestASummaryPastedInAnotherSetIsADoubt(t *testing.T) {
	const title = "245 00$aDvořák à Québec : été, hiver, fêtes et mémoires d'un créateur tchèque\n520 ##$a"
	e := entries(t, inISO(t, title, "Un r\xe9cit tr\xe8s anim\xe9 o\xf9 il \xe9crit."))[0]
	if !strings.Contains(e.Doubt().Error(), "mix two character sets") {
		t.Errorf("read as %s: %q", e.Charset(), e.Doubt())
	}
}

func TestADeclaredSetThatCannotBeReadIsNamed(t *testing.T) {
	e := entries(t, labelled(t, "ђак", charset.Named("cp1251"), "0104", "srp"))[0]
	if !strings.Contains(e.Locked().Error(), "iso5427") {
		t.Errorf("got %q", e.Locked())
	}
}

func TestUTF8UnderAnISO646LabelIsAFinding(t *testing.T) {
	e := entries(t, labelled(t, "Un port.", charset.UTF8, "01  ", "fre"))[0]
	changed, _ := typed(e, " Été.")
	findings := e.Standard().Check(changed, model.CheckOptions{Storage: e.Storage()})
	if !slices.ContainsFunc(findings, isOnLabel) {
		t.Errorf("as it is typed: %v", findings)
	}
	must(t, e.Replace(changed))
	if warnsOfLabel(e) || !warnsOfLabel(entries(t, []byte(e.replacement))[0]) {
		t.Error("the finding must come with the accent, and not before")
	}
}

func TestSecondBytesAreNotMarkup(t *testing.T) {
	const text = "表とポの本 {予} 倍ボマ" // in Shift JIS these end with \, |, { and }
	set := charset.Named("shift_jis")
	for _, empty := range []string{"=520  \\\\$ax\n", "520 ##$ax\n", "000000001 520   L $$ax\n"} {
		all, err := tryEntries([]byte(empty), Options{Charset: "shift_jis"})
		must(t, err)
		changed, _ := typed(all[0], text)
		must(t, all[0].Replace(changed))
		if raw, _ := set.Encode("表とポの本"); !strings.Contains(all[0].replacement, raw) {
			t.Errorf("got %q", all[0].replacement)
		}
	}
}

// realFiles returns the sound files of the corpus, and those of summaries beside it.
func realFiles(t *testing.T) []string {
	var all []string
	for _, pattern := range []string{"[imsu]*/*", "pairs/marc4j/*", "pairs/yaz/*.marc", "../summaries/*.mrc"} {
		found, err := filepath.Glob(filepath.Join(corpus(t), pattern))
		must(t, err)
		all = append(all, found...)
	}
	return all
}

func TestSoundFilesRaiseNoDoubt(t *testing.T) {
	for _, path := range realFiles(t) {
		for _, e := range entries(t, readFile(t, path)) {
			if doubt := e.readingDoubt(); !doubt.IsZero() {
				t.Errorf("%s, record %d: %s", path, e.Number(), doubt)
			}
		}
	}
}

func TestRealFrenchSummariesUnderAMARC8Label(t *testing.T) {
	outcomes := map[string]int{}
	for _, path := range realFiles(t) {
		for _, e := range entries(t, readFile(t, path)) {
			abstracts := e.Standard().Abstracts(e.Record())
			if e.Standard().ID() == "marc21" || abstracts == nil {
				continue
			}
			summary := norm.NFC.String(e.Record().Fields[abstracts[0]].Get("a"))
			for _, set := range []*charset.Set{charset.Windows1252, charset.MARC8, charset.ISO5426} {
				if _, unfit := set.Encode(summary); unfit != nil {
					continue
				}
				again := entries(t, labelled(t, summary, set, " ", "eng"))[0]
				isSure := again.Doubt().IsZero()
				if isSure && !set.Same(summaryOf(again), summary) || !isSure && set == charset.MARC8 {
					t.Errorf("in %s, read as %s: %s", set.Name, again.Charset(), summaryOf(again))
				}
				outcomes[fmt.Sprintf("%s sure=%t", set.Name, isSure)]++
			}
		}
	}
	t.Log(outcomes)
}
