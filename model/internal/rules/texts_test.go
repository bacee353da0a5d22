package rules_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"epitome/model"
)

var codePoint = regexp.MustCompile(`\{U\+([0-9A-F]+)\}`)

// unescaped reads the {U+XXXX} of a table.
func unescaped(cell string) string {
	return codePoint.ReplaceAllStringFunc(cell, func(escape string) string {
		n, _ := strconv.ParseUint(escape[3:len(escape)-1], 16, 21)
		return string(rune(n))
	})
}

func isSafe(f model.Finding) bool { return f.Fix.Safe }

func anyFix(model.Finding) bool { return true }

func ofRule(id string) func(model.Finding) bool {
	return func(f model.Finding) bool { return string(f.Rule) == id }
}

func rulesRaised(findings []model.Finding) []string {
	var raised []string
	for _, f := range findings {
		raised = append(raised, string(f.Rule))
	}
	slices.Sort(raised)
	return slices.Compact(raised)
}

func TestFaultsOfRealAbstracts(t *testing.T) {
	for _, row := range cases(t, "texts.tsv") {
		std, r, rule, want := model.StandardByID(row[0]), parse(unescaped(row[1])), row[2], row[3]
		options := model.CheckOptions{Guess: model.GuessLanguage}
		raised := rulesRaised(std.Check(r, options))
		isRaised := func(id string) bool { return slices.Contains(raised, id) }
		if rule == "-" && raised != nil || rule != "-" && !slices.ContainsFunc(strings.Split(rule, "|"), isRaised) {
			t.Errorf("%s: raised %v, want %s", row[1], raised, rule)
		}
		fixed, _ := std.ApplyFixes(r, options, isSafe)
		// Where the table allows a right fix or none, it is only offered: see more-texts.tsv.
		if want == "=" || want == "~" {
			if got := format(fixed.Fields...); got != format(r.Fields...) {
				t.Errorf("%s: changed unasked to %s", row[1], got)
			}
		} else if got := fixed.Fields[0].Get("a"); got != want {
			t.Errorf("%s: fixed to %q, want %q", row[1], got, want)
		}
	}
}

func TestKindsOfFaultAndNearMisses(t *testing.T) {
	options := model.CheckOptions{Guess: model.GuessLanguage}
	for _, row := range cases(t, "more-texts.tsv") {
		std, stored, rules, kind := model.StandardByID(row[0]), unescaped(row[1]), row[2], row[3]
		r := parse(stored)
		if raised := strings.Join(rulesRaised(std.Check(r, options)), ","); raised != strings.TrimPrefix(rules, "-") {
			t.Errorf("%q: raised %q, want %q", stored, raised, rules)
		}
		unasked, _ := std.ApplyFixes(r, options, isSafe)
		asked, _ := std.ApplyFixes(r, options, anyFix)
		got, want := format(asked.Fields...), stored
		if kind != "none" {
			want = unescaped(row[4])
		}
		if kind == "safe" {
			got = format(unasked.Fields...)
		} else if format(unasked.Fields...) != stored {
			t.Errorf("%q: changed unasked to %q", stored, format(unasked.Fields...))
		}
		if got != want {
			t.Errorf("%q: fixed to %q, want %q", stored, got, want)
		}
	}
}

func TestFixesThatOnceWentWrong(t *testing.T) {
	for _, row := range cases(t, "fixes.tsv") {
		std, r, choose := model.StandardByID(row[0]), parse(unescaped(row[1])), ofRule(row[2])
		if row[2] == "-" {
			choose = isSafe
		}
		fixed, _ := std.ApplyFixes(r, model.CheckOptions{}, choose)
		got := fixed.Fields[0].Get("a")
		if format(fixed.Fields...) == format(r.Fields...) {
			got = "="
		}
		if !slices.Contains(strings.Split(row[3], " | "), got) {
			t.Errorf("%s: fixed to %q, want %q", row[1], got, row[3])
		}
	}
}

func TestATextCutAtAVendorsSizeIsTruncatedInAnyLanguage(t *testing.T) {
	for sentence, end := range map[string]string{
		"Der Wärter steigt die Treppe zum Turm hinauf. ": "Er sieht den Walfis",
		"El guardián sube las escaleras del faro. ":      "Ve una balle",
		"Le gardien monte à l'étage de la tour. ":        "Il voit une balei",
		"Смотритель поднимается по лестнице маяка. ":     "Он видит кораб",
	} {
		text := strings.Repeat(sentence, 595/utf8.RuneCountInString(sentence)) + end
		raised := rulesRaised(model.StandardByID("marc21").Check(parse("520 ##$a"+text), model.CheckOptions{}))
		if !slices.Equal(raised, []string{"truncated"}) {
			t.Errorf("%q raised %v", end, raised)
		}
	}
}

func TestATextCutToASizeIsTruncated(t *testing.T) {
	text := strings.Repeat("The keeper climbs the stairs of the lighthouse. ", 30)
	for _, size := range []int{255, 570, 1000} {
		r := parse("520 ##$a" + text[:size-len("He sees a wha")-1] + " He sees a wha")
		raised := rulesRaised(model.StandardByID("marc21").Check(r, model.CheckOptions{}))
		if !slices.Contains(raised, "truncated") {
			t.Errorf("cut at %d: raised %v", size, raised)
		}
	}
}

func TestPartsTooLongToJoinAreTied(t *testing.T) {
	text := strings.Repeat("The tide comes in again. ", 300)
	r := parse("520 3#$a" + text + "So does the ¶ 520 3#$amoon. " + text + "End.")
	fixed, _ := model.StandardByID("marc21").ApplyFixes(r, model.CheckOptions{}, anyFix)
	if len(fixed.Fields) != 2 || fixed.Fields[0].Get("8") != `1.1\x` || fixed.Fields[1].Get("8") != `1.2\x` {
		t.Errorf("got %.40s", format(fixed.Fields...))
	}
}

func TestStripAndSourceRightsReadTheSameCredits(t *testing.T) {
	std := model.StandardByID("sudoc")
	for ending, isCredit := range map[string]bool{
		". ©Electre 2014": true, ". \u00adElectre": true, ". (c) Electre": true, ". Copyright Electre 2014.": true,
		". (Electre)": true, " (Electre)": true, ". [Électre].": true, ". — Electre": true, ". -- ELECTRE, 2014": true,
		" - Electre": true, ". Source : Electre": true, ". [Source : electre.com]": true, ". Résumé Electre": true,
		". Résumé : E\u0301lectre": true, ". Electre 2014.": true, ". Electre": true, ". (d'après Electre)": true,
		". Electre © 2014": true, ". ©Electre 2014. Tous droits réservés.": true, ". (Base Electre)": true,
		". www.electre.com": true, " avec Electre. ©Gallimard": false, " avec Electre ©Gallimard": false,
		" avec Electre.": false, ". Antigone. Electre.": false, " de Sophocle (Electre).": false,
		". (Antigone, Electre)": false, ". Electre attend.": false, " et sa ressource : Electre.": false,
	} {
		r := parse("330 ##$aDeux sœurs restaurent un phare" + ending + "$2éditeur")
		_, removed := std.Strip(r, "Électre")
		isRaised := slices.Contains(rulesRaised(std.Check(r, model.CheckOptions{})), "source-rights")
		if isRaised != isCredit || (removed != nil) != isCredit {
			t.Errorf("%q: raised %v, stripped %v", ending, isRaised, removed != nil)
		}
	}
}

// doubtful is a file whose character set is only a guess.
type doubtful struct{ ascii }

func (doubtful) Doubt() model.Message { return model.Say("in doubt", "douteux") }

func TestNoFixIsSafeInARecordInDoubt(t *testing.T) {
	options := model.CheckOptions{Storage: doubtful{}}
	findings := model.StandardByID("marc21").Check(parse("520 #1$aTwo  sisters"), options)
	if len(findings) != 3 || slices.ContainsFunc(findings, isSafe) {
		t.Errorf("got %+v", findings)
	}
}

func TestSkippingFixesLeavesTheFindings(t *testing.T) {
	findings := model.StandardByID("marc21").Check(parse("520 ##$aTwo  sisters"), model.CheckOptions{SkipFixes: true})
	if len(findings) != 2 || findings[0].Fix != nil || findings[1].Fix != nil {
		t.Errorf("got %+v", findings)
	}
}

// measuring counts how often a field is measured, which is a few times for each check of it.
type measuring struct {
	ascii
	calls *int
}

func (m measuring) FieldBytes(f model.Field) int {
	*m.calls++
	return m.ascii.FieldBytes(f)
}

func TestFixingGrowsInStepWithTheAbstracts(t *testing.T) {
	const abstracts = 300
	var fields []string
	for n := range abstracts {
		fields = append(fields, "520 #1$aPart  "+strconv.Itoa(n%(abstracts-1))+" &amp; more.")
	}
	std, r, calls := model.StandardByID("marc21"), parse(strings.Join(fields, " ¶ ")), 0
	options := model.CheckOptions{Storage: measuring{calls: &calls}}
	fixed, applied := std.ApplyFixes(r, options, isSafe)
	left := std.Check(fixed, options)
	if len(applied) != 3*abstracts || len(left) != 1 || left[0].Rule != "duplicate" || calls > 20*abstracts {
		t.Errorf("%d fixes leave %d findings, after %d measures", len(applied), len(left), calls)
	}
}

func TestTextBeforeTheFirstSubfieldIsShownAndMoved(t *testing.T) {
	std := model.StandardByID("marc21")
	for stray, want := range map[string]string{"Out again.": "Out again. Home.", "#": "Home."} {
		r := parse("520 ##$aHome.")
		r.Fields[0].Value = stray
		if shown := std.Display(r, model.DisplayOptions{})[0].String(); shown != "Summary: "+want {
			t.Errorf("%q is shown as %q", stray, shown)
		}
		fixed, _ := std.ApplyFixes(r, model.CheckOptions{}, ofRule("stray-text"))
		if got := format(fixed.Fields...); got != "520 ##$a"+want {
			t.Errorf("%q is fixed to %q", stray, got)
		}
	}
}

// unbounded is an ISO 2709 file that holds any character.
type unbounded struct{ ascii }

func (unbounded) Unwritable(model.Field) []model.Unwritable { return nil }

func TestARecordThatDeclaresASCIIGetsNoAccentUnasked(t *testing.T) {
	const coded = "100 ##$a20260105d2025    k  y0frey01      ba ¶ 330 ##$a"
	std, options := model.StandardByID("unimarc"), model.CheckOptions{Storage: unbounded{}}
	if found := std.Check(parse(coded+"Un caf&eacute;."), options); len(found) != 1 || found[0].Fix.Safe {
		t.Errorf("an entity gives %+v", found)
	}
	raised := rulesRaised(std.Check(parse(coded+"Un café."), options))
	if !slices.Equal(raised, []string{"charset-label"}) {
		t.Errorf("an accent gives %v", raised)
	}
}

func TestAFieldOfManySubfieldsGetsItsFixesAFewAtATime(t *testing.T) {
	std, r := model.StandardByID("marc21"), parse("520 ##$aOne."+strings.Repeat("$a", 100))
	findings := std.Check(r, model.CheckOptions{})
	if len(findings) != 100 || findings[0].Fix == nil || findings[99].Fix != nil {
		t.Errorf("%d findings, with fixes from %v to %v", len(findings), findings[0].Fix, findings[99].Fix)
	}
	if fixed, _ := std.ApplyFixes(r, model.CheckOptions{}, isSafe); format(fixed.Fields...) != "520 ##$aOne." {
		t.Errorf("fixed to %s", format(fixed.Fields...))
	}
}
