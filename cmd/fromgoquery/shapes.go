package main

import (
	"cmp"
	"go/ast"
	"go/types"
	"regexp"
	"strings"
)

// An edit is a form, and the code that its placeholders stand for.
type edit struct {
	form  string
	kinds []*kind
	name  ast.Node      // goquery's name, with its receiver: s.Find
	call  *ast.CallExpr // has the arguments
	first ast.Expr      // is "$1"
}

// match returns the edit for n. It has no form if n itself does not change.
func (r *rewriter) match(n ast.Node) edit {
	isNodes := func(e ast.Expr) bool { return nameOf(r.info, e) == "Nodes" }
	switch n := n.(type) {
	case *ast.Ident, *ast.SelectorExpr:
		if r.info.Types[n.(ast.Expr)].IsNil() { // it moves only if it stands for a matcher
			return edit{form: `""`, name: n}
		}
		e := r.fromTable(n.(ast.Expr), nil)
		e.form = cmp.Or(valueForms[nameOf(r.info, n)], e.form)
		return e
	case *ast.CallExpr:
		if types.ExprString(n.Fun) == "len" && isNodes(n.Args[0]) {
			return edit{form: "$.Length()", name: n.Args[0]}
		}
		return r.matchCall(n)
	case *ast.IndexExpr:
		if isNodes(n.X) && types.AssignableTo(r.info.TypeOf(n.Index), types.Typ[types.Int]) {
			return edit{form: "$.Node($1)", name: n.X, first: n.Index}
		}
	case *ast.BinaryExpr:
		if isNodes(n.X) { // a slice can be compared only with nil
			return edit{form: "$.Length() " + n.Op.String() + " 0", name: n.X}
		}
	case *ast.AssignStmt:
		switch nameOf(r.info, n.Lhs[0]) {
		case "Nodes":
			return edit{form: "domqutil.SetNodes($0, $1)", name: n.Lhs[0], first: n.Rhs[0]}
		case "Url":
			if len(n.Lhs) == 2 { // doc.Url, err = url.Parse(text)
				return edit{form: r.text(n.Lhs[1]) + " = domqutil.DocumentURLSetter($0)($1)", name: n.Lhs[0], first: n.Rhs[0]}
			}
			return edit{form: "domqutil.SetDocumentURL($0, $1)", name: n.Lhs[0], first: n.Rhs[0]}
		}
	case *ast.UnaryExpr:
		if literal := r.match(n.X); strings.HasPrefix(literal.form, "*") { // &goquery.Selection{Nodes: list}
			literal.form = literal.form[1:]
			return literal
		}
	case *ast.CompositeLit:
		if t := r.info.TypeOf(n); len(n.Elts) > 0 && typeName(t) == "goquery.Selection" {
			e := edit{form: "*domqutil.FromNodes($1...)", name: n, first: n.Elts[0].(*ast.KeyValueExpr).Value}
			if _, isPointer := t.(*types.Pointer); isPointer { // in []*goquery.Selection{{Nodes: list}}
				e.form = e.form[1:]
			}
			return e
		}
	}
	return edit{}
}

// fromTable returns the table's edit for a name, and for its call if that is not nil.
func (r *rewriter) fromTable(name ast.Expr, call *ast.CallExpr) edit {
	s := r.siteOf(r.info, name, call)
	isMember := !strings.Contains(s.name, ".")
	if _, isBare := name.(*ast.Ident); s.form() == "" || isBare && isMember { // the key in Document{Selection: s}
		return edit{}
	}
	e := edit{form: s.form(), kinds: s.kinds(r.info.TypeOf(name)), name: name, call: call}
	if isMember && !strings.Contains(e.form, "$") {
		e.form = "$." + e.form
	}
	return e
}

var stringReader = regexp.MustCompile(`^(strings\.NewReader|bytes\.NewBufferString)\([^)]`)

// matchCall returns the table's edit for a call, or a better one where its arguments allow that.
func (r *rewriter) matchCall(call *ast.CallExpr) edit {
	if !isPlain(r.info, call) { // at most its name changes
		return edit{}
	}
	e, name := r.fromTable(call.Fun, call), nameOf(r.info, call.Fun)
	if e.form != "" && !strings.Contains(e.form, "(") && e.form != "$1" {
		e.form += "($*)"
	}
	if e.form == "" || len(call.Args) == 0 {
		return e
	}
	e.first = call.Args[0]
	inner, _ := e.first.(*ast.CallExpr)
	switch {
	case e.form == "string($*)": // a conversion between matchers
		e.form = "$1"
	case name == "goquery.NewDocumentFromReader" && stringReader.MatchString(types.ExprString(e.first)) && inner != nil:
		e.form, e.call = "domqutil.NewDocumentFromString($*)", inner
	case name == "FindMatcher" && inner != nil && strings.HasPrefix(nameOf(r.info, inner.Fun), "goquery.Single"):
		e.form, e.call = "domqutil.FindSingle($0, $*)", inner
		if nameOf(r.info, inner.Fun) == "goquery.Single" {
			e.kinds = r.siteOf(r.info, inner.Fun, inner).selectorKinds(r.info.TypeOf(inner.Fun))
		}
	case name == "Slice" && nameOf(r.info, call.Args[len(call.Args)-1]) == "goquery.ToEnd":
		e.form = "$.Slice($1)"
	case name == "goquery.NodeName" && strings.ContainsAny(types.ExprString(e.first)[:1], "&*<"):
		e.form = "($1).NodeName()"
	}
	return e
}
