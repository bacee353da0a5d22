package plain

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"epitome/model"
	"epitome/tui/internal/session"
)

// A command answers to its first word in either language, whatever the language.
type command struct {
	usage, does model.Message
	run         func(d *dialogue, argument string)
}

func simply(run func(*dialogue)) func(*dialogue, string) {
	return func(d *dialogue, _ string) { run(d) }
}

func commands() []command { return slices.Concat(readingCommands(), fieldCommands(), fileCommands()) }

// Help returns each command and what it does.
func Help(lang model.Lang) (lines [][2]string) {
	for _, c := range commands() {
		lines = append(lines, [2]string{c.usage.In(lang), c.does.In(lang)})
	}
	return lines
}

func (d *dialogue) help() {
	for _, line := range Help(d.display.Lang) {
		d.say("%s: %s.", "%s : %s.", line[0], line[1])
	}
}

var abbreviations = map[string]string{"?": "help", "h": "help", "q": "quit", "n": "next", "p": "previous", "s": "save"}

// name returns the command's first word in a language, folded.
func (c command) name(lang model.Lang) string {
	name, _, _ := strings.Cut(c.usage.In(lang), " ")
	return model.Fold(name)
}

func commandNamed(word string) *command {
	word = cmp.Or(abbreviations[word], word)
	for _, c := range commands() {
		if c.name(model.English) == word || c.name(model.French) == word {
			return &c
		}
	}
	return nil
}

func (d *dialogue) goTo(name string) {
	d.complete(d.GoTo(name, func(missing model.Message) { d.say("Not found: %s.", "Introuvable : %s.", missing) }))
}

func (d *dialogue) save(name string) {
	if strings.TrimSpace(name) == "" {
		d.Saver.Save()
	} else {
		d.Saver.SaveAs(strings.TrimSpace(name))
	}
}

// nextProblem leaves another record to be read out as any is on arrival.
func (d *dialogue) nextProblem() {
	at := d.Position
	if d.complete(d.Problems.NextProblem()) && d.Position == at {
		d.readFindings()
	}
}

const mostListed = 20

func (d *dialogue) find(words string) { d.listRecords(session.Query{Text: words}) }

func (d *dialogue) findMachineMade() { d.listRecords(session.Query{Only: session.MachineMade}) }

func (d *dialogue) listRecords(q session.Query) {
	search := d.Search(q, nil)
	if !d.complete(search.Scan) || !search.IsWhole() {
		return
	}
	d.say("Found: %s.", "Résultat : %s.", session.Records(len(search.Found)))
	for _, at := range search.Found[:min(len(search.Found), mostListed)] {
		item, err := d.Reader().Peek(at)
		if err == nil {
			d.say("Record %s: %s.", "Notice %s : %s.", d.nameOf(at), d.titleOf(item))
		}
	}
	if len(search.Found) == 1 {
		d.Go(search.Found[0])
	}
}

// number reads a number from 1 to most, and returns it less one.
func (d *dialogue) number(argument string, most int) (int, bool) {
	n, err := strconv.Atoi(strings.TrimSpace(argument))
	if err != nil || n < 1 || n > most {
		d.say("Give a number from 1 to %d.", "Donnez un nombre de 1 à %d.", most)
		return 0, false
	}
	return n - 1, true
}

func (d *dialogue) chooseField(argument string) {
	n, ok := d.number(argument, len(d.Form.Fields))
	if ok {
		d.FocusField(n)
	}
}

func (d *dialogue) fix(argument string) {
	if strings.TrimSpace(argument) == "" {
		d.Fix()
		return
	}
	n, ok := d.number(argument, len(d.Findings))
	switch {
	case !ok:
	case d.Findings[n].Fix == nil:
		d.say("That finding has no fix.", "Cette anomalie n'a pas de correction.")
	default:
		d.ApplyFix(d.Findings[n])
	}
}

func (d *dialogue) review() {
	d.say("Unsaved: %s.", "Non enregistré : %s.", session.Records(len(d.Unsaved())))
	for _, at := range d.Unsaved() {
		item, _ := d.Reader().Peek(at) // what cannot be read has no change to tell
		d.readChange(d.Pending(item))
	}
}

func (d *dialogue) chooseStandard(id string) {
	std := model.StandardByID(strings.TrimSpace(id))
	if std != nil {
		d.ChooseStandard(std, false)
		d.readRecord()
		return
	}
	for _, std := range model.Standards() {
		d.say("Type standard %s for %s.", "Tapez format %s pour %s.", std.ID(), std.Name())
	}
}

func (d *dialogue) preview(name string) {
	opac := model.OPAC(strings.ToLower(strings.TrimSpace(name)))
	if slices.Contains(model.OPACs(), opac) {
		d.display.OPAC = opac
		d.readDisplay()
		return
	}
	for _, opac := range model.OPACs() {
		d.say("Type preview %s.", "Tapez aperçu %s.", string(opac))
	}
}
