package catalogue

// The contract of a save, which every library system keeps. See standIns.

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"epitome/formats"
	"epitome/formats/testdata/faults"
	"epitome/formats/testdata/kohatest"
	"epitome/model"
)

func setting(tag string, texts ...string) func(model.Record) model.Record {
	return func(r model.Record) model.Record { return withTexts(r, tag, texts...) }
}

func TestAColleaguesWorkIsKeptOrInConflict(t *testing.T) {
	onEachSystem(t, func(t *testing.T, newBench func(int) *bench) {
		b := newBench(4)
		store := b.open()
		changes := []formats.Change{
			b.change(store, 1, "Mine."),
			b.change(store, 2, "Mine."),
			b.change(store, 3, "Old.", "Mine."),
			b.change(store, 4, "Old. Edited."),
		}
		b.colleague(1, "500", "A note.")
		b.colleague(2, "520", "Theirs.")
		b.colleague(3, "520", "Old.", "Theirs.")
		b.colleague(4, "520", "Old.", "Theirs.")
		for i, want := range []formats.Outcome{formats.Saved, formats.InConflict, formats.InConflict, formats.Saved} {
			commit(t, store, changes[i], want, "")
		}
		b.holds(1, "520", "Mine.")
		b.holds(1, "500", "A note.")
		b.holds(2, "520", "Theirs.")
		b.holds(3, "520", "Old.", "Theirs.")
		b.holds(4, "520", "Old. Edited.", "Theirs.")
	})
}

func TestAHarmedRecordStopsTheRunAndIsBroughtBack(t *testing.T) {
	harms := map[string]func(model.Record) model.Record{
		"without its 650":      setting("650"),
		"without its 245":      setting("245"),
		"without its 520":      setting("520"),
		"with its 650 changed": setting("650", "Sist"),
		"with its 520 changed": setting("520", "Mi"),
		"without its 520, 650": func(r model.Record) model.Record { return withTexts(withTexts(r, "520"), "650") },
		"without its 020, and with its 245 changed": func(r model.Record) model.Record {
			return withTexts(withTexts(r, "020"), "245", "Book")
		},
	}
	onEachSystem(t, func(t *testing.T, newBench func(int) *bench) {
		for named, harm := range harms {
			for _, fault := range []faults.Fault{faults.None, faults.GatewayTimeout} {
				if fault != faults.None && strings.Contains(named, "520") && !strings.Contains(named, "650") {
					continue // that cannot be told from a write on its way
				}
				b := newBench(2)
				b.colleague(1, "500", "A note.")
				before, store := b.outline(1), b.open()
				changes := []formats.Change{b.change(store, 1, "Mine."), b.change(store, 2, "Mine.")}
				b.harmWrites(harm)
				b.inject(onWrites(fault))
				results := store.Commit(t.Context(), changes)
				if err := results[0].Err; !errors.Is(err, ErrHarmed) || !strings.Contains(err.Error(), named) {
					t.Errorf("%s: got %v", named, err)
				}
				if !errors.Is(results[1].Err, ErrNotTried) || b.writes(2) > 0 || len(store.Unconfirmed()) != 1 {
					t.Errorf("%s: the run went on, with %v", named, results[1].Err)
				}
				b.harmWrites(nil)
				b.colleague(1, "500", "A later note.")
				for range 2 {
					left := b.revert(store.Journal())
					want := strings.Replace(before, "A note", "A later note", 1)
					if b.outline(1) != want || left != nil {
						t.Errorf("%s: got back %s, want %s; %v", named, b.outline(1), want, left)
					}
				}
			}
		}
	})
}

func TestAFieldThatWasAddedOrMovedStopsTheRun(t *testing.T) {
	harms := map[string]func(model.Record) model.Record{
		"with a new 590":                setting("590", "Stamped."),
		"with its 500 in another order": setting("500", "Second.", "First."),
		"with a leader that is no longer": func(r model.Record) model.Record {
			r.Leader = r.Leader[:6] + "g" + r.Leader[7:]
			return r
		},
	}
	onEachSystem(t, func(t *testing.T, newBench func(int) *bench) {
		for named, harm := range harms {
			b := newBench(1)
			b.colleague(1, "500", "First.", "Second.")
			store := b.open()
			b.harmWrites(harm)
			commit(t, store, b.change(store, 1, "Mine."), formats.Refused, named)
		}
	})
}

func TestAFieldThatTheSiteRewritesStopsNothing(t *testing.T) {
	onEachSystem(t, func(t *testing.T, newBench func(int) *bench) {
		b := newBench(1)
		b.settings.Rewrites = "520 998"
		store := b.open()
		b.harmWrites(setting("998", "Changed by ann"))
		commit(t, store, b.change(store, 1, "Mine."), formats.Saved, "")
		b.harmWrites(setting("520"))
		commit(t, store, b.change(store, 1, "Mine again."), formats.Refused, "without its 520")
	})
}

func TestALostFieldComesBackBesideWhatOthersDidLater(t *testing.T) {
	cases := []struct {
		lost, tag   string
		later, want []string
		isLeft      bool
	}{
		{lost: "650", tag: "650", later: []string{"Lighthouses"}, want: []string{"Sisters", "Lighthouses"}},
		{lost: "650", tag: "650", later: []string{"Sisters"}, want: []string{"Sisters"}},
		{lost: "520", tag: "520", later: []string{"Theirs."}, want: []string{"Theirs."}, isLeft: true},
		{lost: "245", tag: "245", later: []string{"Book 1, retyped"}, want: []string{"Book 1, retyped"}, isLeft: true},
		{lost: "650", tag: "520", later: []string{"Theirs."}, want: []string{"Sisters"}, isLeft: true},
	}
	onEachSystem(t, func(t *testing.T, newBench func(int) *bench) {
		for _, c := range cases {
			b := newBench(1)
			store := b.open()
			b.harmWrites(setting(c.lost))
			commit(t, store, b.change(store, 1, "Mine."), formats.Refused, c.lost)
			b.harmWrites(nil)
			b.colleague(1, c.tag, c.later...)
			if left := b.revert(store.Journal()); (left != nil) != c.isLeft {
				t.Errorf("%v: left %v", c, left)
			}
			b.holds(1, c.lost, c.want...)
			if c.tag == "520" {
				b.holds(1, "520", c.later...)
			} else {
				b.holds(1, "520", "Old.")
			}
		}
	})
}

func TestWhatAColleagueDeletesAfterASaveStaysDeleted(t *testing.T) {
	onEachSystem(t, func(t *testing.T, newBench func(int) *bench) {
		b := newBench(1)
		store := b.open()
		commit(t, store, b.change(store, 1, "Mine."), formats.Saved, "")
		b.colleague(1, "650")
		if left := b.revert(store.Journal()); left != nil {
			t.Errorf("left %v", left)
		}
		b.holds(1, "520", "Old.")
		b.holds(1, "650")
	})
}

func (s sitting) isUnconfirmed() {
	s.bench.t.Helper()
	s.save()
	if !errors.Is(s.Refusal(0), formats.ErrUnconfirmed) || !s.HasUnsaved() || len(s.store.Unconfirmed()) != 1 {
		s.bench.t.Errorf("the save gave %v, and at quitting %v", s.Refusal(0), s.store.Unconfirmed())
	}
}

func (s sitting) isSaved(texts ...string) {
	s.bench.t.Helper()
	if !s.HasUnsaved() {
		s.bench.t.Error("there is nothing to save")
	}
	if s.save(); s.HasUnsaved() || s.store.Unconfirmed() != nil {
		s.bench.t.Errorf("the save gave %v, and at quitting %v", s.Refusal(0), s.store.Unconfirmed())
	}
	s.bench.holds(1, "520", texts...)
}

// timedOut is a sitting in which "Mine." was sent once, and has not arrived.
func (b *bench) timedOut(answer http.HandlerFunc) sitting {
	b.t.Helper()
	s := b.sitDown("")
	s.write(1, "Mine.")
	b.delayWrites(answer)
	s.isUnconfirmed()
	b.delayWrites(nil)
	return s
}

func TestAWriteThatArrivesLateIsUndone(t *testing.T) {
	onEachSystem(t, func(t *testing.T, newBench func(int) *bench) {
		for name, answer := range map[string]http.HandlerFunc{"504": gatewayTimeout, "no answer": silence} {
			b := newBench(1)
			b.settings.Timeout = "1s"
			s := b.timedOut(answer)
			s.write(1, "Old.")
			s.isUnconfirmed()
			if sent := b.letArrive(); sent != 1 {
				t.Errorf("%s: the record was sent %d times", name, sent)
			}
			b.holds(1, "520", "Mine.")
			s.isSaved("Old.")
		}
	})
}

func TestAWriteThatArrivesLateReplacesNoLaterSaveUnseen(t *testing.T) {
	onEachSystem(t, func(_ *testing.T, newBench func(int) *bench) {
		for _, versions := range [][]string{{"Better."}, {"Mine.", "Old."}} {
			b := newBench(1)
			s := b.timedOut(gatewayTimeout)
			for _, text := range versions {
				s.write(1, text)
				if text == "Mine." {
					s.isSaved(text) // it does not matter which of the two arrives last
				} else {
					s.isUnconfirmed()
				}
			}
			b.letArrive()
			// A system that checks versions has refused it, and only time can show that.
			s.store.now = func() time.Time { return time.Now().Add(longestDelay) }
			s.isSaved(versions[len(versions)-1])
		}
	})
}

func TestAWriteThatNeverArrivesIsGivenUpInTime(t *testing.T) {
	onEachSystem(t, func(_ *testing.T, newBench func(int) *bench) {
		s := newBench(1).timedOut(gatewayTimeout)
		s.write(1, "Old.")
		s.isUnconfirmed()
		s.store.now = func() time.Time { return time.Now().Add(longestDelay) }
		s.isSaved("Old.")
	})
}

func TestAWriteThatArrivesLateIsComparedToo(t *testing.T) {
	onEachSystem(t, func(t *testing.T, newBench func(int) *bench) {
		for _, savesAgain := range []bool{true, false} {
			b := newBench(1)
			s := b.timedOut(gatewayTimeout)
			if left := fmt.Sprint(b.revert(s.store.Journal())); !strings.Contains(left, "may still arrive") {
				t.Errorf("a revert that came first left %s", left)
			}
			b.harmWrites(setting("650"))
			b.letArrive()
			b.harmWrites(nil)
			if !savesAgain {
				// Nobody can tell who removed the field, so it is named and no more.
				if left := fmt.Sprint(b.revert(s.store.Journal())); !strings.Contains(left, "650 is missing") {
					t.Errorf("left %s", left)
				}
				b.holds(1, "520", "Old.")
				continue
			}
			if s.save(); !errors.Is(s.Refusal(0), ErrHarmed) || b.revert(s.store.Journal()) != nil {
				t.Errorf("got %v", s.Refusal(0))
			}
			b.holds(1, "520", "Old.")
			b.holds(1, "650", "Sisters")
		}
	})
}

func TestAWriteThatArrivedUnseenIsOursAtTheNextSave(t *testing.T) {
	onEachSystem(t, func(_ *testing.T, newBench func(int) *bench) {
		for _, next := range [][]string{{"Old.", "First thoughts."}, {"Old.", "Something quite different."}, {"Old."}} {
			b := newBench(1)
			s := b.sitDown("")
			s.write(1, "Old.", "First thoughts.")
			isCut := false
			b.inject(func(_ int, isWrite bool) faults.Fault {
				if isCut = isCut || isWrite; isCut {
					return faults.CutAfter
				}
				return faults.None
			})
			s.isUnconfirmed()
			s.write(1, "Old.", "A version that never arrives.")
			b.inject(onWrites(faults.CutBefore))
			s.isUnconfirmed()
			b.inject(nil)
			s.write(1, next...)
			s.isSaved(next...)
		}
	})
}

func TestADecisionIsTakenAgainOnANewerVersion(t *testing.T) {
	// It removes the old summaries and, if no other is left, makes one of the subject.
	decide := func(_ int, e *formats.Entry) (model.Record, error) {
		r := e.Record()
		r.Fields = slices.DeleteFunc(slices.Clone(r.Fields), func(f model.Field) bool {
			return f.Tag == "520" && strings.HasPrefix(f.Get("a"), "Old")
		})
		if e.Standard().Abstracts(r) == nil {
			subject := slices.IndexFunc(r.Fields, func(f model.Field) bool { return f.Tag == "650" })
			r.Fields = slices.Insert(r.Fields, subject, kohatest.Field("520", "a", r.Fields[subject].Get("a")))
		}
		return r, nil
	}
	cases := []struct {
		tag          string
		theirs, want []string
		outcome      formats.Outcome
	}{
		{tag: "650", theirs: []string{"Brothers"}, want: []string{"Brothers"}, outcome: formats.Saved},
		{tag: "520", theirs: []string{"Old.", "Theirs."}, want: []string{"Theirs."}, outcome: formats.Saved},
		{tag: "520", theirs: []string{"Old.", "Older."}, want: []string{"Old.", "Older."}, outcome: formats.InConflict},
	}
	onEachSystem(t, func(t *testing.T, newBench func(int) *bench) {
		for _, c := range cases {
			b := newBench(1)
			store := b.open()
			changes := []formats.Change{b.change(store, 1, "Sisters")}
			b.colleague(1, c.tag, c.theirs...)
			for _, result := range store.CommitDecisions(t.Context(), changes, decide) {
				if result.Outcome != c.outcome {
					t.Errorf("%v: got %+v", c, result)
				}
			}
			b.holds(1, "520", c.want...)
		}
	})
}

// trial saves an edit, an addition and a deletion, in turn, under faults. It then
// saves what is left on a sound network, and takes it all back.
func (b *bench) trial(fault func(int, bool) faults.Fault) (steps, refusals int) {
	b.t.Helper()
	store := b.open()
	wanted := func(i int) []string { return [][]string{{"Old. Edited."}, {"Old.", "Added."}, nil}[i%3] }
	var changes []formats.Change
	for i := range b.records {
		changes = append(changes, b.change(store, i+1, wanted(i)...))
		b.colleague(i+1, "500", "A colleague's note.")
	}
	if b.expireTokens != nil {
		b.expireTokens()
	}
	b.inject(fault)
	results := store.Commit(b.t.Context(), changes)
	steps = b.inject(nil)
	for i, result := range results {
		if result.Outcome != formats.Saved {
			refusals++
			if result.Err == nil {
				b.t.Errorf("record %d: no reason for outcome %d", i+1, result.Outcome)
			}
			commit(b.t, store, changes[i], formats.Saved, "")
		}
		b.holds(i+1, "520", wanted(i)...)
		if b.writes(i+1) != 1 {
			b.t.Errorf("record %d was written %d times", i+1, b.writes(i+1))
		}
	}
	if left := b.revert(store.Journal()); left != nil {
		b.t.Errorf("left %v", left)
	}
	for i := range results {
		b.holds(i+1, "520", "Old.")
		b.holds(i+1, "500", "A colleague's note.")
	}
	return steps, refusals
}

func TestEveryFaultAtEveryStepOfASave(t *testing.T) {
	onEachSystem(t, func(t *testing.T, newBench func(int) *bench) {
		const records = 2
		steps, _ := newBench(records).trial(nil)
		for _, fault := range faults.Harmless {
			for at := range steps {
				// Once, which a save must get over by itself; and for good, as when the line is down.
				for _, length := range []int{1, 1000} {
					_, refusals := newBench(records).trial(func(step int, _ bool) faults.Fault {
						if step < at || step >= at+length {
							return faults.None
						}
						return fault
					})
					if t.Failed() || length == 1 && refusals > 0 {
						t.Fatalf("fault %d for %d requests from step %d: %d refusals", fault, length, at, refusals)
					}
				}
			}
		}
	})
}

func TestRandomFaultsInASaveOfManyRecords(t *testing.T) {
	onEachSystem(t, func(t *testing.T, newBench func(int) *bench) {
		refusals := 0
		for seed := range uint64(6) {
			_, refused := newBench(12).trial(randomFaults(seed, 2*int(seed)+2))
			if t.Failed() {
				t.Fatalf("seed %d", seed)
			}
			refusals += refused
		}
		if refusals == 0 {
			t.Error("the faults never got the better of a save")
		}
	})
}

func TestEditsOutliveABadNetworkAndTheLossOfTheEditor(t *testing.T) {
	onEachSystem(t, func(t *testing.T, newBench func(int) *bench) {
		const records = 6
		for seed := range uint64(4) {
			b, drafts := newBench(records), t.TempDir()
			// The network gets better at each sitting, and is sound at the last.
			for _, inSixteen := range []int{13, 10, 6, 0} {
				s := b.sitDown(drafts)
				for n := 1; n <= records && inSixteen == 13; n++ {
					s.write(n, "Old.", "Added.")
				}
				b.inject(randomFaults(seed, inSixteen))
				report := s.save()
				b.inject(nil)
				for _, i := range report.Saved {
					b.holds(i+1, "520", "Old.", "Added.")
				}
				hasNoReason := func(i int) bool { return s.Refusal(i) == nil }
				if !slices.Equal(report.Left, s.Unsaved()) || slices.ContainsFunc(report.Left, hasNoReason) {
					t.Errorf("%v were left, and %v are unsaved", report.Left, s.Unsaved())
				}
				if err := s.Close(); err != nil {
					t.Fatal(err)
				}
			}
			for n := 1; n <= records; n++ {
				b.holds(n, "520", "Old.", "Added.")
				if b.writes(n) != 1 || t.Failed() {
					t.Fatalf("seed %d: record %d was written %d times", seed, n, b.writes(n))
				}
			}
		}
	})
}
