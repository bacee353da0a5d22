package plain

import (
	"strings"

	"epitome/model"
)

// fileCommands bear on many records, or on the file.
func fileCommands() []command {
	return []command{
		{
			usage: model.Say("fixall RULE", "toutcorriger RÈGLE"),
			does: model.Say(
				"apply one rule's fix to all records",
				"applique la correction d'une règle à toutes les notices"),
			run: (*dialogue).fixAll,
		},
		{
			usage: model.Say("replace OLD => NEW", "remplacer ANCIEN => NOUVEAU"),
			does: model.Say(
				"replace in all summaries, after a preview",
				"remplace dans tous les résumés, après un aperçu"),
			run: (*dialogue).replaceAll,
		},
		{
			usage: model.Say("import SOURCE", "importer SOURCE"),
			does: model.Say(
				"import summaries from a file or @NAME, one by one",
				"importe un à un les résumés d'un fichier ou de @NOM"),
			run: (*dialogue).importFrom,
		},
		{
			usage: model.Say("review", "relire"),
			does:  model.Say("resume the review of proposals", "reprend la relecture des propositions"),
			run:   simply((*dialogue).resumeReview),
		},
		{
			usage: model.Say("lookup [NAMES]", "trouver [NOMS]"),
			does: model.Say(
				"find a summary of this record in catalogues",
				"cherche un résumé de cette notice dans des catalogues"),
			run: (*dialogue).lookUp,
		},
		{
			usage: model.Say("take N", "prendre N"),
			does:  model.Say("add a summary that was found", "ajoute un résumé trouvé"),
			run:   (*dialogue).take,
		},
		{
			usage: model.Say("undo", "annuler"),
			does:  model.Say("undo the last change", "annule la dernière modification"),
			run:   simply((*dialogue).Undo),
		},
		{
			usage: model.Say("redo", "rétablir"),
			does:  model.Say("redo the change that was undone", "rétablit la modification annulée"),
			run:   simply((*dialogue).Redo),
		},
		{
			usage: model.Say("changes", "modifications"),
			does:  model.Say("read the unsaved changes", "lit les modifications non enregistrées"),
			run:   simply((*dialogue).review),
		},
		{
			usage: model.Say("create [TITLE]", "créer [TITRE]"),
			does:  model.Say("start a new record", "crée une notice"),
			run:   func(d *dialogue, title string) { d.NewRecord(strings.TrimSpace(title)) },
		},
		{
			usage: model.Say("standard NAME", "format NOM"),
			does: model.Say(
				"read this record in another standard",
				"lit cette notice dans un autre format"),
			run: (*dialogue).chooseStandard,
		},
		{
			usage: model.Say("charset [NAME]", "jeu [NOM]"),
			does: model.Say(
				"choose the character set of this record from previews",
				"choisit sur aperçu le jeu de caractères de cette notice"),
			run: (*dialogue).chooseCharset,
		},
		{
			usage: model.Say("preview NAME", "aperçu NOM"),
			does: model.Say(
				"show summaries as that catalogue would", "affiche les résumés comme le ferait ce catalogue"),
			run: (*dialogue).preview,
		},
		{
			usage: model.Say("open [FILE]", "ouvrir [FICHIER]"),
			does: model.Say(
				"open another file, or list a folder and the recent files",
				"ouvre un autre fichier, ou liste un dossier et les fichiers récents"),
			run: (*dialogue).open,
		},
		{
			usage: model.Say("save [FILE]", "enregistrer [FICHIER]"),
			does:  model.Say("save, or save under another name", "enregistre, au besoin sous un autre nom"),
			run:   (*dialogue).save,
		},
		{
			usage: model.Say("extract [FILE]", "extraire [FICHIER]"),
			does: model.Say(
				"save the changed records, in a file of their own",
				"enregistre les notices modifiées dans un fichier à part"),
			run: func(d *dialogue, name string) { d.Saver.SaveChanged(strings.TrimSpace(name)) },
		},
		{
			usage: model.Say("reload", "recharger"),
			does: model.Say(
				"read the file again, keeping the edits",
				"relit le fichier en gardant les modifications"),
			run: simply((*dialogue).Reload),
		},
		{
			usage: model.Say("recover", "récupérer"),
			does:  model.Say("recover a draft", "récupère un brouillon"),
			run:   simply((*dialogue).Recover),
		},
		{
			usage: model.Say("quit", "quitter"),
			does: model.Say(
				"leave; asks if there are unsaved changes",
				"quitte ; demande s'il reste des modifications"),
			run: func(d *dialogue, _ string) { d.Quit(d.review) },
		},
		{
			usage: model.Say("abort", "interrompre"),
			does: model.Say(
				"quit with an error, which stops a pipeline; write nothing, and keep the draft",
				"quitte en erreur, ce qui arrête un tube (pipe) ; n'écrit rien, et garde le brouillon"),
			run: simply((*dialogue).Abort),
		},
	}
}
