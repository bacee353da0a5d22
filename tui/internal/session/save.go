package session

import (
	"context"
	"slices"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/paths"
	"epitome/tui/internal/task"
)

// A Saver writes the files of a session, and asks what must be asked on the way.
type Saver struct {
	session *Session
	saving  saving
	// mayReplace says that the output may replace the file that is there.
	mayReplace bool
	// accepted are the warnings of catalogues after which the person chose to save.
	accepted []model.Message
}

// saving is the state of one request to save, which may go through several files.
type saving struct {
	// queue is the files that are yet to be written, and done those that have been.
	queue, done []*formats.File
	// saved and left are the records that were taken, and those that a catalogue did not take.
	saved, left []Position
	// problems counts the errors and warnings in those records.
	problems int
	// again and thenLeave are what was asked for meanwhile.
	again, thenLeave bool
}

// A saveRequest is one write of one file.
type saveRequest struct {
	file *formats.File
	// name is empty for the usual place.
	name      string
	overwrite bool
	// onlyChanged writes the changed records to a file of their own.
	onlyChanged bool
}

// Save saves every file that has unsaved edits.
func (sv *Saver) Save() {
	s := sv.session
	if s.Tasks.Job() != nil {
		sv.saving.again = true
		return
	}
	files := slices.DeleteFunc(slices.Clone(s.Files), func(f *formats.File) bool { return !f.HasUnsaved() })
	if len(files) == 0 && s.File().NeedsSave() && !s.IsReadOnly() {
		files = append(files, s.File())
	}
	switch {
	case len(files) > 0:
		sv.saving = saving{queue: files}
		sv.saveNext()
	case s.IsReadOnly():
		s.Warn(s.Locked())
	default:
		s.Say(model.Say("Nothing to save: there is no change.", "Rien à enregistrer : aucune modification."))
	}
}

// SaveAs saves the file at hand under a name, which is asked for if it is empty.
// Of a catalogue, only the changed records can be saved so.
func (sv *Saver) SaveAs(name string) {
	s := sv.session
	if s.Home().IsPartial {
		sv.SaveChanged(name)
		return
	}
	sv.saveUnder(saveRequest{file: s.File()}, name)
}

// SaveChanged writes the changed records of the file at hand to a file of their
// own, whose name is asked for if it is empty.
func (sv *Saver) SaveChanged(name string) {
	s := sv.session
	if len(s.File().Changed()) == 0 {
		s.Say(model.Say("No record has been changed.", "Aucune notice n'a été modifiée."))
		return
	}
	sv.saveUnder(saveRequest{file: s.File(), onlyChanged: true}, name)
}

func (sv *Saver) saveUnder(request saveRequest, name string) {
	if sv.session.isBusy() {
		return
	}
	sv.saving = saving{}
	sv.writeTo(request, name)
}

// writeTo asks for a name if the line has none, since an empty one would mean the file itself.
func (sv *Saver) writeTo(request saveRequest, line string) {
	request.name, request.overwrite = paths.Parse(line), false
	if request.name == "" {
		sv.askName(request, model.Message{})
		return
	}
	sv.write(request)
}

func (sv *Saver) saveNext() {
	if len(sv.saving.queue) == 0 {
		sv.allSaved()
		return
	}
	request := saveRequest{file: sv.saving.queue[0]}
	sv.saving.queue = sv.saving.queue[1:]
	if request.file.Situation().ReplacesOutput && !sv.mayReplace {
		sv.askToReplace(request, request.file.SavesTo(), func() {
			sv.mayReplace = true
			sv.write(request)
		})
		return
	}
	sv.warnThenWrite(request)
}

func (sv *Saver) write(request saveRequest) {
	s := sv.session
	f := request.file
	s.history.seal()
	file := slices.Index(s.Files, f)
	records := positions(file, f.Unsaved())
	prepare := f.Save
	if request.onlyChanged {
		records = positions(file, f.Changed())
		prepare = f.SaveChanged
	}
	save := prepare(request.name, request.overwrite)
	checked := records
	if len(records) == 0 {
		checked = []Position{s.Position}
	}
	job := task.Job{Name: model.Say("Saving…", "Enregistrement…"), Pace: HomeOf(f).savePace}
	if request.onlyChanged {
		job.Pace = task.Brief
	}
	reader := s.Reader()
	s.Tasks.Start(job, func(ctx context.Context) func() {
		err := save.Commit(ctx)
		if err != nil {
			return func() { sv.saveFailed(request, err) }
		}
		problems := sv.countProblems(reader, checked)
		return func() {
			sv.saving.problems += problems
			sv.written(request, records, save.Finish())
		}
	})
}

// countProblems counts errors and warnings, if the records are not too many to
// be quick. It is safe in any goroutine.
func (sv *Saver) countProblems(r Reader, records []Position) int {
	const most = 5000
	if len(records) > most {
		return 0
	}
	count := 0
	for _, at := range records {
		item, err := r.Peek(at)
		if err == nil {
			count += len(sv.session.Check(item, model.CheckOptions{Level: model.Warning, SkipFixes: true}))
		}
	}
	return count
}

func (sv *Saver) written(request saveRequest, records []Position, report formats.SaveReport) {
	s := sv.session
	f := request.file
	file := slices.Index(s.Files, f)
	if request.onlyChanged {
		s.Say(changedWritten(request, len(records)))
		sv.goOnAfterSave()
		return
	}
	if request.name != "" {
		s.readOnly[f] = false
	}
	if len(report.Saved)+len(report.Left) > 0 { // it went record by record
		s.follow(file, report.Moves)
		records = positions(file, report.Saved)
		sv.saving.left = append(sv.saving.left, positions(file, report.Left)...)
	}
	sv.saving.done = append(sv.saving.done, f)
	sv.saving.saved = append(sv.saving.saved, records...)
	sv.saveNext()
}

func changedWritten(request saveRequest, count int) model.Message {
	said := model.Say("Wrote %s to %s.", "Écrit : %s dans %s.", Records(count), request.name)
	if !request.file.HasUnsaved() {
		return said
	}
	return model.Say(
		"%s %s itself is not saved yet.",
		"%s %s reste à enregistrer.", said, Name(request.file))
}

func (sv *Saver) allSaved() {
	if sv.saving.left != nil {
		sv.reportLeft()
		return
	}
	sv.session.Say(sv.savedMessage())
	sv.goOnAfterSave()
}

// goOnAfterSave does what was asked for during a save.
func (sv *Saver) goOnAfterSave() {
	s := sv.session
	asked := sv.saving
	sv.saving = saving{}
	switch {
	case asked.again && s.HasUnsaved():
		sv.Save()
		sv.saving.thenLeave = asked.thenLeave
	case asked.thenLeave:
		s.leaveWhenSaved()
	}
}

// savedMessage claims no more than was written.
func (sv *Saver) savedMessage() model.Message {
	s := sv.session
	done, saved := sv.saving.done, sv.saving.saved
	said := HomeOf(done[0]).saved(len(saved))
	if len(done) > 1 {
		said = model.Say("Saved %s in several files.", "Enregistré : %s dans plusieurs fichiers.", Records(len(saved)))
	}
	isInDone := func(at Position) bool { return slices.Contains(done, s.Files[at.File]) }
	elsewhere := slices.DeleteFunc(s.Unsaved(), isInDone)
	if len(elsewhere) > 0 {
		return model.Say(
			"%s Not saved yet: %s in other files.",
			"%s Reste à enregistrer : %s dans d'autres fichiers.", said, Records(len(elsewhere)))
	}
	if sv.saving.problems == 0 {
		return said
	}
	count := model.Count(sv.saving.problems,
		"problem remains", "problems remain", "anomalie subsiste", "anomalies subsistent")
	isAtHand := len(saved) == 0 || len(saved) == 1 && saved[0] == s.Position
	if isAtHand && !sv.saving.thenLeave {
		return model.Say("%s %s in this record.", "%s %s dans cette notice.", said, count)
	}
	return model.Say("%s %s in the edited records.", "%s %s dans les notices modifiées.", said, count)
}
