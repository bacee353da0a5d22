package prose

import (
	"strings"
	"testing"
)

func TestRejoiningHyphenatedWords(t *testing.T) {
	for text, want := range map[string]string{
		"une inter-\nprétation":                "une interprétation",
		"lumi- \r\n  nosity":                   "luminosity",
		"e\u0301le\u0301-\nment":               "e\u0301le\u0301ment",
		"doux\u00ad\nreux":                     "douxreux",
		"INTER-\nNATIONAL":                     "INTERNATIONAL",
		"socio-éco-\nnomique":                  "socio-économique",
		"a dem-\nand for":                      "a demand for",
		"arc-en-\nciel, arc-\nen-ciel":         "arc-en-ciel, arc-en-ciel",
		"Saint-\nÉtienne en 1914-\n1918":       "Saint-Étienne en 1914-1918",
		"peut-\nêtre elle-\nmême, X-\nray":     "peut-être elle-même, X-ray",
		"porte-avions et porte-\navions":       "porte-avions et porte-avions",
		"un porte-\navions well-\nknown":       "un porte-avions well-known",
		"il porte-\nrait un porte-\nfeuille":   "il porterait un portefeuille",
		"self-\nish, un-\nknown, vingt-\nième": "selfish, unknown, vingtième",
		"Micro-ondes et micro-\nonde":          "Micro-ondes et micro-onde",
		"halfback, half-\nbacks":               "halfback, halfbacks",
		"e\u0301te\u0301-\nAutomne":            "e\u0301te\u0301-Automne",
		"aujour-\nd'hui, main-\nd’œuvre":       "aujourd'hui, main-d’œuvre",
		"pre-\nand post-war":                   "pre-\nand post-war",
		"un tiret -\nici, fin-\n\nparagraphe":  "un tiret -\nici, fin-\n\nparagraphe",
	} {
		rejoined := Rejoin(text, []string{text})
		got, words := rejoined.Text, rejoined.Words
		if got != want || len(words) != strings.Count(text, "\n")-strings.Count(want, "\n") {
			t.Errorf("%q gives %q, naming %q; want %q", text, got, words, want)
		}
	}
}
