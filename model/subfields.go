package model

// The subfields that several standards define alike.

func textSubfield(help Message) SubfieldDefinition {
	return SubfieldDefinition{
		Code: "a", Name: Say("Text", "Texte"), Help: help, Role: RoleText, Usual: true, Offered: true,
		Example: Say("Two sisters restore a lighthouse.", "Deux sœurs restaurent un phare."),
	}
}

func linkSubfield(repeats bool) SubfieldDefinition {
	return SubfieldDefinition{
		Code: "u", Name: Say("Link", "Lien"), Role: RoleLink, Repeats: repeats, Usual: true, Offered: true,
		Help:    Say("full address (URI) of a summary or extract online.", "adresse complète (URI) d'un résumé ou d'un extrait en ligne."),
		Example: Say("https://example.org/extracts/12", "https://example.org/extraits/12"),
	}
}

func sourceSubfield(code string, help Message) SubfieldDefinition {
	return SubfieldDefinition{
		Code: code, Name: Say("Source", "Source"), Help: help, Role: RoleSource, Usual: true, Offered: true,
		Example: Say("publisher", "éditeur"),
	}
}

func languageSubfield(repeats bool, help Message) SubfieldDefinition {
	return SubfieldDefinition{
		Code: "z", Name: Say("Language", "Langue"), Help: help, Role: RoleLanguage, Repeats: repeats, Usual: true, Offered: true,
		Example: Say("eng", "fre"),
	}
}

var (
	institutionSubfield = SubfieldDefinition{
		Code: "5", Name: Say("Institution", "Établissement"), Offered: true, Example: Say("CNLJ", "CNLJ"),
		Help: Say("the institution that the note belongs to; never displayed.", "l'établissement auquel la note s'applique ; jamais affiché."),
	}
	interfieldSubfield = SubfieldDefinition{
		Code: "6", Name: Say("Linking", "Lien de zones"), Repeats: true, Offered: true, Example: Say("a01", "a01"),
		Help: Say("ties this field to another one of the record.", "données de lien avec une autre zone de la notice."),
	}
	scriptSubfield = SubfieldDefinition{
		Code: "7", Name: Say("Script", "Écriture"), Offered: true, Example: Say("ba", "ba"),
		Help: Say("code of the script that the text is written in; ba is Latin.", "code de l'écriture du texte ; ba pour l'alphabet latin."),
	}
)

// formed returns the definition with a rule on the form of its value.
func (d SubfieldDefinition) formed(wellFormed func(string) bool, form Message) SubfieldDefinition {
	d.wellFormed, d.form = wellFormed, form
	return d
}

// borrowed returns the definition of a subfield that belongs to another standard.
func (d SubfieldDefinition) borrowed() SubfieldDefinition {
	d.Usual, d.Offered = false, false
	return d
}

var localSubfield = SubfieldDefinition{
	Code: "9", Name: Say("Local", "Local"), Repeats: true, Offered: true,
	Help: Say("for the library's own use; never checked or displayed.",
		"réservée à l'établissement ; ni contrôlée ni affichée."),
}
