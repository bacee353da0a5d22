package standards

import (
	"slices"
	"strings"

	"epitome/model/internal/languages"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

func init() { register(Sudoc) }

// Sudoc keeps abstracts in 330.
var Sudoc = &Standard{
	ID: "sudoc", Name: "Sudoc", rank: 3,
	leaderName: unimarcLeader,
	Definition: FieldDefinition{
		Tag:  "330",
		Name: messages.Say("Summary or extract", "Résumé ou extrait"),
		Help: messages.Say(
			"A summary or an extract, or a few words that introduce a link to one. The text must be relevant "+
				"and free of rights, and its source named. Tell the libraries that hold the record before changing "+
				"a summary that is already there.",
			"Un résumé ou un extrait, ou quelques mots qui introduisent un lien. Le texte doit être pertinent "+
				"et libre de droits, et sa source citée. Prévenez les établissements localisés avant de retoucher "+
				"un résumé existant."),
		Example: messages.Say(
			"330 ##$aFirst chapter$uhttps://example.org/1$zeng$2publisher's site",
			"330 ##$aPremier chapitre$uhttps://example.org/1$zfre$2site de l'éditeur"),
		Subfields: []SubfieldDefinition{
			interfieldSubfield, scriptSubfield,
			textSubfield(messages.Say(
				"the summary or extract, or words that introduce the link.",
				"texte du résumé ou de l'extrait, ou note introductive du lien.")),
			linkSubfield(false),
			languageSubfield(true, messages.Say(
				"language of the summary, ISO 639-2. Must also be in 101 $d.",
				"langue du résumé, ISO 639-2. Doit aussi figurer en 101 $d.")),
			sourceSubfield("2", messages.Say(
				"where the text comes from. With a link, readers click on these words.",
				"origine du texte. Avec un lien, c'est le texte cliquable.")),
			institutionSubfield,
		},
	},
	isbnTag: "010",
	reads:   []string{"200", "101", "105", "328"},
	page:    unimarcPage,
	work:    unimarcWork,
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
	NewRecord:   sudocSkeleton,
	TitleField:  unimarcTitleField,
	notice:      holdingLibrariesNotice,
	AlsoDeclare: DeclareSummaryLanguage,
}

// sudocSkeleton has the start of a 003, without which it would read back as UNIMARC.
func sudocSkeleton() records.Record {
	r := unimarcSkeleton()
	r.Fields = slices.Insert(r.Fields, 0, records.Field{Tag: "003", Value: "http://www.sudoc.fr/"})
	return r
}

// isBareSudoc takes $z or $2 as proof only outside a full record, because the
// BnF writes them too.
func isBareSudoc(e *evidence) bool {
	if e.hasTag(1) || e.hasTag(3) || e.hasTag(200) {
		return false
	}
	return slices.ContainsFunc(e.Fields, func(f records.Field) bool {
		return f.Tag == "330" && (records.SubfieldIndex(f, "z") >= 0 || records.SubfieldIndex(f, "2") >= 0)
	})
}

func holdingLibrariesNotice(r records.Record) messages.Message {
	libraries := records.AllValues(r, "930", "b")
	slices.Sort(libraries)
	libraries = slices.Compact(libraries)
	if len(libraries) == 0 {
		return messages.Say(
			"Sudoc asks you to tell the libraries that hold this record before changing its summary.",
			"Le Sudoc demande de prévenir les établissements localisés avant de retoucher un résumé.")
	}
	return messages.Say(
		"Sudoc asks you to tell the libraries that hold this record before changing its summary: %s.",
		"Le Sudoc demande de prévenir les établissements localisés avant de retoucher un résumé : %s.",
		strings.Join(libraries, ", "))
}

// DeclareSummaryLanguage returns the edit that adds a language to 101 $d, or
// nil when it is there or the record has no 101.
func DeclareSummaryLanguage(r records.Record, language languages.Language) []records.Edit {
	i := records.FieldIndex(r, "101")
	if i < 0 {
		return nil
	}
	for _, code := range records.AllValues(r, "101", "d") {
		if l, _ := languages.ByCode(code); l.Code == language.Code {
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
	listing := records.WithSubfield(f, at, records.Subfield{Code: "d", Value: language.Code})
	return []records.Edit{records.ReplaceField(r, i, listing)}
}
