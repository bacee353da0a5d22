package review

import (
	"testing"

	"epitome/model"
)

func TestAProposalGivesTheSudocNoticeOnce(t *testing.T) {
	d := newReviewer(t, "003 http://www.sudoc.fr/1\n200 1#$aPhares\n330 ##$aAvant.\n")
	notice := d.Standard.Notice(d.Record)
	for _, remark := range []model.Message{{}, notice} {
		remarks := Review{Item: d.Item, remark: remark}.Remarks(nil)
		if len(remarks) != 1 || remarks[0].Error() != notice.Error() {
			t.Errorf("the remarks are %q", remarks)
		}
	}
}
