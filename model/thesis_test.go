package model_test

import (
	"strings"
	"testing"

	"epitome/model"
)

// thesis has 101 $d as given, and a 330 for each word: "A:fre" states its language.
func thesis(listed, summaries string) model.Record {
	text := "101 0#$afre"
	for code := range strings.FieldsSeq(listed) {
		text += "$d" + code
	}
	text += "$gfre ¶ 105 ##$aa   m   000yy ¶ 328 #0$bThèse"
	for summary := range strings.FieldsSeq(summaries) {
		text += " ¶ 330 ##$a" + strings.Replace(summary, ":", "$z", 1) + "$2auteur"
	}
	return parse(text)
}

func TestLanguagesOfAThesisFollowItsSummaries(t *testing.T) {
	for _, c := range []struct{ name, listed, before, after, want, said string }{
		{"moved", "fre eng", "A B", "B A", "eng fre", "eng, fre"},
		{"deleted", "fre eng", "A B", "B", "eng", ": eng."},
		{"the last deleted", "fre", "A", "", "", "empty"},
		{"added", "fre", "A", "A B:eng", "fre eng", "fre, eng"},
		{"added in a listed language", "fre", "A:fre", "A:fre B:fre", "fre fre", "fre, fre"},
		{"added with no language", "fre", "A", "A B", "fre", "give the summary's language"},
		{"its language half typed", "fre", "A B", "A B:en", "fre", ""},
		{"its language typed", "fre", "A B:en", "A B:eng", "fre eng", "fre, eng"},
		{"moved before it has a language", "fre", "A B", "B A", "und fre", "und, fre"},
		{"the held place filled", "und fre", "B A", "B:eng A", "eng fre", "eng, fre"},
		{"replaced by another language", "fre eng", "A B:eng", "A C:ger", "fre ger", "fre, ger"},
		{"already announced", "fre eng", "A", "A B:eng", "fre eng", ""},
		{"announced in another order", "fre eng", "", "B:eng", "eng fre", "eng, fre"},
		{"emptied, then typed again", "fre eng", "B", "A B", "fre eng", ""},
		{"only edited", "fre eng", "A B", "C B", "fre eng", ""},
		{"a surplus one deleted", "fre eng", "A C B", "A B", "fre eng", ""},
		{"out of step before", "fre eng", "A:eng B:fre", "A:eng", "fre eng", "left as it is"},
		{"unsure whose code it is", "eng", "A B C", "B C", "eng", "left as it is"},
	} {
		after := thesis(c.listed, c.after)
		edits, said := model.StandardByID("sudoc").KeepInStep(thesis(c.listed, c.before), after)
		got, ok := after.Apply(edits...)
		if want := thesis(c.want, c.after); !ok || format(got.Fields...) != format(want.Fields...) {
			t.Errorf("%s: %s, want $d %q", c.name, format(got.Fields[0]), c.want)
		}
		if !strings.Contains(said.Error(), c.said) || said.IsZero() != (c.said == "") {
			t.Errorf("%s: said %q, want %q", c.name, said, c.said)
		}
	}
}

func TestOnlyASudocThesisIsKeptInStep(t *testing.T) {
	before, after := thesis("fre eng", "A B"), thesis("fre eng", "B A")
	if edits, _ := model.StandardByID("unimarc").KeepInStep(before, after); edits != nil {
		t.Errorf("UNIMARC: %v", edits)
	}
	before.Fields[1].Subfields[0].Value = "a   z   000yy"
	if edits, _ := model.StandardByID("sudoc").KeepInStep(before, after); edits != nil {
		t.Errorf("not a thesis: %v", edits)
	}
}

func TestThesisLanguages(t *testing.T) {
	std := model.StandardByID("sudoc")
	for _, c := range []struct {
		listed, summaries, want string
		severity                model.Severity
	}{
		{"fre eng", "A:fre B:eng", "fre eng", model.Off},
		{"fre eng", "A:fre B", "fre eng", model.Hint},
		{"fre eng", "A:eng B:fre", "eng fre", model.Warning},
		{"fre eng", "A:eng B", "eng fre", model.Warning},
		{"fre", "A:eng B:fre", "eng fre", model.Warning},
		{"", "A:fre", "fre", model.Warning},
		{"fre", "A:fre B", "fre", model.Warning},       // its language is not known
		{"fre eng", "A:fre", "fre eng", model.Warning}, // the summary may be missing, not the code
		{"fre eng", "", "fre eng", model.Off},
	} {
		r, worst := thesis(c.listed, c.summaries), model.Off
		isOfThesis := func(f model.Finding) bool { return f.Rule == "thesis-languages" }
		for _, f := range std.Check(r, model.CheckOptions{}) {
			if isOfThesis(f) {
				worst = max(worst, f.Severity)
			}
		}
		fixed, _ := std.ApplyFixes(r, model.CheckOptions{}, isOfThesis)
		if worst != c.severity || format(fixed.Fields...) != format(thesis(c.want, c.summaries).Fields...) {
			t.Errorf("$d %q for %q: %v, fixed to %s", c.listed, c.summaries, worst, format(fixed.Fields[0]))
		}
	}
}

func TestAFixThatRemovesASummaryOfAThesisRemovesItsLanguage(t *testing.T) {
	r := thesis("fre fre eng", "A A B")
	isDuplicate := func(f model.Finding) bool { return f.Rule == "duplicate" }
	fixed, _ := model.StandardByID("sudoc").ApplyFixes(r, model.CheckOptions{}, isDuplicate)
	if got := format(fixed.Fields...); got != format(thesis("fre eng", "A B").Fields...) {
		t.Errorf("got %s", got)
	}
}
