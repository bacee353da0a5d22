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
	{"œ", model.Say("oe ligature", "ligature oe, e dans l'o")}, {"Œ", model.Say("OE ligature, capital", "ligature OE, majuscule")},
	{"«", model.Say("opening French quote, guillemet", "guillemet ouvrant")}, {"»", model.Say("closing French quote, guillemet", "guillemet fermant")},
	{"—", model.Say("em dash", "tiret cadratin")}, {"–", model.Say("en dash", "tiret demi-cadratin")},
	{"©", model.Say("copyright", "copyright")}, {"…", model.Say("ellipsis", "points de suspension")},
	{"’", model.Say("apostrophe", "apostrophe typographique")}, {"‘", model.Say("opening single quote", "guillemet simple ouvrant")},
	{"“", model.Say("opening double quote", "guillemet anglais ouvrant")}, {"”", model.Say("closing double quote", "guillemet anglais fermant")},
	{"\u00a0", model.Say("no-break space", "espace insécable")}, {"\u202f", model.Say("narrow no-break space", "espace fine insécable")},
	{"€", model.Say("euro", "euro")}, {"£", model.Say("pound", "livre sterling")}, {"°", model.Say("degree", "degré")},
	{"§", model.Say("section sign", "paragraphe")}, {"®", model.Say("registered mark", "marque déposée")}, {"℗", model.Say("sound recording copyright", "droits de phonogramme")},
	{"±", model.Say("plus or minus", "plus ou moins")}, {"×", model.Say("multiplication", "multiplication")},
	{"≤", model.Say("less than or equal", "inférieur ou égal")}, {"≥", model.Say("greater than or equal", "supérieur ou égal")},
	{"²", model.Say("squared, superscript 2", "carré, exposant 2")}, {"³", model.Say("cubed, superscript 3", "cube, exposant 3")},
	{"μ", model.Say("micro, mu", "micro, mu")}, {"α", model.Say("alpha", "alpha")}, {"β", model.Say("beta", "bêta")}, {"·", model.Say("middle dot", "point médian")},
	{"¿", model.Say("inverted question mark", "point d'interrogation renversé")}, {"¡", model.Say("inverted exclamation mark", "point d'exclamation renversé")},
	{"æ", model.Say("ae ligature", "ligature ae")}, {"Æ", model.Say("AE ligature, capital", "ligature AE, majuscule")}, {"ß", model.Say("sharp s, eszett", "eszett")},
	{"ø", model.Say("o with stroke", "o barré")}, {"Ø", model.Say("O with stroke, capital", "O barré, majuscule")},
	{"ł", model.Say("l with stroke", "l barré")}, {"Ł", model.Say("L with stroke, capital", "L barré, majuscule")},
	{"đ", model.Say("d with stroke", "d barré")}, {"þ", model.Say("thorn", "thorn")}, {"ı", model.Say("dotless i", "i sans point")},
	{"\u0098", model.Say("start of non-sorting text", "début de non-classement")}, {"\u009c", model.Say("end of non-sorting text", "fin de non-classement")},
}

// accents lists, for each, the letters that commonly take it.
var accents = []struct {
	mark, letters string
	name          model.Message
}{
	{"\u0301", "eaioucnszy", model.Say("acute", "accent aigu")}, {"\u0300", "eauio", model.Say("grave", "accent grave")},
	{"\u0302", "eaiou", model.Say("circumflex", "accent circonflexe")}, {"\u0308", "eiuaoy", model.Say("diaeresis, umlaut", "tréma")},
	{"\u0327", "cs", model.Say("cedilla", "cédille")}, {"\u0303", "nao", model.Say("tilde", "tilde")}, {"\u030a", "au", model.Say("ring", "rond en chef")},
	{"\u030c", "cszre", model.Say("caron", "caron")}, {"\u0304", "aeiou", model.Say("macron", "macron")}, {"\u0306", "ag", model.Say("breve", "brève")},
	{"\u0328", "ae", model.Say("ogonek", "ogonek")}, {"\u0326", "st", model.Say("comma below", "virgule souscrite")}, {"\u0323", "hstd", model.Say("dot below", "point souscrit")},
}

func (e *editor) pickCharacter() {
	if !e.MayEdit() {
		return
	}
	var options []option
	add := func(char, name string) {
		options = append(options, option{char + "  " + name, fmt.Sprintf("U+%04X", []rune(char)[0]), name, func() { e.Type(char) }})
	}
	for _, sign := range signs {
		add(sign.char, e.t(sign.name))
	}
	for _, accent := range accents {
		for _, letter := range accent.letters + strings.ToUpper(accent.letters) {
			name := string(letter) + " " + e.t(accent.name)
			if unicode.IsUpper(letter) {
				name += e.t(model.Say(", capital", ", majuscule"))
			}
			add(norm.NFC.String(string(letter)+accent.mark), name)
		}
	}
	e.pick(model.Say("Insert a character", "Insérer un caractère"), options)
}
