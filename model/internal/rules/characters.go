package rules

import (
	"strings"

	"epitome/model/internal/chars"
	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
)

var (
	isGarbled = wording{en: "“%s” is a garbled “%s”.", fr: "« %s » est un « %s » mal converti."}
	restore   = wording{en: "restore “%s”", fr: "rétablir « %s »"}

	isGarbledCopyright = messages.Say(
		"This invisible hyphen is a garbled “©”.",
		"Ce trait d'union invisible est un « © » mal converti.")
	restoreCopyright = restore.with("©")
	isLeftOver       = messages.Say(
		"This is left over from a character that was garbled.",
		"Ceci est le reste d'un caractère mal converti.")
	removeIt         = messages.Say("remove it", "le supprimer")
	lostInConversion = messages.Say(
		"A character was lost in a conversion. Type it again.",
		"Un caractère a été perdu lors d'une conversion. Ressaisissez-le.")
)

var ruleMojibake = &definition{
	Rule: Rule{
		ID:       "mojibake",
		Severity: Warning,
		Safe:     true,
		Summary: messages.Say(
			"Characters garbled by a wrong character set",
			"Caractères abîmés par un mauvais jeu de caractères"),
		Explanation: messages.Say(
			"UTF-8 read as Latin-1 or Mac Roman (Ã© or √© for é), MARC-8 and Latin-1 or UTF-8 read as each other "+
				"(râesumâe, caf©♭), Windows punctuation stored as a control, an escape such as u00e9, a replacement "+
				"character, an undecodable byte, or a soft hyphen that was an ISO 5426 ©.",
			"UTF-8 lu comme du Latin-1 ou du Mac Roman (Ã© ou √© pour é), MARC-8 confondu avec du Latin-1 ou de "+
				"l'UTF-8 (râesumâe, caf©♭), ponctuation de Windows devenue caractère de contrôle, séquence telle que "+
				"u00e9, caractère de remplacement, octet indécodable, ou trait d'union conditionnel issu d'un © ISO "+
				"5426."),
		Fix: messages.Say(
			"restores the characters; only offered unless all of them are certain",
			"rétablit les caractères ; seulement proposé s'ils ne sont pas tous certains"),
	},
	checks: checks{{subfield: checkMojibake, clues: prose.MayBeGarbled}},
}

func checkMojibake(p *pass, i int) {
	garbled := p.garbled(i)
	if len(garbled) == 0 {
		return
	}
	text := p.value(i)
	if known := garbled.Only(prose.Sure, prose.Likely); len(known) > 0 {
		message, label := isGarbledCopyright, restoreCopyright
		first := known[0]
		switch {
		case strings.TrimSpace(first.With) == "":
			message, label = isLeftOver, removeIt
		case chars.RuneAt(text, first.Start) != chars.SoftHyphen:
			meant := chars.Head(first.With, 12)
			message, label = isGarbled.with(p.quoted(i, first), meant), restore.with(meant)
		}
		f := p.report(i, message, known.Spans()...)
		if !p.SkipFixes {
			f.repair(known.AreSure(), label, p.setting(i, prose.Restored(text, known)))
		}
	}
	p.reportFaults(i, garbled.Only(prose.Unknown), lostInConversion, messages.Message{})
}

var (
	hasBreak = messages.Say(
		"A field is one paragraph, with no line break or tab.",
		"Une zone forme un seul paragraphe, sans saut de ligne ni tabulation.")
	putSpace   = messages.Say("put a space instead", "remplacer par une espace")
	hasControl = wording{
		en: "The control character U+%04X has no place in a text. Check the words around it.",
		fr: "Le caractère de contrôle U+%04X n'a pas sa place dans un texte. Vérifiez les mots voisins.",
	}
	removeCharacter = messages.Say("remove the character", "supprimer le caractère")
)

var ruleControlCharacter = &definition{
	Rule: Rule{
		ID:       "control-character",
		Severity: Error,
		Safe:     true,
		Summary: messages.Say(
			"A line break, tab or other control character",
			"Saut de ligne, tabulation ou autre caractère de contrôle"),
		Explanation: messages.Say(
			"A field is one paragraph, and control characters break exports. Non-sort marks are allowed.",
			"Une zone forme un seul paragraphe, et ces caractères abîment les exports. Les marques de "+
				"non-classement sont admises."),
		Fix: messages.Say(
			"replaces line breaks and tabs with a space; only offered after a line with no final punctuation, "+
				"and for other control characters; no fix if one seems to stand for a lost character",
			"remplace sauts et tabulations par une espace ; seulement proposé entre des lignes sans ponctuation "+
				"finale, et pour les autres caractères ; "+
				"pas de correction s'ils semblent tenir lieu d'un caractère perdu"),
	},
	checks: checks{{subfield: checkControls, clues: prose.MayHaveControls}},
}

func checkControls(p *pass, i int) {
	text, garbled := p.value(i), p.garbled(i)
	for breaks := range prose.Breaks(text, garbled).ByRepair() {
		// Markdown is read line by line, so it is the fix of markup that joins its lines.
		if p.hasMarkdown(i) {
			p.report(i, hasBreak, breaks.Spans()...)
		} else {
			p.reportFaults(i, breaks, hasBreak, putSpace)
		}
	}
	for controls := range prose.Controls(text, garbled).ByRepair() {
		message := hasControl.with(chars.RuneAt(text, controls[0].Start))
		p.reportFaults(i, controls, message, removeCharacter)
	}
}

var (
	hasInvisible = messages.Say(
		"An invisible character keeps a search from finding this word.",
		"Un caractère invisible empêche de trouver ce mot.")
	hasLigature = messages.Say(
		"A ligature keeps a search from finding this word.",
		"Une ligature empêche de trouver ce mot.")
	writePlainLetters = messages.Say("write plain letters", "rétablir des lettres simples")
)

var ruleInvisible = &definition{
	Rule: Rule{
		ID:       "invisible",
		Severity: Hint,
		Safe:     true,
		Summary: messages.Say(
			"Invisible characters or ligatures",
			"Caractères invisibles ou ligatures"),
		Explanation: messages.Say(
			"Soft hyphens, zero-width spaces and ligatures from a PDF keep a search from finding the word. "+
				"Joiners in Persian or Indic text are not reported.",
			"Traits d'union conditionnels, espaces sans chasse et ligatures d'un PDF empêchent de trouver le "+
				"mot. Les liants du persan ou des écritures indiennes sont corrects."),
		Fix: messages.Say(
			"removes or expands them, and joins a word that a soft hyphen broke; only offered where it may be a "+
				"real hyphen",
			"les retire ou les développe, et recolle un mot coupé ; seulement proposé s'il peut s'agir d'un vrai "+
				"trait d'union"),
	},
	checks: checks{{subfield: checkInvisible, clues: prose.MayBeInvisible, roles: isForPeople}},
}

func checkInvisible(p *pass, i int) {
	for found := range prose.Invisible(p.value(i), p.garbled(i)).ByRepair() {
		message := hasInvisible
		if len(found[0].With) > 1 {
			message = hasLigature
		}
		p.reportFaults(i, found, message, writePlainLetters)
	}
}
