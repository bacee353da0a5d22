package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// eachSourceFile visits the product's code, with paths from the root of the project.
func eachSourceFile(t *testing.T, visit func(path string, file *ast.File)) {
	must(t, filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") || strings.Contains(filepath.ToSlash(path), "/gen") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err == nil {
			visit(filepath.ToSlash(path)[len("../../"):], file)
		}
		return err
	}))
}

// literal returns a string written in the source, perhaps in several pieces.
func literal(e ast.Expr) (string, bool) {
	switch e := e.(type) {
	case *ast.BasicLit:
		text, err := strconv.Unquote(e.Value)
		return text, err == nil && e.Kind == token.STRING
	case *ast.BinaryExpr:
		x, isX := literal(e.X)
		y, isY := literal(e.Y)
		return x + y, isX && isY
	}
	return "", false
}

func TestImportsPointDown(t *testing.T) {
	forbidden := map[string][]string{
		"model":   {"epitome/formats", "epitome/tui", "os", "io", "path/filepath", "github.com/charmbracelet"},
		"formats": {"epitome/tui", "github.com/charmbracelet"},
		"cmd":     {"github.com/charmbracelet/bubbletea"},
	}
	eachSourceFile(t, func(path string, file *ast.File) {
		folder, _, _ := strings.Cut(path, "/")
		for _, spec := range file.Imports {
			imported, _ := literal(spec.Path)
			if slices.ContainsFunc(forbidden[folder], func(f string) bool { return strings.HasPrefix(imported+"/", f+"/") }) {
				t.Errorf("%s imports %s", path, imported)
			}
		}
	})
}

func TestTheEditorKnowsNoTag(t *testing.T) {
	tag := regexp.MustCompile(`\b(520|330|378|830|880|101|245|930)\b|^(marc21|unimarc|sudoc|intermarc|iso2709|marcxml)$`)
	eachSourceFile(t, func(path string, file *ast.File) {
		ast.Inspect(file, func(n ast.Node) bool {
			if lit, ok := n.(*ast.BasicLit); ok && strings.HasPrefix(path, "tui/") {
				if text, ok := literal(lit); ok && tag.MatchString(text) {
					t.Errorf("%s has %q", path, text)
				}
			}
			return true
		})
	})
}

func TestNoPatternIsCompiledAtTheStart(t *testing.T) {
	eachSourceFile(t, func(path string, file *ast.File) {
		if strings.Contains(path, "testdata/") || strings.HasPrefix(path, "cmd/apiuse/") {
			return
		}
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncDecl:
				return n.Name.Name == "init"
			case *ast.FuncLit:
				return false
			case *ast.CallExpr:
				if nameOf(n.Fun) == "MustCompile" {
					t.Errorf("%s compiles a pattern at every start; use model.Pattern", path)
				}
			}
			return true
		})
	})
}

// go vet cannot check formats that come in pairs.
func TestBothLanguagesOfAMessageTakeItsArguments(t *testing.T) {
	verb := regexp.MustCompile(`%[-+0-9.]*[a-zA-Z]`)
	messages := 0
	eachSourceFile(t, func(path string, file *ast.File) {
		ast.Inspect(file, func(n ast.Node) bool {
			call, ok := n.(*ast.CallExpr)
			if !ok || !regexp.MustCompile(`(?i)\bsay$|^wrongCall$`).MatchString(nameOf(call.Fun)) {
				return true
			}
			args := call.Args
			if nameOf(call.Fun) == "wrongCall" {
				args = args[1:]
			}
			if len(args) < 2 {
				return true
			}
			en, isEnglish := literal(args[0])
			fr, isFrench := literal(args[1])
			if !isEnglish || !isFrench || len(args) == 2 && strings.Contains(en, "%-") {
				return true
			}
			messages++
			verbs := func(format string) []string { return verb.FindAllString(strings.ReplaceAll(format, "%%", ""), -1) }
			if !slices.Equal(verbs(en), verbs(fr)) || len(verbs(en)) != len(args)-2 || (en == "") != (fr == "") {
				t.Errorf("%s: %q and %q do not fit %d arguments", path, en, fr, len(args)-2)
			}
			return true
		})
	})
	if messages < 500 {
		t.Errorf("only %d messages were found", messages)
	}
}

func nameOf(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	}
	return ""
}
