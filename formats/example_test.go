package formats_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"epitome/formats"
	"epitome/model"
)

const export = `=001  tides-1
=245  12$aA year of tides.
=520  3\$aTides were measured at the caf{acute}e pier
`

func ExampleReader() {
	r, err := formats.NewReader(strings.NewReader(export), "export.mrk", formats.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for {
		entry, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		record, std := entry.Record(), entry.Standard()
		fmt.Println(entry.Number(), std.Name(), std.Title(record))
		fmt.Println(std.Display(record, model.DisplayOptions{})[0])
		fmt.Println(entry.Check(model.CheckOptions{})[0].Rule)
	}
	// Output:
	// 1 MARC 21 A year of tides.
	// Abstract: Tides were measured at the café pier
	// final-punctuation
}

// Apply the safe fixes, and leave every other byte as it is.
func ExampleRewrite() {
	r, err := formats.NewReader(strings.NewReader(export), "export.mrk", formats.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fix := func(entry *formats.Entry) (error, bool) {
		options := model.CheckOptions{Storage: entry.Storage()}
		fixed, _ := entry.Standard().ApplyFixes(entry.Record(), options, func(f model.Finding) bool { return f.Fix.Safe })
		err := entry.Replace(fixed)
		return err, err != nil
	}
	if err := formats.Rewrite(context.Background(), r, os.Stdout, fix, func(err error) error { return err }); err != nil {
		log.Fatal(err)
	}
	// Output:
	// =001  tides-1
	// =245  12$aA year of tides.
	// =520  3\$aTides were measured at the caf{acute}e pier.
}
