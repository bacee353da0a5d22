package session

import (
	"slices"
	"strings"
	"testing"

	"epitome/model"
)

func TestEachEditIsMadeUndoneAndRedone(t *testing.T) {
	const one, two = "520 ##$aOne. And more$cMe.", "520 ##$aTwo."
	pointAt := func(d *desk, words string) {
		d.Focus(d.Form.Cursor.At(strings.Index(d.Form.Row().Value, words)))
	}
	cases := map[string]struct {
		edit func(*desk)
		want []string
	}{
		"type":      {func(d *desk) { d.Type("!") }, []string{"520 ##$aOne. And more!$cMe.", two}},
		"delete":    {func(d *desk) { d.Delete(model.Span{End: 5}, false) }, []string{"520 ##$aAnd more$cMe.", two}},
		"set":       {func(d *desk) { d.SetValue(anEdit, "Set.") }, []string{"520 ##$aSet.$cMe.", two}},
		"paste":     {func(d *desk) { d.Clipboard.Paste(" a\nb") }, []string{"520 ##$aOne. And more a b$cMe.", two}},
		"field":     {(*desk).DeleteField, []string{two}},
		"move":      {func(d *desk) { d.MoveField(1) }, []string{two, one}},
		"subfield":  {(*desk).DeleteSubfield, []string{"520 ##$cMe.", two}},
		"move code": {func(d *desk) { d.MoveSubfield(1) }, []string{"520 ##$cMe.$aOne. And more", two}},
		"fix": {func(d *desk) {
			d.ApplyFix(model.Finding{Fix: &model.Fix{Edits: []model.Edit{{At: 3, Old: d.Record.Fields[3:]}}}})
		}, []string{one}},
		"indicator": {func(d *desk) {
			d.FocusIndicator(0)
			d.SetIndicator("3")
		}, []string{"520 3#$aOne. And more$cMe.", two}},
		"next indicator": {func(d *desk) {
			d.FocusIndicator(0)
			d.StepIndicator(1)
		}, []string{"520 0#$aOne. And more$cMe.", two}},
		"new field": {func(d *desk) {
			d.NewField()
			d.Type("New.")
		}, []string{one, two, "520 ##$aNew."}},
		"new subfield": {func(d *desk) {
			d.FocusField(1)
			d.AddSubfield("b")
			d.Type("More.")
		}, []string{one, two + "$bMore."}},
		"copy": {func(d *desk) {
			d.Clipboard.Copy()
			d.Clipboard.PasteCopied()
		}, []string{one, two, one}},
		"cut": {func(d *desk) {
			d.SelectAll()
			d.Clipboard.CutSelection()
		}, []string{"520 ##$cMe.", two}},
		"paste text": {func(d *desk) {
			d.Clipboard.CopyText("!")
			d.Clipboard.PasteCopiedText()
		}, []string{"520 ##$aOne. And more!$cMe.", two}},
		"split": {func(d *desk) {
			pointAt(d, "And")
			d.SplitField()
		}, []string{"520 ##$aOne.$cMe.", "520 ##$aAnd more$cMe.", two}},
		"join": {(*desk).JoinField, []string{"520 ##$aOne. And more Two.$cMe."}},
		"expand": {func(d *desk) {
			pointAt(d, "And")
			d.MoveText(model.RoleMoreText)
		}, []string{"520 ##$aOne.$bAnd more$cMe.", two}},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			d := editing(t, book("a", one, two), book("b"))
			c.edit(d)
			d.shows(c.want...).Step(1)
			d.does(d.Undo).shows(one, two)
			if d.HasUnsaved() {
				t.Error("still unsaved once undone")
			}
			d.does(d.Redo).shows(c.want...)
			d.readOnly[d.File()] = true
			c.edit(d)
			d.shows(c.want...)
		})
	}
}

func TestAChosenStandardChangesNothingButTheReading(t *testing.T) {
	d := editing(t, book("a", "330 ##$aUn.", "520 ##$aOne."), book("b", "520 ##$aTwo.")).types(0, " Typed.")
	d.ChooseStandard(model.StandardByID("unimarc"), false)
	d.shows("330 ##$aUn.").types(1, "").shows("520 ##$aTwo.").does(d.Undo).shows("330 ##$aUn.")
	d.ChooseStandard(nil, true)
	d.shows("520 ##$aOne.")
}

func TestTheSourcesInUseAreSuggested(t *testing.T) {
	d := editing(t, book("a", "520 ##$aOne."), book("b", "520 ##$aTwo.$cPublisher."))
	d.AddSubfield("c")
	d.Suggester.CollectSources()
	d.Tasks.Await(func() bool { return false }, nil)
	d.Type("pub")
	suggestions := d.Suggester.Suggestions()
	if len(suggestions) != 1 {
		t.Fatalf("suggested: %v", suggestions)
	}
	d.Suggester.Accept(suggestions[0])
	d.shows("520 ##$aOne.$cPublisher.")
	first, _ := d.Reader().Peek(Position{})
	if !slices.Equal(d.Unsaved(), []Position{{}}) || len(d.Pending(first).Edits) != 1 {
		t.Errorf("unsaved: %v", d.Unsaved())
	}
}
