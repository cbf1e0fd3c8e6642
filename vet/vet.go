// Package vet finds mistakes in a program's use of domq before the program runs. Sizzle compiles
// each selector, and extract judges each tag. The only rule of its own is for a misspelt key.
package vet

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/passes/inspect"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/go-domq/domq/sizzle"
)

const domqPath = "github.com/go-domq/domq"

// Analyzer reports each constant selector that does not compile, and each struct tag that
// package extract would refuse in a type that is passed to it, or would ignore because its key is
// misspelt. Its flag "pseudo" names the custom pseudo-classes that neither the package nor one
// that it imports registers.
var Analyzer = &analysis.Analyzer{
	Name:      "domqvet",
	Doc:       "report domq selectors and extract tags that would fail at run time",
	Requires:  []*analysis.Analyzer{inspect.Analyzer},
	FactTypes: []analysis.Fact{new(pseudoClasses)},
	Run:       run,
}

var pseudoFlag string

func init() {
	Analyzer.Flags.StringVar(&pseudoFlag, "pseudo", "", "comma-separated `names` of custom pseudo-classes that are registered elsewhere")
}

// A checker checks one package.
type checker struct {
	*analysis.Pass
	files    inspector.Cursor
	custom   pseudoClasses
	reported map[finding]bool // since a type may be passed to extract many times
}

type finding struct {
	at      ast.Node
	message string
}

func run(pass *analysis.Pass) (any, error) {
	files := pass.ResultOf[inspect.Analyzer].(*inspector.Inspector).Root()
	c := &checker{Pass: pass, files: files, reported: map[finding]bool{}}
	c.findPseudoClasses()
	for at := range files.Preorder((*ast.CallExpr)(nil)) {
		call := at.Node().(*ast.CallExpr)
		switch callee := typeutil.StaticCallee(pass.TypesInfo, call); {
		case callee == nil:
		case callee.Pkg().Path() == domqPath, callee.Pkg().Path() == domqPath+"/sizzle":
			c.checkSelectors(callee, call)
		case unmarshalers[callee.FullName()] != nil && len(call.Args) > 1:
			w := walk{checker: c, unmarshal: unmarshalers[callee.FullName()], target: call.Args[1]}
			w.readsColumns = callee.Name() == "UnmarshalTable"
			w.checkTarget()
		}
	}
	return nil, nil
}

// report reports a message once, unless it is "".
func (c *checker) report(at ast.Node, message string) {
	if message != "" && !c.reported[finding{at, message}] {
		c.reported[finding{at, message}] = true
		c.ReportRangef(at, "%s", message)
	}
}

// constantString returns the value of a string, or "" if it is not a constant.
func (c *checker) constantString(e ast.Expr) string {
	return constant.StringVal(cmp.Or(c.TypesInfo.Types[e].Value, constant.MakeString("")))
}

// isSelector reports whether a parameter of domq or sizzle takes a selector.
func isSelector(param *types.Var) bool {
	return slices.Contains([]string{"selector string", "until string", "filter []string"}, param.Name()+" "+param.Type().String())
}

func (c *checker) checkSelectors(callee *types.Func, call *ast.CallExpr) {
	// Unlike the callee's own, these parameters have the receiver in (*domq.Selection).Find(s, "a").
	params := c.TypesInfo.TypeOf(call.Fun).(*types.Signature).Params()
	for i := range min(params.Len(), len(call.Args)) {
		switch {
		case !isSelector(params.At(i)):
		case params.At(i).Name() == "filter":
			c.checkList(callee, call.Args[i:])
		default:
			c.checkList(callee, call.Args[i:i+1])
		}
	}
}

// checkList checks the arguments of one parameter. Children("h1", "", "h2") compiles the
// list "h1, h2". If that fails, the first argument up to which it fails is reported.
func (c *checker) checkList(callee *types.Func, args []ast.Expr) {
	var list []string
	var first finding
	for _, arg := range args {
		if selector := c.constantString(arg); selector != "" {
			if first.message == "" {
				first.at = arg
			}
			list = append(list, selector)
			first.message = c.compile(callee, strings.Join(list, ", "))
		}
	}
	c.report(first.at, first.message)
}

// compile does with a selector what callee would, and returns the message of the error, or "".
func (c *checker) compile(callee *types.Func, selector string) string {
	return c.tryEngines(selector, func(engine *sizzle.Engine) error {
		if callee.Name() == "Tokenize" {
			_, err := sizzle.Tokenize(selector)
			return err
		}
		compiled, err := engine.Compile(selector)
		if err == nil && callee.Name() == "StreamXML" {
			_, err = compiled.Early()
		}
		return err
	})
}

// pseudoClasses holds the names that a package, and all that it imports, gives to
// sizzle.WithPseudo and sizzle.WithPositional. The name "" is one that is not a constant.
type pseudoClasses []string

func (*pseudoClasses) AFact() {}

func (c *checker) findPseudoClasses() {
	for _, imported := range c.Pkg.Imports() {
		var theirs pseudoClasses
		c.ImportPackageFact(imported, &theirs)
		c.custom = append(c.custom, theirs...)
	}
	for at := range c.files.Preorder((*ast.Ident)(nil)) {
		f, ok := c.TypesInfo.Uses[at.Node().(*ast.Ident)].(*types.Func)
		if !ok || f.Name() != "WithPseudo" && f.Name() != "WithPositional" || f.Pkg().Path() != domqPath+"/sizzle" {
			continue
		}
		name := ""
		if call, ok := at.Parent().Parent().Node().(*ast.CallExpr); ok && typeutil.Callee(c.TypesInfo, call) == f {
			name = c.constantString(call.Args[0])
		}
		c.custom = append(c.custom, name)
	}
	c.custom = slices.Compact(slices.Sorted(slices.Values(c.custom)))
	if len(c.custom) > 0 {
		c.ExportPackageFact(&c.custom)
	}
}

var pseudoName = regexp.MustCompile(`:(?:[\w-]|[^[:ascii:]])+`)

// tryEngines returns the message of use's error, or "" if use succeeds with the default engine or
// with one that has the custom pseudo-classes: which engine a call will get is not known. A name
// that is not a constant could be any of those in text, even that of a built-in pseudo-class.
func (c *checker) tryEngines(text string, use func(*sizzle.Engine) error) string {
	names := append(strings.Fields(strings.ReplaceAll(pseudoFlag, ",", " ")), c.custom...)
	if slices.Contains(c.custom, "") {
		names = append(names, pseudoName.FindAllString(text, -1)...)
	}
	var options []sizzle.Option
	for _, name := range names {
		options = append(options, sizzle.WithPseudo(name, acceptAnyArgument))
	}
	if err := use(sizzle.NewEngine(options...)); err != nil && use(nil) != nil {
		return err.Error()
	}
	return ""
}

func acceptAnyArgument(string) (func(*html.Node) bool, error) {
	return func(*html.Node) bool { return true }, nil
}
