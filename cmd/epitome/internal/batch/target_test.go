package batch

import (
	"os"
	"strings"
	"testing"

	"epitome/formats/catalogue"
)

func TestAFileWinsOverACatalogue(t *testing.T) {
	t.Chdir(t.TempDir())
	r := &Run{Catalogues: catalogue.All(nil)}
	if got, _ := r.Target("@bnf/ark:/12148/cb1").(lookup); got.settings.Name != "bnf" || got.id != "ark:/12148/cb1" {
		t.Errorf("got %+v", got)
	}
	if err := r.Target("@main").Read(t.Context(), nil); err == nil || !strings.Contains(err.Error(), "@k10plus") {
		t.Errorf("an unknown name gave %v", err)
	}
	if err := os.WriteFile("@bnf", nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if got, isFile := r.Target("@bnf").(file); !isFile || got.unknown != nil {
		t.Errorf("a file gave %+v", got)
	}
}
