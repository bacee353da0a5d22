package review

import (
	"strings"

	"epitome/formats/feed"
	"epitome/model"
	"epitome/tui/internal/paths"
)

// An ImportRequest is what a person asks to import. Package tui describes its fields.
type ImportRequest struct {
	Sources []string
	Options feed.Options
}

// Keys are those that a person may ask for.
var Keys = []feed.Key{feed.ByISBN, feed.ByDOI, feed.ByNNT, feed.ByID}

var errReportInEditor = model.Say(
	"for a report, use “epitome import --review --report”",
	"pour un rapport, utilisez « epitome import --review --report »")

// ParseImportRequest reads a typed source. Choices may follow it, written as the flags of
// the import command. Each value runs to the next of them, so that none needs quotes.
func ParseImportRequest(line string) (ImportRequest, error) {
	var request ImportRequest
	for part := range strings.SplitSeq("from "+line, " --") {
		name, value, _ := strings.Cut(strings.TrimSpace(part), " ")
		if strings.Contains(name, "=") {
			name, value, _ = strings.Cut(part, "=")
		}
		if err := request.set(name, strings.TrimSpace(value)); err != nil {
			return request, err
		}
	}
	return request, nil
}

func (r *ImportRequest) set(name, typed string) (err error) {
	value, o := unquoted(typed), &r.Options
	switch name {
	case "from":
		r.Sources = append(r.Sources, paths.Parse(typed))
	case "existing":
		o.Existing, err = oneOf(name, value, []feed.Existing{feed.Keep, feed.Add, feed.Replace})
	case "key":
		o.Key, err = oneOf(name, value, Keys)
	case "key-column":
		o.KeyColumn = value
	case "text-column":
		o.TextColumn = value
	case "from-charset":
		o.Charset = value
	case "source":
		o.Source = value
	case "report":
		return errReportInEditor
	default:
		return model.Say("unknown flag --%s", "option --%s inconnue", name)
	}
	return err
}

func oneOf[T ~string](name, value string, allowed []T) (T, error) {
	var names []string
	for _, choice := range allowed {
		if string(choice) == value {
			return choice, nil
		}
		names = append(names, string(choice))
	}
	return "", model.Say(
		"--%s: “%s” is not one of %s",
		"--%s : « %s » est inconnu ; valeurs possibles : %s", name, value, strings.Join(names, ", "))
}

func unquoted(value string) string {
	for _, quote := range []string{`"`, "'"} {
		if len(value) > 1 && strings.HasPrefix(value, quote) && strings.HasSuffix(value, quote) {
			return value[1 : len(value)-1]
		}
	}
	return value
}

// String writes the request as [ParseImportRequest] reads it.
func (r ImportRequest) String() string {
	line, o := strings.Join(r.Sources, " --from "), r.Options
	for _, choice := range [][2]string{
		{"key", string(o.Key)},
		{"key-column", o.KeyColumn},
		{"text-column", o.TextColumn},
		{"from-charset", o.Charset},
		{"source", o.Source},
		{"existing", string(o.Existing)},
	} {
		if choice[1] != "" {
			line += " --" + choice[0] + " " + choice[1]
		}
	}
	return line
}
