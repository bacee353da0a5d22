//go:build linux

package main

import (
	"fmt"
	"os/exec"
	"strings"
)

func (b *bench) batchSpeed(copies int) error {
	for _, c := range []struct{ work, ours, peer string }{
		{"`check`, ISO 2709", "check " + usual, "yaz-marcdump -n " + usual},
		{"`check`, MARCXML", "check " + usualXML, "yaz-marcdump -i marcxml -n " + usualXML},
		{"`convert --to marcxml`", "convert --to marcxml " + usual, "yaz-marcdump -o marcxml " + usual},
		// It is too slow for more than one copy, so its time is scaled.
		{"`check`, ISO 2709", "check " + usual, "marclint " + oneCopy},
	} {
		peer := strings.Fields(c.peer)
		name := "`" + strings.Join(peer[:len(peer)-1], " ") + "`"
		if _, err := exec.LookPath(peer[0]); err != nil {
			row(c.work, "", name+" is not installed", "")
			continue
		}
		costs, err := sideBySide(b.runs, b.running(append([]string{b.epitome}, strings.Fields(c.ours)...)...), b.running(peer...))
		if err != nil {
			return err
		}
		ours, theirs := costs[0].time.Seconds(), costs[1].time.Seconds()
		if peer[len(peer)-1] == oneCopy {
			theirs *= float64(copies)
			row(c.work, fmt.Sprintf("%.0f records/s", float64(b.records)/ours), fmt.Sprintf("%s %.0f records/s", name, float64(b.records)/theirs), fmt.Sprintf("%.0f× as fast", theirs/ours))
		} else {
			row(c.work, seconds(costs[0].time), name+" "+seconds(costs[1].time), fmt.Sprintf("%.1f× as fast", theirs/ours))
		}
	}
	return nil
}

func (b *bench) batchMemory() error {
	for _, command := range []string{"check", "convert --to marcxml", "fix -o -", "strip -o -"} {
		on := func(file string) trial {
			return b.running(append(append([]string{b.epitome}, strings.Fields(command)...), file)...)
		}
		costs, err := sideBySide(min(3, b.runs), on(tenfold), on(usual))
		if err != nil {
			return err
		}
		row("`"+command+"`, ten times the file", fmt.Sprintf("%s, %d MB", seconds(costs[0].time), costs[0].memory/1e6),
			"the file once, "+seconds(costs[1].time), fmt.Sprintf("%.1f× as long", costs[0].time.Seconds()/costs[1].time.Seconds()))
	}
	return nil
}
