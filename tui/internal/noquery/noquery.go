// Package noquery keeps Bubble Tea from asking the terminal for its background
// colour before main, and waiting five seconds for one that never answers.
//
// Packages are initialised in the order of their paths, so this one, which
// imports only Lip Gloss, runs first and answers the question. The theme uses
// the terminal's own colours and never needs the answer.
package noquery

import "github.com/charmbracelet/lipgloss"

func init() { lipgloss.SetHasDarkBackground(true) }
