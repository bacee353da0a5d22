package draft

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"epitome/formats/internal/charset"
	"epitome/formats/internal/state"
	"epitome/model"
)

// ExternalText is one that is out in a file of its own, for a text editor. The change
// has a placeholder in its stead, so that whatever the file holds by then is
// recovered as a part of the draft.
type ExternalText struct {
	// File is a name in the folder of the drafts.
	File        string `json:"file"`
	Placeholder string `json:"placeholder"`
	// Text is what the file was given.
	Text string `json:"text"`
}

const externalPattern = "abstract-*.txt"

// WriteExternal writes a text to a new private file, and returns its path. If the folder
// cannot be made, the system's temporary one serves.
func WriteExternal(folder, text string) (string, error) {
	if folder == "" || state.MakeFolder(folder) != nil {
		folder = os.TempDir()
	}
	file, err := state.Create(folder, externalPattern)
	if err != nil {
		return "", err
	}
	_, err = file.WriteString(text + "\n")
	return file.Name(), errors.Join(err, file.Close())
}

// path returns nothing for a name that WriteExternal cannot have given.
func (t *ExternalText) path(folder string) string {
	matches, _ := filepath.Match(externalPattern, t.File)
	if !matches {
		return ""
	}
	return filepath.Join(folder, t.File)
}

func (t *ExternalText) read(folder string) string {
	data, _ := os.ReadFile(t.path(folder))
	text := charset.Likeliest(string(data)).Decode(string(data))
	text = strings.TrimRight(strings.TrimPrefix(text, "\ufeff"), "\r\n")
	if text == "" || text == t.Text { // an editor that is killed as it writes may leave nothing
		return t.Text
	}
	return model.OneParagraph(text)
}

// withExternalText puts the text of the file in the place of the placeholder.
func (c Change) withExternalText(folder string) Change {
	text := c.External.read(folder)
	c.After = filled(c.After, c.External.Placeholder, text)
	var edits []model.Edit
	for _, edit := range c.Edits {
		edit.New = filled(edit.New, c.External.Placeholder, text)
		if !slices.EqualFunc(edit.Old, edit.New, model.Field.Equal) {
			edits = append(edits, edit)
		}
	}
	c.Edits = edits
	return c
}

func filled(fields []model.Field, placeholder, text string) []model.Field {
	var all []model.Field
	for _, f := range fields {
		i := slices.IndexFunc(f.Subfields, func(sub model.Subfield) bool { return sub.Value == placeholder })
		f.Subfields = slices.Clone(f.Subfields)
		switch {
		case i < 0:
		case text != "":
			f.Subfields[i].Value = text
		case len(f.Subfields) > 1:
			f.Subfields = slices.Delete(f.Subfields, i, i+1)
		default:
			continue
		}
		all = append(all, f)
	}
	return all
}
