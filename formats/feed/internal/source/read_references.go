package source

import (
	"cmp"
	"errors"
	"io"

	"epitome/formats/internal/window"
	"epitome/model"
)

var errReferenceHasNoText = model.Say("the reference has no summary", "la référence n'a pas de résumé")

// each adds the rows that next returns, until it returns io.EOF. With another error, its row says where.
func (run *reading) each(name string, text *window.Window, next func(Row) (Row, error)) error {
	defer run.noteCharset(name, text)
	for number := 1; ; number++ {
		r, err := next(Row{Place: name, Number: number})
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return run.brokeOff(r, number-1, err)
		}
		if err := run.add(r); err != nil {
			return err
		}
	}
}

// checked returns the row of a reference, flawed if it is damaged or lacks a text or a key.
// The error stops the import.
func (run *reading) checked(r Row, damage, keyErr error) (Row, error) {
	switch {
	case isFatal(damage):
		return r, damage
	case damage != nil:
		return r.Flawed(Failed, damage), nil
	case len(r.Summaries) == 0:
		return r.Flawed(NoText, errReferenceHasNoText), nil
	case !r.Query.IsZero():
		return r, nil
	}
	noKey := model.Say(
		"the reference has no %s",
		"la référence n'a pas de clé de type %s", NamesOf(run.options.Key.Kinds()...))
	return r.Flawed(BadKey, cmp.Or[error](keyErr, noKey)), nil
}
