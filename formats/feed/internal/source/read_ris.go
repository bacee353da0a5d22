package source

import (
	"cmp"
	"slices"
	"strings"

	"epitome/formats/internal/ris"
	"epitome/formats/internal/window"
	"epitome/model"
)

func (run *reading) ris(name string, text *window.Window) error {
	references := ris.NewReader(text)
	return run.each(name, text, func(r Row) (Row, error) {
		ref, err := references.Read()
		if err != nil {
			return r, err
		}
		kind := strings.ToUpper(ref.Value("TY"))
		r.Work = workOfReference(ref, kind)
		// Some programs give each paragraph, or each language, a tag of its own.
		texts := ref.Values("AB")
		if !slices.ContainsFunc(texts, isSummary) {
			texts = ref.Values("N2")
		}
		for _, text := range texts {
			if IsText(text) {
				isAbstract := hasWord("JOUR EJOUR THES CPAPER CONF ABST", kind)
				s := Summary{Text: text, Presumed: ref.Value("LA"), IsAbstract: isAbstract}
				r.Summaries = append(r.Summaries, s)
			}
		}
		r.offerInOneLanguage(everyText)
		keyErr := run.addReferenceKeys(&r, ref)
		return run.checked(r, ref.Err, keyErr)
	})
}

func isSummary(text string) bool { return IsText(text) && !isPlaceholder(text) }

func workOfReference(ref ris.Reference, kind string) model.Work {
	w := model.Work{Title: model.OneParagraph(ref.Value("TI", "T1", "CT"))}
	switch {
	case hasWord("BOOK EBOOK EDBOOK", kind):
		w.Title, w.Level = cmp.Or(w.Title, ref.Value("BT")), model.WholeWork
		if ref.Value("T2", "T3") == "" { // else it is the number in that series
			w.Part = ref.Value("VL")
		}
	case hasWord("CHAP ECHAP", kind):
		w.Level = model.Chapter
	case hasWord("CPAPER JOUR EJOUR ENCYC DICT", kind) && !isISSN(strings.Join(ref.Values("SN"), "\n")):
		w.Level = model.Chapter // its ISBN is that of the book it is in
	}
	return w
}

// addReferenceKeys says what is wrong with the first key that is not valid.
func (run *reading) addReferenceKeys(r *Row, ref ris.Reference) (err error) {
	asked := run.options.Key
	if id := ref.Value("ID", "AN"); asked == ByID && id != "" {
		return r.addKey(ByID, id)
	}
	for _, number := range ref.Values("SN") {
		if asked.allows(ByISBN) && !isISSN(number) {
			err = cmp.Or(err, r.addCell(ByISBN, number))
		}
	}
	for _, doi := range ref.Values("DO", "DI") {
		if asked.allows(ByDOI) {
			err = cmp.Or(err, r.addKey(ByDOI, doi))
		}
	}
	var others []string
	for _, value := range ref.Values("UR", "L3", "M3", "M1", "AN") {
		for identifier := range strings.Lines(value) {
			if kindOf(identifier) != ByISBN {
				others = append(others, identifier)
			}
		}
	}
	r.addNumbers(others, asked)
	return err
}

// isISSN reports a text with too few digits in a row for an ISBN.
func isISSN(text string) bool {
	const shortestISBN = 9 // digits, before the check character
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, "-", "")) {
		if digits := len(word) - len(strings.TrimLeft(word, "0123456789")); digits >= shortestISBN {
			return false
		}
	}
	return !hasNumberKey(text)
}
