package tui

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"epitome/model"
)

// signs are the characters that keyboards lack, other than accented letters.
var signs = []struct {
	char string
	name model.Message
}{
	{char: "œ", name: model.Say("oe ligature", "ligature oe, e dans l'o")},
	{char: "Œ", name: model.Say("OE ligature, capital", "ligature OE, majuscule")},
	{char: "«", name: model.Say("opening French quote, guillemet", "guillemet ouvrant")},
	{char: "»", name: model.Say("closing French quote, guillemet", "guillemet fermant")},
	{char: "—", name: model.Say("em dash", "tiret cadratin")},
	{char: "–", name: model.Say("en dash", "tiret demi-cadratin")},
	{char: "©", name: model.Say("copyright", "copyright")},
	{char: "…", name: model.Say("ellipsis", "points de suspension")},
	{char: "’", name: model.Say("apostrophe", "apostrophe typographique")},
	{char: "‘", name: model.Say("opening single quote", "guillemet simple ouvrant")},
	{char: "“", name: model.Say("opening double quote", "guillemet anglais ouvrant")},
	{char: "”", name: model.Say("closing double quote", "guillemet anglais fermant")},
	{char: "\u00a0", name: model.Say("no-break space", "espace insécable")},
	{char: "\u202f", name: model.Say("narrow no-break space", "espace fine insécable")},
	{char: "€", name: model.Say("euro", "euro")},
	{char: "£", name: model.Say("pound", "livre sterling")},
	{char: "°", name: model.Say("degree", "degré")},
	{char: "§", name: model.Say("section sign", "paragraphe")},
	{char: "®", name: model.Say("registered mark", "marque déposée")},
	{char: "℗", name: model.Say("sound recording copyright", "droits de phonogramme")},
	{char: "±", name: model.Say("plus or minus", "plus ou moins")},
	{char: "×", name: model.Say("multiplication", "multiplication")},
	{char: "≤", name: model.Say("less than or equal", "inférieur ou égal")},
	{char: "≥", name: model.Say("greater than or equal", "supérieur ou égal")},
	{char: "²", name: model.Say("squared, superscript 2", "carré, exposant 2")},
	{char: "³", name: model.Say("cubed, superscript 3", "cube, exposant 3")},
	{char: "μ", name: model.Say("micro, mu", "micro, mu")},
	{char: "α", name: model.Say("alpha", "alpha")},
	{char: "β", name: model.Say("beta", "bêta")},
	{char: "·", name: model.Say("middle dot", "point médian")},
	{char: "¿", name: model.Say("inverted question mark", "point d'interrogation renversé")},
	{char: "¡", name: model.Say("inverted exclamation mark", "point d'exclamation renversé")},
	{char: "æ", name: model.Say("ae ligature", "ligature ae")},
	{char: "Æ", name: model.Say("AE ligature, capital", "ligature AE, majuscule")},
	{char: "ß", name: model.Say("sharp s, eszett", "eszett")},
	{char: "ø", name: model.Say("o with stroke", "o barré")},
	{char: "Ø", name: model.Say("O with stroke, capital", "O barré, majuscule")},
	{char: "ł", name: model.Say("l with stroke", "l barré")},
	{char: "Ł", name: model.Say("L with stroke, capital", "L barré, majuscule")},
	{char: "đ", name: model.Say("d with stroke", "d barré")},
	{char: "þ", name: model.Say("thorn", "thorn")},
	{char: "ı", name: model.Say("dotless i", "i sans point")},
	{char: "\u0098", name: model.Say("start of non-sorting text", "début de non-classement")},
	{char: "\u009c", name: model.Say("end of non-sorting text", "fin de non-classement")},
}

// accents lists, for each, the letters that commonly take it.
var accents = []struct {
	mark, letters string
	name          model.Message
}{
	{mark: "\u0301", letters: "eaioucnszy", name: model.Say("acute", "accent aigu")},
	{mark: "\u0300", letters: "eauio", name: model.Say("grave", "accent grave")},
	{mark: "\u0302", letters: "eaiou", name: model.Say("circumflex", "accent circonflexe")},
	{mark: "\u0308", letters: "eiuaoy", name: model.Say("diaeresis, umlaut", "tréma")},
	{mark: "\u0327", letters: "cs", name: model.Say("cedilla", "cédille")},
	{mark: "\u0303", letters: "nao", name: model.Say("tilde", "tilde")},
	{mark: "\u030a", letters: "au", name: model.Say("ring", "rond en chef")},
	{mark: "\u030c", letters: "cszre", name: model.Say("caron", "caron")},
	{mark: "\u0304", letters: "aeiou", name: model.Say("macron", "macron")},
	{mark: "\u0306", letters: "ag", name: model.Say("breve", "brève")},
	{mark: "\u0328", letters: "ae", name: model.Say("ogonek", "ogonek")},
	{mark: "\u0326", letters: "st", name: model.Say("comma below", "virgule souscrite")},
	{mark: "\u0323", letters: "hstd", name: model.Say("dot below", "point souscrit")},
}

func (e *editor) pickCharacter() {
	if !e.MayEdit() {
		return
	}
	var options []option
	add := func(char, name string) {
		options = append(options, option{
			name:   char + "  " + name,
			detail: fmt.Sprintf("U+%04X", []rune(char)[0]),
			alias:  name,
			run:    func() { e.Type(char) },
		})
	}
	for _, sign := range signs {
		add(sign.char, e.theme.translate(sign.name))
	}
	for _, accent := range accents {
		for _, letter := range accent.letters + strings.ToUpper(accent.letters) {
			name := string(letter) + " " + e.theme.translate(accent.name)
			if unicode.IsUpper(letter) {
				name += e.theme.translate(model.Say(", capital", ", majuscule"))
			}
			add(norm.NFC.String(string(letter)+accent.mark), name)
		}
	}
	e.pick(model.Say("Insert a character", "Insérer un caractère"), options)
}
