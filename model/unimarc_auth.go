package model

import (
	"regexp"
	"strings"
	"time"
)

const authorityCharset charsetPositions = 13

func init() { register(&unimarcAuthorities) }

var unimarcAuthorities = Standard{
	id: "unimarc-auth", name: "UNIMARC/A", rank: 4,
	field: FieldDefinition{
		Tag:  "378",
		Name: Say("Abstract of work or expression", "Résumé de l'œuvre ou de l'expression"),
		Help: Say("An objective account of a work or an expression, true of every edition. "+
			"A publisher's blurb belongs in 330 of the bibliographic record. One field for each abstract and language.",
			"Présentation objective d'une œuvre ou d'une expression, valable pour toutes ses éditions. "+
				"Un texte commercial relève de la zone 330 de la notice bibliographique. Une zone par résumé et par langue."),
		Example: Say("378 ##$aTwo sisters restore a lighthouse.$bauthor$zeng", "378 ##$aDeux sœurs restaurent un phare.$bauteur$zfre"),
		Subfields: []SubfieldDefinition{
			interfieldSubfield.formed(regexp.MustCompile(`^(\d\d|[a-z]\d\d(\d{3})?)$`).MatchString,
				Say("a letter and two digits, then maybe a tag, as in a01", "une lettre et deux chiffres, puis s'il y a lieu une étiquette, comme a01")),
			scriptSubfield.formed(func(v string) bool { return len(v) == 2 || len(v) == 8 },
				Say("2 or 8 characters, as in ba or ba0yba0y", "2 ou 8 caractères, comme ba ou ba0yba0y")),
			textSubfield(Say("the text of the abstract.", "le texte du résumé.")),
			sourceSubfield("b", Say("who wrote or supplied the abstract.", "auteur ou fournisseur du résumé.")),
			linkSubfield(false),
			languageSubfield(false, Say("language of the abstract, ISO 639-2.", "langue du résumé, ISO 639-2.")),
		},
	},
	reads: []string{"152", "200", "210", "215", "216", "217", "220", "223", "230", "231", "232", "235",
		"240", "241", "242", "243", "245", "250", "260", "280"},
	signs:    authoritySigns,
	title:    authorityHeading,
	declared: authorityCharset.declared,
	declare:  authorityCharset.declare,
	skeleton: func() Record {
		coded := time.Now().Format("20060102") + "afrey50      ba0"
		return Record{Leader: "00000nx  f22000003  450 ", Fields: []Field{dataField("100", Subfield{"a", coded})}}
	},
	titleField: func(title string) Field { return dataField("231", Subfield{"a", title}) },
	display:    displayWithSource,
	checks:     []func(*pass){checkHeading, checkBlurb},
}

// isAuthorityCoded recognises a 100 $a by its date, status and language. In a
// bibliographic record a year follows the date and its type.
func isAuthorityCoded(coded string) bool {
	if len(coded) < 12 || len(coded) > 30 || !allDigits(coded[:2]) {
		return false
	}
	return strings.Trim(coded[9:12], "abcdefghijklmnopqrstuvwxyz") == "" && coded[9:12] != "uuu"
}

func authoritySigns(e *evidence) int {
	kind := e.leaderAt(6)
	weight := sign(isAuthorityCoded(e.coded), 9) + sign(e.has(152), 5) + sign(strings.Contains(e.source, "idref.fr"), 10)
	// MARC 21 authorities have a 378 and a z of their own, and its holdings x and y.
	if !e.hasFixedField() {
		weight += sign(e.has(378), 5) + sign((kind == 'x' || kind == 'y' || kind == 'z') && heading(e.Record).Tag != "" && !e.has(245), 3)
	}
	if weight == 0 {
		return 0
	}
	return weight + unimarcFamilySigns(e)
}

func heading(r Record) Field {
	for _, f := range r.Fields {
		if len(f.Tag) == 3 && f.Tag[0] == '2' {
			return f
		}
	}
	return Field{}
}

// headingJoints gives the punctuation before each subfield of a heading that is shown.
var headingJoints = map[string]string{"a": ". ", "b": ", ", "t": ". ", "x": " -- "}

func authorityHeading(r Record) string {
	var out strings.Builder
	for _, sub := range heading(r).Subfields {
		joint, shown := headingJoints[sub.Code]
		if !shown {
			continue
		}
		if out.Len() > 0 {
			out.WriteString(joint)
		}
		out.WriteString(withoutFilingMark(r, sub.Value))
	}
	return out.String()
}

func checkHeading(p *pass) {
	if tag := heading(p.record).Tag; tag != "" && tag[1] != '3' && tag[1] != '4' {
		p.report(ruleRecordType, wholeField, Say(
			"378 describes a work or an expression (23X, 24X), but this heading is a %s. Move the abstract to the work's record.",
			"La zone 378 décrit une œuvre ou une expression (23X, 24X), or ce point d'accès est un %s. Reportez le résumé dans la notice de l'œuvre.", tag))
	}
}

var backCover = regexp.MustCompile(`(4\S*|quatrieme)( page| p\.)? de (la )?couv|back[ -]cover`)

func checkBlurb(p *pass) {
	if i := p.field.index("b"); i >= 0 && p.wants(ruleWrongField) && backCover.MatchString(Fold(p.field.Subfields[i].Value)) {
		p.report(ruleWrongField, i, Say("A back cover belongs to one edition: use 330 in its bibliographic record.",
			"Une 4e de couverture est propre à une édition : utilisez la zone 330 de sa notice bibliographique."))
	}
}
