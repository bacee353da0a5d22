package plain

import (
	"slices"
	"strconv"
	"strings"

	"epitome/formats"
	"epitome/model"
)

var charsetAdvice = model.Say(
	"Nothing can be changed until its character set is chosen. Type charset to hear the likely ones.",
	"Rien ne peut être modifié avant le choix du jeu de caractères. Tapez jeu pour entendre les plus probables.")

// chooseCharset takes the number or the name of a set. Without one it reads out the likeliest.
func (d *dialogue) chooseCharset(choice string) {
	const likeliest = 5
	previews := d.CharsetPreviews()
	choice = strings.TrimSpace(choice)
	number, _ := strconv.Atoi(choice) // 0 for a name
	named := slices.IndexFunc(previews, func(p formats.Preview) bool { return strings.EqualFold(p.Charset, choice) })
	switch {
	case previews == nil:
	case number >= 1 && number <= len(previews):
		d.ChooseCharset(previews[number-1])
	case named >= 0:
		d.ChooseCharset(previews[named])
	case choice != "":
		d.ChooseCharset(formats.Preview{Charset: choice, Name: choice})
	default:
		for i, p := range previews[:min(len(previews), likeliest)] {
			d.say("%d. %s: %s", "%d. %s : %s", i+1, p.Name, p.Text)
		}
		d.say(
			"Type charset and the number of the one that is right, or the name of another set.",
			"Tapez jeu et le numéro de la bonne lecture, ou le nom d'un autre jeu de caractères.")
	}
}
