package spelling

import (
	"context"
	"slices"
	"strings"
	"time"

	"epitome/model"
)

// ErrNotInstalled is why there is no checker on a system without Hunspell or without any dictionary.
var ErrNotInstalled error = model.Say(
	"spelling needs Hunspell and a dictionary; %s",
	"l'orthographe demande Hunspell et un dictionnaire ; %s", howToInstall())

// usualPatience is long because a busy server takes seconds to load French.
const usualPatience = 10 * time.Second

// Checker checks spelling. It is safe for concurrent use, and its methods may be slow.
type Checker struct {
	// dictionaries are by language code. Each starts its Hunspell when first asked.
	dictionaries map[string]*dictionary
	own          *wordList
	stop         context.CancelFunc
}

// New finds Hunspell and its dictionaries, and reads the person's own words from a file.
func New(wordList string) (*Checker, error) {
	program, err := findHunspell()
	if err != nil {
		return nil, ErrNotInstalled
	}
	return newChecker(program, installedDictionaries(dictionaryFolders(program)), wordList, usualPatience)
}

func newChecker(program string, installed map[string][]string, list string, patience time.Duration) (*Checker, error) {
	if len(installed) == 0 {
		return nil, ErrNotInstalled
	}
	own, err := readWordList(list)
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(context.Background())
	c := &Checker{dictionaries: map[string]*dictionary{}, own: own, stop: stop}
	for code, paths := range installed {
		language, _ := model.LanguageByCode(code)
		c.dictionaries[code] = &dictionary{
			language:   language,
			isAmerican: slices.ContainsFunc(paths, func(path string) bool { return strings.HasSuffix(path, "US") }),
			start:      func() (*hunspell, error) { return startHunspell(ctx, program, paths) },
			patience:   patience,
			verdicts:   map[string]verdict{},
		}
	}
	return c, nil
}

// Close ends Hunspell, without waiting for it.
func (c *Checker) Close() { c.stop() }

// Accept adds a word to the person's own, for good.
func (c *Checker) Accept(word string) error { return c.own.add(word) }

// Result is the spelling of one record.
type Result struct {
	Mistakes []Mistake
	// Unchecked lists the languages of the summaries for which no dictionary is installed.
	Unchecked []model.Language
}

// Mistake is a word that the dictionary does not have.
type Mistake struct {
	// Word is as the record has it.
	Word        string
	Suggestions []string
	// Field and Subfield index the record, and Spans are where the word stands there.
	Field, Subfield int
	Spans           []model.Span
}

// Check looks at the text of each summary of a whole record.
func (c *Checker) Check(ctx context.Context, standard *model.Standard, record model.Record) (Result, error) {
	reading := proofreading{checker: c, standard: standard, record: record}
	for _, i := range standard.Abstracts(record) {
		if err := reading.readField(ctx, i); err != nil {
			return Result{}, err
		}
	}
	return reading.result, nil
}
