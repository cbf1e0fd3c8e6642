package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"
)

// A rewriter makes the new text of one file. It copies the old text, with its comments
// and layout, except for the expressions that a rule replaces.
type rewriter struct {
	*flow
	*file
	info          *types.Info
	changedExport ast.Node // the name that gets the note on the exports of its package, or nil
}

// text returns the new text of n.
func (r *rewriter) text(n ast.Node) string {
	if text := r.replacement(n); text != "" {
		return text
	}
	return r.span(n, n.Pos(), n.End())
}

// span returns the new text of a part of parent.
func (r *rewriter) span(parent ast.Node, from, to token.Pos) string {
	var text strings.Builder
	ast.Inspect(parent, func(n ast.Node) bool {
		if n == nil || n.End() <= from || n.Pos() >= to {
			return false
		}
		if n == parent || n.Pos() < from { // the type of a function starts before its name
			return true
		}
		replacement := r.replacement(n)
		if replacement != "" {
			text.WriteString(r.source(from, n.Pos()) + replacement)
			from = n.End()
		}
		return replacement == ""
	})
	return text.String() + r.source(from, to)
}

func (r *rewriter) source(from, to token.Pos) string {
	return string(r.content[from-r.syntax.FileStart : to-r.syntax.FileStart])
}

// replacement returns the new text of n with the marks of its notes, or "" if all that changes in n lies in its children.
func (r *rewriter) replacement(n ast.Node) string {
	text, marks := r.newForm(n), r.mark(n, r.kindsAfter(n)...)
	if text == "" && marks != "" {
		text = r.span(n, n.Pos(), n.End())
	}
	return text + marks
}

// kindsAfter returns the notes on n that do not come from its form.
func (r *rewriter) kindsAfter(n ast.Node) []*kind {
	call, isCall := n.(*ast.CallExpr)
	switch {
	case r.pins[n] != nil:
		return []*kind{r.pins[n]}
	case n == r.changedExport:
		return []*kind{exportedTypes}
	case isCall && r.mayCallByName(r.info, call):
		return []*kind{byName}
	case r.isMoving[r.group(n)]:
		return r.remarks[n]
	}
	return nil
}

// newForm returns the text that a rule gives n, or "".
func (r *rewriter) newForm(n ast.Node) string {
	e := r.match(n)
	if e.form == "" || !r.isMoving[r.group(e.name)] {
		return ""
	}
	// The marks go before the form's first bracket, which is on the line of the name.
	at := strings.Index(e.form+"(", "(")
	form := e.form[:at] + r.mark(e.name, e.kinds...) + e.form[at:]
	return r.withComments(n, placeholder.ReplaceAllStringFunc(form, func(found string) string { return r.operand(e, found) }))
}

var placeholder = regexp.MustCompile(`\$[.*+01]`)

// operand returns the text that a placeholder such as "$1" stands for.
func (r *rewriter) operand(e edit, placeholder string) string {
	switch placeholder {
	case "$*":
		return r.span(e.call, e.call.Lparen+1, e.call.Rparen)
	case "$1":
		return r.text(e.first)
	case "$+":
		if len(e.call.Args) == 1 {
			return ""
		}
		return r.span(e.call, e.call.Args[1].Pos(), max(e.call.Args[len(e.call.Args)-1].End(), e.call.Ellipsis+token.Pos(len("..."))))
	}
	method := e.name.(*ast.SelectorExpr)
	receiver, t := r.text(method.X), r.info.TypeOf(method.X)
	owner := "Selection"
	if method.Sel.Name == "Url" {
		owner = "Document"
	}
	// A type that embeds a selection may have a Length of its own, which is not the new name of Size.
	mayClash := typeName(t) == "" && !strings.Contains(e.form+"(", "$."+method.Sel.Name+"(")
	if embedded := member(t, owner); embedded != nil && (placeholder == "$0" || mayClash) {
		receiver, t = receiver+"."+owner, embedded.Type()
	}
	if placeholder == "$." {
		return receiver + r.source(method.X.End(), method.Sel.Pos())
	}
	if _, isPointer := t.Underlying().(*types.Pointer); !isPointer {
		return "&" + receiver
	}
	return receiver
}

// withComments puts the comments of n that its new text has lost before that text's last
// bracket. There a comment may end the line without ending the statement.
func (r *rewriter) withComments(n ast.Node, text string) string {
	for _, group := range r.syntax.Comments {
		for _, comment := range group.List {
			if comment.Pos() < n.Pos() || comment.End() > n.End() || strings.Contains(text, comment.Text) {
				continue
			}
			at, added := max(0, strings.LastIndex(text, ")")), comment.Text
			if strings.HasPrefix(added, "//") {
				added += "\n"
				if at > 0 && !strings.ContainsAny(text[at-1:at], "(,\n\t") {
					added = ", " + added
				}
			}
			text = text[:at] + added + text[at:]
		}
	}
	return text
}
