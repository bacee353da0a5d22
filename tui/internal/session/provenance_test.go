package session

import (
	"strings"
	"testing"
)

func TestDeletingAMachineMadeSummaryIsOneStepWithIts883(t *testing.T) {
	s := sessionOnLines(t, "245 00$aMaps.\n520 ##$81\\p$aOf maps.\n883 0#$81\\p$aWriter\n")
	s.DeleteField()
	if len(s.Record.Fields) != 1 || !strings.Contains(s.Status.Message.Error(), "883") {
		t.Errorf("left %v, saying %q", s.Record.Fields, s.Status.Message)
	}
	s.Undo()
	if s.HasUnsaved() || s.MachineMade(s.Form.Field()).IsZero() {
		t.Errorf("undo left %v", s.Record.Fields)
	}
	s.Redo()
	if len(s.Record.Fields) != 1 {
		t.Errorf("redo left %v", s.Record.Fields)
	}
}
