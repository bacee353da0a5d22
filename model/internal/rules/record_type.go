package rules

import (
	"strings"

	"epitome/model/internal/messages"
	"epitome/model/internal/records"
	"epitome/model/internal/standards"
)

var isNoWork = wording{
	en: "378 describes a work or an expression (23X, 24X), but this heading is a %s. " +
		"Move the summary to the work's record.",
	fr: "La zone 378 décrit une œuvre ou une expression (23X, 24X), or ce point d'accès est un %s. " +
		"Reportez le résumé dans la notice de l'œuvre.",
}

var ruleRecordType = &definition{
	Rule: Rule{
		ID:       "record-type",
		Severity: Warning,
		Summary: messages.Say(
			"The field does not belong in this kind of record",
			"Zone inattendue dans ce type de notice"),
		Explanation: messages.Say(
			"378 goes under a 23X or 24X heading. 830 goes in MON, PER and REC records, except for some document "+
				"types.",
			"La zone 378 suppose un point d'accès 23X ou 24X. La zone 830 vaut pour les notices MON, PER et REC, "+
				"sauf certains types de document."),
	},
	checks: checks{
		{field: checkHeading, in: standardSet{standards.Authorities}},
		{field: checkIntermarcType, in: standardSet{standards.Intermarc}},
	},
}

func checkHeading(p *pass) {
	if tag := standards.Heading(p.record).Tag; tag != "" && tag[1] != '3' && tag[1] != '4' {
		p.report(wholeField, isNoWork.with(tag))
	}
}

var (
	takesNo830 = messages.Say(
		"830 applies to MON, PER and REC records, and this one is none of them.",
		"La zone 830 s'applique aux notices MON, PER et REC ; celle-ci n'en est pas une.")
	typeIsUnconfirmed = wording{
		en: "Epitome cannot tell which document type the letter %c stands for. " +
			"830 is allowed for MSA but not for MED, OBJ or ASP: check which it is.",
		fr: "Epitome ne sait pas quel type de document désigne la lettre %c. " +
			"La zone 830 est permise pour MSA, interdite pour MED, OBJ et ASP : vérifiez.",
	}
)

// documentTypes are the letters of leader/22 that are known to take an 830.
const documentTypes = "aghrsiect"

func checkIntermarcType(p *pass) {
	level, kind := records.LeaderAt(p.record, 7), records.LeaderAt(p.record, 8)
	if kind == 0 {
		return
	}
	isMonograph := kind == 'm' && (level == ' ' || level == '#')
	isSerial := kind == 's' && level == '1'
	isCollection := kind == 'c' && level == '4'
	document := records.LeaderAt(p.record, 22)
	switch {
	case !isMonograph && !isSerial && !isCollection:
		p.report(wholeField, takesNo830)
	case document >= 'a' && document <= 'z' && strings.IndexByte(documentTypes, document) < 0:
		p.report(wholeField, typeIsUnconfirmed.with(document))
	}
}
