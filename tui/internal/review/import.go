package review

import (
	"context"
	"strings"
	"sync/atomic"

	"epitome/formats/feed"
	"epitome/model"
	"epitome/tui/internal/session"
)

// Import is sources of summaries that have been read. Package tui describes its fields.
type Import struct {
	Sources        *feed.Import
	Name           string
	Notes          []model.Message
	AsksCatalogues bool
	End            func(over bool)
}

// importing gathers the proposals of an import: it reads the sources, surveys every record, and then asks what
// the sources have for those concerned, a batch at a time.
type importing struct {
	Import
	// request is zero for the import that the editor was opened for.
	request ImportRequest
	queue   *Queue
	stage   importStage
	// failure says why the gathering ended early.
	failure error
	// isRemote says that catalogues are asked, which is known once the sources are read.
	isRemote bool
	// concerned are the records to propose for, of which proposed are done.
	concerned []numbered
	proposed  int
	// doubtful are the proposals that join the queue last.
	doubtful []proposal

	ctx      context.Context
	stop     context.CancelFunc
	isPaused atomic.Bool
	surveyed atomic.Int64
	// isAsking says that a batch is under way.
	isAsking bool
}

// An origin is a proposal as the sources made it, for a record that then had some summaries.
type origin struct {
	feed.Proposal
	summaries fingerprint
}

type importStage int

const (
	readingSources importStage = iota
	surveying
	proposing
	gathered
)

var (
	errNoImporter = model.Say(
		"This program has no way to read a source of summaries.",
		"Ce programme ne sait pas lire une source de résumés.")
	errReloaded = model.Say(
		"the file was reloaded during the import; import again to do the rest",
		"le fichier a été relu entre-temps ; importez à nouveau pour la suite")
	errSuperseded = model.Say("another import was started", "un autre import a été lancé")
)

// MayImport reports whether summaries can be imported, and says why not.
func (r *Reviews) MayImport() bool {
	s := r.session
	switch {
	case r.options.ReadImport == nil:
		s.Warn(errNoImporter)
	case s.IsReadOnly():
		s.Warn(s.Locked())
	default:
		return true
	}
	return false
}

// Import starts the review of some sources.
func (r *Reviews) Import(request ImportRequest) *Queue {
	im := r.newImport(strings.Join(request.Sources, ", "))
	im.request = request
	request.Options.File = r.session.File().Name()
	read := r.options.ReadImport
	tasks := r.session.Tasks
	tasks.Go(func() {
		opened, err := read(im.ctx, request)
		im.Import = opened // here, so that it is ended even if no news is taken any more
		tasks.Report(func() {
			if err != nil {
				im.fail(err)
			}
			if im.stage != gathered {
				im.begin()
				im.fetch()
			}
		})
	})
	return im.queue
}

// FirstReview starts the review that the session was opened for, once the questions of opening are over.
// Before, after, or if there is none, it returns nil.
func (r *Reviews) FirstReview() *Queue {
	s := r.session
	sources := r.options.Review
	if sources == nil || s.Tasks.Job() != nil || s.Question() != nil || s.Ending() != session.Editing {
		return nil
	}
	r.options.Review = nil
	im := r.newImport(sources.Name)
	im.Import = *sources
	im.begin()
	im.survey()
	return im.queue
}

func (r *Reviews) newImport(name string) *importing {
	if earlier := r.imported; earlier != nil {
		earlier.importing.fail(errSuperseded)
	}
	im := &importing{}
	im.ctx, im.stop = context.WithCancel(r.session.Tasks.Context())
	im.queue = &Queue{
		Name:      model.Say("import from %s", "import depuis %s", name),
		reviews:   r,
		session:   r.session,
		none:      model.Say("There is no summary to import.", "Il n'y a aucun résumé à importer."),
		importing: im,
	}
	r.imported = im.queue
	r.imports = append(r.imports, im)
	return im
}

// fail ends the gathering. What has been gathered can still be reviewed.
func (im *importing) fail(err error) {
	if im.stage != gathered {
		im.failure = err
		im.endGathering()
	}
	im.stop()
}

// begin takes in the sources, once they are read.
func (im *importing) begin() {
	im.stage, im.isRemote = surveying, im.AsksCatalogues
	im.queue.Notes = im.Notes
}

// proposeMore has the next records proposed for, as they are now.
func (im *importing) proposeMore() {
	const batch = 64
	if im.stage != proposing || im.isAsking || im.isPaused.Load() && im.proposed < len(im.concerned) {
		return
	}
	s := im.queue.session
	next := im.concerned[im.proposed:min(im.proposed+batch, len(im.concerned))]
	if len(next) == 0 {
		im.endGathering()
		return
	}
	im.isAsking = true
	r := s.Reader()
	s.Tasks.Go(func() {
		var err error
		for i := 0; i < len(next) && err == nil && !im.isPaused.Load(); i++ {
			err = im.propose(r, next[i])
		}
		s.Tasks.Report(func() {
			if err != nil {
				im.fail(err)
			}
			im.isAsking = false
			im.proposeMore()
		})
	})
}

// propose runs off the keyboard.
func (im *importing) propose(r session.Reader, record numbered) error {
	item, err := r.Peek(record.Position)
	if err != nil {
		return err
	}
	target := targetOf(item, record.number)
	target.Locked = leaveAlone(r, item)
	made, err := im.Sources.Propose(im.ctx, target)
	if err == nil {
		im.queue.session.Tasks.Report(func() { im.add(record.Position, target, made) })
	}
	return err
}

func targetOf(item session.Item, number int) feed.Target {
	return feed.Target{
		Number:   number,
		Standard: item.Standard,
		Record:   item.Whole().Record,
		Storage:  item.Entry.Storage(),
	}
}

func (im *importing) add(at session.Position, t feed.Target, made feed.Proposal) {
	im.proposed++
	if im.failure != nil {
		return
	}
	if made.Edits != nil {
		im.queue.proposals = append(im.queue.proposals, im.proposalOf(at, t, made))
	}
	for _, doubtful := range made.Doubtful {
		im.doubtful = append(im.doubtful, im.proposalOf(at, t, doubtful))
	}
}

func (im *importing) proposalOf(at session.Position, t feed.Target, made feed.Proposal) proposal {
	source := model.Say("%s, row %d", "%s, ligne %d", made.Source, made.Row)
	if im.isRemote && strings.HasPrefix(made.Source, "@") {
		source = model.Say("%s", "%s", made.Source)
	}
	if made.Title != "" {
		source = model.Say("%s: “%s”", "%s : « %s »", source, made.Title)
	}
	return proposal{
		Change: session.Change{Position: at, Edits: made.Edits},
		base:   fingerprintOf(t.Record),
		count:  1,
		source: source,
		remark: made.Detail,
		doubt:  made.Doubt,
		origin: &origin{Proposal: made, summaries: summariesOf(t.Standard, t.Record)},
	}
}

// endGathering puts the doubtful matches after the others, so that they are not accepted in the same stride.
func (im *importing) endGathering() {
	im.stage = gathered
	im.queue.proposals = append(im.queue.proposals, im.doubtful...)
	im.doubtful = nil
}

// pause gives up a source that is still being read, and otherwise only stops asking.
func (im *importing) pause() {
	im.isPaused.Store(true)
	if im.stage == readingSources {
		im.fail(session.Stopped)
	}
}

func (im *importing) resume() {
	im.isPaused.Store(false)
	im.proposeMore()
}
