package rules

import (
	"slices"

	"epitome/model/internal/messages"
	"epitome/model/internal/prose"
)

var (
	runsTogether = messages.Say(
		"Two sentences run together, where a paragraph break was lost.",
		"Deux phrases sont collées, là où un saut de paragraphe s'est perdu.")
	hasStrayStop = messages.Say(
		"A punctuation mark in mid-sentence has no space after it. It may be a typo, or words may be missing.",
		"Un signe sans espace après lui se trouve en pleine phrase : faute de frappe, ou mots manquants.")
	partSentences = messages.Say("put a space between them", "les séparer par une espace")

	standsFor = wording{
		en: "“%s” seems to stand for “%s”, which a conversion lost.",
		fr: "« %s » semble tenir lieu de « %s », perdu lors d'une conversion.",
	}
	standsForAnother = wording{
		en: "“%s” seems to stand for a character that a conversion lost. Type it again.",
		fr: "« %s » semble tenir lieu d'un caractère perdu lors d'une conversion. Ressaisissez-le.",
	}

	isBroken = wording{
		en: "“%s” seems to be one word, broken at the end of a line.",
		fr: "« %s » semble être un seul mot, coupé en fin de ligne.",
	}
	mayBeBroken = wording{
		en: "“%s” has a space after its hyphen. Write one word, a compound or a dash.",
		fr: "« %s » a une espace après le trait d'union. Écrivez un seul mot, un mot composé ou un tiret.",
	}
	isDoubled = wording{en: "“%s” is typed twice.", fr: "« %s » est saisi deux fois."}
	removeOne = messages.Say("remove one", "en supprimer un")
	write     = wording{en: "write “%s”", fr: "écrire « %s »"}
	writeEach = wording{en: "write “%s”, and correct the others", fr: "écrire « %s », et corriger les autres"}

	isUnclosed = wording{
		en: "This %s is never closed. Close it, or remove it.",
		fr: "Ce signe %s n'est jamais refermé. Fermez-le, ou supprimez-le.",
	}
)

// outsideGarbled drops the faults inside a garbled letter, which may hold any mark.
func (p *pass) outsideGarbled(i int, faults prose.Faults) prose.Faults {
	garbled := p.garbled(i)
	return slices.DeleteFunc(faults, func(f prose.Fault) bool { return garbled.Cover(f.Start) })
}

var ruleRunTogether = &definition{
	Rule: Rule{
		ID:           "run-together",
		Severity:     Warning,
		WaitsForWord: true,
		Summary: messages.Say(
			"Two sentences run together",
			"Deux phrases collées"),
		Explanation: messages.Say(
			"A paragraph break was lost, as in end.Next, or became a zero, as in end.0Next. Addresses and names "+
				"such as ASP.NET are right.",
			"Un saut de paragraphe s'est perdu (fin.Suite) ou est devenu un zéro (fin.0Suite). Les adresses et "+
				"les noms tels que ASP.NET sont corrects."),
		Fix: messages.Say(
			"puts a space",
			"met une espace"),
	},
	checks: checks{{subfield: checkRunTogether, clues: prose.MayRunTogether, roles: isText}},
}

func checkRunTogether(p *pass, i int) {
	for glued := range prose.RunTogether(p.value(i)).ByRepair() {
		message := runsTogether
		if glued[0].Certainty == prose.Unknown {
			message = hasStrayStop
		}
		p.reportFaults(i, glued, message, partSentences)
	}
}

var ruleDoubledWord = &definition{
	Rule: Rule{
		ID:           "doubled-word",
		Severity:     Hint,
		WaitsForWord: true,
		Summary: messages.Say(
			"A word typed twice",
			"Mot saisi deux fois"),
		Explanation: messages.Say(
			"As in “the the”, in English or French. “Had had” and “nous nous” are not reported.",
			"Comme dans « de de », en français ou en anglais. « Nous nous » et « had had » sont corrects."),
		Fix: messages.Say(
			"removes one, unless it is a short word that may be repeated for effect",
			"en supprime un, sauf si c'est un mot court que l'on peut répéter à dessein"),
	},
	checks: checks{{subfield: checkDoubledWords, roles: isText}},
}

func checkDoubledWords(p *pass, i int) {
	for doubled := range prose.DoubledWords(p.value(i)).ByRepair() {
		p.reportFaults(i, doubled, isDoubled.with(doubled[0].With), removeOne)
	}
}

var ruleLostCharacter = &definition{
	Rule: Rule{
		ID:           "lost-character",
		Severity:     Warning,
		WaitsForWord: true,
		Summary: messages.Say(
			"A question mark stands for a lost character",
			"Point d'interrogation à la place d'un caractère perdu"),
		Explanation: messages.Say(
			"A conversion put ?, ¿ or ‟ for an apostrophe, a quote or a letter, as in L?auteur and c?ur.",
			"Une conversion a mis ?, ¿ ou ‟ à la place d'une apostrophe, d'un guillemet ou d'une lettre, comme "+
				"dans L?auteur et c?ur."),
		Fix: messages.Say(
			"restores an apostrophe, a quote or œ",
			"rétablit l'apostrophe, le guillemet ou œ"),
	},
	checks: checks{{subfield: checkLostCharacters, clues: prose.MayHaveLost, roles: isText}},
}

func checkLostCharacters(p *pass, i int) {
	lost := p.outsideGarbled(i, prose.LostCharacters(p.value(i)))
	if known := lost.Only(prose.Likely); len(known) > 0 {
		first := known[0]
		message := standsFor.with(p.quoted(i, first), first.With)
		p.reportFaults(i, known, message, restore.with(first.With))
	}
	if unknown := lost.Only(prose.Unknown); len(unknown) > 0 {
		message := standsForAnother.with(p.quoted(i, unknown[0]))
		p.reportFaults(i, unknown, message, messages.Message{})
	}
}

var ruleBrokenWord = &definition{
	Rule: Rule{
		ID:           "broken-word",
		Severity:     Hint,
		WaitsForWord: true,
		Summary: messages.Say(
			"A word broken at the end of a line",
			"Mot coupé en fin de ligne"),
		Explanation: messages.Say(
			"Text from a PDF keeps its hyphens, as in lumi- nosity. “Pre- and post-war” is not reported.",
			"Un texte tiré d'un PDF garde ses coupures, comme dans lumi- nosité. « Pré- et post-opératoire » est "+
				"correct."),
		Fix: messages.Say(
			"joins it, with or without the hyphen, if its halves or the rest of the text show how it is spelt",
			"le recolle, avec ou sans trait d'union, si ses moitiés ou le reste du texte en montrent la graphie"),
	},
	checks: checks{{subfield: checkBrokenWords, clues: prose.MayHaveBrokenWord, roles: isText}},
}

func checkBrokenWords(p *pass, i int) {
	for broken := range prose.BrokenWords(p.value(i)).ByRepair() {
		message, label := isBroken, write
		if broken[0].Certainty == prose.Unknown {
			message = mayBeBroken
		}
		if len(broken) > 1 {
			label = writeEach
		}
		p.reportFaults(i, broken, message.with(p.quoted(i, broken[0])), label.with(broken[0].With))
	}
}

var ruleUnbalanced = &definition{
	Rule: Rule{
		ID:          "unbalanced",
		Severity:    Hint,
		WaitsForEnd: true,
		Summary: messages.Say(
			"A quotation or a bracket is never closed",
			"Guillemet ou parenthèse jamais refermés"),
		Explanation: messages.Say(
			"A closing mark on its own, as in “a)” or for inches, is not reported.",
			"Un signe seulement fermant, comme dans a) ou pour des pouces, n'est pas signalé."),
	},
	checks: checks{{subfield: checkBalance, clues: prose.MayBeUnbalanced, roles: isText}},
}

// checkBalance reads on through the later subfields, where a mark may be closed.
func checkBalance(p *pass, i int) {
	text := p.value(i)
	if len(prose.Unclosed(p.garbled(i).Repaired(text))) == 0 {
		return
	}
	// What closes the mark may be in the part that is elsewhere, or lost.
	if p.isPart() || p.isTruncated() || p.hasStrayDelimiter() || p.isDamaged(text) || p.isUnkempt(text) ||
		len(prose.HTML(text)) > 0 {
		return
	}
	whole := text
	for _, sub := range p.field.Subfields[i+1:] {
		whole += " " + sub.Value
	}
	open := slices.DeleteFunc(prose.Unclosed(whole), func(f prose.Fault) bool { return f.End > len(text) })
	if len(open) > 0 {
		p.report(i, isUnclosed.with(open[0].In(text)), open.Spans()...)
	}
}

var ruleSpelling = &definition{
	Rule: Rule{
		ID:       "spelling",
		Severity: Hint,
		Summary: messages.Say(
			"A word that the dictionary does not have",
			"Mot absent du dictionnaire"),
		Explanation: messages.Say(
			"Needs Hunspell. The editor underlines the word, and Ctrl+R offers suggestions or adds it to your "+
				"words. “epitome check” reports it only with --spelling. It is never fixed automatically.",
			"Demande Hunspell. L'éditeur souligne le mot, et Ctrl+R propose des corrections ou l'ajoute à vos "+
				"mots. « epitome check » ne le signale qu'avec --spelling. Il n'est jamais corrigé d'office."),
	},
	// Package spelling of formats makes its findings, since it needs Hunspell.
}
