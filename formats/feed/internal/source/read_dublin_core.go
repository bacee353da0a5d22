package source

import (
	"cmp"
	"slices"
	"strings"

	"epitome/formats/internal/dublincore"
	"epitome/formats/internal/window"
	"epitome/model"
)

var (
	errDeleted = model.Say(
		"the repository has deleted the record",
		"l'entrepôt a supprimé la notice")
	errOnlyNotes = model.Say(
		"the descriptions are notes, and none is a summary",
		"les descriptions sont des notes, et aucune n'est un résumé")
	onePage = model.Say(
		"this is only one page of the repository's records; import the other pages too",
		"ce n'est qu'une page des notices de l'entrepôt ; importez aussi les autres pages")
)

func (run *reading) dublinCore(name string, text *window.Window) error {
	records := dublincore.NewReader(text)
	err := run.each(name, text, func(r Row) (Row, error) {
		record, err := records.Read()
		if err != nil {
			return r, err
		}
		return run.rowOfDublinCore(r, record)
	})
	if records.HasMore() {
		run.note(name, onePage)
	}
	return err
}

func (run *reading) rowOfDublinCore(r Row, record dublincore.Record) (Row, error) {
	if record.IsDeleted {
		r.Key = record.ID
		return r.Flawed(NoText, errDeleted), nil
	}
	if titles := record.Values("title", "alternative"); titles != nil {
		r.Work = model.Work{Title: model.OneParagraph(titles[0]), OtherTitles: titles[1:]}
	}
	isScholarly := false
	for _, kind := range record.Values("type", "resourcetype") {
		kind = kind[strings.LastIndexByte(kind, '/')+1:] // as in info:eu-repo/semantics/bookPart
		r.Work.Level = max(r.Work.Level, levelNamed(kind))
		isScholarly = isScholarly || hasAnyWord("article thesis these dissertation", wordsOf(spaced(kind)))
	}
	descriptions, how := likelySummaries(record, r.Work.Title)
	presumed := ""
	if languages := record.Values("language"); len(languages) == 1 {
		presumed = languages[0]
	}
	for _, d := range descriptions {
		// Repositories mark a text with the language of their site as readily as with its own.
		r.Summaries = append(r.Summaries, Summary{
			Text: d.Value, Presumed: cmp.Or(d.Language, presumed), IsAbstract: isScholarly,
		})
	}
	r.offerInOneLanguage(how)
	keyErr := run.addIdentifiers(&r, record)
	if len(r.Summaries) == 0 && record.Err == nil && record.Named("description") != nil {
		return r.Flawed(NoText, errOnlyNotes), nil
	}
	return run.checked(r, record.Err, keyErr)
}

// likelySummaries returns the texts that are marked as abstracts or else the descriptions that read as one.
func likelySummaries(record dublincore.Record, title string) ([]dublincore.Element, choice) {
	var abstracts, descriptions []dublincore.Element
	for _, e := range record.Named("abstract", "description") {
		switch {
		case !isSummary(e.Value):
		case e.Name == "abstract", strings.HasSuffix(e.Type, "abstract"):
			abstracts = append(abstracts, e)
		case hasWord("tableofcontents methods seriesinformation technicalinfo provenance sponsorship", e.Type):
		case !isNote(PlainText(e.Value), title):
			descriptions = append(descriptions, e)
		}
	}
	if abstracts != nil {
		return abstracts, everyText
	}
	// Beside a text of some length, a line is a note even if nothing in it says so.
	const line, paragraph = 120, 300 // bytes
	if slices.ContainsFunc(descriptions, func(e dublincore.Element) bool { return len(e.Value) >= paragraph }) {
		descriptions = slices.DeleteFunc(descriptions, func(e dublincore.Element) bool { return len(e.Value) < line })
	}
	return descriptions, askedText
}

// addIdentifiers says what is wrong with the first that is marked as a key and is not valid.
func (run *reading) addIdentifiers(r *Row, record dublincore.Record) (err error) {
	asked := run.options.Key
	identifiers := record.Named("identifier", "alternateidentifier")
	if asked == ByID {
		for _, e := range identifiers {
			if PlainID(e.Value) != e.Value { // a PPN, as an address or with its label
				return r.addKey(ByID, e.Value)
			}
		}
		return r.addKey(ByID, record.ID)
	}
	var unmarked []string
	for _, e := range identifiers {
		kind := Key(e.Type[strings.LastIndexByte(e.Type, ':')+1:]) // as in tef:NNT
		switch kind {
		case ByISBN, ByDOI, ByNNT:
			if asked.allows(kind) {
				err = cmp.Or(err, r.addCell(kind, e.Value))
			}
		default:
			unmarked = append(unmarked, withoutScheme(e.Value))
		}
	}
	r.addNumbers(unmarked, asked)
	return err
}

// withoutScheme reads OpenAIRE's info:eu-repo/semantics/altIdentifier/doi/10.1000/1 as doi:10.1000/1.
func withoutScheme(identifier string) string {
	if _, rest, isMarked := strings.Cut(identifier, "/altIdentifier/"); isMarked {
		return strings.Replace(rest, "/", ":", 1)
	}
	return identifier
}
