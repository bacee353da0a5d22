package standards

import (
	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/records"
)

// The subfields that several standards define alike.

func textSubfield(help messages.Message) SubfieldDefinition {
	return SubfieldDefinition{
		Code: "a", Name: messages.Say("Text", "Texte"), Help: help, Role: RoleText, Usual: true, Offered: true,
		Example: messages.Say("Two sisters restore a lighthouse.", "Deux sœurs restaurent un phare."),
	}
}

func linkSubfield(repeats bool) SubfieldDefinition {
	return SubfieldDefinition{
		Code: "u", Name: messages.Say("Link", "Lien"), Role: RoleLink, Repeats: repeats, Usual: true, Offered: true,
		Help: messages.Say(
			"full address (URI) of a summary or extract online.",
			"adresse complète (URI) d'un résumé ou d'un extrait en ligne."),
		Example: messages.Say("https://example.org/extracts/12", "https://example.org/extraits/12"),
	}
}

func sourceSubfield(code string, help messages.Message) SubfieldDefinition {
	return SubfieldDefinition{
		Code: code, Name: messages.Say("Source", "Source"), Help: help, Role: RoleSource, Usual: true, Offered: true,
		Example: messages.Say("publisher", "éditeur"),
	}
}

func languageSubfield(repeats bool, help messages.Message) SubfieldDefinition {
	return SubfieldDefinition{
		Code: "z", Name: messages.Say("Language", "Langue"), Help: help,
		Role: RoleLanguage, Repeats: repeats, Usual: true, Offered: true,
		Example: messages.Say("eng", "fre"),
	}
}

var (
	institutionSubfield = SubfieldDefinition{
		Code: "5", Name: messages.Say("Institution", "Établissement"),
		Offered: true,
		Example: messages.Say("CNLJ", "CNLJ"),
		Help: messages.Say(
			"the institution that the note belongs to; never displayed.",
			"l'établissement auquel la note s'applique ; jamais affiché."),
	}
	interfieldSubfield = SubfieldDefinition{
		Code: "6", Name: messages.Say("Linking", "Lien de zones"),
		Repeats: true, Offered: true,
		Example: messages.Say("a01", "a01"),
		Help: messages.Say(
			"links this field to another in the record.",
			"données de lien avec une autre zone de la notice."),
	}
	scriptSubfield = SubfieldDefinition{
		Code: "7", Name: messages.Say("Script", "Écriture"), Offered: true, Example: messages.Say("ba", "ba"),
		Help: messages.Say(
			"code of the script that the text is written in; ba is Latin.",
			"code de l'écriture du texte ; ba pour l'alphabet latin."),
	}
)

// formed returns the definition with a rule on the form of its value.
func (d SubfieldDefinition) formed(wellFormed func(string) bool, form messages.Message) SubfieldDefinition {
	d.wellFormed, d.form = wellFormed, form
	return d
}

// matching returns a test of a value's form.
func matching(expression string) func(string) bool {
	pattern := chars.Pattern(expression)
	return func(value string) bool { return pattern().MatchString(value) }
}

// borrowed returns the definition of a subfield that belongs to another standard.
func (d SubfieldDefinition) borrowed() SubfieldDefinition {
	d.Usual, d.Offered = false, false
	return d
}

// LocalSubfield is the $9 that every standard accepts.
var LocalSubfield = SubfieldDefinition{
	Code: "9", Name: messages.Say("Local", "Local"), Repeats: true, Offered: true,
	Help: messages.Say(
		"for the library's own use; never checked or displayed.",
		"réservée à l'établissement ; ni contrôlée ni affichée."),
}

func titleField(tag, ind1, ind2, title string) records.Field {
	return records.Field{Tag: tag, Ind1: ind1, Ind2: ind2, Subfields: []records.Subfield{{Code: "a", Value: title}}}
}
