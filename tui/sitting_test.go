package tui

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"

	"epitome/model"
	"epitome/tui/internal/plain"
	"epitome/tui/internal/session"
)

// A person works a session through one of its two presentations.
type person interface {
	goTo(number int)
	write(words string)
	create(title string)
	// do runs an action that takes no argument.
	do(action deed)
	saveAs(name string)
	// answer chooses an answer of the waiting question, or with -1 gives none.
	answer(q *session.Question, choice int)
	// read returns what was said, and any listing shown, since the last call.
	read() string
	// hangUp drops the link, unless the session has ended.
	hangUp()
}

// A deed is an action, by its keys and by its command.
type deed struct{ keys, command string }

var (
	undoDeed    = deed{keys: "\x1a", command: "undo"}
	redoDeed    = deed{keys: "\x19", command: "redo"}
	saveDeed    = deed{keys: "\x13", command: "save"}
	quitDeed    = deed{keys: "\x11", command: "quit"}
	reloadDeed  = deed{keys: "\x10Reload the file\r", command: "reload"}
	recoverDeed = deed{keys: "\x10Recover a draft\r", command: "recover"}
)

type atScreen struct {
	*editor
	seen strings.Builder
}

func sitAtScreen(s *session.Session) person {
	p := &atScreen{editor: newEditor(s, Options{}, capable)}
	p.resize(100, 40)
	p.press("")
	return p
}

func (p *atScreen) press(keys string) {
	p.input(keys)
	p.seen.WriteString(p.Status.Message.In(model.English) + "\n")
	p.Status = session.Status{}
	for p.Question() != nil && !p.Question().Listing.IsZero() {
		p.input("")
		p.seen.WriteString(p.screen())
		for range strings.Count(p.Question().Listing.In(model.English), "\n") / 20 {
			p.input("\x1b[6~")
			p.seen.WriteString(p.screen())
		}
		p.input("\x1b")
	}
}

func (p *atScreen) goTo(number int)     { p.press(fmt.Sprintf("\x10Go to a record\r%d\r", number)) }
func (p *atScreen) write(words string)  { p.press("\x1b[200~ " + words + "\x1b[201~") }
func (p *atScreen) create(title string) { p.press("\x10New record\r" + title + "\r") }
func (p *atScreen) do(action deed)      { p.press(action.keys) }
func (p *atScreen) saveAs(name string)  { p.press("\x10Save under another name\r" + name + "\r") }
func (p *atScreen) hangUp()             {}

func (p *atScreen) answer(_ *session.Question, choice int) {
	if choice < 0 {
		p.press("\x1b")
		return
	}
	p.press(strings.Repeat("\x1b[B", choice) + "\r")
}

func (p *atScreen) read() string {
	defer p.seen.Reset()
	return p.seen.String()
}

// inDialogue takes turns with the dialogue, which waits at each prompt.
type inDialogue struct {
	keyboard *io.PipeWriter
	signals  chan os.Signal
	prompted chan struct{}
	ended    chan struct{}
	heard    bytes.Buffer
}

func sitInDialogue(s *session.Session) person {
	in, keyboard := io.Pipe()
	p := &inDialogue{
		keyboard: keyboard,
		signals:  make(chan os.Signal, 1),
		prompted: make(chan struct{}),
		ended:    make(chan struct{}),
	}
	go func() {
		defer close(p.ended)
		_, _ = plain.Run(s, plain.Options{}, in, p, p.signals)
	}()
	p.wait()
	return p
}

func (p *inDialogue) Write(text []byte) (int, error) {
	p.heard.Write(text)
	if string(text) == "> " {
		p.prompted <- struct{}{}
	}
	return len(text), nil
}

func (p *inDialogue) wait() {
	select {
	case <-p.prompted:
	case <-p.ended:
	}
}

func (p *inDialogue) say(line string) {
	_, _ = io.WriteString(p.keyboard, line+"\n")
	p.wait()
}

func (p *inDialogue) goTo(number int)     { p.say(fmt.Sprint("go ", number)) }
func (p *inDialogue) write(words string)  { p.say("append " + words) }
func (p *inDialogue) create(title string) { p.say("create " + title) }
func (p *inDialogue) do(action deed)      { p.say(action.command) }
func (p *inDialogue) saveAs(name string)  { p.say("save " + name) }

func (p *inDialogue) answer(q *session.Question, choice int) {
	if choice < 0 {
		p.say("")
		return
	}
	p.say(strings.Fields(q.Answers[choice].Words.In(model.English))[0])
}

func (p *inDialogue) read() string {
	defer p.heard.Reset()
	return strings.ReplaceAll(p.heard.String(), "> ", "\n")
}

func (p *inDialogue) hangUp() {
	select {
	case p.signals <- syscall.SIGHUP:
	case <-p.ended:
	}
	<-p.ended
	_ = p.keyboard.Close()
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
