//go:build linux

package main

import (
	"fmt"
	"os/exec"
	"strings"
	"time"
)

// A race is one of our commands and the peer's nearest, on the same file.
type race struct {
	ours, peer, file string
	// note tells two races of one command apart.
	note string
}

var races = []race{
	{ours: "check", peer: "yaz-marcdump -n", file: usual},
	{ours: "fix -o -", peer: "yaz-marcdump -o marc", file: usual},
	{ours: "strip -o -", peer: "yaz-marcdump -o marc", file: usual},
	{ours: "report", peer: "yaz-marcdump -n", file: usual},
	{ours: "convert --to marcxml", peer: "yaz-marcdump -o marcxml", file: usual},
	{ours: "check", peer: "yaz-marcdump -i marcxml -n", file: usualXML, note: ", MARCXML"},
}

func isInstalled(command string) bool {
	_, err := exec.LookPath(strings.Fields(command)[0])
	return err == nil
}

func (b *bench) ours(command, file string) trial {
	return b.running(append([]string{b.epitome}, strings.Fields(command+" "+file)...)...)
}

func (b *bench) peer(command, file string) trial {
	return b.running(strings.Fields(command + " " + file)...)
}

// batch times each command once for all its rows, so that they agree.
func (b *bench) batch() error {
	once := map[race]cost{}
	for _, r := range races {
		ours, err := b.race(r)
		if err != nil {
			return err
		}
		once[r] = ours
	}
	if err := b.besideMarclint(once[races[0]]); err != nil {
		return err
	}
	for _, r := range races {
		if r.file != usual {
			continue
		}
		costs, err := sideBySide(min(3, b.runs), b.ours(r.ours, tenfold))
		if err != nil {
			return err
		}
		work := "`" + r.ours + "`, ten times the file"
		row(work, costs[0].withMemory(), "the file once, "+seconds(once[r].time), asLong(costs[0], once[r]))
	}
	return nil
}

func (b *bench) race(r race) (cost, error) {
	trials := []trial{b.ours(r.ours, r.file)}
	if isInstalled(r.peer) {
		trials = append(trials, b.peer(r.peer, r.file))
	}
	costs, err := sideBySide(b.runs, trials...)
	if err != nil {
		return cost{}, err
	}
	work, ours := "`"+r.ours+"`"+r.note, costs[0]
	if len(costs) == 1 {
		row(work, seconds(ours.time), "`"+r.peer+"` is not installed", "")
		return ours, nil
	}
	row(work, seconds(ours.time), "`"+r.peer+"` "+seconds(costs[1].time), asFast(ours, costs[1]))
	return ours, nil
}

// raceLong is for work that takes too long for many runs, and whose memory matters.
func (b *bench) raceLong(work string, ours trial, peer, file string) error {
	trials := []trial{ours}
	if isInstalled(peer) {
		trials = append(trials, b.peer(peer, file))
	}
	costs, err := sideBySide(min(3, b.runs), trials...)
	switch {
	case err != nil:
		return err
	case len(costs) == 1:
		row(work, costs[0].withMemory(), "`"+peer+"` is not installed", "")
	default:
		row(work, costs[0].withMemory(), "`"+peer+"` "+seconds(costs[1].time), asFast(costs[0], costs[1]))
	}
	return nil
}

// besideMarclint scales the peer's time, since it is too slow for more than one copy.
func (b *bench) besideMarclint(check cost) error {
	if !isInstalled("marclint") {
		return nil
	}
	theirs, err := b.time("marclint", oneCopy)
	if err != nil {
		return err
	}
	theirs.time *= time.Duration(b.copies)
	beside := fmt.Sprintf("`marclint` %s, scaled from one copy", seconds(theirs.time))
	row("`check`", seconds(check.time), beside, asFast(check, theirs))
	return nil
}
