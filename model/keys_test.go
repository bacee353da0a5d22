package model_test

import (
	"testing"

	"epitome/model"
)

func parseEAN(text string) (string, bool) {
	ean, valid := model.ParseEAN(text)
	return string(ean), valid
}

func TestNumbersAreReadAsTheyCome(t *testing.T) {
	for _, c := range []struct {
		parse         func(string) (string, bool)
		written, want string
	}{
		{parseEAN, "3384442123457", "3384442123457"},
		{parseEAN, "EAN 3 384442 123457 (DVD)", "3384442123457"},
		{parseEAN, "0-306-40615-2", "9780306406157"},
		{parseEAN, "036000291452", "0036000291452"},
		{parseEAN, "3384442123458", ""},
		{parseEAN, "978030640616", ""},
		{parseEAN, "2000000000015", ""},
		{parseEAN, "0000000000000", ""},
		{model.ParseDOI, "10.5555/Salt.Road-1", "10.5555/salt.road-1"},
		{model.ParseDOI, "DOI: 10.5555/salt.", "10.5555/salt"},
		{model.ParseDOI, "info:doi/10.5555/salt", "10.5555/salt"},
		{model.ParseDOI, "http://dx.doi.org/10.5555%2Fa%3Cb%3E?locatt=x", "10.5555/a<b>"},
		{model.ParseDOI, "https://proxy.example.org/login?url=https://doi.org/10.5555/salt", "10.5555/salt"},
		{model.ParseDOI, "https://example.org/10.5555/salt", ""},
		{model.ParseDOI, "10.5555/", ""},
		{model.ParseDOI, "10.50/12", ""},
		{model.ParseNNT, "2018bord0033", "2018BORD0033"},
		{model.ParseNNT, "NNT : 1985PA040123", "1985PA040123"},
		{model.ParseNNT, "https://theses.fr/2018BORD0033/document", "2018BORD0033"},
		{model.ParseNNT, "201812340033", ""},
		{model.ParseNNT, "2018BORD033", ""},
	} {
		if got, valid := c.parse(c.written); got != c.want || valid != (c.want != "") {
			t.Errorf("%q: got %q, %t; want %q", c.written, got, valid, c.want)
		}
	}
}

func FuzzANumberReadsAsItself(f *testing.F) {
	for _, seed := range []string{"3384442123457", "https://doi.org/10.5555/a%20b", "NNT 2018BORD0033"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, parse := range []func(string) (string, bool){parseEAN, model.ParseDOI, model.ParseNNT} {
			number, valid := parse(text)
			if again, _ := parse(number); valid && again != number {
				t.Errorf("%q gives %q, which gives %q", text, number, again)
			}
		}
	})
}
