package model

import (
	"regexp"
	"slices"
	"strings"
)

func init() { register(&sudoc) }

var sudoc = Standard{
	id: "sudoc", name: "Sudoc", rank: 3,
	field: FieldDefinition{
		Tag:  "330",
		Name: Say("Summary or extract", "Résumé ou extrait"),
		Help: Say("A summary or an extract, or a few words that introduce a link to one. "+
			"The text must be relevant and free of rights, and its source named. "+
			"Tell the libraries that hold the record before changing a summary that is already there.",
			"Un résumé ou un extrait, ou quelques mots qui introduisent un lien. "+
				"Le texte doit être pertinent et libre de droits, et sa source citée. "+
				"Prévenez les établissements localisés avant de retoucher un résumé existant."),
		Example: Say("330 ##$aFirst chapter$uhttps://example.org/1$zeng$2publisher's site",
			"330 ##$aPremier chapitre$uhttps://example.org/1$zfre$2site de l'éditeur"),
		Subfields: []SubfieldDefinition{
			interfieldSubfield, scriptSubfield,
			textSubfield(Say("the summary or extract, or words that introduce the link.",
				"texte du résumé ou de l'extrait, ou note introductive du lien.")),
			linkSubfield(false),
			languageSubfield(true, Say("language of the summary, ISO 639-2. Must also stand in 101 $d.",
				"langue du résumé, ISO 639-2. Doit aussi figurer en 101 $d.")),
			sourceSubfield("2", Say("where the text comes from. With a link, readers click on these words.",
				"origine du texte. Avec un lien, c'est le texte cliquable.")),
			institutionSubfield,
		},
	},
	isbnTag: "010",
	reads:   []string{"200", "101"},
	signs: func(e *evidence) int {
		weight := unimarcSigns(e)
		if weight == 0 {
			return 0
		}
		return weight + sign(strings.Contains(e.source, "sudoc.fr") || isBareSudoc(e), 1)
	},
	title:       unimarcTitle,
	declared:    bibliographicCharset.declared,
	declare:     bibliographicCharset.declare,
	skeleton:    sudocSkeleton,
	titleField:  unimarcTitleField,
	display:     displayWithSource,
	catalogues:  map[OPAC]catalogueDisplay{Koha: koha330},
	checks:      []func(*pass){checkLanguage101, checkSourceGiven(Warning), checkSourceRights, checkContentsNote},
	notice:      holdingLibrariesNotice,
	alsoDeclare: declareSummaryLanguage,
}

// sudocSkeleton has the start of a 003, without which it would read back as UNIMARC.
func sudocSkeleton() Record {
	r := unimarcSkeleton()
	r.Fields = slices.Insert(r.Fields, 0, Field{Tag: "003", Value: "http://www.sudoc.fr/"})
	return r
}

// isBareSudoc takes $z or $2 as proof only outside a full record, because the
// BnF writes them too.
func isBareSudoc(e *evidence) bool {
	if e.has(1) || e.has(3) || e.has(200) {
		return false
	}
	return slices.ContainsFunc(e.Fields, func(f Field) bool {
		return f.Tag == "330" && (f.index("z") >= 0 || f.index("2") >= 0)
	})
}

func holdingLibrariesNotice(r Record) Message {
	libraries := r.values("930", "b")
	slices.Sort(libraries)
	libraries = slices.Compact(libraries)
	if len(libraries) == 0 {
		return Say("Sudoc asks you to tell the libraries that hold this record before changing its summary.",
			"Le Sudoc demande de prévenir les établissements localisés avant de retoucher un résumé.")
	}
	return Say("Sudoc asks you to tell the libraries that hold this record before changing its summary: %s.",
		"Le Sudoc demande de prévenir les établissements localisés avant de retoucher un résumé : %s.",
		strings.Join(libraries, ", "))
}

func checkLanguage101(p *pass) {
	for i, sub := range p.field.Subfields {
		if sub.Code != "z" {
			continue
		}
		language, known := LanguageByCode(sub.Value)
		if !known {
			continue
		}
		if edits := declareSummaryLanguage(p.record, language); edits != nil {
			p.report(ruleLanguage101, i, Say("101 $d must also list %s.", "%s doit aussi figurer en 101 $d.", language.Code)).
				offer(Say("add %s to 101 $d", "ajouter %s en 101 $d", language.Code), edits...)
		}
	}
}

// declareSummaryLanguage returns the edit that adds a language to 101 $d, or
// nil when it is there or the record has no 101.
func declareSummaryLanguage(r Record, language Language) []Edit {
	i := r.index("101")
	if i < 0 {
		return nil
	}
	for _, code := range r.values("101", "d") {
		if l, _ := LanguageByCode(code); l.Code == language.Code {
			return nil
		}
	}
	f := r.Fields[i]
	at := 0
	for j, sub := range f.Subfields {
		if sub.Code >= "a" && sub.Code <= "d" {
			at = j + 1
		}
	}
	return []Edit{replaceField(r, i, f.inserting(at, Subfield{"d", language.Code}))}
}

const electre = `(?:[ée]|e\x{301})lectre`

var (
	electreAsSource = regexp.MustCompile(`(?i)(?:^|[^\pL'’])(` + electre + `)(?:$|\PL)`)
	// A credit is set off from the last sentence; the heroine is part of it.
	electreAsCredit = regexp.MustCompile(`(?i)(?:(?:[©\x{AD}(\[—–]|\s-|\(c\)|copyright|(?:source|r[ée]sum[ée])\s*:?)\s*(` +
		electre + `)(?:\.com)?[ ,]*(?:\d{4})?[\s.)\]]*|[.!?…»"]\s*(` + electre + `)(?:[ ,]*\d{4}\.?)?\s*)$`)
)

func checkSourceRights(p *pass) {
	for i, sub := range p.field.Subfields {
		pattern, from := electreAsSource, 0
		if sub.Code == "a" {
			pattern, from = electreAsCredit, max(0, len(sub.Value)-60)
		} else if sub.Code != "2" {
			continue
		}
		if tail := sub.Value[from:]; !strings.Contains(tail, "lectre") && !strings.Contains(tail, "LECTRE") {
			continue
		}
		if m := pattern.FindStringSubmatchIndex(sub.Value[from:]); m != nil {
			if m[2] < 0 {
				m = m[2:]
			}
			p.report(ruleSourceRights, i, Say("Electre's summaries are not free of rights. Use another source, or remove this one.",
				"Les résumés Electre ne sont pas libres de droits. Prenez une autre source, ou supprimez celui-ci."),
				Span{from + m[2], from + m[3]})
			return
		}
	}
}
