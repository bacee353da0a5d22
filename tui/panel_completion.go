package tui

import (
	"path/filepath"
	"strings"

	"github.com/charmbracelet/bubbles/key"

	"epitome/model"
	"epitome/tui/internal/paths"
	"epitome/tui/internal/session"
)

// A completion finishes the path that is typed in a prompt.
type completion struct {
	opener *session.Opener
	// outcome is what the last Tab left open: some names, or why there are none.
	outcome model.Message
}

func (c *completion) complete(in *lineInput) {
	const mostNamed = 100
	path := paths.Parse(in.Text)
	folder, _ := filepath.Split(path)
	c.opener.List(paths.From(c.opener.WorkingFolder, folder), func(listed session.Folder) {
		completed, candidates := paths.Complete(path, listed.Entries)
		if completed != path {
			*in = inputOf(paths.Line(completed))
		}
		switch {
		case listed.Err != nil:
			c.outcome = model.Say("%s.", "%s.", listed.Err)
		case candidates == nil:
			c.outcome = model.Say("No file name starts like that.", "Aucun nom de fichier ne commence ainsi.")
		case len(candidates) > 1:
			var names []string
			for _, entry := range candidates[:min(len(candidates), mostNamed)] {
				names = append(names, entry.Name)
			}
			c.outcome = model.Say("%d names: %s", "%d noms : %s", len(candidates), strings.Join(names, "  "))
		}
	})
}

func (c *completion) rows(t *theme, inside size) []row {
	const mostLines = 3
	if c.outcome.IsZero() {
		return nil
	}
	d := document{width: inside.width - 2}
	p := d.add(t.translate(c.outcome), t.faint)
	return hanging(blank(2), p.firstRows(t, max(0, min(d.wrap(), mostLines, inside.height)), d.width))
}

// folder says where a name without a folder leads.
func (c *completion) folder(t *theme, width int) string {
	return t.endOf(paths.Short(c.opener.WorkingFolder), width/2)
}

func (t *theme) completeHint() key.Binding {
	return t.hint(model.Say("complete", "compléter"), tabKey)
}
