// Serve runs the stand-in for Alma on the records of a file, to try Epitome by hand:
//
//	go run ./formats/testdata/almatest/serve FILE > config.toml
//
// Record N has the MMS id 9900000000000000000 + N, and all are in set 1. The second
// is linked to the Network Zone, the third to the Community Zone, and the fourth is locked.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"

	"epitome/formats"
	"epitome/formats/testdata/almatest"
)

func main() {
	quota := flag.Int("quota", 100_000, "the calls that are left for today")
	flag.Parse()
	server := almatest.Start(almatest.Site{Locked: []string{almatest.ID(4)}})
	server.SetRemaining(almatest.Key, *quota)
	if err := load(server, flag.Arg(0)); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%ssecret_command = \"echo %s\"\nsearch = \"alma-sru\"\n", server.Settings("alma"), almatest.Key)
	fmt.Printf("network = \"nz\"\n%ssecret_command = \"echo %s\"\n", server.Settings("nz"), almatest.NetworkKey)
	fmt.Print(server.SRUSettings("alma-sru"))
	select {}
}

func load(server *almatest.Server, name string) error {
	file, err := os.Open(name)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	reader, err := formats.NewReader(file, name, formats.Options{})
	if err != nil {
		return err
	}
	var ids []string
	for {
		entry, err := reader.Read()
		if errors.Is(err, io.EOF) {
			server.PutSet("1", almatest.Titles, ids...)
			return nil
		}
		if err != nil {
			return err
		}
		id := almatest.ID(entry.Number())
		ids = append(ids, id)
		switch entry.Number() {
		case 2:
			server.PutInNetwork(id, "9912345672201", entry.Record())
		case 3:
			server.PutInCommunity(id, entry.Record())
		default:
			server.Put(id, entry.Record())
		}
	}
}
