package tui

import (
	"strings"

	"epitome/formats/feed"
	"epitome/model"
	"epitome/tui/internal/review"
)

var (
	importTitle = model.Say("Import summaries", "Importer des résumés")
	aboutImport = model.Say(
		"From which file or catalogue? It can be a publisher's ONIX, a spreadsheet, "+
			"a list of references or a file of records.",
		"Depuis quel fichier ou catalogue ? Ce peut être l'ONIX d'un éditeur, un tableur, "+
			"une liste de références ou un fichier de notices.")
	aboutExisting = model.Say(
		"What should happen to records that already have a summary? You will see each proposal first.",
		"Que faire des notices qui ont déjà un résumé ? Chaque proposition vous sera d'abord montrée.")
)

func (e *editor) askImport() {
	if e.reviews.MayImport() {
		e.askSource("")
	}
}

func (e *editor) askSource(typed string) {
	e.askLine(prompt{
		input:       inputOf(typed),
		title:       importTitle,
		about:       aboutImport,
		placeholder: model.Say("a file, or @NAME", "un fichier, ou @NOM"),
		completion:  &completion{opener: e.Opener},
		accept: func(line string) {
			request, err := review.ParseImportRequest(line)
			choices := &importChoices{editor: e, request: request}
			switch {
			case err != nil:
				e.askSource(line)
				e.Warn(model.Say("%s.", "%s.", err))
			case request.Options.Existing != "":
				choices.start()
			default:
				choices.ask()
			}
		},
	})
}

// importChoices fills in a request from the person's answers.
type importChoices struct {
	editor  *editor
	request review.ImportRequest
}

func (c *importChoices) start() { c.editor.goThrough(c.editor.reviews.Import(c.request)) }

// ask starts the import at one of the first three answers. The others change a choice, and come back here.
func (c *importChoices) ask() {
	o := &c.request.Options
	existing := func(choice feed.Existing, name model.Message) answer {
		return answer{name: name, run: func() {
			o.Existing = choice
			c.start()
		}}
	}
	credit := model.Say("the publisher or the catalogue", "l'éditeur ou le catalogue")
	if o.Source != "" {
		credit = model.Say("“%s”", "« %s »", o.Source)
	}
	c.editor.ask(importTitle, aboutExisting,
		existing(feed.Keep, model.Say("Leave them alone", "Ne pas y toucher")),
		existing(feed.Replace, model.Say("Propose to replace it", "Proposer de le remplacer")),
		existing(feed.Add, model.Say("Propose to add another", "Proposer d'en ajouter un autre")),
		answer{
			name:    model.Say("Find the records by: %s…", "Retrouver les notices par : %s…", keyWords(o.Key)),
			isApart: true,
			run:     c.pickKey,
		},
		answer{name: model.Say("Name as the source: %s…", "Citer comme source : %s…", credit), run: c.askCredit})
}

func keyWords(key feed.Key) model.Message {
	switch key {
	case feed.ByISBN:
		return model.Say("their ISBN or EAN", "leur ISBN ou EAN")
	case feed.ByDOI:
		return model.Say("their DOI", "leur DOI")
	case feed.ByNNT:
		return model.Say("their thesis number (NNT)", "leur numéro de thèse (NNT)")
	case feed.ByID:
		return model.Say("their id", "leur identifiant")
	}
	return model.Say("any identifier in the source", "tout identifiant donné par la source")
}

func (c *importChoices) pickKey() {
	var options []option
	for _, key := range append([]feed.Key{""}, review.Keys...) {
		options = append(options, option{name: c.editor.theme.translate(keyWords(key)), alias: string(key), run: func() {
			c.request.Options.Key = key
			c.ask()
		}})
	}
	c.editor.pick(model.Say("Find the records by", "Retrouver les notices par"), options)
}

func (c *importChoices) askCredit() {
	c.editor.askLine(prompt{
		title: importTitle,
		about: model.Say(
			"What source should each summary name?",
			"Quelle source chaque résumé doit-il citer ?"),
		placeholder: model.Say(
			"leave empty for the publisher or the catalogue", "laissez vide pour l'éditeur ou le catalogue"),
		input:    offeredInput(c.request.Options.Source),
		optional: true,
		accept: func(credit string) {
			c.request.Options.Source = strings.TrimSpace(credit)
			c.ask()
		},
	})
}

// pickColumn starts an import again, with the column that the person chooses.
func (e *editor) pickColumn(question *review.ColumnQuestion) {
	var options []option
	for _, column := range question.Columns {
		options = append(options, option{name: column.Name, detail: column.Sample, run: func() {
			e.goThrough(e.reviews.Import(question.Answer(column)))
		}})
	}
	e.pick(question.Text, options)
}
