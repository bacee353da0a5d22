package tui

import "epitome/model"

var charsetTitle = model.Say("Which of these looks right?", "Laquelle de ces lectures est la bonne ?")

func charsetAdvice(keys keymap) model.Message {
	return model.Say(
		"To edit this record, first press %s and choose its character set.",
		"Pour modifier cette notice, tapez d'abord %s et choisissez son jeu de caractères.", keys.nameOf(fixAction))
}

// pickCharset shows the record in each character set that it could be in.
func (e *editor) pickCharset() {
	var options []option
	for _, p := range e.CharsetPreviews() {
		choose := func() { e.ChooseCharset(p) }
		options = append(options, option{name: p.Name, detail: p.Text, alias: p.Charset, run: choose})
	}
	if options != nil {
		e.pick(charsetTitle, options)
	}
}
