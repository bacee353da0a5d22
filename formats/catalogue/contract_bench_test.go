package catalogue

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"epitome/formats"
	"epitome/formats/testdata/faults"
	"epitome/formats/testdata/kohatest"
	"epitome/model"
)

// standIns are the systems that must keep the contract of a save.
var standIns = map[string]func(*testing.T) standIn{
	"koha": kohaStandIn,
	"alma": almaStandIn,
}

// A standIn is an empty library system. The network, with its faults and delays, is the bench's.
type standIn struct {
	http.Handler
	// settings need no name and no url. With the secret, they allow everything.
	settings Settings
	secret   string
	// key gives that of the record with a number, from 1.
	key func(n int) string
	// put saves a record as a colleague would, and record shows it as it is stored.
	put    func(n int, r model.Record)
	record func(n int) model.Record
	// writes counts those that came through the API and were taken.
	writes func(n int) int
	// expireTokens may be nil.
	expireTokens func()
}

func kohaStandIn(t *testing.T) standIn {
	koha := kohatest.Start(kohatest.Site{})
	t.Cleanup(koha.Close)
	return standIn{
		Handler:      koha.Config.Handler,
		settings:     Settings{Kind: Koha, ClientID: kohatest.ClientID},
		secret:       kohatest.Secret,
		key:          strconv.Itoa,
		put:          func(n int, r model.Record) { koha.Put(kohatest.Biblios, n, r) },
		record:       func(n int) model.Record { return koha.Record(kohatest.Biblios, n) },
		writes:       koha.Writes,
		expireTokens: koha.ExpireTokens,
	}
}

// A bench is a stand-in behind a network that the test commands.
type bench struct {
	standIn
	t        *testing.T
	journals string

	mu       sync.Mutex
	requests int
	fault    func(step int, isWrite bool) faults.Fault
	// afterWrite is what the server does to a record beyond storing it.
	afterWrite func(model.Record) model.Record
	// delay, if not nil, answers each write in the server's place, and the write joins late.
	delay   http.HandlerFunc
	late    []*http.Request
	records int
}

// onEachSystem runs a test with a way to set up benches, whose books each have the summary "Old.".
func onEachSystem(t *testing.T, test func(t *testing.T, newBench func(records int) *bench)) {
	t.Parallel()
	for name, start := range standIns {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, func(records int) *bench {
				b := &bench{standIn: start(t), t: t, journals: t.TempDir(), records: records}
				front := httptest.NewServer(http.HandlerFunc(b.serve))
				t.Cleanup(front.Close)
				b.settings.Name, b.settings.URL = "main", front.URL
				for n := 1; n <= records; n++ {
					b.put(n, kohatest.Book(fmt.Sprint("Book ", n), fmt.Sprint(9780000000000+n), "Old."))
				}
				return b
			})
		})
	}
}

func (b *bench) serve(w http.ResponseWriter, r *http.Request) {
	isWrite := r.Method == http.MethodPut
	b.mu.Lock()
	fault, delay := faults.None, b.delay
	if b.fault != nil {
		fault = b.fault(b.requests, isWrite)
	}
	b.requests++
	if isWrite && delay != nil {
		body, _ := io.ReadAll(r.Body)
		kept := r.Clone(context.Background())
		kept.Body = io.NopCloser(bytes.NewReader(body))
		b.late = append(b.late, kept)
	}
	b.mu.Unlock()
	if fault == faults.ExpiredToken && b.expireTokens != nil {
		b.expireTokens()
	}
	if isWrite && delay != nil {
		delay(w, r)
		return
	}
	fault.Serve(w, r, http.HandlerFunc(b.reach))
}

// reach is a request that gets to the server.
func (b *bench) reach(w http.ResponseWriter, r *http.Request) {
	b.mu.Lock()
	defer b.mu.Unlock()
	before := make([]int, b.records)
	for i := range before {
		before[i] = b.writes(i + 1)
	}
	b.ServeHTTP(w, r)
	for i := range before {
		if b.afterWrite != nil && b.writes(i+1) > before[i] {
			b.put(i+1, b.afterWrite(b.record(i+1)))
		}
	}
}

// inject has fault choose that of each request from now on, counted from 0. Nil mends the network.
func (b *bench) inject(fault func(step int, isWrite bool) faults.Fault) (stepsOfTheLast int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	stepsOfTheLast, b.requests, b.fault = b.requests, 0, fault
	return stepsOfTheLast
}

// harmWrites has the server do something to each record that it is sent, or with nil no longer.
func (b *bench) harmWrites(harm func(model.Record) model.Record) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.afterWrite = harm
}

// delayWrites holds them back until letArrive, or with nil no longer.
func (b *bench) delayWrites(answer http.HandlerFunc) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.delay = answer
}

func gatewayTimeout(w http.ResponseWriter, _ *http.Request) {
	faults.Page(w, http.StatusGatewayTimeout)
}

func silence(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

// letArrive returns how many writes were held back.
func (b *bench) letArrive() int {
	b.mu.Lock()
	late := b.late
	b.late = nil
	b.mu.Unlock()
	for _, r := range late {
		b.reach(httptest.NewRecorder(), r)
	}
	return len(late)
}

func onWrites(fault faults.Fault) func(int, bool) faults.Fault {
	return func(_ int, isWrite bool) faults.Fault {
		if isWrite {
			return fault
		}
		return faults.None
	}
}

// randomFaults fails so many requests in sixteen, each in a way that depends on the seed and its step alone.
func randomFaults(seed uint64, inSixteen int) func(int, bool) faults.Fault {
	return func(step int, _ bool) faults.Fault {
		random := rand.New(rand.NewPCG(seed, uint64(step)))
		if random.IntN(16) >= inSixteen {
			return faults.None
		}
		return faults.Harmless[random.IntN(len(faults.Harmless))]
	}
}

func (b *bench) open() *Store {
	b.t.Helper()
	store, _, err := Open(b.settings, "", Options{
		Secret:        func(Settings) (string, error) { return b.secret, nil },
		JournalFolder: b.journals,
		backoff:       time.Microsecond,
	})
	if err != nil {
		b.t.Fatal(err)
	}
	return store
}

// change reads a record and gives it other summaries.
func (b *bench) change(store *Store, n int, texts ...string) formats.Change {
	b.t.Helper()
	return changeOf(b.t, store, b.key(n), texts...)
}

// colleague replaces the fields of a tag with one for each text.
func (b *bench) colleague(n int, tag string, texts ...string) {
	b.put(n, withTexts(b.record(n), tag, texts...))
}

func (b *bench) texts(n int, tag string) []string {
	var texts []string
	for _, f := range b.record(n).Fields {
		if f.Tag == tag {
			texts = append(texts, f.Get("a"))
		}
	}
	return texts
}

func (b *bench) holds(n int, tag string, want ...string) {
	b.t.Helper()
	if got := b.texts(n, tag); !slices.Equal(got, want) {
		b.t.Errorf("record %d holds %q in %s, want %q", n, got, tag, want)
	}
}

// outline gives the tag and $a of each field, in order.
func (b *bench) outline(n int) string {
	outline := ""
	for _, f := range b.record(n).Fields {
		outline += f.Tag + " " + f.Get("a") + "|"
	}
	return outline
}

// revert returns why records were left.
func (b *bench) revert(journal string) (left []error) {
	b.t.Helper()
	for _, reversal := range revert(b.t, b.open(), journal) {
		left = append(left, reversal.Left)
	}
	return left
}

// A sitting is the editor's use of a store.
type sitting struct {
	*formats.File
	bench *bench
	store *Store
}

// sitDown has every record in hand, and recovers the draft of the last sitting.
func (b *bench) sitDown(drafts string) sitting {
	b.t.Helper()
	store := b.open()
	f, err := formats.OpenCatalogue(b.t.Context(), store, b.key(1), formats.OpenOptions{DraftFolder: drafts})
	if err != nil {
		b.t.Fatal(err)
	}
	b.t.Cleanup(func() { _ = f.Close() })
	for n := 2; n <= b.records; n++ {
		for _, err := range f.Find(b.t.Context(), formats.Search{Ask: formats.AskKey, Text: b.key(n)}) {
			if err != nil {
				b.t.Fatal(err)
			}
		}
	}
	draft, err := f.Draft()
	if err != nil {
		b.t.Fatal(err)
	}
	if draft != nil && f.Recover(draft).Unplaced != "" {
		b.t.Fatal("some edits could not be put back")
	}
	return sitting{File: f, bench: b, store: store}
}

func (s sitting) write(n int, texts ...string) {
	s.bench.t.Helper()
	entry, err := s.Entry(n - 1)
	if err != nil {
		s.bench.t.Fatal(err)
	}
	s.Put(entry, withTexts(entry.Record(), "520", texts...))
}

func (s sitting) save() formats.SaveReport {
	s.bench.t.Helper()
	save := s.Save("", false)
	if err := save.Commit(s.bench.t.Context()); err != nil {
		s.bench.t.Fatal(err)
	}
	return save.Finish()
}
