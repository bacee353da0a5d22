package plain

import (
	"strconv"
	"strings"

	"epitome/model"
	"epitome/tui/internal/form"
	"epitome/tui/internal/review"
)

var editing = model.Say("edit", "modification")

// focus goes to a subfield named as a, $a or a2, and reports whether it is there.
func (d *dialogue) focus(name string) bool {
	name = strings.TrimPrefix(strings.TrimSpace(name), "$")
	n := 1
	if len(name) > 1 {
		n, _ = strconv.Atoi(name[1:])
	}
	for i, row := range d.Form.Field().Rows {
		if name != "" && row.Kind == form.SubfieldRow && row.Code == name[:1] {
			n--
			if n == 0 {
				d.FocusRow(d.Form.Cursor.Field, i)
				return true
			}
		}
	}
	return false
}

// onEither runs a command on the field or, given a code, on that subfield.
func onEither(field, subfield func(*dialogue)) func(*dialogue, string) {
	return func(d *dialogue, code string) {
		switch {
		case strings.TrimSpace(code) == "":
			field(d)
		case d.focus(code):
			subfield(d)
		default:
			d.say("The field has no such subfield.", "La zone n'a pas cette sous-zone.")
		}
	}
}

func (d *dialogue) setText(words string) {
	d.FocusField(d.Form.Cursor.Field)
	d.setValue(words)
}

func (d *dialogue) appendText(words string) {
	d.FocusField(d.Form.Cursor.Field)
	before := d.Form.Row().Value
	if before != "" && words != "" && !strings.ContainsAny(words[:1], " .,") {
		words = " " + words
	}
	d.setValue(d.Form.Row().Value + words)
}

// setValue takes the name of a language for its code.
func (d *dialogue) setValue(value string) {
	if strings.TrimSpace(value) == "" {
		d.say(
			"Give the words after the command. To remove a subfield, use delete.",
			"Donnez les mots après la commande. Pour retirer une sous-zone, utilisez supprimer.")
		return
	}
	matches := model.MatchLanguages(value)
	if d.Describe(d.Form.Row()).Role == model.RoleLanguage && len(value) > 3 && matches != nil {
		value = matches[0].Code
		d.say("The code for %s is %s.", "Le code pour « %s » est %s.", matches[0].Name, value)
	}
	d.SetValue(editing, value)
}

func (d *dialogue) set(argument string) {
	code, value, _ := strings.Cut(argument, " ")
	if d.focus(code) {
		d.setValue(value)
	} else {
		d.add(argument)
	}
}

func (d *dialogue) add(argument string) {
	code, value, _ := strings.Cut(strings.TrimPrefix(argument, "$"), " ")
	_, known := d.Standard.Field().Subfield(code)
	if !known {
		d.say(
			"The field has no such subfield. Type explain for the list.",
			"La zone n'a pas cette sous-zone. Tapez expliquer pour la liste.")
		return
	}
	d.AddSubfield(code)
	if d.Form.Row().Code == code && d.Form.Row().Value == "" {
		d.setValue(value)
	}
}

func (d *dialogue) setIndicators(values string) {
	for n, value := range []rune(strings.ReplaceAll(values, " ", "")) {
		if n < 2 && d.MayEdit() {
			d.FocusIndicator(n)
			d.SetIndicator(string(value))
		}
	}
}

func (d *dialogue) oldAndNew(argument string) (old, with string, ok bool) {
	old, with, ok = strings.Cut(argument, " =>")
	if !ok || old == "" {
		d.say("Give the old words, then =>, then the new ones.", "Donnez les anciens mots, puis =>, puis les nouveaux.")
		return "", "", false
	}
	return old, strings.TrimPrefix(with, " "), true
}

func (d *dialogue) change(argument string) {
	old, with, ok := d.oldAndNew(argument)
	if !ok {
		return
	}
	for i, row := range d.Form.Field().Rows {
		value, n := review.Replace(row.Value, old, with)
		if n > 0 && row.Kind == form.SubfieldRow {
			d.FocusRow(d.Form.Cursor.Field, i)
			d.SetValue(editing, value)
			return
		}
	}
	d.say("The field does not contain those words.", "La zone ne contient pas ces mots.")
}

func (d *dialogue) paste(line string) {
	switch {
	case strings.TrimSpace(line) != "":
		d.Clipboard.Paste(line)
	case d.Clipboard.CopiedText() != "":
		d.appendText(d.Clipboard.CopiedText())
	default:
		d.Clipboard.PasteCopied()
	}
}
