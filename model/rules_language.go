package model

import "strings"

func checkLanguages(p *pass) {
	for i, sub := range p.field.Subfields {
		if p.definition.Role(sub.Code) == RoleLanguage && !isBlank(sub.Value) {
			p.checkLanguageCode(i, sub.Value, Span{0, len(sub.Value)}, Error)
		}
	}
}

// checkLanguageCode judges a code that stands at a span of subfield i.
func (p *pass) checkLanguageCode(i int, code string, at Span, severity Severity) {
	language, known := LanguageByCode(strings.TrimRight(code, "."))
	if known && language.Code == code {
		return
	}
	var f *Finding
	if known && language.terminology == code {
		f = p.report(ruleLanguageVariant, i, Say("Catalogues write %s as %s.", "Dans les catalogues, le code pour « %s » est %s.", language.Name, language.Code), at)
	} else {
		f = p.reportAs(severity, ruleLanguageCode, i, Say("“%s” is not an ISO 639-2 code, such as fre or eng.",
			"« %s » n'est pas un code ISO 639-2, comme fre ou eng.", head(code, 40)), at)
	}
	certain := known
	if !known {
		language, known = languageByName(code)
	}
	if known {
		value := repaired(p.field.Subfields[i].Value, []repair{{at, language.Code}})
		f.repair(certain, Say("write %s", "écrire %s", language.Code), p.setting(i, value))
	}
}

// Language returns the language that an abstract declares.
func (s *Standard) Language(f Field) (Language, bool) {
	code, _, _ := s.languageCode(f)
	return LanguageByCode(code)
}

func (s *Standard) languageCode(f Field) (code string, subfield int, at Span) {
	if s.language != nil {
		return s.language(f)
	}
	for i, sub := range f.Subfields {
		if s.field.Role(sub.Code) == RoleLanguage {
			return sub.Value, i, Span{0, len(sub.Value)}
		}
	}
	return "", -1, Span{}
}

// withLanguage returns f declaring l, and false if the standard has no way to.
func (s *Standard) withLanguage(f Field, l Language) (Field, bool) {
	if s.setLanguage != nil {
		return s.setLanguage(f, l), true
	}
	if _, i, _ := s.languageCode(f); i >= 0 {
		return f.with(i, l.Code), true
	}
	if code := s.field.code(RoleLanguage); code != "" {
		return s.field.adding(f, code, l.Code), true
	}
	return f, false
}

func checkLanguageOfText(p *pass) {
	if p.Guess == nil || !p.wants(ruleLanguageText) {
		return
	}
	code, i, at := p.standard.languageCode(p.field)
	declared, known := LanguageByCode(code)
	// A text with several declared languages is a mixture, on which a guess means little.
	if !known || !isGuessable(declared) || len(p.field.values(p.field.Subfields[i].Code)) > 1 && p.standard.language == nil {
		return
	}
	guessed, sure := p.Guess(p.standard.Text(p.field))
	if !sure || areAlike(guessed, declared) {
		return
	}
	fixed, _ := p.standard.withLanguage(p.field, guessed)
	edits := []Edit{p.replacing(fixed)}
	if p.standard.alsoDeclare != nil {
		edits = append(edits, p.standard.alsoDeclare(p.record, guessed)...)
	}
	p.report(ruleLanguageText, i, Say("The text reads as %s, not %s.", "Le texte semble être en %s, et non en %s.", guessed.Name, declared.Name), at).
		offer(Say("declare %s", "déclarer « %s »", guessed.Name), edits...)
}
