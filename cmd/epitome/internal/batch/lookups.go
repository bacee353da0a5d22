package batch

import (
	"slices"
	"strings"

	"epitome/formats/catalogue"
	"epitome/model"
)

// lookups are the catalogues that one import asks.
type lookups []*catalogue.SearchRun

// openings tells of the earlier runs that these go on from.
func (runs lookups) openings() []model.Message {
	var notes []model.Message
	for _, run := range runs {
		notes = append(notes, run.Opening())
	}
	return slices.DeleteFunc(notes, model.Message.IsZero)
}

// close ends the runs, and tells of the answers that are kept for another.
func (runs lookups) close(over bool) []model.Message {
	var notes []model.Message
	for _, run := range runs {
		notes = append(notes, run.Close(over))
	}
	return slices.DeleteFunc(notes, model.Message.IsZero)
}

// askingProgress is empty unless catalogues are being asked, which takes far longer than reading a file.
func (r *Run) askingProgress() string {
	im := r.asking.Load()
	if im == nil {
		return ""
	}
	var counts []string
	for _, run := range im.lookups {
		if run.Asked() > 0 {
			counts = append(counts, r.say(
				"%s searched for %s",
				"%s interrogé pour %s", run.Name(), Records(run.Asked())))
		}
	}
	if left := im.TimeLeft(); !left.IsZero() {
		counts = append(counts, r.say("%s", "%s", left))
	}
	return model.Visible(strings.Join(counts, ", "))
}
