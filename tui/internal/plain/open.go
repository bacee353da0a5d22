package plain

import (
	"cmp"
	"slices"
	"strings"

	"epitome/model"
	"epitome/tui/internal/paths"
	"epitome/tui/internal/session"
)

// open opens a file, or lists a folder. Names start from the folder that was listed last.
func (d *dialogue) open(line string) {
	if !d.Opener.MayOpen() {
		return
	}
	base := cmp.Or(d.folder, d.Opener.WorkingFolder)
	if strings.TrimSpace(line) == "" {
		d.Opener.ListKnown(func(known []session.KnownFile) {
			for _, file := range known {
				d.say("%s: %s.", "%s : %s.", paths.Short(file.Path), file.Reason())
			}
			d.Opener.List(base, d.readFolder)
		})
		return
	}
	path := paths.From(base, paths.Parse(line))
	d.Opener.Open(session.Opening{
		Path:     path,
		Review:   d.review,
		IsFolder: func() { d.Opener.List(path, d.readFolder) },
		Failed:   func() {},
	})
}

func (d *dialogue) readFolder(folder session.Folder) {
	const mostRead = 100
	if folder.Err != nil {
		d.say("%s.", "%s.", folder.Err)
		return
	}
	d.folder = folder.Path
	entries := slices.DeleteFunc(folder.Entries, func(e paths.Entry) bool { return e.IsHiddenFrom("") })
	count := model.Count(len(entries), "name", "names", "nom", "noms")
	d.say("Folder %s: %s.", "Dossier %s : %s.", paths.Short(folder.Path), count)
	for _, entry := range entries[:min(len(entries), mostRead)] {
		d.say("%s", "%s", entry.Name)
	}
	if len(entries) > mostRead {
		d.say("And %d more.", "Et %d de plus.", len(entries)-mostRead)
	}
	d.say("Type open and the name of a file or a folder.", "Tapez ouvrir et le nom d'un fichier ou d'un dossier.")
}
