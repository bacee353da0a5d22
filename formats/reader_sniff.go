package formats

import (
	"strings"

	"epitome/formats/internal/iso2709"
	"epitome/formats/internal/syntax"
	"epitome/model"
)

// signatures open the files that people pick by mistake.
var signatures = []struct {
	prefixes []string
	what     model.Message
}{{
	prefixes: []string{"%PDF-"},
	what:     model.Say("a PDF document", "un document PDF"),
}, {
	prefixes: []string{"PK\x03\x04"},
	what: model.Say(
		"a ZIP archive, or a spreadsheet or document (xlsx, ods, docx)",
		"une archive ZIP, ou un classeur ou document (xlsx, ods, docx)"),
}, {
	prefixes: []string{"\xd0\xcf\x11\xe0"},
	what: model.Say(
		"an Excel spreadsheet or a Word document",
		"un classeur Excel ou un document Word"),
}, {
	prefixes: []string{`{\rtf`},
	what: model.Say(
		"an RTF document; save it as plain text",
		"un document RTF ; enregistrez-le en texte brut"),
}, {
	prefixes: []string{"\x89PNG", "\xff\xd8\xff", "GIF8", "II*\x00"},
	what:     model.Say("an image", "une image"),
}, {
	prefixes: []string{"BZh", "\xfd7zXZ", "\x28\xb5\x2f\xfd", "7z\xbc\xaf", "Rar!"},
	what: model.Say(
		"a compressed archive; only gzip is read",
		"une archive compressée ; seul gzip est lu"),
}, {
	prefixes: []string{"\xff\xfe\x00\x00", "\x00\x00\xfe\xff"},
	what: model.Say(
		"text in UTF-32; save it as UTF-8",
		"du texte en UTF-32 ; enregistrez-le en UTF-8"),
}, {
	prefixes: []string{"SQLite format"},
	what:     model.Say("a database", "une base de données"),
}, {
	prefixes: []string{"\x7fELF"},
	what:     model.Say("a program", "un programme"),
}}

var isisExport = model.Say(
	`a CDS/ISIS export with # for its separators; export it again with \030 after a field and \029 after a record`,
	`un export CDS/ISIS séparé par des # ; refaites-le avec \030 après chaque zone et \029 après chaque notice`)

func noMARC(instead model.Message) error {
	return model.Say(
		"no MARC record found: it seems to be %s",
		"aucune notice MARC : ce fichier semble être %s", instead)
}

// sniff returns the syntax of the file that starts with head.
func sniff(head string) (*kind, error) {
	for _, s := range signatures {
		for _, prefix := range s.prefixes {
			if strings.HasPrefix(head, prefix) {
				return nil, noMARC(s.what)
			}
		}
	}
	if len(head) > 262 && head[257:262] == "ustar" {
		return nil, noMARC(model.Say("a tar archive; unpack it first", "une archive tar ; extrayez-la d'abord"))
	}
	head = strings.TrimPrefix(head, syntax.BOM)
	if iso2709.IsISIS(head[:min(len(head), 4<<10)]) {
		return nil, noMARC(isisExport)
	}
	if iso := ISO2709.kind(); iso.Recognises(head) {
		return iso, nil
	}
	// The first line that any syntax knows decides. Those above it are a title.
	const longestTitle = 50
	titles := 0
	for at, line := range syntax.Lines(head) {
		if syntax.IsBlankLine(line) {
			continue
		}
		for _, k := range kinds {
			if k.id != ISO2709 && k.Recognises(head[at.Start:]) {
				return k, nil
			}
		}
		if symphonyFlat.Recognises(head[at.Start:]) {
			return symphonyFlat, nil
		}
		titles++
		if titles > longestTitle {
			break
		}
	}
	if titles == 0 {
		return nil, model.Say("the file is empty", "le fichier est vide")
	}
	return nil, noMARC(describe(head))
}

func describe(head string) model.Message {
	first := syntax.FirstLine(strings.TrimSpace(head))
	separators := strings.Count(first, ",") + strings.Count(first, ";") + strings.Count(first, "\t")
	switch {
	case strings.ContainsAny(head[:min(len(head), 1024)], "\x00\x01\x02\x03"):
		return model.Say("binary data", "des données binaires")
	case len(first) > 24 && strings.Trim(first[:5]+first[12:17], "0123456789") == "":
		return model.Say(
			"ISO 2709 that is cut short or has lost its separators",
			"de l'ISO 2709 tronqué ou privé de ses séparateurs")
	case strings.Count(first, " ") < 3*separators:
		return model.Say("a spreadsheet saved as text (CSV)", "un tableau enregistré en texte (CSV)")
	}
	return model.Say("plain text", "du texte ordinaire")
}
