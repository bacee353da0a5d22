package source

import (
	"fmt"
	"strings"
	"testing"

	"epitome/model"
)

func TestISBNsInCells(t *testing.T) {
	const isbnA, isbnB = "9780306406157", "9782070360024"
	for cell, want := range map[string]string{
		"ISBN 978-0-306-40615-7":   isbnA,
		"ISBN-13: 9780306406157":   isbnA,
		"978 0 306 40615 7":        isbnA,
		"978‑0‑306‑40615‑7":        isbnA,
		"0306406152 (v. 2)":        isbnA,
		"0306406152 24.90":         isbnA,
		"306406152":                isbnA,
		"9780306406157.0":          isbnA,
		"9,780,306,406,157":        isbnA,
		"9.780306406157E+12":       isbnA,
		`="9780306406157"`:         isbnA,
		"'0306406152":              isbnA,
		"９７８０３０６４０６１５７":            isbnA,
		"080442957x":               "9780804429573",
		"979-10-90636-07-1":        "9791090636071",
		isbnA + "|" + isbnB:        isbnA + " " + isbnB,
		isbnA + " " + "2070360024": isbnA + " " + isbnB,
		"9.78031E+12":              "",
		"0000000000":               "",
		"3019002489209":            "",
		"97803064061571":           "",
	} {
		isbns, err := isbnsInCell(cell)
		if got := strings.Trim(fmt.Sprint(isbns), "[]"); got != want || (err == nil) != (want != "") {
			t.Errorf("%s: %s, %v", cell, got, err)
		}
	}
	if got := model.ISBN("9780804429573").Short(); got != "080442957X" {
		t.Errorf("the short form is %s", got)
	}
}
