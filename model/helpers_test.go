package model_test

import (
	"os"
	"testing"

	"epitome/model/internal/modeltest"
)

var parse, format = modeltest.Parse, modeltest.Format

func cases(t *testing.T, name string) [][]string {
	return modeltest.Rows(t, os.DirFS("../testdata/cases"), name)
}
