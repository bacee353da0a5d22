package report

import "epitome/model"

// keysData counts records by the keys that an import could find them by. One may have several.
type keysData struct {
	Records int `json:"records"`
	// ISBN includes the EAN.
	ISBN int `json:"isbn"`
	DOI  int `json:"doi"`
	NNT  int `json:"nnt"`
	// OtherEdition have no key but the ISBN of another edition, and None not even that.
	OtherEdition int `json:"other_edition"`
	None         int `json:"none"`
}

// keysOf counts one record.
func keysOf(keys model.Keys) keysData {
	one := keysData{Records: 1, ISBN: min(len(keys.ISBNs), 1), DOI: min(len(keys.DOIs), 1), NNT: min(len(keys.NNTs), 1)}
	switch {
	case one.ISBN+one.DOI+one.NNT > 0:
	case len(keys.OtherISBNs) > 0:
		one.OtherEdition = 1
	default:
		one.None = 1
	}
	return one
}

func (k *keysData) add(more keysData) {
	k.Records += more.Records
	k.ISBN += more.ISBN
	k.DOI += more.DOI
	k.NNT += more.NNT
	k.OtherEdition += more.OtherEdition
	k.None += more.None
}

func (w writer) keyChart(keys keysData) chart {
	bar := func(label string, records int) chartBar {
		figures := []string{w.percent(records, keys.Records), w.number(records)}
		return chartBar{Label: label, Solid: fraction(records, keys.Records), Whole: 1, Figures: figures}
	}
	return chart{
		Title:   w.say("Identifiers in records with no summary", "Identifiants des notices sans résumé"),
		Columns: []string{w.say("Share", "Part"), w.say("Records", "Notices")},
		Bars: []chartBar{
			bar(w.say("ISBN or EAN", "ISBN ou EAN"), keys.ISBN),
			bar("DOI", keys.DOI),
			bar(w.say("Thesis number", "Numéro de thèse"), keys.NNT),
			bar(w.say("Only another edition's ISBN", "Autre édition seulement"), keys.OtherEdition),
			bar(w.say("None of these", "Aucun de ceux-ci"), keys.None),
		},
		Note: w.say(
			"“epitome import” matches records by these identifiers. One record may have several.",
			"« epitome import » retrouve une notice par ces identifiants. Une notice peut en avoir plusieurs."),
	}
}
