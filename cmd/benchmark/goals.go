//go:build linux

package main

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"epitome/formats"
	"epitome/model"
)

// A goal is some work that should be so many times as fast as a peer's.
type goal struct {
	work, peer, times string
	ours              func(*bench) (trial, error)
}

var goals = []goal{
	{work: "`check`", peer: "yaz-marcdump -n", times: "3 with few summaries, else 2", ours: commandLine("check")},
	{work: "`fix -o -`", peer: "yaz-marcdump -o marc", times: "3", ours: commandLine("fix -o -")},
	{work: "`strip -o -`", peer: "yaz-marcdump -o marc", times: "3", ours: commandLine("strip -o -")},
	{work: "Search for a phrase", peer: "yaz-marcdump -n", times: "1.5", ours: (*bench).phraseSearch},
	{work: "Search for the commonest word", peer: "yaz-marcdump -n", times: "1.5", ours: (*bench).commonSearch},
}

func commandLine(command string) func(*bench) (trial, error) {
	return func(b *bench) (trial, error) { return b.ours(command, usual), nil }
}

func (b *bench) phraseSearch() (trial, error) { return b.searchInVain(usual, b.records), nil }

func (b *bench) commonSearch() (trial, error) {
	word, err := b.commonestWord()
	return b.searchFor(word), err
}

// commonestWord returns the word of three letters or more that the titles have most often.
func (b *bench) commonestWord() (string, error) {
	r, err := formats.NewReader(bytes.NewReader(b.content), b.name, formats.Options{})
	if err != nil {
		return "", err
	}
	counts := map[string]int{}
	title := func(e *formats.Entry) (string, bool) { return e.Standard().Title(e.Brief()), true }
	err = formats.Each(context.Background(), r, title, func(title string) error {
		for word := range strings.FieldsSeq(model.Fold(title)) {
			if len(word) >= 3 {
				counts[word]++
			}
		}
		return nil
	})
	if err != nil {
		return "", err
	}
	if len(counts) == 0 {
		return "", fmt.Errorf("%s has no title to search for", b.name)
	}
	words := slices.Sorted(maps.Keys(counts))
	return slices.MaxFunc(words, func(x, y string) int { return counts[x] - counts[y] }), nil
}

// printGoals prints a table with a row for each goal and a column for each file.
func printGoals(benches []*bench) error {
	columns := []string{"Work"}
	for _, b := range benches {
		columns = append(columns, b.name)
	}
	fmt.Println()
	heading(append(columns, "Goal")...)
	for _, g := range goals {
		cells := []string{g.work}
		for _, b := range benches {
			cell, err := b.measure(g)
			if err != nil {
				return err
			}
			cells = append(cells, cell)
		}
		row(append(cells, g.times)...)
	}
	return nil
}

func (b *bench) measure(g goal) (string, error) {
	if !isInstalled(g.peer) {
		return "`" + g.peer + "` is not installed", nil
	}
	ours, err := g.ours(b)
	if err != nil {
		return "", err
	}
	costs, err := sideBySide(b.runs, ours, b.peer(g.peer, usual))
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("**%.1f** (%s)", ratio(costs[1], costs[0]), costs[0].withMemory()), nil
}

// starting compares the time to start with that of an older program, if there is one.
func (b *bench) starting(older string) error {
	if older == "" {
		return nil
	}
	older, err := filepath.Abs(older)
	if err != nil {
		return err
	}
	costs, err := sideBySide(10*b.runs, b.running(b.epitome, "--version"), b.running(older, "--version"))
	if err != nil {
		return err
	}
	fmt.Printf("\nStarting takes %s, and %s with %s: %.2f times as long. The goal is 1.5 at most.\n",
		seconds(costs[0].time), seconds(costs[1].time), filepath.Base(older), ratio(costs[0], costs[1]))
	return nil
}
