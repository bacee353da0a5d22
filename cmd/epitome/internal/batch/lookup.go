package batch

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"epitome/formats"
	"epitome/formats/catalogue"
	"epitome/model"
)

// A lookup is a catalogue that is only asked about records, or the one record of it that has an id.
type lookup struct {
	run      *Run
	name, id string
	settings catalogue.Settings
}

func (l lookup) Name() string { return l.name }

func (l lookup) Traits() Traits {
	return Traits{Notice: model.Say(
		"@%s is read-only: this is a copy of its record, which you can save to a file.",
		"@%s est en lecture seule : ceci est une copie de sa notice, à enregistrer dans un fichier.",
		l.settings.Name)}
}

var errSRUIsReadOnly = model.Say(
	"an SRU catalogue is read-only; give -o the name of a file",
	"un catalogue SRU est en lecture seule ; indiquez un fichier après -o")

func needsID(name string) error {
	return model.Say(
		"an SRU catalogue is read one record at a time; name one, as in @%s/ID",
		"un catalogue SRU se lit notice par notice ; indiquez-en une, comme dans @%s/ID",
		name)
}

// A serverRecord has a number of its own, so that messages place it at no byte of a file.
type serverRecord struct{ io.Reader }

func (serverRecord) RecordNumber(int) int { return 1 }

func (l lookup) fetch(ctx context.Context) (io.Reader, error) {
	if l.id == "" && l.settings.Kind == catalogue.SRU {
		return nil, &formats.Error{File: l.name, Cause: needsID(l.settings.Name)}
	}
	document, err := catalogue.NewSearcher(l.settings).Fetch(ctx, l.id)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		return nil, &formats.Error{File: l.name, Cause: err}
	}
	return serverRecord{strings.NewReader(document)}, nil
}

func (l lookup) Read(ctx context.Context, work func(*formats.Reader) error) error {
	record, err := l.fetch(ctx)
	if err != nil {
		return err
	}
	return l.run.read(ctx, l.name, record, work)
}

func (l lookup) Kept(context.Context) (Target, func(), error) { return l, func() {}, nil }

// Edit opens a copy. The catalogue takes no change, so a save asks for the name of a file.
func (l lookup) Edit(open []*formats.File, toStdout bool, options formats.OpenOptions) ([]*formats.File, error) {
	record, err := l.fetch(context.Background())
	if err != nil {
		return open, err
	}
	openCopy := formats.OpenStream
	if toStdout {
		openCopy = formats.OpenPipe
	}
	opened, err := openCopy(record, l.name, options)
	if err != nil {
		return open, err
	}
	return append(open, opened), nil
}

func (l lookup) write(bool, func(io.Writer) error) error {
	return &formats.Error{File: l.name, Cause: errSRUIsReadOnly}
}

func (l lookup) rewrite(context.Context, Destination, reviser) (Totals, error) {
	return Totals{}, l.write(false, nil)
}

func wholeCatalogueOnly(name string) error {
	return model.Say(
		"a source must be a whole catalogue, such as @%s, not one of its records",
		"une source doit être un catalogue entier, comme @%s, et non l'une de ses notices",
		name)
}

func (l lookup) supply(_ context.Context, im *Import) error {
	switch {
	case l.id != "":
		return wholeCatalogueOnly(l.settings.Name)
	case slices.ContainsFunc(im.lookups, func(r *catalogue.SearchRun) bool { return r.Name() == "@"+l.settings.Name }):
		return nil
	}
	into := im.into
	if path, err := filepath.Abs(into); err == nil && !NamesCatalogue(into) {
		into = path
	}
	asking := catalogue.NewSearcher(l.settings).Run(l.run.folder("answers"), into)
	im.lookups = append(im.lookups, asking)
	im.Ask(asking)
	return nil
}

func (l lookup) receiving(*Import) Target { return l }

func (l lookup) sought(context.Context, *Import) ([]string, error) { return []string{l.name}, nil }
