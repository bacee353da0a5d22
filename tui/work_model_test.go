package tui

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/session"
)

var sequences = flag.Int("sequences", 6, "random sequences for each way of working")

// Whatever was typed and not given up is in its own record, or in a draft that
// was left for later, or was shown as unplaced; and "Saved" is true.
func TestNoWorkIsEverLost(t *testing.T) {
	presentations := map[string]func(*session.Session) person{"screen": sitAtScreen, "plain": sitInDialogue}
	for name, sit := range presentations {
		for _, setting := range []string{"file", "output", "pipe", "files"} {
			for seed := range *sequences {
				t.Run(fmt.Sprintf("%s/%s/%d", name, setting, seed), func(t *testing.T) {
					w := newWorld(t, setting, sit, uint64(seed))
					for range 60 {
						w.step()
						w.checkWords()
					}
				})
			}
		}
	}
}

// A world is some files, someone who edits them, and what must be true of both.
// Each book has a title of its own, and each word is written once: W… by the
// person, C… by a colleague.
type world struct {
	*testing.T
	random *rand.Rand
	sit    func(*session.Session) person
	folder string
	// paths and options are the command line.
	paths   []string
	options formats.OpenOptions
	isPipe  bool

	session *session.Session
	person  person
	made    int
	// owner gives the title of the book that each word was written in.
	owner map[string]string
	// owed are the words that must not be lost; deferred, those of them that may be in a draft.
	owed, deferred map[string]bool
	// promised is what a pipe was last said to have saved.
	promised shelfWords
}

// shelfWords gives the title of the book that each word is in.
type shelfWords map[string]string

var (
	wordPattern  = regexp.MustCompile(`[WC]\d+`)
	titlePattern = regexp.MustCompile(`Book\d+x`)
	idPattern    = regexp.MustCompile(`(?m)^001 .*`)
	savedPattern = regexp.MustCompile(`(?m)^Saved.*`)
)

func newWorld(t *testing.T, setting string, sit func(*session.Session) person, seed uint64) *world {
	w := &world{
		T:        t,
		random:   rand.New(rand.NewPCG(seed, uint64(len(t.Name())))),
		sit:      sit,
		folder:   t.TempDir(),
		isPipe:   setting == "pipe",
		owner:    map[string]string{},
		owed:     map[string]bool{},
		deferred: map[string]bool{},
	}
	w.options.DraftFolder, w.options.Standard = t.TempDir(), model.StandardByID("marc21")
	w.paths = []string{w.newPath()}
	switch setting {
	case "output":
		w.options.Output = w.newPath()
	case "files":
		w.paths = append(w.paths, w.newPath(), w.newPath())
	}
	for _, path := range w.paths {
		w.writeBooks(path, []string{w.newBook(), w.newBook(), w.newBook()}, true)
	}
	w.start()
	t.Cleanup(func() { w.stop() })
	return w
}

func (w *world) fresh(format string) string {
	w.made++
	return fmt.Sprintf(format, w.made)
}

func (w *world) newPath() string { return filepath.Join(w.folder, w.fresh("f%d.txt")) }

func (w *world) newBook() string {
	summaries := []string{"", "\n520 ##$aAt sea", "\n520 ##$aAt sea\n520 ##$aOn land"}
	return w.fresh("LDR 00000nam a2200000 i 4500\n001 id%[1]d\n245 00$aBook%[1]dx") +
		summaries[w.random.IntN(len(summaries))]
}

func (w *world) books(path string) []string {
	data, _ := os.ReadFile(path)
	return strings.Split(strings.TrimSpace(string(data)), "\n\n")
}

func (w *world) writeBooks(path string, books []string, renumber bool) {
	for i, book := range books {
		if renumber {
			books[i] = idPattern.ReplaceAllString(book, fmt.Sprint("001 ", i+1))
		}
	}
	check(w, os.WriteFile(path, []byte(strings.Join(books, "\n\n")+"\n"), 0o644))
}

// wordsOf fails if a word is in another's book, or is there twice.
func (w *world) wordsOf(books []string) shelfWords {
	words := shelfWords{}
	for _, book := range books {
		title := titlePattern.FindString(book)
		for _, word := range wordPattern.FindAllString(book, -1) {
			// The title of a new record may have been undone in a draft that is recovered later.
			if words[word] != "" || title != "" && title != w.owner[word] {
				w.Fatalf("%s of %s is doubled or misplaced in\n%s", word, w.owner[word], strings.Join(books, "\n\n"))
			}
			words[word] = w.owner[word]
		}
	}
	return words
}

// inEditor returns the words that the editor shows in one file, or with -1 in all.
func (w *world) inEditor(only int) shelfWords {
	var books []string
	for file, f := range w.session.Files {
		for record := range f.Index().Records {
			item, err := w.session.Reader().Peek(session.Position{File: file, Record: record})
			check(w, err)
			if only < 0 || file == only {
				books = append(books, fmt.Sprint(item.Whole().Record.Fields))
			}
		}
	}
	return w.wordsOf(books)
}

func (w *world) inFolder(pattern string) string {
	paths, _ := filepath.Glob(filepath.Join(w.options.DraftFolder, pattern))
	var all []string
	for _, path := range paths {
		all = append(all, w.books(path)...)
	}
	return strings.Join(all, "\n")
}

func holdsWord(text, word string) bool {
	return slices.Contains(wordPattern.FindAllString(text, -1), word)
}

func (w *world) checkWords() {
	shown := w.inEditor(-1)
	for word := range w.owed {
		if shown[word] == "" && (!w.deferred[word] || !holdsWord(w.inFolder("*.draft"), word)) {
			w.Fatalf("%s of %s is lost", word, w.owner[word])
		}
	}
}

// release stops owing the words that are given up.
func (w *world) release(isGivenUp func(word string) bool) {
	maps.DeleteFunc(w.owed, func(word string, _ bool) bool { return isGivenUp(word) })
}

func (w *world) start() {
	var files []*formats.File
	for _, path := range w.paths {
		f, err := formats.Open(path, w.options)
		if w.isPipe {
			check(w, f.Close())
			f, err = formats.OpenPipe(strings.NewReader(strings.Join(w.books(path), "\n\n")+"\n"), "-", w.options)
		}
		check(w, err)
		files = append(files, f)
	}
	var err error
	w.session, err = session.New(files, session.Options{Open: w.options})
	check(w, err)
	w.promised = shelfWords{}
	w.person = w.sit(w.session)
	w.settle()
}

// stop returns what a pipe passed on. The next start opens the files under the names that they were saved as.
func (w *world) stop() string {
	w.person.hangUp()
	for i, f := range w.session.Files {
		if !w.isPipe && f.Name() != w.paths[i] && f.Name() != w.options.Output {
			w.paths[i], w.options.Output = f.Name(), ""
		}
	}
	var out strings.Builder
	check(w, w.session.Close(&out))
	return out.String()
}

// settle answers questions until there are none, and holds the editor to what it says.
func (w *world) settle() {
	for {
		w.hear(w.person.read())
		q := w.session.Question()
		if q == nil {
			return
		}
		choice := w.choose(q)
		w.Log("  ", q.Title, "->", choice)
		w.person.answer(q, choice)
	}
}

func (w *world) hear(said string) {
	_, listing, _ := strings.Cut(said, "could not be put back")
	w.release(func(word string) bool {
		return holdsWord(listing, word) && holdsWord(w.inFolder("unplaced-*"), word) && w.inEditor(-1)[word] == ""
	})
	claim := savedPattern.FindString(said)
	if claim == "" {
		return
	}
	for file, f := range w.session.Files {
		isNamed := strings.Contains(claim, f.SavesTo())
		switch {
		case f.HasUnsaved() && (isNamed || !strings.Contains(claim, "Not saved yet")):
			w.Fatalf("%q, but %s is not", claim, f.Name())
		case isNamed && f.SavesTo() != "-" && !maps.Equal(w.inEditor(file), w.wordsOf(w.books(f.SavesTo()))):
			w.Fatalf("%q, but it holds %q and the editor %v", claim, w.books(f.SavesTo()), w.inEditor(file))
		}
	}
	w.promised = w.inEditor(-1)
}

func (w *world) choose(q *session.Question) int {
	switch q.Title.In(model.English) {
	case "Recover unsaved work?":
		for word := range w.owed {
			w.deferred[word] = w.deferred[word] || holdsWord(w.inFolder("*.draft"), word)
		}
		return w.random.IntN(5) / 4 // mostly at once, else later
	case "The output already exists":
		if w.random.IntN(3) > 0 {
			return 0
		}
		earlier := w.wordsOf(w.books(w.options.Output))
		w.release(func(word string) bool { return earlier[word] != "" })
		return 1
	case "Which record?":
		title := titlePattern.FindString(q.Text.In(model.English))
		isIt := func(a session.Answer) bool { return titlePattern.FindString(a.Name.In(model.English)) == title }
		return max(0, slices.IndexFunc(q.Answers, isIt)) * min(1, w.random.IntN(4))
	case "Changed on disk":
		return w.random.IntN(5) / 4
	case "Unsaved changes":
		return w.random.IntN(2)
	case "Save as":
		return -1
	}
	w.Fatalf("an unexpected question: %s", q.Text)
	return -1
}
