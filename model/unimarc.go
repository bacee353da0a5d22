package model

import (
	"slices"
	"strings"
	"time"
)

func init() { register(&unimarc) }

var unimarc = Standard{
	id: "unimarc", name: "UNIMARC", rank: 2,
	field: FieldDefinition{
		Tag:  "330",
		Name: Say("Summary or abstract", "Résumé ou extrait"),
		Help: Say("A summary of any kind, or a link to one. Give each summary, and each language, a field of its own. "+
			"A list of chapters belongs in 327.",
			"Un résumé de tout type, ou un lien vers un résumé. Chaque résumé, et chaque langue, a sa propre zone. "+
				"Une liste de chapitres relève de la zone 327."),
		Example: Say("330 ##$aTwo sisters restore a lighthouse.", "330 ##$aDeux sœurs restaurent un phare."),
		Subfields: []SubfieldDefinition{
			interfieldSubfield, scriptSubfield,
			textSubfield(Say("the text of the summary.", "le texte du résumé.")),
			linkSubfield(true),
			languageSubfield(true, Say("language of the summary, as Sudoc records it; not in UNIMARC itself.",
				"langue du résumé, comme dans le Sudoc ; hors UNIMARC standard.")).borrowed(),
			sourceSubfield("2", Say("source, as Sudoc and the BnF record it; not in UNIMARC itself.",
				"source, comme dans le Sudoc et à la BnF ; hors UNIMARC standard.")).borrowed(),
			institutionSubfield,
		},
	},
	isbnTag:    "010",
	reads:      []string{"200", "101"},
	signs:      unimarcSigns,
	title:      unimarcTitle,
	declared:   bibliographicCharset.declared,
	declare:    bibliographicCharset.declare,
	skeleton:   unimarcSkeleton,
	titleField: unimarcTitleField,
	display:    displayWithSource,
	catalogues: map[OPAC]catalogueDisplay{Koha: koha330},
	checks:     []func(*pass){checkExtensions, checkContentsNote},
}

// unimarcFamilySigns are those that authority records share.
func unimarcFamilySigns(e *evidence) int {
	return sign(strings.EqualFold(e.Format, "UNIMARC"), 6) + sign(e.has(200), 4) + sign(e.has(101), 1) +
		sign(e.has(330) && !e.has(245), 2)
}

func unimarcSigns(e *evidence) int {
	coded := len(e.coded) >= 26 && allDigits(e.coded[:2]) && !isAuthorityCoded(e.coded)
	return unimarcFamilySigns(e) + sign(coded, 6)
}

func unimarcTitle(r Record) string {
	f := r.first("200")
	title := withoutFilingMark(r, f.Get("a"))
	if f.has("e") {
		title += " : " + f.Get("e")
	}
	return title
}

// withoutFilingMark drops WinIBW's @, which only its leaderless records have.
func withoutFilingMark(r Record, title string) string {
	if r.Leader == "" {
		return strings.Replace(title, "@", "", 1)
	}
	return title
}

func unimarcSkeleton() Record {
	coded := time.Now().Format("20060102") + "u        u  y0frey50      ba"
	return Record{Leader: "00000nam0 22000003  450 ", Fields: []Field{dataField("100", Subfield{"a", coded})}}
}

func unimarcTitleField(title string) Field {
	return Field{"200", "1", Blank, "", []Subfield{{"a", title}}}
}

// charsetPositions is where 100 $a names its character sets.
type charsetPositions int

const bibliographicCharset charsetPositions = 26

func (at charsetPositions) codes(r Record) string {
	coded := r.first("100").Get("a")
	// A shorter value has lost its blanks, and its positions with them.
	if len(coded) < int(at)+8 {
		return ""
	}
	return coded[at : at+4]
}

func (at charsetPositions) declared(r Record) string {
	switch codes := at.codes(r); {
	case strings.HasPrefix(codes, "50"):
		return utf8Name
	case codes == "0103", strings.HasPrefix(codes, "03"):
		return iso5426Name
	}
	return ""
}

func (at charsetPositions) declare(r Record, charset string) Record {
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
	i := r.index("100")
	f := r.Fields[i]
	coded := f.Get("a")
	r.Fields = slices.Clone(r.Fields)
	r.Fields[i] = f.with(f.index("a"), coded[:at]+codes+coded[at+8:])
	return r
}

func checkExtensions(p *pass) {
	for i, sub := range p.field.Subfields {
		if def, ok := p.definition.Subfield(sub.Code); ok && !def.Offered {
			p.report(ruleSubfieldExtension, i, Say(
				"$%s is an extension of Sudoc and the BnF, not standard UNIMARC. Other systems may ignore it.",
				"$%s est une extension du Sudoc et de la BnF, hors UNIMARC standard. D'autres systèmes peuvent l'ignorer.", sub.Code))
		}
	}
}

var contentsOpenings = []string{"sommaire", "table des matieres", "contient", "table of contents", "contents"}

func checkContentsNote(p *pass) {
	i := p.field.index("a")
	if i < 0 || !p.wants(ruleWrongField) || p.field.has("u") {
		return
	}
	opening := Fold(head(strings.TrimSpace(p.field.Subfields[i].Value), 40))
	for _, words := range contentsOpenings {
		rest, ok := strings.CutPrefix(opening, words)
		if rest = strings.TrimSpace(rest); ok && (strings.HasPrefix(rest, ":") || strings.HasPrefix(rest, "1.")) {
			p.report(ruleWrongField, i, Say("This reads like a table of contents, which belongs in 327.",
				"Ce texte ressemble à un sommaire, qui relève de la zone 327."))
			return
		}
	}
}
