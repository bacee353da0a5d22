package model_test

import (
	"fmt"

	"epitome/model"
)

var plates = model.Record{Fields: []model.Field{{
	Tag: "330", Ind1: model.Blank, Ind2: model.Blank,
	Subfields: []model.Subfield{
		{Code: "a", Value: "Planches numérisées"},
		{Code: "u", Value: "https://example.org/planches"},
		{Code: "z", Value: "fra"},
		{Code: "2", Value: "base Iroise"},
	},
}}}

func ExampleStandard_Check() {
	std := model.Detect(plates)
	for _, f := range std.Check(plates, model.CheckOptions{}) {
		fmt.Println(std.Name(), f.Severity, f.Rule, f.Message.In(model.English))
		fixed, _ := plates.Apply(f.Fix.Edits...)
		fmt.Println(fixed.Fields[f.Field].Get(f.Code))
	}
	// Output:
	// Sudoc warning language-variant Catalogues write French as fre.
	// fre
}

func ExampleStandard_Display() {
	for _, p := range model.StandardByID("sudoc").Display(plates, model.DisplayOptions{Lang: model.French}) {
		fmt.Println(p)
		for _, run := range p.Runs {
			if run.URL != "" {
				fmt.Println(run.Text, "leads to", run.URL)
			}
		}
	}
	// Output:
	// Planches numérisées (base Iroise)
	// base Iroise leads to https://example.org/planches
}
