package tui

import (
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"epitome/model"
	"epitome/tui/internal/paths"
	"epitome/tui/internal/session"
	"epitome/tui/internal/text"
)

var (
	openTitle  = model.Say("Open a file", "Ouvrir un fichier")
	nameOrPath = model.Say("choose below, or type a name or a path", "choisissez, ou tapez un nom ou un chemin")
)

// A browser chooses a file to open. What is typed narrows its list, or leads to another folder.
type browser struct {
	theme  *theme
	opener *session.Opener
	open   func(path string)

	// base is the folder that typed paths start from, and listed the one that they have led to.
	base   string
	listed session.Folder
	// known are listed first, until the person goes to another folder.
	known []session.KnownFile
	input lineInput
	found []browserLine
	listCursor
}

type browserLine struct {
	paths.Entry
	// known is nil for what is in the listed folder.
	known *session.KnownFile
}

// browse opens the browser on a folder or, if that is empty, on that of the file at hand.
func browse(e *editor, folder string) {
	if !e.Opener.MayOpen() {
		return
	}
	b := &browser{theme: e.theme, opener: e.Opener, base: e.Opener.StartingFolder()}
	if folder != "" {
		b.base = paths.From(e.Opener.WorkingFolder, folder)
	}
	b.open = func(path string) {
		back := func() { e.panel = b }
		enter := func() {
			back()
			b.enter(path)
		}
		b.opener.Open(session.Opening{Path: path, Review: e.review, IsFolder: enter, Failed: back})
	}
	// It is shown at once, so that it still serves if a dead disk among the recent files has to be given up.
	e.panel = b
	b.opener.List(b.base, func(listed session.Folder) {
		b.show(listed)
		b.opener.ListKnown(func(known []session.KnownFile) {
			b.known = known
			b.narrow()
		})
	})
}

func (b *browser) typedLine() *lineInput { return &b.input }

// typed returns the folder and the start of a name that the input gives.
func (b *browser) typed() (folder, name string) { return filepath.Split(paths.Parse(b.input.Text)) }

func (b *browser) press(k tea.KeyMsg) outcome {
	switch {
	case matches(k, enterKey) && len(b.found) > 0:
		return b.choose(b.found[b.at])
	case matches(k, enterKey) && b.input.Text != "":
		// It may be there all the same, in a folder that cannot be listed. If not, opening it says why.
		return b.choose(browserLine{Entry: paths.Entry{Path: paths.From(b.base, paths.Parse(b.input.Text))}})
	case matches(k, tabKey):
		b.complete()
	case b.move(k, len(b.found)):
	case b.input.press(k):
		b.followInput()
	}
	return stay
}

func (b *browser) choose(line browserLine) outcome {
	if line.IsFolder() {
		b.enter(line.Path)
		return stay
	}
	return closeThen(func() { b.open(line.Path) })
}

// enter goes to a folder. Going up, it chooses the folder that was left.
func (b *browser) enter(folder string) {
	left := b.listed.Path
	b.opener.List(folder, func(listed session.Folder) {
		b.base, b.known, b.input = folder, nil, lineInput{}
		b.show(listed)
		b.at = max(0, slices.IndexFunc(b.found, func(l browserLine) bool {
			return l.Path == left && filepath.Dir(left) == folder
		}))
	})
}

func (b *browser) followInput() {
	typed, _ := b.typed()
	folder := paths.From(b.base, typed)
	if folder == b.listed.Path {
		b.narrow()
		return
	}
	b.show(session.Folder{Path: folder}) // if the reading is stopped, the last folder's files must not stand for it
	b.opener.List(folder, b.show)
}

func (b *browser) show(listed session.Folder) {
	b.listed = listed
	b.narrow()
}

// complete extends the path as far as the names agree or, if it is there already, to the chosen line.
func (b *browser) complete() {
	path := paths.Parse(b.input.Text)
	completed, _ := paths.Complete(path, b.listed.Entries)
	if (completed == path || b.at > 0) && len(b.found) > 0 {
		line := b.found[b.at]
		folder, _ := b.typed()
		switch {
		case line.known != nil:
			completed = line.Path
		case filepath.IsAbs(line.Name): // a drive
			completed = line.Name
		case line.Path != b.listed.Path:
			completed = folder + line.Name
		}
	}
	b.input = inputOf(paths.Line(completed))
	b.followInput()
}

// narrow lists what has the typed name in it. The file of just that name comes first, so that Enter opens it.
func (b *browser) narrow() {
	const mostRecent = 5
	folder, name := b.typed()
	folded := model.Fold(name)
	var exact, first, starting, others []browserLine
	for i, file := range b.known {
		entry := paths.Entry{Name: filepath.Base(file.Path), Path: file.Path}
		hasRoom := file.HasDraft || name != "" || len(first) < mostRecent
		if folder == "" && hasRoom && strings.Contains(model.Fold(entry.Name), folded) {
			first = append(first, browserLine{Entry: entry, known: &b.known[i]})
		}
	}
	if folder != "" && name == "" && b.listed.Err == nil {
		first = append(first, browserLine{Entry: paths.Entry{Name: "." + paths.Separator, Path: b.listed.Path}})
	}
	if b.input.Text == "" || name == ".." {
		for _, entry := range paths.Above(b.listed.Path) {
			first = append(first, browserLine{Entry: entry})
		}
	}
	for _, entry := range b.listed.Entries {
		at := strings.Index(model.Fold(entry.Name), folded)
		switch {
		case at < 0, entry.IsHiddenFrom(name):
		case strings.TrimSuffix(entry.Name, paths.Separator) == name:
			exact = append(exact, browserLine{Entry: entry})
		case at == 0:
			starting = append(starting, browserLine{Entry: entry})
		default:
			others = append(others, browserLine{Entry: entry})
		}
	}
	b.found, b.listCursor = slices.Concat(exact, first, starting, others), listCursor{}
}

func (b *browser) layOut(inside size) pane {
	t, height := b.theme, max(1, inside.height-1)
	width := min(inside.width, readableWidth)
	shown := b.listCursor.show(height, len(b.found))
	rows := []row{b.input.row(t, inside.width, nameOrPath)}
	for i := shown.top; i < shown.end(); i++ {
		line := b.found[i]
		detail := b.detail(line, width/2)
		drawn := join(t.choice(line.Name, i == b.at, width-detail.width), detail)
		rows = append(rows, drawn.onClick(func() outcome { return b.choose(line) }))
	}
	switch {
	case b.listed.Err != nil:
		rows = append(rows, t.marked(model.Warning, model.Say("%s.", "%s.", b.listed.Err), inside.width)...)
	case len(b.found) == 0 && b.input.Text != "":
		rows = append(rows, join(blank(2), t.label(nothingFound, inside.width-2, t.faint)))
	}
	return pane{
		title:  t.translate(openTitle),
		corner: t.endOf(paths.Short(b.listed.Path), inside.width/2),
		rows:   filled(rows, height+1),
		thumb:  shown.thumb(1),
	}
}

func (b *browser) detail(line browserLine, width int) row {
	t := b.theme
	switch {
	case line.known != nil:
		style := t.accent
		if line.known.HasDraft {
			style = t.severity[model.Warning]
		}
		reason := t.label(line.known.Reason(), width, style)
		room := width - reason.width - 2
		return join(t.fit(t.endOf(paths.Short(filepath.Dir(line.Path)), room), room, t.faint), blank(2), reason)
	case line.Path == b.listed.Path:
		return t.label(model.Say("this folder", "ce dossier"), width, t.faint)
	case line.Name == ".."+paths.Separator:
		return t.label(model.Say("the folder above", "le dossier parent"), width, t.faint)
	case line.IsFolder():
		return row{}
	}
	return t.fit(t.translate(fileSize(line.Size))+"  "+line.Modified.Format(time.DateOnly), width, t.faint)
}

func fileSize(bytes int64) model.Message {
	const kilo, mega = 1000, 1000 * 1000
	if bytes < 10*mega {
		return model.Say("%s kB", "%s ko", model.Number(int((bytes+kilo-1)/kilo)))
	}
	return model.Say("%s MB", "%s Mo", model.Number(int(bytes/mega)))
}

// endOf cuts the start of a path that is too wide, since its end tells more.
func (t *theme) endOf(path string, width int) string {
	over := text.Width(path) - width
	if over <= 0 {
		return path
	}
	return t.ellipsis + path[text.Next(path, text.OffsetAt(path, over+text.Width(t.ellipsis))):]
}

func (b *browser) hints() []key.Binding {
	t := b.theme
	open := t.hint(model.Say("open", "ouvrir"), enterKey)
	return []key.Binding{t.chooseHint(), t.completeHint(), open, t.cancelHint()}
}
