package review

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"epitome/formats"
	"epitome/formats/feed"
	"epitome/model"
	"epitome/tui/internal/session"
)

const threeBooks = `001 b1
020 ##$a9780306406157
245 00$aThe lighthouse.

001 b2
020 ##$a9791090636071
245 00$aTides.

001 b3
020 ##$a9781861972712
245 00$aSalt marshes.
`

const threeSummaries = "ISBN,Summary\n" +
	"9780306406157,A keeper's last winter.\n9791090636071,Why the sea moves.\n9781861972712,Birds and mud.\n"

var sheets = map[string]string{
	"list.csv":   threeSummaries,
	"rivals.csv": "ISBN,Summary\n9780306406157,A keeper's last winter.\n9780306406157,A lamp in a storm.\n",
}

// A reviewer has a file open, and a sheet to import.
type reviewer struct {
	*session.Session
	*Reviews
	t    *testing.T
	path string
	// report is that of the last import, once the session is closed.
	report *strings.Builder
}

func newReviewer(t *testing.T, records string) reviewer {
	t.Helper()
	r := reviewer{t: t, path: filepath.Join(t.TempDir(), "books.txt"), report: &strings.Builder{}}
	r.must(os.WriteFile(r.path, []byte(records), 0o644))
	options := session.Options{Open: formats.OpenOptions{DraftFolder: t.TempDir()}}
	read := func(ctx context.Context, request ImportRequest) (Import, error) {
		sources := feed.NewImport(feed.Options{Review: true})
		_, err := sources.Read(ctx, request.Sources[0], strings.NewReader(sheets[request.Sources[0]]))
		return Import{Sources: sources, End: func(bool) {
			r.must(sources.WriteReport(r.report, model.English))
			sources.Close()
		}}, err
	}
	f, err := formats.Open(r.path, options.Open)
	r.must(err)
	r.Session, err = session.New([]*formats.File{f}, options)
	r.must(err)
	r.Reviews = New(r.Session, Options{ReadImport: read})
	t.Cleanup(func() { _ = r.Close(io.Discard) })
	return r
}

func (r reviewer) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r reviewer) takeAllNews() {
	for r.Tasks.TakeNews(); r.Tasks.News() != nil; r.Tasks.TakeNews() {
		<-r.Tasks.News()
	}
}

func (r reviewer) importSheet() *Queue {
	q := r.Import(ImportRequest{Sources: []string{"list.csv"}})
	r.takeAllNews()
	return q
}

func gatheredQueue(q *Queue, scan *session.Scan) *Queue {
	scan.Complete()
	return q
}

func (r reviewer) write(record int, text string) {
	r.Go(session.Position{Record: record})
	r.SetValue(model.Say("edit", "modification"), text)
}

// holds checks the summaries of every record, parted by |.
func (r reviewer) holds(want string) {
	r.t.Helper()
	var texts []string
	for record := range r.Count().Records {
		item, err := r.Reader().Peek(session.Position{Record: record})
		r.must(err)
		var own []string
		for _, i := range item.Standard.Abstracts(item.Record) {
			own = append(own, item.Standard.Text(item.Record.Fields[i]))
		}
		texts = append(texts, strings.Join(own, "+"))
	}
	if got := strings.Join(texts, "|"); got != want {
		r.t.Errorf("the records hold %q, want %q", got, want)
	}
}

func (r reviewer) expect(said model.Message, want string) {
	r.t.Helper()
	if said.Error() != want {
		r.t.Errorf("said %q, want %q", said, want)
	}
}

const threeSpaced = "245 00$aA.\n520 ##$aOne  a.\n\n245 00$aB.\n520 ##$aTwo  b.\n\n245 00$aC.\n520 ##$aThree  c.\n"

func TestAFixGatheredBeforeAnEditIsRedoneOrSaidNotToApply(t *testing.T) {
	r := newReviewer(t, threeSpaced)
	q := gatheredQueue(r.FixAll("spacing"))
	r.write(0, "Typed  anew.")
	r.write(1, "Mended by hand.")
	q.AcceptRest().Complete()
	r.holds("Typed anew.|Mended by hand.|Three c.")
	r.expect(q.Outcome(), "Done: 2 changes in 2 records. Not applied to 1 record that changed after the proposal was made.")
	r.Undo()
	r.holds("Typed  anew.|Mended by hand.|Three  c.")
}

func TestAProposalThatWasRedoneIsShownBeforeItIsMade(t *testing.T) {
	r := newReviewer(t, threeSpaced)
	q := gatheredQueue(r.ReplaceAll("One", "First"))
	q.Show()
	r.write(0, "One, One.")
	if q.Accept() {
		t.Error("what was not shown is accepted")
	}
	if !q.Show() || !q.Accept() {
		t.Error("it cannot be accepted once shown")
	}
	r.expect(q.Outcome(), "Done: 2 changes in 1 record.")
}

func TestEachDecisionCanBeTakenBack(t *testing.T) {
	r := newReviewer(t, threeBooks)
	q := r.importSheet()
	q.Show()
	q.Accept()
	q.Show()
	q.Skip()
	q.Show()
	r.expect(q.Progress(), "1 accepted, 1 skipped")
	q.Back()
	q.Back()
	r.holds("||")
	if !q.Show() || r.Position.Record != 0 || q.Waiting() != 3 || r.HasUnsaved() {
		t.Errorf("at record %d, with %d waiting", r.Position.Record, q.Waiting())
	}
	q.Edit()
	r.Type(" Alone.")
	q.Resume()
	q.Back()
	r.expect(r.Status.Message, editedSince.Error())
	r.holds("A keeper's last winter. Alone.||")
}

func TestASummaryWrittenMeanwhileIsNotJoinedByTheProposal(t *testing.T) {
	r := newReviewer(t, threeBooks)
	q := r.importSheet()
	r.write(1, "My own.")
	q.AcceptRest().Complete()
	r.holds("A keeper's last winter.|My own.|Birds and mud.")
	r.expect(q.Outcome(), "Done: 2 summaries in 2 records. Not applied to 1 record that changed after the proposal was made.")
	r.expect(q.Account()[0], "3 rows: 2 added, 1 kept")
}

func TestAnImportWaitsBehindAReplacement(t *testing.T) {
	r := newReviewer(t, threeBooks)
	imported := r.importSheet()
	imported.Show()
	imported.Edit()
	imported.Leave()
	replacing := gatheredQueue(r.ReplaceAll("winter", "summer"))
	if r.Queue() != replacing {
		t.Error("the replacement is not the review at hand")
	}
	replacing.Leave()
	if r.Queue() != imported {
		t.Error("the import is lost")
	}
}

func TestProposalsNeverLandOnAnotherRecordAfterAReload(t *testing.T) {
	r := newReviewer(t, threeBooks)
	q := r.importSheet()
	r.must(os.WriteFile(r.path, []byte("001 b0\n245 00$aA newcomer.\n\n"+threeBooks), 0o644))
	r.Reload()
	r.Tasks.FinishJobs()
	q.AcceptRest().Complete()
	r.holds("|A keeper's last winter.|Why the sea moves.|Birds and mud.")
}

func TestTheReportCountsAsAddedOnlyWhatWasSaved(t *testing.T) {
	r := newReviewer(t, threeBooks)
	q := r.importSheet()
	q.Show()
	q.Edit()
	r.Type(" Alone.")
	q.Show()
	q.Accept()
	r.Undo()
	r.Saver.Save()
	r.Tasks.FinishJobs()
	q.Show()
	q.Accept()
	r.must(r.Close(io.Discard))
	cases := []string{"b1,added", `b2,kept,"accepted, then undone`, `b3,kept,"accepted, then undone or not saved`}
	for _, want := range cases {
		if !strings.Contains(r.report.String(), want) {
			t.Errorf("no %s in\n%s", want, r.report)
		}
	}
}

func TestOneOfSeveralTextsIsChosen(t *testing.T) {
	r := newReviewer(t, threeBooks)
	q := r.Import(ImportRequest{Sources: []string{"rivals.csv"}})
	r.takeAllNews()
	if !q.Show() || !strings.Contains(q.Current.Warning().Error(), "next text for this record (1 more)") {
		t.Fatalf("the first text comes with %q", q.Current.Warning())
	}
	q.Accept()
	if q.Show() || strings.Contains(q.Outcome().Error(), "changed since") {
		t.Errorf("after the first is accepted: %s", q.Outcome())
	}
	q.Back()
	q.Show()
	q.Skip()
	if !q.Show() || strings.Contains(q.Current.Warning().Error(), "next text") {
		t.Fatalf("the last text comes with %q", q.Current.Warning())
	}
	q.Accept()
	r.holds("A lamp in a storm.||")
}
