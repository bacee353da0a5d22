// Package messages holds the texts for people, each in English and French.
package messages

import (
	"errors"
	"fmt"
	"time"
)

// Lang is a language of the interface.
type Lang int

// The languages in which every [Message] exists.
const (
	English Lang = iota
	French
)

// Message is a text for people, in both languages. It also serves as an error.
type Message struct{ en, fr string }

// Say builds a message from an English and a French format. With no argument
// the formats are taken literally. An argument that is an error or a Message
// is rendered in the language of each format.
func Say(en, fr string, args ...any) Message {
	if len(args) == 0 {
		return Message{en, fr}
	}
	return Message{render(English, en, args), render(French, fr, args)}
}

func render(lang Lang, format string, args []any) string {
	local := make([]any, len(args))
	for i, arg := range args {
		if err, ok := arg.(error); ok {
			arg = Explain(err).In(lang)
		}
		local[i] = arg
	}
	return fmt.Sprintf(format, local...)
}

// Count says a number with its noun, as each language agrees them.
func Count(n int, enOne, enMany, frOne, frMany string) Message {
	en, fr := enMany, frMany
	if n == 1 {
		en = enOne
	}
	if n <= 1 {
		fr = frOne
	}
	return Say("%s "+en, "%s "+fr, Number(n))
}

// Number groups the digits of n as each language does.
func Number(n int) Message {
	if n < 1000 {
		return Say("%d", "%d", n)
	}
	return Say("%s,%03d", "%s\u00a0%03d", Number(n/1000), n%1000)
}

// Time says a moment in local time, as each language writes it.
func Time(t time.Time) Message {
	return Message{t.Local().Format("2 January 2006 at 15:04"), t.Local().Format("02/01/2006 à 15 h 04")}
}

// In returns the message in one language.
func (m Message) In(lang Lang) string {
	if lang == French {
		return m.fr
	}
	return m.en
}

// IsZero reports whether the message says nothing.
func (m Message) IsZero() bool { return m == Message{} }

// Error returns the message in English.
func (m Message) Error() string { return m.en }

// Explain returns the outermost Message in the chain of err, or else its text.
func Explain(err error) Message {
	if m, ok := errors.AsType[Message](err); ok {
		return m
	}
	return Message{err.Error(), err.Error()}
}
