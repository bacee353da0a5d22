package tui

import (
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"strings"
	"testing"
)

// readsOfThisThread counts its calls to read, those for the count included.
func readsOfThisThread(t *testing.T) (count int) {
	counts, err := os.ReadFile("/proc/thread-self/io")
	if err != nil {
		t.Skip("the system does not count reads:", err)
	}
	_, after, _ := strings.Cut(string(counts), "syscr:")
	_, err = fmt.Sscan(after, &count)
	check(t, err)
	return count
}

func TestUpdateReadsNoFile(t *testing.T) {
	records, sheet := longShelf()
	e, _ := openEditor(t, onDisk(t, records), importingSheet(sheet), capable)
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	readsIn := func(work func()) int {
		before := readsOfThisThread(t)
		work()
		return readsOfThisThread(t) - before
	}
	none := readsIn(func() {})
	if readsIn(func() { _, _ = e.File().Entry(69) }) == none {
		t.Fatal("the reading of a record is not counted")
	}
	random := rand.New(rand.NewPCG(1, 378))
	for range 300 {
		keys := strings.Join(amongRecords(random), "")
		if reads := readsIn(func() { e.input(keys) }) - none; reads != 0 {
			t.Fatalf("%d reads for %q:\n%s", reads, keys, e.screen())
		}
	}
}
