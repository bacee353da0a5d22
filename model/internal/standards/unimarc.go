package standards

import (
	"slices"
	"strings"
	"time"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

func init() { register(UNIMARC) }

var unimarcLeader = messages.Say("Leader", "Label")

// UNIMARC keeps abstracts in 330.
var UNIMARC = &Standard{
	ID: "unimarc", Name: "UNIMARC", rank: 2,
	leaderName: unimarcLeader,
	Definition: FieldDefinition{
		Tag:  "330",
		Name: messages.Say("Summary or abstract", "Résumé ou extrait"),
		Help: messages.Say(
			"A summary of any kind, or a link to one. Give each summary, and each language, a field of its own. "+
				"A list of chapters belongs in 327.",
			"Un résumé de tout type, ou un lien vers un résumé. Chaque résumé, et chaque langue, a sa propre "+
				"zone. Une liste de chapitres relève de la zone 327."),
		Example: messages.Say("330 ##$aTwo sisters restore a lighthouse.", "330 ##$aDeux sœurs restaurent un phare."),
		Subfields: []SubfieldDefinition{
			interfieldSubfield, scriptSubfield,
			textSubfield(messages.Say("the text of the summary.", "le texte du résumé.")),
			linkSubfield(true),
			languageSubfield(true, messages.Say(
				"language of the summary, as Sudoc records it; not in UNIMARC itself.",
				"langue du résumé, comme dans le Sudoc ; hors UNIMARC standard.")).borrowed(),
			sourceSubfield("2", messages.Say(
				"source, as Sudoc and the BnF record it; not in UNIMARC itself.",
				"source, comme dans le Sudoc et à la BnF ; hors UNIMARC standard.")).borrowed(),
			institutionSubfield,
		},
	},
	isbnTag:    "010",
	reads:      []string{"200", "101"},
	page:       unimarcPage,
	work:       unimarcWork,
	signs:      unimarcSigns,
	title:      unimarcTitle,
	declared:   bibliographicCharset.declared,
	declare:    bibliographicCharset.declare,
	NewRecord:  unimarcSkeleton,
	TitleField: unimarcTitleField,
}

// unimarcFamilySigns are those that authority records share.
func unimarcFamilySigns(e *evidence) int {
	return sign(strings.EqualFold(e.Format, "UNIMARC"), 6) + sign(e.hasTag(200), 4) + sign(e.hasTag(101), 1) +
		sign(e.hasTag(330) && !e.hasTag(245), 2)
}

func unimarcSigns(e *evidence) int {
	coded := len(e.coded) >= 26 && chars.AllDigits(e.coded[:2]) && !isAuthorityCoded(e.coded)
	return unimarcFamilySigns(e) + sign(coded, 6)
}

func unimarcTitle(r records.Record) string {
	f := records.First(r, "200")
	title := withoutFilingMark(r, f.Get("a"))
	if records.Has(f, "e") {
		title += " : " + f.Get("e")
	}
	return title
}

// withoutFilingMark drops WinIBW's @, which only its leaderless records have.
func withoutFilingMark(r records.Record, title string) string {
	if r.Leader == "" {
		return strings.Replace(title, "@", "", 1)
	}
	return title
}

func unimarcSkeleton() records.Record {
	coded := time.Now().Format("20060102") + "u        u  y0frey50      ba"
	general := records.DataField("100", records.Subfield{Code: "a", Value: coded})
	return records.Record{Leader: "00000nam0 22000003  450 ", Fields: []records.Field{general}}
}

func unimarcTitleField(title string) records.Field {
	return titleField("200", "1", records.Blank, title)
}

// charsetPositions is where 100 $a names its character sets.
type charsetPositions int

const bibliographicCharset charsetPositions = 26

func (at charsetPositions) codes(r records.Record) string {
	coded := records.First(r, "100").Get("a")
	// A shorter value has lost its blanks, and its positions with them.
	if len(coded) < int(at)+8 {
		return ""
	}
	return coded[at : at+4]
}

func (at charsetPositions) declared(r records.Record) string {
	codes := at.codes(r)
	if codes == "" {
		return ""
	}
	first, second := codes[:2], codes[2:]
	switch {
	case first != basicLatinCode:
		return unimarcCharset(first)
	case unimarcCharset(second) != "":
		return unimarcCharset(second)
	}
	return iso646Name
}

func (at charsetPositions) declare(r records.Record, charset string) records.Record {
	if at.codes(r) == "" || at.declared(r) == charset {
		return r
	}
	codes := "        " // UNIMARC has no code for MARC-8
	switch charset {
	case utf8Name:
		codes = "50      "
	case iso5426Name:
		codes = "0103    "
	}
	i := records.FieldIndex(r, "100")
	f := r.Fields[i]
	coded := f.Get("a")
	r.Fields = slices.Clone(r.Fields)
	r.Fields[i] = records.WithValue(f, records.SubfieldIndex(f, "a"), coded[:at]+codes+coded[at+8:])
	return r
}
