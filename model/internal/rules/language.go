package rules

import (
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/languages"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

// A languageCheck judges a code that stands at a span of subfield i.
type languageCheck func(p *pass, i int, code string, at chars.Span)

// onLanguageCodes runs a check on $z, and on the language in 830 $w.
func onLanguageCodes(judge languageCheck) checks {
	inSubfield := func(p *pass, i int) { judge(p, i, p.value(i), chars.Span{End: len(p.value(i))}) }
	inCodedData := func(p *pass) {
		if code, i, at := standards.CodedLanguage(p.field); i >= 0 {
			judge(p, i, code, at)
		}
	}
	return checks{{subfield: inSubfield, roles: isLanguage}, {field: inCodedData, in: standardSet{standards.Intermarc}}}
}

var (
	isVariant = wording{
		en: "Catalogues write %s as %s.",
		fr: "Dans les catalogues, le code pour « %s » est %s.",
	}
	isNoCode = wording{
		en: "“%s” is not an ISO 639-2 code, such as fre or eng.",
		fr: "« %s » n'est pas un code ISO 639-2, comme fre ou eng.",
	}
	writeCode = wording{en: "write %s", fr: "écrire %s"}
)

var ruleLanguageCode = &definition{
	Rule: Rule{
		ID:       "language-code",
		Severity: Error,
		Safe:     true,
		Summary: messages.Say(
			"Not an ISO 639-2 language code",
			"Code de langue hors ISO 639-2"),
		Explanation: messages.Say(
			"A code is three lower-case letters; qaa to qtz are valid local codes. In 830 $w it is a warning, as "+
				"the BnF has codes of its own.",
			"Un code compte trois minuscules ; qaa à qtz sont des codes locaux valides. En 830 $w c'est un "+
				"avertissement, la BnF ayant ses propres codes."),
		Fix: messages.Say(
			"changes FRE or fr to fre",
			"remplace FRE ou fr par fre"),
	},
	checks: onLanguageCodes(checkLanguageCode),
}

func checkLanguageCode(p *pass, i int, code string, at chars.Span) {
	language, isCode := languages.ByCode(strings.TrimRight(code, "."))
	if isCode && (language.Code == code || languages.TerminologyCode(language) == code) {
		return
	}
	severity := Error
	if p.role(i) == standards.RoleCoded { // the BnF has codes of its own
		severity = Warning
	}
	f := p.reportAs(severity, i, isNoCode.with(chars.Head(code, 40)), at)
	if isCode {
		f.repair(true, writeCode.with(language.Code), p.settingCode(i, at, language))
	} else if named, isName := languages.ByName(code); isName {
		f.offer(writeCode.with(named.Code), p.settingCode(i, at, named))
	}
}

var ruleLanguageVariant = &definition{
	Rule: Rule{
		ID:       "language-variant",
		Severity: Warning,
		Safe:     true,
		Summary: messages.Say(
			"A terminology code where catalogues use the bibliographic one",
			"Code terminologique au lieu du code bibliographique"),
		Explanation: messages.Say(
			"Twenty languages have two codes. Catalogues use fre, ger and dut rather than fra, deu and nld.",
			"Vingt langues ont deux codes. Les catalogues emploient fre, ger et dut plutôt que fra, deu et nld."),
		Fix: messages.Say(
			"changes fra to fre",
			"remplace fra par fre"),
	},
	checks: onLanguageCodes(checkLanguageVariant),
}

func checkLanguageVariant(p *pass, i int, code string, at chars.Span) {
	language, isCode := languages.ByCode(code)
	if isCode && language.Code != code && languages.TerminologyCode(language) == code {
		f := p.report(i, isVariant.with(language.Name, language.Code), at)
		f.repair(true, writeCode.with(language.Code), p.settingCode(i, at, language))
	}
}

func (p *pass) settingCode(i int, at chars.Span, language languages.Language) records.Edit {
	return p.setting(i, p.value(i)[:at.Start]+language.Code+p.value(i)[at.End:])
}

var (
	readsAsAnother = wording{
		en: "The text seems to be in %s, not %s.",
		fr: "Le texte semble être en %s, et non en %s.",
	}
	declare = wording{en: "declare %s", fr: "déclarer « %s »"}
)

var ruleLanguageText = &definition{
	Rule: Rule{
		ID:       "language-text",
		Severity: Hint,
		Summary: messages.Say(
			"The text is not in the declared language",
			"Texte dans une autre langue que celle déclarée"),
		Explanation: messages.Say(
			"Reported for a text of at least one sentence, when its language is clear and the declared language "+
				"is one that Epitome can recognise.",
			"Signalé à partir d'une phrase, quand la détection est sûre et connaît la langue déclarée."),
		Fix: messages.Say(
			"sets the code",
			"corrige le code"),
	},
	checks: checks{{field: checkLanguageOfText}},
}

func checkLanguageOfText(p *pass) {
	if p.Guess == nil {
		return
	}
	code, i, at := p.standard.LanguageCode(p.field)
	declared, known := languages.ByCode(code)
	if !known || !languages.IsGuessable(declared) {
		return
	}
	// A text with several declared languages is a mixture, on which a guess means little.
	if len(records.Values(p.field, p.standard.Code(standards.RoleLanguage))) > 1 {
		return
	}
	guessed, sure := p.Guess(p.standard.Text(p.field))
	if !sure || languages.AreAlike(guessed, declared) {
		return
	}
	f := p.report(i, readsAsAnother.with(guessed.Name, declared.Name), at)
	f.offer(declare.with(guessed.Name), p.declaring(guessed)...)
}

// declaring returns the edits that give the current field a language, wherever the standard records it.
func (p *pass) declaring(language languages.Language) []records.Edit {
	declared, _ := p.standard.WithLanguage(p.field, language)
	edits := []records.Edit{p.replacing(declared)}
	if p.standard.AlsoDeclare == nil {
		return edits
	}
	if fixed, applies := p.record.Apply(edits...); applies {
		if following, _ := p.standard.KeepInStep(p.record, fixed); following != nil {
			return append(edits, following...)
		}
	}
	return append(edits, p.standard.AlsoDeclare(p.record, language)...)
}
