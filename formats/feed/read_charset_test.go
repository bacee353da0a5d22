package feed

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"epitome/formats/internal/window"
	"epitome/model"
)

const inPolish = "Książka opowiada o życiu młodego woźnicy, który przemierza bagna."

// sourcesOf returns a sheet and an undeclared feed, each with a summary of isbnA.
func sourcesOf(text string) []string {
	return []string{
		"ISBN;Description\n" + isbnA + ";" + text + "\n",
		"<ONIXMessage>" + onixOf(isbnA, "<d101>"+text+"</d101>") + "</ONIXMessage>",
	}
}

func isReadAs(t *testing.T, source string, options Options, want string) {
	t.Helper()
	records := marc21("1", isbnA, "Tides")
	if got := importing(t, records, options, source).changesFrom(records); got != "+520 ##$a"+want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func isInDoubt(t *testing.T, source, likely string) {
	t.Helper()
	im := NewImport(Options{})
	defer im.Close()
	_, err := im.Read(t.Context(), "a", strings.NewReader(source))
	if !errors.Is(err, window.ErrUnknownCharset) ||
		!strings.Contains(model.Explain(err).Error(), "--from-charset "+likely) {
		t.Errorf("%.80q gave %v, want a doubt that names %s", source, err, likely)
	}
}

func TestASourceInAnotherSetWaitsForItsName(t *testing.T) {
	for _, c := range []struct {
		name string
		page *charmap.Charmap
		text string
	}{
		{"windows-1250", charmap.Windows1250, inPolish},
		{"windows-1250", charmap.Windows1250, "Příběh lodivoda, který žije v přístavu a učí děti."},
		{"windows-1251", charmap.Windows1251, "Роман о жизни молодого лоцмана."},
		{"windows-1253", charmap.Windows1253, "Η ιστορία ενός νεαρού ναυτικού."},
		{"windows-1254", charmap.Windows1254, "Genç bir kılavuzun yaşamını anlatan bir roman."},
	} {
		for _, source := range sourcesOf(encoded(t, c.page, c.text)) {
			isInDoubt(t, source, c.name)
			isReadAs(t, source, Options{Charset: c.name}, c.text)
		}
	}
}

func TestAWesternSourceRaisesNoDoubt(t *testing.T) {
	all := []*charmap.Charmap{charmap.Windows1252, charmap.Macintosh, charmap.CodePage850}
	for text, pages := range map[string][]*charmap.Charmap{
		"Un élève découvre la forêt, à côté du château.":       all,
		"Ein Mädchen fährt über die »große« Brücke nach Köln.": all,
		"La niña pasó un año en una región fría del país.":     all,
		"Ciò che la città non può dire, però, è già noto.":     all[:1],
		"“When the tide turns” is a pilot’s tale.":             all[:2],
	} {
		for _, page := range pages {
			for _, source := range sourcesOf(encoded(t, page, text)) {
				isReadAs(t, source, Options{}, text)
			}
		}
	}
}

func TestADeclaredSetRaisesNoDoubt(t *testing.T) {
	feed := sourcesOf(encoded(t, charmap.Windows1250, inPolish))[1]
	isReadAs(t, `<?xml version="1.0" encoding="windows-1250"?>`+feed, Options{}, inPolish)
}

func TestLateLettersHaveTheirSay(t *testing.T) {
	sheetOf := func(page *charmap.Charmap, first string, megabytes int, last string) string {
		filler := strings.Repeat(isbnC+";"+strings.Repeat("Plain text. ", 850)+"\n", 100*megabytes)
		return encoded(t, page, "ISBN;Description\n"+isbnB+";"+first+"\n"+filler+isbnA+";"+last+"\n")
	}
	isInDoubt(t, sheetOf(charmap.Windows1250, "Plain.", 1, inPolish), "windows-1250")
	isInDoubt(t, sheetOf(charmap.Windows1250, "A pilot’s café.", 1, inPolish), "windows-1250")
	isInDoubt(t, sheetOf(charmap.Windows1250, "A pilot’s café.", 10, inPolish), "windows-1250")

	// The first word alone is in doubt, or passes for Windows-1252.
	const spanish = "La niña pasó un año en una región fría, según él, más allá del río."
	for _, first := range []string{"Tipografía.", "Él."} {
		isReadAs(t, sheetOf(charmap.Macintosh, first, 1, spanish), Options{}, spanish)
	}
	isInDoubt(t, sheetOf(charmap.Macintosh, "Tipografía.", 10, spanish), "macintosh")
}

func TestAPolishCellInUTF8IsNotTakenForWestern(t *testing.T) {
	records := marc21("1", isbnA, "Tides") + marc21("2", isbnB, "Knots")
	source := "ISBN;Description\n" + isbnB + ";" + strings.Repeat("Été. ", 9) + "\n" +
		isbnA + ";" + encoded(t, charmap.Windows1250, inPolish) + "\n"
	r := importing(t, records, Options{}, source)
	if strings.Contains(r.records, "Ksi") || !strings.Contains(r.details(), "--from-charset") {
		t.Errorf("%s (%s)\n%s", r.outcomes(), r.details(), r.records)
	}
}
