package rules

import (
	"strings"
	"unicode/utf8"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
	"epitome/model/internal/records"
)

func (p *pass) isUnknown(subfield int) bool {
	return p.standard.Subfield(p.field.Subfields[subfield].Code) == nil
}

// isPrice reports a subfield that was opened by the dollar of a sum of money.
func (p *pass) isPrice(i int) bool {
	code := p.field.Subfields[i].Code
	return i > 0 && chars.AllDigits(code) && p.role(i-1).IsProse() &&
		prose.IsPrice(p.value(i-1), p.value(i), !p.isUnknown(i))
}

// hasStrayDelimiter reports a subfield that may be the rest of the text, cut off
// by a dollar or a bar that was taken for a delimiter.
func (p *pass) hasStrayDelimiter() bool { return p.readNote().hasStrayDelimiter }

func (p *pass) findStrayDelimiter() bool {
	for i, sub := range p.field.Subfields {
		if p.isPrice(i) {
			return true
		}
		if !p.isUnknown(i) {
			continue
		}
		isCode := len(sub.Code) == 1 && (sub.Code >= "a" && sub.Code <= "z" || chars.AllDigits(sub.Code))
		if !isCode || i > 0 && p.role(i-1).IsProse() && !endsSentence(p.value(i-1)) {
			return true
		}
	}
	return false
}

func endsSentence(text string) bool {
	text = strings.TrimRight(text, ` "”»)]`)
	return strings.ContainsRune(".!?…。", chars.RuneBefore(text, len(text)))
}

var (
	seemsToBeText = wording{
		en: "“$%s” seems to be text: its dollar sign was read as the start of a subfield.",
		fr: "« $%s » semble être du texte, dont le dollar a été pris pour le début d'une sous-zone.",
	}
	joinAsText = messages.Say("join it to the text", "le rattacher au texte")
)

var ruleStrayDelimiter = &definition{
	Rule: Rule{
		ID:       "stray-delimiter",
		Severity: Warning,
		Summary: messages.Say(
			"A dollar sign in a price starts a subfield",
			"Le dollar d'un prix ouvre une sous-zone"),
		Explanation: messages.Say(
			"In a text file, a dollar sign that is not escaped cuts the summary: “costs $25” gives a $2.",
			"Dans un fichier texte, un dollar non protégé coupe le résumé : « coûte $25 » donne une sous-zone $2."),
		Fix: messages.Say(
			"joins it to the text",
			"le rattache au texte"),
	},
	checks: checks{{field: checkStrayDelimiters}},
}

func checkStrayDelimiters(p *pass) {
	for i, sub := range p.field.Subfields {
		if !p.isPrice(i) {
			continue
		}
		joined := records.WithValue(p.field, i-1, p.value(i-1)+"$"+sub.Code+sub.Value)
		f := p.report(i, seemsToBeText.with(sub.Code+chars.Head(sub.Value, 24)))
		f.offer(joinAsText, p.replacing(records.Without(joined, i)))
	}
}

var (
	isThirdIndicator = wording{
		en: "“%s” follows the two indicators, as if it were a third one.",
		fr: "« %s » suit les deux indicateurs, comme s'il y en avait un troisième.",
	}
	isInNoSubfield = wording{
		en: "“%s” is in no subfield, so catalogues do not show it.",
		fr: "« %s » n'est dans aucune sous-zone : les catalogues ne l'affichent pas.",
	}
	moveIntoText = messages.Say("move it into $a", "le déplacer en $a")
)

var ruleStrayText = &definition{
	Rule: Rule{
		ID:       "stray-text",
		Severity: Warning,
		Summary: messages.Say(
			"Text comes before the first subfield",
			"Texte placé avant la première sous-zone"),
		Explanation: messages.Say(
			"Catalogues do not show it. A single character there is taken for a third indicator.",
			"Les catalogues ne l'affichent pas. Un caractère seul y est tenu pour un troisième indicateur."),
		Fix: messages.Say(
			"moves the text into $a, or removes the indicator",
			"déplace le texte en $a, ou supprime l'indicateur"),
	},
	checks: checks{{field: checkStrayText}},
}

func checkStrayText(p *pass) {
	if p.field.Value == "" {
		return
	}
	stray, fixed := strings.TrimSpace(p.field.Value), p.field
	fixed.Value = ""
	if utf8.RuneCountInString(stray) <= 1 {
		p.report(wholeField, isThirdIndicator.with(p.field.Value)).offer(removeIt, p.replacing(fixed))
		return
	}
	if text := records.SubfieldIndex(fixed, "a"); text >= 0 {
		fixed = records.WithValue(fixed, text, strings.TrimSpace(stray+" "+p.value(text)))
	} else {
		fixed = p.standard.Adding(fixed, "a", stray)
	}
	f := p.report(wholeField, isInNoSubfield.with(chars.Head(stray, 40)))
	f.offer(moveIntoText, p.replacing(fixed))
}
