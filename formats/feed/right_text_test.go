package feed

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
)

const (
	inEnglish = "A carter crosses the marsh with a load that is not salt, and the police are on his trail."
	inFrench  = "Un charretier traverse le marais avec une charge qui n'est pas du sel, et les gendarmes le suivent."
)

// englishBook and frenchBook are one title under one ISBN.
var (
	englishBook = marc21("1", isbnA, "Tides", "008 200101s2020    xx            000 0 eng d")
	frenchBook  = marc21("1", isbnA, "Tides", "008 200101s2020    xx            000 0 fre d")
)

// writes checks the texts and credits that a source leaves in a record, and the outcomes of its rows.
func writes(t *testing.T, name, records, source, outcomes, want string) {
	t.Helper()
	r := importing(t, records, Options{}, source)
	var texts []string
	for line := range strings.Lines(r.changesFrom(records)) {
		_, text, _ := strings.Cut(strings.TrimSpace(line), "$a")
		text, _, _ = strings.Cut(text, "$7")
		texts = append(texts, text)
	}
	if got := strings.Join(texts, " ¶ "); got != want || r.outcomes() != outcomes {
		t.Errorf("%s: %s (%s): %s\nwant %s: %s", name, r.outcomes(), r.details(), got, outcomes, want)
	}
}

func doubtAbout(t *testing.T, options Options, source string) *ColumnDoubt {
	t.Helper()
	im := NewImport(options)
	defer im.Close()
	_, err := im.Read(t.Context(), "a", strings.NewReader(source))
	doubt, isDoubt := errors.AsType[*ColumnDoubt](err)
	if !isDoubt {
		t.Fatalf("%.80q: %v", source, err)
	}
	return doubt
}

func TestAColumnIsJudgedByItsNameAndItsCells(t *testing.T) {
	for header, other := range map[string]string{
		"Format Description,Long description":                   "Paperback",
		"Has Abstract,Abstract Note":                            "Yes",
		"Content Warning Description,productDescription":        "This book has scenes of violence.",
		"Description,Résumé":                                    "1 vol. (245 p.) ; 24 cm",
		"Description,Synopsis":                                  "Trade paperback",
		"Abstract,Description":                                  "https://example.org/1",
		"Summary,Description":                                   "",
		"Short description,Full description":                    "A carter crosses.",
		"dc.description[en],dc.description.abstract[en_US]":     "Thesis submitted in 2020.",
		"dc.description.abstract[],dc.description.abstract[en]": "",
	} {
		source := "ISBN," + header + "\n" + isbnA + "," + other + `,"` + inEnglish + `"`
		writes(t, header, englishBook, source, "added", inEnglish)
	}
}

func TestAColumnInDoubtIsNotTaken(t *testing.T) {
	for name, cell := range map[string]string{
		"Format Description":     "Paperback",
		"Summary":                "Tides by A. Writer (2020)",
		"Has Abstract":           "Yes",
		"Series description":     "Ten novels of the marsh and its people.",
		"Description (author)":   "She lives in a marsh with two dogs.",
		"Description":            "Hardcover",
		"Abstract":               "TRUE",
		"Description matérielle": "245 p.",
	} {
		doubt := doubtAbout(t, Options{}, "ISBN,Title,"+name+"\n"+isbnA+",Tides,"+cell)
		if doubt.IsKey || !strings.Contains(doubt.Error(), "--text-column") || !strings.Contains(doubt.Error(), name) {
			t.Errorf("%s: %v", name, doubt)
		}
	}
}

func TestTheFirstChoiceOfADoubtSettlesIt(t *testing.T) {
	filler := strings.Repeat("x,", 40)
	for name, source := range map[string]string{
		"unknown names":   "Shelf,Code,Notes\nB2," + isbnA + ",A text.",
		"no header":       "B2," + isbnA + ",A text.\nB3," + isbnB + ",A summary of the year.",
		"one name twice":  "ISBN,Summary,Summary\n" + isbnA + ",A text.,Another.",
		"no name, far on": "ISBN," + filler + "\n" + isbnA + "," + filler + "A text.",
		"in a workbook":   workbook(t, [][]any{{"Read me"}}, [][]any{{"ISBN", "Notes"}, {isbnA, "A text."}}),
		"in an archive":   zipped(t, "a.csv", "ISBN,Notes\n"+isbnA+",A text."),
	} {
		var options Options
		for range 2 {
			if strings.HasPrefix(readError(t, options, source), "no error") {
				break
			}
			if doubt := doubtAbout(t, options, source); doubt.IsKey {
				options.KeyColumn = doubt.Columns[0].Name
			} else {
				options.TextColumn = doubt.Columns[0].Name
			}
		}
		if r := importing(t, englishBook, options, source); r.changesFrom(englishBook) != "+520 ##$aA text." {
			t.Errorf("%s, with %+v: %s", name, options, r.changesFrom(englishBook))
		}
	}
	doubt := doubtAbout(t, Options{}, "ISBN,Format Description,\n"+isbnA+",Paperback,\"A\ntext.\"")
	if got := fmt.Sprint(doubt.Columns); got != "[{C A text.} {ISBN "+isbnA+"} {Format Description Paperback}]" {
		t.Error(got)
	}
}

func TestEveryColumnOfKeysIsUsed(t *testing.T) {
	for source, want := range map[string]string{
		"ISBN,ISBN13,Summary\n\"=\"\"\"\"\",=\"" + isbnA + "\",A.": "[" + isbnA + "]",
		"Print ISBN,eISBN,Set ISBN,Summary\n" + isbnA + "," + isbnB + "," + isbnC + ",A.": "[" + isbnA + " " +
			isbnB + "]",
		"id,ISBN,DOI,NNT,Summary\n7,12,doi:10.5555/A,2020XXXX0001,A.":                   "[] 10.5555/a 2020XXXX0001",
		"id,DOI,Summary\n7,10.5555/A,A.":                                                "[] 10.5555/a",
		"PPN,Numéro de thèse,Résumé\n012345678,2020XXXX0001,A.":                         "[] 2020XXXX0001 012345678",
		"id,dc.identifier.uri,Abstract\n7,http://h.net/1||https://doi.org/10.5555/A,A.": "[] 10.5555/a",
		"id,dc.identifier.uri,Abstract\n7,http://h.net/1,A.":                            "[] 7",
	} {
		if got := keysOf(t, Options{}, source); got != want {
			t.Errorf("%s: %s", source, got)
		}
	}
	if got := keysOf(t, Options{Key: ByDOI}, "ISBN,DOI,Summary\n"+isbnA+",10.5555/a,A."); got != "[] 10.5555/a" {
		t.Errorf("with a kind of key: %s", got)
	}
	if got := keysOf(t, Options{KeyColumn: "A", TextColumn: "B"}, "10.5555/a,A."); got != "[] 10.5555/a" {
		t.Errorf("by letter: %s", got)
	}
}

func keysOf(t *testing.T, options Options, source string) string {
	t.Helper()
	im := NewImport(options)
	defer im.Close()
	_, err := im.Read(t.Context(), "a", strings.NewReader(source))
	must(t, err)
	var keys []string
	for q := range im.Keys() {
		keys = append(keys, strings.Fields(fmt.Sprintln(q.ISBNs, q.DOI, q.NNT, q.ID))...)
	}
	return strings.Join(keys, " ")
}

func TestRowsThatADelimiterOrAQuoteHasBroken(t *testing.T) {
	const wide = "ISBN,Title,Summary,Publisher,Price\n"
	next := "\n" + isbnB + ",Knots,Another."
	for name, c := range map[string]struct{ source, outcomes, want string }{
		"an open quote": {
			"ISBN,Summary\n" + isbnB + ",\"Open.\n" + isbnA + ",A text.\n" + isbnC + ",A 12\"",
			"failed added no-match", "A text."},
		"before the key":  {"Summary,ISBN\n\"Open.," + isbnB + "\nA 12\"," + isbnA, "failed added", "A 12\""},
		"among ids":       {"Id,Summary\n2,\"Open.\n1,A text.\n3,A 12\"", "failed added no-match", "A text."},
		"a list of years": {"Id,Summary\n1,\"Two years.\n1914, war.\"", "added", "Two years. 1914, war."},
		"a quoted number": {
			"ISBN,Summary\n" + isbnA + ",\"See also\n" + isbnB + "\"", "added", "See also " + isbnB + "."},
		"a comma":          {wide + isbnA + ",Tides,He leaves, and never returns.,12" + next, "failed no-match", ""},
		"two commas":       {wide + isbnA + ",Tides,A carter, John, leaves." + next, "failed no-match", ""},
		"empty last cells": {wide + isbnA + ",Tides,He leaves, Monday,," + next, "failed no-match", ""},
		"in the title":     {wide + isbnA + ",Tides, or the sea,He leaves at dawn." + next, "failed no-match", ""},
		"a stray space":    {wide + isbnA + ",Tides,He leaves, Marsh Press,12", "added", "He leaves."},
		"a quoted text":    {wide + isbnA + ",Tides,\"He leaves\", no longer in print,12", "added", "He leaves."},
		"always a space":   {"ISBN, Summary, Note\n" + isbnA + ", He leaves, to be checked", "added", "He leaves."},
	} {
		writes(t, name, englishBook, c.source, c.outcomes, c.want)
	}
}

func TestWhatExportsLeaveInACell(t *testing.T) {
	for cell, want := range map[string]string{
		"One._x000D_\nTwo._x000d_":                  "One. Two.",
		"One. \u00a0  Two.\u2003\u2003Three.":       "One. Two. Three.",
		"First part.||Second part.||":               "First part. ¶ Second part.",
		inFrench + "||" + inEnglish:                 inEnglish,
		"No abstract||A text.":                      "A text.",
		"We bound ||A|| by ||x||_2, as in P||Cmax.": "We bound ||A|| by ||x||_2, as in P||Cmax.",
	} {
		writes(t, cell, englishBook, "ISBN,Summary\n"+isbnA+",\""+cell+"\"", "added", want)
	}
}

func product(notification, inside string) string {
	return onixOf(isbnA, "<a001>r</a001><a002>"+notification+"</a002>"+inside)
}

func onixText(kind, audience, language, text string) string {
	const form = `<textcontent><x426>%s</x426><x427>%s</x427><d104 language="%s">%s</d104></textcontent>`
	return fmt.Sprintf(form, kind, audience, language, text)
}

func TestTheTextAndTheCreditOfAProduct(t *testing.T) {
	text := onixText("03", "00", "", "A text.")
	const imprint, publisher = "<imprint><b079>Imprint</b079></imprint>", "<publisher><b081>Press</b081></publisher>"
	for name, c := range map[string]struct{ inside, want string }{
		"the publisher": {text + imprint + publisher, "A text.$cPress."},
		"the imprint":   {text + imprint, "A text.$cImprint."},
		"not a funder": {
			text + imprint + "<publisher><b291>16</b291><b081>Fund</b081></publisher>", "A text.$cImprint."},
		"the sender":         {text, "A text.$cHub"},
		"not for teachers":   {onixText("03", "05", "eng", "For year nine.") + text, "A text.$cHub"},
		"only for the trade": {onixText("03", "02", "", "A text."), "A text.$cHub"},
		"a stated language": {
			onixText("03", "00", "fre", "Un texte.") + onixText("03", "00", "eng", "A text."), "A text.$cHub"},
		"a language unsaid": {
			onixText("03", "00", "", inFrench) + onixText("03", "00", "", inEnglish), inEnglish + "$cHub"},
		"one of a language": {text + onixText("03", "03", "", "Another."), "A text.$cHub"},
		"a placeholder": {
			onixText("03", "04", "", "<p>Description to come</p>") + onixText("02", "00", "", "A text."), "A text.$cHub"},
	} {
		feed := "<ONIXMessage><Header><x298>Hub</x298></Header>" + product("03", c.inside) + "</ONIXMessage>"
		writes(t, name, englishBook, feed, "added", c.want)
	}
	both := product("03", onixText("03", "00", "eng", "A text.")+onixText("03", "00", "fre", "Un texte."))
	writes(t, "a French record", frenchBook, both, "added", "Un texte.")
}

func TestALaterProductReplacesTheEarlier(t *testing.T) {
	const whole = "<b028>Tides</b028><b081>Press</b081>"
	early := product("02", whole+onixText("03", "00", "", "Early."))
	late := product("03", whole+onixText("03", "00", "", "Late."))
	other := strings.Replace(strings.Replace(late, isbnA, isbnB, 1), "Tides", "Knots", 1)
	for name, c := range map[string]struct{ products, outcomes, want string }{
		"once":          {early + late, "no-text added", "Late.$cPress."},
		"and back":      {early + early + late + early, "no-text no-text no-text added", "Early.$cPress."},
		"by the same":   {late + late, "added same", "Late.$cPress."},
		"by a deletion": {early + product("05", ""), "no-text no-text", ""},
		"by its texts": {
			early + product("04", onixText("03", "00", "", "Late.")), "no-text added", "Late.$cPress."},
		"by no texts":        {early + product("04", "<CollateralDetail/>"), "no-text no-text", ""},
		"not by a new price": {early + product("04", "<ProductSupply/>"), "added no-text", "Early.$cPress."},
		"not by a test":      {early + strings.Replace(late, ">03<", ">89<", 1), "added no-text", "Early.$cPress."},
		"not by another":     {early + strings.Replace(late, ">r<", ">s<", 1), "ambiguous ambiguous", ""},
		"nor another book":   {early + other, "added no-match", "Early.$cPress."},
	} {
		writes(t, name, englishBook, "<ONIXMessage>"+c.products+"</ONIXMessage>", c.outcomes, c.want)
	}
	writes(t, "in an archive", englishBook, zipped(t, "1.xml", early, "2.xml", late), "no-text added", "Late.$cPress.")
}

func TestOtherKeysOfAProduct(t *testing.T) {
	text := onixText("03", "00", "", "A text.")
	identifier := func(kind, value string) string {
		return "<productidentifier><b221>" + kind + "</b221><b244>" + value + "</b244></productidentifier>"
	}
	related := func(relation string) string {
		return onixOf(isbnB, text+"<b028>Tides</b028><relatedmaterial><relatedproduct><x455>"+relation+"</x455>"+
			identifier("15", isbnA)+"</relatedproduct></relatedmaterial>")
	}
	writes(t, "its print edition", englishBook, related("13"), "ambiguous", "")
	writes(t, "by the same author", englishBook, related("22"), "no-match", "")
	article := marc21("1", isbnC, "Tides", "024 7#$a10.5555/a$2doi")
	writes(t, "a DOI", article, "<product>"+identifier("06", "10.5555/A")+text+"</product>", "added", "A text.")
}

// The file has a hidden sheet with another text, a comment, an ISBN stored as a number and a formatted word.
func TestAFileFromLibreOffice(t *testing.T) {
	file, err := os.ReadFile("../../testdata/sheets/libreoffice.ods")
	must(t, err)
	writes(t, "ODS", englishBook, string(file), "added", "A carter crosses. He sinks.")
}

func TestRIS(t *testing.T) {
	reference := func(kind string, lines ...string) string {
		return "TY  - " + kind + "\nTI  - Tides\n" + strings.Join(lines, "\n") + "\nER  - \n"
	}
	isbn := "SN  - 1234-5678 (ISSN); 0306406152 (ISBN)"
	writes(t, "N2", englishBook, reference("BOOK", isbn, "N2  - A\ntext."), "added", "A text.")
	writes(t, "AB first", englishBook, reference("BOOK", isbn, "N2  - Note.", "AB  - A text."), "added", "A text.")
	writes(t, "languages", frenchBook, reference("BOOK", isbn, "AB  - "+inEnglish, "AB  - "+inFrench),
		"added", inFrench)
	writes(t, "a chapter", englishBook, reference("CHAP", isbn, "AB  - A text."), "ambiguous", "")
	writes(t, "an article in a book", englishBook, reference("JOUR", isbn, "AB  - A text."), "ambiguous", "")
	offprint := marc21("1", isbnC, "Tides", "024 7#$a10.5555/a$2doi")
	article := reference("JOUR", "SN  - 1234-5678", "DO  - 10.5555/a", "AB  - A text.")
	writes(t, "an article catalogued as a monograph", offprint, article, "added", "A text.")
	writes(t, "a note", englishBook, reference("BOOK", isbn, "N1  - A text."), "no-text", "")
	writes(t, "an ISSN", englishBook, reference("JOUR", "SN  - 2050084X", "AB  - A text."), "bad-key", "")
	keys := keysOf(t, Options{}, reference("JOUR", "DO  - 10.5555/A", "AB  - A.")+
		reference("THES", "UR  - http://www.theses.fr/2020XXXX0001/document", "AB  - A."))
	if keys != "[] 10.5555/a [] 2020XXXX0001" {
		t.Error(keys)
	}
}

func dublinCore(descriptions ...string) string {
	return "<dc><title>Tides</title><identifier>urn:isbn:" + isbnA + "</identifier><description>" +
		strings.Join(descriptions, "</description><description>") + "</description></dc>"
}

func TestTheSummaryAmongDescriptions(t *testing.T) {
	for _, note := range []string{
		"International audience", "Published", "xii, 245 p. : ill. ; 24 cm.", "Tides", "https://example.org/1.pdf",
		"Thesis (Ph. D.)--Marsh University, Dept. of Salt, 2020.", "Includes bibliographical references (p. 9-12).",
		"Thèse de doctorat soutenue à Nantes en 2020.", "This work was supported by the Salt Fund under grant 12.",
		"The marsh -- The cart -- The road -- The sea.", "Comment: 12 pages and three figures, with a new proof.",
	} {
		writes(t, note, englishBook, dublinCore(note, inEnglish), "added", inEnglish)
		writes(t, note, englishBook, dublinCore(note), "no-text", "")
	}
	long := "Published in 1833 -- and at once a scandal -- it is still read -- by a few. " +
		strings.Repeat(inEnglish+" ", 4) + "End."
	writes(t, "like a note at first", englishBook, dublinCore(long), "added", long)
	writes(t, "English", englishBook, dublinCore(inFrench, inEnglish), "added", inEnglish)
	writes(t, "French", frenchBook, dublinCore(inEnglish, inFrench), "added", inFrench)
	const rival = "The library bought this copy from the widow of the carter, who kept it in her kitchen."
	writes(t, "two", englishBook, dublinCore(rival, inEnglish), "ambiguous", "")
	marked := strings.Replace(dublinCore(rival), "</dc>", "<t:abstract>A text.</t:abstract></dc>", 1)
	writes(t, "marked", englishBook, marked, "added", "A text.")

	im := NewImport(Options{Review: true})
	defer im.Close()
	_, err := im.Read(t.Context(), "a", strings.NewReader(dublinCore(rival, inEnglish)))
	must(t, err)
	entry, err := reader(t, englishBook).Read()
	must(t, err)
	im.SurveyEntry(entry)
	if p, err := im.Propose(t.Context(), TargetOf(entry)); err != nil || len(p.Doubtful) != 2 {
		t.Errorf("a review is offered %d texts, %v", len(p.Doubtful), err)
	}
}
