package plain

import (
	"errors"
	"strings"

	"epitome/formats"
	"epitome/model"
	"epitome/tui/internal/session"
)

func (d *dialogue) askAboutFiles() {
	for _, f := range d.Files {
		if !f.Holder().IsZero() {
			d.SetReadOnly(f, !d.confirm(model.Say("%s Edit it all the same, to save under another name? If not, it is read-only.",
				"%s Le modifier quand même, pour enregistrer sous un autre nom ? Sinon, il est en lecture seule.", session.Holding(f))))
		}
		if d.MayRecover(f) {
			d.offerDraft(f)
		}
	}
}

func (d *dialogue) offerDraft(f *formats.File) {
	draft, err := f.Draft()
	if err != nil {
		d.tell(model.Explain(err))
	}
	if draft == nil {
		return
	}
	switch d.ask(model.Say("%s Press Enter to recover them, or type later or delete.",
		"%s Appuyez sur Entrée pour les récupérer, ou tapez tard ou supprimer.", session.Offer(f, draft)), 0, yes, no+" later tard", "delete supprimer") {
	case 0:
		d.readUnplaced(d.Recover(f, draft))
	case 2:
		draft.Discard()
	}
}

func (d *dialogue) readUnplaced(r formats.Recovery) {
	if d.report(); r.Unplaced != "" {
		d.tell(session.Unplaced(r))
		for line := range strings.Lines(r.Unplaced) {
			d.say("%s", "%s", line)
		}
	}
}

// save reports whether everything is saved.
func (d *dialogue) save(name string) bool {
	files, saved := d.ToSave(), d.BeginSave()
	if name != "" {
		files = []*formats.File{d.File()}
	}
	if len(files) == 0 {
		d.say("Nothing to save: there is no change.", "Rien à enregistrer : aucune modification.")
		return true
	}
	for _, f := range files {
		if !d.saveFile(f, name) {
			return false
		}
	}
	d.tell(saved(files[0]))
	return !d.HasUnsaved()
}

func (d *dialogue) saveFile(f *formats.File, name string) bool {
	err := f.Save(name, false).Run()
	if errors.Is(err, formats.ErrExists) && name != "" && d.confirm(model.Say("%s already exists. Replace it?", "%s existe déjà. Le remplacer ?", name)) {
		err = f.Save(name, true).Run()
	}
	if err == nil || d.Refused(f, err) {
		return err == nil
	}
	d.say("Not saved. %s. Your edits are still here.", "Non enregistré. %s. Vos modifications sont toujours là.", err)
	if errors.Is(err, formats.ErrChanged) && d.confirm(model.Say("Reload it and re-apply your edits?", "Le recharger et y reporter vos modifications ?")) {
		if recovery, err := d.Reload(f); err != nil {
			d.Warn(err)
		} else {
			d.readUnplaced(recovery)
		}
		return false
	}
	d.say("Type another file name, or Enter to go on editing.", "Tapez un autre nom de fichier, ou Entrée pour continuer à modifier.")
	name, _ = d.read("> ")
	return strings.TrimSpace(name) != "" && d.saveFile(f, strings.TrimSpace(name))
}

func (d *dialogue) askToQuit() {
	if !d.HasUnsaved() {
		d.quit = true
		return
	}
	switch d.ask(model.Say("There are unsaved changes. Type save or discard, or Enter to go on editing.",
		"Des modifications ne sont pas enregistrées. Tapez enregistrer ou abandonner, ou Entrée pour continuer."), -1, yes+" save enregistrer", "discard abandonner") {
	case 0:
		d.quit = d.save("")
	case 1:
		d.quit = true
	}
}
