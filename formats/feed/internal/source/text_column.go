package source

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"epitome/formats/internal/sheet"
	"epitome/model"
)

// cellsOf returns the cells of a column that say something.
func cellsOf(sample []sheet.Row, column int) []string {
	var cells []string
	for _, r := range sample {
		cell := strings.TrimSpace(r.Cell(column))
		if r.Err == nil && IsText(cell) && sheet.FormulaError(cell) == nil && !model.IsPlaceholder(cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// mostly reports whether more than half of the cells pass a test.
func mostly(cells []string, test func(string) bool) bool {
	n := 0
	for _, cell := range cells {
		if test(cell) {
			n++
		}
	}
	return 2*n > len(cells)
}

// chooseText keeps the column that is best named as the summary's and may hold one. It returns the columns
// that a person should look at, if there is no such column or more than one.
func (h *header) chooseText(sample []sheet.Row, options Options) (rivals []int) {
	if options.TextColumn != "" || isExportedHeader(h.row.Cells, options) {
		return severalOf(h.texts)
	}
	named := h.texts
	fit := func(column int) standing { return textNames.standingOf(h.names[column]) }
	texts := slices.DeleteFunc(slices.Clone(named), func(column int) bool {
		return fit(column) == mentioned || holdsSomethingElse(h.names[column], cellsOf(sample, column)) ||
			repeatsTitles(sample, column, titleNames.only(h.names))
	})
	h.texts = nil
	if len(texts) == 0 {
		return named
	}
	// An empty column is chosen only if all are, but it keeps the other languages of its name.
	filled := slices.DeleteFunc(slices.Clone(texts), func(column int) bool { return cellsOf(sample, column) == nil })
	if len(filled) == 0 {
		filled = slices.Clone(texts)
	}
	best := slices.MaxFunc(filled, func(a, b int) int { return int(fit(a) - fit(b)) })
	isVersion := func(column int) bool {
		name, other := h.names[column], h.names[best]
		return column == best || name.letters() == other.letters() && name.tag != other.tag
	}
	filled = slices.DeleteFunc(filled, func(column int) bool { return fit(column) < fit(best) })
	if slices.ContainsFunc(filled, func(column int) bool { return !isVersion(column) }) {
		h.texts = filled
		return filled
	}
	h.texts = slices.DeleteFunc(texts, func(column int) bool { return !isVersion(column) })
	return nil
}

// holdsSomethingElse judges a column by its cells. "Description" has many meanings, so it must hold sentences.
func holdsSomethingElse(name columnName, cells []string) bool {
	if hasAnyWord("resume resumes summary summaries abstract abstracts synopsis blurb 520 520a 330 330a", name.words) {
		return mostly(cells, isValue)
	}
	return mostly(cells, func(cell string) bool { return isValue(cell) || isLabel(cell) || isExtent(cell) })
}

// repeatsTitles reports a column such as LibraryThing's Summary, which holds "Title by Author (2020)".
func repeatsTitles(sample []sheet.Row, column, titles int) bool {
	const longestCredit = 80 // bytes
	repeats := 0
	for _, r := range sample {
		title := strings.TrimSpace(r.Cell(titles))
		rest, hasTitle := strings.CutPrefix(strings.TrimSpace(r.Cell(column)), title)
		isCredit := strings.HasPrefix(rest, " by ") && len(rest) <= longestCredit && !endsSentence(rest)
		if title != "" && hasTitle && (rest == "" || isCredit) {
			repeats++
		}
	}
	return 2*repeats > len(cellsOf(sample, column))
}

// isValue reports a yes or a no, a number or an address.
func isValue(cell string) bool {
	isAddress := strings.Contains(cell, "://") && !strings.Contains(cell, " ")
	return isAddress || !strings.ContainsFunc(cell, unicode.IsLetter) ||
		len(cell) <= len("false") && hasWord("yes no y n true false oui non vrai faux", strings.ToLower(cell))
}

// isLabel reports a few words that are no sentence, such as "Trade paperback".
func isLabel(cell string) bool {
	const longest, mostWords = 40, 3
	isUnspaced := func(r rune) bool {
		return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Thai)
	}
	if len(cell) > longest || strings.ContainsFunc(cell, isUnspaced) {
		return false
	}
	words := len(strings.Fields(cell))
	return words == 1 || words <= mostWords && !endsSentence(cell)
}

// isExtent reports a physical description, such as "1 vol. (245 p.) : ill. ; 24 cm".
func isExtent(cell string) bool {
	const longest = 120
	if len(cell) > longest {
		return false
	}
	words := wordsOf(cell)
	measures := 0
	for i := 1; i < len(words); i++ {
		if IsDigits(words[i-1]) && hasWord("p pp pages cm mm vol v volume volumes f leaves online dvd disc", words[i]) {
			measures++
		}
	}
	return measures > 0 && len(words) <= 6*measures
}

// endsSentence reports a text that closes with a stop, a quotation mark or a tag.
func endsSentence(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(strings.TrimSpace(text))
	return strings.ContainsRune(`.!?…。！？؟"”»>`, last)
}
