package feed

import "testing"

func TestAnImportedSummaryBringsItsMark(t *testing.T) {
	source := marc21("9", isbnA, "Tides", `520 ##$81\p$aA text.`, `650 #0$81\p$aTides.`, `883 1#$81\p$aWriter`)
	const carried = "partly machine-made, and keeps the 883"
	for _, c := range []importCase{{
		name: "a bare record", records: marc21("1", isbnA, "Tides"), outcomes: "added", detail: carried,
		changes: "+520 ##$81\\p$aA text.\n+883 1#$81\\p$aWriter",
	}, {
		name: "its number is taken", records: marc21("1", isbnA, "Tides", `650 #0$81\p$aSea.`, `883 0#$81\p$aIndexer`),
		outcomes: "added", detail: carried, changes: "+520 ##$82\\p$aA text.\n+883 1#$82\\p$aWriter",
	}, {
		name: "in place of one with the same 883", options: Options{Existing: Replace},
		records:  marc21("1", isbnA, "Tides", `520 ##$81\p$aOld.`, `883 1#$81\p$aWriter`),
		outcomes: "replaced", detail: carried, changes: "-520 ##$81\\p$aOld.\n+520 ##$81\\p$aA text.",
	}, {
		name: "in place of one with another", options: Options{Existing: Replace},
		records:  marc21("1", isbnA, "Tides", `520 ##$81\p$aOld.`, `883 0#$81\p$aOther`),
		outcomes: "replaced", detail: carried,
		changes: "-520 ##$81\\p$aOld.\n-883 0#$81\\p$aOther\n+520 ##$82\\p$aA text.\n+883 1#$82\\p$aWriter",
	}, {
		name: "UNIMARC", records: unimarc("1", isbnA, "Tides"), outcomes: "added",
		detail: "partly machine-made, but is not marked so here", changes: "+330 ##$aA text.",
	}} {
		c.source = source
		c.check(t)
	}
}
