package plain

import "epitome/model"

// fieldCommands change the fields of the record at hand.
func fieldCommands() []command {
	return []command{
		{
			usage: model.Say("field N", "zone N"),
			does:  model.Say("work on that field", "travaille sur cette zone"),
			run:   (*dialogue).chooseField,
		},
		{
			usage: model.Say("new", "nouvelle"),
			does:  model.Say("start another field", "ouvre une autre zone"),
			run:   simply((*dialogue).NewField),
		},
		{
			usage: model.Say("text WORDS", "texte MOTS"),
			does:  model.Say("set the text of the field", "remplace le texte de la zone"),
			run:   (*dialogue).setText,
		},
		{
			usage: model.Say("append WORDS", "compléter MOTS"),
			does:  model.Say("add words to the end of the text", "ajoute des mots à la fin du texte"),
			run:   (*dialogue).appendText,
		},
		{
			usage: model.Say("change OLD => NEW", "changer ANCIEN => NOUVEAU"),
			does:  model.Say("change some words of the field", "change quelques mots de la zone"),
			run:   (*dialogue).change,
		},
		{
			usage: model.Say("set CODE VALUE", "mettre CODE VALEUR"),
			does: model.Say(
				"set a subfield; u2 is the second $u",
				"remplit une sous-zone ; u2 est la deuxième $u"),
			run: (*dialogue).set,
		},
		{
			usage: model.Say("add CODE VALUE", "ajouter CODE VALEUR"),
			does:  model.Say("add another occurrence of a subfield", "ajoute une occurrence d'une sous-zone"),
			run:   (*dialogue).add,
		},
		{
			usage: model.Say("indicator VALUES", "indicateur VALEURS"),
			does: model.Say(
				"set the first indicator, or both; # is blank",
				"règle le premier indicateur, ou les deux ; # pour un blanc"),
			run: (*dialogue).setIndicators,
		},
		{
			usage: model.Say("delete [CODE]", "supprimer [CODE]"),
			does:  model.Say("delete the field, or one subfield", "supprime la zone, ou une sous-zone"),
			run:   onEither((*dialogue).DeleteField, (*dialogue).DeleteSubfield),
		},
		{
			usage: model.Say("up [CODE]", "monter [CODE]"),
			does:  model.Say("move the field or a subfield up", "monte la zone ou une sous-zone"),
			run: onEither(
				func(d *dialogue) { d.MoveField(-1) },
				func(d *dialogue) { d.MoveSubfield(-1) }),
		},
		{
			usage: model.Say("down [CODE]", "descendre [CODE]"),
			does:  model.Say("move the field or a subfield down", "descend la zone ou une sous-zone"),
			run: onEither(
				func(d *dialogue) { d.MoveField(1) },
				func(d *dialogue) { d.MoveSubfield(1) }),
		},
		{
			usage: model.Say("split WORDS", "scinder MOTS"),
			does:  model.Say("start a new field at these words", "commence une nouvelle zone à ces mots"),
			run:   (*dialogue).split,
		},
		{
			usage: model.Say("join", "réunir"),
			does:  model.Say("join the field with the next", "réunit la zone et la suivante"),
			run:   simply((*dialogue).JoinField),
		},
		{
			usage: model.Say("expansion WORDS", "développement MOTS"),
			does: model.Say(
				"move words to the expansion; end with ... to move the rest of the text too",
				"déplace des mots vers le développement ; terminez par ... pour déplacer aussi la suite"),
			run: moving(model.RoleMoreText),
		},
		{
			usage: model.Say("source WORDS", "source MOTS"),
			does: model.Say(
				"move words of the text to the source",
				"déplace des mots du texte vers la source"),
			run: moving(model.RoleSource),
		},
		{
			usage: model.Say("copy [WORDS]", "copier [MOTS]"),
			does: model.Say(
				"copy the field, or some of its words",
				"copie la zone, ou quelques-uns de ses mots"),
			run: (*dialogue).copy,
		},
		{
			usage: model.Say("cut WORDS", "couper MOTS"),
			does:  model.Say("cut some words of the text", "coupe quelques mots du texte"),
			run:   (*dialogue).cut,
		},
		{
			usage: model.Say("paste [LINE]", "coller [LIGNE]"),
			does: model.Say(
				"add what was copied, or a field in line notation",
				"ajoute ce qui a été copié, ou une zone en notation linéaire"),
			run: (*dialogue).paste,
		},
		{
			usage: model.Say("fix [N]", "corriger [N]"),
			does:  model.Say("apply the fix of a finding", "applique la correction d'une anomalie"),
			run:   (*dialogue).fix,
		},
		{
			usage: model.Say("spelling", "orthographe"),
			does: model.Say(
				"list the words that the dictionary lacks",
				"liste les mots absents du dictionnaire"),
			run: simply((*dialogue).readSpelling),
		},
		{
			usage: model.Say("word WORD", "mot MOT"),
			does: model.Say(
				"add a word to your word list, so that it is accepted",
				"ajoute un mot à votre liste, pour qu'il soit accepté"),
			run: (*dialogue).acceptWord,
		},
	}
}
