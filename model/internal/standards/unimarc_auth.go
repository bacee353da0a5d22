package standards

import (
	"strings"
	"time"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

const authorityCharset charsetPositions = 13

func init() { register(Authorities) }

// Authorities keeps abstracts in 378.
var Authorities = &Standard{
	ID: "unimarc-auth", Name: "UNIMARC/A", rank: 4,
	leaderName: unimarcLeader,
	Definition: FieldDefinition{
		Tag:  "378",
		Name: messages.Say("Abstract of work or expression", "Résumé de l'œuvre ou de l'expression"),
		Help: messages.Say(
			"An objective account of a work or an expression, true of every edition. A publisher's blurb "+
				"belongs in 330 of the bibliographic record. One field for each summary and language.",
			"Présentation objective d'une œuvre ou d'une expression, valable pour toutes ses éditions. Un texte "+
				"commercial relève de la zone 330 de la notice bibliographique. Une zone par résumé et par langue."),
		Example: messages.Say(
			"378 ##$aTwo sisters restore a lighthouse.$bauthor$zeng",
			"378 ##$aDeux sœurs restaurent un phare.$bauteur$zfre"),
		Subfields: []SubfieldDefinition{
			interfieldSubfield.formed(matching(`^(\d\d|[a-z]\d\d(\d{3})?)$`),
				messages.Say(
					"a letter and two digits, then maybe a tag, as in a01",
					"une lettre et deux chiffres, puis s'il y a lieu une étiquette, comme a01")),
			scriptSubfield.formed(func(v string) bool { return len(v) == 2 || len(v) == 8 },
				messages.Say("2 or 8 characters, as in ba or ba0yba0y", "2 ou 8 caractères, comme ba ou ba0yba0y")),
			textSubfield(messages.Say("the text of the summary.", "le texte du résumé.")),
			sourceSubfield("b", messages.Say("who wrote or supplied the summary.", "auteur ou fournisseur du résumé.")),
			linkSubfield(false),
			languageSubfield(false, messages.Say(
				"language of the summary, ISO 639-2.",
				"langue du résumé, ISO 639-2.")),
		},
	},
	reads: []string{"104", "140", "152", "200", "210", "215", "216", "217", "220", "223", "230", "231", "232", "235",
		"240", "241", "242", "243", "245", "250", "260", "280"},
	page:     authorityPage,
	signs:    authoritySigns,
	title:    authorityHeading,
	declared: authorityCharset.declared,
	declare:  authorityCharset.declare,
	NewRecord: func() records.Record {
		coded := time.Now().Format("20060102") + "afrey50      ba0"
		general := records.DataField("100", records.Subfield{Code: "a", Value: coded})
		return records.Record{Leader: "00000nx  f22000003  450 ", Fields: []records.Field{general}}
	},
	TitleField: func(title string) records.Field {
		return records.DataField("231", records.Subfield{Code: "a", Value: title})
	},
}

// isAuthorityCoded recognises a 100 $a by its date, status and language. In a
// bibliographic record a year follows the date and its type.
func isAuthorityCoded(coded string) bool {
	if len(coded) < 12 || len(coded) > 30 || !chars.AllDigits(coded[:2]) {
		return false
	}
	return strings.Trim(coded[9:12], "abcdefghijklmnopqrstuvwxyz") == "" && coded[9:12] != "uuu"
}

func authoritySigns(e *evidence) int {
	kind := records.LeaderAt(e.Record, 6)
	weight := sign(isAuthorityCoded(e.coded), 9) + sign(e.hasTag(152), 5) +
		sign(strings.Contains(e.source, "idref.fr"), 10)
	// MARC 21 authorities have a 378 and a z of their own, and its holdings x and y.
	// Their 008 may be cut, but they have no heading in 2XX; Sudoc's has three or four characters.
	hasCutFixedField := e.fixed > 6 && Heading(e.Record).Tag == ""
	if !e.hasFixedField() && !hasCutFixedField {
		isAuthority := (kind == 'x' || kind == 'y' || kind == 'z') && Heading(e.Record).Tag != "" && !e.hasTag(245)
		weight += sign(e.hasTag(378), 5) + sign(isAuthority, 3)
	}
	if weight == 0 {
		return 0
	}
	return weight + unimarcFamilySigns(e)
}

// Heading returns the 2XX of an authority record, or a zero field.
func Heading(r records.Record) records.Field {
	for _, f := range r.Fields {
		if len(f.Tag) == 3 && f.Tag[0] == '2' {
			return f
		}
	}
	return records.Field{}
}

// headingJoints gives the punctuation before each subfield of a heading that is shown.
var headingJoints = map[string]string{"a": ". ", "b": ", ", "t": ". ", "x": " -- "}

func authorityHeading(r records.Record) string {
	var out strings.Builder
	for _, sub := range Heading(r).Subfields {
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
