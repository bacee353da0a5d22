package session

import (
	"strings"
	"testing"

	"epitome/formats"
	"epitome/model"
)

func TestANewFileIsSaidToBeInTheSyntaxThatItsNameChose(t *testing.T) {
	d := newDesk(t)
	f, err := formats.Create("", model.StandardByID("marc21"), d.opening)
	must(t, err)
	d.begins(f).types(0, "Tides.").does(func() { d.Saver.SaveAs("new.mrk") })
	if name := d.SyntaxName().Error(); !strings.Contains(name, "MarcEdit") {
		t.Errorf("the syntax is said to be %s", name)
	}
}
