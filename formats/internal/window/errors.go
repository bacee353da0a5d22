package window

import (
	"epitome/formats/internal/charset"
	"epitome/model"
)

// ErrUnknownCharset is in the chain of every doubt about the character set of a whole text.
var ErrUnknownCharset = model.Say(
	"the character set is not recognised; name it with --from-charset, as in windows-1251",
	"le jeu de caractères n'est pas reconnu ; indiquez-le avec --from-charset, comme windows-1251")

// A doubt reads as its reason, and also matches [ErrUnknownCharset].
type doubt struct{ reason model.Message }

func (d doubt) Error() string   { return d.reason.Error() }
func (d doubt) Unwrap() []error { return []error{d.reason, ErrUnknownCharset} }

func doubtOf(v charset.Verdict) error {
	switch {
	case v.Doubt == charset.Nonsense:
		return ErrUnknownCharset
	case v.Rival != nil:
		return doubt{model.Say(
			"the character set is uncertain: it may be %s or %s; choose with --from-charset %s or --from-charset %s",
			"le jeu de caractères est incertain : %s ou %s ; choisissez avec --from-charset %s ou --from-charset %s",
			v.Set.Name, v.Rival.Name, v.Set.ID(), v.Rival.ID())}
	}
	return doubt{model.Say(
		"the character set is uncertain: the text seems to be %s; confirm with --from-charset %s",
		"le jeu de caractères est incertain : le texte semble être en %s ; confirmez avec --from-charset %s",
		v.Set.Name, v.Set.ID())}
}

func undecodable(set *charset.Set) error {
	return model.Say(
		"some bytes are not %s; if the whole file is in another set, name it with --from-charset",
		"des octets ne sont pas du %s ; si tout le fichier suit un autre jeu, indiquez-le avec --from-charset",
		set.Name)
}
