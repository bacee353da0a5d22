package model

import (
	"regexp"
	"strings"
	"time"
)

func init() { register(&marc21) }

var marc21 = Standard{
	id: "marc21", name: "MARC 21", rank: 1,
	field: FieldDefinition{
		Tag:  "520",
		Name: Say("Summary, etc.", "Résumé, etc."),
		Help: Say("A free note on what the resource covers: a summary, an abstract, a review or a content advice. "+
			"The first indicator chooses the words that open the public display, so do not type them. "+
			"End with a punctuation mark, placed before a final link.",
			"Note libre sur le contenu de la ressource : résumé, résumé analytique, critique ou avis sur le contenu. "+
				"Le premier indicateur choisit la constante d'affichage : ne la saisissez pas. "+
				"Terminez par une ponctuation, placée avant le lien final."),
		Example: Say("520 3#$aTides were measured at two harbours for a year.$cAuthor.",
			"520 3#$aLes marées ont été mesurées un an dans deux ports.$cAuteur."),
		Indicators: [2][]IndicatorValue{{
			{Blank, Say("Summary", "Résumé"), true},
			{"0", Say("Subject", "Matière"), true},
			{"1", Say("Review", "Critique"), true},
			{"2", Say("Scope and content", "Portée et contenu"), true},
			{"3", Say("Abstract", "Résumé analytique"), true},
			{adviceIndicator, Say("Content advice", "Avis sur le contenu"), true},
			{"8", Say("No display constant", "Aucune constante d'affichage"), false},
		}},
		Subfields: []SubfieldDefinition{{
			Code: "6", Name: Say("Linkage", "Liaison"), Offered: true, Example: Say("880-01", "880-01"),
			Help: Say("ties this field to its twin in another script. It comes first.",
				"relie la zone à son double dans une autre écriture. Se place en tête."),
			wellFormed: linkagePattern.MatchString,
			form:       Say("a tag, a hyphen and two digits, as in 880-01", "une étiquette, un tiret et deux chiffres, comme 880-01"),
		}, {
			Code: "8", Name: Say("Field link", "Lien de zone"), Repeats: true, Offered: true, Example: Say(`1.2\x`, `1.2\x`),
			Help: Say(`groups fields; type x with a sequence joins the parts of a split note.`,
				`regroupe des zones ; le type x et une séquence relient une note scindée.`),
			wellFormed: regexp.MustCompile(`^\d+(\.\d+)?\\[acprux]$`).MatchString,
			form: Say(`a number, a backslash and one of a c p r u x, as in 1.2\x`,
				`un numéro, une barre inverse et un type parmi a c p r u x, comme 1.2\x`),
		}, {
			Code: "3", Name: Say("Materials", "Documents"), Role: RoleLabel, Offered: true, Example: Say("Volume 2", "Volume 2"),
			Help: Say("the part of the resource that the note is about.", "la partie de la ressource que décrit la note."),
		}, textSubfield(Say("the summary, abstract, review or advice itself.", "le texte du résumé, de la critique ou de l'avis.")), {
			Code: "b", Name: Say("Expansion", "Développement"), Role: RoleMoreText, Usual: true, Offered: true,
			Help:    Say("a fuller account, when $a is only a brief statement.", "version plus longue, quand $a n'est qu'un bref énoncé."),
			Example: Say("The last chapter prints the keeper's log.", "Le dernier chapitre reproduit le journal du gardien."),
		}, {
			Code: "z", Name: Say("Old source", "Source obsolète"), Role: RoleLabel,
			Help: Say("obsolete since 1990: the source now ends the text of $a.", "obsolète depuis 1990 : la source se met à la fin de $a."),
		}, sourceSubfield("c", Say("who supplied the text: a publisher, a journal, a rating body.",
			"source d'attribution : éditeur, revue, organisme de classement.")), {
			Code: "2", Name: Say("Advice scheme", "Système d'avis"), Offered: true, Example: Say("bbfc", "bbfc"),
			Help: Say("code of the rating scheme behind a content advice; never displayed.",
				"code du système de classification de l'avis ; jamais affiché."),
		}, linkSubfield(true), {
			Code: "7", Name: Say("Provenance", "Provenance"), Repeats: true, Offered: true, Example: Say("(bcp47)en", "(bcp47)fr"),
			Help: Say("where the data comes from; (bcp47)en states its language.",
				"provenance des données ; (bcp47)fr en indique la langue."),
			wellFormed: regexp.MustCompile(`^(\([\w-]+(/[\w-]+)?\).|[^(])`).MatchString,
			form: Say("a value, after its code in parentheses if it has one, as in (bcp47)en",
				"une valeur, précédée s'il y a lieu de son code entre parenthèses, comme (bcp47)fr"),
		}},
	},
	linkedTag: "880",
	legacy:    marc8Name,
	isbnTag:   "020",
	reads:     []string{"245"},
	signs: func(e *evidence) int {
		return 1 + sign(strings.EqualFold(e.Format, "MARC21"), 6) + sign(e.has(245), 4) + sign(e.hasFixedField(), 4) +
			sign(e.has(520) && !e.has(200), 2)
	},
	takes: func(r Record) Message {
		switch r.leaderAt(6) {
		case 'u', 'v', 'x', 'y':
			return Say("A MARC 21 holdings record takes no summary.", "Une notice de fonds MARC 21 ne reçoit pas de résumé.")
		case 'z':
			return Say("A MARC 21 authority record takes no summary.", "Une notice d'autorité MARC 21 ne reçoit pas de résumé.")
		}
		return Message{}
	},
	title: func(r Record) string {
		f := r.first("245")
		return strings.TrimRight(f.Get("a")+" "+f.Get("b"), " /:;=,")
	},
	declared: func(r Record) string {
		switch r.leaderAt(9) {
		case ' ':
			return marc8Name
		case 'a':
			return utf8Name
		}
		return ""
	},
	declare: func(r Record, charset string) Record {
		if r.leaderAt(9) != 0 {
			code := Blank
			if charset == utf8Name {
				code = "a"
			}
			r.Leader = r.Leader[:9] + code + r.Leader[10:]
		}
		return r
	},
	skeleton: func() Record {
		fixed := time.Now().Format("060102") + "nuuuuuuuuxx " + strings.Repeat("|", 17) + "und d"
		return Record{Leader: "00000nam a22000003i 4500", Fields: []Field{{Tag: "008", Value: fixed}}}
	},
	titleField:  func(title string) Field { return Field{"245", "0", "0", "", []Subfield{{"a", title}}} },
	display:     displayWithConstant,
	catalogues:  map[OPAC]catalogueDisplay{Koha: koha520, Evergreen: evergreen520, VuFind: vufind520},
	checks:      []func(*pass){checkObsolete, checkFinalPunctuation, checkTypedConstant, checkAdviceSource, checkLinkage},
	language:    provenanceLanguage,
	setLanguage: setProvenanceLanguage,
}

const adviceIndicator = "4"

const languageProvenance = "(bcp47)"

func provenanceLanguage(f Field) (string, int, Span) {
	for i, sub := range f.Subfields {
		if sub.Code != "7" {
			continue
		}
		// The scheme may also follow a category, as in (dpeloe/bcp47)fr.
		if _, tag, ok := strings.Cut(sub.Value, languageProvenance[1:]); ok {
			code, _, _ := strings.Cut(tag, "-")
			return code, i, Span{len(sub.Value) - len(tag), len(sub.Value)}
		}
	}
	return "", -1, Span{}
}

func setProvenanceLanguage(f Field, l Language) Field {
	if _, i, at := provenanceLanguage(f); i >= 0 {
		return f.with(i, f.Subfields[i].Value[:at.Start]+l.bcp47())
	}
	return f.inserting(len(f.Subfields), Subfield{"7", languageProvenance + l.bcp47()})
}
