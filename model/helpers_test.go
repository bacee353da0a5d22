package model_test

import (
	"os"
	"testing"

	"epitome/model/internal/modeltest"
)

var parse, format = modeltest.Parse, modeltest.Format

func cases(t *testing.T, name string) [][]string {
	table, err := os.ReadFile("../testdata/cases/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return modeltest.Rows(table)
}
