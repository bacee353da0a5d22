// Apiuse prints a program that uses everything the named packages export, each
// at its exact type. Made from a release, it compiles only against code that
// keeps that release's API. Unlike apidiff, it accepts a type that has become an
// alias of one in another package, as the compiler does.
//
//	apiuse PACKAGE… > main.go
package main

import (
	"cmp"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

// A program is declarations, and the packages that they name.
type program struct {
	imports map[string]bool
	lines   []string
	// aliases leads from the name of a type in an internal package to the name that the library gives it.
	aliases map[string]string
}

func main() {
	p := &program{imports: map[string]bool{}, aliases: map[string]string{}}
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", openExports)
	var exported []types.Object
	for _, path := range os.Args[1:] {
		pkg, err := compiled.Import(path)
		if err != nil {
			log.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				exported = append(exported, pkg.Scope().Lookup(name))
			}
		}
	}
	for _, object := range exported {
		if alias, isAlias := object.Type().(*types.Alias); isAlias && alias.Obj() == object {
			p.aliases[types.TypeString(types.Unalias(alias), p.qualifier)] = p.typeName(alias)
		}
	}
	for _, object := range exported {
		p.use(object)
	}
	fmt.Println("package main")
	for _, path := range slices.Sorted(maps.Keys(p.imports)) {
		fmt.Printf("import %q\n", path)
	}
	fmt.Println("func main() {\n" + strings.Join(p.lines, "\n") + "\n}")
}

// openExports has the go command compile a package of the module at hand.
func openExports(path string) (io.ReadCloser, error) {
	file, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", path).Output()
	if err != nil {
		return nil, fmt.Errorf("compiling %s: %w", path, err)
	}
	return os.Open(strings.TrimSpace(string(file)))
}

func (p *program) qualifier(pkg *types.Package) string {
	if strings.Contains(pkg.Path(), "/internal/") {
		return "internal/" + pkg.Name()
	}
	p.imports[pkg.Path()] = true
	return pkg.Name()
}

// compilersName is what export data calls a result that has no name.
var compilersName = regexp.MustCompile(`#rv\d+ `)

var internalName = regexp.MustCompile(`internal/\w+\.\w+`)

func (p *program) typeName(t types.Type) string {
	name := compilersName.ReplaceAllString(types.TypeString(t, p.qualifier), "")
	return internalName.ReplaceAllStringFunc(name, func(internal string) string {
		return cmp.Or(p.aliases[internal], internal)
	})
}

func (p *program) declare(typeName, value string) {
	p.lines = append(p.lines, "var _ "+typeName+" = "+value)
}

func (p *program) use(object types.Object) {
	name := p.qualifier(object.Pkg()) + "." + object.Name()
	switch object := object.(type) {
	case *types.Const:
		p.declare(p.typeName(types.Default(object.Type())), name)
		// A map literal with the same key twice does not compile.
		p.declare("", fmt.Sprintf("map[bool]int{false: 0, %s == %s: 1}", name, object.Val().ExactString()))
	case *types.Var:
		p.declare("*"+p.typeName(object.Type()), "&"+name)
	case *types.Func:
		p.useFunction(name, object.Signature())
	case *types.TypeName:
		p.useType(name, object.Type())
	}
}

func (p *program) useFunction(name string, signature *types.Signature) {
	if signature.TypeParams().Len() == 0 {
		p.declare(p.typeName(signature), name)
		return
	}
	arguments := slices.Repeat([]types.Type{types.Typ[types.Int]}, signature.TypeParams().Len())
	instance, err := types.Instantiate(nil, signature, arguments, true)
	if err != nil {
		log.Fatal(err)
	}
	p.declare(p.typeName(instance), name)
}

func (p *program) useType(name string, t types.Type) {
	if types.Comparable(t) {
		p.declare("map["+name+"]bool", "nil")
	}
	switch underlying := t.Underlying().(type) {
	case *types.Interface:
		// Both ways, so that no method is lost, and none is added that others would have to write.
		p.declare(p.typeName(underlying), name+"(nil)")
		p.declare(name, p.typeName(underlying)+"(nil)")
	case *types.Struct:
		for field := range underlying.Fields() {
			if field.Exported() {
				p.declare("*"+p.typeName(field.Type()), "&new("+name+")."+field.Name())
			}
		}
	default:
		p.declare("*"+name, "(*"+name+")(new("+p.typeName(underlying)+"))")
	}
	for _, receiver := range []types.Type{t, types.NewPointer(t)} {
		p.useMethods(receiver)
	}
}

func (p *program) useMethods(receiver types.Type) {
	for method := range types.NewMethodSet(receiver).Methods() {
		if method.Obj().Exported() {
			value := "(*new(" + p.typeName(receiver) + "))." + method.Obj().Name()
			p.declare(p.typeName(method.Type()), value)
		}
	}
}
