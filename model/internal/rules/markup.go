package rules

import (
	"strings"

	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
	"epitome/model/internal/standards"
)

var (
	isHTML = wording{
		en: "%s is HTML or XML, which readers would see as typed.",
		fr: "%s est du HTML ou du XML, que le lecteur verrait tel quel.",
	}
	isMarkdown = wording{
		en: "“%s” is Markdown, which readers would see as typed.",
		fr: "« %s » est du Markdown, que le lecteur verrait tel quel.",
	}
	isResidue = wording{
		en: "“%s” is another program's code, which readers would see as typed.",
		fr: "« %s » est le code d'un autre logiciel, que le lecteur verrait tel quel.",
	}
	isLaTeX = wording{
		en: "%s is LaTeX, which readers would see as typed. Write the symbol, or say it in words.",
		fr: "%s est du LaTeX, que le lecteur verrait tel quel. Écrivez le symbole, ou dites-le en toutes lettres.",
	}
	keepText = messages.Say("keep only the text", "ne garder que le texte")
)

var ruleMarkup = &definition{
	Rule: Rule{
		ID:       "markup",
		Severity: Warning,
		Safe:     true,
		Summary: messages.Say(
			"HTML, JATS, Markdown, or the code of another program",
			"HTML, JATS, Markdown ou code d'un autre logiciel"),
		Explanation: messages.Say(
			"Readers would see tags, entities, Markdown's asterisks and links, styles, Word's settings and {sub x} as "+
				"typed. LaTeX is a hint, with no fix. p < 0.05, R&D, 5 * 3 and a footnote's asterisk are not reported.",
			"Le lecteur verrait tels quels balises, entités, astérisques et liens de Markdown, styles, réglages de "+
				"Word et {sub x}. LaTeX donne un conseil, sans correction. « p < 0,05 », « R&D », « 5 * 3 » et un "+
				"appel de note sont du texte."),
		Fix: messages.Say(
			"keeps only the text; only offered when more than layout could be lost, such as a link's address, an "+
				"exponent, a formula, a style, the title “Abstract” or paragraphs with no final punctuation",
			"ne garde que le texte ; seulement proposé si la mise en page n'est pas seule en jeu : adresse d'un "+
				"lien, exposant, formule, style, titre « Résumé » ou blocs sans ponctuation finale"),
	},
	checks: checks{
		{subfield: checkMarkup, clues: prose.MayBeMarkup | prose.MayHaveResidue, roles: standards.Role.IsProse},
	},
}

func checkMarkup(p *pass, i int) {
	text := p.value(i)
	if marks := prose.Markup(text, p.scan(text)); len(marks) > 0 {
		f := p.report(i, markupMessage(p.quoted(i, marks[0])), marks.Spans()...)
		if p.wantsFix(f) {
			plain, certainty := prose.WithoutMarkup(text)
			f.repair(certainty == prose.Sure, keepText, p.setting(i, prose.Residue(plain).Repaired(plain)))
		}
	} else if residue := prose.Residue(text); len(residue) > 0 {
		p.reportFaults(i, residue, isResidue.with(strings.TrimSpace(p.quoted(i, residue[0]))), keepText)
	}
	if !p.scan(text).Has(prose.MayHaveResidue) || p.severity(p.rule, Hint) == Off {
		return
	}
	if commands := prose.LaTeX(text); len(commands) > 0 {
		p.reportAs(Hint, i, isLaTeX.with(p.quoted(i, commands[0])), commands.Spans()...)
	}
}

func markupMessage(mark string) messages.Message {
	if strings.HasPrefix(mark, "<") || strings.HasPrefix(mark, "&") || mark == "]]>" {
		return isHTML.with(mark)
	}
	return isMarkdown.with(strings.TrimSpace(mark))
}

// hasMarkdown reports a subfield in which this rule finds some.
func (p *pass) hasMarkdown(i int) bool {
	return p.role(i).IsProse() && p.severity(ruleMarkup, ruleMarkup.Severity) != Off &&
		p.scan(p.value(i)).Has(prose.MayBeMarkdown) && len(prose.Markdown(p.value(i))) > 0
}
