package rules_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"epitome/model"
)

func TestRuleCases(t *testing.T) {
	for table, least := range map[string]model.Severity{"rules.tsv": model.Warning, "more-rules.tsv": model.Hint} {
		for _, row := range cases(t, table) {
			var raised []string
			options := model.CheckOptions{Guess: model.GuessLanguage}
			for _, f := range model.StandardByID(row[0]).Check(parse(row[2]), options) {
				if f.Severity >= least || string(f.Rule) == row[1] {
					raised = append(raised, string(f.Rule))
				}
			}
			if got := strings.Join(slices.Compact(raised), ","); got != strings.TrimPrefix(row[1], "-") {
				t.Errorf("%s %s: raised %q, want %q", row[0], row[2], got, row[1])
			}
		}
	}
}

func TestFixes(t *testing.T) {
	const safe, offered = true, false
	for _, c := range []struct {
		standard, rule string
		safe           bool
		record, want   string
	}{
		{"unimarc", "indicator", safe, "330 #1$aUn", "330 ##$aUn"},
		{"marc21", "subfield-obsolete", offered, "520 ##$aOne.$zJacket.", "520 ##$aOne. Jacket."},
		{"marc21", "subfield-repeated", offered, "520 ##$aOne.$aTwo.", "520 ##$aOne. Two."},
		{"sudoc", "subfield-repeated", offered,
			"330 ##$aUn$uhttp://a.fr$uhttp://b.fr$2s",
			"330 ##$aUn$uhttp://a.fr$2s ¶ 330 ##$uhttp://b.fr$2s"},
		{"marc21", "subfield-empty", safe, "520 ##$aOne.$c ", "520 ##$aOne."},
		{"marc21", "subfield-empty", safe, "245 00$aT ¶ 520 ##$a", "245 00$aT"},
		{"marc21", "uri", offered, "520 ##$uwww.example.org/a b", "520 ##$uhttps://www.example.org/a%20b"},
		{"sudoc", "language-code", safe, "330 ##$aUn$zFRE$zen", "330 ##$aUn$zfre$zeng"},
		{"sudoc", "language-code", offered, "330 ##$aUn$zAnglais", "330 ##$aUn$zeng"},
		{"sudoc", "language-variant", safe, "101 0#$dfra ¶ 330 ##$aUn$zfra", "101 0#$dfra ¶ 330 ##$aUn$zfre"},
		{"intermarc", "language-variant", safe, "830 ##$aUn$w....b.deu.", "830 ##$aUn$w....b.ger."},
		{"sudoc", "language-101", offered,
			"101 0#$afre$2639-2 ¶ 330 ##$aOne$zeng",
			"101 0#$afre$deng$2639-2 ¶ 330 ##$aOne$zeng"},
		{"sudoc", "language-text", offered,
			"101 0#$dfre ¶ 330 ##$aThe story of two sisters and of their life with the sea.$zfre",
			"101 0#$dfre$deng ¶ 330 ##$aThe story of two sisters and of their life with the sea.$zeng"},
		{"marc21", "final-punctuation", safe,
			"520 ##$aCafe\u0301$uhttp://a.org",
			"520 ##$aCafe\u0301.$uhttp://a.org"},
		{"marc21", "final-punctuation", offered, "520 ##$aSee http://a.org", "520 ##$aSee http://a.org."},
		{"marc21", "constant-typed", offered, "520 ##$aABSTRACT: Tides.", "520 3#$aTides."},
		{"marc21", "advice-source", offered,
			"520 ##$aOne.$uhttp://a.org$2Publisher",
			"520 ##$aOne.$cPublisher$uhttp://a.org"},
		{"intermarc", "coded-data", offered, "830 ##$aUn$wb.fre", "830 ##$aUn$w....b.fre."},
		{"intermarc", "legacy-330", offered,
			"330 ##$aUn ¶ 700 ##$aX ¶ 917 ##$aY",
			"700 ##$aX ¶ 830 ##$aUn ¶ 917 ##$aY"},
		{"unimarc", "control-character", safe, "330 ##$a\nUn \r\n deux\ttrois\n", "330 ##$aUn deux trois"},
		{"unimarc", "control-character", offered, "330 ##$aUn\x07", "330 ##$aUn"},
		{"unimarc", "spacing", safe, "330 ##$a Un  mot : deux ", "330 ##$aUn mot : deux"},
		{"unimarc", "markup", safe,
			"330 ##$a<p>Sel &amp;amp; <i>mer</i>.</p><p>Fin&#8230;</p>",
			"330 ##$aSel & mer. Fin…"},
		{"unimarc", "markup", offered,
			"330 ##$aLes balises <table> et <b>, en HTML",
			"330 ##$aLes balises et , en HTML"},
		{"unimarc", "markup", offered, "330 ##$a10<sup>3</sup>", "330 ##$a10³"},
		{"unimarc", "mojibake", safe,
			"330 ##$aLâ€™Ã©tÃ© Ã\u00a0 Ã\u00adle, cafÃƒÂ©. \u00adElectre",
			"330 ##$aL’été à íle, café. ©Electre"},
		{"unimarc", "mojibake", safe, "330 ##$acafA\u0303©", "330 ##$acafé"},
		{"unimarc", "mojibake", offered, "330 ##$aMc\u00adDonald", "330 ##$aMc©Donald"},
		{"unimarc", "invisible", safe, "330 ##$aﬁn du pha\u00adre\u200b", "330 ##$afin du phare"},
		{"unimarc", "duplicate", offered, "330 ##$aÉté ¶ 330 ##$aE\u0301te\u0301", "330 ##$aÉté"},
		{"unimarc", "charset", offered, "330 ##$aœuvre… — 灯", "330 ##$aoeuvre... -- [U+706F]"},
	} {
		options := model.CheckOptions{Guess: model.GuessLanguage}
		if c.rule == "charset" {
			options.Storage = ascii{}
		}
		r, fixed := model.StandardByID(c.standard).ApplyFixes(parse(c.record), options, ofRule(c.rule))
		if got := format(r.Fields...); got != c.want || fixed[0].Fix.Safe != c.safe {
			t.Errorf("%s on %q gives %q (%+v), want %q", c.rule, c.record, got, fixed, c.want)
		}
	}
}

func TestNoStopIsAddedWhereAPersonMustChoose(t *testing.T) {
	for _, field := range []string{"520 ##$a灯塔的故事", "520 ##$aOne,", "520 ##$aOne:"} {
		findings := model.StandardByID("marc21").Check(parse(field), model.CheckOptions{})
		if len(findings) != 1 || findings[0].Rule != "final-punctuation" || findings[0].Fix != nil {
			t.Errorf("%s: %+v", field, findings)
		}
	}
}

func TestALongFieldIsSplitBetweenSentences(t *testing.T) {
	std, text := model.StandardByID("marc21"), strings.TrimSpace(strings.Repeat("The tide comes in again. ", 900))
	long := parse("520 3#$a" + text + "$cAuthor.")
	r, _ := std.ApplyFixes(long, model.CheckOptions{Storage: ascii{}}, ofRule("too-long"))
	var parts []string
	for _, f := range r.Fields {
		parts = append(parts, f.Get("a"))
	}
	last := r.Fields[len(r.Fields)-1]
	if len(parts) != 3 || strings.Join(parts, " ") != text || !strings.HasSuffix(parts[0], "again.") ||
		last.Get("8") != `1.3\x` || last.Get("c") != "Author." || last.Ind1 != "8" {
		t.Errorf("split into %d: the last is %.60s", len(parts), format(last))
	}
}

func TestEachPartOfALongFieldKeepsItsMark(t *testing.T) {
	std := model.StandardByID("marc21")
	long := parse(`520 ##$81\p$a` + strings.Repeat("The tide comes in again. ", 500) + `End. ¶ 883 0#$81\p$aWriter`)
	r, _ := std.ApplyFixes(long, model.CheckOptions{Storage: ascii{}}, ofRule("too-long"))
	if len(r.Fields) != 3 || std.MachineMade(r, 0).IsZero() || std.MachineMade(r, 1).IsZero() {
		t.Errorf("split into %d: the second is %.60s", len(r.Fields), format(r.Fields[1]))
	}
}

var faults = []string{
	"Deux sœurs", "Summary: ", "the story of this and that with their ", " ", "  ", "\n", "\t", "\x07", "\u0085",
	"<p>", "</p>", "&amp;", "&lt;b&gt;", "&#10;", "&nbsp;", "Ã©", "â€™", "Ã\u00ad", "\u00ad", "\u00adElectre",
	"\u200b", "ﬁ", ".", ",", "fra", "FR", "eng", "www.example.org/", "http://a.org", "880-01", "520-01", `1.1\x`,
	"b.fre", "....b.deu.", "(bcp47)fr", "\u0098", "of the", "end.Next", "l?auteur", "lumi- nosity", "(cont.) ",
	" [Source : 4e de couv.]", "\u0092", "{sub 2}",
}

func faultyRecord(t *rapid.T, std *model.Standard) model.Record {
	r := parse("101 0#$afre")
	def := std.Field()
	mostlyText := append(slices.Repeat([]model.SubfieldDefinition{{Code: "a"}}, 4), def.Subfields...)
	for range rapid.IntRange(1, 3).Draw(t, "fields") {
		f := model.Field{
			Tag:  rapid.SampledFrom([]string{def.Tag, def.Tag, def.Tag, "880", "330"}).Draw(t, "tag"),
			Ind1: rapid.SampledFrom([]string{" ", " ", "4", "9"}).Draw(t, "ind1"),
			Ind2: rapid.SampledFrom([]string{" ", " ", "1"}).Draw(t, "ind2"),
		}
		for range rapid.IntRange(1, 4).Draw(t, "subfields") {
			code := rapid.SampledFrom(mostlyText).Draw(t, "code").Code
			pieces := rapid.SliceOfN(rapid.SampledFrom(faults), 0, 4).Draw(t, "text")
			f.Subfields = append(f.Subfields, model.Subfield{Code: code, Value: strings.Join(pieces, "")})
		}
		r.Fields = append(r.Fields, f)
	}
	return r
}

func TestEveryFixClearsItsFindingAndRaisesNoNewError(t *testing.T) {
	for _, std := range model.Standards() {
		t.Run(std.ID(), rapid.MakeCheck(func(t *rapid.T) {
			options := model.CheckOptions{Guess: model.GuessLanguage}
			if rapid.Bool().Draw(t, "in ASCII") {
				options.Storage = ascii{}
			}
			for range 10 {
				checkFixes(t, std, faultyRecord(t, std), options)
			}
		}))
	}
}

func checkFixes(t *rapid.T, std *model.Standard, r model.Record, options model.CheckOptions) {
	count := func(findings []model.Finding, rule model.RuleID) int {
		return len(slices.DeleteFunc(slices.Clone(findings), func(f model.Finding) bool { return f.Rule != rule }))
	}
	before := std.Check(r, options)
	for _, f := range before {
		if f.Fix == nil {
			continue
		}
		fixed, ok := r.Apply(f.Fix.Edits...)
		after := std.Check(fixed, options)
		if !ok || count(after, f.Rule) >= count(before, f.Rule) {
			t.Fatalf("%s stays: %q became %q", f.Rule, format(r.Fields...), format(fixed.Fields...))
		}
		for _, g := range after {
			if g.Severity == model.Error && count(before, g.Rule) == 0 {
				t.Fatalf("%s raises %s: %q became %q", f.Rule, g.Rule, format(r.Fields...), format(fixed.Fields...))
			}
		}
		if back, ok := fixed.Apply(model.Invert(f.Fix.Edits)...); !ok || model.Diff(back, r) != nil {
			t.Fatalf("%s cannot be undone", f.Rule)
		}
	}
	once, _ := std.ApplyFixes(r, options, isSafe)
	if _, again := std.ApplyFixes(once, options, isSafe); again != nil {
		t.Fatalf("a second run changes %q", format(once.Fields...))
	}
	if replayed, ok := r.Apply(model.Diff(r, once)...); !ok || format(replayed.Fields...) != format(once.Fields...) {
		t.Fatalf("the difference does not lead from %q to %q", format(r.Fields...), format(once.Fields...))
	}
}

func TestSeveritiesCanBeChosen(t *testing.T) {
	chosen := map[model.RuleID]model.Severity{"spacing": model.Error, "final-punctuation": model.Off}
	options := model.CheckOptions{Level: model.Warning, Severities: chosen}
	findings := model.StandardByID("marc21").Check(parse("520 ##$aTwo  ﬁne sisters"), options)
	if len(findings) != 1 || findings[0].Severity != model.Error ||
		findings[0].Spans[0] != (model.Span{Start: 3, End: 5}) {
		t.Errorf("got %+v", findings)
	}
}

// Any text in any subfield is checked, fixed and displayed without a panic.
func FuzzRules(f *testing.F) {
	f.Add("<p>CafÃ© \u00adElectre &amp;  x\n", "fra", uint8(0))
	f.Fuzz(func(t *testing.T, text, other string, choice uint8) {
		std := model.Standards()[int(choice)%len(model.Standards())]
		def := std.Field()
		field := model.Field{Tag: def.Tag, Ind1: " ", Ind2: " ", Subfields: []model.Subfield{
			{Code: "a", Value: string([]rune(text))},
			{Code: def.Subfields[int(choice/8)%len(def.Subfields)].Code, Value: string([]rune(other))},
		}}
		r := model.Record{Leader: other, Fields: []model.Field{field}}
		fixed, _ := std.ApplyFixes(r, model.CheckOptions{}, anyFix)
		hasFix := func(f model.Finding) bool { return f.Fix != nil }
		if slices.ContainsFunc(std.Check(fixed, model.CheckOptions{}), hasFix) {
			t.Errorf("fixes never end on %q", format(r.Fields...))
		}
		std.Strip(r, other)
		for _, opac := range model.OPACs() {
			for _, p := range model.Flow(std.Display(r, model.DisplayOptions{OPAC: opac})) {
				if shown := model.Visible(p.String()); strings.ContainsAny(shown, "\x1b\x07\u009b\u009d") {
					t.Errorf("shown as %q", shown)
				}
			}
		}
	})
}
