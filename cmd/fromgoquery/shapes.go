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
		e := r.fromTable(n)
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
			return edit{form: "*$0 = *domq.FromNodes($1...)", kinds: []*kind{nodesReplaced}, name: n.Lhs[0], first: n.Rhs[0]}
		case "Url":
			if len(n.Lhs) == 2 { // doc.Url, err = url.Parse(text)
				return edit{form: r.text(n.Lhs[1]) + " = domqutil.URLSetter($0)($1)", name: n.Lhs[0], first: n.Rhs[0]}
			}
			return edit{form: "domqutil.SetURL($0, $1)", name: n.Lhs[0], first: n.Rhs[0]}
		}
	case *ast.UnaryExpr:
		if literal := r.match(n.X); strings.HasPrefix(literal.form, "*") { // &goquery.Selection{Nodes: list}
			literal.form = literal.form[1:]
			return literal
		}
	case *ast.CompositeLit:
		if t := r.info.TypeOf(n); len(n.Elts) > 0 && typeName(t) == "goquery.Selection" {
			e := edit{form: "*domq.FromNodes($1...)", name: n, first: n.Elts[0].(*ast.KeyValueExpr).Value}
			if _, isPointer := t.(*types.Pointer); isPointer { // in []*goquery.Selection{{Nodes: list}}
				e.form = e.form[1:]
			}
			return e
		}
	}
	return edit{}
}

func (r *rewriter) fromTable(name ast.Node) edit {
	key := nameOf(r.info, name)
	e := edit{form: rules[key].form, kinds: []*kind{rules[key].kind}, name: name}
	if e.form != "" && !strings.Contains(key, ".") && !strings.Contains(e.form, "$") {
		e.form = "$." + e.form
	}
	if _, isBare := name.(*ast.Ident); isBare && !strings.Contains(key, ".") { // the key in Document{Selection: s}
		return edit{}
	}
	return e
}

var stringReader = regexp.MustCompile(`^(strings\.NewReader|bytes\.NewBufferString)\([^)]`)

// matchCall returns the table's edit for a call, or a better one where its receiver or arguments allow that.
func (r *rewriter) matchCall(call *ast.CallExpr) edit {
	e, name := r.fromTable(call.Fun), nameOf(r.info, call.Fun)
	e.call = call
	if e.form != "" && !strings.Contains(e.form, "(") && e.form != "$1" {
		e.form += "($*)"
	}
	if e.form == "" || len(call.Args) == 0 {
		return e
	}
	e.first = call.Args[0]
	var receiver ast.Expr
	if !strings.Contains(name, ".") {
		receiver = call.Fun.(*ast.SelectorExpr).X
		e.kinds = append(e.kinds, r.argumentKinds(call, name, receiver)...)
	}
	inner, _ := e.first.(*ast.CallExpr)
	switch {
	case e.form == "string($*)": // a conversion between matchers
		e.form = "$1"
	case name == "goquery.NewDocumentFromReader" && stringReader.MatchString(types.ExprString(e.first)) && inner != nil:
		e.form, e.call, e.kinds = "domq.ParseString($*)", inner, nil
	case name == "FindMatcher" && inner != nil && strings.HasPrefix(nameOf(r.info, inner.Fun), "goquery.Single"):
		e.form, e.call = "$.Find($*).First()", inner
		if !r.isDocument(receiver) {
			e.kinds = append(e.kinds, single)
		}
	case name == "Slice" && nameOf(r.info, call.Args[len(call.Args)-1]) == "goquery.ToEnd":
		e.form = "$.Slice($1)"
	case name == "goquery.NodeName" && strings.ContainsAny(types.ExprString(e.first)[:1], "&*<"):
		e.form = "($1).NodeName()"
	case (name == "Not" || name == "NotMatcher") && r.mayHoldText(receiver):
		e.form = "domqutil.NotKeepingText($0, $*)"
	}
	return e
}

func (r *rewriter) isDocument(e ast.Expr) bool {
	return typeName(r.info.TypeOf(e)) == "goquery.Document"
}

var findsElements = regexp.MustCompile(`\.(Find|Children|Parent|Next|Prev|Siblings|Closest)\w*\(`)

// mayHoldText reports whether a selection may come from Contents, which alone selects text and comments.
// Of a variable it knows only whether the file calls Contents.
func (r *rewriter) mayHoldText(selection ast.Expr) bool {
	chain := types.ExprString(selection)
	if at := strings.LastIndex(chain, ".Contents()"); at >= 0 {
		return !findsElements.MatchString(chain[at:])
	}
	return !findsElements.MatchString(chain) && strings.Contains(string(r.content), "Contents()")
}
