package alma

import (
	"bytes"
	"testing"
)

const sample = `<bib><mms_id> 991 </mms_id><linked_record_id type="NZ">992</linked_record_id><linked_record_id/>` +
	`<record><controlfield tag="001">991</controlfield></record><requests>0</requests></bib>`

func TestAnEnvelopeIsKeptAroundItsRecord(t *testing.T) {
	for _, body := range []string{`<?xml version="1.0"?>` + sample, "<bibs>\n" + sample + "\n</bibs>"} {
		all, err := readBibs([]byte(body))
		if err != nil || len(all) != 1 {
			t.Fatalf("got %v, %v", all, err)
		}
		b := all[0]
		if b.id != "991" || len(b.links) != 1 || b.links[networkZone] != "992" || string(b.with(b.record)) != sample {
			t.Errorf("got %q", b)
		}
	}
}

func TestWhatIsNoWholeAnswerIsAnError(t *testing.T) {
	for _, body := range []string{"", "<html></html>", `{"bib":[]}`, sample[:len(sample)-3], "<bibs>" + sample} {
		if all, err := readBibs([]byte(body)); err == nil {
			t.Errorf("%q gave %q", body, all)
		}
	}
}

func FuzzBibs(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte("<bibs>" + sample + "<bib/></bibs>"))
	f.Fuzz(func(t *testing.T, body []byte) {
		complaintIn(body)
		all, err := readBibs(body)
		if err != nil {
			return
		}
		for _, b := range all {
			if whole := b.with(b.record); !bytes.Contains(body, whole) {
				t.Errorf("%q is not as it came", whole)
			}
		}
	})
}
