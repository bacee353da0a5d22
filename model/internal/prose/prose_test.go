package prose

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func garbled(text string) Faults { return Garbled(text, MayBeGarbled) }

// finders gives each finder with the clue that calls for it.
var finders = map[string]struct {
	clue Clues
	find func(string) Faults
}{
	"Garbled":        {MayBeGarbled, garbled},
	"Breaks":         {MayHaveControls, func(text string) Faults { return Breaks(text, garbled(text)) }},
	"Controls":       {MayHaveControls, func(text string) Faults { return Controls(text, garbled(text)) }},
	"Invisible":      {MayBeInvisible, func(text string) Faults { return Invisible(text, garbled(text)) }},
	"HTML":           {MayBeHTML, HTML},
	"Markdown":       {MayBeMarkdown, Markdown},
	"Residue":        {MayHaveResidue, Residue},
	"LaTeX":          {MayHaveResidue, LaTeX},
	"ExtraSpaces":    {MayHaveExtraSpace, ExtraSpaces},
	"RunTogether":    {MayRunTogether, RunTogether},
	"LostCharacters": {MayHaveLost, LostCharacters},
	"BrokenWords":    {MayHaveBrokenWord, BrokenWords},
	"Unclosed":       {MayBeUnbalanced, Unclosed},
	"LooseSpacing":   {MayHaveLooseSpacing, LooseSpacing},
}

var pieces = strings.Split(
	`the |de la |word|Next|The |été|Été|À |s|l| | |  |.|. |,|?|!|:|-|- |--|"|“|”|„|«|»|`+
		`(|)|[|]|0|2010|`+
		`¿|‟|Ã|©|Ã©|Ã |Â |â€|â€œ|Ì£|Î±|Ê»|âe|èu|ðc|Âe|áa|♭|·|u00e9|u2019|\u00e9|<U+2026>|_x000D_|`+
		`#8217;|&amp;|<p>|</p>|<sup>|</sup>|`+
		`]]>|<!--|-->|{sub |}|{|\rho|^|Normal 0 false |p {color: red;}|ﬁ|Source : |(cont.)|`+
		`√©|‚Äô|Õ|â|\xe9|\n|\'|'|%|•|??|¬|‐ |`+
		`*|**|_|# |* |](/a)|![|][1]|[1]: /a|---|\.|> |<math>|</math>|<mfrac>|<mi/>|<label>|</label>|`+
		`&amp|< br>|</p|[sub 2]|/sup 2/|[/i]|$_|0 false false |{mso-|of the |`+
		"\n|\t|\x07|\u0085|\u0092|\u009c|\u00a0|\u00ad|\u200b|\u200d|\u2028|\ufffd|\u0301|\u0303|\u030c|\u0308", "|")

// checkFinders wants faults in order, between runes, and only where the scan gives their clue.
func checkFinders(t *testing.T, text string) {
	t.Helper()
	clues := Scan(text)
	if !slices.Equal(Garbled(text, clues), garbled(text)) {
		t.Fatalf("the clues of %q hide a kind of garbling", text)
	}
	for name, finder := range finders {
		end := 0
		for _, f := range finder.find(text) {
			if !clues.Has(finder.clue) {
				t.Fatalf("%s finds %q in %q, which has no clue", name, f.In(text), text)
			}
			if f.Start < end || f.End <= f.Start || !utf8.ValidString(f.In(text)) {
				t.Fatalf("%s gives the span %v in %q", name, f.Span, text)
			}
			end = f.End
		}
	}
	if ending := EndingOf(text); ending.Start < 0 || ending.Start > ending.End || ending.End > len(text) {
		t.Fatalf("%q ends at %v", text, ending.Span)
	}
	if rest, source, found := CutSource(text); found && !strings.Contains(text, source) || !utf8.ValidString(rest) {
		t.Fatalf("%q is cut into %q and %q", text, rest, source)
	}
	if heading, found := HeadingOf(text); found && !utf8.ValidString(text[heading.Rest:]) {
		t.Fatalf("%q has the heading %+v", text, heading)
	}
	if plain := PlainText(text); !utf8.ValidString(plain) || strings.ContainsAny(plain, "\n\t") {
		t.Fatalf("%q is %q in plain text", text, plain)
	}
}

func TestNoClueIsMissed(t *testing.T) {
	random := rand.New(rand.NewPCG(520, 330))
	for range 30000 {
		var text strings.Builder
		for range 1 + random.IntN(6) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		checkFinders(t, text.String())
	}
}

func FuzzFinders(f *testing.F) {
	f.Add(strings.Join(pieces, ""))
	for _, piece := range pieces {
		f.Add("the word" + piece + "Next word.")
	}
	f.Fuzz(func(t *testing.T, text string) { checkFinders(t, strings.ToValidUTF8(text, "")) })
}

func TestPlainText(t *testing.T) {
	for html, want := range map[string]string{
		"<p>One.</p>\n<p>Two &amp;amp; <i>three</i>.</p>":     "One. Two & three.",
		"<style>p { margin: 0 }</style><h2>A title</h2>Text.": "A title. Text.",
		"&lt;b&gt;Bold&lt;/b&gt; &nbsp;x 10<sup>20</sup>":     "Bold x 10²⁰",
		"<script>alert(1)</script>If a<b and c>d":             "If a<b and c>d",
	} {
		if got := PlainText(html); got != want {
			t.Errorf("%q gives %q, want %q", html, got, want)
		}
	}
}

// No file gives such a text, but a program that uses the library can.
func TestInvalidUTF8IsNoFaultOfAFinder(t *testing.T) {
	random := rand.New(rand.NewPCG(520, 378))
	broken := append([]string{"\xff", "\xc3", "\xe2\x80", "r\u0308e"}, pieces...)
	for range 30000 {
		var text strings.Builder
		for range 1 + random.IntN(6) {
			text.WriteString(broken[random.IntN(1+random.IntN(len(broken)))])
		}
		text.WriteString(broken[random.IntN(3)] + broken[random.IntN(len(broken))])
		for name, finder := range finders {
			for _, f := range finder.find(text.String()) {
				if f.Start < 0 || f.End > text.Len() {
					t.Fatalf("%s gives the span %v in %q", name, f.Span, &text)
				}
			}
		}
	}
}
