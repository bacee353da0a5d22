package catalogue

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"epitome/formats"
	"epitome/formats/feed"
	"epitome/formats/testdata/almatest"
	"epitome/formats/testdata/kohatest"
	"epitome/formats/testdata/srutest"
	"epitome/model"
)

// unhurried is a limit that tests without a pause do not reach.
const unhurried = 1_000_000

func almaStandIn(t *testing.T) standIn {
	alma := almatest.Start(almatest.Site{PerSecond: unhurried})
	t.Cleanup(alma.Close)
	return standIn{
		Handler:  alma,
		settings: Settings{Kind: "alma", Pause: "1ns"},
		secret:   almatest.Key,
		key:      almatest.ID,
		put:      func(n int, r model.Record) { alma.Put(almatest.ID(n), r) },
		record:   func(n int) model.Record { return alma.Record(almatest.ID(n)) },
		writes:   func(n int) int { return alma.Writes(almatest.ID(n)) },
	}
}

var (
	ownID, sharedID, communityID = almatest.ID(1), almatest.ID(2), almatest.ID(3)
	networkID                    = "9912345672201"
)

// A campus has a record of its own, one of its network and one of the Community Zone, which make up set 1.
type campus struct {
	*almatest.Server
	t      *testing.T
	tables map[string]Settings
	keys   map[string]string
	told   []string
}

func newCampus(t *testing.T) *campus {
	t.Parallel()
	server := almatest.Start(almatest.Site{PerSecond: unhurried})
	t.Cleanup(server.Close)
	shared := kohatest.Book("Tides", "9791090636071", "Old.")
	shared.Fields = append(shared.Fields, kohatest.Field("990", "a", "Our copy.", "9", "LOCAL"))
	server.Put(ownID, kohatest.Book("The lighthouse", "0-306-40615-2", "Old."))
	server.PutInNetwork(sharedID, networkID, shared)
	server.PutInCommunity(communityID, kohatest.Book("Salt marshes", "9781861972712", "Old."))
	server.PutSet("1", almatest.Titles, ownID, sharedID, communityID)
	return &campus{
		Server: server,
		t:      t,
		keys:   map[string]string{"alma": almatest.Key, "nz": almatest.NetworkKey},
		tables: map[string]Settings{
			"alma": {Kind: "alma", URL: server.URL, Pause: "1ns", Search: "sru", Network: "nz"},
			"nz":   {Kind: "alma", URL: server.URL, Pause: "1ns"},
			"sru":  {Kind: SRU, URL: server.SRUURL(), ISBNIndex: "alma.isbn", TitleIndex: "alma.title all"},
		},
	}
}

func (c *campus) set(change func(*Settings)) *campus {
	settings := c.tables["alma"]
	change(&settings)
	c.tables["alma"] = settings
	return c
}

func (c *campus) tryOpen(name, path string) (*Store, string, error) {
	all := All(c.tables)
	settings := all[slices.IndexFunc(all, func(s Settings) bool { return s.Name == name })]
	return Open(settings, path, Options{
		Secret:        func(s Settings) (string, error) { return c.keys[s.Name], nil },
		JournalFolder: c.t.TempDir(),
		Tell:          func(note model.Message) { c.told = append(c.told, note.Error()) },
		backoff:       time.Microsecond,
	})
}

func (c *campus) open(path string) *Store {
	c.t.Helper()
	store, _, err := c.tryOpen("alma", path)
	if err != nil {
		c.t.Fatal(err)
	}
	return store
}

// fill makes set 2 of so many more records.
func (c *campus) fill(count int) (ids []string) {
	for n := 100; n < 100+count; n++ {
		ids = append(ids, almatest.ID(n))
		c.Put(almatest.ID(n), kohatest.Book(fmt.Sprint("Volume ", n), "", "Old."))
	}
	c.PutSet("2", almatest.Titles, ids...)
	return ids
}

func (c *campus) holds(id, tag string, want ...string) {
	c.t.Helper()
	if got := c.Texts(id, tag); !slices.Equal(got, want) {
		c.t.Errorf("%s holds %q in %s, want %q", id, got, tag, want)
	}
}

// beforeWrites has something happen between Epitome's read and its write, so many times.
func (c *campus) beforeWrites(times int, happen func()) {
	c.Intercept(func(_ http.ResponseWriter, r *http.Request) bool {
		if r.Method == http.MethodPut && times > 0 {
			times--
			happen()
		}
		return false
	})
}

func (c *campus) puts() (count int) {
	for _, request := range c.Requests() {
		if request.Method == http.MethodPut {
			count++
		}
	}
	return count
}

// keysIn reads an export to its end.
func keysIn(export *Export) (keys []string, err error) {
	defer func() { _ = export.Close() }()
	reader, err := formats.NewReader(export, "export", formats.Options{})
	for err == nil {
		var entry *formats.Entry
		if entry, err = reader.Read(); err == nil {
			keys = append(keys, export.Key(entry))
		}
	}
	if errors.Is(err, io.EOF) || export.IsEmpty() {
		return keys, nil
	}
	return keys, err
}

func failsWith(t *testing.T, err error, phrase string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), phrase) {
		t.Errorf("got %v, want an error with %q", err, phrase)
	}
}

func TestAlmaTakesAnIDOrASet(t *testing.T) {
	c := newCampus(t)
	for path, want := range map[string]string{
		"":                "@alma ",
		ownID:             "@alma " + ownID,
		"sets/1":          "@alma/sets/1 ",
		"sets/1/" + ownID: "@alma/sets/1 " + ownID,
	} {
		store, key, err := c.tryOpen("alma", path)
		if err != nil || store.Name()+" "+key != want {
			t.Errorf("%q gave %q, %v", path, key, err)
		}
	}
	for _, path := range []string{"sets", "sets/", "sets/x", "12a", "1,2", ownID + "0", "../users"} {
		_, _, err := c.tryOpen("alma", path)
		failsWith(t, err, "neither an MMS id nor a set")
	}
	if len(c.Requests()) > 0 {
		t.Errorf("opening made requests: %v", c.Requests())
	}
}

func TestASetIsReadAHundredRecordsACall(t *testing.T) {
	c := newCampus(t)
	ids := c.fill(450)
	c.Delete(ids[7])
	export := c.open("sets/2").Export(t.Context(), "")
	keys, err := keysIn(export)
	if err != nil || !slices.Equal(keys, slices.Delete(slices.Clone(ids), 7, 8)) {
		t.Fatalf("got %d records, %v", len(keys), err)
	}
	failsWith(t, errors.Join(export.Missing()...), "@alma/sets/2/"+ids[7]+": there is no such record")
	want := []string{"reading 450 records takes about 11 calls to Alma; 99,998 are left today"}
	if len(c.Requests()) != 11 || !slices.Equal(c.told, want) {
		t.Errorf("%d calls were made, and it said %q", len(c.Requests()), c.told)
	}
}

func TestASetThatCannotBeTrustedIsAnError(t *testing.T) {
	c := newCampus(t)
	read := func(path string) error {
		_, err := keysIn(c.open(path).Export(t.Context(), ""))
		return err
	}
	c.PutSet("3", "ITEM", "2312345")
	c.PutSet("4", almatest.Titles)
	failsWith(t, read("sets/3"), "not a set of titles")
	failsWith(t, read("sets/9"), "check the set's id")
	failsWith(t, read(""), "cannot list all its records")
	if err := read("sets/4"); err != nil {
		t.Errorf("an empty set: %v", err)
	}
	ids := c.fill(150)
	for _, members := range [][]string{ids[1:], slices.Concat(ids[1:], ids[:1])} {
		c.PutSet("2", almatest.Titles, ids...)
		c.Intercept(func(_ http.ResponseWriter, r *http.Request) bool {
			if r.FormValue("offset") == "100" {
				c.PutSet("2", almatest.Titles, members...)
			}
			return false
		})
		failsWith(t, read("sets/2"), "the set changed")
	}
	c.Configure(almatest.Site{NoConfiguration: true})
	failsWith(t, read("sets/1"), "Configuration, Read-only")
}

func TestOneBadRecordDoesNotSpoilItsPage(t *testing.T) {
	c := newCampus(t)
	ids := c.fill(100)
	c.SetTexts(ids[40], "500", "A stray \x01.")
	export := c.open("sets/2").Export(t.Context(), "")
	if keys, err := keysIn(export); err != nil || len(keys) != 99 || len(c.Requests()) > 20 {
		t.Errorf("got %d records in %d calls, %v", len(keys), len(c.Requests()), err)
	}
	failsWith(t, errors.Join(export.Missing()...), ids[40]+": Alma's answer is not well-formed")

	c.Intercept(func(w http.ResponseWriter, r *http.Request) bool {
		if r.FormValue("mms_id") != "" {
			almatest.Fail(w, http.StatusBadRequest, "401652", "General Error")
		}
		return r.FormValue("mms_id") != ""
	})
	_, err := keysIn(c.open("sets/2").Export(t.Context(), ""))
	failsWith(t, err, "401652")
	if len(c.Requests()) > 45 {
		t.Errorf("%d calls were spent", len(c.Requests()))
	}
}

func TestAColleagueWhoSavesJustBeforeUsIsNeverOverwritten(t *testing.T) {
	c := newCampus(t)
	for key, savedAs := range map[string]string{ownID: ownID, sharedID: networkID} {
		store := c.open("")
		c.beforeWrites(1, func() { c.SetTexts(savedAs, "500", "Theirs.") })
		commit(t, store, changeOf(t, store, key, "Mine."), formats.Saved, "")
		c.holds(key, "500", "Theirs.")
		c.holds(key, "520", "Mine.")

		c.beforeWrites(1, func() { c.SetTexts(savedAs, "520", "Theirs.") })
		commit(t, store, changeOf(t, store, key, "Mine again."), formats.InConflict, "")
		c.holds(key, "520", "Theirs.")

		c.beforeWrites(100, func() { c.SetTexts(savedAs, "500", "Theirs.") })
		commit(t, store, changeOf(t, store, key, "Mine at last."), formats.Refused, "keeps saving")
		c.holds(key, "520", "Theirs.")
	}
	if !c.IsSuppressed(ownID) {
		t.Error("the envelope did not go back as it came")
	}
}

func TestALockIsRespected(t *testing.T) {
	c := newCampus(t)
	store := c.open("")
	change := changeOf(t, store, ownID, "Mine.")
	c.Configure(almatest.Site{Locked: []string{ownID}, JSONErrors: true})
	result := commit(t, store, change, formats.Refused, "in use by another user.); a colleague may have")
	isUnconfirmed := errors.Is(result.Err, formats.ErrUnconfirmed)
	if c.puts() != 1 || store.Journal() != "" || IsObstacle(result.Err) || isUnconfirmed {
		t.Errorf("%d writes, journal %q: %v", c.puts(), store.Journal(), result.Err)
	}
	c.Configure(almatest.Site{ReadOnly: true})
	commit(t, store, change, formats.Refused, "Bibs, Read/write")
	c.Configure(almatest.Site{})
	commit(t, store, change, formats.Saved, "")
}

func TestAWriteThatIsRefusedAndYetMadeCanBeTakenBack(t *testing.T) {
	c := newCampus(t)
	store := c.open("")
	c.Intercept(func(w http.ResponseWriter, r *http.Request) bool {
		if r.Method == http.MethodPut {
			c.ServeHTTP(httptest.NewRecorder(), r)
			almatest.Fail(w, http.StatusBadRequest, "401652", "General Error")
		}
		return r.Method == http.MethodPut
	})
	commit(t, store, changeOf(t, store, ownID, "Mine."), formats.Saved, "")
	revert(t, c.open(""), store.Journal())
	c.holds(ownID, "520", "Old.")
}

func TestALinkedRecordIsReadOnlyWithItsReason(t *testing.T) {
	c := newCampus(t).set(func(s *Settings) { s.Network = "" })
	store := c.open("sets/1")
	reasons := map[string]string{sharedID: "set network in [catalogues.alma]", communityID: "Community Zone"}
	export := store.Export(t.Context(), "")
	defer func() { _ = export.Close() }()
	reader, err := formats.NewReader(export, store.Name(), formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for range 3 {
		entry, err := reader.Read()
		if err != nil {
			t.Fatal(err)
		}
		key := export.Key(entry)
		refusal := entry.Replace(withTexts(entry.Record(), "520", "Mine."))
		if (refusal == nil) != (key == ownID) || !entry.Doubt().IsZero() {
			t.Errorf("%s: %v; doubt: %v", key, refusal, entry.Doubt())
		}
		if key != ownID {
			failsWith(t, refusal, "@alma/sets/1/"+key+": This record")
			failsWith(t, feed.TargetOf(entry).Locked, reasons[key])
			commit(t, store, changeOf(t, store, key, "Mine."), formats.Refused, reasons[key])
		}
	}
	// A record can also be linked while it is being edited.
	change := changeOf(t, store, ownID, "Mine.")
	c.PutInCommunity(ownID, c.Record(ownID))
	commit(t, store, change, formats.Refused, "Community Zone")
	if c.puts() > 0 {
		t.Error("a write was sent")
	}
}

func TestARecordOfTheNetworkIsSavedThere(t *testing.T) {
	c := newCampus(t)
	store := c.open("sets/1")
	var change formats.Change
	for listed, err := range store.List(t.Context(), "Tides") {
		if err != nil {
			t.Fatal(err)
		}
		base := listed.Entry.Record()
		change = formats.Change{Key: listed.Key, Base: base, Mine: withTexts(base, "520", "Mine.")}
	}
	if got := fmt.Sprint(store.Warnings([]string{ownID, sharedID})); !strings.Contains(got, "every member library") {
		t.Errorf("the warnings are %s", got)
	}
	if result := commit(t, store, change, formats.Saved, ""); result.Entry.Record().ID() != sharedID {
		t.Errorf("the record came back as %s", result.Entry.Record().ID())
	}
	c.holds(networkID, "520", "Mine.")
	c.holds(networkID, "990")
	c.holds(networkID, "035")
	c.holds(sharedID, "990", "Our copy.")
	revert(t, c.open(""), store.Journal())
	c.holds(sharedID, "520", "Old.")
	if c.Writes(sharedID) != 0 {
		t.Error("the member's copy was written")
	}

	network, _, err := c.tryOpen("nz", "")
	if err != nil {
		t.Fatal(err)
	}
	changeOf(t, network, networkID)
	if len(network.Warnings([]string{networkID})) != 1 {
		t.Error("a save straight to the network gives no warning")
	}
}

func TestARecordThatJoinsTheNetworkMeanwhileIsNotSavedUnwarned(t *testing.T) {
	c := newCampus(t)
	store := c.open("")
	change := changeOf(t, store, ownID, "Mine.")
	c.PutInNetwork(ownID, "9955552201", c.Record(ownID))
	commit(t, store, change, formats.Refused, "every member library")
	c.holds(ownID, "520", "Old.")
	commit(t, store, change, formats.Saved, "")
}

func TestANetworkThatIsNotOneSavesNothing(t *testing.T) {
	c := newCampus(t)
	c.Delete(networkID)
	store := c.open("")
	commit(t, store, changeOf(t, store, sharedID, "Mine."), formats.Refused, "@nz has no such record")
	c.keys["nz"] = "another"
	_, err := c.open("").Get(t.Context(), sharedID)
	failsWith(t, err, "refuses the API key of @nz")
	c.keys["nz"] = almatest.Key
	_, _, err = c.tryOpen("alma", "")
	failsWith(t, err, "the same API key")
}

func TestARunStopsCleanlyWithSomeOfTheQuotaLeft(t *testing.T) {
	c := newCampus(t)
	ids := c.fill(450)
	store := c.open("")
	var changes []formats.Change
	for _, id := range ids[:8] {
		changes = append(changes, changeOf(t, store, id, "Mine."))
	}
	// Wherever in a save the reserve is reached, a record is either saved and read back, or not sent.
	for left := 1001; left <= 1009; left++ {
		for _, id := range ids[:8] {
			c.SetTexts(id, "520", "Old.")
		}
		c.SetRemaining(almatest.Key, left)
		results := c.open("").Commit(t.Context(), changes)
		for i, result := range results {
			isWritten := c.Texts(ids[i], "520")[0] == "Mine."
			if isWritten != (result.Outcome == formats.Saved) || errors.Is(result.Err, formats.ErrUnconfirmed) {
				t.Errorf("with %d calls left, record %d: %+v", left, i, result)
			}
		}
		failsWith(t, results[7].Err, "go on tomorrow")
		if got := c.Remaining(almatest.Key); got < 998 {
			t.Errorf("%d calls are left of %d", got, left)
		}
	}
	c.SetRemaining(almatest.Key, 1005)
	_, err := keysIn(c.open("sets/2").Export(t.Context(), ""))
	failsWith(t, err, "only 1,000 calls")
	failsWith(t, errors.New(fmt.Sprint(c.told)), "it will stop early")
	c.SetRemaining(almatest.Key, 0)
	_, err = c.open("").Get(t.Context(), ownID)
	failsWith(t, err, "used all of today's calls")
}

func TestTheUsualPaceIsUnderAlmasLimit(t *testing.T) {
	c := newCampus(t).set(func(s *Settings) { s.Pause = "" })
	c.Configure(almatest.Site{})
	store := c.open("")
	for range 30 {
		changeOf(t, store, ownID)
	}
	if c.Throttled() > 0 {
		t.Errorf("%d calls came too fast", c.Throttled())
	}
}

func TestRecordsAreFoundThroughSRU(t *testing.T) {
	c := newCampus(t)
	c.PutSet("5", almatest.Titles, communityID)
	list := func(path, text string) (string, error) {
		var keys []string
		for listed, err := range c.open(path).List(t.Context(), text) {
			if err != nil {
				return "", err
			}
			keys = append(keys, listed.Key)
		}
		return strings.Join(keys, " "), nil
	}
	for _, search := range []struct{ path, text, want string }{
		{text: "978-0-306-40615-7", want: ownID},
		{text: "marshes salt", want: communityID},
		{text: sharedID, want: sharedID},
		{text: almatest.ID(9)},
		{path: "sets/5", text: "marshes", want: communityID},
		{path: "sets/5", text: "lighthouse"},
	} {
		if got, err := list(search.path, search.text); got != search.want || err != nil {
			t.Errorf("%+v found %q, %v", search, got, err)
		}
	}
	if _, err := list("", ""); !errors.Is(err, formats.ErrCannotList) {
		t.Errorf("listing all: %v", err)
	}

	queries := slices.Values([]feed.Query{
		{ISBNs: []feed.ISBN{"9780306406157", "9782070368228"}},
		{ID: ownID}, {ID: communityID}, {ID: "ocm1"}, {ID: almatest.ID(9)},
	})
	export := c.open("").ExportSought(t.Context(), queries)
	keys, err := keysIn(export)
	if !slices.Equal(keys, []string{ownID, communityID}) || err != nil || export.Missing() != nil {
		t.Errorf("the sought records are %v, %v, %v", keys, err, export.Missing())
	}

	c.tables["sru"] = Settings{Kind: SRU, URL: c.SRUURL()}
	_, err = keysIn(c.open("").ExportSought(t.Context(), queries))
	failsWith(t, err, "@sru: ")
	c.set(func(s *Settings) { s.Search = "" })
	_, err = list("", "marshes")
	failsWith(t, err, "set search in [catalogues.alma]")
}

func TestARecordThatTheSearchLosesIsNotTakenForAbsent(t *testing.T) {
	c := newCampus(t)
	const readable = `<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500</leader>
		<controlfield tag="001">99100</controlfield>
		<datafield tag="020" ind1=" " ind2=" "><subfield code="a">9780306406157</subfield></datafield>
		<datafield tag="520" ind1=" " ind2=" "><subfield code="a">Tides.</subfield></datafield></record>`
	search := srutest.New(t, "")
	search.Intercept(srutest.Always(http.StatusOK, srutest.Answer(2, readable, "<dc/>")))
	c.tables["sru"] = Settings{Kind: SRU, URL: search.URL, ISBNIndex: "isbn"}
	queries := slices.Values([]feed.Query{{ISBNs: []feed.ISBN{"9780306406157", "9782070368228"}}})
	_, err := keysIn(c.open("").ExportSought(t.Context(), queries))
	failsWith(t, err, "MARC")
}

func TestKeysThatTheSearchCannotFindAreNamed(t *testing.T) {
	var told []string
	queries := slices.Values([]feed.Query{{DOI: "10.1000/1"}, {NNT: "2019PA100001"}, {ID: ownID}})
	keys, _, err := finder{name: "alma"}.keysOf(t.Context(), queries, func(m model.Message) {
		told = append(told, m.Error())
	})
	if err != nil || !slices.Equal(keys, []string{ownID}) || len(told) != 1 || !strings.Contains(told[0], "2 of them") {
		t.Errorf("the keys are %v, %v, and it told %q", keys, err, told)
	}
}

func TestRelatedCataloguesAreChecked(t *testing.T) {
	t.Parallel()
	const address = "https://example.org"
	for _, wrong := range []struct {
		table Settings
		key   string
	}{
		{table: Settings{Kind: "alma", Search: "nowhere"}, key: "search"},
		{table: Settings{Kind: "alma", Search: "a"}, key: "search"},
		{table: Settings{Kind: "alma", Network: "bnf"}, key: "network"},
		{table: Settings{Kind: "alma", Network: "a"}, key: "network"},
		{table: Settings{Kind: "alma", User: "ann"}, key: "user"},
		{table: Settings{Kind: Koha, User: "ann", Search: "bnf"}, key: "search"},
	} {
		wrong.table.URL = address
		if key, err := All(map[string]Settings{"a": wrong.table})[0].Check(); key != wrong.key || err == nil {
			t.Errorf("%+v: %q, %v", wrong.table, key, err)
		}
	}
}

func TestAlmasKeyGoesNowhereElse(t *testing.T) {
	c := newCampus(t).set(func(s *Settings) { s.URL += "/almaws/v1/bibs?apikey=" + almatest.Key })
	store := c.open("")
	commit(t, store, changeOf(t, store, sharedID, "Mine."), formats.Saved, "")
	journal, err := os.ReadFile(store.Journal())
	if err != nil {
		t.Fatal(err)
	}
	seen := fmt.Sprint(string(journal), store.Address(), store.Site(), c.Requests())

	elsewhere := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {
		t.Error("the redirect was followed")
	}))
	defer elsewhere.Close()
	for want, answer := range map[string]http.HandlerFunc{
		"where nothing was sent": func(w http.ResponseWriter, r *http.Request) {
			http.Redirect(w, r, elsewhere.URL, http.StatusTemporaryRedirect)
		},
		"apikey ***": func(w http.ResponseWriter, r *http.Request) {
			almatest.Fail(w, http.StatusBadRequest, "401652", "Bad header: "+r.Header.Get("Authorization"))
		},
	} {
		c.Intercept(func(w http.ResponseWriter, r *http.Request) bool {
			answer(w, r)
			return true
		})
		_, err := store.Get(t.Context(), ownID)
		failsWith(t, err, want)
		seen += fmt.Sprint(err)
	}
	if strings.Contains(seen, "s3cr3t") {
		t.Errorf("a key stands in:\n%s", seen)
	}

	// Opening makes no connection, so these addresses are never reached.
	c.tables["nz"] = Settings{Kind: "alma", URL: "http://alma.invalid"}
	_, _, err = c.tryOpen("alma", "")
	failsWith(t, err, "@nz: the password or key would travel unencrypted")
}

func TestAlmasStoredAnswersAreUnderstood(t *testing.T) {
	corpus := os.Getenv("EPITOME_CORPUS")
	if corpus == "" {
		t.Skip("EPITOME_CORPUS is not set")
	}
	c := newCampus(t)
	stored := func(name string) string {
		body, err := os.ReadFile(filepath.Join(corpus, "..", "feeds", "alma", name))
		if err != nil {
			t.Error(err)
		}
		return string(body)
	}
	const member, network, community = "999104760474702204", "999104760474702201", "999919926696702201"
	answers := map[string]string{
		member:    stored("bib-nz-linked.xml"),
		network:   stored("bib-nz.xml"),
		community: stored("bib-cz-linked.xml"),
		"bibs":    stored("bibs-list.xml"),
		"1":       stored("error-402203.json"),
		"2":       stored("error.xml"),
		"3":       stored("error-per-second.json"),
	}
	statuses := map[string]int{"1": http.StatusBadRequest, "2": http.StatusBadRequest, "3": http.StatusTooManyRequests}
	c.Intercept(func(w http.ResponseWriter, r *http.Request) bool {
		id := filepath.Base(r.URL.Path)
		if r.Method == http.MethodPut {
			body, _ := io.ReadAll(r.Body)
			answers[id] = string(body)
		}
		w.WriteHeader(max(statuses[id], http.StatusOK))
		_, _ = io.WriteString(w, answers[id])
		return true
	})
	store := c.open("")
	commit(t, store, changeOf(t, store, community, "Mine."), formats.Refused, "Community Zone")
	commit(t, store, changeOf(t, store, member, "Mine."), formats.Saved, "")
	before, added, _ := strings.Cut(answers[network], `<datafield ind1=" " ind2=" " tag="520">`)
	_, after, _ := strings.Cut(added, "Mine.</subfield></datafield>")
	if _, original, _ := strings.Cut(stored("bib-nz.xml"), "?>"); before+after != strings.TrimSpace(original) {
		t.Errorf("more than the summary was changed:\n%s", answers[network])
	}
	const listed = "991227850000541"
	keys, err := keysIn(store.ExportSought(t.Context(), slices.Values([]feed.Query{{ID: listed}})))
	if !slices.Equal(keys, []string{listed}) {
		t.Errorf("the list gave %v, %v", keys, err)
	}
	for id, phrase := range map[string]string{"1": "no such record", "2": "401664 Mandatory field", "3": "fewer calls"} {
		_, err := store.Get(t.Context(), id)
		failsWith(t, err, phrase)
	}
}
