package session

import (
	"slices"
	"strings"

	"epitome/model"
	"epitome/tui/internal/form"
)

var (
	notInText = model.Say(
		"Put the cursor in the text of the summary first.",
		"Placez d'abord le curseur dans le texte du résumé.")
	nothingAfterCursor = model.Say(
		"Select some words, or put the cursor before them.",
		"Sélectionnez des mots, ou placez le curseur devant eux.")
	nothingBeforeSplit = model.Say(
		"Nothing would be left in this field. Put the cursor where the next one is to begin.",
		"Il ne resterait rien dans cette zone. Placez le curseur là où la suivante doit commencer.")
	nothingToJoin = model.Say("No field follows this one.", "Aucune zone ne suit celle-ci.")
	hasPartner    = model.Say(
		"A field in another script is linked to another field, so it cannot be split or joined.",
		"Une zone en une autre écriture est liée à une autre zone : elle ne peut être ni scindée ni réunie.")
)

// partText returns the focused text parted at the cursor or around the
// selection, or says why it cannot be.
func (s *Session) partText() (form.Parting, bool) {
	if !s.MayEdit() {
		return form.Parting{}, false
	}
	if !form.IsText(s.Describe(s.Form.Row()).Role) {
		s.Warn(notInText)
		return form.Parting{}, false
	}
	parting := form.Part(s.Form.Box())
	if parting.Taken == "" {
		s.Warn(nothingAfterCursor)
	}
	return parting, parting.Taken != ""
}

// SplitField makes a new field of the selection, or else of all the text after the cursor.
func (s *Session) SplitField() {
	parting, ok := s.partText()
	if !ok {
		return
	}
	def, field := s.Standard.Field(), s.Form.Field()
	first, second, repeated := field.Split(def, s.Form.Cursor.Row, parting)
	switch {
	case field.Tag != def.Tag:
		s.Warn(hasPartner)
		return
	case s.Standard.Text(first) == "":
		s.Warn(nothingBeforeSplit)
		return
	}
	edit := model.Edit{At: field.At, Old: []model.Field{s.Record.Fields[field.At]}, New: []model.Field{first, second}}
	parted, _ := s.Record.Apply(edit)
	parted, note := s.Standard.WithMark(parted, field.At+1, s.Standard.MarkOf(s.Record, field.At))
	said := model.Say("The field is split in two.", "La zone est scindée en deux.")
	if repeated != nil {
		said = model.Say("%s Both have the same %s.", "%s Les deux ont les mêmes %s.", said, codeList(repeated))
	}
	s.Say(said)
	s.sayAlso(note)
	s.restructure(model.Say("split of a field", "scission d'une zone"), model.Diff(s.Record, parted), func() {
		s.focusRebuilt(field.At + 1)
		s.Form.Cursor = s.Form.Cursor.At(0)
	})
}

// JoinField makes one field of the focused one and the next. Nothing of either is dropped unsaid.
func (s *Session) JoinField() {
	if !s.MayEdit() {
		return
	}
	def, at, next := s.Standard.Field(), s.Form.Field().At, s.neighbour(1)
	switch {
	case s.Form.Field().Tag != def.Tag:
		s.Warn(hasPartner)
		return
	case next < 0:
		s.Warn(nothingToJoin)
		return
	}
	joint := form.Join(def, s.Record.Fields[at], s.Record.Fields[next])
	edits := []model.Edit{
		{At: next, Old: []model.Field{s.Record.Fields[next]}},
		{At: at, Old: []model.Field{s.Record.Fields[at]}, New: []model.Field{joint.Field}},
	}
	s.Status = tellJoined(joint)
	if s.Standard.MachineMade(s.Record, at).IsZero() != s.Standard.MachineMade(s.Record, next).IsZero() {
		s.sayAlso(jointIsMarked)
	}
	s.restructure(model.Say("joining of two fields", "réunion de deux zones"), edits, func() {
		s.focusRebuilt(at)
		s.Form.Cursor = s.Form.AtSeam(joint)
	})
}

func tellJoined(joint form.Joint) Status {
	status := Status{Message: model.Say("The two fields are joined.", "Les deux zones sont réunies.")}
	if joint.LostIndicator != "" {
		status.Message = model.Say(
			"%s The second one's indicator was %s.",
			"%s L'indicateur de la seconde était %s.", status.Message, joint.LostIndicator)
	}
	if joint.Differing != nil {
		status.Severity = model.Warning
		status.Message = model.Say(
			"%s They differ in %s: both values are kept, so delete one.",
			"%s Elles diffèrent par %s : les deux valeurs sont gardées, supprimez-en une.",
			status.Message, codeList(joint.Differing))
	}
	return status
}

func codeList(codes []string) string { return "$" + strings.Join(slices.Compact(codes), ", $") }

// MoveText moves the selection, or else all the text after the cursor, to the subfield that has a role.
func (s *Session) MoveText(role model.Role) {
	def := s.Standard.Field()
	code := form.CodeFor(def, role)
	if code == "" {
		s.Warn(noSubfieldFor(role, s.Standard))
		return
	}
	parting, ok := s.partText()
	if !ok {
		return
	}
	if s.Form.Row().Code == code {
		s.Warn(model.Say("These words are in $%s already.", "Ces mots sont déjà en $%s.", code))
		return
	}
	field, row := s.Form.Field().WithTextMoved(def, s.Form.Cursor.Row, parting, code)
	s.Say(model.Say("Moved to $%s.", "Déplacé en $%s.", code))
	s.store(model.Say("move to $%s", "déplacement en $%s", code), false, field, row, len(field.Rows[row].Value))
}

func noSubfieldFor(role model.Role, std *model.Standard) model.Message {
	if role == model.RoleSource {
		return model.Say(
			"In %s, a %s has no subfield for its source.",
			"En %s, la zone %s n'a pas de sous-zone pour la source.", std.Name(), std.Field().Tag)
	}
	return model.Say(
		"In %s, a %s has no subfield for an expansion.",
		"En %s, la zone %s n'a pas de sous-zone pour un développement.", std.Name(), std.Field().Tag)
}

// focusRebuilt goes to the text of a field of the record, after the form was rebuilt.
func (s *Session) focusRebuilt(at int) {
	s.Form.Cursor = s.Form.EndOfText(s.Standard.Field(), max(0, s.Form.FieldAt(at)))
}
