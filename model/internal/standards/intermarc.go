package standards

import (
	"strings"
	"unicode/utf8"

	"epitome/model/internal/chars"
	"epitome/model/internal/languages"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

// The coded data of $w: its ten positions when unset, and where the language stands.
const (
	CodedFiller        = ".........."
	codedLanguageStart = 6
	CodedLanguageEnd   = 9
)

func init() { register(Intermarc) }

// Intermarc keeps abstracts in 830.
var Intermarc = &Standard{
	ID: "intermarc", Name: "INTERMARC", rank: 5,
	Definition: FieldDefinition{
		Tag:  "830",
		Name: messages.Say("Summary", "Résumé"),
		Help: messages.Say(
			"A summary, in a record for a monograph, a serial or a collection of items (MON, PER, REC). Name "+
				"its source when you can. Older records have their summary in 330, which moves here once someone "+
				"has read it.",
			"Un résumé, dans une notice de monographie, de périodique ou de recueil (MON, PER, REC). Indiquez "+
				"si possible sa source. Les notices plus anciennes ont leur résumé en 330, à déplacer ici après "+
				"lecture."),
		Example: messages.Say(
			"830 ##$aTwo sisters restore a lighthouse.$2publisher$w....b.eng.",
			"830 ##$aDeux sœurs restaurent un phare.$2éditeur$w....b.fre."),
		Subfields: []SubfieldDefinition{
			textSubfield(messages.Say("the text of the summary.", "texte du résumé.")),
			sourceSubfield("2", messages.Say("where the summary comes from.", "source du résumé.")),
			{
				Code: "w", Name: messages.Say("Coded data", "Infos codées"),
				Role: RoleCoded, Usual: true, Offered: true,
				Help: messages.Say(
					"10 positions, dots where unset. The rows below fill them in.",
					"10 positions, un point si vide. Les lignes suivantes les remplissent."),
				Example: messages.Say("....b.eng.", "....b.fre."),
				Filler:  CodedFiller,
				Parts: []Part{
					{
						Start: 4, End: 5, Role: RoleControl,
						Name: messages.Say("Script", "Écriture"),
						Help: messages.Say(
							"position 4, one letter: b is Latin.",
							"position 4, une lettre : b pour l'écriture latine."),
					},
					{
						Start: 5, End: 6, Role: RoleControl,
						Name: messages.Say("Transliteration", "Translittération"),
						Help: messages.Say(
							"position 5, one character; usually empty.",
							"position 5, un caractère ; vide en général."),
					},
					{
						Start: codedLanguageStart, End: CodedLanguageEnd, Role: RoleLanguage,
						Name: messages.Say("Language", "Langue"),
						Help: messages.Say(
							"positions 6-8, language of the summary, ISO 639-2.",
							"positions 6-8, langue du résumé, ISO 639-2."),
					},
				},
			},
		},
	},
	isbnTag:   "020",
	reads:     []string{"245"},
	formerTag: "330",
	page:      intermarcPage,
	work:      intermarcWork,
	signs:     intermarcSigns,
	title: func(r records.Record) string {
		return strings.Replace(records.First(r, "245").Get("a"), "|", "", 1) // the bar ends the non-filing part
	},
	NewRecord: func() records.Record { return records.Record{Leader: "00000n0 m 2200000   45a "} },
	TitleField: func(title string) records.Field {
		return titleField("245", "1", records.Blank, title)
	},
	language:    CodedLanguage,
	setLanguage: setCodedLanguage,
}

func intermarcSigns(e *evidence) int {
	kind := records.LeaderAt(e.Record, 6)
	if strings.EqualFold(e.Format, "INTERMARC") || kind >= '0' && kind <= '9' {
		return 100
	}
	if kind >= 'a' && kind <= 'z' || e.hasTag(200) || e.hasTag(520) {
		return 0
	}
	// With no leader it looks like MARC 21, where 830 is a series and 330 is unused.
	summary := e.hasTag(830) && records.First(e.Record, "830").Ind2 == records.Blank
	own := summary || e.hasTag(245) && (e.hasTag(330) || strings.Contains(e.source, "bnf.fr"))
	return sign(own, 2+sign(e.hasTag(245), 4)+sign(e.hasFixedField(), 4))
}

// CodedLanguage returns positions 6 to 8 of a well-formed $w, if they are filled.
func CodedLanguage(f records.Field) (string, int, chars.Span) {
	i := records.SubfieldIndex(f, "w")
	if i < 0 || len(f.Subfields[i].Value) != len(CodedFiller) {
		return "", -1, chars.Span{}
	}
	code := f.Subfields[i].Value[codedLanguageStart:CodedLanguageEnd]
	if strings.Trim(code, ". ") == "" || !utf8.ValidString(code) {
		return "", -1, chars.Span{}
	}
	return code, i, chars.Span{Start: codedLanguageStart, End: CodedLanguageEnd}
}

func setCodedLanguage(f records.Field, l languages.Language) records.Field {
	if records.SubfieldIndex(f, "w") < 0 {
		f = records.WithSubfield(f, len(f.Subfields), records.Subfield{Code: "w", Value: CodedFiller})
	}
	i := records.SubfieldIndex(f, "w")
	coded := f.Subfields[i].Value
	if len(coded) != len(CodedFiller) {
		return f
	}
	return records.WithValue(f, i, coded[:codedLanguageStart]+l.Code+coded[CodedLanguageEnd:])
}
