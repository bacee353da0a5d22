package session

import (
	"strings"
	"testing"

	"epitome/formats"
	"epitome/model"
)

func sessionOnLines(t *testing.T, lines string) *Session {
	t.Helper()
	f, err := formats.OpenStream(strings.NewReader(lines), "typed", formats.OpenOptions{DraftFolder: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = f.Close() })
	s, err := New([]*formats.File{f}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

const thesisLines = `003 http://www.sudoc.fr/1
101 0#$afre$dfre$deng
105 ##$aa   m   000yy
200 1#$aLes phares
328 #0$bThèse de doctorat
330 ##$aUn phare.
330 ##$aA lighthouse.
`

func expectListed(t *testing.T, s *Session, codes, said string) {
	t.Helper()
	want := "101 0#$afre$d" + strings.ReplaceAll(codes, " ", "$d")
	got := formats.FormatField(s.Record.Fields[1])
	if got != want || !strings.Contains(s.Status.Message.Error(), said) {
		t.Errorf("got %s, saying %q; want %s, saying %q", got, s.Status.Message, want, said)
	}
	s.Status = Status{}
}

func TestMovingOrDeletingASummaryOfAThesisIsOneStepWithItsLanguage(t *testing.T) {
	s := sessionOnLines(t, thesisLines)
	s.MoveField(1)
	expectListed(t, s, "eng fre", "101 $d was updated")
	s.DeleteField()
	expectListed(t, s, "eng", "is deleted; undo brings it back. 101 $d was updated")
	s.Undo()
	expectListed(t, s, "eng fre", "Undone")
	s.Undo()
	expectListed(t, s, "fre eng", "Undone")
	if s.HasUnsaved() {
		t.Error("two undos left a change")
	}
}

func TestANewSummaryOfAThesisIsListedOnceItHasALanguage(t *testing.T) {
	s := sessionOnLines(t, thesisLines)
	s.NewField()
	s.Type("Ein Leuchtturm.")
	expectListed(t, s, "fre eng", "give the summary's language in $z")
	s.AddSubfield("z")
	for _, letter := range "ger" {
		s.Type(string(letter))
	}
	expectListed(t, s, "fre eng ger", "fre, eng, ger")
	s.Undo()
	expectListed(t, s, "fre eng", "Undone")
}

func TestASummaryOfAThesisThatIsEmptiedAndTypedAgainKeepsItsLanguage(t *testing.T) {
	s := sessionOnLines(t, thesisLines)
	s.Delete(model.Span{End: len(s.Form.Row().Value)}, false)
	expectListed(t, s, "eng", "101 $d was updated")
	s.Type("D")
	expectListed(t, s, "fre eng", "")
}
