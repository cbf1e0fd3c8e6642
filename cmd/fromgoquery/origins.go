package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"
)

// origins knows where the variables and parameters of the project get their values. That lets the
// command see what a selection may hold, or a selector may say, far from the line that made it.
//
// It does not follow fields, results, lists of selections and the like. All selections that go to such a place
// are origins of the one variable elsewhere, and all that come from one may be any of those.
type origins struct {
	*project
	of map[declaration][]origin

	isDiscarded map[*ast.CallExpr]bool // the calls whose first result is not used

	// hasOddDocuments is set if the code gives a Document another selection than its root.
	hasOddDocuments bool
}

var elsewhere = declaration{name: "elsewhere"}

// An origin is an expression whose value a variable may get. The zero origin is a value from elsewhere.
type origin struct {
	expr   ast.Expr // for a variable that starts as zero, its type
	info   *types.Info
	isEach bool // the variable gets one node of that selection at a time
}

func newOrigins(p *project) *origins {
	o := &origins{project: p, of: map[declaration][]origin{}, isDiscarded: map[*ast.CallExpr]bool{}}
	for _, f := range p.sortedFiles() {
		if f.canChange() {
			for c := range inspector.New([]*ast.File{f.syntax}).Root().Preorder() {
				o.visit(f.pkg.TypesInfo, c)
			}
		}
	}
	return o
}

// variable returns the declaration of the variable or parameter that e names, or else elsewhere.
func (o *origins) variable(info *types.Info, e ast.Expr) declaration {
	name, _ := e.(*ast.Ident)
	v, _ := info.ObjectOf(name).(*types.Var)
	return o.followed(v)
}

// followed returns the declaration of v, which may be nil, or elsewhere if its values are not followed.
func (o *origins) followed(v *types.Var) declaration {
	if v == nil || v.Kind() == types.ResultVar || v.IsField() || !o.fileAt(v.Pos()).canChange() {
		return elsewhere
	}
	if _, isBasic := v.Type().Underlying().(*types.Basic); !isBasic && !isList(v.Type()) && !isSelection(v.Type()) {
		return elsewhere
	}
	return o.declarationOf(v)
}

func (o *origins) add(d declaration, from origin) {
	if d != elsewhere || from.expr != nil && (from.isEach || isSelection(from.info.TypeOf(from.expr))) {
		o.of[d] = append(o.of[d], from)
	}
}

// visit records the values that the node at c hands on.
func (o *origins) visit(info *types.Info, c inspector.Cursor) {
	switch n := c.Node().(type) {
	case *ast.AssignStmt:
		for i, left := range n.Lhs {
			o.assign(info, left, n.Rhs[min(i, len(n.Rhs)-1)])
			if n.Tok != token.ASSIGN && n.Tok != token.DEFINE {
				o.add(o.variable(info, left), origin{})
			}
		}
	case *ast.ValueSpec:
		for i, name := range n.Names {
			if len(n.Values) == 0 {
				o.assign(info, name, n.Type)
			} else {
				o.assign(info, name, n.Values[min(i, len(n.Values)-1)])
			}
		}
	case *ast.RangeStmt:
		o.visitRange(info, n)
	case *ast.CallExpr:
		o.visitCall(info, c)
	case *ast.UnaryExpr:
		if n.Op == token.AND {
			o.add(o.variable(info, n.X), origin{})
		}
	case *ast.FuncLit:
		if call, ok := c.Parent().Node().(*ast.CallExpr); !ok || !callsBack.MatchString(nameOf(info, call.Fun)) {
			o.open(info.TypeOf(n))
		}
	case *ast.Ident:
		if function, ok := info.ObjectOf(n).(*types.Func); ok && o.hasUnseenCalls(function, info, c) {
			o.open(function.Origin().Type())
		}
	case *ast.CompositeLit:
		o.hasOddDocuments = o.hasOddDocuments || len(n.Elts) > 0 && typeName(info.TypeOf(n)) == "goquery.Document"
	}
	switch place, _ := c.ParentEdge(); place {
	case edge.ReturnStmt_Results, edge.CompositeLit_Elts, edge.KeyValueExpr_Key, edge.KeyValueExpr_Value, edge.SendStmt_Value:
		o.add(elsewhere, origin{expr: c.Node().(ast.Expr), info: info})
	}
}

func (o *origins) assign(info *types.Info, left, right ast.Expr) {
	if element, ok := left.(*ast.IndexExpr); ok && isList(info.TypeOf(element.X)) {
		left = element.X
	}
	if field, ok := left.(*ast.SelectorExpr); ok && nameOf(info, field) == "Nodes" {
		o.of[o.variable(info, field.X)] = append(o.of[o.variable(info, field.X)], origin{expr: field, info: info})
	}
	o.hasOddDocuments = o.hasOddDocuments || nameOf(info, left) == "Selection"
	if types.ExprString(left) != "_" {
		o.add(o.variable(info, left), origin{expr: right, info: info})
	}
}

func (o *origins) visitRange(info *types.Info, loop *ast.RangeStmt) {
	o.add(o.variable(info, loop.Key), origin{})
	value := o.variable(info, loop.Value)
	if call, ok := loop.X.(*ast.CallExpr); ok && nameOf(info, call.Fun) == "EachIter" {
		o.add(value, origin{receiverOf(info, call), info, true})
	} else if isList(info.TypeOf(loop.X)) {
		o.add(value, origin{expr: loop.X, info: info})
	} else {
		o.add(value, origin{})
	}
}

// callsBack matches the names of goquery that call their last argument with each node.
var callsBack = regexp.MustCompile(`^(Each|EachWithBreak|(goquery\.)?Map|\w+Function)$`)

func (o *origins) visitCall(info *types.Info, c inspector.Cursor) {
	call := c.Node().(*ast.CallExpr)
	place, i := c.ParentEdge()
	if place == edge.ExprStmt_X || place == edge.AssignStmt_Rhs && types.ExprString(c.Parent().Node().(*ast.AssignStmt).Lhs[i]) == "_" {
		o.isDiscarded[call] = true
	}
	switch name := nameOf(info, call.Fun); {
	case callsBack.MatchString(name):
		each := elsewhere
		if literal, ok := call.Args[len(call.Args)-1].(*ast.FuncLit); ok {
			each = o.followed(info.TypeOf(literal).(*types.Signature).Params().At(1))
		}
		o.add(each, origin{receiverOf(info, call), info, true})
	case name == "EachIter" && place != edge.RangeStmt_X:
		o.add(elsewhere, origin{receiverOf(info, call), info, true})
	case name == "":
		callee := typeutil.StaticCallee(info, call)
		for i, argument := range call.Args {
			parameter := elsewhere
			if callee != nil && !callee.Signature().Variadic() && len(call.Args) == callee.Signature().Params().Len() {
				parameter = o.followed(callee.Origin().Signature().Params().At(i))
			}
			o.add(parameter, origin{expr: argument, info: info})
		}
	}
}

// hasUnseenCalls reports whether the mention of a function at c means that visitCall may not see all its calls.
func (o *origins) hasUnseenCalls(function *types.Func, info *types.Info, c inspector.Cursor) bool {
	home := o.fileAt(function.Pos())
	if !home.canChange() {
		return false
	}
	if info.Defs[c.Node().(*ast.Ident)] != nil { // an interface or another module may call it
		return function.Signature().Recv() != nil || function.Signature().Variadic() || function.Exported() && home.isImportable()
	}
	if place, _ := c.ParentEdge(); place == edge.SelectorExpr_Sel {
		c = c.Parent()
	}
	place, _ := c.ParentEdge()
	return place != edge.CallExpr_Fun
}

// open records that the parameters of a function may get any values.
func (o *origins) open(function types.Type) {
	for parameter := range function.(*types.Signature).Params().Variables() {
		o.add(o.followed(parameter), origin{})
	}
}

// isList reports whether t is a slice of strings. Its origins are those of all its elements.
func isList(t types.Type) bool {
	return t != nil && types.Identical(t.Underlying(), types.NewSlice(types.Typ[types.String]))
}

// receiverOf returns the selection that a call of a name of goquery works on.
func receiverOf(info *types.Info, call *ast.CallExpr) ast.Expr {
	if method, ok := call.Fun.(*ast.SelectorExpr); ok && info.Types[method.X].IsValue() {
		return method.X
	}
	return call.Args[0] // as in goquery.Map(s, f) and (*goquery.Selection).Text(s)
}
