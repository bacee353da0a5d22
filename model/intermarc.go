package model

import (
	"strings"
	"unicode/utf8"
)

const (
	codedFiller = ".........."
	// The language stands at positions 6 to 8 of $w.
	codedLanguageStart, codedLanguageEnd = 6, 9
)

func init() { register(&intermarc) }

var intermarc = Standard{
	id: "intermarc", name: "INTERMARC", rank: 5,
	field: FieldDefinition{
		Tag:  "830",
		Name: Say("Summary", "Résumé"),
		Help: Say("A summary, in a record for a monograph, a serial or a collection of items (MON, PER, REC). "+
			"Name its source when you can. Older records have their summary in 330, which moves here once someone has read it.",
			"Un résumé, dans une notice de monographie, de périodique ou de recueil (MON, PER, REC). "+
				"Indiquez si possible sa source. Les notices plus anciennes ont leur résumé en 330, à déplacer ici après lecture."),
		Example: Say("830 ##$aTwo sisters restore a lighthouse.$2publisher$w....b.eng.",
			"830 ##$aDeux sœurs restaurent un phare.$2éditeur$w....b.fre."),
		Subfields: []SubfieldDefinition{
			textSubfield(Say("the text of the summary.", "texte du résumé.")),
			sourceSubfield("2", Say("where the summary comes from.", "source du résumé.")),
			{
				Code: "w", Name: Say("Coded data", "Infos codées"), Role: RoleCoded, Usual: true, Offered: true,
				Help:    Say("10 positions, dots where unset. The rows below fill them in.", "10 positions, un point si vide. Les lignes suivantes les remplissent."),
				Example: Say("....b.eng.", "....b.fre."),
				Filler:  codedFiller,
				Parts: []Part{
					{4, 5, Say("Script", "Écriture"), Say("position 4, one letter: b is Latin.", "position 4, une lettre : b pour l'écriture latine."), RoleControl},
					{5, 6, Say("Transliteration", "Translittération"), Say("position 5, one character; usually empty.",
						"position 5, un caractère ; vide en général."), RoleControl},
					{codedLanguageStart, codedLanguageEnd, Say("Language", "Langue"), Say("positions 6-8, language of the summary, ISO 639-2.",
						"positions 6-8, langue du résumé, ISO 639-2."), RoleLanguage},
				},
			},
		},
	},
	isbnTag:   "020",
	reads:     []string{"245"},
	formerTag: "330",
	signs:     intermarcSigns,
	title: func(r Record) string {
		return strings.Replace(r.first("245").Get("a"), "|", "", 1) // the bar ends the non-filing part
	},
	skeleton:     func() Record { return Record{Leader: "00000n0 m 2200000   45a "} },
	titleField:   func(title string) Field { return Field{"245", "1", Blank, "", []Subfield{{"a", title}}} },
	display:      displayWithSource,
	checks:       []func(*pass){checkSourceGiven(Hint), checkCodedData, checkIntermarcType},
	recordChecks: []func(*pass){checkLegacySummary},
	language:     codedLanguage,
	setLanguage:  setCodedLanguage,
}

func intermarcSigns(e *evidence) int {
	kind := e.leaderAt(6)
	if strings.EqualFold(e.Format, "INTERMARC") || kind >= '0' && kind <= '9' {
		return 100
	}
	if kind >= 'a' && kind <= 'z' || e.has(200) || e.has(520) {
		return 0
	}
	// With no leader it looks like MARC 21, where 830 is a series and 330 is unused.
	summary := e.has(830) && e.first("830").Ind2 == Blank
	own := summary || e.has(245) && (e.has(330) || strings.Contains(e.source, "bnf.fr"))
	return sign(own, 2+sign(e.has(245), 4)+sign(e.hasFixedField(), 4))
}

// codedLanguage returns positions 6 to 8 of a well-formed $w, if they are filled.
func codedLanguage(f Field) (string, int, Span) {
	i := f.index("w")
	if i < 0 || len(f.Subfields[i].Value) != len(codedFiller) {
		return "", -1, Span{}
	}
	code := f.Subfields[i].Value[codedLanguageStart:codedLanguageEnd]
	if strings.Trim(code, ". ") == "" || !utf8.ValidString(code) {
		return "", -1, Span{}
	}
	return code, i, Span{codedLanguageStart, codedLanguageEnd}
}

func setCodedLanguage(f Field, l Language) Field {
	if f.index("w") < 0 {
		f = f.inserting(len(f.Subfields), Subfield{"w", codedFiller})
	}
	i := f.index("w")
	coded := f.Subfields[i].Value
	if len(coded) != len(codedFiller) {
		return f
	}
	return f.with(i, coded[:codedLanguageStart]+l.Code+coded[codedLanguageEnd:])
}

func checkCodedData(p *pass) {
	if code, i, at := codedLanguage(p.field); i >= 0 {
		// Only a warning, because the BnF has codes of its own.
		p.checkLanguageCode(i, code, at, Warning)
	}
	for i, sub := range p.field.Subfields {
		n := utf8.RuneCountInString(sub.Value)
		if sub.Code != "w" || n == len(codedFiller) || isBlank(sub.Value) {
			continue
		}
		f := p.report(ruleCodedData, i, Say("$w must have 10 positions, not %d, as in ....b.fre.",
			"$w doit compter 10 positions et non %d, comme ....b.fre.", n))
		if padded := padCodedData(sub.Value); padded != "" {
			f.offer(Say("write %s", "écrire %s", padded), p.setting(i, padded))
		}
	}
}

// padCodedData keeps a language code that ends the value at its own positions.
func padCodedData(value string) string {
	data := strings.TrimRight(value, ". ")
	if n := len(data); n >= 3 && n <= codedLanguageEnd {
		if l, ok := LanguageByCode(data[n-3:]); ok && l.Code == data[n-3:] {
			return codedFiller[:codedLanguageEnd-n] + data + "."
		}
	}
	if n := utf8.RuneCountInString(data); n <= len(codedFiller) {
		return data + codedFiller[n:]
	}
	return ""
}

func checkIntermarcType(p *pass) {
	level, kind, document := p.record.leaderAt(7), p.record.leaderAt(8), p.record.leaderAt(22)
	if kind == 0 {
		return
	}
	if level == '#' {
		level = ' '
	}
	allowed := kind == 'm' && level == ' ' || kind == 's' && level == '1' || kind == 'c' && level == '4'
	switch {
	case !allowed:
		p.report(ruleRecordType, wholeField, Say("830 applies to MON, PER and REC records, and this one is none of them.",
			"La zone 830 s'applique aux notices MON, PER et REC ; celle-ci n'en est pas une."))
	case document >= 'a' && document <= 'z' && !strings.ContainsRune("aghrsiect", rune(document)):
		p.report(ruleRecordType, wholeField, Say(
			"The letter %c of this document type is unconfirmed. 830 is allowed for MSA but not for MED, OBJ or ASP: check which it is.",
			"La lettre %c de ce type de document n'est pas confirmée. La zone 830 est permise pour MSA, interdite pour MED, OBJ et ASP : vérifiez.", document))
	}
}

func checkLegacySummary(p *pass) {
	for _, i := range p.standard.Former(p.record) {
		p.focus(i)
		moved := p.field
		moved.Tag = p.definition.Tag
		remove := replaceField(p.record, i)
		rest, _ := p.record.Apply(remove)
		p.report(ruleLegacy330, wholeField, Say("This older 330 may be a summary. Read it, and move it to 830 if it is one.",
			"Cette ancienne zone 330 est peut-être un résumé. Lisez-la et, si c'en est un, déplacez-la en 830.")).
			offer(Say("move it to 830", "déplacer en 830"), remove, Edit{At: rest.Place(moved.Tag), New: []Field{moved}})
	}
}
