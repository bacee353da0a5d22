package standards

import (
	"strings"
	"time"

	"epitome/model/internal/chars"
	"epitome/model/internal/languages"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

func init() { register(MARC21) }

// MARC21 keeps abstracts in 520.
var MARC21 = &Standard{
	ID: "marc21", Name: "MARC 21", rank: 1,
	Definition: FieldDefinition{
		Tag:  "520",
		Name: messages.Say("Summary, etc.", "Résumé, etc."),
		Help: messages.Say(
			"A free note on what the resource covers: a summary, an abstract, a review or a content advice. The "+
				"first indicator chooses the words that open the public display, so do not type them. End with a "+
				"punctuation mark, placed before a final link.",
			"Note libre sur le contenu de la ressource : résumé, résumé analytique, critique ou avis sur le "+
				"contenu. Le premier indicateur choisit la constante d'affichage : ne la saisissez pas. Terminez "+
				"par une ponctuation, placée avant le lien final."),
		Example: messages.Say(
			"520 3#$aTides were measured at two harbours for a year.$cAuthor.",
			"520 3#$aLes marées ont été mesurées un an dans deux ports.$cAuteur."),
		Indicators: [2][]IndicatorValue{{
			{Value: records.Blank, Name: messages.Say("Summary", "Résumé"), constant: true},
			{Value: "0", Name: messages.Say("Subject", "Matière"), constant: true},
			{Value: "1", Name: messages.Say("Review", "Critique"), constant: true},
			{Value: "2", Name: messages.Say("Scope and content", "Portée et contenu"), constant: true},
			{Value: "3", Name: messages.Say("Abstract", "Résumé analytique"), constant: true},
			{Value: AdviceIndicator, Name: messages.Say("Content advice", "Avis sur le contenu"), constant: true},
			{Value: "8", Name: messages.Say("No display constant", "Aucune constante d'affichage")},
		}},
		Subfields: []SubfieldDefinition{{
			Code: "6", Name: messages.Say("Linkage", "Liaison"),
			Offered: true,
			Example: messages.Say("880-01", "880-01"),
			Help: messages.Say(
				"links this field to its version in another script. It comes first.",
				"relie la zone à son double dans une autre écriture. Se place en tête."),
			wellFormed: func(value string) bool { return LinkagePattern().MatchString(value) },
			form: messages.Say(
				"a tag, a hyphen and two digits, as in 880-01",
				"une étiquette, un tiret et deux chiffres, comme 880-01"),
		}, {
			Code: "8", Name: messages.Say("Field link", "Lien de zone"),
			Repeats: true, Offered: true,
			Example: messages.Say(`1.2\x`, `1.2\x`),
			Help: messages.Say(
				`groups fields; type x with a sequence joins the parts of a split note.`,
				`regroupe des zones ; le type x et une séquence relient une note scindée.`),
			wellFormed: matching(`^\d+(\.\d+)?\\[acprux]$`),
			form: messages.Say(
				`a number, a backslash and one of a c p r u x, as in 1.2\x`,
				`un numéro, une barre inverse et un type parmi a c p r u x, comme 1.2\x`),
		}, {
			Code: "3", Name: messages.Say("Materials", "Documents"),
			Role: RoleLabel, Offered: true,
			Example: messages.Say("Volume 2", "Volume 2"),
			Help: messages.Say(
				"the part of the resource that the note is about.",
				"la partie de la ressource que décrit la note."),
		}, textSubfield(messages.Say(
			"the summary, abstract, review or advice itself.",
			"le texte du résumé, de la critique ou de l'avis.")), {
			Code: "b", Name: messages.Say("Expansion", "Développement"), Role: RoleMoreText, Usual: true, Offered: true,
			Help: messages.Say(
				"a fuller account, when $a is only a brief statement.",
				"version plus longue, quand $a n'est qu'un bref énoncé."),
			Example: messages.Say(
				"The last chapter prints the keeper's log.",
				"Le dernier chapitre reproduit le journal du gardien."),
		}, {
			Code: "z", Name: messages.Say("Old source", "Source obsolète"), Role: RoleLabel,
			Help: messages.Say(
				"obsolete since 1990: the source now ends the text of $a.",
				"obsolète depuis 1990 : la source se met à la fin de $a."),
		}, sourceSubfield("c", messages.Say(
			"who supplied the text: a publisher, a journal, a rating body.",
			"source d'attribution : éditeur, revue, organisme de classement.")), {
			Code: "2", Name: messages.Say("Advice scheme", "Système d'avis"),
			Offered: true,
			Example: messages.Say("bbfc", "bbfc"),
			Help: messages.Say(
				"code of the rating scheme behind a content advice; never displayed.",
				"code du système de classification de l'avis ; jamais affiché."),
		}, linkSubfield(true), {
			Code: "7", Name: messages.Say("Provenance", "Provenance"),
			Repeats: true, Offered: true,
			Example: messages.Say("(bcp47)en", "(bcp47)fr"),
			Help: messages.Say(
				"where the data comes from; (bcp47)en states its language.",
				"provenance des données ; (bcp47)fr en indique la langue."),
			wellFormed: matching(`^(\([\w-]+(/[\w-]+)?\).|[^(])`),
			form: messages.Say(
				"a value, after its code in parentheses if it has one, as in (bcp47)en",
				"une valeur, précédée s'il y a lieu de son code entre parenthèses, comme (bcp47)fr"),
		}},
	},
	LinkedTag:     "880",
	provenanceTag: "883",
	legacy:        marc8Name,
	isbnTag:       "020",
	reads:         []string{"245", "883"},
	page:          marc21Page,
	work:          marc21Work,
	signs: func(e *evidence) int {
		return 1 + sign(strings.EqualFold(e.Format, "MARC21"), 6) + sign(e.hasTag(245), 4) +
			sign(e.hasFixedField(), 4) + sign(e.hasTag(520) && !e.hasTag(200), 2)
	},
	takes: func(r records.Record) messages.Message {
		switch records.LeaderAt(r, 6) {
		case 'u', 'v', 'x', 'y':
			return messages.Say(
				"A MARC 21 holdings record takes no summary.",
				"Une notice de fonds MARC 21 ne reçoit pas de résumé.")
		case 'z':
			return messages.Say(
				"A MARC 21 authority record takes no summary.",
				"Une notice d'autorité MARC 21 ne reçoit pas de résumé.")
		}
		return messages.Message{}
	},
	title: func(r records.Record) string {
		f := records.First(r, "245")
		return strings.TrimRight(f.Get("a")+" "+f.Get("b"), " /:;=,")
	},
	declared: func(r records.Record) string {
		switch records.LeaderAt(r, 9) {
		case ' ':
			return marc8Name
		case 'a':
			return utf8Name
		}
		return ""
	},
	declare: func(r records.Record, charset string) records.Record {
		if records.LeaderAt(r, 9) != 0 {
			code := records.Blank
			if charset == utf8Name {
				code = "a"
			}
			r.Leader = r.Leader[:9] + code + r.Leader[10:]
		}
		return r
	},
	NewRecord: func() records.Record {
		fixed := time.Now().Format("060102") + "nuuuuuuuuxx " + strings.Repeat("|", 17) + "und d"
		return records.Record{Leader: "00000nam a22000003i 4500", Fields: []records.Field{{Tag: "008", Value: fixed}}}
	},
	TitleField: func(title string) records.Field {
		return titleField("245", "0", "0", title)
	},
	language:    provenanceLanguage,
	setLanguage: setProvenanceLanguage,
}

// AdviceIndicator is the first indicator of a content advice.
const AdviceIndicator = "4"

// The codes under which $7 states a language: a scheme, and a category.
const (
	languageScheme   = "bcp47"
	languageCategory = "dpeloe"
)

// provenanceLanguage reads a $7 such as (bcp47)fr, (dpeloe)fre or (dpeloe/dpsfa)fre.
func provenanceLanguage(f records.Field) (string, int, chars.Span) {
	for i, sub := range f.Subfields {
		if sub.Code != "7" || !strings.HasPrefix(sub.Value, "(") {
			continue
		}
		codes, tag, isClosed := strings.Cut(sub.Value[1:], ")")
		for code := range strings.SplitSeq(codes, "/") {
			if isClosed && (code == languageScheme || code == languageCategory) {
				language, _, _ := strings.Cut(tag, "-")
				return language, i, chars.Span{Start: len(sub.Value) - len(tag), End: len(sub.Value)}
			}
		}
	}
	return "", -1, chars.Span{}
}

func setProvenanceLanguage(f records.Field, l languages.Language) records.Field {
	old, i, at := provenanceLanguage(f)
	if i < 0 {
		stated := records.Subfield{Code: "7", Value: "(" + languageScheme + ")" + languages.BCP47(l)}
		return records.WithSubfield(f, len(f.Subfields), stated)
	}
	codes := f.Subfields[i].Value[:at.Start]
	// The category alone names no scheme, so the code keeps the length that it had.
	if len(old) == len(l.Code) && !strings.Contains(codes, languageScheme) {
		return records.WithValue(f, i, codes+l.Code)
	}
	return records.WithValue(f, i, codes+languages.BCP47(l))
}
