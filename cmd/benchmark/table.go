//go:build linux

package main

import (
	"fmt"
	"math"
	"strings"
	"time"
)

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

func heading(cells ...string) {
	row(cells...)
	fmt.Println(strings.Repeat("|---", len(cells)) + "|")
}

// rounded keeps the three digits that are printed.
func rounded(d time.Duration) time.Duration {
	unit := time.Duration(math.Pow(10, math.Floor(math.Log10(float64(d)))-2))
	return d.Round(max(unit, 1))
}

func seconds(d time.Duration) string {
	d = rounded(d)
	if d < time.Second {
		return fmt.Sprintf("%g ms", float64(d.Microseconds())/1000)
	}
	return fmt.Sprintf("%g s", float64(d.Milliseconds())/1000)
}

func (c cost) withMemory() string { return fmt.Sprintf("%s, %d MB", seconds(c.time), c.memory/1e6) }

// The ratios are of the times as printed, so that a reader can check them.

func ratio(a, b cost) float64 { return rounded(a.time).Seconds() / rounded(b.time).Seconds() }

func asFast(ours, theirs cost) string { return fmt.Sprintf("%.1f× as fast", ratio(theirs, ours)) }

func asLong(ours, theirs cost) string { return fmt.Sprintf("%.1f× as long", ratio(ours, theirs)) }
