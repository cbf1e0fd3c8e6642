package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"
)

// A rewriter makes the new text of one file. It copies the old text, with its comments
// and layout, except for the expressions that a rule replaces.
type rewriter struct {
	*flow
	*file
	info    *types.Info
	imports map[string]string // the name in this file of each package that the new text uses, by path
	helpers string            // the source of the helpers that go at the end of this file
	marks   []note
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
		if n == nil || n == parent || n.Pos() < from || n.End() > to {
			return n == parent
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
	return string(r.before[from-r.syntax.FileStart : to-r.syntax.FileStart])
}

// replacement returns the new text of n, or "" if all that changes in n lies in its children.
func (r *rewriter) replacement(n ast.Node) string {
	if why := r.pins[n]; why != nil {
		return r.span(n, n.Pos(), n.End()) + r.mark(n, why)
	}
	e := r.match(n)
	if e.form == "" || !r.moves(e.name) {
		return ""
	}
	// The marks go before the form's first bracket, which is on the line of the name.
	marks := r.mark(e.name, e.kinds...)
	text := placeholder.ReplaceAllStringFunc(e.form, func(found string) string {
		switch found[0] {
		case '#':
			return r.name(found[1:])
		case '(':
			found, marks = marks+found, ""
			return found
		}
		return r.operand(e, found)
	})
	return r.withComments(n, text+marks)
}

var placeholder = regexp.MustCompile(`\$[.*+01]|#\w+|\(`)

// operand returns the text that a placeholder such as "$1" stands for.
func (r *rewriter) operand(e edit, placeholder string) string {
	switch placeholder {
	case "$*":
		arguments := r.span(e.call, e.call.Lparen+1, e.call.Rparen)
		if slices.Contains(e.kinds, containsCase) {
			return strings.ReplaceAll(arguments, ":contains(", ":icontains(")
		}
		return arguments
	case "$1":
		return r.text(e.first)
	case "$+":
		if len(e.call.Args) == 1 {
			return ""
		}
		return r.span(e.call, e.call.Args[1].Pos(), max(e.call.Args[len(e.call.Args)-1].End(), e.call.Ellipsis+token.Pos(len("..."))))
	}
	member := e.name.(*ast.SelectorExpr)
	receiver, t := r.text(member.X), r.info.TypeOf(member.X)
	owner := "Selection"
	if member.Sel.Name == "Url" {
		owner = "Document"
	}
	// A type that embeds a selection may have a Length of its own, which is not the new name of Size.
	mayClash := !isFrom(named(t), goqueryPath) && !strings.Contains(e.form+"(", "$."+member.Sel.Name+"(")
	if embedded, _, _ := types.LookupFieldOrMethod(t, true, nil, owner); embedded != nil && (placeholder == "$0" || mayClash) {
		receiver, t = receiver+"."+owner, embedded.Type()
	}
	if placeholder == "$." {
		return receiver + r.source(member.X.End(), member.Sel.Pos())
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
