package formats

import (
	"fmt"
	"strings"

	"epitome/formats/internal/draft"
	"epitome/formats/internal/merge"
	"epitome/model"
)

// A listing is the text of edits that could not be placed, in each language and,
// for the file that keeps it, in both at once.
type listing struct{ english, french, both strings.Builder }

var (
	deletedLabel   = model.Say("You had deleted:", "Vous aviez supprimé :")
	reorderedLabel = model.Say("You had changed the order:", "Vous aviez changé l'ordre :")
)

func (l *listing) message() model.Message { return model.Say(l.english.String(), l.french.String()) }

func (l *listing) line(text string) {
	for _, out := range []*strings.Builder{&l.english, &l.french, &l.both} {
		out.WriteString(text + "\n")
	}
}

func (l *listing) label(m model.Message) {
	l.english.WriteString(m.In(model.English) + "\n")
	l.french.WriteString(m.In(model.French) + "\n")
	l.both.WriteString(m.In(model.English) + " / " + m.In(model.French) + "\n")
}

func (l *listing) fields(fields []model.Field) {
	for _, f := range fields {
		l.line(FormatField(f))
	}
}

// add lists what was written first, since that alone has no label.
func (l *listing) add(c draft.Change, conflicts []merge.Conflict) {
	if len(conflicts) == 0 {
		return
	}
	l.line(strings.Join(strings.Fields(fmt.Sprintf("[%d] %s %s", c.Record, c.ID, c.Title)), " "))
	for _, conflict := range conflicts {
		if !conflict.Order {
			l.fields(conflict.Mine)
		}
	}
	for _, conflict := range conflicts {
		switch {
		case conflict.Order:
			l.label(reorderedLabel)
			l.fields(conflict.Mine)
		case len(conflict.Mine) < len(conflict.Base):
			l.label(deletedLabel)
			l.fields(conflict.Base)
		}
	}
	l.line("")
}

func (l *listing) addScrap(text string) { l.line(text + "\n") }
