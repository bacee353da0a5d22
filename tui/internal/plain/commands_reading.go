package plain

import "epitome/model"

// readingCommands read out records and move among them.
func readingCommands() []command {
	return []command{
		{
			usage: model.Say("help", "aide"),
			does:  model.Say("list the commands", "liste les commandes"),
			run:   simply((*dialogue).help),
		},
		{
			usage: model.Say("read", "lire"),
			does: model.Say(
				"read this record's summaries, findings and display",
				"lit les résumés, les anomalies et l'affichage de cette notice"),
			run: simply((*dialogue).readRecord),
		},
		{
			usage: model.Say("page", "page"),
			does: model.Say(
				"read the record's page, as a reader sees it",
				"lit la page de la notice, telle que le lecteur la voit"),
			run: simply((*dialogue).readPage),
		},
		{
			usage: model.Say("whole", "tout"),
			does:  model.Say("read every field of the record", "lit toutes les zones de la notice"),
			run:   simply((*dialogue).readWhole),
		},
		{
			usage: model.Say("explain", "expliquer"),
			does:  model.Say("explain the field and its subfields", "explique la zone et ses sous-zones"),
			run:   simply((*dialogue).explain),
		},
		{
			usage: model.Say("next", "suivante"),
			does:  model.Say("go to the next record", "passe à la notice suivante"),
			run:   func(d *dialogue, _ string) { d.Step(1) },
		},
		{
			usage: model.Say("previous", "précédente"),
			does:  model.Say("go to the previous record", "passe à la notice précédente"),
			run:   func(d *dialogue, _ string) { d.Step(-1) },
		},
		{
			usage: model.Say("go N", "aller N"),
			does: model.Say(
				"go to a record by number or id",
				"va à une notice par son rang ou son identifiant"),
			run: (*dialogue).goTo,
		},
		{
			usage: model.Say("find WORDS", "chercher MOTS"),
			does:  model.Say("list the records that match", "liste les notices correspondantes"),
			run:   (*dialogue).find,
		},
		{
			usage: model.Say("machine", "machine"),
			does: model.Say(
				"list the records with a summary that is marked as machine-made",
				"liste les notices dont un résumé est signalé comme produit par une machine"),
			run: simply((*dialogue).findMachineMade),
		},
		{
			usage: model.Say("problem", "anomalie"),
			does: model.Say(
				"go to the next error or warning",
				"va à l'erreur ou à l'avertissement suivant"),
			run: simply((*dialogue).nextProblem),
		},
	}
}
