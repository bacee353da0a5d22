package report

import (
	_ "embed"
	"fmt"
	"html/template"
	"io"
)

// reportPage draws its bars as SVG, which prints where a background would not.
// It loads nothing and runs nothing, and its policy makes a browser hold it to that.
//
//go:embed report.html
var reportPage string

func writePage(w io.Writer, p picture) error {
	width := func(length float64) string { return fmt.Sprintf("%.1f%%", 100*length) }
	page, err := template.New("report").Funcs(template.FuncMap{"width": width}).Parse(reportPage)
	if err != nil {
		return err
	}
	return page.Execute(w, p)
}
