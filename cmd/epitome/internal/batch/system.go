package batch

import (
	"cmp"
	"context"
	"io"
	"math"
	"os"
	"os/signal"
	"slices"

	"epitome/formats"
	"epitome/formats/catalogue"
	"epitome/model"
)

// A system is a library system, or the part or the one record of it that a path names.
type system struct {
	run        *Run
	name, path string
	settings   catalogue.Settings
	// kept is the records as they were at one reading.
	kept *keptExport
	// soughtBy is the import that the records are to receive, if any.
	soughtBy *Import
}

func (s system) Name() string { return s.name }

func (s system) Traits() Traits { return Traits{SavesEachRecord: true, OPAC: s.settings.OPAC()} }

// open gets the secret. It gives one store for each name, so that a run keeps one journal of it.
func (s system) open(ctx context.Context) (store *catalogue.Store, key string, err error) {
	r := s.run
	store, key, err = catalogue.Open(s.settings, s.path, catalogue.Options{
		Secret:        func(settings catalogue.Settings) (string, error) { return r.Secret(ctx, settings) },
		JournalFolder: r.JournalFolder(),
		Standard:      r.Reading.Standard,
		Tell:          func(note model.Message) { r.Console.Tell(note) },
	})
	if err != nil {
		return nil, "", err
	}
	for _, open := range r.stores {
		if open.Name() == store.Name() {
			return open, key, nil
		}
	}
	r.stores = append(r.stores, store)
	return store, key, nil
}

// export shows the progress of an export, and tells of the records that it lacks.
func (s system) export(ctx context.Context, use func(*catalogue.Store, *catalogue.Export) error) error {
	store, key, err := s.open(ctx)
	if err != nil {
		return err
	}
	var export *catalogue.Export
	if s.isSearched(store, key) {
		export = store.ExportSought(ctx, s.soughtBy.Keys())
	} else {
		export = store.Export(ctx, key)
	}
	defer func() { _ = export.Close() }() // it only stops the fetching
	defer s.run.whileLong(func() string {
		fetched, total := export.Progress()
		return s.run.progressBar(fetched, total, s.name)
	})()
	err = use(store, export)
	for _, missing := range export.Missing() {
		s.run.Fail(StatusFindings, missing)
	}
	return cmp.Or(ctx.Err(), err)
}

func (s system) receiving(im *Import) Target {
	s.soughtBy = im
	return s
}

// isSearched reports a system that cannot list its records, but can be searched for those that an import's files seek.
func (s system) isSearched(store *catalogue.Store, key string) bool {
	return key == "" && !store.CannotList().IsZero() && s.soughtBy != nil && !s.soughtBy.AsksCatalogues()
}

func (s system) Read(ctx context.Context, work func(*formats.Reader) error) error {
	return s.readKeyed(ctx, func(_ *catalogue.Export, reader *formats.Reader) error { return work(reader) })
}

// readKeyed pages through the records as work reads on. The export knows their keys.
func (s system) readKeyed(ctx context.Context, work func(*catalogue.Export, *formats.Reader) error) error {
	read := func(export *catalogue.Export, in io.Reader) error {
		err := s.run.read(ctx, s.name, in, func(reader *formats.Reader) error { return work(export, reader) })
		if export.IsEmpty() {
			return nil // an empty set, or a search that finds nothing, is no damaged file
		}
		return err
	}
	if s.kept != nil {
		return read(s.kept.export, s.kept.reread())
	}
	return s.export(ctx, func(_ *catalogue.Store, export *catalogue.Export) error { return read(export, export) })
}

// A keptExport is a catalogue as it was at one reading, in a private file.
type keptExport struct {
	file   *os.File
	export *catalogue.Export
}

// A rereading has the numbers of the export, and the bytes of its copy.
type rereading struct {
	io.Reader
	export *catalogue.Export
}

func (r rereading) RecordNumber(place int) int { return r.export.RecordNumber(place) }

func (r rereading) AboutRecord(number int) (string, model.Message) {
	return r.export.AboutRecord(number)
}

func (k *keptExport) reread() rereading {
	return rereading{Reader: io.NewSectionReader(k.file, 0, math.MaxInt64), export: k.export}
}

func (s system) Kept(ctx context.Context) (Target, func(), error) {
	release := func() {}
	err := s.export(ctx, func(_ *catalogue.Store, export *catalogue.Export) error {
		copied, discard, err := keep(s.name, export)
		if err == nil {
			s.kept, release = &keptExport{file: copied, export: export}, discard
		}
		return err
	})
	if err != nil {
		release()
		return nil, nil, err
	}
	return s, release, nil
}

// Edit fetches the record that the path names. Records of one store share a file, and so a draft.
func (s system) Edit(open []*formats.File, _ bool, options formats.OpenOptions) ([]*formats.File, error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	store, key, err := s.open(ctx)
	if err != nil {
		return open, err
	}
	isOpen := func(f *formats.File) bool { return f.Name() == store.Name() }
	// The editor needs a record to start from.
	if !store.CannotList().IsZero() && key == "" && !slices.ContainsFunc(open, isOpen) {
		options.Search = s.run.Console.Ask(ctx, model.Say(
			"Find in %s, by id, ISBN or title",
			"Chercher dans %s, par identifiant, ISBN ou titre", store.Name()))
	}
	defer s.run.whileLong(func() string { return s.run.say("Waiting for %s…", "En attente de %s…", store.Name()) })()
	if i := slices.IndexFunc(open, isOpen); i >= 0 {
		return open, join(ctx, open[i], key)
	}
	opened, err := formats.OpenCatalogue(ctx, store, key, options)
	if err != nil {
		return open, err
	}
	return append(open, opened), nil
}

func join(ctx context.Context, f *formats.File, key string) error {
	if key == "" {
		return nil
	}
	for _, err := range f.Find(ctx, formats.Search{Ask: formats.AskKey, Text: key}) {
		return err
	}
	return &formats.Error{File: f.Name() + "/" + key, Cause: formats.ErrNoRecord}
}

var errIsNoOutput = model.Say(
	"-o takes a file name, not a catalogue; to change a catalogue, use --in-place",
	"-o attend un nom de fichier, et non un catalogue ; pour modifier un catalogue, utilisez --in-place")

func (s system) write(bool, func(io.Writer) error) error {
	return &formats.Error{File: s.name, Cause: errIsNoOutput}
}

var (
	errSourceInEditor = model.Say(
		"the editor cannot import from a library system; quit, and use “epitome import --review”",
		"l'éditeur ne peut pas importer depuis un SIGB ; quittez, puis utilisez « epitome import --review »")
	errReviewOfAll = model.Say(
		"--review cannot import from one catalogue into the whole of another; name one record, or use --dry-run",
		"--review ne peut pas importer d'un catalogue vers la totalité d'un autre ; indiquez une notice, "+
			"ou utilisez --dry-run")
	errNothingSought = model.Say(
		"no record matches an identifier in the sources",
		"aucune notice ne correspond à un identifiant des sources")
)

// supply reads the system as it would a file: its pages cost the server less than a search for each ISBN would.
// One that has a catalogue to search it by has no pages, and is asked through that.
func (s system) supply(ctx context.Context, im *Import) error {
	if search, isSet := s.settings.AsSRU(); isSet && s.path == "" {
		return lookup{run: s.run, name: s.name, settings: search}.supply(ctx, im)
	}
	if im.isInEditor {
		return errSourceInEditor // the secret could not be asked for
	}
	return s.export(ctx, func(store *catalogue.Store, export *catalogue.Export) error {
		return im.ReadExport(ctx, s.name, store.Credit(), export)
	})
}

// sought names every record that the sources seek, since the editor never holds a whole system.
func (s system) sought(ctx context.Context, im *Import) ([]string, error) {
	store, key, err := s.open(ctx)
	if err != nil || key != "" {
		return []string{s.name}, err
	}
	if im.AsksCatalogues() {
		return nil, &formats.Error{File: s.name, Cause: errReviewOfAll}
	}
	var keys, names []string
	err = s.readKeyed(ctx, func(export *catalogue.Export, reader *formats.Reader) error {
		isSought := func(e *formats.Entry) (string, bool) { return export.Key(e), im.Seeks(e) }
		return formats.Each(ctx, reader, isSought, func(key string) error {
			keys, names = append(keys, key), append(names, store.Name()+"/"+key)
			return ctx.Err()
		})
	})
	switch {
	case err != nil:
		return nil, err
	case names == nil:
		return nil, &formats.Error{File: s.name, Cause: errNothingSought}
	}
	return names, store.Prefetch(ctx, keys)
}
